//! What a parser can see next, and sets of that.

use fixedbitset::FixedBitSet;

use crate::{Grammar, Id, TerminalId};

/// The end marker sorts after every terminal, as in a parsing table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lookahead {
    Terminal(TerminalId),
    End,
}

impl Lookahead {
    #[inline]
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::End => None,
        }
    }
}

impl From<TerminalId> for Lookahead {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal)
    }
}

/// A set of the lookaheads of one grammar. The last bit is the end marker.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LookaheadSet(FixedBitSet);

impl LookaheadSet {
    pub fn new(grammar: &Grammar) -> Self {
        Self(FixedBitSet::with_capacity(grammar.terminal_count() + 1))
    }

    #[inline]
    fn bit(&self, lookahead: Lookahead) -> usize {
        lookahead.terminal().map_or(self.0.len() - 1, Id::index)
    }

    /// Returns whether the lookahead is new.
    #[inline]
    pub fn insert(&mut self, lookahead: impl Into<Lookahead>) -> bool {
        !self.0.put(self.bit(lookahead.into()))
    }

    pub fn remove(&mut self, lookahead: impl Into<Lookahead>) {
        self.0.remove(self.bit(lookahead.into()));
    }

    #[inline]
    pub fn contains(&self, lookahead: impl Into<Lookahead>) -> bool {
        self.0.contains(self.bit(lookahead.into()))
    }

    pub fn union_with(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    pub fn intersect_with(&mut self, other: &Self) {
        self.0.intersect_with(&other.0);
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.0.is_disjoint(&other.0)
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    /// In ascending order.
    pub fn iter(&self) -> impl Iterator<Item = Lookahead> {
        let end = self.0.len() - 1;
        self.0.ones().map(move |bit| {
            if bit == end { Lookahead::End } else { Lookahead::Terminal(TerminalId::new(bit)) }
        })
    }
}
