//! The classic methods: LL(1) and LR tables, a grammar's classes, and explained conflicts.

mod check;
mod conflicts;
mod ll;
mod lr;
mod problems;
mod summary;
mod tags;

pub use check::CheckView;
pub use conflicts::ConflictsView;
pub use ll::LlView;
pub use lr::LrView;
pub use problems::grammar_problems;
pub use raga_automata::conflicts::DEFAULT_BUDGET;
pub(crate) use tags::ConflictTags;
