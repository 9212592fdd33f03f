//! The scanner against the `regex` crate.

use raga_automata::aga::Aga;
use raga_grammar::{Lexicon, Limits, Random};

use super::*;

const LETTERS: [char; 4] = ['a', 'b', 'é', '語'];

/// The same pattern as a spec writes it, and as the `regex` crate does.
fn pattern(random: &mut Random, depth: usize, earlier: &[String]) -> [String; 2] {
    let letter = *random.pick(&LETTERS);
    let choice = if depth == 0 { random.below(5) } else { random.between(2, 11) };
    let mut part = || pattern(random, depth - 1, earlier);
    match choice {
        0 | 1 => [format!("\"{letter}\""), letter.to_string()],
        2 => [format!("[^{letter}]"), format!("[^{letter}]")],
        3 => ["[a-é]".to_owned(), "[a-é]".to_owned()],
        4 if earlier.is_empty() => [".".to_owned(), ".".to_owned()],
        4 => {
            let index = random.below(earlier.len());
            [format!("t{index}"), format!("(?:{})", earlier[index])]
        }
        5..=7 => {
            let (left, right) = (part(), part());
            [format!("{} {}", left[0], right[0]), format!("{}{}", left[1], right[1])]
        }
        8 => {
            let (left, right) = (part(), part());
            [0, 1].map(|side| format!("({}|{})", left[side], right[side]))
        }
        _ => {
            let body = part();
            let repeat = random.pick(&["*", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}"]);
            body.map(|body| format!("({body}){repeat}"))
        }
    }
}

fn automaton(spec: &str) -> (Lexicon, Dfa) {
    let lexicon = Lexicon::new(&raga_spec::read_text(spec).expect(spec));
    let aga = Aga::of_lexicon(&lexicon, &Limits::default()).unwrap();
    (lexicon, Dfa::new(&aga, &Limits::default()).unwrap())
}

/// Tries every length, from the longest down, and every pattern in order.
fn by_definition(patterns: &[regex::Regex], text: &str) -> Vec<Result<(String, usize), usize>> {
    let (mut found, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let mut ends = (start + 1..=text.len()).rev().filter(|&end| text.is_char_boundary(end));
        let winner = ends.find_map(|end| {
            let index = patterns.iter().position(|pattern| pattern.is_match(&text[start..end]))?;
            Some((format!("t{index}"), end))
        });
        found.push(winner.clone().ok_or(start));
        start = winner.map_or(text.len(), |(_, end)| end);
    }
    found
}

#[test]
fn random_definitions_scan_as_the_regex_crate_matches() {
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let (mut spec, mut sources) = ("%scanner\n".to_owned(), Vec::new());
        for index in 0..random.between(1, 4) {
            let [ours, theirs] = pattern(&mut random, 3, &sources);
            spec += &format!("t{index} -> {ours} :: {{ return(T{index}) }}\n");
            sources.push(theirs);
        }
        let (lexicon, dfa) = automaton(&spec);
        let whole = |source: &String| regex::Regex::new(&format!("^(?:{source})$")).unwrap();
        let patterns = Vec::from_iter(sources.iter().map(whole));
        for _ in 0..12 {
            // Few letters make long runs, on which the scanner has to back up.
            let letters = &LETTERS[..random.between(1, LETTERS.len())];
            let text = String::from_iter((0..random.below(40)).map(|_| random.pick(letters)));
            let ours = Scanner::new(&dfa, &text).map(|lexeme| match lexeme {
                Ok(Lexeme { rule, end, .. }) => Ok((lexicon.rules[rule].name.clone(), end)),
                Err(unmatched) => Err(unmatched.start),
            });
            assert_eq!(Vec::from_iter(ours), by_definition(&patterns, &text), "{spec}on {text}");
        }
    }
}

/// With a quadratic scanner this would take hours.
#[test]
fn backing_up_stays_linear() {
    let (_, dfa) = automaton("%scanner\none -> \"a\"\nmany -> \"a\"* \"b\"\n");
    let text = "a".repeat(1_000_000);
    assert_eq!(Scanner::new(&dfa, &text).filter(Result::is_ok).count(), text.len());
}
