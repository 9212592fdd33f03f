//! Regular languages, for which equivalence is decided by finite automata.

mod anchors;
mod automaton;
mod grammar;
mod inclusion;
mod learn;

pub(crate) use anchors::agree_between_anchors;
pub(crate) use automaton::{Dfa, first_disagreement};
pub(crate) use grammar::automaton_of;
pub(crate) use inclusion::Inclusion;
