//! One attempt: verdicts, stages of feedback, scanners and added rules.

use serde_json::{Value, json};

use crate::support::{Outcome, Scratch};

fn equiv(solution: &str, attempt: &str, flags: &[&str]) -> Outcome {
    with_rules(solution, attempt, "", flags)
}

fn with_rules(solution: &str, attempt: &str, rules: &str, flags: &[&str]) -> Outcome {
    let scratch = Scratch::with("solution", solution);
    scratch.write("attempt", attempt);
    scratch.write("my.rules", rules);
    scratch.raga(&[&["equiv", "solution", "attempt", "--rules", "my.rules"], flags].concat())
}

fn result(solution: &str, attempt: &str, flags: &[&str]) -> Value {
    equiv(solution, attempt, &[flags, &["--format", "json"]].concat()).json()["results"][0].take()
}

#[test]
fn a_wrong_attempt_gets_a_word_a_notation_and_a_fix() {
    let found = result("S -> aSb | abbb", "S -> aSb | abb", &[]);
    assert_eq!((&found["word"], &found["in"]), (&json!(["a", "b", "b"]), &json!("attempt")));
    assert_eq!(found["derivation"], json!([["S"], ["a", "b", "b"]]));
    assert_eq!(found["language"], "{ a^n b^(n+1) | n ≥ 1 }");
    assert_eq!(found["fix"], "replace S → a b b with S → a b b b");
    let repaired = found["repair"]["spec"].as_str().unwrap();
    assert_eq!(equiv("S -> aSb | abbb", repaired, &[]).status, 0);
}

#[test]
fn fixes_are_in_the_attempts_own_names() {
    for (solution, attempt, fix) in [
        ("S -> a S b | ε", "Z -> a Z b", "add Z → ε"),
        ("S -> a S b | a b", "Z -> a Z b | ε", "replace Z → ε with Z → a b"),
        ("S -> ( S ) S | ε", "Z -> ( Z ) | ε", "add Z → Z Z"),
        ("S -> a S b | c", "Z -> Y | b\nY -> a Y b | c", "remove Z → b"),
        ("S -> a S a | b S b | ε", "Z -> a Z a | b Z c | ε", "replace Z → b Z c with Z → b Z b"),
    ] {
        assert_eq!(result(solution, attempt, &[])["fix"], fix);
    }
}

#[test]
fn only_the_chosen_stages_are_shown() {
    let keys = ["word", "language", "frequencies", "faults", "fix"];
    for (stages, expected) in [
        ("verdict", &[][..]),
        ("counterexample", &["word"]),
        ("language,frequencies", &["language", "frequencies"]),
        ("fault", &["faults"]),
        ("fix", &["faults", "fix"]),
    ] {
        let found = result("S -> a S b | a b b b", "S -> a S b | a b b", &["--feedback", stages]);
        assert_eq!(Vec::from_iter(keys.into_iter().filter(|&key| !found[key].is_null())), expected);
    }
    assert_eq!(equiv("S -> a", "S -> b", &["--feedback", "verdict"]).stdout, "Different.\n");
}

#[test]
fn the_solutions_terminals_settle_how_an_attempt_is_read() {
    assert_eq!(equiv("S -> a b | b a", "S -> ab | ba", &[]).status, 0);
    assert_eq!(equiv("S -> id + S | id", "S->S+id|id", &[]).status, 0);
}

#[test]
fn specs_are_compared_section_by_section() {
    let spec = |digits, rule| format!("%scanner\nnum -> [{digits}]+\n%parser\nS -> {rule} | num\n");
    let (solution, attempt) = (spec("0-9", "S + num"), spec("1-9", "num + S"));
    assert_eq!(result(&solution, &attempt, &[])["word"], json!(["0"]));
    assert_eq!(equiv(&solution, &attempt, &["--part", "parser"]).status, 0);
    assert_eq!(equiv(&solution, &spec("0-9", "+ num"), &["--part", "scanner"]).status, 0);
    assert_eq!(equiv(&solution, "S -> num", &["--part", "scanner"]).status, 2);
}

#[test]
fn common_terminals_leave_the_others_out() {
    let (solution, attempt) = ("S -> x | a a", "S -> y | a a | a a a");
    assert_eq!(result(solution, attempt, &[])["word"], json!(["x"]));
    assert_eq!(result(solution, attempt, &["--common-terminals"])["word"], json!(["a", "a", "a"]));
}

#[test]
fn an_added_fix_gives_its_advice() {
    let rules =
        "fix mirror match X -> s X t | u X v | g_i make X -> t X s | v X u | g_i say \"Mirrored.\"";
    let outcome = with_rules("S -> a S b | c S d | ε", "S -> b S a | d S c | ε", rules, &[]);
    assert!(outcome.stdout.contains("Mirrored."), "{outcome:?}");
}

#[test]
fn an_added_rule_that_changes_the_language_is_refused() {
    let rules = "\nrule flip\n  match X -> a X | g\n  make X -> X a | g\n";
    let outcome = with_rules("S -> a", "S -> a", rules, &[]);
    assert_eq!(outcome.status, 2);
    assert!(
        outcome.stderr.contains("changes the language") && outcome.stderr.contains("my.rules:2:6"),
        "{outcome:?}"
    );
}
