//! Schemes, attributes and the compiler for mini, through the `raga` program.

#[path = "../support/mod.rs"]
mod support;

mod attributes;
mod checks;
mod language;
mod limits;
mod mini;
mod views;

use support::{Outcome, Scratch};

fn run_with(spec: &str, input: &str, flags: &[&str]) -> Outcome {
    let scratch = Scratch::with("spec.raga", spec);
    scratch.write("input", input);
    scratch.raga(&[&["run", "spec.raga", "input"], flags].concat())
}

fn run(spec: &str, input: &str) -> Outcome {
    run_with(spec, input, &[])
}

/// Runs statements as the only scheme of a spec.
fn script(statements: &str) -> Outcome {
    run(&format!("%parser\nS -> a :: {{\n{statements}\n}}\n"), "a")
}

#[track_caller]
fn assert_fails(outcome: &Outcome, status: i32, message: &str) {
    assert!(outcome.status == status && outcome.stderr.contains(message), "{message}: {outcome:?}");
}

const NUMBERS: &str =
    "%scanner\nnum -> [0-9]+\nid -> [a-z]+\nblank -> [ \\n]+ :: { skip }\n%parser\n";
