use serde_json::{Value, json};

use crate::support::Scratch;
use crate::{AMBIGUOUS, ASSIGNMENTS, EXPRESSIONS, json_on, on};

pub fn words(sentence: &Value) -> String {
    Vec::from_iter(sentence.as_array().unwrap().iter().map(|word| word.as_str().unwrap())).join(" ")
}

#[test]
fn every_method_finds_the_ambiguity_that_earley_confirms() {
    for method in ["raga", "ll1", "lr0", "slr", "lalr", "lr1"] {
        let report = json_on(AMBIGUOUS, &format!("show conflicts --method {method}"));
        let groups = report["groups"].as_array().unwrap();
        let group = groups.iter().find(|group| group["ambiguous"] == true).expect(method);
        let parses = &group["example"]["parses"];
        assert_eq!(parses[0]["sentence"], parses[1]["sentence"]);
        assert_ne!(parses[0]["tree"], parses[1]["tree"]);
        let input = words(&parses[0]["sentence"]);
        assert_eq!(input.split(' ').count(), 5);
        let arguments = ["run", "g.raga", "--method", "earley", "--input", &input];
        assert!(Scratch::with("g.raga", AMBIGUOUS).raga(&arguments).stderr.contains("ambiguous"));
    }
}

#[test]
fn a_raga_conflict_keeps_the_state_of_the_raga() {
    let report = json_on(ASSIGNMENTS, "show conflicts");
    let shown = json_on(ASSIGNMENTS, "show raga");
    assert_eq!(report["conflicts"][0]["state"], shown["conflicts"][0]["state"]);
    assert_eq!(report["groups"][0]["removed_by"], "lalr");
    assert_eq!(report["groups"][0]["ambiguous"], false);
}

#[test]
fn without_a_budget_nothing_is_called_ambiguous() {
    let report = json_on(AMBIGUOUS, "show conflicts --budget 0");
    assert_eq!(report["groups"][0]["ambiguous"], Value::Null);
    assert!(on(AMBIGUOUS, "show conflicts --budget 0").success().contains("undecided"));
}

#[test]
fn the_cure_for_a_dangling_else_works() {
    let rules = "S -> if c then S | if c then S else S | x";
    let text = on(rules, "show conflicts").success();
    let declarations: Vec<_> = text.split('`').filter(|part| part.starts_with('%')).collect();
    assert_eq!(declarations, ["%precedence then", "%precedence else"]);
    let cured = format!("{}\n{rules}", declarations.join("\n"));
    assert_eq!(on(&cured, "check --method raga").status, 0);
}

#[test]
fn a_table_without_conflicts_says_so() {
    assert_eq!(json_on(EXPRESSIONS, "show conflicts")["conflicts"], json!([]));
    assert!(on(EXPRESSIONS, "show conflicts").success().contains("no conflict"));
    assert_eq!(on(EXPRESSIONS, "show conflicts --method cyk").status, 2);
}

#[test]
fn a_conflict_among_useless_rules_has_no_example() {
    let text = on("S -> a | b B\nB -> B + B", "show conflicts").success();
    assert!(text.contains("There is no example") && !text.contains("is ambiguous"), "{text}");
}
