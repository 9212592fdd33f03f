use serde_json::json;

use crate::{AMBIGUOUS, ASSIGNMENTS, EXPRESSIONS, json_on, on};

#[test]
fn a_conflict_fails_only_the_method_that_was_asked_for() {
    let status = |arguments| on(ASSIGNMENTS, arguments).status;
    assert_eq!(status("check"), 0);
    assert_eq!(status("check --method slr"), 1);
    assert_eq!(status("check --method raga"), 1);
    assert_eq!(status("check --method ll1"), 1);
    assert_eq!(status("check --method lalr"), 0);
    assert_eq!(status("check --method earley"), 0);
}

#[test]
fn precedence_settles_conflicts_and_says_so() {
    let spec = format!("%left +\n%left *\n{AMBIGUOUS}");
    let report = json_on(&spec, "check");
    assert_eq!(report["classes"]["lalr"], true);
    assert_eq!(report["methods"]["lalr"]["settled"], 4);
    assert!(on(&spec, "check").success().contains("yes, by precedence"));
}

#[test]
fn a_class_past_a_limit_is_null_unless_lalr_implies_it() {
    let merged = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
    let classes = json!({ "ll1": false, "lr0": false, "slr": false, "lalr": false, "lr1": null });
    assert_eq!(json_on(merged, "check --max-states 13")["classes"], classes);
    assert_eq!(json_on(EXPRESSIONS, "check --max-states 13")["classes"]["lr1"], true);
    let refused = on(merged, "check --max-states 13 --method lr1");
    assert_eq!(refused.status, 2);
    assert!(refused.stderr.contains("--max-states"));
}

#[test]
fn useless_and_cyclic_nonterminals_are_located() {
    let outcome = on("S -> a | A | C\nA -> A b\nB -> b\nC -> C | c", "check");
    assert_eq!(outcome.status, 0);
    for part in ["`A` derives no word", "g.raga:2:1", "`B` cannot be reached", "`C` derives itself"]
    {
        assert!(outcome.stderr.contains(part), "{part} in {}", outcome.stderr);
    }
}

#[test]
fn a_scanner_alone_can_be_checked() {
    let spec = "%scanner\nword -> [a-z]+\nkey -> \"if\"";
    let outcome = on(spec, "check");
    assert!(outcome.stderr.contains("`key`"));
    assert!(outcome.success().starts_with("Scanner: "));
    assert_eq!(on(spec, "check --method lalr").status, 2);
}
