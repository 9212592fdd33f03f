use super::Transformation::{self, *};
use super::draft::Draft;
use super::*;
use crate::testing::{describe, grammar, random_grammar, sentences};

fn apply(transformation: Transformation, rules: &str) -> Grammar {
    transformation.apply(&grammar(rules), &Limits::default()).unwrap()
}

#[track_caller]
fn check(transformation: Transformation, rules: &str, expected: &str) {
    assert_eq!(describe(&apply(transformation, rules)), describe(&grammar(expected)));
}

#[test]
fn each_keeps_the_language_and_reaches_its_form() {
    for seed in 0..600 {
        let source = random_grammar(seed);
        let language = sentences(&source, 4);
        for transformation in Transformation::ALL {
            let context = format!("{transformation:?} of {}", describe(&source));
            let result = transformation.apply(&source, &Limits::default()).expect(&context);
            assert!(transformation.is_done(&result), "{context}");
            // The brute-force enumerator is slow on large grammars.
            if result.productions().len() < 150 {
                assert_eq!(sentences(&result, 4), language, "{context}");
            }
            let mut used = result.productions().iter().flat_map(|each| each.nonterminals());
            assert!(used.all(|each| !result.alternatives(each).is_empty()), "{context}");
        }
    }
}

#[test]
fn every_step_keeps_the_language() {
    let options = Options { steps: true, ..Options::default() };
    for seed in 600..660 {
        let source = random_grammar(seed);
        for transformation in Transformation::ALL {
            let result = transformation.apply_with(&source, &options).unwrap();
            for step in &result.steps {
                assert_eq!(sentences(&step.grammar, 3), sentences(&source, 3), "{seed}");
            }
            let last = result.steps.last().map_or(&source, |step| &step.grammar);
            assert_eq!(describe(last), describe(&result.grammar), "{seed} {transformation:?}");
        }
    }
}

#[test]
fn left_corners_keep_the_language() {
    let options = Options::default();
    for seed in 0..200 {
        let source = random_grammar(seed);
        let mut draft = Draft::new(&source, &options);
        chomsky::simplify(&mut draft).unwrap();
        let everything = [draft.nonterminals().collect()];
        left_corner::rewrite_by_left_corners(&mut draft, &everything).unwrap();
        let result = draft.analysable();
        assert!(!is_left_recursive(&result), "{seed}");
        assert_eq!(sentences(&result, 4), sentences(&source, 4), "{seed}");
    }
}

#[test]
fn results_are_those_of_the_textbooks() {
    check(Reduce, "S -> A B | a; A -> b; B -> B c", "S -> a");
    check(RemoveEpsilon, "S -> a S b | ε", "S0 -> S | ε; S -> a S b | a b");
    check(RemoveUnits, "E -> E + T | T; T -> id | n", "E -> E + T | id | n; T -> id | n");
    check(
        RemoveLeftRecursion,
        "S -> A a | b; A -> A c | S d | ε",
        "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε",
    );
    check(
        LeftFactor,
        "S -> i E t S | i E t S e S | a; E -> b",
        "S -> i E t S S' | a; S' -> e S | ε; E -> b",
    );
    check(
        Cnf,
        "S -> ( S ) | a",
        "S -> T_lparen X1 | a; T_lparen -> (; T_rparen -> ); X1 -> S T_rparen",
    );
    check(Gnf, "S -> S a | b", "S -> b S' | b; S' -> a S' | a");
}

#[test]
fn new_names_avoid_the_old() {
    check(RemoveLeftRecursion, "E -> E E' | a", "E -> a E''; E'' -> E' E'' | ε");
}

#[test]
fn many_nullable_symbols_do_not_explode() {
    let names: Vec<_> = (0..60).map(|index| format!("A{index}")).collect();
    let rules: String = names.iter().map(|name| format!("; {name} -> x{name} | ε")).collect();
    let rules = format!("S -> {}{rules}", names.join(" "));
    for (transformation, bound) in [(RemoveEpsilon, 400), (Cnf, 1_500), (Gnf, 5_000)] {
        let size = apply(transformation, &rules).productions().len();
        assert!(size < bound, "{transformation:?} gave {size}");
    }
}

#[test]
fn doubling_chains_do_not_explode() {
    let rule = |index| format!("A{index} -> A{0} a | A{0} b; ", index + 1);
    let rules = (0..30).map(rule).collect::<String>() + "A30 -> A0 c | d";
    for transformation in [RemoveLeftRecursion, Gnf] {
        let result = apply(transformation, &rules);
        assert!(transformation.is_done(&result) && result.productions().len() < 200);
    }
}

#[test]
fn the_limit_is_a_refusal() {
    let limits = Limits { max_rules: 3, ..Limits::default() };
    assert_eq!(Cnf.apply(&grammar("S -> a b c d"), &limits).unwrap_err().flag, "--max-rules");
}
