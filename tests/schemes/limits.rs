//! Endless schemes stop, and deep or long work does not.

use crate::{assert_fails, run, run_with, script};

#[test]
fn an_endless_scheme_meets_the_step_limit() {
    for statements in [
        "while true { }",
        "fn f(n) = f(n + 1); f(0)",
        "s = 'a'; while true { s = s || s }",
        "x = [1]; while true { x = x + x }",
        "x = [1]; for item in x { append(x, item) }",
        "x = []; for i in range(99) { x = [x, x] }; print(x)",
        "x = []; y = []; append(x, x); append(y, y); print(x == y)",
        "n = 3; while true { n = n * n }",
        "print(9 ^ 9 ^ 9)",
        "print(range(10 ^ 18))",
        "print(repeat('ab', 2 ^ 63 - 1))",
    ] {
        let spec = format!("%parser\nS -> a :: {{ {statements} }}");
        assert_fails(&run_with(&spec, "a", &["--max-steps", "100000"]), 2, "--max-steps");
    }
}

#[test]
fn the_limit_is_for_one_run_of_one_scheme() {
    let spec = "%parser\nS -> S a :: { for i in range(30) { } } | ε";
    assert_eq!(run_with(spec, &"a".repeat(100), &["--max-steps", "100"]).status, 0);
}

#[test]
fn deep_values_and_deep_calls_need_no_stack() {
    let output = script(
        "fn depth(x) = x ? 1 + depth(x[0].inner) : 0
        x = []; y = []
        for i in range(100000) { x = [{inner: x}]; y = [{inner: y}] }
        print(depth(x), x == y, len(str(x)))",
    );
    assert_eq!(output.success(), "100000 true 1300002\n");
}

#[test]
fn long_chains_in_a_scheme_need_no_stack() {
    let branches = "if x == 0 { } else ".repeat(20_000);
    let output = script(&format!("x = 1{}\n{branches}print(x)", " + 1".repeat(50_000)));
    assert_eq!(output.success(), "50001\n");
}

/// Copying at each level would take more steps than one scheme is allowed here.
#[test]
fn strings_and_lists_grow_along_a_deep_tree_without_copying() {
    for rules in [
        "L -> L1 a :: { L.code = L1.code || a.text; L.items = L1.items + [1] }",
        "L -> a L1 :: { L.code = a.text || L1.code; L.items = [1] + L1.items }",
        "L -> a :: { } L1 :: { L.code = a.text || L1.code; L.items = [1] + L1.items }",
    ] {
        let spec = format!(
            "%parser\nS -> L :: {{ print(len(L.code), len(L.items)) }}\n{rules}
            | ε :: {{ L.code = ''; L.items = [] }}"
        );
        let outcome = run_with(&spec, &"a".repeat(100_000), &["--max-steps", "10000"]);
        assert_eq!(outcome.success(), "100000 100000\n");
    }
}

#[test]
fn an_attribute_can_be_awaited_through_a_deep_tree() {
    let spec = "%parser
S -> L :: { L.depth = 0 }
L -> L1 a :: { L1.depth = L.depth + 1 } | ε :: { print(L.depth) }";
    assert_eq!(run(spec, &"a".repeat(200_000)).success(), "200000\n");
}

#[test]
fn what_all_schemes_keep_has_a_limit_but_what_they_drop_or_share_is_free() {
    let run = |rules: &str| {
        let spec = format!("%code {{ all = []; one = range(1000) }}\n%parser\n{rules}");
        run_with(&spec, &"a".repeat(300), &["--max-items", "50000"])
    };
    for rules in [
        "L -> L1 a :: { L.v = [L1.v, range(1000)] } | ε :: { L.v = [] }",
        "L -> L1 :: { } a :: { L.v = [L1.v, repeat('x', 20000)] } | ε :: { L.v = [] }",
        "L -> L a :: { all[len(all) - 1] = copy(one); append(all, 0) } | ε :: { append(all, 0) }",
    ] {
        assert_fails(&run(rules), 2, "what the schemes keep");
    }
    run("L -> L a :: { append(all, one); append(all, len(range(1000))) } | ε").success();
}
