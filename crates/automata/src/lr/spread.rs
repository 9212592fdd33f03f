//! How lookaheads spread from a kernel to the rest of its closure (Dragon book, figure 4.40).
//!
//! All the added items of one nonterminal have the same lookaheads, so a state
//! needs one set for each kernel item and one for each nonterminal it calls.

use indexmap::IndexSet;
use raga_grammar::digraph::propagate;
use raga_grammar::{Grammar, Id, IdVec, LookaheadSet, Sets, define_id};
use rustc_hash::FxBuildHasher;

use super::items::{ItemId, Items};

define_id!(
    /// One of a state's sets of lookaheads. Those of the kernel come first.
    pub(super) SlotId
);

/// The part of the work that is the same for all states with one core.
pub(super) struct Spread {
    /// The closure, each item with the place of its lookaheads.
    pub members: Vec<(ItemId, SlotId)>,
    /// What a slot holds whatever the kernel's lookaheads are.
    spontaneous: IdVec<SlotId, LookaheadSet>,
    /// The slots whose lookaheads a slot takes over.
    inherits: IdVec<SlotId, Vec<SlotId>>,
}

impl Spread {
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        items: &Items,
        closure: &[ItemId],
        kernel_len: usize,
    ) -> Self {
        let called: IndexSet<_, FxBuildHasher> =
            closure.iter().filter_map(|&id| items.call(id)).collect();
        let slot_of = |nonterminal| {
            SlotId::new(kernel_len + called.get_index_of(&nonterminal).expect("it is called"))
        };
        let slots = kernel_len + called.len();
        let mut spread = Self {
            members: Vec::with_capacity(closure.len()),
            spontaneous: IdVec::filled(LookaheadSet::new(grammar), slots),
            inherits: IdVec::filled(Vec::new(), slots),
        };
        for (place, &id) in closure.iter().enumerate() {
            let item = items.item(id);
            let slot = match item.production.filter(|_| place >= kernel_len) {
                Some(production) => slot_of(grammar.production(production).lhs),
                None => SlotId::new(place),
            };
            spread.members.push((id, slot));
            if let Some(inner) = items.call(id).map(slot_of) {
                let rest = &item.rhs(grammar)[item.dot + 1..];
                if sets.add_first_of(rest, &mut spread.spontaneous[inner]) {
                    spread.inherits[inner].push(slot);
                }
            }
        }
        spread
    }

    /// The lookaheads of every slot, given those of the kernel.
    pub fn apply<'a>(
        &self,
        kernel: impl Iterator<Item = &'a LookaheadSet>,
    ) -> IdVec<SlotId, LookaheadSet> {
        let mut slots = self.spontaneous.clone();
        slots.iter_mut().zip(kernel).for_each(|(slot, given)| slot.union_with(given));
        propagate(&self.inherits, &mut slots);
        slots
    }
}
