use raga_grammar::testing::{named_sentences, random_grammar};
use raga_grammar::transform::Transformation;
use raga_grammar::{Grammar, Limits};
use raga_spec::{print_grammar, read_text};
use raga_views::language::TransformView;
use raga_views::{Subject, View};

use crate::{joined, json, on, textbook};

fn read(text: &str) -> Grammar {
    read_text(text).unwrap_or_else(|errors| panic!("{text}\n{errors:?}")).grammar.unwrap()
}

/// What is printed must be the result, have the promised form and keep the language.
fn assert_reads_back(source: &Grammar, max_length: usize) {
    let subject = Subject::new(source.clone(), Limits::default());
    let language = named_sentences(source, max_length);
    for transformation in Transformation::ALL {
        let view = TransformView::new(&subject, transformation, true).unwrap();
        let (text, context) = (view.text(), print_grammar(source));
        let again = read(&text);
        let shown = raga_views::json::grammar(&again);
        for key in ["start", "productions"] {
            assert_eq!(shown[key], view.json()[key], "{context}\n{text}");
        }
        assert!(transformation.is_done(&again), "{context}\n{text}");
        assert_eq!(named_sentences(&again, max_length), language, "{context}\n{text}");
    }
}

#[test]
fn random_grammars_read_back_with_their_steps() {
    (0..150).for_each(|seed| assert_reads_back(&random_grammar(seed), 4));
}

#[test]
fn awkward_names_read_back() {
    for text in [
        "S -> S \"+\" | ε",
        "S -> S \"|\" S | \"ε\" | \"->\" | \"S\" | \"\\n\" \"#\"",
        "<a list> ::= <a list> \"x y\" | <a list> \"$\" | ε",
        "%notation spaced\nS -> ab | Sb | S S'\nS' -> S0 | T_ab X1",
        "%notation spaced\nS -> aSb | ε",
        "S -> S",
    ] {
        assert_reads_back(&read(text), 4);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn the_textbook_corpus_reads_back() {
    textbook()
        .iter()
        .for_each(|case| assert_reads_back(&read(case["grammar"].as_str().unwrap()), 3));
}

#[test]
fn the_normal_form_keeps_the_empty_word_and_the_nullable_pair() {
    let cnf = on("S -> X X | Y\nX -> p | ε\nY -> q", "transform cnf SPEC").success();
    let words = json(&cnf, "show words SPEC");
    assert_eq!(joined(&words), ["", "p", "q", "pp"]);
    assert_eq!(words["finite"], true);
}

const SUMS: &str = "%scanner\nX1 -> [0-9]\nn -> X1+\n%parser
E -> E + n :: { print(n.text) } | n\nUnused -> n :: { print(0) }\n";

#[test]
fn schemes_stay_where_the_useful_productions_do() {
    let outcome = on(SUMS, "transform reduce SPEC");
    assert!(!outcome.stderr.contains("cannot be kept"), "{}", outcome.stderr);
    assert_eq!(on(&outcome.success(), "run SPEC --input 1+23").success(), "23\n");
}

#[test]
fn lost_schemes_are_reported_and_the_scanner_stays() {
    let outcome = on(SUMS, "transform cnf SPEC");
    assert!(outcome.stderr.contains("schemes cannot be kept"), "{}", outcome.stderr);
    let cnf = outcome.success();
    assert_eq!(on(&cnf, "run SPEC --input 1+23 --quiet").status, 0);
    assert_eq!(on(&cnf, "run SPEC --input 1+ --quiet").status, 1);
}

#[test]
fn a_result_past_the_limit_is_refused() {
    let outcome = on("S -> S a S b | S c | ε", "transform gnf SPEC --max-rules 4");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""));
    assert!(outcome.stderr.contains("--max-rules"), "{}", outcome.stderr);
}
