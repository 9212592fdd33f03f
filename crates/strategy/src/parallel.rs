//! Interleaving (section 4.1), without listing the orders.
//!
//! Only the steps that a student sees interleave. Were administrative steps to interleave
//! too, twenty labelled parts could be entered in 2²⁰ ways before the first rule. So a part
//! that takes such a step keeps the turn until its next rule, and the parts that need no
//! further rule end together, from left to right.

use crate::strategy::{Node, Wrapper};
use crate::{First, Step, Strategy, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Free,
    LeftBiased,
    StopAtFirst,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Parallel<T> {
    pub mode: Mode,
    pub parts: Vec<Strategy<T>>,
    /// The part that is on its way to a rule.
    pub turn: Option<usize>,
}

impl<T: Term> Parallel<T> {
    pub fn join(mode: Mode, mut parts: Vec<Strategy<T>>) -> Strategy<T> {
        let (unit, absorbing) = match mode {
            Mode::StopAtFirst => (Node::Fail, Node::Succeed),
            Mode::Free | Mode::LeftBiased => (Node::Succeed, Node::Fail),
        };
        if parts.iter().any(|part| *part.node() == absorbing) {
            return Strategy::new(absorbing);
        }
        parts.retain(|part| *part.node() != unit);
        Strategy::of_several(parts, unit, |parts| Node::Parallel(Self { mode, parts, turn: None }))
    }

    pub fn empty(&self) -> bool {
        match self.mode {
            Mode::StopAtFirst => self.parts.iter().any(Strategy::empty),
            Mode::Free | Mode::LeftBiased => self.parts.iter().all(Strategy::empty),
        }
    }

    pub fn firsts(&self, unfolding: &[Strategy<T>]) -> Vec<First<T>> {
        if let Some(turn) = self.turn {
            let mut firsts = self.steps_of(turn, unfolding);
            if self.mode != Mode::StopAtFirst && self.parts[..=turn].iter().all(Strategy::empty) {
                let later = Strategy::sequence(self.parts[turn + 1..].iter().cloned());
                firsts.extend(later.wrapped(Wrapper::Silent).firsts_within(unfolding));
            }
            return firsts;
        }
        if let Some(busy) = self.parts.iter().position(is_busy) {
            return self.steps_of(busy, unfolding);
        }
        let steps = |index| match self.mode {
            Mode::LeftBiased if index > 0 => {
                let earlier = Strategy::choice(self.parts[..index].iter().cloned());
                vec![First::new(Step::Stuck(earlier), self.in_turn(self.parts.clone(), index))]
            }
            _ => self.steps_of(index, unfolding),
        };
        (0..self.parts.len()).flat_map(steps).collect()
    }

    fn steps_of(&self, index: usize, unfolding: &[Strategy<T>]) -> Vec<First<T>> {
        let part = &self.parts[index];
        let is_tidying = self.turn.is_none() && is_busy(part);
        let in_place = |first: First<T>| {
            let frees_turn = first.step.is_major() || is_tidying;
            first.map_rest(|rest| {
                let mut parts = self.parts.clone();
                parts[index] = rest;
                if frees_turn { Self::join(self.mode, parts) } else { self.in_turn(parts, index) }
            })
        };
        part.firsts_within(unfolding).into_iter().map(in_place).collect()
    }

    fn in_turn(&self, parts: Vec<Strategy<T>>, index: usize) -> Strategy<T> {
        Strategy::new(Node::Parallel(Self { mode: self.mode, parts, turn: Some(index) }))
    }
}

/// Whether a part must go on before any other: it holds the focus, or has only to leave a label.
fn is_busy<T>(part: &Strategy<T>) -> bool {
    match part.node() {
        Node::Around(Wrapper::Focused, _) => true,
        Node::Around(Wrapper::Inside(_), body) => body.is_succeed() || is_busy(body),
        Node::Sequence(parts) => is_busy(&parts[0]),
        Node::Parallel(inner) => inner.parts.iter().any(is_busy),
        _ => false,
    }
}
