//! The canonical LR(1) automaton (Knuth 1965; Dragon book, figure 4.40).
//!
//! A state is a core, which is a state of the LR(0) collection, with a set of
//! lookaheads for each kernel item. Equal sets are stored once.

use indexmap::IndexSet;
use raga_grammar::{
    Grammar, Id, IdVec, LimitExceeded, Limits, Lookahead, LookaheadSet, Sets, define_id,
};
use rustc_hash::FxBuildHasher;

use super::LrMethod;
use super::collection::{Collection, Moves};
use super::items::{Closure, ItemId};
use super::spread::{SlotId, Spread};
use crate::{ActionRow, StateId};

define_id!(
    /// A set of lookaheads in [`Splits`].
    SetId
);

/// A kernel item with its lookaheads.
type Member = (ItemId, SetId);

/// How the cores split into LR(1) states.
#[derive(Clone, Debug, Default)]
pub(super) struct Splits {
    /// Each state's kernel, sorted.
    kernels: IndexSet<Box<[Member]>, FxBuildHasher>,
    sets: IndexSet<LookaheadSet, FxBuildHasher>,
    pub cores: IdVec<StateId, StateId>,
}

impl Splits {
    /// The lookaheads of a kernel item.
    pub fn lookaheads(&self, state: StateId, item: ItemId) -> &LookaheadSet {
        let kernel = &self.kernels[state.index()];
        let (_, set) = kernel[kernel.partition_point(|member| member.0 < item)];
        &self.sets[set.index()]
    }

    fn intern(&mut self, set: LookaheadSet) -> SetId {
        SetId::new(self.sets.insert_full(set).0)
    }

    fn find_or_add(&mut self, sorted: &[Member]) -> StateId {
        let known = self.kernels.get_index_of(sorted);
        StateId::new(known.unwrap_or_else(|| self.kernels.insert_full(sorted.into()).0))
    }

    /// A new state's core is where its parent's core goes on the same symbol.
    fn note_cores(&mut self, row: &ActionRow, core_row: &ActionRow) {
        while self.cores.len() < self.kernels.len() {
            self.cores.push(StateId::START);
        }
        for ((_, state), (_, core)) in row.moves().zip(core_row.moves()) {
            self.cores[state] = core;
        }
    }
}

pub(super) fn build(
    grammar: &Grammar,
    sets: &Sets,
    collection: &Collection,
    limits: &Limits,
) -> Result<(Splits, IdVec<StateId, ActionRow>), LimitExceeded> {
    let (items, kernels) = (&collection.cores.items, &collection.cores.kernels);
    let mut spreads: IdVec<StateId, Option<Spread>> = kernels.iter().map(|_| None).collect();
    let (mut closure, mut moves) = (Closure::new(items), Moves::new(grammar));
    let (mut splits, mut rows) = (start(grammar), IdVec::new());
    let (mut sorted, mut size) = (Vec::new(), 0);
    while let Some(&core) = splits.cores.get(rows.len()) {
        let (state, kernel) = (StateId::new(rows.len()), &kernels[core]);
        let spread = spreads[core].get_or_insert_with(|| {
            Spread::new(grammar, sets, items, closure.of(kernel), kernel.len())
        });
        let slots = spread.apply(kernel.iter().map(|&item| splits.lookaheads(state, item)));
        let slots: IdVec<SlotId, _> = slots.into_iter().map(|set| splits.intern(set)).collect();

        let mut row = ActionRow::default();
        for &(id, slot) in &spread.members {
            match (items.after_dot(id), items.item(id).production) {
                (Some(symbol), _) => moves.add(symbol, (id.advanced(), slots[slot])),
                (None, Some(rule)) => {
                    row.reductions.push((rule, splits.sets[slots[slot].index()].clone()));
                }
                (None, None) => row.accepts = true,
            }
        }
        row.reductions.sort_unstable_by_key(|reduction| reduction.0);
        moves.drain_into(&mut row, |kernel| {
            kernel.clone_into(&mut sorted);
            sorted.sort_unstable();
            splits.find_or_add(&sorted)
        });
        splits.note_cores(&row, &collection.rows[core]);
        rows.push(row);

        size += spread.members.len() + slots.len() * (grammar.terminal_count() / 256);
        limits.check_states(LrMethod::Lr1.subject(), splits.cores.len())?;
        limits.check_items(LrMethod::Lr1.subject(), size)?;
    }
    Ok((splits, rows))
}

/// The one state whose kernel is `[S' → • S, $]`.
fn start(grammar: &Grammar) -> Splits {
    let mut splits = Splits::default();
    let mut end = LookaheadSet::new(grammar);
    end.insert(Lookahead::End);
    let end = splits.intern(end);
    splits.find_or_add(&[(ItemId::START, end)]);
    splits.cores.push(StateId::START);
    splits
}
