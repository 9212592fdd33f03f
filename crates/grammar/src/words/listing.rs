//! The first words of one length in alphabetical order.
//!
//! The first k words of a union or a concatenation are made of the first k of its parts.
//! So no goal keeps more than k, however large or ambiguous the grammar is.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Word;
use super::lengths::{Goal, Lengths, Way};
use crate::{Grammar, IdVec, LimitExceeded, Limits, TerminalId};

/// A word with each terminal replaced by its place in the alphabet.
type Ranked = Rc<[u32]>;

pub(super) struct Listing {
    alphabet: Vec<TerminalId>,
    ranks: IdVec<TerminalId, u32>,
    at_most: usize,
    found: FxHashMap<Goal, Vec<Ranked>>,
    work: usize,
    limits: Limits,
}

impl Listing {
    pub fn new(grammar: &Grammar, at_most: usize, limits: Limits) -> Self {
        let mut alphabet: Vec<_> = grammar.terminals().collect();
        alphabet.sort_by_key(|&terminal| grammar.name(terminal));
        let mut ranks = IdVec::filled(0, alphabet.len());
        alphabet.iter().zip(0..).for_each(|(&terminal, rank)| ranks[terminal] = rank);
        Self { alphabet, ranks, at_most, found: FxHashMap::default(), work: 0, limits }
    }

    pub fn words(&mut self, lengths: &Lengths, goal: Goal) -> Result<Vec<Word>, LimitExceeded> {
        self.count(lengths, goal)?;
        let spell = |word: &Ranked| word.iter().map(|&rank| self.alphabet[rank as usize]).collect();
        Ok(self.found[&goal].iter().map(spell).collect())
    }

    /// Solves the goal after its subgoals, and returns how many words it keeps.
    pub fn count(&mut self, lengths: &Lengths, goal: Goal) -> Result<usize, LimitExceeded> {
        let mut pending = vec![goal];
        while let Some(&goal) = pending.last() {
            if self.found.contains_key(&goal) {
                pending.pop();
                continue;
            }
            let ways = lengths.ways(goal);
            let waiting = pending.len();
            let subgoals = ways.iter().flat_map(|way| match *way {
                Way::Terminal(_) => [None, None],
                Way::Unit(only) => [Some(only), None],
                Way::Pair(left, right) => [Some(left), Some(right)],
            });
            pending.extend(subgoals.flatten().filter(|goal| !self.found.contains_key(goal)));
            if pending.len() == waiting {
                let words = self.unite(&ways, goal.1)?;
                self.found.insert(goal, words);
            }
        }
        Ok(self.found[&goal].len())
    }

    fn unite(&mut self, ways: &[Way], length: usize) -> Result<Vec<Ranked>, LimitExceeded> {
        let mut best: Vec<Ranked> = Vec::new();
        for &way in ways {
            let size = match way {
                Way::Terminal(_) => 1,
                Way::Unit(only) => self.found[&only].len(),
                Way::Pair(a, b) => self.found[&a].len().saturating_mul(self.found[&b].len()),
            };
            // The charge comes first, since one product can be larger than the memory.
            let cost = size.min(self.at_most).saturating_mul(4 + length / 4);
            self.work = self.work.saturating_add(cost).saturating_add(best.len() / 4);
            self.limits.check_items("the list of words", self.work)?;
            let worst = best.last().filter(|_| best.len() == self.at_most).cloned();
            let better = |word: &Ranked| worst.as_ref().is_none_or(|worst| word < worst);
            best.extend(self.candidates(way).take(self.at_most).take_while(better));
            // The stable sort merges two sorted runs in linear time.
            best.sort();
            best.dedup();
            best.truncate(self.at_most);
        }
        Ok(best)
    }

    /// In ascending order.
    fn candidates(&self, way: Way) -> Box<dyn Iterator<Item = Ranked> + '_> {
        match way {
            Way::Terminal(terminal) => Box::new(std::iter::once([self.ranks[terminal]].into())),
            Way::Unit(only) => Box::new(self.found[&only].iter().cloned()),
            Way::Pair(left, right) => Box::new(self.found[&left].iter().flat_map(move |u| {
                self.found[&right].iter().map(move |v| u.iter().chain(&**v).copied().collect())
            })),
        }
    }
}
