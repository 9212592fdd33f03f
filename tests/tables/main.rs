//! The LL and LR tables, `check` and `show conflicts`, through the program.

mod bison;
mod check;
mod conflicts;
mod corpus;
#[path = "../support/mod.rs"]
mod support;
mod views;

use support::{Outcome, Scratch};

/// Runs `raga ARGUMENTS` on a spec with this text.
fn on(spec: &str, arguments: &str) -> Outcome {
    let arguments: Vec<_> = arguments.split(' ').chain(["g.raga"]).collect();
    Scratch::with("g.raga", spec).raga(&arguments)
}

fn json_on(spec: &str, arguments: &str) -> serde_json::Value {
    on(spec, &format!("{arguments} --format json")).json()
}

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const AMBIGUOUS: &str = "E -> E + E | E * E | id";
const ASSIGNMENTS: &str = "S -> L = R | R\nL -> * R | id\nR -> L";
