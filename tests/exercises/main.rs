//! `raga exercise`, checked from outside by means that share no code with it.

mod cyk;
mod drills;
mod files;
mod oracle;
mod sheets;
#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;
use support::Outcome;

/// `flags` are split at blanks.
fn exercise(flags: &str) -> Outcome {
    support::raga(&Vec::from_iter(["exercise"].into_iter().chain(flags.split_whitespace())))
}

#[track_caller]
fn generated(flags: &str) -> Vec<Value> {
    let outcome = exercise(&format!("{flags} --format json"));
    assert_eq!(outcome.status, 0, "{flags}: {}", outcome.stderr);
    outcome.json()["exercises"].as_array().unwrap().clone()
}

/// What standard error says of flags that must be refused.
#[track_caller]
fn refusal(flags: &str) -> String {
    let outcome = exercise(flags);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""), "{flags}");
    outcome.stderr
}
