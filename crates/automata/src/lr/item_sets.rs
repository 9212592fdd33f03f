//! The full item sets of an automaton, worked out only when someone wants to see them.

use raga_grammar::{Grammar, IdVec, Lookahead, LookaheadSet, Sets};

use super::items::Closure;
use super::spread::Spread;
use super::{LrAutomaton, LrMethod};
use crate::{Item, StateId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LrItem {
    pub item: Item,
    pub in_kernel: bool,
    /// Under LALR(1) and LR(1) only.
    pub lookaheads: Option<LookaheadSet>,
}

impl LrAutomaton {
    /// Each state's items: the kernel, then the closure in the order in which one adds it by hand.
    pub fn item_sets(&self, grammar: &Grammar, sets: &Sets) -> IdVec<StateId, Vec<LrItem>> {
        let items = &self.cores.items;
        let mut closure = Closure::new(items);
        let kernel_lookaheads = self.kernel_lookaheads(grammar, sets);
        let item_set = |state| {
            let kernel = self.kernel_ids(state);
            let spread = Spread::new(grammar, sets, items, closure.of(kernel), kernel.len());
            let slots = kernel_lookaheads.as_ref().map(|all| spread.apply(all[state].iter()));
            let members = spread.members.iter().enumerate().map(|(place, &(id, slot))| LrItem {
                item: items.item(id),
                in_kernel: place < kernel.len(),
                lookaheads: slots.as_ref().map(|slots| slots[slot].clone()),
            });
            members.collect()
        };
        self.table.rows.ids().map(item_set).collect()
    }

    fn kernel_lookaheads(
        &self,
        grammar: &Grammar,
        sets: &Sets,
    ) -> Option<IdVec<StateId, Vec<LookaheadSet>>> {
        if self.method == LrMethod::Lalr {
            return Some(self.propagated_lookaheads(grammar, sets));
        }
        let splits = self.splits.as_ref()?;
        let of_state = |state| {
            let kernel = self.kernel_ids(state).iter();
            kernel.map(|&item| splits.lookaheads(state, item).clone()).collect()
        };
        Some(self.table.rows.ids().map(of_state).collect())
    }

    /// The table needs the lookaheads of finished items only. Those of all kernel items
    /// come from passing them along the transitions (Dragon book, algorithm 4.63).
    fn propagated_lookaheads(
        &self,
        grammar: &Grammar,
        sets: &Sets,
    ) -> IdVec<StateId, Vec<LookaheadSet>> {
        let (items, kernels) = (&self.cores.items, &self.cores.kernels);
        let mut closure = Closure::new(items);
        let mut found: IdVec<StateId, Vec<_>> =
            kernels.iter().map(|kernel| vec![LookaheadSet::new(grammar); kernel.len()]).collect();
        found[StateId::START][0].insert(Lookahead::End);
        let mut pending: std::collections::BTreeSet<_> = kernels.ids().collect();
        while let Some(state) = pending.pop_first() {
            let kernel = &kernels[state];
            let spread = Spread::new(grammar, sets, items, closure.of(kernel), kernel.len());
            let slots = spread.apply(found[state].iter());
            for &(id, slot) in &spread.members {
                let moved = items.after_dot(id).and_then(|symbol| self.target(state, symbol));
                let Some(target) = moved else { continue };
                let place = kernels[target].iter().position(|&other| other == id.advanced());
                let set = &mut found[target][place.expect("a move keeps its items")];
                if !slots[slot].is_subset(set) {
                    set.union_with(&slots[slot]);
                    pending.insert(target);
                }
            }
        }
        found
    }
}
