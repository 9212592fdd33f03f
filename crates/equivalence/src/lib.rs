//! Proofs, counterexamples and explanations of grammar equivalence.
//!
//! [`compare`] and [`compare_specs`] judge one pair. A [`Solution`] keeps what it has
//! learned about itself, for judging many attempts.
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

pub mod bounded;
mod cfg;
mod counting;
mod decide;
mod induction;
mod regular;
mod scanners;
mod search;
mod solution;
mod verdict;
mod work;

use raga_grammar::{Diagnostic, Grammar, Spec};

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
