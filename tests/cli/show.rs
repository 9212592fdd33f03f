//! `raga show` of the AGA, the RAGA and its tables.

use insta::assert_snapshot;

use crate::support::{Scratch, raga};

fn views(spec: &str) -> String {
    ["aga", "raga", "tables"].map(|view| raga(&["show", view, spec]).success()).join("\n")
}

#[test]
fn a_grammar_without_heads() {
    assert_snapshot!(views("specs/inlined.raga"));
}

#[test]
fn a_grammar_with_heads() {
    assert_snapshot!(views("specs/expression.raga"));
}

#[test]
fn a_scanner() {
    assert_snapshot!(views("specs/tokens.raga"));
}

#[test]
fn a_token_that_can_never_match_gets_a_warning() {
    let scratch = Scratch::with("s.raga", "%scanner\nname -> [a-z]+\nkeyword -> \"if\"\n");
    for arguments in [&["check", "s.raga"][..], &["run", "s.raga", "--input", "if"]] {
        let warning = scratch.raga(arguments).stderr;
        assert!(warning.contains("s.raga:3:1") && warning.contains("never"), "{warning}");
    }
}

#[test]
fn a_missing_file_or_part_is_named() {
    let missing = raga(&["show", "raga", "nowhere.raga"]);
    assert_eq!(missing.status, 2);
    assert!(missing.stderr.contains("cannot read `nowhere.raga`"), "{missing:?}");
    let no_parser = raga(&["show", "raga", "specs/tokens.raga", "--part", "parser"]);
    assert_eq!(no_parser.status, 2);
    assert!(no_parser.stderr.contains("only a scanner"), "{no_parser:?}");
}

#[test]
fn a_method_is_obeyed_or_warned_of() {
    let show =
        |arguments: &[&str]| raga(&[&["show"], arguments, &["specs/expression.raga"]].concat());
    assert_eq!(show(&["tables", "--method", "lalr"]).success(), show(&["lalr"]).success());
    assert!(show(&["sets", "--method", "lalr"]).stderr.contains("--method applies only to"));
}

#[test]
fn a_page_draws_each_tree_of_a_conflict_once() {
    let scratch = Scratch::with("g.raga", "E -> E + E | n");
    let page = scratch.raga(&["show", "conflicts", "g.raga", "--format", "html"]).success();
    assert_eq!(page.matches("<svg").count(), 2);
}
