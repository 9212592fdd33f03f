//! Which moves a shift-reduce parser may make.

use std::cell::RefCell;
use std::collections::BTreeMap;

use raga_automata::lr::{LrAutomaton, LrMethod};
use raga_automata::{Action, StateId};
use raga_grammar::{Diagnostic, Grammar, Lookahead, ProductionId, Symbol, TerminalId};
use raga_views::Subject;

use super::distance::reductions_left;
use crate::tutor::check_size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Shift,
    Reduce(ProductionId),
    Accept,
    Reject,
    /// A shift of something else than the next token, or a configuration that no move gives.
    Leap,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Configuration {
    pub stack: Vec<Symbol>,
    /// How many tokens have been shifted.
    pub read: usize,
}

pub(super) struct Parser {
    pub grammar: Grammar,
    pub word: Vec<TerminalId>,
    pub automaton: LrAutomaton,
    distances: RefCell<BTreeMap<Configuration, Option<u32>>>,
}

impl Parser {
    /// Takes the weakest of SLR(1), LALR(1) and LR(1) that has no conflict, or else SLR(1).
    pub fn new(subject: &Subject, word: Vec<TerminalId>) -> Result<Self, Diagnostic> {
        let grammar = subject.grammar()?.clone();
        check_size(word.len(), 60, "tokens")?;
        check_size(grammar.productions().len(), 300, "productions")?;
        let methods = [LrMethod::Slr, LrMethod::Lalr, LrMethod::Lr1].into_iter();
        let clean = methods
            .filter_map(|method| subject.lr(method).ok())
            .find(|one| one.table.conflicts.is_empty());
        let automaton = clean.map_or_else(|| subject.lr(LrMethod::Slr), Ok)?.clone();
        let parser = Self { grammar, word, automaton, distances: RefCell::default() };
        if clean.is_none() && parser.distance(&Configuration::default()).is_none() {
            return Err(Diagnostic::error(
                "the word is not in the language, and the grammar has conflicts",
            )
            .hint("no one row of moves is right then; give a word of the language"));
        }
        Ok(parser)
    }

    pub fn lookahead(&self, at: &Configuration) -> Lookahead {
        self.word.get(at.read).map_or(Lookahead::End, |&terminal| Lookahead::Terminal(terminal))
    }

    /// `None` if the move cannot even be carried out.
    pub fn after(&self, at: &Configuration, made: Move) -> Option<Configuration> {
        let (kept, pushed, read) = match made {
            Move::Shift => (&at.stack[..], Symbol::from(*self.word.get(at.read)?), at.read + 1),
            Move::Reduce(id) => {
                let production = self.grammar.production(id);
                (at.stack.strip_suffix(&production.rhs[..])?, production.lhs.into(), at.read)
            }
            Move::Accept | Move::Reject => return Some(at.clone()),
            Move::Leap => return None,
        };
        Some(Configuration { stack: [kept, &[pushed]].concat(), read })
    }

    pub fn replay(&self, moves: &[Move]) -> Configuration {
        moves.iter().fold(Configuration::default(), |at, &made| self.after(&at, made).unwrap_or(at))
    }

    /// The shift and the reductions that can be carried out, right or wrong.
    pub fn possible(&self, at: &Configuration) -> impl Iterator<Item = (Move, Configuration)> {
        let moves = [Move::Shift].into_iter().chain(self.productions().map(Move::Reduce));
        moves.filter_map(|made| Some((made, self.after(at, made)?)))
    }

    /// Of productions that are written twice, only the first.
    pub fn productions(&self) -> impl Iterator<Item = ProductionId> {
        self.grammar.productions().ids().filter(|&id| self.first_like(id) == id)
    }

    fn first_like(&self, id: ProductionId) -> ProductionId {
        let production = self.grammar.production(id);
        let mut alternatives = self.grammar.alternatives(production.lhs).iter().copied();
        alternatives
            .find(|&other| self.grammar.production(other).rhs == production.rhs)
            .unwrap_or(id)
    }

    pub fn distance(&self, at: &Configuration) -> Option<u32> {
        *self.distances.borrow_mut().entry(at.clone()).or_insert_with(|| {
            let input = self.word[at.read..].iter().map(|&terminal| terminal.into());
            let symbols = Vec::from_iter(at.stack.iter().copied().chain(input));
            reductions_left(&self.grammar, &symbols, at.stack.len())
        })
    }

    pub fn state(&self, at: &Configuration) -> Option<StateId> {
        at.stack
            .iter()
            .try_fold(StateId::START, |state, &symbol| self.automaton.target(state, symbol))
    }

    fn in_table(&self, at: &Configuration) -> Vec<Move> {
        let row = self.state(at).map(|state| &self.automaton.table.rows[state]);
        let actions = row.into_iter().flat_map(|row| row.actions(self.lookahead(at)));
        let moves = actions.map(|action| match action {
            Action::Shift(_) => Move::Shift,
            Action::Accept => Move::Accept,
            Action::Reduce(id) => Move::Reduce(self.first_like(id)),
        });
        moves.collect()
    }

    /// The right moves, with that of a shortest parse first.
    pub fn allowed(&self, at: &Configuration) -> Vec<Move> {
        let mut moves = self.in_table(at);
        if moves.len() > 1 {
            let cost = |made: &Move| {
                Some(
                    self.distance(&self.after(at, *made)?)?
                        + u32::from(matches!(made, Move::Reduce(_))),
                )
            };
            moves.retain(|made| cost(made).is_some());
            moves.sort_by_key(cost);
            moves.dedup();
        }
        if self.is_doomed(at) {
            moves.push(Move::Reject);
        }
        moves
    }

    /// Whether the table stops before the next shift. A stronger method would stop here already.
    fn is_doomed(&self, at: &Configuration) -> bool {
        let mut at = at.clone();
        for _ in 0..1_000 {
            match self.in_table(&at)[..] {
                [] => return true,
                [made @ Move::Reduce(_)] => at = self.after(&at, made).unwrap_or(at),
                _ => break,
            }
        }
        false
    }
}
