//! Proofs, counterexamples and explanations of grammar equivalence.
//!
//! This crate is internal to Raga and has no stable API.

pub mod bounded;
