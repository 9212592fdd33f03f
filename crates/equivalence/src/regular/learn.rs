//! Guesses automata for some nonterminals by asking which words they derive. This is
//! Angluin's L* (1987), with every suffix of a counterexample added as an experiment
//! (Maler and Pnueli 1995). A guess proves nothing: its user checks it.

use raga_grammar::{Id, IdVec, NonterminalId, TerminalId};
use rustc_hash::FxHashMap;

use super::automaton::{Dfa, StateId};
use crate::cfg::{Binary, MAX_WORD, Word};
use crate::work::{OutOfWork, Work, Worked};

pub(super) struct Learner<'a> {
    grammar: &'a Binary,
    members: &'a [NonterminalId],
    letters: usize,
    /// Two words lead to the same state if no experiment appended to them tells them apart.
    experiments: Vec<Word>,
    /// For a word: whether each member derives it with each experiment, as far as asked.
    rows: FxHashMap<Word, Vec<bool>>,
}

impl<'a> Learner<'a> {
    pub fn new(grammar: &'a Binary, members: &'a [NonterminalId], letters: usize) -> Self {
        Self { grammar, members, letters, experiments: vec![Word::new()], rows: <_>::default() }
    }

    /// One automaton for each member. None of them accepts the empty word.
    pub fn guess(&mut self, work: &mut Work) -> Worked<Vec<Dfa>> {
        let mut states = indexmap::IndexMap::from([(self.row(&[], work)?, Word::new())]);
        let mut next: IdVec<StateId, Vec<StateId>> = IdVec::new();
        while next.len() < states.len() {
            let mut targets = Vec::new();
            for letter in (0..self.letters).map(TerminalId::new) {
                let word = [&states[next.len()][..], &[letter]].concat();
                let entry = states.entry(self.row(&word, work)?);
                targets.push(StateId::new(entry.index()));
                entry.or_insert(word);
            }
            next.push(targets);
        }
        let accepting = |member: usize| states.keys().map(|row| row[member]).collect();
        let automaton = |member| Dfa { next: next.clone(), accepting: accepting(member) };
        Ok((0..self.members.len()).map(automaton).collect())
    }

    /// Takes note of a word that the last guess got wrong.
    pub fn correct(&mut self, word: &[TerminalId]) {
        for suffix in (0..word.len()).map(|from| word[from..].to_vec()) {
            if !self.experiments.contains(&suffix) {
                self.experiments.push(suffix);
            }
        }
    }

    fn row(&mut self, prefix: &[TerminalId], work: &mut Work) -> Worked<Vec<bool>> {
        let row = self.rows.entry(prefix.to_vec()).or_default();
        for experiment in &self.experiments[row.len() / self.members.len()..] {
            let word = [prefix, experiment].concat();
            if word.len() > MAX_WORD {
                return Err(OutOfWork);
            }
            let chart = self.grammar.chart(&word);
            work.spend(chart.steps / 4 + 1)?;
            let derives = |&member| chart.derives(self.grammar.node(member), 0, word.len());
            row.extend(self.members.iter().map(derives));
        }
        Ok(row.clone())
    }
}
