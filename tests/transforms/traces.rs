use raga_grammar::Limits;
use raga_grammar::testing::grammar;
use raga_simulator::Token;
use raga_views::language::{ChartView, LlTraceView, PyramidView};
use raga_views::{Subject, View};
use serde_json::json;

use crate::list;

fn setting(rules: &str, word: &str) -> (Subject, Vec<Token>) {
    let grammar = grammar(rules);
    let word: Vec<_> = word.split(' ').map(|name| grammar.find_terminal(name).unwrap()).collect();
    (Subject::new(grammar, Limits::default()), Token::of_word(&word))
}

/// The example of Hopcroft and Ullman's textbook.
#[test]
fn the_pyramid_has_the_textbooks_cells() {
    let rules = "S -> A B | B C; A -> B A | a; B -> C C | b; C -> A B | a";
    let (subject, tokens) = setting(rules, "b a a b a");
    let expected = json!([
        [["B"], ["A", "C"], ["A", "C"], ["B"], ["A", "C"]],
        [["S", "A"], ["B"], ["S", "C"], ["S", "A"]],
        [[], ["B"], ["B"]],
        [[], ["S", "A", "C"]],
        [["S", "A", "C"]],
    ]);
    assert_eq!(PyramidView::new(&subject, &tokens).unwrap().json()["rows"], expected);
}

#[test]
fn the_chart_ends_at_the_error() {
    let (subject, tokens) = setting("S -> S + a | a", "a + + a");
    let chart = ChartView::new(&subject, &tokens).unwrap().json();
    assert_eq!(Vec::from_iter(list(&chart["sets"]).iter().map(|set| list(set).len())), [3, 3, 1]);
    assert_eq!(chart["accepted"], false);
}

#[test]
fn the_ll_trace_marks_a_guess() {
    let (subject, tokens) = setting("S -> a b | a c", "a c");
    let trace = LlTraceView::new(&subject, &tokens).unwrap().json();
    let steps = list(&trace["steps"]);
    let actions: Vec<_> = steps.iter().map(|step| &step["action"]).collect();
    assert_eq!(actions, ["expand", "match", "undecided"]);
    assert_eq!((&steps[0]["conflict"], &steps[1]["stack"]), (&json!(true), &json!(["a", "b"])));
}
