//! Steps as students write them, with verdicts worked out from the definitions.

use crate::{ask, verdict};

/// Each case is its steps, joined by ` >> `, and the verdict on the last.
#[track_caller]
fn check(domain: &str, problem: &str, cases: &[(&str, &str)]) {
    let failures = cases.iter().filter_map(|&(steps, expected)| {
        let reply = ask(domain, problem, &Vec::from_iter(steps.split(" >> ")));
        let found = verdict(&reply) + if reply.finished { ", finished" } else { "" };
        (found != expected).then(|| format!("{steps}: {found}, not {expected}\n{:?}", reply.steps))
    });
    let failures = Vec::from_iter(failures);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn fractions() {
    check(
        "fractions",
        "2/5 + 2/3",
        &[
            ("2/5+10/15", "expected Rename"),
            ("= 2/3 + 6/15", "expected Rename"),
            ("2/3 + 2/5", "similar"),
            ("12/30 + 20/30", "detour Rename"),
            ("(6+10)/15", "correct"),
            ("(6+10)/15 >> 16/15 >> 1 + 1/15", "expected Simpl, finished"),
            ("1 1/15", "correct Simpl, finished"),
            ("16/30", "buggy B1"),
            ("2/15 + 2/15", "buggy numerator-not-renamed"),
            ("7/9", "wrong"),
            ("2/5 + 2/3 = 6/15 + 2/3", "expected Rename"),
            ("2/5 + 2/3 = 4/8 = 16/15", "buggy B1"),
            ("7/9 >> 6/15 + 2/3", "expected Rename"),
            ("1/0", "syntax-error"),
            ("2/5 +", "syntax-error"),
            ("99999999999999999999/3", "syntax-error"),
        ],
    );
}

#[test]
fn first_and_follow() {
    check(
        "first-follow",
        "S -> A B c; A -> a A | ε; B -> b | ε",
        &[
            ("FIRST(S) = {a, b, c}", "expected first"),
            ("first A = eps a", "expected first"),
            ("Follow(S): $", "expected follow"),
            ("FIRST(A) = {a, ε}; FOLLOW(B) = {c}", "correct follow"),
            ("a in FIRST(S)", "correct"),
            ("FIRST(S) += a >> FIRST(S) += {b, c}", "expected first"),
            ("nullable = {A, B} >> FIRST(A) = {a}", "expected first"),
            ("FIRST(A) = {a}", "buggy missing-epsilon"),
            ("FIRST(S) = {a}", "buggy stop-at-nullable"),
            ("FIRST(S) = {a, b, c, ε}", "buggy epsilon-in-first"),
            ("FIRST(S) = {A}", "buggy nonterminal-in-set"),
            ("FOLLOW(A) = {b, ε}", "buggy epsilon-in-follow"),
            ("FOLLOW(A) = {b}", "buggy stop-at-nullable"),
            ("FOLLOW(S) = {}", "buggy missing-end-marker"),
            ("FOLLOW(B) = {c, $}", "buggy follow-always-inherited"),
            ("FOLLOW(B) = {a}", "wrong"),
            ("FIRST(B) = b ε >> FOLLOW(A) = FIRST(B) - {ε} ∪ {c}", "expected follow"),
            ("FIRST(B) = b ε >> FOLLOW(A) = FIRST(B) \\ ε U {c} = {b, c}", "expected follow"),
            ("FIRST(B) = b ε >> FOLLOW(A) = FIRST(B)", "buggy epsilon-in-follow"),
            ("FOLLOW(B) = FOLLOW(S) = {c}", "wrong"),
            ("FOLLOW(A) = FIRST(B)", "syntax-error"),
            ("FIRST(X) = {a}", "syntax-error"),
            ("FIRST(A) = {z}", "syntax-error"),
            ("", "syntax-error"),
        ],
    );
    check(
        "first-follow",
        "%parser; L -> \",\" L | \"{\" | \"}\" | \";\"",
        &[
            ("FIRST(L) = {,, {, }, ;}", "expected first"),
            ("FIRST(L) = {\";\" ',' \"{\" \"}\"}", "expected first"),
        ],
    );
}

#[test]
fn item_sets() {
    let start = "A = {S' -> .S, S -> .L = x | .x, L -> .*L, L -> .}";
    let after = |step: &str| format!("{start} >> {step}");
    check(
        "item-sets",
        "%parser; S -> L = x | x; L -> * L | ε",
        &[
            (start, "expected closure"),
            ("I0 = {S' -> . S, S -> . L = x, S -> . x}", "buggy unfinished-closure"),
            (&after("goto(A, L) = {S -> L . = x}"), "expected goto"),
            (
                &after("B = goto(A, *) = {L -> * • L; L -> • * L; L -> • ε} >> goto(B, *) = B"),
                "expected goto",
            ),
            (&after("goto(A, *) = {L -> * . L}"), "buggy unfinished-closure"),
            (&after("goto(A, x) = {S -> . x}"), "buggy not-moved"),
            (
                &after("B = {L->*.L, L->.*L, L->.} >> goto(B,*) = C = {L->*.L, L->.*L, L->.}"),
                "buggy duplicate-state",
            ),
            (&after("goto(A, x) = A"), "wrong"),
            (&after("goto(A, =) = {S -> L = . x}"), "wrong"),
            (&after("goto(A, =) = {}"), "similar"),
            (&after("goto(Z, x) = {S -> x .}"), "syntax-error"),
        ],
    );
}

#[test]
fn a_name_that_the_tutor_made_up_is_free_until_the_student_uses_it() {
    let start = "{S' -> .S, S -> .a S, S -> .x}";
    let after = |step: &str| format!("{start} >> {step}");
    check(
        "item-sets",
        "S -> a S | x",
        &[
            (&after("I0 = {S -> x .}"), "expected goto"),
            (&after("goto(I0, x) = I0 = {S -> x .}"), "wrong"),
            (&after("{S -> x .} >> goto(I0, S) = I3 = {S' -> S .}"), "expected goto"),
            (&after("{S -> x .} >> goto(I0, S) = I2 = {S' -> S .}"), "expected goto"),
            (
                &after("{S -> x.} >> B = {S -> a.S | .aS | .x} >> goto(B, x) = C = {S -> x.}"),
                "expected goto",
            ),
        ],
    );
}

#[test]
fn shift_reduce() {
    check(
        "shift-reduce",
        "E -> E + T | T; T -> T * id | id @ id + id * id",
        &[
            ("shift id", "expected shift"),
            ("s5 >> reduce id to T", "expected reduce"),
            ("$E+     id*id$", "correct shift"),
            ("s >> T -> id", "expected reduce"),
            ("$ E + | id * id $", "correct shift"),
            ("shift; shift", "buggy missed-handle"),
            ("E + T | * id >> reduce E -> E + T", "buggy reduce-too-early"),
            ("E + T * id | >> r T->id", "buggy wrong-handle"),
            ("E | + id * id >> accept", "buggy accept-too-early"),
            ("E | >> accept", "expected accept, finished"),
            ("shift +", "wrong"),
            ("error", "wrong"),
            ("reduce E -> id", "syntax-error"),
        ],
    );
    check(
        "shift-reduce",
        "E -> E + E | x @ x + x + x",
        &[
            ("E + E | + x >> shift", "expected shift"),
            ("E + E | + x >> reduce E -> E + E", "expected reduce"),
        ],
    );
    check(
        "shift-reduce",
        "%parser; %left +; E -> E + E | x @ x + x + x",
        &[("E + E | + x >> shift", "buggy against-precedence")],
    );
    check(
        "shift-reduce",
        "S -> a S a | a @ a a a",
        &[("s >> reduce S -> a", "buggy reduce-too-early")],
    );
    check("shift-reduce", "S -> a b @ a a", &[("shift >> error", "expected error, finished")]);
}

#[test]
fn cyk() {
    check(
        "cyk",
        "S -> A B; A -> A A | a; B -> B C | b; C -> c @ a b c",
        &[
            ("[2,2] = {B}", "expected terminal"),
            ("X_{2,2} = {B}, X11 = {A} >> X12 = {S}", "expected combine"),
            ("c = C", "expected terminal"),
            ("V(1,1) = A; [2] = B >> 1..2 = S", "expected combine"),
            ("[1,3] = {S}", "detour skip-ahead"),
            ("[1,3] = {}", "buggy neighbours-only"),
            ("[1,2] = {A, B}", "buggy cells-copied"),
            ("[1,1] = ∅", "wrong"),
            ("[3,1] = {S}", "syntax-error"),
        ],
    );
}

#[test]
fn chomsky_normal_form() {
    check(
        "cnf",
        "S -> a S b | a b",
        &[
            ("S -> A S B | A B; A -> a; B -> b", "expected replace-terminals"),
            ("S -> aR | ab; R -> Sb", "expected split"),
            ("S -> P b | a b; P -> a S", "expected split"),
            ("Z -> S", "expected new-start"),
            ("S -> L R | L M\nR -> S M\nL -> a\nM -> b", "correct split, finished"),
            ("S -> a S b", "wrong"),
            ("S -> Ta S b | a b", "syntax-error"),
        ],
    );
    check(
        "cnf",
        "S -> A b A; A -> a | ε",
        &[
            ("S -> A b A | A b | b A | b; A -> a", "expected remove-epsilon"),
            ("A -> a", "buggy epsilon-just-dropped"),
            ("S -> A b A | b; A -> a", "buggy variants-missing"),
        ],
    );
    check("cnf", "S -> a S | ε", &[("S -> a S | a", "buggy lost-empty-word")]);
}

#[test]
fn a_step_that_is_neither_proved_nor_refuted_is_undecided() {
    // The step adds words, but the shortest has 256 letters, and no search goes that far.
    let doubling = "A -> B B B B; B -> C C C C; C -> D D D D; D -> a a a b";
    let step = format!("S -> a S a | b S b | c | A; {doubling}");
    check("cnf", "S -> a S a | b S b | c", &[(&step, "undecided")]);
}

#[test]
fn left_recursion() {
    check(
        "left-recursion",
        "E -> E + T | T; T -> id | id ( E )",
        &[
            ("E -> T Rest; Rest -> + T Rest | ε", "expected remove-direct"),
            ("E -> T | TE'; E' -> +T | +TE'", "expected remove-direct"),
            (
                "T -> id Q; Q -> ( E ) | eps >> E -> T R; R -> + T R |",
                "expected remove-direct, finished",
            ),
            ("E -> T + E | T", "correct"),
            ("E -> T E'; E' -> + T E'", "buggy tail-without-epsilon"),
            ("E -> T E'; E' -> + T | ε", "buggy tail-not-repeated"),
            ("E -> + T E | T", "buggy recursion-flipped"),
            ("T -> id Q; Q -> ( E )", "buggy factor-loses-epsilon"),
        ],
    );
    let reply = ask("left-recursion", "A -> A a | b", &["A -> b B; B -> a | ε"]);
    assert!(reply.steps[0].message.ends_with("Your grammar no longer derives \"b a a\"."));
}

#[test]
fn every_open_cell_of_a_grid_makes_a_step() {
    let reply = ask("cyk", "S -> A A; A -> a @ a a", &[]);
    let cells = reply.grid.unwrap().rows.into_iter().flat_map(|row| row.cells);
    let steps = Vec::from_iter(
        cells.zip(["A", "A", "S"]).map(|(cell, entry)| cell.prefix.unwrap() + entry),
    );
    assert!(
        ask("cyk", "S -> A A; A -> a @ a a", &Vec::from_iter(steps.iter().map(String::as_str)))
            .finished
    );
}
