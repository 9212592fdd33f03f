//! A shortest word for each nonterminal, by Knuth's generalisation of Dijkstra's algorithm (1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Word;
use crate::{Grammar, IdVec, NonterminalId, ProductionId, Symbol};

/// A shortest word can be exponentially long, so this holds only its length and its
/// first production. Lengths stop at `u64::MAX`.
#[derive(Clone, Debug)]
pub struct ShortestWords<'a> {
    grammar: &'a Grammar,
    best: IdVec<NonterminalId, Option<(u64, ProductionId)>>,
}

impl<'a> ShortestWords<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut shortest = Self { grammar, best: IdVec::filled(None, grammar.nonterminal_count()) };
        let mut users = IdVec::filled(Vec::new(), grammar.nonterminal_count());
        let mut waiting: IdVec<ProductionId, usize> = IdVec::new();
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.productions().entries() {
            production.nonterminals().for_each(|used| users[used].push(id));
            waiting.push(production.nonterminals().count());
            ready.extend(shortest.length_of(&production.rhs).map(|length| Reverse((length, id))));
        }
        while let Some(Reverse((length, id))) = ready.pop() {
            let lhs = grammar.production(id).lhs;
            if shortest.best[lhs].is_some() {
                continue;
            }
            shortest.best[lhs] = Some((length, id));
            for &user in &users[lhs] {
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    let length = shortest.length_of(&grammar.production(user).rhs);
                    ready.extend(length.map(|length| Reverse((length, user))));
                }
            }
        }
        shortest
    }

    /// None if the symbol derives no word.
    pub fn length(&self, symbol: impl Into<Symbol>) -> Option<u64> {
        match symbol.into() {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(nonterminal) => Some(self.best[nonterminal]?.0),
        }
    }

    pub fn length_of(&self, symbols: &[Symbol]) -> Option<u64> {
        symbols.iter().try_fold(0u64, |sum, &symbol| Some(sum.saturating_add(self.length(symbol)?)))
    }

    /// The production that begins a shortest derivation. Following these never loops.
    pub fn production(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        Some(self.best[nonterminal]?.1)
    }

    /// None if there is no word of at most `max_length` terminals.
    pub fn word(&self, symbol: impl Into<Symbol>, max_length: usize) -> Option<Word> {
        self.word_of(&[symbol.into()], max_length)
    }

    pub fn word_of(&self, symbols: &[Symbol], max_length: usize) -> Option<Word> {
        self.length_of(symbols).filter(|&length| length <= max_length as u64)?;
        let mut word = Word::new();
        let mut pending: Vec<_> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                // Even the tree of the empty word can be exponentially large.
                Symbol::Nonterminal(_) if self.length(symbol) == Some(0) => {}
                Symbol::Nonterminal(nonterminal) => {
                    pending.extend(
                        self.grammar.production(self.production(nonterminal)?).rhs.iter().rev(),
                    );
                }
            }
        }
        Some(word)
    }
}
