//! Automata and tables: the AGA, the RAGA, and the classic LL and LR methods.
//!
//! This crate is internal to Raga and has no stable API.

mod actions;
pub mod aga;
pub mod classes;
pub mod conflicts;
pub mod dfa;
pub mod ll;
pub mod lr;
pub mod minimize;
mod precedence;
pub mod raga;
mod subsets;

pub use actions::{Action, ActionRow, ActionTable, Conflict, Item, StateId};
pub use precedence::Settled;
