//! Strategies for exercises, after Heeren and Jeuring, *Recognizing Strategies* (2009).
//!
//! A [`Strategy`] is a grammar whose symbols are rewrite rules, so following a student is
//! parsing. A [`Domain`] supplies terms and rules, and a [`Session`] derives every kind of
//! feedback from the two. Nothing here knows what a term is about.
//!
//! ```text
//! Strategy ─ firsts ─ small steps ─ moves ─┬─ runs, places
//!                                          └─ Session: diagnosis, hints, solution
//! ```
//!
//! This crate is internal to Raga and has no stable API.

mod context;
mod diagnose;
mod domain;
mod error;
mod firsts;
mod guidance;
mod parallel;
mod rule;
mod run;
mod script;
mod session;
mod strategy;
#[cfg(test)]
mod tests;

pub use context::{Context, Environment, Term};
pub use diagnose::{Diagnosis, Feedback};
pub use domain::{Bug, Domain, Soundness};
pub use error::Error;
pub use firsts::{First, Step};
pub use guidance::{Hint, Subproblem, Worked};
pub use rule::{Label, Rule};
pub use run::{Move, Runner, State, Taken};
pub use script::{Script, ScriptError};
pub use session::{Saved, Session};
pub use strategy::Strategy;
