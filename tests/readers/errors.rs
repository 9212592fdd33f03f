use std::process::Stdio;

use raga_grammar::Severity;

use crate::support::{Scratch, command};
use crate::{messages, read};

#[test]
fn several_errors_are_reported_at_once() {
    let text =
        "%scanner\nid -> letter+\nn -> [0-9\n%parser\n%strat S\nS -> \"a\nT -> b :: { x = }\n";
    let outcome = Scratch::with("g.raga", text).raga(&["show", "grammar", "g.raga"]);
    assert_eq!(outcome.status, 2);
    for part in ["g.raga:2:7", "g.raga:3:6", "did you mean `%start`", "g.raga:6:6", "g.raga:7:"] {
        assert!(outcome.stderr.contains(part), "{part}: {}", outcome.stderr);
    }
}

#[test]
fn useless_and_misspelt_symbols_draw_warnings() {
    let reading = read(
        "g",
        "Expr -> Expr + Trem | Term | Loop | Term\nTerm -> x\nLoop -> ( Loop )\nSpare -> y",
    );
    let expected = [
        "`Trem` has no rule, so it is a terminal",
        "`Expr → Term` is stated twice",
        "`Loop` is unproductive: it derives no word",
        "`Spare` is unreachable from the start symbol `Expr`",
    ];
    assert_eq!(messages(&reading, Severity::Warning), expected);
    assert_eq!(
        messages(&read("g", "S -> a B | b"), Severity::Warning),
        ["`B` has no rule, so it is a terminal"]
    );
    assert_eq!(read("g", "If -> if Ids\nIds -> id Ids | ID").diagnostics, []);
}

#[test]
fn each_limit_names_the_flag_that_raises_it() {
    let nested = format!("%scanner\nt -> {}a{}", "(".repeat(250), ")".repeat(250));
    let cases = [
        ("S -> a S | b", "--max-file-size", "5", "50"),
        (&nested[..], "--max-nesting", "200", "300"),
        ("%scanner\nt -> a{1500}", "--max-repeat", "1000", "2000"),
        ("%scanner\nt -> (a|b)* a (a|b){8}", "--max-states", "100", "1000"),
    ];
    for (text, flag, low, high) in cases {
        let scratch = Scratch::with("g", text);
        let refusal = scratch.raga(&["show", "raga", "g", flag, low]);
        assert!(refusal.status == 2 && refusal.stderr.contains(flag), "{refusal:?}");
        scratch.raga(&["show", "raga", "g", flag, high]).success();
    }
}

#[test]
fn no_flag_lets_nesting_overflow_the_stack() {
    let text = format!("%scanner\nt -> {}a{}", "(".repeat(50_000), ")*".repeat(50_000));
    let outcome = Scratch::with("g", text).raga(&["convert", "g", "--max-nesting", "1000000"]);
    assert!(outcome.status == 2 && outcome.stderr.contains("2000 deep"), "{outcome:?}");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let scratch = Scratch::with("g", format!("S -> {}", "word ".repeat(30_000)));
    let mut command = command(scratch.path());
    let mut child = command
        .args(["convert", "g"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn a_hint_without_an_excerpt_follows_its_message() {
    let outcome = Scratch::with("g", "S -> a").raga(&["convert", "g", "--start", "T"]);
    let expected =
        "error: the start symbol `T` has no rule\n = help: name the left side of a parser rule\n";
    assert_eq!(outcome.stderr, expected);
}
