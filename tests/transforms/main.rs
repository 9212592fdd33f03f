//! Transformations, sets, words, the minimal DFA and the traces of LL(1), Earley and CYK.

mod min_dfa;
mod sets;
#[path = "../support/mod.rs"]
mod support;
mod traces;
mod transform;
mod words;

use std::collections::BTreeSet;

use serde_json::Value;
use support::{Outcome, Scratch};

/// Runs a command line, in which `SPEC` names a file that holds `spec`.
fn on(spec: &str, line: &str) -> Outcome {
    let line = line.replace("SPEC", "spec.raga");
    Scratch::with("spec.raga", spec).raga(&Vec::from_iter(line.split(' ')))
}

#[track_caller]
fn json(spec: &str, line: &str) -> Value {
    on(spec, &format!("{line} --format json")).json()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn strings(value: &Value) -> Vec<&str> {
    list(value).iter().map(|one| one.as_str().unwrap()).collect()
}

fn set(value: &Value) -> BTreeSet<&str> {
    strings(value).into_iter().collect()
}

/// The words of a `show words`, each without spaces.
fn joined(words: &Value) -> Vec<String> {
    list(&words["words"]).iter().map(|word| strings(word).concat()).collect()
}

fn textbook() -> Vec<Value> {
    let path = raga_grammar::testing::corpus_path("textbook/grammars.jsonl");
    let lines = std::fs::read_to_string(path).unwrap();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
