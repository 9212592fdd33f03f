use raga_grammar::testing::{all_words, grammar, random_grammar, sentences};
use raga_grammar::{Id, Limits, Random};

use super::{Machine, MachineState};
use crate::StateId;

fn step(machine: &Machine, state: Option<StateId>, letter: usize) -> Option<StateId> {
    machine.states[state?].moves.iter().find(|step| step.0 == letter).map(|step| step.1)
}

fn output(machine: &Machine, mut word: impl Iterator<Item = usize>) -> Option<usize> {
    let end = word.try_fold(StateId::START, |state, letter| step(machine, Some(state), letter));
    machine.states[end?].output
}

/// Letter 0 leads through all states, so each is reachable.
fn random_machine(random: &mut Random) -> Machine {
    let size = random.between(1, 12);
    let states = (1..=size).map(|next| {
        let first = if next < size { next } else { random.below(size) };
        let second = random.chance(1, 2).then(|| (1, StateId::new(random.below(size))));
        let moves = [(0, StateId::new(first))].into_iter().chain(second).collect();
        MachineState { moves, output: random.chance(1, 2).then(|| random.below(8) / 7) }
    });
    Machine { states: states.collect() }
}

#[test]
fn hopcroft_agrees_with_moore_and_keeps_every_output() {
    let mut random = Random::new(1);
    for _ in 0..3000 {
        let machine = random_machine(&mut random);
        let minimal = machine.minimal();
        let last = machine.rounds(&Limits::default()).unwrap().pop().unwrap();
        assert!(last == minimal.members || last.is_empty() && minimal.members.len() == 1);
        for _ in 0..40 {
            let word: Vec<_> = (0..random.below(14)).map(|_| random.below(4) / 3).collect();
            let of = |machine| output(machine, word.iter().copied());
            assert_eq!(of(&machine), of(&minimal.machine), "{machine:?}");
        }
    }
}

#[test]
fn the_dfa_of_a_grammar_accepts_its_sentences() {
    let mut regular = 0;
    for seed in 0..1500 {
        let grammar = random_grammar(seed);
        let Ok(machine) = Machine::of_grammar(&grammar, &Limits::default()) else { continue };
        let (machine, language) = (machine.minimal().machine, sentences(&grammar, 4));
        regular += usize::from(machine.states.len() > 1);
        for word in all_words(&grammar, 4) {
            let accepted = output(&machine, word.iter().map(|letter| letter.index())).is_some();
            assert_eq!(accepted, language.contains(&word), "{seed} {word:?}");
        }
    }
    assert!(regular > 100, "{regular}");
}

#[test]
fn linear_grammars_need_no_copies() {
    for (before, after) in [("a ", ""), ("", " a")] {
        let rule =
            |n| format!("N{n} -> {before}N{0}{after} | {before}{before}N{0}{after}{after};", n + 1);
        let rules: String = (0..60).map(rule).collect();
        let machine = Machine::of_grammar(&grammar(&(rules + "N60 -> ε")), &Limits::default());
        assert_eq!(machine.unwrap().minimal().machine.states.len(), 121);
    }
}
