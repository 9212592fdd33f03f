//! When schemes run, and how attributes get from one to another.

use raga_grammar::Random;

use crate::{NUMBERS, assert_fails, run, run_with};

const BOTTOM_UP: &str = "
S -> E :: { print(E.val) }
E -> E1 - T :: { E.val = E1.val - T.val } | T :: { E.val = T.val }
T -> T1 * F :: { T.val = T1.val * F.val } | F :: { T.val = F.val }
F -> ( E ) :: { F.val = E.val } | num :: { F.val = num.lexval }";

const TOP_DOWN: &str = "
S -> E :: { print(E.val) }
E -> T :: { E'.inh = T.val } E' :: { E.val = E'.syn }
E' -> - T :: { E'1.inh = E'.inh - T.val } E'1 :: { E'.syn = E'1.syn } | ε :: { E'.syn = E'.inh }
T -> F T' :: { T.val = T'.syn; T'.inh = F.val }
T' -> * F T' :: { T'1.inh = T'.inh * F.val; T'.syn = T'1.syn } | ε :: { T'.syn = T'.inh }
F -> ( E ) :: { F.val = E.val } | num :: { F.val = number(num.text) }";

const YACC: &str = "%left -\n%left *
S -> E :: { print($1) }
E -> E - E :: { $$ = $1 - $3 } | E * E :: { $$ = $1 * $3 } | ( E ) :: { $$ = $2 } | num :: { $$ = $1 }";

fn expression(random: &mut Random, depth: usize) -> (String, i128) {
    if depth == 0 {
        let number = random.below(10);
        return (number.to_string(), number as i128);
    }
    let [(a, x), (b, y), (c, z)] = [0, depth - 1, depth - 1].map(|depth| expression(random, depth));
    match random.below(3) {
        0 => (format!("({a} - {b} - {c})"), x - y - z),
        1 => (format!("({b} - {a} * {c})"), y - x * z),
        _ => (format!("({c} * {a} - {b})"), z * x - y),
    }
}

#[test]
fn every_style_and_method_computes_the_same_value() {
    let mut random = Random::new(1);
    for _ in 0..4 {
        let (input, value) = expression(&mut random, 3);
        for (rules, flags) in [
            (BOTTOM_UP, &[][..]),
            (BOTTOM_UP, &["--method", "earley"]),
            (BOTTOM_UP, &["--method", "cyk"]),
            (TOP_DOWN, &[]),
            (TOP_DOWN, &["--method", "ll1"]),
            (YACC, &["--method", "lalr"]),
        ] {
            let output = run_with(&format!("{NUMBERS}{rules}"), &input, flags).success();
            assert_eq!(output, format!("{value}\n"), "{input} {flags:?} {rules}");
        }
    }
}

#[test]
fn a_scheme_runs_where_it_stands() {
    let rules = "E -> :: { write('+ ') } E + T | T\nT -> num :: { write(num, ' ') }";
    assert_eq!(run(&format!("{NUMBERS}{rules}"), "1+2+3").success(), "+ + 1 2 3 ");
}

/// The scale of the fraction's bits depends on its own length, which takes two passes.
#[test]
fn knuths_binary_numbers_need_no_particular_order() {
    let spec = "%parser
S -> L1 . L2 :: { print(L1.val + L2.val); L1.scale = 0; L2.scale = -L2.length }
L -> L1 B :: { L.val = L1.val + B.val; L.length = L1.length + 1; L1.scale = L.scale + 1; B.scale = L.scale }
   | B :: { L.val = B.val; L.length = 1; B.scale = L.scale }
B -> 0 :: { B.val = 0 } | 1 :: { B.val = 2 ^ B.scale }";
    assert_eq!(run(spec, "1101.01").success(), "13.25\n");
}

#[test]
fn an_early_reader_sees_every_equation_of_an_attribute() {
    let spec = "%parser
S -> :: { print(A.items) } A
A -> a :: { A.items = []; append(A.items, 1); A.items += [2]; print('later') }";
    assert_eq!(run(spec, "a").success(), "[1, 2]\nlater\n");
}

#[test]
fn a_cycle_is_a_fault() {
    let spec = "%parser\nS -> A :: { A.down = A.up + 1 }\nA -> a :: { A.up = A.down }";
    assert_fails(&run(spec, "a"), 2, "in a cycle");
}

#[test]
fn the_attribute_may_come_first_as_in_jabris_paper() {
    let spec = "%parser\nS -> F :: { print(Type.F) }\nF -> a :: { Type.F = 'int' }";
    assert_eq!(run(spec, "a").success(), "int\n");
}

#[test]
fn symbols_know_their_text_and_position() {
    let rules = "S -> é A B :: { print(A.line, A.column, quote(A.text), B.line, B.column, B.text) }
A -> ε\nB -> A id num :: { print(id.line, id.column, num.column) }";
    assert_eq!(
        run(&format!("{NUMBERS}{rules}"), "é\n ab  1").success(),
        "2 2 6\n1 2 \"\" 2 2 ab  1\n"
    );
}

#[test]
fn a_scanner_scheme_sets_attributes_and_chooses_the_kind() {
    let spec = "%code { words = 0 }
%scanner
word -> [a-z]+ :: { words += 1; if text == 'um' { skip }; word.size = len(text)
                    if text == 'stop' { return(STOP) } }
string -> \"<\" [a-z]* \">\" :: { text = slice(text, 1, -1) }
blank -> \" \" :: { skip }
%parser
S -> word string STOP :: { print(word.size, string.text, STOP.size, words) }";
    assert_eq!(run(spec, "um abc um <q> stop").success(), "3 q 4 4\n");
}

#[test]
fn error_rejects_the_input_at_a_symbol() {
    let spec = format!("{NUMBERS}S -> num id :: {{ print('before'); error(id, 'bad', id.text) }}");
    let outcome = run(&spec, "1\n  x");
    assert_fails(&outcome, 1, "bad x");
    assert_fails(&outcome, 1, "input:2:3");
    assert_eq!(outcome.stdout, "before\n");
    let error = &run_with(&spec, "1\n  x", &["--format", "json"]).json()["error"];
    assert_eq!((error["line"].as_u64(), error["column"].as_u64()), (Some(2), Some(3)));
}
