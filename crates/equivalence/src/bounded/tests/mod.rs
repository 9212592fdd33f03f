//! Examples, and property tests against enumeration.

mod reader;

use std::collections::{BTreeMap, BTreeSet};

use raga_grammar::testing::{describe, grammar, named_sentences, random_grammar};
use raga_grammar::{Grammar, Id, Random};

use super::*;

const LENGTH: usize = 8;

fn bounded(grammar: &Grammar) -> Option<BoundedLanguage> {
    BoundedLanguage::new(grammar, &mut Budget::default())
        .unwrap_or_else(|_| panic!("{}", describe(grammar)))
}

fn compare(solution: &str, attempt: &str) -> Option<(String, Side)> {
    let solution = bounded(&grammar(solution)).unwrap();
    let found = solution.compare(&grammar(attempt), &mut Budget::default()).unwrap();
    found.map(|found| (found.word.concat(), found.only_in))
}

/// Random grammars, each with a copy that lacks one production.
fn near_pairs(count: u64) -> impl Iterator<Item = [Grammar; 2]> {
    (0..count).flat_map(|seed| {
        let whole = if seed % 4 == 3 { counting_grammar(seed) } else { random_grammar(seed) };
        let dropped = Random::new(seed).below(whole.productions().len());
        let part = whole.filtered(|id| id.index() != dropped);
        [[whole.clone(), part.clone()], [part, whole]]
    })
}

#[test]
fn finds_short_witnesses() {
    for (rules, witness) in [
        ("S -> a S b | ε", Some("a* b*")),
        ("S -> X Y; X -> a X b | ε; Y -> b Y a | ε", Some("a* b* a*")),
        ("S -> a b S | a b", Some("(ab)*")),
        ("S -> S S | a b a b | ε", Some("(ab)*")),
        ("S -> a T | c; T -> b S d", Some("(ab)* c* d*")),
        ("S -> if ( S | ε", Some("(if \"(\")*")),
        ("S -> S", Some("ε")),
        ("S -> a S | b S | ε", None),
        ("S -> a S b | S S | ε", None),
        ("S -> A S | ε; A -> a b | a b a", None),
    ] {
        let found = bounded(&grammar(rules)).map(|language| language.witness().to_string());
        assert_eq!(found.as_deref(), witness, "{rules}");
    }
}

#[test]
fn factorisations_of_one_word_are_not_told_apart() {
    let solution = "S -> A b A | A; A -> a A | ε";
    assert_eq!(compare(solution, "S -> a S | S a | b | ε"), None);
    assert_eq!(compare("S -> a b S | a", "S -> S b a | a"), None);
    assert_eq!(compare(solution, "S -> a S | S a | b | a"), Some((String::new(), Side::Solution)));
}

#[test]
fn finds_a_long_counterexample() {
    // The largest number that is no sum of 7s and 11s is 59, and that is all that is added.
    let sums = format!("T -> {} T | {} T | ε", "a ".repeat(7), "a ".repeat(11));
    let found =
        compare(&format!("S -> T; {sums}"), &format!("S -> T | {} T; {sums}", "a ".repeat(59)));
    assert_eq!(found, Some(("a".repeat(59), Side::Attempt)));
}

#[test]
fn counterexamples_are_shortest_and_proofs_hold() {
    let (mut proved, mut refuted, mut exhausted) = (0, 0, 0);
    for [solution, attempt] in near_pairs(800) {
        let budget = &mut Budget::new(4_000_000);
        let found = BoundedLanguage::new(&solution, budget)
            .and_then(|language| language.map(|one| one.compare(&attempt, budget)).transpose());
        exhausted += usize::from(found.is_err());
        let Ok(Some(found)) = found else { continue };
        let context = format!("{} against {}", describe(&solution), describe(&attempt));
        let length = found.as_ref().map_or(LENGTH, |found| found.word.len().min(LENGTH));
        let [expected, given] = [&solution, &attempt].map(|one| named_sentences(one, length));
        let shortest = expected.symmetric_difference(&given).map(Vec::len).min();
        proved += usize::from(found.is_none());
        let found = found.filter(|found| found.word.len() <= LENGTH);
        assert_eq!(found.as_ref().map(|found| found.word.len()), shortest, "{context}");
        if let Some(Counterexample { word, only_in }) = found {
            assert_eq!(expected.contains(&word), only_in == Side::Solution, "{context}");
            assert_eq!(given.contains(&word), only_in == Side::Attempt, "{context}");
            refuted += 1;
        }
    }
    assert!(proved > 200 && refuted > 200, "{proved} proved, {refuted} refuted");
    assert!(exhausted < 12, "{exhausted} ran out of budget");
}

#[test]
fn a_language_equals_itself_in_normal_forms() {
    use raga_grammar::transform::Transformation;
    for original in (0..400).map(random_grammar) {
        let language = bounded(&original);
        for name in ["cnf", "remove-left-recursion"] {
            let form = Transformation::from_name(name).unwrap();
            let Ok(changed) = form.apply(&original, &Default::default()) else { continue };
            let Some(language) = &language else {
                assert!(bounded(&changed).is_none(), "{name} of {}", describe(&original));
                continue;
            };
            let found = language.compare(&changed, &mut Budget::default());
            assert_eq!(found, Ok(None), "{name} of {}", describe(&original));
        }
    }
}

#[test]
fn frequencies_agree_with_enumeration() {
    let image = |grammar: &Grammar| -> BTreeSet<BTreeMap<String, u64>> {
        let count = |word: Word| {
            let mut counts = BTreeMap::new();
            word.into_iter().for_each(|letter| *counts.entry(letter).or_default() += 1);
            counts
        };
        named_sentences(grammar, 6).into_iter().map(count).collect()
    };
    let mut exhausted = 0;
    for [solution, attempt] in near_pairs(300) {
        let context = format!("{} against {}", describe(&solution), describe(&attempt));
        let budget = &mut Budget::new(2_000_000);
        let Ok(found) =
            Frequencies::new(&solution, budget).and_then(|f| f.compare(&attempt, budget))
        else {
            exhausted += 1;
            continue;
        };
        let [expected, given] = [&solution, &attempt].map(image);
        let least = expected.symmetric_difference(&given).map(|c| c.values().sum::<u64>()).min();
        let size = |found: &FrequencyDifference| found.counts.iter().map(|c| c.1).sum::<u64>();
        let found = found.filter(|found| size(found) <= 6);
        assert_eq!(found.as_ref().map(size), least, "{context}");
        if let Some(FrequencyDifference { counts, only_in }) = found {
            let counts = counts.into_iter().filter(|count| count.1 > 0).collect();
            assert_eq!(expected.contains(&counts), only_in == Side::Solution, "{context}");
            assert_eq!(given.contains(&counts), only_in == Side::Attempt, "{context}");
        }
    }
    assert!(exhausted < 60, "{exhausted} ran out of budget");
}

#[test]
fn explains_frequencies() {
    let budget = &mut Budget::default();
    let solution = Frequencies::new(&grammar("S -> a S b | b S a | S S | ε"), budget).unwrap();
    assert_eq!(solution.explain(&grammar("S -> a b S | ε"), budget), Ok(None));
    assert_eq!(
        solution.explain(&grammar("S -> a S b | S b | ε"), budget).unwrap().unwrap(),
        "The attempt has a word with #a = 0, #b = 1, and the solution has none. (#a, #b) ranges \
         over { (n, n) | n ≥ 0 } in the solution, but over { (n, m) | n ≥ 0, m ≥ n } in the attempt."
    );
}

#[test]
fn writes_set_notation() {
    for (rules, expected) in [
        ("S -> a S b | a b b", "{ a^n b^(n+1) | n ≥ 1 }"),
        ("S -> a S b | T; T -> b T a | ε", "{ a^n b^m a^m b^n | n, m ≥ 0 }"),
        ("S -> a S b | S b | b", "{ a^n b^m | n ≥ 0, m > n }"),
        ("S -> a S b | a S b b | ε", "{ a^n b^m | n ≥ 0, n ≤ m ≤ 2n }"),
        ("S -> a S b | A | B; A -> a A | a; B -> b B | b", "{ a^n b^m | n, m ≥ 0, n ≠ m }"),
        ("S -> a a S b b | a b | ε", "{ a^n b^n | n ≥ 0 }"),
        ("S -> A A A A; A -> a | ε", "{ a^n | 0 ≤ n ≤ 4 }"),
        ("S -> a b S c | ε", "{ (ab)^n c^n | n ≥ 0 }"),
        ("S -> ( S ) | n", "{ \"(\"^m n \")\"^m | m ≥ 0 }"),
        ("S -> A | b; A -> a a A | ε", "{ a^(2n) | n ≥ 0 } ∪ { b }"),
        ("S -> a b | ε", "{ ε, a b }"),
        ("S -> a S", "∅"),
    ] {
        let found = set_notation(&grammar(rules), &mut Budget::default());
        assert_eq!(found.unwrap().as_deref(), Some(expected), "{rules}");
    }
}

/// Nested and chained counting, as in exercises, which [`random_grammar`] seldom makes.
fn counting_grammar(seed: u64) -> Grammar {
    let random = &mut Random::new(seed);
    let run = |letter: &str, random: &mut Random| format!("{letter} ").repeat(random.below(3));
    let mut rules = String::new();
    for (name, exits) in [
        ("S", ["A", "A B", "B", "a B"]),
        ("A", ["ε", "B", "a", "b"]),
        ("B", ["ε", "b", "c", "a b"]),
    ] {
        let (left, right) = *random.pick(&[("a", "b"), ("a", "b"), ("b", "a"), ("b", "c")]);
        rules += &format!("; {name} -> {} | {}", random.pick(&exits), random.pick(&exits));
        for _ in 0..random.below(3) {
            rules += &format!(" | {} {name} {}", run(left, random), run(right, random));
        }
    }
    grammar(&rules)
}

#[test]
fn set_notation_reads_back_as_the_language() {
    let mut described = 0;
    for grammar in (0..800).map(random_grammar).chain((0..300).map(counting_grammar)) {
        if let Ok(Some(text)) = set_notation(&grammar, &mut Budget::new(2_000_000)) {
            let words = named_sentences(&grammar, LENGTH).iter().map(|w| w.concat()).collect();
            assert_eq!(reader::words(&text, LENGTH), words, "{text} for {}", describe(&grammar));
            described += 1;
        }
    }
    assert!(described > 700, "{described} described");
}

#[test]
fn huge_words_exhaust_the_budget() {
    for (last, top) in [("a", "A0"), ("a b", "A0"), ("a | b", "A0"), ("a", "A0 S | ε")] {
        let doubling: String = (0..80).map(|n| format!("A{n} -> A{0} A{0};", n + 1)).collect();
        let huge = grammar(&format!("S -> {top}; {doubling} A80 -> {last}"));
        assert_eq!(set_notation(&huge, &mut Budget::new(1_000_000)), Err(Exhausted));
    }
}
