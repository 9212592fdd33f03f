//! Orders each layer by barycentres and by swapping neighbours, so that few links cross.

use super::{Layers, Slot};

const SWEEPS: usize = 120;
/// After this many sweeps, the search starts again from another order.
const SWEEPS_PER_START: usize = 6;
/// Big graphs get fewer sweeps, which visit this many slots in all.
const MOST_VISITS: usize = 60_000;
const SWAP_ROUNDS: usize = 4;

impl Layers<'_> {
    pub(super) fn reduce_crossings(&mut self) {
        let mut places = vec![0; self.slots.len()];
        self.order.iter().for_each(|layer| note_places(layer, &mut places));
        let mut best = (usize::MAX, Vec::new());
        let count = self.order.len();
        for sweep in 0..(MOST_VISITS / self.slots.len().max(1)).clamp(2, SWEEPS) {
            if sweep > 0 && sweep % SWEEPS_PER_START == 0 {
                for layer in &mut self.order {
                    layer.sort_by_key(|&slot| scrambled(slot * SWEEPS + sweep));
                    note_places(layer, &mut places);
                }
            }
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
                let pull = |&other: &usize| weight(&self.slots[slot], &self.slots[other]);
                let sum: usize = neighbours.iter().map(|other| pull(other) * places[*other]).sum();
                key = sum as f64 / neighbours.iter().map(pull).sum::<usize>() as f64;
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

    /// A slot outside the clusters changes places with a whole cluster.
    fn swap_neighbours(&mut self, places: &mut [usize], on_ties: bool) {
        let slots = &self.slots;
        for layer in &mut self.order {
            for at in 1..layer.len() {
                let cluster = |at: usize| slots[layer[at]].cluster;
                let (start, end) = match (cluster(at - 1), cluster(at)) {
                    (upper, lower) if upper == lower => (at - 1, at + 1),
                    (None, own) => (
                        at - 1,
                        (at..layer.len()).find(|&i| cluster(i) != own).unwrap_or(layer.len()),
                    ),
                    (own, None) => {
                        ((0..at).rfind(|&i| cluster(i) != own).map_or(0, |i| i + 1), at + 1)
                    }
                    _ => continue,
                };
                let (mut now, mut swapped) = (0, 0);
                for &upper in &layer[start..at] {
                    for &lower in &layer[at..end] {
                        now += crossings_between(slots, places, upper, lower);
                        swapped += crossings_between(slots, places, lower, upper);
                    }
                }
                if swapped < now || (on_ties && swapped == now && now > 0) {
                    layer[start..end].rotate_left(at - start);
                    (start..end).for_each(|place| places[layer[place]] = place);
                }
            }
        }
    }

    fn crossings(&self, places: &[usize]) -> usize {
        let mut crossings = 0;
        for pair in self.order.windows(2) {
            // The weight of the links so far that end at each place of the next layer.
            let mut arrived = vec![0; pair[1].len()];
            for slot in pair[0].iter().map(|&slot| &self.slots[slot]) {
                let own = slot.neighbours[1].iter();
                let own = own.map(|&next| (places[next], weight(slot, &self.slots[next])));
                for (end, weight) in own.clone() {
                    crossings += weight * arrived[end + 1..].iter().sum::<usize>();
                }
                own.for_each(|(end, weight)| arrived[end] += weight);
            }
        }
        crossings
    }
}

fn note_places(layer: &[usize], places: &mut [usize]) {
    layer.iter().enumerate().for_each(|(place, &slot)| places[slot] = place);
}

/// Among the links of two slots of a layer, if they stand in this order.
fn crossings_between(slots: &[Slot], places: &[usize], upper: usize, lower: usize) -> usize {
    let (upper, lower) = (&slots[upper], &slots[lower]);
    let mut crossings = 0;
    for (ones, others) in upper.neighbours.iter().zip(&lower.neighbours) {
        for &one in ones {
            for &other in others.iter().filter(|&&other| places[other] < places[one]) {
                crossings += weight(upper, &slots[one]) * weight(lower, &slots[other]);
            }
        }
    }
    crossings
}

fn weight(one: &Slot, other: &Slot) -> usize {
    if one.loose || other.loose { 1 } else { 4 }
}

/// Looks random, and is the same on every run.
fn scrambled(number: usize) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = (number as u64).wrapping_mul(ODD);
    (mixed ^ (mixed >> 29)).wrapping_mul(ODD)
}
