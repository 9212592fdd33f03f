//! `raga run`

use insta::assert_snapshot;
use serde_json::json;

use crate::support::{Outcome, Scratch, raga};

const METHODS: [&str; 8] = ["raga", "ll1", "lr0", "slr", "lalr", "lr1", "earley", "cyk"];

fn run(spec: &str, input: &str, flags: &[&str]) -> Outcome {
    Scratch::with("g.raga", spec).raga(&[&["run", "g.raga", "--input", input], flags].concat())
}

#[test]
fn every_method_stops_at_the_same_token_and_expects_the_same() {
    let spec = "E -> T R\nR -> + T R | ε\nT -> ( E ) | id\n";
    let cases = [
        ("id + + id", 6, json!(["(", "id"])),
        ("( id", 5, json!(["+", ")"])),
        ("id )", 4, json!(["+", "$"])),
        ("id ? id", 4, json!(["+", "$"])),
        ("", 1, json!(["(", "id"])),
    ];
    for (input, column, expected) in cases {
        for method in METHODS {
            let outcome = run(spec, input, &["--method", method, "--format", "json"]);
            let error = &outcome.json()["error"];
            assert_eq!(outcome.status, 1, "{method} on {input}");
            assert_eq!(
                (&error["column"], &error["expected"]),
                (&json!(column), &expected),
                "{method}"
            );
            let streamed = run(spec, input, &["--method", method]);
            assert_eq!(streamed.stderr, outcome.stderr, "{method} on {input}");
        }
    }
}

#[test]
fn every_method_translates_alike() {
    let spec = "S -> a S b :: { print(a.column, b.column) } | ε\n";
    for method in METHODS {
        assert_eq!(run(spec, "aabb", &["--method", method]).success(), "2 3\n1 4\n", "{method}");
    }
}

#[test]
fn a_token_that_leads_to_no_sentence_is_not_expected() {
    let outcome = run("S -> a b | a c X\nX -> x X\n", "a a", &["--format", "json"]);
    assert_eq!(outcome.json()["error"]["expected"], json!(["b"]));
}

#[test]
fn a_scheme_on_an_abandoned_path_never_runs() {
    let spec = "S -> A x y | B x z\nA -> a :: { print(\"A\") }\nB -> a :: { print(\"B\") }\n";
    let outcome = run(spec, "a x z", &[]);
    assert!(outcome.stderr.contains("1 conflict"), "{outcome:?}");
    assert_eq!(outcome.success(), "B\n");
}

#[test]
fn an_ambiguous_input_shows_two_trees() {
    let outcome = raga(&["run", "specs/ambiguous.raga", "--input", "id + id * id"]);
    assert_snapshot!(outcome.stderr.clone() + &outcome.success());
    let translated = run("E -> E - E :: { print(\"-\") } | n\n", "n - n - n", &[]);
    assert!(translated.stderr.contains("E[E[E[n] - E[n]] - E[n]]"), "{translated:?}");
    assert!(translated.stderr.contains("E[E[n] - E[E[n] - E[n]]]"), "{translated:?}");
}

#[test]
fn a_cycle_makes_an_input_ambiguous() {
    let outcome = run("S -> S | A S | a\nA -> ε\n", "a", &["--format", "json"]);
    let result = outcome.json();
    assert_eq!((outcome.status, &result["ambiguous"]), (0, &json!(true)));
    assert_ne!(result["tree"], result["other_tree"]);
}

#[test]
fn an_ll_parser_that_guessed_and_failed_is_undecided() {
    let outcome = run("S -> a b | a c\n", "a c", &["--method", "ll1", "--format", "json"]);
    assert_eq!((outcome.status, &outcome.json()["accepted"]), (3, &json!(null)));
}

#[test]
fn quiet_prints_nothing() {
    for (input, status) in [("id + id + id", 0), ("id id", 1), ("?", 1)] {
        let outcome = raga(&["run", "specs/ambiguous.raga", "--quiet", "--input", input]);
        assert_eq!((outcome.status, outcome.stdout + &outcome.stderr), (status, String::new()));
    }
}

#[test]
fn a_failed_translation_leaves_the_old_file() {
    let scratch = Scratch::with("g.raga", "S -> S a :: { print(1) } | ε\n");
    scratch.write("out.txt", "old");
    assert_eq!(scratch.raga(&["run", "g.raga", "-i", "a a b", "-o", "out.txt"]).status, 1);
    assert_eq!(scratch.read("out.txt"), "old");
    scratch.raga(&["run", "g.raga", "-i", "a a", "-o", "out.txt"]).success();
    assert_eq!(scratch.read("out.txt"), "1\n1\n");
}

#[test]
fn positions_count_characters() {
    let outcome = run("S -> é S | 語\n", "é é\n é 語 語", &["--format", "json"]);
    let error = &outcome.json()["error"];
    assert_eq!((&error["line"], &error["column"]), (&json!(2), &json!(6)));
}

#[test]
fn each_side_of_a_run() {
    let shown = ["tokens", "reductions", "trace", "tree", "derivation"].map(|aspect| {
        raga(&["run", "specs/postfix.raga", "--input", "a + b * 2", "--show", aspect]).success()
    });
    assert_snapshot!(shown.join("\n"));
}

#[test]
fn pushes_are_counted_for_both_kinds_of_parser() {
    for (method, pushes) in [("raga", 3), ("slr", 13)] {
        let flags = ["--input", "id + id * id", "--format", "json", "--method", method];
        let result = raga(&[&["run", "specs/expression.raga"], &flags[..]].concat()).json();
        assert_eq!(result["pushes"], pushes);
        assert_eq!(result["reductions"][0], json!({ "lhs": "F", "rhs": ["id"] }));
    }
}

#[test]
fn no_method_expects_a_token_that_leads_to_no_sentence() {
    for method in METHODS {
        let flags = ["--method", method, "--format", "json"];
        let report = run("S -> a B | c\nB -> b B\n", "a c", &flags).json();
        let error = &report["error"];
        assert_eq!((&error["column"], &error["expected"]), (&json!(1), &json!(["c"])), "{method}");
    }
}

#[test]
fn a_method_that_ignores_precedence_says_so() {
    for method in METHODS {
        let outcome = run("%left +\nE -> a | E + E\n", "a", &["--method", method]);
        let ignores = ["ll1", "earley", "cyk"].contains(&method);
        assert_eq!(outcome.stderr.contains("ignores precedence"), ignores, "{outcome:?}");
    }
}

#[test]
fn a_rejection_names_the_usual_slips_in_a_spec() {
    let no_blanks = run("%scanner\nid -> [a-z]+\n%parser\nS -> id = id\n", "a = b", &[]);
    assert!(no_blanks.stderr.contains("to ignore white space"), "{no_blanks:?}");
    let end_marker = run("S -> E $\nE -> a\n", "a", &[]);
    assert!(end_marker.stderr.contains("not the end of the input"), "{end_marker:?}");
}

#[test]
fn the_json_of_a_long_run_is_not_indented() {
    let outcome = run("S -> S a | ε\n", &"a".repeat(10_001), &["--format", "json"]);
    assert_eq!(outcome.json()["tokens"].as_array().map(Vec::len), Some(10_001));
    assert_eq!(outcome.stdout.lines().count(), 1);
}

#[test]
fn a_scheme_without_its_colons_gets_a_warning() {
    for (rule, is_scheme) in [
        ("S -> a { print(\"a\") }", true),
        ("S -> T { S.val = T.val }\nT -> a", true),
        ("S -> T { print(T.val) }\nT -> a", true),
        ("S -> a { $$ = $1; }", true),
        ("S -> main { print ( S ) } | { S . a } | a", false),
    ] {
        let outcome = run(rule, "a", &[]);
        assert_eq!(outcome.stderr.contains("write `::` before"), is_scheme, "{outcome:?}");
    }
}

#[test]
fn a_regular_expression_may_run_its_letters_together() {
    let accepts = |pattern: &str, input| {
        run(&format!("%scanner\nr -> {pattern}\n"), input, &["--quiet"]).status
    };
    assert_eq!(accepts("(a|b)*abb", "babb"), 0);
    assert_eq!(accepts("(a|b)*abb", "bab"), 1);
    assert_eq!(accepts("b | a ab*", "aabb"), 2);
    assert_eq!(accepts("a digit", "a"), 2);
}

#[test]
fn bytes_that_are_no_text_are_rejected_in_json_too() {
    let scratch = Scratch::with("g.raga", "S -> a S | ε\n");
    scratch.write("input", b"a\na \xff");
    for method in METHODS {
        let outcome =
            scratch.raga(&["run", "g.raga", "input", "--format", "json", "--method", method]);
        let report = outcome.json();
        assert_eq!((outcome.status, &report["accepted"]), (1, &json!(false)));
        assert_eq!((&report["error"]["line"], &report["error"]["column"]), (&json!(2), &json!(3)));
    }
}

#[test]
fn an_occurrence_is_not_called_a_terminal() {
    let spec = "S -> A :: { print(A.n) }\nA -> a A1 :: { A.n = A1.n + 1 } | :: { A.n = 0 }\n";
    let outcome = run(spec, "aa", &[]);
    assert_eq!((&*outcome.stdout, &*outcome.stderr), ("2\n", ""));
}
