//! Regular languages, for which equivalence is decided by finite automata.

mod automaton;
mod grammar;
mod learn;

pub(crate) use automaton::{Dfa, first_disagreement};
pub(crate) use grammar::automaton_of;
