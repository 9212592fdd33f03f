//! The closure of a set of AGA states.

use raga_grammar::IdVec;

use super::{Aga, AgaStateId, EdgeKind};

/// Keeps its buffers between calls, since the subset construction makes one call for each state.
pub(crate) struct Closure<'a> {
    aga: &'a Aga,
    members: Vec<AgaStateId>,
    is_member: IdVec<AgaStateId, bool>,
}

impl<'a> Closure<'a> {
    pub fn new(aga: &'a Aga) -> Self {
        Self { aga, members: Vec::new(), is_member: IdVec::filled(false, aga.states.len()) }
    }

    /// Follows ε and call edges, nearest states first. It stops at a
    /// reduction, because lookahead decides that.
    pub fn of(&mut self, kernel: &[AgaStateId]) -> &[AgaStateId] {
        self.members.drain(..).for_each(|member| self.is_member[member] = false);
        kernel.iter().for_each(|&state| self.add(state));
        let mut next = 0;
        while let Some(&member) = self.members.get(next) {
            for edge in &self.aga.states[member].edges {
                if matches!(edge.kind, EdgeKind::Epsilon | EdgeKind::Call) {
                    self.add(edge.target);
                }
            }
            next += 1;
        }
        &self.members
    }

    pub fn sorted(&mut self, kernel: &[AgaStateId]) -> Vec<AgaStateId> {
        let mut members = self.of(kernel).to_vec();
        members.sort_unstable();
        members
    }

    fn add(&mut self, state: AgaStateId) {
        if !std::mem::replace(&mut self.is_member[state], true) {
            self.members.push(state);
        }
    }
}
