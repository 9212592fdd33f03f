//! A student's part of the subset construction, under the student's names.

use std::rc::Rc;

use raga_strategy::Term;

use super::construction::{Construction, Origin};
use crate::tutor::notation::Set;

/// What a student has found of the [`Construction`].
#[derive(Clone, PartialEq)]
pub(in crate::tutor) struct Work {
    /// The student's names of the states that are known.
    pub(super) names: Rc<Vec<Option<Rc<str>>>>,
    /// The states whose names the tutor made up. The student may still give those to others.
    pub(super) unnamed: Set,
    /// For each move.
    pub(super) done: Vec<bool>,
    pub(super) fault: Option<(Origin, Claim)>,
}

/// Something untrue about where a move leads.
#[derive(Clone, PartialEq)]
pub(super) enum Claim {
    Members(Set),
    State(usize),
    /// The right set, under a second name.
    NewState,
}

impl Term for Work {}

/// `I3`, `i3`, `q3`, `I_3` and `3` are one name.
pub(super) fn key(name: &str) -> &str {
    let number = name.trim_start_matches(['I', 'i', 'Q', 'q', 'f', '_']);
    if number.parse::<usize>().is_ok() { number } else { name }
}

impl Work {
    pub(super) fn state(&self, name: &str) -> Option<usize> {
        self.names
            .iter()
            .position(|known| known.as_deref().is_some_and(|known| key(known) == key(name)))
    }

    pub(super) fn name(&self, state: usize) -> &str {
        self.names[state].as_deref().unwrap_or_default()
    }

    pub(super) fn can_start(&self, origin: Origin) -> bool {
        origin.is_none_or(|(state, _)| self.names[state].is_some())
    }

    /// The moves that can be worked out now.
    pub(super) fn open<'a>(&'a self, built: &'a Construction) -> impl Iterator<Item = usize> {
        (0..self.done.len())
            .filter(|&index| !self.done[index] && self.can_start(built.moves[index].0))
    }

    pub(super) fn free_name(&self, built: &Construction, state: usize) -> String {
        let numbered = (0..).map(|number: usize| format!("{}{number}", built.prefix));
        let mut names = [built.names[state].clone()].into_iter().chain(numbered);
        names.find(|name| self.state(name).is_none()).unwrap_or_default()
    }

    pub(super) fn with_move(&self, built: &Construction, index: usize, name: Option<&str>) -> Self {
        let (mut work, target) = (self.clone(), built.moves[index].1);
        work.done[index] = true;
        if self.names[target].is_none() {
            let name = name.map_or_else(|| self.free_name(built, target).into(), Rc::from);
            Rc::make_mut(&mut work.names)[target] = Some(name);
        }
        work
    }

    /// Gives `state` the student's name for it. Another that had that name gets a new one.
    pub(super) fn with_name(&self, built: &Construction, state: usize, name: &str) -> Self {
        let mut work = self.clone();
        work.unnamed.remove(&state);
        Rc::make_mut(&mut work.names)[state] = Some(name.into());
        if let Some(other) = self.state(name).filter(|&other| other != state) {
            let free = work.free_name(built, other);
            Rc::make_mut(&mut work.names)[other] = Some(free.into());
        }
        work
    }

    pub(super) fn with_fault(&self, origin: Origin, claim: Claim) -> Self {
        Self { fault: Some((origin, claim)), ..self.clone() }
    }

    pub(super) fn since<'a>(&'a self, before: &'a Self) -> impl Iterator<Item = usize> {
        (0..self.done.len()).filter(|&index| self.done[index] && !before.done[index])
    }
}
