//! Generators of exam exercises.
//!
//! This crate is internal to Raga and has no stable API.
