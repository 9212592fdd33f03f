//! Scores any CYK exercise, whether it was generated or edited by hand.

use raga_grammar::{Diagnostic, Grammar, Id, NonterminalId, TerminalId};

use super::instance::{Instance, Letter, members};
use super::pyramid::Pyramid;
use super::{Constraints, Criterion, Measures, Scoring};
use crate::Named;

/// A variable in a cell, which is about `length` letters from position `start` on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub start: usize,
    pub length: usize,
    pub variable: NonterminalId,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rating {
    pub score: f64,
    pub measures: Measures,
    /// Whether the word is in the language.
    pub accepted: bool,
    /// For a word that is not: a word of the language that differs from it in one letter.
    pub neighbour: Option<Vec<TerminalId>>,
    /// The entries that `measures.forced` counts, row by row.
    pub forced: Vec<Entry>,
    /// Why the exercise is unfit for an exam. No generated exercise has any.
    pub faults: Vec<String>,
}

impl Rating {
    /// Fails if the grammar is not in Chomsky normal form.
    pub fn new(
        grammar: &Grammar,
        word: &[TerminalId],
        constraints: &Constraints,
        scoring: &Scoring,
    ) -> Result<Self, Diagnostic> {
        scoring.validate()?;
        let instance = Instance::from_grammar(grammar, word)?;
        let pyramid = Pyramid::new(&instance);
        let measures = pyramid.measure(&instance);
        let accepted = pyramid.accepts(&instance);
        let neighbour = if accepted { None } else { neighbour(&instance, grammar) };

        let useful = instance.useful();
        let useless = grammar.nonterminals().filter(|variable| useful & 1 << variable.index() == 0);
        let mut faults: Vec<_> =
            useless.map(|variable| format!("{} is useless", grammar.label(variable))).collect();
        faults.extend(constraints.broken(&measures).map(|c| broken(c, &measures, constraints)));
        if !accepted && neighbour.is_none() {
            faults.push("the word is not in the language, nor one letter away from it".to_owned());
        }
        let (score, forced) = (scoring.score(&measures), forced(&instance, &pyramid));
        Ok(Self { score, measures, accepted, neighbour, forced, faults })
    }
}

fn broken(criterion: Criterion, measures: &Measures, constraints: &Constraints) -> String {
    let (value, allowed) = (measures.get(criterion), constraints.allowed(criterion));
    let (flag, bound) = (Constraints::flag(criterion), value.clamp(allowed.min, allowed.max));
    format!("{flag} is {bound}, but there are {value} {}", criterion.description())
}

fn forced(instance: &Instance, pyramid: &Pyramid) -> Vec<Entry> {
    let mut entries = Vec::new();
    for row in 0..instance.word.len() {
        for variable in members(instance.mentioned()) {
            entries.extend(members(pyramid.forcing(instance, row, variable)).map(|column| Entry {
                start: column.into(),
                length: row + 1,
                variable: NonterminalId::new(variable.into()),
            }));
        }
    }
    entries.sort_by_key(|entry| (entry.length, entry.start));
    entries
}

fn neighbour(instance: &Instance, grammar: &Grammar) -> Option<Vec<TerminalId>> {
    let changes = (0..instance.word.len()).flat_map(|at| grammar.terminals().map(move |t| (at, t)));
    let mut neighbours = changes.map(|(place, terminal)| {
        let mut changed = instance.clone();
        changed.word[place] = terminal.index() as Letter;
        changed
    });
    let found = neighbours.find(|changed| Pyramid::new(changed).accepts(changed))?;
    Some(found.word.iter().map(|&letter| TerminalId::new(letter.into())).collect())
}
