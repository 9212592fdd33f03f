//! Runs automata on input: the scanner, the parsers and the translator.
//!
//! This crate is internal to Raga and has no stable API.

pub mod cyk;
pub mod earley;
pub mod predictive;
pub mod run;
pub mod scanner;
pub mod shift_reduce;
mod token;
pub mod translate;
mod tree;

pub use token::{Listener, Rejection, Token};
pub use tree::{Node, NodeId, Tree, TreeBuilder};
