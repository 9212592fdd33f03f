//! Parser stacks that share their lower parts, so that one is copied and compared as a number.

use raga_grammar::{IdVec, define_id};
use rustc_hash::FxHashMap;

use crate::StateId;

define_id!(pub(super) StackId);

#[derive(Clone, Copy)]
struct Cell {
    below: Option<StackId>,
    top: StateId,
    depth: usize,
}

#[derive(Default)]
pub(super) struct Stacks {
    cells: IdVec<StackId, Cell>,
    known: FxHashMap<(Option<StackId>, StateId), StackId>,
}

impl Stacks {
    pub fn push(&mut self, below: Option<StackId>, top: StateId) -> StackId {
        *self.known.entry((below, top)).or_insert_with(|| {
            let depth = below.map_or(1, |below| self.cells[below].depth + 1);
            self.cells.push(Cell { below, top, depth })
        })
    }

    /// None if no state would be left.
    pub fn pop(&self, stack: StackId, count: usize) -> Option<StackId> {
        (0..count).try_fold(stack, |stack, _| self.cells[stack].below)
    }

    pub fn top(&self, stack: StackId) -> StateId {
        self.cells[stack].top
    }

    pub fn depth(&self, stack: StackId) -> usize {
        self.cells[stack].depth
    }

    /// From the bottom up.
    pub fn states(&self, stack: StackId) -> Vec<StateId> {
        let cells = std::iter::successors(Some(stack), |&stack| self.cells[stack].below);
        let mut states: Vec<_> = cells.map(|stack| self.top(stack)).collect();
        states.reverse();
        states
    }

    /// The stack of `states` with one more under them.
    pub fn on_bottom(&mut self, bottom: StateId, states: &[StateId]) -> StackId {
        let bottom = self.push(None, bottom);
        states.iter().fold(bottom, |below, &state| self.push(Some(below), state))
    }
}
