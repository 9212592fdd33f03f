//! Gives slots their heights, so that links run straight, and layers their places.

use super::simplex::{Constraint, Simplex};
use super::{Layers, NARROW};
use crate::Direction;
use crate::layout::START_ARROW;
use crate::scene::{Rect, point};

const NODE_GAP: f64 = 18.0;
const LINK_GAP: f64 = 10.0;
const LAYER_GAP: f64 = 15.0;
const CLUSTER_PADDING: f64 = 8.0;
/// The widest spacing of links along the side of a box.
const PORT_GAP: f64 = 22.0;

pub struct Places {
    /// The centre line of each slot.
    pub heights: Vec<f64>,
    /// The left and right edge of each layer.
    pub columns: Vec<(f64, f64)>,
    /// For each link, how far below the centres of its first and last slot it ends.
    pub ports: Vec<[f64; 2]>,
    pub frames: Vec<Option<Rect>>,
}

impl Layers<'_> {
    pub(super) fn position(&self) -> Places {
        let ports = self.ports();
        let separations = self.separations();
        let mut constraints = separations.clone();
        let mut count = self.slots.len() + 2 * self.spans.len();
        for ((chain, port), link) in self.chains.iter().zip(&ports).zip(&self.problem.links) {
            for (at, pair) in chain.slots.windows(2).enumerate() {
                let (first, last) = (at == 0, at + 2 == chain.slots.len());
                let offsets = [if first { port[0] } else { 0.0 }, if last { port[1] } else { 0.0 }];
                let weight = if first || last { 1 } else { 4 };
                // A link bends at the end where there are more links.
                let fan =
                    |at: usize, side: usize| self.slots[chain.slots[at]].neighbours[side].len();
                let fans_out = fan(0, 1) > fan(chain.slots.len() - 1, 0);
                let stiff = if fans_out { last } else { first };
                let weight = weight * if link.loose { 2 } else { 16 } + i64::from(stiff);
                // A variable below both ends pays for the difference between them.
                for (&head, offset) in pair.iter().zip(offsets) {
                    constraints.push(Constraint {
                        tail: count,
                        head,
                        least: -offset as i64,
                        weight,
                    });
                }
                count += 1;
            }
        }
        let mut simplex = Simplex::solve(count, constraints);
        simplex.balance();
        self.centre_labels(&mut simplex.values, &separations, &ports);
        let heights: Vec<_> = simplex.values.iter().map(|&value| value as f64).collect();
        let columns = self.columns(&heights);
        let frame = |(cluster, span): (usize, &Option<(usize, usize)>)| {
            let ((first, last), top) = ((*span)?, self.top_of(cluster));
            let [before, after] = self.side_padding(cluster);
            let min = point(columns[first].0 - before, heights[top]);
            Some(Rect { min, max: point(columns[last].1 + after, heights[top + 1]) })
        };
        let frames = self.spans.iter().enumerate().map(frame).collect();
        Places { heights, columns, ports, frames }
    }

    /// The variable for the top of a cluster. That for its bottom follows it.
    fn top_of(&self, cluster: usize) -> usize {
        self.slots.len() + 2 * cluster
    }

    /// The title has its room on the side that ends up on top.
    fn side_padding(&self, cluster: usize) -> [f64; 2] {
        let title = self.problem.titles[cluster].width;
        let is_start = |body: &crate::layout::Body| body.start && body.cluster == Some(cluster);
        let start = if self.problem.bodies.iter().any(is_start) { START_ARROW } else { 0.0 };
        let [before, after] = match self.problem.direction {
            Direction::Right => [start, 0.0],
            Direction::Down => [start + title, 0.0],
            Direction::Up => [start, title],
        };
        [before + CLUSTER_PADDING, after + CLUSTER_PADDING]
    }

    /// Spreads the ends of links over the sides of boxes, in the order of their next slots.
    fn ports(&self) -> Vec<[f64; 2]> {
        let mut ports = vec![[0.0; 2]; self.chains.len()];
        for (node, mut ends) in self.sides().into_iter().filter(|(node, _)| self.is_box(*node)) {
            ends.sort_by_cached_key(|end| {
                self.order[self.slots[end.next].layer].iter().position(|&slot| slot == end.next)
            });
            let gap = PORT_GAP.min(self.problem.bodies[node].size.height / ends.len() as f64);
            for (at, end) in ends.iter().enumerate() {
                let offset = (at as f64 - (ends.len() - 1) as f64 / 2.0) * gap;
                ports[end.link][end.which] = offset.round();
            }
        }
        ports
    }

    fn separations(&self) -> Vec<Constraint> {
        let apart = |tail, head, least: f64| Constraint {
            tail,
            head,
            least: least.ceil() as i64,
            weight: 0,
        };
        let mut constraints = Vec::new();
        for (cluster, title) in self.problem.titles.iter().enumerate() {
            let top = self.top_of(cluster);
            let least = title.height + 2.0 * CLUSTER_PADDING;
            constraints.push(Constraint { weight: 32, ..apart(top, top + 1, least) });
        }
        for layer in &self.order {
            // A variable, the room it needs below, and whether it is a node.
            let mut previous: Option<(usize, f64, bool)> = None;
            let mut stack = |variable, above: f64, below: f64, is_node: bool| {
                if let Some((last, room, was_node)) = previous.replace((variable, below, is_node)) {
                    let gap = if is_node && was_node { NODE_GAP } else { LINK_GAP };
                    constraints.push(apart(last, variable, room + gap + above));
                }
            };
            for run in layer.chunk_by(|&a, &b| self.slots[a].cluster == self.slots[b].cluster) {
                let cluster = self.slots[run[0]].cluster;
                if let Some(cluster) = cluster {
                    let on_top = self.problem.direction == Direction::Right;
                    let title = if on_top { self.problem.titles[cluster].height } else { 0.0 };
                    stack(self.top_of(cluster), 0.0, title, false);
                }
                for &slot in run {
                    let is_node = slot < self.problem.bodies.len();
                    stack(slot, self.slots[slot].above, self.slots[slot].below, is_node);
                }
                if let Some(cluster) = cluster {
                    stack(self.top_of(cluster) + 1, 0.0, 0.0, false);
                }
            }
        }
        constraints
    }

    /// Moves the label of a short link halfway between its ends, if the link may slope there.
    fn centre_labels(&self, heights: &mut [i64], separations: &[Constraint], ports: &[[f64; 2]]) {
        let mut limits = vec![[None; 2]; heights.len()];
        for separation in separations {
            limits[separation.head][0] = Some((separation.tail, separation.least));
            limits[separation.tail][1] = Some((separation.head, -separation.least));
        }
        let narrow =
            |layer: &Vec<usize>| layer.iter().all(|&slot| self.slots[slot].width <= NARROW);
        let is_narrow = Vec::from_iter(self.order.iter().map(narrow));
        for (chain, port) in (0..4).flat_map(|_| self.chains.iter().zip(ports)) {
            if let [from, label, to] = chain.slots[..]
                && (self.slots[from].layer == self.slots[to].layer
                    || is_narrow[self.slots[label].layer])
            {
                let limit = |(other, distance): (usize, i64)| heights[other] + distance;
                let [low, high] = limits[label].map(|neighbour| neighbour.map(limit));
                let wanted = (heights[from] + heights[to] + (port[0] + port[1]) as i64) / 2;
                heights[label] = wanted.max(low.unwrap_or(wanted)).min(high.unwrap_or(i64::MAX));
            }
        }
    }

    fn columns(&self, heights: &[f64]) -> Vec<(f64, f64)> {
        let mut padding = vec![[0.0_f64; 2]; self.order.len()];
        let spans = || self.spans.iter().enumerate().filter_map(|(at, span)| Some((at, (*span)?)));
        for (cluster, (first, last)) in spans() {
            let [before, after] = self.side_padding(cluster);
            padding[first][0] = padding[first][0].max(before);
            padding[last][1] = padding[last][1].max(after);
        }
        let mut columns: Vec<(f64, f64)> = Vec::new();
        let mut x = 0.0;
        for (index, layer) in self.order.iter().enumerate() {
            let left = x + padding[index][0];
            let widths = layer.iter().map(|&slot| self.slots[slot].width);
            let mut right = left + widths.fold(0.0, f64::max);
            for (cluster, (first, _)) in spans().filter(|(_, span)| span.1 == index) {
                let start = columns.get(first).map_or(left, |column| column.0);
                right = right.max(start + self.problem.titles[cluster].width);
            }
            columns.push((left, right));
            // Steep links get more room to turn in.
            let climbs = layer.iter().flat_map(|&slot| {
                let next = self.slots[slot].neighbours[1].iter();
                next.map(move |&next| (heights[next] - heights[slot]).abs())
            });
            let turning = (climbs.fold(0.0, f64::max) * 0.16).min(90.0);
            x = right + LAYER_GAP + turning.max(padding[index][1]);
        }
        columns
    }
}
