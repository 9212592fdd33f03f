//! Items under dense numbers, and the closure of a set of them (Dragon book, figure 4.32).

use std::borrow::Cow;

use raga_grammar::{Grammar, Id, IdVec, NonterminalId, ProductionId, Sets, Symbol, define_id};

use crate::Item;

define_id!(
    /// The items of one production have consecutive numbers.
    pub(crate) ItemId
);

impl ItemId {
    /// `S' → • S`
    pub const START: Self = Self(0);

    /// The item with the dot one symbol further on.
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }
}

impl Item {
    /// The whole right side. It is borrowed unless the production is the added `S' → S`.
    pub fn rhs(self, grammar: &Grammar) -> Cow<'_, [Symbol]> {
        match self.production {
            Some(production) => Cow::Borrowed(&grammar.production(production).rhs),
            None => Cow::Owned(vec![grammar.start().into()]),
        }
    }

    pub fn after_dot(self, grammar: &Grammar) -> Option<Symbol> {
        self.rhs(grammar).get(self.dot).copied()
    }
}

/// Every item of the augmented grammar.
#[derive(Clone, Debug)]
pub(crate) struct Items {
    items: IdVec<ItemId, Item>,
    after_dot: IdVec<ItemId, Option<Symbol>>,
    /// The nonterminal whose productions the item brings into a closure.
    calls: IdVec<ItemId, Option<NonterminalId>>,
    /// The items with the dot in front, for each left side.
    initial: IdVec<NonterminalId, Vec<ItemId>>,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Self {
        let mut items = IdVec::new();
        let mut after_dot: IdVec<ItemId, Option<Symbol>> = IdVec::new();
        let mut firsts: IdVec<ProductionId, ItemId> = IdVec::new();
        for production in [None].into_iter().chain(grammar.productions().ids().map(Some)) {
            if production.is_some() {
                firsts.push(ItemId::new(items.len()));
            }
            let rhs = Item { production, dot: 0 }.rhs(grammar);
            for dot in 0..=rhs.len() {
                items.push(Item { production, dot });
                after_dot.push(rhs.get(dot).copied());
            }
        }
        let calls = after_dot.iter().map(|symbol| symbol.and_then(Symbol::nonterminal)).collect();
        let initial_of = |lhs| grammar.alternatives(lhs).iter().map(|&id| firsts[id]).collect();
        let initial = grammar.nonterminals().map(initial_of).collect();
        Self { items, after_dot, calls, initial }
    }

    /// An LR(1) item `[A → α • B β, a]` brings in no item if FIRST(`β a`) is empty. That takes a
    /// nonterminal that derives nothing, and is the one way in which LR(1) cores leave LR(0)'s.
    pub fn without_calls_that_nothing_follows(mut self, sets: &Sets) -> Self {
        let mut followed = true;
        for id in self.items.ids().rev() {
            if !followed {
                self.calls[id] = None;
            }
            followed = match self.after_dot[id] {
                Some(Symbol::Nonterminal(next)) => {
                    !sets.first[next].is_empty() || (sets.nullable[next] && followed)
                }
                _ => true,
            };
        }
        self
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn item(&self, id: ItemId) -> Item {
        self.items[id]
    }

    pub fn after_dot(&self, id: ItemId) -> Option<Symbol> {
        self.after_dot[id]
    }

    pub fn call(&self, id: ItemId) -> Option<NonterminalId> {
        self.calls[id]
    }
}

/// Takes closures, one after another, in the same memory.
pub(crate) struct Closure<'a> {
    items: &'a Items,
    members: Vec<ItemId>,
    /// The last round in which a nonterminal's productions were added.
    added_in: IdVec<NonterminalId, usize>,
    round: usize,
}

impl<'a> Closure<'a> {
    pub fn new(items: &'a Items) -> Self {
        let added_in = IdVec::filled(0, items.initial.len());
        Self { items, members: Vec::new(), added_in, round: 0 }
    }

    /// The kernel, then the other items in the order in which one adds them by hand.
    pub fn of(&mut self, kernel: &[ItemId]) -> &[ItemId] {
        self.round += 1;
        self.members.clear();
        self.members.extend(kernel);
        let mut next = 0;
        while let Some(&item) = self.members.get(next) {
            if let Some(called) = self.items.call(item)
                && std::mem::replace(&mut self.added_in[called], self.round) != self.round
            {
                self.members.extend(&self.items.initial[called]);
            }
            next += 1;
        }
        &self.members
    }
}
