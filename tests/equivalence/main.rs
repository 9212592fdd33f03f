//! Grammar equivalence.

#[path = "../support/mod.rs"]
mod support;

mod bounded;
mod presburger;
