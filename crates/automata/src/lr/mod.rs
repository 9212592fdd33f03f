//! The four classic LR methods. LR(0), SLR(1) and LALR(1) share one automaton and
//! differ in the lookaheads on which they reduce. Canonical LR(1) splits its states.

mod canonical;
mod collection;
mod item_sets;
pub(crate) mod items;
mod lalr;
mod spread;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Arc;

use raga_grammar::{Grammar, IdVec, LimitExceeded, Limits, LookaheadSet, Sets, Symbol, TerminalId};

use self::canonical::Splits;
use self::collection::{Collection, Cores};
pub use self::item_sets::LrItem;
use self::items::{ItemId, Items};
use crate::{Action, ActionRow, ActionTable, Conflict, Item, StateId};

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LrMethod {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

impl LrMethod {
    pub const ALL: [Self; 4] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1];

    /// As the textbook writes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Lr1 => "LR(1)",
        }
    }

    fn subject(self) -> &'static str {
        match self {
            Self::Lr0 => "the LR(0) automaton",
            Self::Slr => "the SLR(1) automaton",
            Self::Lalr => "the LALR(1) automaton",
            Self::Lr1 => "the canonical LR(1) automaton",
        }
    }
}

/// Built for the grammar augmented with `S' → S`, with no state after the end marker.
#[derive(Clone, Debug)]
pub struct LrAutomaton {
    pub method: LrMethod,
    pub table: ActionTable,
    cores: Arc<Cores>,
    /// Under canonical LR(1) only.
    splits: Option<Splits>,
    /// Transitions of the automaton that precedence took out of the table.
    overruled: BTreeMap<(StateId, TerminalId), StateId>,
}

impl LrAutomaton {
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        method: LrMethod,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let mut items = Items::new(grammar);
        if method == LrMethod::Lr1 {
            items = items.without_calls_that_nothing_follows(sets);
        }
        let collection = Collection::new(grammar, items, method.subject(), limits)?;
        Self::on_collection(grammar, sets, method, collection, limits)
    }

    /// Hands LR(0), SLR(1) and LALR(1) to `take` in turn, and finds their states only once.
    pub(crate) fn on_lr0_states<T>(
        grammar: &Grammar,
        sets: &Sets,
        limits: &Limits,
        mut take: impl FnMut(Result<Self, LimitExceeded>) -> T,
    ) -> [T; 3] {
        let shared = Collection::new(grammar, Items::new(grammar), LrMethod::Lr0.subject(), limits);
        [LrMethod::Lr0, LrMethod::Slr, LrMethod::Lalr].map(|method| {
            let build = |states| Self::on_collection(grammar, sets, method, states, limits);
            take(shared.clone().and_then(build))
        })
    }

    fn on_collection(
        grammar: &Grammar,
        sets: &Sets,
        method: LrMethod,
        mut collection: Collection,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let mut splits = None;
        match method {
            LrMethod::Lr0 => {
                let mut all = LookaheadSet::new(grammar);
                grammar.lookaheads().for_each(|lookahead| _ = all.insert(lookahead));
                collection.reductions().for_each(|(_, on)| on.union_with(&all));
            }
            LrMethod::Slr => collection.reductions().for_each(|(production, on)| {
                on.union_with(&sets.follow[grammar.production(*production).lhs]);
            }),
            LrMethod::Lalr => {
                let found = lalr::lookaheads(grammar, sets, &collection.rows).into_iter().flatten();
                collection.reductions().zip(found).for_each(|((_, on), found)| *on = found);
            }
            LrMethod::Lr1 => {
                let built = canonical::build(grammar, sets, &collection, limits)?;
                (splits, collection.rows) = (Some(built.0), built.1);
            }
        }
        let Collection { cores, rows } = collection;
        limits.check_items(method.subject(), rows.iter().map(rival_entries).sum())?;

        let mut overruled = shifts_at_stake(grammar, &rows);
        let mut table = ActionTable::new(grammar, rows);
        overruled.retain(|&(state, terminal), _| table.rows[state].shift(terminal).is_none());
        if method == LrMethod::Lr0 {
            count_accepting_as_reducing(grammar, &mut table);
        }
        Ok(Self { method, table, cores, splits, overruled })
    }

    pub fn state_count(&self) -> usize {
        self.table.rows.len()
    }

    pub fn kernel(&self, state: StateId) -> impl Iterator<Item = Item> {
        self.kernel_ids(state).iter().map(|&id| self.cores.items.item(id))
    }

    pub fn kernels(&self) -> IdVec<StateId, Vec<Item>> {
        self.table.rows.ids().map(|state| self.kernel(state).collect()).collect()
    }

    fn kernel_ids(&self, state: StateId) -> &[ItemId] {
        &self.cores.kernels[self.splits.as_ref().map_or(state, |splits| splits.cores[state])]
    }

    /// GOTO of the textbook. Unlike the table, it keeps the shifts that precedence overruled.
    pub fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let overruled = || self.overruled.get(&(state, symbol.terminal()?)).copied();
        self.table.rows[state].target(symbol).or_else(overruled)
    }

    /// All of [`target`](Self::target), in no particular order.
    pub fn transitions(&self) -> impl Iterator<Item = (StateId, Symbol, StateId)> {
        let rows = self.table.rows.entries();
        let kept = rows.flat_map(|(from, row)| row.moves().map(move |(on, to)| (from, on, to)));
        kept.chain(self.overruled.iter().map(|(&(from, on), &to)| (from, on.into(), to)))
    }
}

impl ActionRow {
    /// Where a shift or a goto leads.
    pub fn target(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => self.shift(terminal),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// The shifts, then the gotos.
    pub fn moves(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts = self.shifts.iter().map(|&(terminal, target)| (terminal.into(), target));
        shifts.chain(self.gotos.iter().map(|&(nonterminal, target)| (nonterminal.into(), target)))
    }
}

/// Bounds the room that a row's reduce/reduce conflicts take.
fn rival_entries(row: &ActionRow) -> usize {
    row.reductions.iter().skip(1).map(|(_, on)| on.len()).sum()
}

/// The shifts that precedence might overrule.
fn shifts_at_stake(
    grammar: &Grammar,
    rows: &IdVec<StateId, ActionRow>,
) -> BTreeMap<(StateId, TerminalId), StateId> {
    let mut shifts = BTreeMap::new();
    for (state, row) in rows.entries().filter(|(_, row)| !row.shifts.is_empty()) {
        let reductions = row.reductions.iter();
        for (_, on) in reductions.filter(|(rule, _)| grammar.production_precedence(*rule).is_some())
        {
            let contested = row.shifts.iter().filter(|shift| on.contains(shift.0));
            shifts.extend(contested.map(|&(terminal, target)| ((state, terminal), target)));
        }
    }
    shifts
}

/// An LR(0) parser cannot see that the input has ended, so `S' → S •` rivals every other action.
fn count_accepting_as_reducing(grammar: &Grammar, table: &mut ActionTable) {
    let Some((state, row)) = table.rows.entries().find(|(_, row)| row.accepts) else { return };
    table.conflicts.retain(|conflict| conflict.state != state);
    for lookahead in row.lookaheads(grammar).iter() {
        let mut actions: Vec<_> = row.actions(lookahead).chain([Action::Accept]).collect();
        actions.sort_unstable();
        actions.dedup();
        if actions.len() > 1 {
            table.conflicts.push(Conflict { state, lookahead, actions });
        }
    }
    table.conflicts.sort_by_key(|conflict| (conflict.state, conflict.lookahead));
}
