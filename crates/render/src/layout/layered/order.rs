//! Orders each layer by barycentres and by swapping neighbours, so that few links cross.

use super::Layers;

const SWEEPS: usize = 24;
/// Big graphs get fewer sweeps, which visit this many slots in all.
const MOST_VISITS: usize = 160_000;
const SWAP_ROUNDS: usize = 4;

impl Layers<'_> {
    pub(super) fn reduce_crossings(&mut self) {
        let mut places = vec![0; self.slots.len()];
        self.order.iter().for_each(|layer| note_places(layer, &mut places));
        let mut best = (usize::MAX, Vec::new());
        let count = self.order.len();
        for sweep in 0..(MOST_VISITS / self.slots.len().max(1)).clamp(2, SWEEPS) {
            let side = sweep % 2;
            for step in 0..count {
                let layer = if side == 0 { step } else { count - 1 - step };
                self.order[layer] = self.by_barycentre(layer, side, &places);
                note_places(&self.order[layer], &mut places);
            }
            for _ in 0..SWAP_ROUNDS {
                // Swaps that gain nothing lead out of local minima.
                self.swap_neighbours(&mut places, sweep % 4 >= 2);
            }
            self.swap_neighbours(&mut places, false);
            let crossings = self.crossings(&places);
            if crossings < best.0 {
                best = (crossings, self.order.clone());
            }
            if crossings == 0 {
                break;
            }
        }
        self.order = best.1;
    }

    /// The slots of a cluster stay together, and clusters keep one order in all layers.
    fn by_barycentre(&self, layer: usize, side: usize, places: &[usize]) -> Vec<usize> {
        let mut keyed = Vec::new();
        // A slot without neighbours on this side stays behind the slot above it.
        let mut key = 0.0;
        for &slot in &self.order[layer] {
            let neighbours = &self.slots[slot].neighbours[side];
            if !neighbours.is_empty() {
                let sum: usize = neighbours.iter().map(|&other| places[other]).sum();
                key = sum as f64 / neighbours.len() as f64;
            }
            keyed.push((self.slots[slot].cluster, key, slot));
        }
        keyed.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let runs: Vec<_> = keyed.chunk_by(|a, b| a.0.is_some() && a.0 == b.0).collect();
        let mean =
            |run: &[(_, f64, _)]| run.iter().map(|one| one.1).sum::<f64>() / run.len() as f64;
        let mut sorted: Vec<_> = runs.iter().map(|&run| (mean(run), run)).collect();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut clusters = runs.iter().copied().filter(|run| run[0].0.is_some());
        let runs = sorted.into_iter().map(|(_, run)| match run[0].0 {
            Some(_) => clusters.next().unwrap_or(run),
            None => run,
        });
        runs.flatten().map(|&(_, _, slot)| slot).collect()
    }

    fn swap_neighbours(&mut self, places: &mut [usize], on_ties: bool) {
        for layer in &mut self.order {
            for at in 1..layer.len() {
                let (upper, lower) = (&self.slots[layer[at - 1]], &self.slots[layer[at]]);
                if upper.cluster != lower.cluster {
                    continue;
                }
                let (mut now, mut swapped) = (0, 0);
                for (ones, others) in upper.neighbours.iter().zip(&lower.neighbours) {
                    for &one in ones {
                        for &other in others {
                            now += usize::from(places[one] > places[other]);
                            swapped += usize::from(places[one] < places[other]);
                        }
                    }
                }
                if swapped < now || (on_ties && swapped == now && now > 0) {
                    places.swap(layer[at - 1], layer[at]);
                    layer.swap(at - 1, at);
                }
            }
        }
    }

    fn crossings(&self, places: &[usize]) -> usize {
        let mut crossings = 0;
        for layer in &self.order {
            let mut ends: Vec<usize> = Vec::new();
            for &slot in layer {
                let own = self.slots[slot].neighbours[1].iter().map(|&next| places[next]);
                let up_to = |ends: &[usize], end| ends.partition_point(|&other| other <= end);
                crossings += own.clone().map(|end| ends.len() - up_to(&ends, end)).sum::<usize>();
                own.for_each(|end| ends.insert(up_to(&ends, end), end));
            }
        }
        crossings
    }
}

fn note_places(layer: &[usize], places: &mut [usize]) {
    layer.iter().enumerate().for_each(|(place, &slot)| places[slot] = place);
}
