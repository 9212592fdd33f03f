//! Generated inputs, measured by `raga run` with another method.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::Scratch;
use crate::{check, draft, recorded};

/// The inputs of `lab/snapshots/NAME.snap`, each with whether it is to be accepted.
pub fn inputs(scratch: &Scratch, name: &str) -> Vec<(String, bool)> {
    let mut inputs: Vec<(String, bool)> = Vec::new();
    for line in scratch.read(&format!("lab/snapshots/{name}.snap")).lines() {
        let text = |rest| serde_json::from_str::<String>(rest).unwrap();
        match line.trim().split_once(' ') {
            Some((word @ ("accept" | "reject"), rest)) => {
                inputs.push((text(rest), word == "accept"))
            }
            Some(("+", rest)) => inputs.last_mut().unwrap().0 += &text(rest),
            _ => {}
        }
    }
    inputs
}

/// The productions and the kinds of token in the accepted inputs.
fn covered(scratch: &Scratch) -> [BTreeSet<String>; 2] {
    let (mut productions, mut kinds, mut misses) = (BTreeSet::new(), BTreeSet::new(), 0);
    for (input, accept) in inputs(scratch, "g") {
        let run =
            ["run", "lab/solution/a.raga", "--method", "earley", "--format", "json", "-i", &input];
        let run = scratch.raga(&run).json();
        assert_eq!(run["accepted"], accept, "{input:?}");
        let all = |key: &str| run[key].as_array().into_iter().flatten().filter(|_| accept);
        productions.extend(all("reductions").map(|one| format!("{} {}", one["lhs"], one["rhs"])));
        kinds.extend(all("tokens").map(|token| token["kind"].to_string()));
        misses += usize::from(!accept);
    }
    assert!(misses >= 3, "only {misses} near misses");
    [productions, kinds]
}

#[test]
fn they_cover_every_production_and_token() {
    let specs = [
        include_str!("../../specs/json.raga"),
        include_str!("../../specs/postfix.raga"),
        include_str!("../../specs/labs/ll1/solution/calls.raga"),
        include_str!("../../specs/labs/translator/solution/stack.raga"),
    ];
    for spec in specs {
        let scratch = recorded(spec, &check("g", "words", "generate = 0"));
        let grammar =
            scratch.raga(&["show", "grammar", "lab/solution/a.raga", "--format", "json"]).json();
        let count = |list: &Value| list.as_array().unwrap().len();
        let expected = [count(&grammar["productions"]), count(&grammar["terminals"])];
        assert_eq!(covered(&scratch).map(|set| set.len()), expected, "{spec}");
    }
    let scanner = include_str!("../../specs/labs/scanner/solution/scanner.raga");
    let scratch = recorded(scanner, &check("g", "words", "generate = 0"));
    assert_eq!(covered(&scratch)[1].len(), 5);
    assert!(inputs(&scratch, "g").iter().any(|(input, accept)| *accept && input.contains("//")));
}

#[test]
fn what_cannot_be_covered_is_named() {
    let scratch = draft("S -> a | b B\nB -> b B", &check("g", "words", "generate = 1"));
    let outcome = scratch.raga(&["lab", "record", "lab"]);
    assert!(outcome.stderr.contains("no generated input covers S → b B, B → b B"), "{outcome:?}");
}

#[test]
fn hidden_and_visible_checks_share_none() {
    let checks = check("secret", "words", "hidden = true; generate = 9; accept = ['a b']")
        + &check("open", "words", "generate = 9");
    let scratch = recorded("S -> a S b | S c | ε", &checks);
    let [secret, open] = ["secret", "open"].map(|name| BTreeSet::from_iter(inputs(&scratch, name)));
    assert!(secret.len() > 9 && open.len() > 9 && secret.is_disjoint(&open));
}
