//! Each kind of check, and the results that are set aside for review.

use crate::{changed, check, draft, marks_of, recorded};

const SUMS: &str = "E -> E + T | T\nT -> ( E ) | n";
pub const NUMBERS: &str = "%scanner\nnum -> [0-9]+\n%parser\nS -> S + num | num";

#[test]
fn views_do_not_depend_on_the_order_of_rules() {
    let views = raga_views::catalog::VIEWS.iter();
    let checks = views.map(|view| check(view.name, "view", &format!("show = '{}'", view.name)));
    let scratch = recorded("S -> a A | b S | c\nA -> b S | a", &String::from_iter(checks));
    assert_eq!(marks_of(&scratch, "%start S\nA -> a | b S\nS -> c | b S | a A").status, 0);
    let wrong = marks_of(&scratch, "S -> a A | b S | c\nA -> b S | a | b | b S | ε").scores();
    assert!(wrong.iter().all(|&score| score == 0.0), "{wrong:?}");
}

#[test]
fn a_scanners_automata_do_not_depend_on_the_order_of_definitions() {
    let checks = ["aga", "raga", "tables", "min-dfa"]
        .map(|view| check(view, "view", &format!("show = '{view}'")));
    let scratch = recorded("%scanner\nid -> [a-z]+\nnum -> [0-9]+", &checks.concat());
    assert_eq!(marks_of(&scratch, "%scanner\nnum -> [0-9]+\nid -> [a-z]+").scores(), [10.0; 4]);
    let longhand = marks_of(&scratch, "%scanner\nnum -> [0-9] [0-9]*\nid -> [a-z]+");
    assert_eq!(longhand.scores(), [0.0, 0.0, 0.0, 10.0]);
    assert_eq!(marks_of(&scratch, "%scanner\nnum -> [0-8]+\nid -> [a-z]+").scores(), [0.0; 4]);
}

#[test]
fn a_tree_has_names_and_a_shape_has_none() {
    let checks = ["tree", "shape"]
        .map(|show| check(show, "snapshot", &format!("show = '{show}'; inputs = ['n+n+n']")));
    let scratch = recorded(SUMS, &checks.concat());
    assert_eq!(marks_of(&scratch, "E -> T | E + T\nT -> n | ( E )").scores(), [10.0, 10.0]);
    assert_eq!(marks_of(&scratch, "A -> A Op n Z | n\nOp -> +\nZ -> ε").scores(), [0.0, 10.0]);
    marks_of(&scratch, "E -> n + E | n").assert_says("+ [n + [n + n]]");
    marks_of(&scratch, "E -> E + E | n").assert_says("second tree");
}

#[test]
fn precedence_removes_conflicts_but_changes_no_class() {
    let checks =
        check("a", "class", "class = 'slr'") + &check("b", "conflict-free", "method = 'slr'");
    let scratch = recorded(SUMS, &checks);
    assert_eq!(marks_of(&scratch, "%left +\nE -> E + E | n").scores(), [0.0, 10.0]);
    let ambiguous = marks_of(&scratch, "E -> E + E | n");
    ambiguous.assert_says("before `+`: shift  or  reduce E → E + E");
    assert_eq!(ambiguous.scores(), [0.0, 0.0]);
}

#[test]
fn a_broken_form_names_its_cause() {
    let cases = [
        ("cnf", "S -> S S | a b | a", "S → a b"),
        ("gnf", "S -> a S | S S", "S → S S"),
        ("reduced", "S -> a\nB -> b", "the rules of B"),
        ("epsilon-free", "S -> a B\nB -> b | ε", "B → ε"),
        ("unit-free", "S -> a | B\nB -> b", "S → B"),
        ("left-factored", "S -> a b | c | a c", "S → a c"),
        ("cycle-free", "S -> a B\nB -> B | b", "the rules of B"),
        ("no-left-recursion", "S -> a B\nB -> B b | b", "the rules of B"),
    ];
    for (form, grammar, cause) in cases {
        let scratch = recorded("S -> a", &check("f", "form", &format!("form = '{form}'")));
        marks_of(&scratch, grammar).assert_says(&format!("see {cause}"));
    }
}

#[test]
fn partial_credit_gives_nothing_for_accepting_everything() {
    let keys = "partial = true; accept = ['', 'ab', 'aabb', 'aaabbb']; reject = ['a', 'ba']";
    let scratch = recorded("S -> a S b | ε", &check("w", "words", keys));
    assert_eq!(marks_of(&scratch, "S -> a S b | a b").scores(), [7.5]);
    assert_eq!(marks_of(&scratch, "S -> a S b | a b | a").scores(), [3.75]);
    assert_eq!(marks_of(&scratch, "S -> a S | b S | ε").scores(), [0.0]);
}

#[test]
fn spacing_counts_unless_the_lab_says_otherwise() {
    let keys = "show = 'output'; inputs = ['a']";
    let checks = check("a", "snapshot", keys)
        + &check("b", "snapshot", &format!("{keys}; ignore_spacing = true"));
    let scratch = recorded("S -> a :: { print(1, 2) }", &checks);
    assert_eq!(marks_of(&scratch, r#"S -> a :: { write("1 2 \r\n\n") }"#).scores(), [10.0, 10.0]);
    assert_eq!(marks_of(&scratch, "S -> a :: { print(1); print(2) }").scores(), [0.0, 10.0]);
    assert_eq!(marks_of(&scratch, "S -> a :: { print(12) }").scores(), [0.0, 0.0]);
}

#[test]
fn an_undecided_equivalence_is_set_aside_with_what_needs_it() {
    // The first sentences that tell such grammars apart would have 2^40 letters.
    let doubling = |arity: &str| {
        let rules =
            (0..40).map(|at| format!("A{at} -> {}\n", arity.replace('X', &format!("A{}", at + 1))));
        format!("S -> b | A0\n{}A40 -> a", String::from_iter(rules))
    };
    let checks = check("same", "equivalent", "")
        + &check("then", "class", "class = 'll1'; needs = ['same']");
    let scratch = recorded(&doubling("X X"), &checks);
    let marks = marks_of(&scratch, &doubling("X X X"));
    marks.assert_says("no proof was found");
    marks.assert_says("waits for the review");
    assert_eq!((marks.status, marks.scores()), (3, vec![0.0, 0.0]));
    assert_eq!((&marks.json["status"], &marks.json["pending"]), (&"undecided".into(), &20.into()));
}

#[test]
fn a_ruling_settles_only_what_is_undecided() {
    let scratch = recorded(NUMBERS, &check("same", "equivalent", ""));
    scratch.write("answer.raga", changed(NUMBERS, "num", "digits"));
    let rulings = include_str!("samples/version-1.rulings.toml");
    for (rulings, status) in [(rulings.to_owned(), 0), (changed(rulings, "true", "false"), 1)] {
        scratch.write("rulings.toml", rulings);
        let ruled =
            scratch.raga(&["lab", "test", "lab", "answer.raga", "--rulings", "rulings.toml"]);
        assert_eq!(ruled.status, status, "{ruled:?}");
    }
    scratch.write("answer.raga", "S -> c");
    scratch.write("rulings.toml", rulings);
    assert_eq!(
        scratch.raga(&["lab", "test", "lab", "answer.raga", "--rulings", "rulings.toml"]).status,
        1
    );
}

#[test]
fn other_names_for_tokens_are_no_mistake() {
    let scratch = recorded(NUMBERS, &check("same", "equivalent", ""));
    let renamed = changed(NUMBERS, "num", "digits");
    assert_eq!(marks_of(&scratch, &renamed).status, 3);
    assert_eq!(marks_of(&scratch, &changed(&renamed, "S + digits", "digits + digits")).status, 1);
    assert_eq!(marks_of(&scratch, "S -> S + num | num").status, 1);
}

#[test]
fn precedence_that_takes_sentences_away_is_seen() {
    let chain = "%nonassoc <\nE -> E < E | n";
    let scratch = recorded("E -> n < n | n", &check("same", "equivalent", ""));
    assert_eq!(marks_of(&scratch, chain).status, 3);
    let scratch = recorded("E -> E < n | n", &check("same", "equivalent", ""));
    assert_eq!(marks_of(&scratch, chain).status, 1);
}

#[test]
fn a_table_past_a_limit_is_set_aside() {
    let checks = "[limits]\nmax_states = 8\n".to_owned() + &check("a", "class", "class = 'lr1'");
    assert_eq!(marks_of(&recorded("S -> a", &checks), SUMS).status, 3);
}

#[test]
fn a_bad_lab_is_refused_with_its_place() {
    let words = |name, keys: &str| check(name, "words", &format!("accept = ['n']; {keys}"));
    let cases = [
        (check("a", "class", "class = 'larl'"), "`class` cannot be `larl`"),
        (check("a", "form", ""), "lacks `form`"),
        (check("a", "words", ""), "has no inputs"),
        (check("a", "wrods", ""), "unknown variant"),
        (words("a", "hiden = true"), "unknown field `hiden`"),
        (words("a", "form = 'cnf'"), "has no key `form`"),
        (words("a", "reject = ['n + n']"), "the reference accepts \"n + n\""),
        (words("a", "files = ['../x']"), "not a name inside"),
        (words("a", "needs = ['b']"), "no earlier check"),
        (words("a b", "") + &words("A-B", ""), "a name of its own"),
        (words("a", "hidden = true") + &words("b", "needs = ['a']"), "needs the hidden"),
        (words("a", "").replace("10", "-1"), "points are a number"),
    ];
    for (checks, message) in cases {
        let outcome = draft(SUMS, &checks).raga(&["lab", "record", "lab"]);
        let is_told = outcome.stderr.contains(message) && outcome.stderr.contains("lab.toml:");
        assert!(outcome.status == 2 && is_told, "{message}: {outcome:?}");
    }
}
