//! Nullable, FIRST and FOLLOW (Dragon book, section 4.4.2).
//!
//! As in the book's algorithm, every production counts, reachable or not.

use crate::digraph::propagate;
use crate::{Grammar, IdVec, Lookahead, LookaheadSet, NonterminalId, Symbol, nullable};

#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: IdVec<NonterminalId, bool>,
    /// Terminals only: `nullable` says whether ε belongs too.
    pub first: IdVec<NonterminalId, LookaheadSet>,
    pub follow: IdVec<NonterminalId, LookaheadSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let empty = IdVec::filled(LookaheadSet::new(grammar), grammar.nonterminal_count());
        let mut sets = Self { nullable: nullable(grammar), first: empty.clone(), follow: empty };
        sets.fill_first(grammar);
        sets.fill_follow(grammar);
        sets
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|nonterminal| self.nullable[nonterminal])
    }

    /// Adds FIRST of `symbols` to `into`, and returns whether they can all vanish.
    pub fn add_first_of(&self, symbols: &[Symbol], into: &mut LookaheadSet) -> bool {
        symbols.iter().all(|&symbol| {
            match symbol {
                Symbol::Terminal(terminal) => drop(into.insert(terminal)),
                Symbol::Nonterminal(nonterminal) => into.union_with(&self.first[nonterminal]),
            }
            self.is_nullable(symbol)
        })
    }

    fn fill_first(&mut self, grammar: &Grammar) {
        let mut begins_with = IdVec::filled(Vec::new(), grammar.nonterminal_count());
        for production in grammar.productions().iter() {
            for &symbol in &production.rhs {
                match symbol {
                    Symbol::Terminal(terminal) => drop(self.first[production.lhs].insert(terminal)),
                    Symbol::Nonterminal(other) => begins_with[production.lhs].push(other),
                }
                if !self.is_nullable(symbol) {
                    break;
                }
            }
        }
        propagate(&begins_with, &mut self.first);
    }

    fn fill_follow(&mut self, grammar: &Grammar) {
        let mut ends = IdVec::filled(Vec::new(), grammar.nonterminal_count());
        self.follow[grammar.start()].insert(Lookahead::End);
        let mut first_of_rest = LookaheadSet::new(grammar);
        for production in grammar.productions().iter() {
            first_of_rest.clear();
            let mut rest_is_nullable = true;
            for &symbol in production.rhs.iter().rev() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    self.follow[nonterminal].union_with(&first_of_rest);
                    if rest_is_nullable {
                        ends[nonterminal].push(production.lhs);
                    }
                }
                if !self.is_nullable(symbol) {
                    first_of_rest.clear();
                    rest_is_nullable = false;
                }
                self.add_first_of(&[symbol], &mut first_of_rest);
            }
        }
        propagate(&ends, &mut self.follow);
    }
}
