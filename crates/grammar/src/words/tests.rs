use super::*;
use crate::testing::{grammar, random_grammar, sentences};
use crate::{Grammar, Limits, Random};

fn in_order(grammar: &Grammar, max_length: usize) -> Vec<Word> {
    let mut words: Vec<_> = sentences(grammar, max_length).into_iter().collect();
    words.sort_by_key(|word| (word.len(), grammar.show_symbols(word)));
    words
}

#[test]
fn lists_counts_and_draws_agree_with_brute_force() {
    for seed in 0..500 {
        let grammar = random_grammar(seed);
        let expected = in_order(&grammar, 5);
        let mut language = Language::new(&grammar, &Limits::default());
        assert_eq!(language.first(usize::MAX, 0..=5).unwrap(), expected, "{seed}");
        assert_eq!(language.first(7, 0..=5).unwrap(), expected[..expected.len().min(7)], "{seed}");
        for (length, count) in language.counts(5, false, usize::MAX).unwrap().iter().enumerate() {
            let words = expected.iter().filter(|word| word.len() == length).count();
            assert_eq!(*count, Count::Exactly(words.into()), "{seed}");
            assert!(language.derivations(length).unwrap() >= words.into(), "{seed}");
        }
        let sample = language.sample(3, 0..=5, &mut Random::new(seed)).unwrap();
        assert_eq!(sample.len(), expected.len().min(3), "{seed}");
        assert!(sample.iter().all(|word| expected.contains(word)), "{seed}");
        let shortest = ShortestWords::new(&grammar).word(grammar.start(), 5);
        assert_eq!(shortest.as_ref().map(Vec::len), expected.first().map(Vec::len), "{seed}");
        assert!(shortest.is_none_or(|word| expected.contains(&word)), "{seed}");
    }
}

#[test]
fn the_extent_agrees_with_the_table_of_lengths() {
    for seed in 0..300 {
        let grammar = random_grammar(seed);
        let mut language = Language::new(&grammar, &Limits::default());
        let last = (0..=60u64).rfind(|&n| language.derivations(n as usize).unwrap().bits() > 0);
        match extent(&grammar) {
            Extent::Empty => assert_eq!(last, None, "{seed}"),
            Extent::Finite { longest } => assert_eq!(last, Some(longest), "{seed}"),
            Extent::Infinite => assert!(last > Some(40), "{seed}"),
        }
    }
}

#[test]
fn a_count_past_the_budget_is_only_a_bound() {
    let grammar = grammar("S -> S S | a | b");
    let counts = Language::new(&grammar, &Limits::default()).counts(12, false, 1_000).unwrap();
    assert_eq!(counts[3], Count::Exactly(8u8.into()));
    assert_eq!(counts[12], Count::AtMost((58_786u32 << 12).into()));
}

#[test]
fn draws_are_uniform_for_an_unambiguous_grammar() {
    let grammar = grammar("S -> ( S ) S | ε");
    let mut language = Language::new(&grammar, &Limits::default());
    let mut random = Random::new(1);
    let mut tally = std::collections::BTreeMap::new();
    for _ in 0..2_800 {
        *tally.entry(language.draw(8, &mut random).unwrap()).or_insert(0) += 1;
    }
    assert_eq!(tally.len(), 14);
    assert!(tally.values().all(|times| (150..250).contains(times)), "{tally:?}");
}

#[test]
fn exponentially_long_words_are_measured_but_not_written() {
    let doubling: String = (0..80).map(|n| format!("A{n} -> A{0} A{0}; ", n + 1)).collect();
    let long = grammar(&format!("{doubling} A80 -> a"));
    assert_eq!(ShortestWords::new(&long).length(long.start()), Some(u64::MAX));
    assert_eq!(ShortestWords::new(&long).word(long.start(), 1_000), None);
    assert_eq!(extent(&long), Extent::Finite { longest: u64::MAX });
    assert_eq!(Language::new(&long, &Limits::default()).first(5, 0..=500), Ok(Vec::new()));
    let empty = grammar(&format!("{doubling} A80 -> ε"));
    assert_eq!(ShortestWords::new(&empty).word(empty.start(), 0), Some(Word::new()));
}

#[test]
fn a_table_that_cannot_fit_is_refused_before_it_is_begun() {
    let mut lengths = lengths::Lengths::new(binary::Binary::new(&grammar("S -> a S | a")));
    let limits = Limits { max_items: 1000, ..Limits::default() };
    assert!(lengths.extend_to(2000, &limits).is_err());
    assert_eq!(lengths.derivations((lengths.binary.start, 1)), None);
}
