//! The reduced generic automaton (RAGA) of a grammar. `docs/construction.md`
//! explains it with an example.
//!
//! The subset construction finds every state, also the one after each inlined
//! nonterminal. Folding then makes those disappear into RTT entries.

mod fold;
mod frames;
mod tables;

use std::sync::Arc;

use raga_grammar::digraph::on_cycle;
use raga_grammar::{
    Grammar, Id, IdVec, LimitExceeded, Limits, NonterminalId, ProductionId, Sets, TerminalId,
};

use crate::aga::{Aga, AgaStateId, EdgeKind, Reduction};
use crate::subsets::{Subset, subsets};
use crate::{Action, ActionRow, ActionTable, Item, StateId};
pub use fold::{Ending, Entry, Step};
pub use tables::{Cell, EntryId, Tables};

#[derive(Clone, Debug)]
pub struct Raga {
    pub aga: Aga,
    /// Before folding. The RAGA's own states come first, and every conflict is
    /// in one of them; the states that folding removes follow.
    pub table: ActionTable,
    /// Each state is the closure of its kernel.
    pub kernels: IdVec<StateId, Vec<AgaStateId>>,
    /// How many states are left after folding.
    pub state_count: usize,
    /// Whether a state pushes its frame when it is left by a shift or an empty alternative.
    pub pushes: IdVec<StateId, bool>,
    /// How many frames a reduction pops.
    pub pops: IdVec<ProductionId, usize>,
    /// Where the parser goes on after each inlined nonterminal.
    pub continuations: IdVec<NonterminalId, Option<StateId>>,
}

impl Raga {
    pub fn new(grammar: &Grammar, sets: &Sets, limits: &Limits) -> Result<Self, LimitExceeded> {
        let aga = Aga::of_grammar(grammar);
        let terminals = grammar.terminal_count();
        let letters_of = |kind| {
            match kind {
                EdgeKind::Terminal(terminal) => Some(terminal.index()),
                EdgeKind::Across(nonterminal) => Some(terminals + nonterminal.index()),
                _ => None,
            }
            .into_iter()
        };
        let letter_count = terminals + grammar.nonterminal_count();
        let subsets = subsets(&aga, letter_count, letters_of, "the RAGA", limits)?;
        let (rows, kernels): (Vec<_>, Vec<_>) = subsets
            .into_iter()
            .map(|subset| (row(grammar, sets, &aga, &subset), subset.kernel))
            .unzip();
        let table = ActionTable::new(grammar, rows.into());
        let mut raga = Self {
            continuations: continuations(&aga, &table),
            aga,
            table,
            kernels: kernels.into(),
            state_count: 0,
            pushes: IdVec::new(),
            pops: IdVec::new(),
        };
        raga.put_folded_states_last(grammar);
        (raga.pushes, raga.pops) = frames::plan(grammar, &raga);
        Ok(raga)
    }

    /// The states that are left after folding.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count).map(StateId::new)
    }

    pub fn is_folded(&self, state: StateId) -> bool {
        state.index() >= self.state_count
    }

    pub fn is_head(&self, nonterminal: NonterminalId) -> bool {
        self.aga.heads[nonterminal]
    }

    /// The positions that a state's kernel stands for.
    pub fn items(&self, state: StateId) -> Vec<Item> {
        let item = |&member: &AgaStateId| self.aga.states[member].item;
        let kernel = self.kernels[state].iter().map(item);
        kernel.map(|item| item.unwrap_or(Item { production: None, dot: 0 })).collect()
    }

    /// The return state for each head that a state calls.
    pub fn frame(&self, state: StateId) -> impl Iterator<Item = (NonterminalId, StateId)> {
        self.table.rows[state].gotos.iter().copied().filter(|&(called, _)| self.is_head(called))
    }

    /// Folding stops at a conflict, and where it would go round in a circle.
    fn foldable(&self, grammar: &Grammar) -> IdVec<StateId, bool> {
        let continuation = |&(id, _): &(_, _)| self.continuations[grammar.production(id).lhs];
        let rows = self.table.rows.iter();
        let continues = rows.map(|row| row.reductions.iter().filter_map(continuation).collect());
        let circular = on_cycle(&continues.collect());
        let mut foldable = IdVec::filled(false, self.kernels.len());
        for &state in self.continuations.iter().flatten() {
            foldable[state] = !circular[state];
        }
        self.table.conflicts.iter().for_each(|conflict| foldable[conflict.state] = false);
        foldable
    }

    fn put_folded_states_last(&mut self, grammar: &Grammar) {
        let foldable = self.foldable(grammar);
        self.state_count = foldable.iter().filter(|&&folds| !folds).count();
        let mut order: Vec<_> = foldable.ids().collect();
        order.sort_by_key(|&state| foldable[state]);
        let mut renamed = IdVec::filled(StateId::START, order.len());
        order.iter().enumerate().for_each(|(new, &old)| renamed[old] = StateId::new(new));

        let ActionTable { rows, conflicts, settled } = &mut self.table;
        *rows = order.iter().map(|&old| std::mem::take(&mut rows[old])).collect();
        self.kernels = order.iter().map(|&old| std::mem::take(&mut self.kernels[old])).collect();
        let rename = |state: &mut StateId| *state = renamed[*state];
        let rename_target = |action: &mut Action| {
            if let Action::Shift(target) = action {
                rename(target);
            }
        };
        for row in rows.iter_mut() {
            Arc::make_mut(&mut row.shifts).iter_mut().for_each(|(_, target)| rename(target));
            row.gotos.iter_mut().for_each(|(_, target)| rename(target));
        }
        for conflict in conflicts {
            rename(&mut conflict.state);
            conflict.actions.iter_mut().for_each(rename_target);
        }
        for decision in settled {
            rename(&mut decision.state);
            decision.winner.iter_mut().for_each(rename_target);
        }
        self.continuations.iter_mut().flatten().for_each(rename);
    }
}

/// Reductions apply on FOLLOW.
fn row(grammar: &Grammar, sets: &Sets, aga: &Aga, subset: &Subset) -> ActionRow {
    let terminals = grammar.terminal_count();
    let (shifts, gotos) = subset.moves.split_at(subset.moves.partition_point(|m| m.0 < terminals));
    let reductions = subset.reductions.iter().filter_map(|reduction| match *reduction {
        Reduction::Production(id) => Some((id, sets.follow[grammar.production(id).lhs].clone())),
        Reduction::Token(_) => None,
    });
    let finished = Some(Item { production: None, dot: 1 });
    ActionRow {
        shifts: shifts.iter().map(|&(letter, to)| (TerminalId::new(letter), to)).collect(),
        gotos: gotos.iter().map(|&(n, to)| (NonterminalId::new(n - terminals), to)).collect(),
        reductions: reductions.collect(),
        accepts: subset.kernel.iter().any(|&member| aga.states[member].item == finished),
    }
}

/// An inlined nonterminal occurs once, so every state that waits for it goes on in the same one.
fn continuations(aga: &Aga, table: &ActionTable) -> IdVec<NonterminalId, Option<StateId>> {
    let mut continuations = IdVec::filled(None, aga.heads.len());
    for &(nonterminal, state) in table.rows.iter().flat_map(|row| &row.gotos) {
        if !aga.heads[nonterminal] {
            continuations[nonterminal] = Some(state);
        }
    }
    continuations
}
