//! Strategies and texts that staff write.

use raga_exercises::tutor::{Reply, Request, respond};
use raga_grammar::Diagnostic;

use crate::support::Scratch;
use crate::{request, verdict};

const FRACTIONS: &str = include_str!("../../specs/strategies/fractions.strategy");
const CNF: &str = include_str!("../../specs/strategies/cnf.strategy");

fn with(strategy: &str, request: Request) -> Result<Reply, Vec<Diagnostic>> {
    respond(&Request { strategy: Some(strategy.to_owned()), ..request })
}

fn sum(strategy: &str, steps: &[&str]) -> Reply {
    with(strategy, request("fractions", "2/5 + 2/3", steps)).unwrap()
}

#[test]
fn a_file_changes_the_steps_and_the_texts() {
    assert_eq!(sum(FRACTIONS, &[]).hints[0], "Give both fractions the denominator 15.");
    assert_eq!(verdict(&sum(FRACTIONS, &["6/15 + 10/15"])), "expected equalise");
    assert_eq!(verdict(&sum(FRACTIONS, &["6/15 + 2/3"])), "detour Rename");
    assert!(sum(FRACTIONS, &["4/8"]).steps[0].message.starts_with("Half a pizza"));
}

#[test]
fn a_file_can_fix_the_order() {
    let ask = |steps| with(CNF, request("cnf", "S -> a A b; A -> c | ε", steps)).unwrap();
    let rules = ask(&[]).solution.into_iter().map(|worked| worked.rule);
    assert_eq!(
        Vec::from_iter(rules),
        ["replace-terminals", "split", "remove-epsilon", "remove-units"]
    );
    assert_eq!(verdict(&ask(&["S -> a A b | a b; A -> c"])), "detour remove-epsilon");
}

#[test]
fn a_file_can_add_a_buggy_strategy() {
    let file = "version 1\nbuggy add-then-reduce = B1; Reduce\ntext add-then-reduce = Two steps.";
    assert_eq!(verdict(&sum(file, &["1/2"])), "buggy add-then-reduce");
}

#[test]
fn the_built_in_strategy_takes_over_where_a_file_stops() {
    let file = "version 1\nstrategy rename = rename; somewhere(Rename) | LCD";
    assert_eq!(sum(file, &[]).answer, ["1 1/15"]);
    assert_eq!(verdict(&sum(file, &["6/15 + 10/15", "16/15"])), "expected Add");
}

#[test]
fn twenty_interleaved_steps_of_a_real_table_are_expected() {
    let rules = (0..10).map(|index| format!("N{index} -> t{index} N{} | ε", (index + 1) % 10));
    let problem = format!("%parser; {}", Vec::from_iter(rules).join("; "));
    let solution = respond(&request("first-follow", &problem, &[])).unwrap().solution;
    let steps = Vec::from_iter((0..20).map(|index| solution[index * 7 % 20].step.as_str()));
    let reply = respond(&request("first-follow", &problem, &steps)).unwrap();
    assert!(
        reply.finished && reply.steps.iter().all(|judged| judged.diagnosis.name() == "expected")
    );
}

#[test]
fn bad_files_get_a_place_and_a_hint() {
    let deep = format!("version 1\nstrategy s = {}Add", "(".repeat(5_000));
    let doubling = (0..30).map(|level| format!("\nstrategy s{level} = s{0}; s{0}", level + 1));
    let doubling = format!("version 1{}\nstrategy s30 = Add", String::from_iter(doubling));
    for (file, message, place) in [
        ("", "the version is missing", ":1:1"),
        ("version 2", "version 2 of the format", ":1:9"),
        ("version 1\nstrategy s = Ad", "no rule or strategy `Ad`", ":2:14"),
        ("version 1\nstrategy s = try(Add", "expected `)`", ":2:21"),
        ("version 1\nstrategy s = B1", "`B1` is a buggy rule", ":2:14"),
        ("version 1\nstrategy s = t\nstrategy t = B1", "`B1` is a buggy rule", ":3:14"),
        ("version 1\ntext x = y", "no rule or label `x`", ":2:6"),
        (&deep, "nest more than", ":2:"),
        (&doubling, "too large", ":"),
    ] {
        let outcome =
            Scratch::with("s", file).raga(&["tutor", "solve", "fractions", "--strategy", "s"]);
        assert_eq!(outcome.status, 2, "{file}");
        assert!(
            outcome.stderr.contains(message) && outcome.stderr.contains(&format!("s{place}")),
            "{}",
            outcome.stderr
        );
    }
}
