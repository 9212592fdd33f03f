//! Draws each link as a smooth curve. It runs level wherever a layer holds something to hit.

use std::collections::BTreeMap;

use super::position::Places;
use super::{LOOP_HEIGHT, Layers, NARROW};
use crate::layout::{HEAD, Layout, Route};
use crate::scene::{Point, point};

/// In radians. A steeper link would run into the next circle of the layer.
const STEEPEST: f64 = 0.95;
/// The distance between the ends of links on a circle, if there is room.
const END_GAP: f64 = 7.0;

/// Where a link meets a node.
pub struct End {
    pub link: usize,
    /// 0 at the first slot of its chain, and 1 at the last.
    pub which: usize,
    /// The slot that the link goes to from here.
    pub next: usize,
}

/// A point of a curve. Without a slope, it takes one from its neighbours.
#[derive(Clone, Copy)]
struct Knot(Point, Option<f64>);

impl Layers<'_> {
    /// Each side of a node that has links, with their ends.
    pub(super) fn sides(&self) -> Vec<(usize, Vec<End>)> {
        let mut sides: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (link, chain) in self.chains.iter().enumerate().filter(|(_, c)| !c.slots.is_empty()) {
            let last = chain.slots.len() - 1;
            for (which, [node, next]) in [[0, 1], [last, last - 1]].into_iter().enumerate() {
                let (node, next) = (chain.slots[node], chain.slots[next]);
                sides.entry((node, self.slots[next].layer)).or_default().push(End {
                    link,
                    which,
                    next,
                });
            }
        }
        sides.into_iter().map(|((node, _), ends)| (node, ends)).collect()
    }

    pub(super) fn route(&self, places: &Places) -> Layout {
        let exits = self.exits(places);
        let route = |(link, exits): (usize, &[[Point; 2]; 2])| match self.chains[link].slots[..] {
            [] => self.self_loop(link, places),
            _ => self.follow(link, *exits, places),
        };
        Layout {
            centers: (0..self.problem.bodies.len()).map(|node| self.center(node, places)).collect(),
            routes: exits.iter().enumerate().map(route).collect(),
            frames: places.frames.clone(),
        }
    }

    fn center(&self, slot: usize, places: &Places) -> Point {
        let (left, right) = places.columns[self.slots[slot].layer];
        point((left + right) / 2.0, places.heights[slot])
    }

    /// For both ends of each link, the point on the node's outline and the direction away from it.
    fn exits(&self, places: &Places) -> Vec<[[Point; 2]; 2]> {
        let mut exits = vec![[[Point::default(); 2]; 2]; self.chains.len()];
        for (node, mut ends) in self.sides() {
            let (center, size) = (self.center(node, places), self.problem.bodies[node].size);
            let (a, b) = (size.width / 2.0, size.height / 2.0);
            let towards = |end: &End| self.center(end.next, places) - center;
            let side = towards(&ends[0]).x.signum();
            ends.sort_by(|one, other| towards(one).y.total_cmp(&towards(other).y));
            let angles = ends.iter().map(|end| towards(end).y.atan2(towards(end).x.abs()));
            for (end, angle) in ends.iter().zip(spread(angles.collect(), END_GAP / b)) {
                let (sine, cosine) = angle.sin_cos();
                exits[end.link][end.which] = if self.is_box(node) {
                    [center + point(side * a, places.ports[end.link][end.which]), point(side, 0.0)]
                } else {
                    [center + point(side * a * cosine, b * sine), point(side * cosine, sine)]
                };
            }
        }
        exits
    }

    fn follow(&self, index: usize, exits: [[Point; 2]; 2], places: &Places) -> Route {
        let (link, chain) = (self.problem.links[index], &self.chains[index]);
        let nodes = [chain.slots[0], chain.slots[chain.slots.len() - 1]];
        let target = usize::from(nodes[1] == link.to);
        let [first, last] = [0, 1].map(|which| {
            let [outline, away] = exits[which];
            let start = if which == target { outline + away * HEAD } else { outline };
            self.way_out(nodes[which], start, away, places)
        });
        let mut label = self.center(chain.label, places);
        let mut curve = if self.slots[nodes[0]].layer == self.slots[nodes[1]].layer {
            let apex = point(places.columns[self.slots[chain.label].layer].0 - 2.0, label.y);
            label.x = apex.x + 2.0 + link.label.width / 2.0;
            u_turn(&first, apex, &last)
        } else {
            let mut knots = first;
            let mut labelled = 0;
            for &slot in &chain.slots[1..chain.slots.len() - 1] {
                if slot == chain.label {
                    labelled = knots.len();
                }
                let (layer, y) = (self.slots[slot].layer, places.heights[slot]);
                let (left, right) = places.columns[layer];
                if layer % 2 == 1 && right - left <= NARROW {
                    knots.push(Knot(self.center(slot, places), None));
                } else {
                    knots.extend([left, right].map(|x| Knot(point(x, y), Some(0.0))));
                }
            }
            knots.extend(last.into_iter().rev());
            // The label keeps the height of its slot, and steps aside from a sloping link.
            let aside = (2.0 * slope(&knots, labelled)).clamp(-1.0, 1.0);
            label = label + point(aside * link.label.width, -link.label.height) * 0.5;
            smooth(&knots)
        };
        if target == 0 {
            curve.reverse();
        }
        Route { curve, tip: exits[target][0], label }
    }

    /// From a node to the edge of its layer, which a wider node may have pushed out.
    fn way_out(&self, node: usize, start: Point, away: Point, places: &Places) -> Vec<Knot> {
        let (left, right) = places.columns[self.slots[node].layer];
        let mut knots = vec![Knot(start, Some(away.y / away.x))];
        let spare = (right - left - self.problem.bodies[node].size.width) / 2.0;
        if spare > HEAD + 3.0 {
            let edge = point(if away.x > 0.0 { right } else { left }, start.y + away.y * 8.0);
            knots.push(Knot(edge, self.is_box(node).then_some(0.0)));
        }
        knots
    }

    fn self_loop(&self, index: usize, places: &Places) -> Route {
        let link = self.problem.links[index];
        let (center, body) = (self.center(link.from, places), self.problem.bodies[link.from]);
        let (a, b) = (body.size.width / 2.0, body.size.height / 2.0);
        let half = (a / 2.0).min(7.5);
        let rise = if body.round { b * (1.0 - (half / a).powi(2)).sqrt() } else { b };
        let (start, tip) = (center + point(-half, -rise), center + point(half, -rise));
        let (top, lean) = (center - point(0.0, b + LOOP_HEIGHT - 1.0), point(0.3, -1.0).unit());
        let base = tip + lean * HEAD;
        let (out, across) = (start + point(-lean.x, lean.y) * 13.0, point(half + 2.0, 0.0));
        let curve = vec![start, out, top - across, top, top + across, base + lean * 7.0, base];
        Route { curve, tip, label: top - point(0.0, link.label.height / 2.0 + 1.0) }
    }
}

/// Moves ascending angles apart, and keeps them from getting too steep.
fn spread(angles: Vec<f64>, gap: f64) -> Vec<f64> {
    let gap = gap.min(2.0 * STEEPEST / angles.len() as f64);
    let last = angles.len() - 1;
    let bounded = |(at, angle): (usize, &f64)| {
        angle.max(at as f64 * gap - STEEPEST).min(STEEPEST - (last - at) as f64 * gap)
    };
    let mut down: Vec<_> = angles.iter().enumerate().map(bounded).collect();
    let mut up = down.clone();
    for at in 0..last {
        down[at + 1] = down[at + 1].max(down[at] + gap);
        up[last - at - 1] = up[last - at - 1].min(up[last - at] - gap);
    }
    down.iter().zip(up).map(|(down, up)| (down + up) / 2.0).collect()
}

/// The harmonic mean of the slopes on both sides keeps a curve from overshooting.
fn slope(knots: &[Knot], at: usize) -> f64 {
    let secant = |at: usize| {
        let step = knots[at + 1].0 - knots[at].0;
        step.y / step.x
    };
    match knots[at].1 {
        Some(slope) => slope,
        None if at + 1 == knots.len() => secant(at - 1),
        None if secant(at - 1) * secant(at) > 0.0 => {
            2.0 / (1.0 / secant(at - 1) + 1.0 / secant(at))
        }
        None => 0.0,
    }
}

fn smooth(knots: &[Knot]) -> Vec<Point> {
    let mut curve = vec![knots[0].0];
    let mut level = false;
    for at in 1..knots.len() {
        let (from, to) = (knots[at - 1].0, knots[at].0);
        let [leaving, arriving] = [at - 1, at].map(|end| slope(knots, end));
        // Level pieces in a row are one piece.
        let was_level = level;
        level = from.y == to.y && leaving == 0.0 && arriving == 0.0;
        if level && was_level {
            curve.truncate(curve.len() - 3);
        }
        // A steep end gets a short handle, or the curve would overshoot.
        let handle = |slope: f64| {
            let most = ((to.y - from.y).abs() * 0.7 + 2.0) / slope.abs();
            point(1.0, slope) * ((to.x - from.x) * 0.45).clamp(-most, most)
        };
        curve.extend([from + handle(leaving), to - handle(arriving), to]);
    }
    curve
}

/// Out of one node, around `apex`, and back into another node of the same layer.
fn u_turn(first: &[Knot], apex: Point, last: &[Knot]) -> Vec<Point> {
    let [mut curve, back] = [first, last].map(|knots| {
        let end = knots[knots.len() - 1].0;
        let leaving = point(1.0, slope(knots, knots.len() - 1)) * ((apex.x - end.x) * 0.7);
        let mut half = smooth(knots);
        half.extend([end + leaving, point(apex.x, (apex.y + end.y) / 2.0), apex]);
        half
    });
    curve.extend(back.into_iter().rev().skip(1));
    curve
}
