//! Turns results into documents and JSON, with one module for each view.
//!
//! This crate is internal to Raga and has no stable API.

pub mod attributes;
pub mod classic;
pub mod equivalence;
pub mod figure;
pub mod language;
