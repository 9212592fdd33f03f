//! Proofs, counterexamples and explanations of grammar equivalence.
//!
//! [`compare`] and [`compare_specs`] judge one pair. A [`Solution`] keeps what it has
//! learned about itself, for judging many attempts and giving [`Feedback`] on them.
//! A [`Class`] adds a cache, clusters and the rulings of staff.
//!
//! ```
//! use raga_equivalence::{Verdict, compare};
//! use raga_grammar::testing::grammar;
//!
//! let solution = grammar("S -> ( S ) S | ε");
//! assert!(compare(&solution, &grammar("S -> S S | ( S ) | ε")).is_equivalent());
//! let Verdict::Different(found) = compare(&solution, &grammar("S -> ( S ) | ε")) else { panic!() };
//! assert_eq!(found.word, ["(", ")", "(", ")"]);
//! ```
//!
//! This crate is internal to Raga and has no stable API.

mod attempt;
pub mod bounded;
mod cfg;
mod class;
mod counting;
mod decide;
mod feedback;
mod induction;
mod memo;
mod reference;
mod regular;
mod rules;
mod scanners;
mod search;
mod solution;
#[cfg(test)]
mod tests;
mod verdict;
mod work;

use raga_grammar::{Diagnostic, Grammar, Spec};

pub use attempt::Attempt;
pub use class::{Cache, Class, Entry, Report, Ruling};
pub use feedback::{Assessment, Feedback, Fix, Stage, Stages};
pub use rules::Rules;
pub use solution::{Options, Solution};
pub use verdict::{Counterexample, Method, Side, Verdict};

/// Whether two grammars have the same sentences. Terminals are matched by name.
pub fn compare(solution: &Grammar, attempt: &Grammar) -> Verdict {
    let verdict = compare_specs(&solution.clone().into(), &attempt.clone().into());
    verdict.expect("only building a scanner can fail")
}

/// As [`compare`], for specs with a scanner, a parser or both. It fails if a scanner is past a limit.
pub fn compare_specs(solution: &Spec, attempt: &Spec) -> Result<Verdict, Diagnostic> {
    Solution::new(solution.clone(), Options::default())?.decide(attempt)
}
