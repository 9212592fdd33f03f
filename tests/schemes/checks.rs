//! Mistakes that are found before any input is read.

use crate::{assert_fails, run};

#[test]
fn a_mistake_stops_the_run_before_it_starts() {
    for (rules, message) in [
        ("S -> A :: { print(A.val) }\nA -> a", "`A.val` is read, but it is never set"),
        ("S -> A :: { print(A.valu) }\nA -> a :: { A.value = 1 }", "did you mean `value`?"),
        ("S -> a :: { print(a.val) }", "`number(a.text)`"),
        ("S -> S a :: { S.n = S.n + 1 } | a :: { S.n = 1 }", "the one on the right is `S1`"),
        ("S -> A\nA -> a :: { print(A.n) } | b :: { A.n = 1 }", "never set for this alternative"),
        ("S -> A A :: { print(A.text) }\nA -> a", "stands more than once"),
        ("S -> a :: { print(A.n) } | A\nA -> b", "`A` is not a symbol of this alternative"),
        ("S -> A :: { print(A) }\nA -> a", "is a nonterminal, not a value"),
        ("S -> a :: { S.type = integer }", "write \"integer\" for a string"),
        ("S -> a :: { print($2) }", "there is no `$2`"),
        ("S -> a :: { prnt(1) }", "did you mean `print`?"),
        ("S -> a :: { print(parseInt(a.text)) }", "`number(s)` reads"),
        ("S -> a :: { print(gen(1)) }", "function gen(line)"),
        ("S -> a :: { print(len()) }", "`len` takes 1 argument"),
        ("S -> a :: { break }", "not in a loop"),
        ("S -> a :: { skip }", "only the scheme of a scanner rule"),
        ("S -> a :: { return 1 }", "only a function or a scanner rule"),
        ("S -> a :: { fn f() = 1; fn f() = 2 }", "defined twice"),
        ("S -> a :: { fn f(x, x) = 1 }", "two parameters"),
        ("S -> a :: { fn f() = S.n }", "the symbol `S` is not known here"),
    ] {
        let outcome = run(&format!("%code {{ print('started') }}\n%parser\n{rules}"), "a");
        assert_fails(&outcome, 2, message);
        assert_eq!(outcome.stdout, "", "{rules}");
    }
}

#[test]
fn an_alternative_that_leaves_an_attribute_out_gets_a_warning() {
    let spec =
        "%parser\nS -> A :: { print(A.n) }\nA -> a :: { A.n = 1 } | B\nB -> b :: { B.n = 2 }";
    let fine = run(spec, "a");
    assert_fails(&fine, 0, "`A → B` does not set `A.n`");
    assert_fails(&fine, 0, "A.n = B.n");
    assert_eq!(fine.stdout, "1\n");
    assert_fails(&run(spec, "b"), 2, "`A.n` is read, but it has not been set");

    let spec = "%parser\nS -> A :: { A.n = 1 } | b A\nA -> a :: { print(A.n) }";
    assert_fails(&run(spec, "a"), 0, "`S → b A` does not set `A.n`");
    assert_fails(&run(spec, "b a"), 2, "has not been set");
}

#[test]
fn a_read_under_a_condition_gets_no_warning() {
    let spec = "%parser
S -> A :: { if A.has { print(A.n) } }
A -> a :: { A.has = true; A.n = 1 } | b :: { A.has = false }";
    assert_eq!(run(spec, "b").stderr, "");
}
