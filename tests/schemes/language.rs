//! The values, statements and built-in functions of schemes.

use crate::{assert_fails, run, script};

/// Each line is an expression, `=>` and what it prints.
fn check(table: &str) {
    let cases: Vec<_> = table.lines().filter_map(|line| line.trim().split_once(" => ")).collect();
    let statements: String = cases.iter().map(|(code, _)| format!("print({code})\n")).collect();
    let output = script(&statements).success();
    assert_eq!(output.lines().count(), cases.len());
    for ((code, expected), found) in cases.iter().zip(output.lines()) {
        assert_eq!(found, *expected, "{code}");
    }
}

#[test]
fn numbers_are_exact_where_they_can_be() {
    check(
        "1 + 2 * 3 - -4 => 11
        7 / 2, 6 / 2, 1.5 + 1.5, 0.1 + 0.2 => 3.5 3 3 0.30000000000000004
        -7 div 2, -7 mod 2, 7 div -2, 7 % -2, -7.5 mod 2 => -4 1 -4 -1 0.5
        2 ^ 100, 2 ^ -1, 2 ^ 3 ^ 2, -2 ^ 2 => 1267650600228229401496703205376 0.5 512 -4
        0 ^ 0, 0 ^ 4, (-1) ^ 99999999999, (-1) ^ 10 ^ 30 => 1 0 -1 1
        9223372036854775807 + 1, -9223372036854775808 div -1 => 9223372036854775808 9223372036854775808
        10 ^ 400 / (4 * 10 ^ 399), 1e300, 1e-9 => 2.5 1e300 1e-9
        2 ^ 53 + 1 > 2.0 ^ 53, 1 == 1.0, -0.5 < 0, 2 ^ 70 - 2 ^ 70 == 0 => true true true true
        number('2.5e1'), number('ff', 16), int(-2.7), int('12'), int(true) => 25 255 -2 12 1
        floor(-2.5), ceil(2.1), round(2.5), abs(-3), sqrt(16), real(1) => -3 3 3 3 4 1
        min(3, 1, 2), max([3, 9]), range(3), range(2, 4), range(-1) => 1 9 [0, 1, 2] [2, 3] []",
    );
}

#[test]
fn strings_count_characters() {
    check(
        r#""t" || 1 || true, "a" + 1, true || "!" => t1true a1 true!
        len("añb"), "añb"[1], "añb"[-1], slice("añbc", 1, -1), slice("ab", 5) + "." => 3 ñ b ñb .
        find("añb", "b"), find("a", "z"), "ñ" in "añb", "a" < "b" => 2 -1 true true
        upper("é"), lower("A"), trim(" a "), reversed("añ"), repeat("ab", 2) => É a a ña abab
        split("a,,b", ","), split("ab", ""), join([1, "a"], "-") => ["a", "", "b"] ["a", "b"] 1-a
        replace("aXa", "a", "bb"), ord("a"), chr(955), quote("a\n") => bbXbb 97 λ "a\n"
        (repeat("a", 99) || "b") == (repeat("a", 98) || "ab") => true"#,
    );
}

#[test]
fn lists_and_maps_compare_by_content() {
    check(
        r#"[1, "a", [nil]], {b: 1, "a b": {}} => [1, "a", [nil]] {"b": 1, "a b": {}}
        [1] + [2], [1] || [2, 3], [[1]] == [[1]], {a: 1, b: 2} == {b: 2, a: 1} => [1, 2] [1, 2, 3] true true
        {a: 1}.a, {a: 1}["b"], {1: "x"}[1.0], get({}, 1, 5), 2 in [2], 2 not in {} => 1 nil x 5 true true
        keys({b: 1, a: 2}), values({b: 1}), sorted([3, 1.5, 2]), reversed([1, 2]) => ["b", "a"] [1] [1.5, 2, 3] [2, 1]
        pop([1, 2]), remove([7, 8], 0), remove({a: 3}, "a"), [1].append(2), type({}) => 2 7 3 [1, 2] map"#,
    );
}

#[test]
fn logic_stops_as_soon_as_it_knows() {
    check(
        r#"true || error("no"), false && error("no"), nil or 5, 0 and 1, not [] => true false 5 0 true
        false || true, 1 < 2 ? "a" : "b", if "" then 1 else 2 => true a 2
        newtemp(), newtemp(), newlabel() => t1 t2 L1"#,
    );
}

#[test]
fn statements_loop_branch_and_call() {
    let output = script(
        "function fact(n) = n < 2 ? 1 : n * fact(n - 1)
        function first_even(items) { for x in items { if x mod 2 == 0 { return x } } }
        for (i = 0; i < 9; i++) { if i == 1 { continue } elif i == 3 { break } else { write(i, ',') } }
        for key, item in {a: 1} { write(key, item) }
        for letter in 'xy' { for key in {b: 2} { write(letter, key) } }
        table = {counts: [1]}; table.counts[0] += 2; table.name = 'n'
        print('', fact(20), first_even([1, 4]), first_even([]), table)
        return
        print('never')",
    );
    let expected = "0,2,a1xbyb 2432902008176640000 4 nil {\"counts\": [3], \"name\": \"n\"}\n";
    assert_eq!(output.success(), expected);
}

#[test]
fn a_list_is_shared_but_plus_never_changes_it() {
    let output =
        script("x = [1]; y = x; append(y, 2); y += [3]; z = [0] + x; append(z, z); print(x, y, z)");
    assert_eq!(output.success(), "[1, 2] [1, 2, 3] [0, 1, 2, […]]\n");
}

#[test]
fn a_variable_is_global_unless_each_user_sets_it_and_then_reads_it() {
    let spec = "%parser
S -> :: { count = 0; last = '' } P :: { print(count, last) }
P -> ( :: { mine = newlabel(); count += 1 } P ) :: { write(mine, ' '); last = mine } | ε";
    assert_eq!(run(spec, "((()))").success(), "L3 L2 L1 3 L1\n");
    let spec = "%code { n = 0\n function f() { var n = 5; return n } }
%parser
S -> S a :: { n = 7; print(n, f()) } | b :: { print(n) }";
    assert_eq!(run(spec, "b a").success(), "0\n7 5\n");
}

#[test]
fn a_fault_says_what_went_wrong() {
    for (statement, message) in [
        ("print(1 / 0)", "division by zero"),
        ("print(a.text * 2)", "number(x.text)"),
        ("print([1][1])", "index 1 is out of range"),
        ("print({}.x + 1)", "cannot add nil and the number 1"),
        ("print(number('x'))", "is not a number"),
        ("print(1 < 'a')", "cannot compare"),
        ("print(1e308 * 10)", "too large"),
        ("print({[]: 1})", "cannot be a key"),
        ("for x in 5 { print(x) }", "cannot go through"),
        ("print(len(5))", "`len` cannot take the number 5"),
        ("if false { x = 1 }; print(x)", "`x` is read, but it has not been set"),
    ] {
        let outcome = script(statement);
        assert_fails(&outcome, 2, message);
        assert_fails(&outcome, 2, "spec.raga:3:");
    }
}
