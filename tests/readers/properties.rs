use raga_grammar::{Grammar, GrammarBuilder, Production, Random, Severity, Symbol};
use raga_spec::{NoIncludes, ReadOptions, Sources, print_grammar, print_spec};

use crate::imports::{AUTOMATON, EBNF, LEX, YACC, jflap};
use crate::support::repository;
use crate::{grammar, messages, notations, read};

#[rustfmt::skip]
const NAMES: [&str; 44] = [
    "S", "A", "E'", "E1", "a", "b", "e", "ab", "aSb", "id", "eps", "lambda", "null", "λ", "ε", "#",
    "$", "@", "|", "/", "//", "/*", ";", ".", "...", ",", "->", ":", "=", "::", "%", "%empty", "'",
    "\"", "\\", " ", "a b", "<a>", "(", "{", "\n", "é", "1", "start",
];

fn awkward_grammar(random: &mut Random) -> Grammar {
    let mut builder = GrammarBuilder::new();
    let heads: Vec<_> = (0..random.between(1, 3))
        .map(|_| builder.nonterminal(random.pick::<&str>(&NAMES)))
        .collect();
    for &head in &heads {
        for _ in 0..random.between(1, 3) {
            let rhs = (0..random.below(4)).map(|_| match random.below(3) {
                0 => Symbol::from(*random.pick(&heads)),
                _ => builder.terminal(random.pick::<&str>(&NAMES)).into(),
            });
            let production = Production::new(head, rhs.collect());
            builder.add(production);
        }
    }
    builder.build(*random.pick(&heads))
}

/// The start symbol, then the productions, by name and kind.
fn shape(grammar: &Grammar) -> Vec<Vec<(&str, bool)>> {
    let named = |symbol: Symbol| (grammar.name(symbol), symbol.terminal().is_some());
    let productions = grammar.productions().iter().map(|production| {
        [production.lhs.into()]
            .into_iter()
            .chain(production.rhs.iter().copied())
            .map(named)
            .collect()
    });
    [vec![named(grammar.start().into())]].into_iter().chain(productions).collect()
}

#[test]
fn print_then_read_is_the_identity() {
    for seed in 0..1500 {
        let original = awkward_grammar(&mut Random::new(seed));
        let text = print_grammar(&original);
        let reading = read("spec", &text);
        assert_eq!(grammar(&reading).map(shape), Some(shape(&original)), "{text}");
        assert_eq!(messages(&reading, Severity::Note), [""; 0], "{text}");
    }
}

fn samples() -> Vec<(&'static str, String)> {
    let example =
        |name| std::fs::read_to_string(repository().join(format!("specs/{name}.raga"))).unwrap();
    let mut samples = vec![
        ("g.y", YACC.to_owned()),
        ("g.l", LEX.to_owned()),
        ("g.ebnf", EBNF.to_owned()),
        ("g.ebnf", "[1] a ::= [a-c#x41]+ <b c>? ? any ?\nb ::= 'x'".to_owned()),
        ("g.jff", jflap("fa", AUTOMATON)),
        ("g.jff", jflap("re", "<expression>(a+!)b*</expression>")),
    ];
    samples.extend(["calculator", "json", "tokens", "types"].map(|name| ("g.raga", example(name))));
    samples
}

#[test]
fn no_mutated_file_makes_a_reader_panic() {
    let bare: Vec<_> = notations::cases().map(|(text, _)| ("g", text.to_owned())).collect();
    let others = samples();
    let options = ReadOptions { highlight: true, ..ReadOptions::default() };
    for seed in 0..4000 {
        let random = &mut Random::new(seed);
        let (name, text) = random.pick(if seed % 4 == 0 { &others } else { &bare });
        let mut characters: Vec<char> = text.chars().collect();
        for _ in 0..random.below(5) {
            let at = random.below(characters.len() + 1);
            let end = (at + random.below(4)).min(characters.len());
            let donor: Vec<char> = random.pick(&bare).1.chars().collect();
            let insert = match random.below(3) {
                0 => Vec::new(),
                1 => random.pick(&NAMES).chars().collect(),
                _ => donor[random.below(donor.len())..].iter().take(6).copied().collect(),
            };
            characters.splice(at..end, insert);
        }
        let text = String::from_iter(characters);
        let attempt = std::panic::catch_unwind(|| {
            let mut sources = Sources::new();
            let reading =
                raga_spec::read(&mut sources, name, text.as_bytes(), &options, &mut NoIncludes);
            assert_eq!(
                reading.spec.is_none(),
                reading.diagnostics.iter().any(|one| one.is_error())
            );
            assert!(
                reading
                    .diagnostics
                    .iter()
                    .take(2)
                    .all(|one| !sources.render(one, false).is_empty())
            );
            if let Some(printed) = reading.spec.as_ref().map(print_spec) {
                assert_eq!(read("spec", &printed).spec.as_ref().map(print_spec), Some(printed));
            }
        });
        assert!(attempt.is_ok(), "{name}:\n{text}");
    }
}
