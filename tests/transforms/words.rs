use serde_json::{Value, json};

use crate::{joined, json, list, on};

const BALANCED: &str = "S -> a S b S | ε";

fn counts(words: &Value) -> Value {
    list(&words["counts"]).iter().map(|row| row["count"].clone()).collect()
}

#[test]
fn the_shortest_sentences_come_first() {
    let words = json(BALANCED, "show words SPEC --count 5");
    assert_eq!(joined(&words), ["", "ab", "aabb", "abab", "aaabbb"]);
    assert_eq!((&words["empty"], &words["finite"]), (&json!(false), &json!(false)));
}

#[test]
fn counts_are_of_sentences_also_if_the_grammar_is_ambiguous() {
    for spec in [BALANCED, "S -> S S | a S b | ε"] {
        assert_eq!(counts(&json(spec, "show words SPEC")), json!([1, 0, 1, 0, 2, 0, 5, 0, 14]));
    }
    let hidden_by_precedence = "%left +\nE -> E + E | a";
    assert_eq!(counts(&json(hidden_by_precedence, "show words SPEC --length 7")), json!([1]));
}

#[test]
fn a_count_too_large_for_json_is_a_string() {
    let words = json("S -> a S | b S | ε", "show words SPEC --length 100 --count 0");
    assert_eq!(counts(&words), json!([(1u128 << 100).to_string()]));
}

#[test]
fn random_sentences_follow_the_seed_and_are_accepted() {
    let draw = |seed| {
        joined(&json(BALANCED, &format!("show words SPEC --length 30 --count 3 --seed {seed}")))
    };
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(2));
    for word in draw(1) {
        assert_eq!(word.len(), 30);
        assert_eq!(on(BALANCED, &format!("run SPEC --quiet --input {word}")).status, 0);
    }
}

#[test]
fn empty_and_finite_languages_are_told() {
    assert!(on("S -> a S", "show words SPEC").success().contains("The language is empty"));
    let words = json("S -> A A | S\nA -> a | ε", "show words SPEC");
    assert_eq!(joined(&words), ["", "a", "aa"]);
    assert_eq!(words["longest"], 2);
}

#[test]
fn impossible_lengths_are_refused() {
    for flags in ["--length 10001", "--min-length 3 --max-length 2"] {
        assert_eq!(on(BALANCED, &format!("show words SPEC {flags}")).status, 2);
    }
}
