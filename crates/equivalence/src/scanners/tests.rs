use raga_grammar::{Random, Spec};

use crate::{Side, Verdict, compare_specs};

fn scanner(rules: &str) -> Spec {
    raga_spec::read_text(&format!("%scanner\n{rules}\n")).unwrap()
}

fn verdict(solution: &str, attempt: &str) -> Verdict {
    compare_specs(&scanner(solution), &scanner(attempt)).unwrap()
}

fn difference(solution: &str, attempt: &str) -> (String, Side) {
    let found = verdict(solution, attempt).counterexample().expect("they differ").clone();
    (found.word.concat(), found.only_in)
}

const MAX_LENGTH: usize = 5;
type Words = std::collections::BTreeSet<String>;

fn product(left: &Words, right: &Words) -> Words {
    let words =
        left.iter().flat_map(|front| right.iter().map(move |back| format!("{front}{back}")));
    words.filter(|word| word.len() <= MAX_LENGTH).collect()
}

/// A regular expression, and its short words.
fn random_regex(random: &mut Random, depth: usize) -> (String, Words) {
    if depth == 0 {
        let class = *random.pick(&["a", "b", "ab"]);
        return (format!("[{class}]"), class.chars().map(String::from).collect());
    }
    let [(one, ones), (other, others)] = [(); 2].map(|()| random_regex(random, depth - 1));
    let star = |words: Words, _| &words | &product(&words, &ones);
    match random.below(3) {
        0 => (format!("({one} {other})"), product(&ones, &others)),
        1 => (format!("({one} | {other})"), &ones | &others),
        _ => (format!("({one})*"), (0..MAX_LENGTH).fold(Words::from([String::new()]), star)),
    }
}

#[test]
fn verdicts_agree_with_the_words_of_random_expressions() {
    let mut proved = 0;
    for seed in 0..400 {
        let random = &mut Random::new(seed);
        let [(one, ones), (other, others)] = [2, 3].map(|depth| random_regex(random, depth));
        let expected = ones.symmetric_difference(&others).min_by_key(|word| word.len());
        let verdict = verdict(&format!("t -> {one}"), &format!("t -> {other}"));
        let found = verdict.counterexample().map(|found| found.word.concat());
        assert_eq!(
            found.as_ref().filter(|word| word.len() <= MAX_LENGTH),
            expected,
            "{one} and {other}"
        );
        assert_eq!(verdict.is_equivalent(), found.is_none());
        proved += usize::from(verdict.is_equivalent());
    }
    assert!(proved >= 5, "only {proved} were equivalent");
}

#[test]
fn the_order_of_rules_decides_kinds() {
    let (keyword, name) = ("key -> \"if\"", "id -> [a-z]+");
    assert_eq!(difference(&format!("{keyword}\n{name}"), &format!("{name}\n{keyword}")).0, "if");
}

#[test]
fn names_of_definitions_may_differ_and_returned_kinds_may_not() {
    let solution = "id -> [a-z]+\nnum -> [0-9]+";
    assert!(verdict(solution, "number -> [0-9] [0-9]*\nword -> [a-z]+").is_equivalent());
    assert_eq!(difference(solution, "any -> [a-z]+ | [0-9]+").0, "0");
    assert_eq!(difference(solution, "num -> [a-z]+\nid -> [0-9]+").0, "a");
    assert_eq!(difference("t -> [a] :: { return(A) }", "t -> [a] :: { return(B) }").0, "a");
}

#[test]
fn skipped_text_counts_only_by_its_effect() {
    let with = |blank: &str| format!("id -> [a-z]+\nblank -> {blank} :: {{ skip }}");
    assert!(verdict(&with("[ \\t]+"), &with("[ \\t]")).is_equivalent());
    assert_eq!(difference(&with("[ \\t]+"), &with("[ ]+")), ("\t".to_owned(), Side::Solution));
    assert_eq!(verdict(&with("(\"--\")+"), &with("\"--\"")).name(), "undecided");
}

#[test]
fn a_scheme_that_chooses_the_kind_is_not_proved() {
    let with = |word| format!("id -> [a-z]+ :: {{ if (id.text == \"{word}\") {{ return(KEY) }} }}");
    assert_eq!(verdict(&with("if"), &with("do")).name(), "undecided");
    assert!(verdict(&with("if"), &with("if")).is_equivalent());
}

#[test]
fn a_scanner_is_compared_with_a_grammar_by_its_texts() {
    let grammar = raga_grammar::testing::grammar("S -> a S | b S | abb").into();
    assert!(compare_specs(&scanner("t -> [ab]* \"abb\""), &grammar).unwrap().is_equivalent());
    let verdict = compare_specs(&grammar, &scanner("t -> [a-z]* \"abb\"")).unwrap();
    let found = verdict.counterexample().unwrap();
    assert_eq!((&*found.word.concat(), found.only_in), ("cabb", Side::Attempt));
}
