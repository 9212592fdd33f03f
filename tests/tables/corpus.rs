use raga_grammar::testing::corpus_path;
use serde_json::Value;

use crate::conflicts::words;
use crate::json_on;
use crate::support::{Outcome, raga};

fn on_language(name: &str, arguments: &str) -> Outcome {
    let path = corpus_path(&format!("languages/{name}.raga"));
    raga(&Vec::from_iter(arguments.split(' ').chain(path.to_str())))
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn textbook_grammars_have_their_classes_and_states() {
    let lines = std::fs::read_to_string(corpus_path("textbook/grammars.jsonl")).unwrap();
    for line in lines.lines() {
        let expected: Value = serde_json::from_str(line).unwrap();
        let (name, spec) = (&expected["name"], expected["grammar"].as_str().unwrap());
        let report = json_on(spec, "check");
        let methods = &report["methods"];
        assert_eq!(methods["lr0"]["states"], expected["lr0_states"], "{name}");
        assert_eq!(methods["raga"]["conflicts"], methods["slr"]["conflicts"], "{name}");
        if expected["reduced"] == true {
            assert_eq!(methods["lr1"]["states"], expected["lr1_states"], "{name}");
            assert_eq!(report["classes"], expected["classes"], "{name}");
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn languages_have_the_states_and_conflicts_of_bison() {
    let expected = std::fs::read_to_string(corpus_path("languages/expected.json")).unwrap();
    let expected: Value = serde_json::from_str(&expected).unwrap();
    for (name, expected) in expected.as_object().unwrap() {
        let report = on_language(name, "check --method lalr --format json").json();
        let found = &report["methods"]["lalr"];
        assert_eq!(found["states"], expected["lalr_states"], "{name}");
        assert_eq!(found["shift_reduce"], expected["shift_reduce"], "{name}");
        assert_eq!(found["reduce_reduce"], expected["reduce_reduce"], "{name}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn the_dangling_else_of_pascal_takes_under_25_lines() {
    let text = on_language("pascal", "show conflicts --method lalr").success();
    assert!(text.lines().count() < 25, "{text}");
    assert!(text.contains("dangling else") && text.contains("is ambiguous"), "{text}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn earley_finds_two_trees_for_each_witness() {
    for (name, at_least) in [("pascal", 1), ("c11-a", 6)] {
        let report = on_language(name, "show conflicts --method lalr --format json").json();
        let conflicts = report["conflicts"].as_array().unwrap().iter();
        let sentences: Vec<_> = conflicts.filter_map(|one| one.get("sentence")).collect();
        assert!(sentences.len() >= at_least, "{name}");
        let path = corpus_path(&format!("languages/{name}.raga"));
        for input in sentences.into_iter().map(words) {
            let run =
                raga(&["run", path.to_str().unwrap(), "--method", "earley", "--input", &input]);
            assert!(run.status == 0 && run.stderr.contains("ambiguous"), "{input}: {run:?}");
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn canonical_lr1_of_postgresql_is_refused() {
    let outcome = on_language("postgresql", "check --method lr1");
    assert_eq!(outcome.status, 2);
    assert!(outcome.stderr.contains("canonical LR(1)") && outcome.stderr.contains("--max-"));
}
