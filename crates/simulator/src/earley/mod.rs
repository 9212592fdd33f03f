//! Earley's algorithm (1970), which parses with any grammar.
//!
//! Nullable symbols are stepped over as they are predicted (Aycock and Horspool, 2002).
//! Precedence declarations play no part.

mod chart;
#[cfg(test)]
pub(crate) mod tests;
mod trees;

pub use chart::{Chart, ChartItem, Reason};
use raga_grammar::words::ShortestWords;
use raga_grammar::{
    Grammar, Id, IdVec, LimitExceeded, Limits, NonterminalId, ProductionId, Sets, Symbol,
    TerminalId, define_id,
};

pub(crate) use trees::tree_of_reversed;

use crate::{Rejection, Token, Tree};

define_id!(
    /// A production with a dot. Moving the dot gives the next id.
    PositionId
);

#[derive(Clone, Copy, Debug)]
struct Position {
    /// None for the added `S' → S`.
    production: Option<ProductionId>,
    dot: usize,
    next: Option<Symbol>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parse {
    pub tree: Tree,
    /// A different tree for the same input. There is one exactly if the input is ambiguous.
    pub other_tree: Option<Tree>,
}

/// Make one for a grammar, and use it for any number of inputs.
#[derive(Clone, Debug)]
pub struct Earley<'a> {
    grammar: &'a Grammar,
    limits: Limits,
    sets: Sets,
    shortest: ShortestWords<'a>,
    /// Begins with `S' → • S` and `S' → S •`.
    positions: IdVec<PositionId, Position>,
    /// Productions that derive no word are left out, so every item can lead to a sentence.
    predictions: IdVec<NonterminalId, Vec<PositionId>>,
}

impl<'a> Earley<'a> {
    pub fn new(grammar: &'a Grammar, limits: &Limits) -> Self {
        let shortest = ShortestWords::new(grammar);
        let mut positions = IdVec::new();
        let mut add = |production, rhs: &[Symbol]| {
            let first = PositionId::new(positions.len());
            for dot in 0..=rhs.len() {
                positions.push(Position { production, dot, next: rhs.get(dot).copied() });
            }
            first
        };
        add(None, &[grammar.start().into()]);
        let mut predictions = IdVec::filled(Vec::new(), grammar.nonterminal_count());
        for (id, production) in grammar.productions().entries() {
            if shortest.length_of(&production.rhs).is_some() {
                predictions[production.lhs].push(add(Some(id), &production.rhs));
            }
        }
        let sets = Sets::new(grammar);
        Self { grammar, limits: *limits, sets, shortest, positions, predictions }
    }

    pub fn accepts(&self, word: &[TerminalId]) -> Result<bool, LimitExceeded> {
        Ok(Chart::new(self, word, true)?.verdict().is_ok())
    }

    pub(crate) fn recognise(
        &self,
        tokens: &[Token],
    ) -> Result<Result<(), Rejection>, LimitExceeded> {
        Ok(Chart::new(self, &terminals(tokens), true)?.verdict().map(drop))
    }

    pub fn parse(&self, tokens: &[Token]) -> Result<Result<Parse, Rejection>, LimitExceeded> {
        let chart = Chart::new(self, &terminals(tokens), true)?;
        match chart.verdict() {
            Ok(root) => trees::extract(&chart, root, tokens).map(Ok),
            Err(rejection) => Ok(Err(rejection)),
        }
    }

    /// The chart as a textbook has it. The other methods leave out the items that the next
    /// token rules out, which keeps right-recursive lists linear.
    pub fn chart(&self, tokens: &[Token]) -> Result<Chart<'_>, LimitExceeded> {
        Chart::new(self, &terminals(tokens), false)
    }
}

fn terminals(tokens: &[Token]) -> Vec<TerminalId> {
    tokens.iter().map(|token| token.terminal).collect()
}
