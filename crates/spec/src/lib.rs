//! Text to model and back.
//!
//! This crate is internal to Raga and has no stable API.

mod scheme;
