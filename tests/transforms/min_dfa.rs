use serde_json::json;

use crate::{json, list, on};

fn size(spec: &str) -> usize {
    list(&json(spec, "show min-dfa SPEC")["states"]).len()
}

#[test]
fn the_dragon_books_example_goes_from_five_states_to_four() {
    let found =
        json("%scanner\nt -> (\"a\" | \"b\")* \"a\" \"b\" \"b\"", "show min-dfa SPEC --steps");
    assert_eq!(list(&found["states"]).len(), 4);
    assert_eq!(Vec::from_iter(list(&found["rounds"]).iter().map(|r| list(r).len())), [2, 3, 4]);
    assert_eq!(found["conflicts"], json!([]));
}

#[test]
fn only_states_of_one_token_merge() {
    assert_eq!(size("%scanner\nt -> \"ax\" | \"bx\""), 3);
    assert_eq!(size("%scanner\nt -> \"ax\"\nu -> \"bx\""), 5);
    assert_eq!(size("%scanner\nt -> \"ax\" :: { return(v) }\nu -> \"bx\" :: { return(v) }"), 3);
}

#[test]
fn regular_grammars_of_one_language_have_one_dfa() {
    let listing = |spec| on(spec, "show min-dfa SPEC").success();
    let right_linear = listing("S -> a S | b S | a b b");
    assert!(right_linear.contains("4 states"), "{right_linear}");
    assert_eq!(listing("S -> A a b b\nA -> A a | A b | ε"), right_linear);
    assert_eq!(size("S -> a S"), 1);
}

#[test]
fn recursion_in_the_middle_is_refused_with_its_place() {
    let outcome = on("S -> A\nA -> a A b | ε", "show min-dfa SPEC");
    assert_eq!(outcome.status, 2);
    assert!(
        outcome.stderr.contains("`A`") && outcome.stderr.contains(":2:1"),
        "{}",
        outcome.stderr
    );
}
