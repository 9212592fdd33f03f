//! Grammar equivalence.

#[path = "../support/mod.rs"]
mod support;

mod bounded;
mod class;
mod corpus;
mod feedback;
mod presburger;
