//! The canonical collection of LR(0) item sets (Dragon book, figure 4.33).
//!
//! States are numbered as in the book: they are expanded in order, and each
//! one's symbols are taken in the order in which they follow a dot.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use raga_grammar::{
    Grammar, Id, IdVec, LimitExceeded, Limits, LookaheadSet, NonterminalId, ProductionId, Symbol,
    TerminalId,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::items::{Closure, ItemId, Items};
use crate::{ActionRow, StateId};

/// What the items of each state are, without lookaheads.
#[derive(Debug)]
pub(super) struct Cores {
    pub items: Items,
    /// Each in the order in which it was first derived.
    pub kernels: IdVec<StateId, Box<[ItemId]>>,
}

#[derive(Clone, Debug)]
pub(super) struct Collection {
    pub cores: Arc<Cores>,
    /// The reductions have no lookaheads yet.
    pub rows: IdVec<StateId, ActionRow>,
}

impl Collection {
    pub fn new(
        grammar: &Grammar,
        items: Items,
        subject: &'static str,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let mut states = States::new(&items);
        let mut closure = Closure::new(&items);
        let mut moves = Moves::new(grammar);
        let mut rows = IdVec::new();
        let mut size = 0;
        states.find_or_add(&[ItemId::START]);
        while let Some(kernel) = states.kernels.get(rows.len()) {
            let mut row = ActionRow::default();
            for &id in closure.of(kernel) {
                match (items.after_dot(id), items.item(id).production) {
                    (Some(symbol), _) => moves.add(symbol, id.advanced()),
                    (None, Some(rule)) => row.reductions.push((rule, LookaheadSet::new(grammar))),
                    (None, None) => row.accepts = true,
                }
                size += 1;
            }
            row.reductions.sort_unstable_by_key(|reduction| reduction.0);
            row.reductions.shrink_to_fit();
            moves.drain_into(&mut row, |kernel| states.find_or_add(kernel));
            // Each of these will get a set of lookaheads, which is large if terminals are many.
            size += (row.reductions.len() + row.gotos.len()) * (grammar.terminal_count() / 512);
            rows.push(row);
            limits.check_states(subject, states.kernels.len())?;
            limits.check_items(subject, size)?;
        }
        Ok(Self { cores: Arc::new(Cores { items, kernels: states.kernels }), rows })
    }

    pub fn reductions(&mut self) -> impl Iterator<Item = &mut (ProductionId, LookaheadSet)> {
        self.rows.iter_mut().flat_map(|row| &mut row.reductions)
    }
}

/// Finds a state by its kernel.
struct States {
    kernels: IdVec<StateId, Box<[ItemId]>>,
    /// Most kernels have one item, and need no hashing.
    by_only_item: IdVec<ItemId, Option<StateId>>,
    by_sorted_kernel: FxHashMap<Box<[ItemId]>, StateId>,
    sorted: Vec<ItemId>,
}

impl States {
    fn new(items: &Items) -> Self {
        Self {
            kernels: IdVec::new(),
            by_only_item: IdVec::filled(None, items.len()),
            by_sorted_kernel: FxHashMap::default(),
            sorted: Vec::new(),
        }
    }

    fn find_or_add(&mut self, kernel: &[ItemId]) -> StateId {
        if let &[item] = kernel {
            return *self.by_only_item[item]
                .get_or_insert_with(|| self.kernels.push(kernel.into()));
        }
        kernel.clone_into(&mut self.sorted);
        self.sorted.sort_unstable();
        self.by_sorted_kernel.get(&self.sorted[..]).copied().unwrap_or_else(|| {
            let state = self.kernels.push(kernel.into());
            self.by_sorted_kernel.insert(self.sorted[..].into(), state);
            state
        })
    }
}

/// The transitions out of one state, by symbol: first the terminals, then the nonterminals.
pub(super) struct Moves<T> {
    terminal_count: usize,
    /// What makes up the kernel of each target.
    kernels: Vec<Vec<T>>,
    targets: Vec<StateId>,
    in_order_of_use: Vec<usize>,
    used: FixedBitSet,
    shifts: Vec<(TerminalId, StateId)>,
    known_shifts: FxHashSet<Arc<[(TerminalId, StateId)]>>,
}

impl<T> Moves<T> {
    pub fn new(grammar: &Grammar) -> Self {
        let symbols = grammar.terminal_count() + grammar.nonterminal_count();
        Self {
            terminal_count: grammar.terminal_count(),
            kernels: (0..symbols).map(|_| Vec::new()).collect(),
            targets: vec![StateId::START; symbols],
            in_order_of_use: Vec::new(),
            used: FixedBitSet::with_capacity(symbols),
            shifts: Vec::new(),
            known_shifts: FxHashSet::default(),
        }
    }

    pub fn add(&mut self, symbol: Symbol, item: T) {
        let slot = match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.terminal_count + nonterminal.index(),
        };
        if !self.used.put(slot) {
            self.in_order_of_use.push(slot);
        }
        self.kernels[slot].push(item);
    }

    /// Fills the row's shifts and gotos, and gets ready for the next state.
    pub fn drain_into(&mut self, row: &mut ActionRow, mut state_of: impl FnMut(&[T]) -> StateId) {
        let shifts = self.used.count_ones(..self.terminal_count);
        row.gotos.reserve_exact(self.in_order_of_use.len() - shifts);
        for slot in self.in_order_of_use.drain(..) {
            self.targets[slot] = state_of(&self.kernels[slot]);
            self.kernels[slot].clear();
        }
        for slot in self.used.ones() {
            match slot.checked_sub(self.terminal_count) {
                None => self.shifts.push((TerminalId::new(slot), self.targets[slot])),
                Some(index) => row.gotos.push((NonterminalId::new(index), self.targets[slot])),
            }
        }
        row.shifts = self.known_shifts.get(&self.shifts[..]).cloned().unwrap_or_else(|| {
            let new = Arc::from(&self.shifts[..]);
            self.known_shifts.insert(Arc::clone(&new));
            new
        });
        self.shifts.clear();
        self.used.clear();
    }
}
