//! The built-in layout, in the four passes of Gansner, Koutsofios, North and Vo, "A technique for
//! drawing directed graphs" (1993): rank, order, position and route.
//!
//! The passes work from left to right, and the result is turned afterwards. Even layers hold
//! nodes and odd layers hold labels. Each label has a slot of its own, so none can overlap.
//! Every pass has a bound on its work.

mod order;
mod position;
mod rank;
mod route;
mod simplex;
#[cfg(test)]
mod tests;

use super::{Layout, Link, Problem};
use crate::scene::{Point, Rect, Size, point, size};
use crate::{Direction, Error};

const MOST_SLOTS: usize = 40_000;
/// A link may slope through a layer of labels that is no wider than this.
const NARROW: f64 = 18.0;
/// How far a loop reaches from its node.
const LOOP_HEIGHT: f64 = 20.0;

/// Room in a layer, for a node, a label or a passing link. The first slots are the nodes.
#[derive(Default)]
struct Slot {
    layer: usize,
    cluster: Option<usize>,
    /// Whether it belongs to a loose link, whose crossings matter less.
    loose: bool,
    width: f64,
    /// The room needed above and below its centre line.
    above: f64,
    below: f64,
    /// The slots that it is linked to, in the layer before and in the layer after.
    neighbours: [Vec<usize>; 2],
}

/// The slots of a link from left to right. Within one rank, it turns back at its label.
#[derive(Default)]
struct Chain {
    slots: Vec<usize>,
    label: usize,
}

struct Layers<'a> {
    problem: &'a Problem,
    slots: Vec<Slot>,
    /// For each link. That of a loop is empty.
    chains: Vec<Chain>,
    /// The slots of each layer from top to bottom.
    order: Vec<Vec<usize>>,
    /// The first and last layer of each cluster that has nodes.
    spans: Vec<Option<(usize, usize)>>,
}

pub fn lay_out(problem: &Problem) -> Result<Layout, Error> {
    let direction = problem.direction;
    let mut problem = problem.clone();
    if direction != Direction::Right {
        let bodies = problem.bodies.iter_mut().map(|body| &mut body.size);
        let labels = problem.links.iter_mut().map(|link| &mut link.label);
        let sizes = bodies.chain(labels).chain(&mut problem.titles);
        sizes.for_each(|own| *own = size(own.height, own.width));
    }
    let mut layers = Layers::new(&problem, &rank::ranks(&problem))?;
    layers.reduce_crossings();
    let mut layout = layers.route(&layers.position());
    let turn = |at: Point| match direction {
        Direction::Right => at,
        Direction::Down => point(at.y, at.x),
        Direction::Up => point(at.y, -at.x),
    };
    let routes = layout.routes.iter_mut();
    let points = routes.flat_map(|r| r.curve.iter_mut().chain([&mut r.tip, &mut r.label]));
    points.chain(&mut layout.centers).for_each(|at| *at = turn(*at));
    for frame in layout.frames.iter_mut().flatten() {
        *frame = Rect::holding([turn(frame.min), turn(frame.max)]);
    }
    Ok(layout)
}

impl<'a> Layers<'a> {
    fn new(problem: &'a Problem, ranks: &[usize]) -> Result<Self, Error> {
        let lengths = problem.links.iter().map(|link| ranks[link.from].abs_diff(ranks[link.to]));
        let bends = 2 * lengths.sum::<usize>();
        if bends > MOST_SLOTS {
            let unit = "bends in its arrows";
            return Err(Error::TooLarge { what: "graph", unit, size: bends, limit: MOST_SLOTS });
        }
        let mut layers = Self {
            problem,
            slots: Vec::new(),
            chains: Vec::new(),
            order: vec![Vec::new(); 2 * ranks.iter().max().unwrap_or(&0) + 2],
            spans: vec![None; problem.titles.len()],
        };
        for (body, rank) in problem.bodies.iter().zip(ranks) {
            let slot = layers.add_slot(2 * rank, body.cluster);
            layers.reserve(slot, body.size, 0.5);
            if let Some(cluster) = body.cluster {
                let span = layers.spans[cluster].get_or_insert((2 * rank, 2 * rank));
                *span = (span.0.min(2 * rank), span.1.max(2 * rank));
            }
        }
        for link in &problem.links {
            let chain = if link.from == link.to {
                let slot = &mut layers.slots[link.from];
                slot.above += LOOP_HEIGHT + link.label.height;
                slot.width = slot.width.max(link.label.width);
                Chain::default()
            } else {
                layers.add_chain(link)
            };
            layers.chains.push(chain);
        }
        layers.fill_clusters();
        Ok(layers)
    }

    fn add_slot(&mut self, layer: usize, cluster: Option<usize>) -> usize {
        self.order[layer].push(self.slots.len());
        self.slots.push(Slot { layer, cluster, ..Slot::default() });
        self.slots.len() - 1
    }

    fn reserve(&mut self, slot: usize, room: Size, share_above: f64) {
        let slot = &mut self.slots[slot];
        slot.width = room.width;
        slot.above = room.height * share_above;
        slot.below = room.height - slot.above;
    }

    fn connect(&mut self, one: usize, other: usize) {
        let forward = self.slots[one].layer < self.slots[other].layer;
        self.slots[one].neighbours[usize::from(forward)].push(other);
        self.slots[other].neighbours[usize::from(!forward)].push(one);
    }

    fn add_chain(&mut self, link: &Link) -> Chain {
        let ends = [link.from, link.to];
        let mut sorted = ends;
        sorted.sort_by_key(|&end| self.slots[end].layer);
        let [first, last] = sorted.map(|end| self.slots[end].layer);
        let cluster =
            self.slots[ends[0]].cluster.filter(|&c| self.slots[ends[1]].cluster == Some(c));
        let mut slots = vec![sorted[0]];
        slots.extend((first + 1..last.max(first + 2)).map(|layer| self.add_slot(layer, cluster)));
        slots[1..].iter().for_each(|&slot| self.slots[slot].loose = link.loose);
        slots.push(sorted[1]);
        slots.windows(2).for_each(|pair| self.connect(pair[0], pair[1]));
        // Next to the source, a label is not mistaken for that of another link.
        let label = if sorted == ends { slots[1] } else { slots[slots.len() - 2] };
        self.reserve(label, link.label, if first == last { 0.5 } else { 1.0 });
        Chain { slots, label }
    }

    /// A cluster needs a slot in each of its layers, to keep the others out of its frame. Such
    /// slots are joined to their neighbours, so that cutting through the frame counts as a crossing.
    fn fill_clusters(&mut self) {
        let linked = self.slots.len();
        for (cluster, span) in self.spans.clone().into_iter().enumerate() {
            let mut previous = None;
            for layer in span.into_iter().flat_map(|(first, last)| first..=last) {
                let mut members = self.order[layer].iter().copied();
                let member = members.find(|&slot| self.slots[slot].cluster == Some(cluster));
                let slot = member.unwrap_or_else(|| self.add_slot(layer, Some(cluster)));
                if let Some(previous) =
                    previous.replace(slot).filter(|&other| slot.max(other) >= linked)
                {
                    self.connect(previous, slot);
                }
            }
        }
    }

    fn is_box(&self, slot: usize) -> bool {
        self.problem.bodies.get(slot).is_some_and(|body| !body.round)
    }
}
