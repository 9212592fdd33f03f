//! Exam exercises with worked solutions.
//!
//! ```text
//! Request ── generate ──┐
//!                       ├─ Candidate ── Sheets ── Document or JSON
//! text ─ load ─ assess ─┘     └─ save ── text
//! ```
//!
//! This crate is internal to Raga and has no stable API.

#[macro_use]
mod named;

mod anneal;
pub mod cyk;
pub mod drills;
mod exercise;
mod fingerprint;
mod names;
mod range;
mod request;
mod sheet;
pub mod store;
mod task;
pub mod tutor;

pub use exercise::{Assessment, Candidate, Exercise, warnings};
pub use named::Named;
pub use range::Range;
pub use request::Request;
pub use sheet::{Sheet, SheetOptions, Sheets};
pub use task::{Kind, Task};
