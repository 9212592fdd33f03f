//! Raga as a library: read a spec, run it, show it and compare it with another.
//!
//! ```
//! use ragatk::{Equivalence, Spec};
//!
//! let spec: Spec = "S -> a S b | ε".parse()?;
//! assert!(spec.run("aabb")?.accepted);
//! assert_eq!(spec.run("aab")?.rejection.unwrap().expected, ["b"]);
//! assert!(spec.show("slr")?.contains("S → a • S b"));
//!
//! let attempt: Spec = "S -> a S b | a b".parse()?;
//! assert_eq!(spec.compare(&attempt)?, Equivalence::Different { word: vec![], in_self: true });
//! # Ok::<(), ragatk::Error>(())
//! ```
//!
//! Later releases keep this API working. The crates under it are internal.

mod facade;

pub use facade::{Equivalence, Error, Rejection, Run, Spec, Token};
pub use raga_workbench::answer;
