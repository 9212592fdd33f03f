//! The example of `docs/library.md`.

use insta::assert_snapshot;
use ragatk::{Equivalence, Spec};

#[test]
fn the_translator_prints_postfix() {
    let spec = Spec::open("../../specs/postfix.raga").unwrap();
    assert_snapshot!(spec.run("a + b").unwrap().output, @r"
    a
    b
    +
    ");
}

#[test]
fn brackets_nest() {
    let spec: Spec = "S -> ( S ) | x".parse().unwrap();
    assert_snapshot!(spec.show_run("tree", "(x)").unwrap(), @r"
    S
    ├─ (
    ├─ S
    │  └─ x
    └─ )
    ");
    assert_eq!(spec.run("(x").unwrap().rejection.unwrap().expected, [")"]);
}

#[test]
fn the_grammar_has_the_right_language() {
    let solution: Spec = "S -> ( S ) S | ε".parse().unwrap();
    let attempt: Spec = "S -> S S | ( S ) | ε".parse().unwrap();
    assert_eq!(solution.compare(&attempt).unwrap(), Equivalence::Equivalent);
}
