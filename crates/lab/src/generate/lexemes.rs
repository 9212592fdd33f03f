//! Texts for each token, read off the scanner's automaton.

use std::collections::VecDeque;

use raga_automata::StateId;
use raga_automata::dfa::{Dfa, LetterId};
use raga_grammar::{IdVec, Random, TokenRuleId};

/// Of the moves of one token's pattern, so many are tried.
const PER_RULE: usize = 8;

pub struct Lexemes {
    /// The texts that each rule wins, a shortest one first.
    pub of_rule: IdVec<TokenRuleId, Vec<String>>,
    /// Beginnings of tokens that are no tokens, such as `1.` or an open string.
    pub unfinished: Vec<String>,
}

impl Lexemes {
    /// One text for each move: the shortest way to it, and the shortest on to a token's end.
    pub fn new(dfa: &Dfa, rule_count: usize, random: &mut Random) -> Self {
        let characters = IdVec::from_iter(dfa.alphabet.letters.ids().map(|one| typable(dfa, one)));
        let moves = |state: StateId| {
            let moves = dfa.states[state].moves.iter().copied();
            moves.filter(|&(letter, _)| !Vec::is_empty(&characters[letter]))
        };
        let mut entered_by = IdVec::filled(None, dfa.states.len());
        let mut sources = IdVec::<StateId, _>::filled(Vec::new(), dfa.states.len());
        let mut edges = Vec::new();
        let mut queue = VecDeque::from([StateId::START]);
        while let Some(state) = queue.pop_front() {
            for (letter, target) in moves(state) {
                edges.push((state, letter, target));
                sources[target].push((state, letter));
                if Option::is_none(&entered_by[target]) {
                    entered_by[target] = Some((state, letter));
                    queue.push_back(target);
                }
            }
        }
        // For each state, the nearest rule and the first move towards it.
        let mut ending =
            IdVec::from_iter(dfa.states.iter().map(|one| Some((one.accepts()?, None))));
        queue.extend(dfa.states.ids().filter(|&state| ending[state].is_some()));
        while let Some(state) = queue.pop_front() {
            for &(source, letter) in &sources[state] {
                if ending[source].is_none() {
                    ending[source] = ending[state].map(|(rule, _)| (rule, Some((letter, state))));
                    queue.push_back(source);
                }
            }
        }
        let mut by_rule = IdVec::<TokenRuleId, _>::filled(Vec::new(), rule_count);
        for edge in edges {
            if let Some((rule, _)) = ending[edge.2] {
                by_rule[rule].push(edge);
            }
        }
        let mut lexemes = Self { of_rule: IdVec::new(), unfinished: Vec::new() };
        for mut edges in by_rule {
            random.shuffle(edges.get_mut(1..).unwrap_or_default());
            let mut texts = Vec::new();
            for &(mut before, letter, mut after) in edges.iter().take(PER_RULE) {
                let mut spell = |letter: LetterId| *random.pick(&characters[letter]);
                let mut backwards = vec![spell(letter)];
                while let Some((source, letter)) = entered_by[before] {
                    backwards.push(spell(letter));
                    before = source;
                }
                let mut text = String::from_iter(backwards.into_iter().rev());
                if dfa.states[after].accepts().is_none() {
                    lexemes.unfinished.push(text.clone());
                }
                while let Some((_, Some((letter, target)))) = ending[after] {
                    text.push(spell(letter));
                    after = target;
                }
                if !texts.contains(&text) {
                    texts.push(text);
                }
            }
            lexemes.of_rule.push(texts);
        }
        lexemes
    }
}

/// The characters of a letter that a keyboard has, or else one that can be seen. A carriage
/// return is never used, so that line ends can make no difference.
fn typable(dfa: &Dfa, letter: LetterId) -> Vec<char> {
    let class = &dfa.alphabet.letters[letter];
    let usual = Vec::from_iter((' '..='~').filter(|&character| class.contains(character)));
    if !usual.is_empty() {
        return usual;
    }
    let others = class.ranges().iter().flat_map(|&(low, high)| low..=high);
    let is_fit = |&c: &char| matches!(c, '\n' | '\t') || !(c.is_control() || c.is_whitespace());
    others.filter(is_fit).take(1).collect()
}
