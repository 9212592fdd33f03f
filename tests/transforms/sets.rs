use serde_json::json;

use crate::{json, list, on, set, textbook};

/// The Dragon book's grammar 4.28.
const EXPRESSIONS: &str =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n";

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn the_sets_of_the_textbook_corpus_match() {
    for case in textbook() {
        let found = json(case["grammar"].as_str().unwrap(), "show sets SPEC");
        assert_eq!(set(&found["nullable"]), set(&case["nullable"]), "{}", case["name"]);
        for kind in ["first", "follow"] {
            let expected = case[kind].as_object().unwrap();
            assert_eq!(found[kind].as_object().unwrap().len(), expected.len());
            for (name, members) in expected {
                assert_eq!(set(&found[kind][name]), set(members), "{} {kind} {name}", case["name"]);
            }
        }
    }
}

#[test]
fn an_entry_of_follow_is_traced_to_the_rule_where_it_first_appears() {
    let found = json(EXPRESSIONS, "show sets SPEC --why --of F");
    assert_eq!(set(&found["follow"]["F"]), ["+", "*", ")", "$"].into());
    let reasons = list(&found["reasons"]);
    assert_eq!(reasons.len(), 6);
    let plus = reasons.iter().find(|entry| entry["terminal"] == "+").unwrap();
    let texts: Vec<_> = list(&plus["chain"]).iter().map(|link| &link["text"]).collect();
    let expected = [
        "E' → + T E', so + ∈ FIRST(E')",
        "E → T E', so FIRST(E') goes into FOLLOW(T)",
        "T → F T' and T' ⇒* ε, so FOLLOW(T) goes into FOLLOW(F)",
    ];
    assert_eq!(texts, expected);
}

#[test]
fn reasons_for_an_unknown_nonterminal_are_refused() {
    let outcome = on(EXPRESSIONS, "show sets SPEC --of id");
    assert_eq!(outcome.status, 2);
    assert!(outcome.stderr.contains("no nonterminal \"id\""), "{}", outcome.stderr);
}

#[test]
fn the_grammar_is_shown_as_written() {
    let expected = json!({
        "start": "S",
        "nonterminals": ["S"],
        "terminals": ["|"],
        "productions": [{ "lhs": "S", "rhs": ["S", "|"] }, { "lhs": "S", "rhs": [] }],
    });
    assert_eq!(json("S -> S \"|\" | ε", "show grammar SPEC"), expected);
}
