//! The laws of the RAGA, and the general parser against enumeration and Earley's parser.

use raga_automata::lr::{LrAutomaton, LrMethod};
use raga_grammar::testing::{all_words, describe, grammar, random_grammar, sentences};
use raga_grammar::{Sets, TerminalId};

use super::*;
use crate::earley::Earley;
use crate::earley::tests::assert_derives;

fn automata(grammar: &Grammar, method: LrMethod) -> (Raga, LrAutomaton) {
    let (sets, limits) = (Sets::new(grammar), Limits::default());
    let lr = LrAutomaton::new(grammar, &sets, method, &limits).unwrap();
    (Raga::new(grammar, &sets, &limits).unwrap(), lr)
}

fn parsed(grammar: &Grammar, automaton: Automaton, word: &[TerminalId]) -> (Parse, Trace) {
    let tokens = Token::of_word(word);
    let parse = parse(grammar, automaton, &tokens, true, &Limits::default()).unwrap();
    let trace = Trace::new(grammar, automaton, &tokens, &parse);
    (parse, trace)
}

#[test]
fn a_raga_is_an_slr_parser_with_fewer_states_and_pushes() {
    let mut slr_grammars = 0;
    for seed in 0..6000 {
        let grammar = random_grammar(seed);
        let (raga, slr) = automata(&grammar, LrMethod::Slr);
        let name = describe(&grammar);
        assert_eq!(raga.table.conflicts.is_empty(), slr.table.conflicts.is_empty(), "{name}");
        assert!(raga.state_count <= slr.state_count(), "{name}");
        if !raga.aga.heads.contains(&true) {
            assert!(!raga.pushes.contains(&true), "{name}");
        }
        if !slr.table.conflicts.is_empty() {
            continue;
        }
        slr_grammars += 1;
        for word in all_words(&grammar, 3).into_iter().chain(sentences(&grammar, 7)) {
            let (ours, our_trace) = parsed(&grammar, Automaton::Raga(&raga), &word);
            let (theirs, their_trace) = parsed(&grammar, Automaton::Lr(&slr.table), &word);
            assert_eq!((ours.tree, ours.rejection), (theirs.tree, theirs.rejection), "{name}");
            assert!(our_trace.pushes <= their_trace.pushes + 1, "{name}");
        }
    }
    assert!(slr_grammars > 2000, "only {slr_grammars} of the grammars are SLR(1)");
}

#[test]
fn the_two_examples_have_their_states_and_pushes() {
    let cases = [
        ("S -> A d; A -> B X; B -> b; X -> c", "b c d", [8, 4, 7, 0]),
        ("E -> E + T | T; T -> T * F | F; F -> id", "id + id * id", [9, 9, 13, 3]),
    ];
    for (rules, input, expected) in cases {
        let grammar = grammar(rules);
        let (raga, slr) = automata(&grammar, LrMethod::Slr);
        let word =
            Vec::from_iter(input.split(' ').map(|name| grammar.find_terminal(name).unwrap()));
        let pushes = |automaton| parsed(&grammar, automaton, &word).1.pushes;
        let [classic, ours] = [Automaton::Lr(&slr.table), Automaton::Raga(&raga)].map(pushes);
        assert_eq!([slr.state_count(), raga.state_count, classic, ours], expected);
    }
}

#[test]
fn every_table_accepts_the_sentences_and_finds_the_ambiguous_ones() {
    let limits = Limits::default();
    for seed in 0..1200 {
        let grammar = random_grammar(seed).trimmed();
        let (raga, lr) = automata(&grammar, LrMethod::ALL[seed as usize % LrMethod::ALL.len()]);
        let (language, earley) = (sentences(&grammar, 4), Earley::new(&grammar, &limits));
        for word in all_words(&grammar, 4) {
            let tokens = Token::of_word(&word);
            let reference = earley.parse(&tokens).unwrap();
            for automaton in [Automaton::Raga(&raga), Automaton::Lr(&lr.table)] {
                let (parse, _) = parsed(&grammar, automaton, &word);
                let case = || format!("{} on {}", describe(&grammar), grammar.show_symbols(&word));
                assert_eq!(parse.rejection.is_none(), language.contains(&word), "{}", case());
                assert_eq!(parse.rejection.as_ref(), reference.as_ref().err(), "{}", case());
                let Ok(reference) = &reference else { continue };
                assert_derives(&grammar, &parse.tree, &tokens);
                let is_ambiguous = parse.ambiguity != Ambiguity::None;
                assert_eq!(is_ambiguous, reference.other_tree.is_some(), "{}", case());
                if let Ambiguity::Second(other) = &parse.ambiguity {
                    assert_derives(&grammar, other, &tokens);
                    assert_ne!(*other, parse.tree, "{}", case());
                }
            }
        }
    }
}

#[test]
fn exponentially_many_trees_take_polynomial_work() {
    for rules in ["S -> S S | a", "S -> S S S S S | S S | a | ε", "S -> A S a | a | S; A -> ε | a"]
    {
        let grammar = grammar(rules);
        let (raga, _) = automata(&grammar, LrMethod::Lr0);
        let word = vec![grammar.find_terminal("a").unwrap(); 60];
        let (parse, _) = parsed(&grammar, Automaton::Raga(&raga), &word);
        assert!(matches!(parse.ambiguity, Ambiguity::Second(_)), "{rules}");
    }
}
