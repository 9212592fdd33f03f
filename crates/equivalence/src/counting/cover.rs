//! The induction step: every walk of a nonterminal's shape fits one of its right sides.

use std::collections::VecDeque;

use raga_grammar::{NonterminalId, Symbol};
use rustc_hash::FxHashSet;

use super::shape::{Heights, MAX_HEIGHT, Shape, Shapes, shapes};
use crate::cfg::{Cfg, Form, nonterminals_in, spliced};
use crate::work::{Work, Worked};

/// Nonterminals that are not full are expanded, up to so many right sides in all.
const MAX_EXPANSIONS: usize = 200;
/// The ways in which one right side is laid out.
const MAX_ROUTES: usize = 9;

/// The shapes of the full nonterminals of a proper grammar. All are taken to be full, and
/// those whose induction step fails are struck off until the rest support each other.
pub(super) fn full_shapes(cfg: &Cfg, weights: &[i32], work: &mut Work) -> Worked<Shapes> {
    let mut cover = Cover { cfg, weights, full: shapes(cfg, weights, work)? };
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for lhs in cfg.rules.ids().rev() {
            if let Some(shape) = cover.full[lhs]
                && !cover.is_covered(lhs, shape, work)?
            {
                cover.full[lhs] = None;
                changed = true;
            }
        }
    }
    Ok(cover.full)
}

struct Cover<'a> {
    cfg: &'a Cfg,
    weights: &'a [i32],
    full: Shapes,
}

/// One symbol of a right side, with the height at which its word begins.
#[derive(Clone, Copy)]
struct Leg {
    shape: Shape,
    base: i32,
    is_last: bool,
}

/// A leg, and whether a letter of it has been read.
type Place = (usize, bool);

impl Leg {
    /// After `letter` has led to `height`: whether the leg may go on, and whether it may end.
    fn step(&self, begun: bool, letter: usize, height: i32) -> (bool, bool) {
        let Shape { total, inside, first, last } = self.shape;
        let (fits, height) = (begun || first >> letter & 1 == 1, height - self.base);
        (fits && inside.has(height), fits && total.has(height) && last >> letter & 1 == 1)
    }

    /// The greatest distance from zero at which the leg's behaviour changes.
    fn extent(&self) -> i32 {
        let bounds = self.shape.inside.bounds().chain(self.shape.total.bounds());
        bounds.map(|height| (self.base + height).abs()).max().unwrap_or(0)
    }
}

impl Cover<'_> {
    /// Sentential forms of `lhs` in which all nonterminals are full, shallow ones first.
    fn full_forms(&self, lhs: NonterminalId, work: &mut Work) -> Worked<Vec<Form>> {
        let is_open =
            |symbol: &Symbol| symbol.nonterminal().filter(|&used| self.full[used].is_none());
        let mut forms = self.cfg.rules[lhs].clone();
        let mut next = 0;
        while next < forms.len() && forms.len() < MAX_EXPANSIONS {
            let form = forms[next].clone();
            let open =
                form.iter().enumerate().find_map(|(at, symbol)| Some((at, is_open(symbol)?)));
            if let Some((at, nonterminal)) = open.filter(|_| form.len() <= MAX_HEIGHT as usize) {
                forms.extend(
                    self.cfg.rules[nonterminal]
                        .iter()
                        .map(|option| spliced(&form, at..at + 1, option)),
                );
            }
            next += 1;
        }
        work.spend(4 * forms.len())?;
        forms.retain(|form| {
            form.len() <= 64 && nonterminals_in(form).all(|used| self.full[used].is_some())
        });
        Ok(forms)
    }

    /// Some ways to lay out a form. A leg needs a fixed base, so each but the last is held to
    /// one total near zero. That leaves out some words of the form, and adds none.
    fn routes(&self, form: &[Symbol]) -> Vec<Vec<Leg>> {
        let mut routes: Vec<Vec<Leg>> = vec![Vec::new()];
        for (place, &symbol) in form.iter().enumerate() {
            let shape = Shape::of(symbol, self.weights, &self.full).expect("it is full");
            let is_last = place + 1 == form.len();
            let nearest = 0.clamp(shape.total.low, shape.total.high);
            let near = [nearest, nearest + 1, nearest - 1]
                .into_iter()
                .filter(|&total| shape.total.has(total));
            let totals: Vec<_> =
                if is_last { vec![shape.total] } else { near.map(Heights::single).collect() };
            let longer = routes.iter().flat_map(|route| {
                let base = route.last().map_or(0, |leg| leg.base + leg.shape.total.low);
                let leg = move |&total| Leg { shape: Shape { total, ..shape }, base, is_last };
                totals.iter().map(leg).map(move |leg| [route, &[leg][..]].concat())
            });
            routes = longer.take(MAX_ROUTES).collect();
        }
        routes
    }

    /// Follows all walks of the shape, along with the set of places that each may have
    /// reached in the right sides, in search of one that fits none.
    fn is_covered(&self, lhs: NonterminalId, shape: Shape, work: &mut Work) -> Worked<bool> {
        let whole = Leg { shape, base: 0, is_last: true };
        let mut legs = Vec::new();
        let mut starts: Vec<Place> = Vec::new();
        for route in self.full_forms(lhs, work)?.iter().flat_map(|form| self.routes(form)) {
            work.spend(4 * route.len())?;
            starts.push((legs.len(), false));
            legs.extend(route);
        }
        // No leg tells `far` from anything above it, so it stands for all those heights.
        let far = 1 + legs.iter().chain([&whole]).map(Leg::extent).max().unwrap_or(0);
        let mut seen = FxHashSet::default();
        let mut pending = VecDeque::from([(false, 0_i32, starts)]);
        while let Some((begun, from, places)) = pending.pop_front() {
            for (letter, &weight) in self.weights.iter().enumerate() {
                let nearest = (from + weight).clamp(-far, far);
                let farthest = if from.abs() == far { from } else { nearest };
                for height in nearest.min(farthest)..=nearest.max(farthest) {
                    work.spend(places.len() + 4)?;
                    let (next, complete) = advance(&legs, &places, letter, height);
                    let (goes_on, ends) = whole.step(begun, letter, height);
                    if ends && !complete {
                        return Ok(false);
                    }
                    if goes_on && seen.insert((height, next.clone())) {
                        pending.push_back((true, height, next));
                    }
                }
            }
        }
        Ok(true)
    }
}

/// The places after one more letter, and whether a right side ends with it.
fn advance(legs: &[Leg], places: &[Place], letter: usize, height: i32) -> (Vec<Place>, bool) {
    let (mut next, mut complete) = (Vec::new(), false);
    for &(leg, begun) in places {
        let (goes_on, ends) = legs[leg].step(begun, letter, height);
        next.extend(goes_on.then_some((leg, true)));
        next.extend((ends && !legs[leg].is_last).then_some((leg + 1, false)));
        complete |= ends && legs[leg].is_last;
    }
    next.sort_unstable();
    next.dedup();
    (next, complete)
}
