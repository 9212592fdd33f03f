//! Leads from a state or a cell to the number under which `show conflicts` explains it.

use raga_automata::conflicts::Groups;
use raga_automata::{Conflict, StateId};
use raga_grammar::{Grammar, Lookahead};
use serde_json::Value;

use crate::json;

pub(super) fn conflict_tag(number: usize) -> String {
    format!("conflict-{number}")
}

pub(crate) struct ConflictTags<'a> {
    conflicts: &'a [Conflict],
    groups: Groups,
}

impl<'a> ConflictTags<'a> {
    pub fn new(conflicts: &'a [Conflict], groups: Groups) -> Self {
        Self { conflicts, groups }
    }

    pub fn of_state(&self, state: StateId) -> Vec<String> {
        let start = self.conflicts.partition_point(|conflict| conflict.state < state);
        let end = self.conflicts.partition_point(|conflict| conflict.state <= state);
        let mut numbers: Vec<_> = (start..end).map(|index| self.groups.number(index)).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers.into_iter().map(conflict_tag).collect()
    }

    pub fn of_cell(&self, state: StateId, lookahead: Lookahead) -> Option<(&Conflict, String)> {
        let cell = |conflict: &Conflict| (conflict.state, conflict.lookahead);
        let index = self.conflicts.binary_search_by_key(&(state, lookahead), cell).ok()?;
        Some((&self.conflicts[index], conflict_tag(self.groups.number(index))))
    }

    /// The conflicts, each with the number of its `group`.
    pub fn json(&self, grammar: &Grammar) -> Value {
        let mut conflicts = json::conflicts(grammar, self.conflicts);
        for index in 0..self.conflicts.len() {
            conflicts[index]["group"] = self.groups.number(index).into();
        }
        conflicts
    }
}
