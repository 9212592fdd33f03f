//! What a shift-reduce parser may do in each state. The RAGA before folding
//! and every LR method are held in this one form, so precedence, conflicts and
//! the general parser are written once.

use std::sync::Arc;

use raga_grammar::{
    Grammar, Id, IdVec, Lookahead, LookaheadSet, NonterminalId, ProductionId, TerminalId, define_id,
};

use crate::precedence::{Settled, settle};

define_id!(
    /// A state of a deterministic automaton.
    pub StateId
);

impl StateId {
    pub const START: Self = Self(0);
}

/// A position in a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// `None` is the added `S' → S`.
    pub production: Option<ProductionId>,
    pub dot: usize,
}

/// Sorted as yacc prefers them: a shift first, then the earliest production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    Shift(StateId),
    Accept,
    Reduce(ProductionId),
}

/// One state's actions. Each list is sorted by its first member.
#[derive(Clone, Debug, Default)]
pub struct ActionRow {
    /// Shared, since many states of a real language shift the same long list of keywords.
    pub shifts: Arc<[(TerminalId, StateId)]>,
    pub gotos: Vec<(NonterminalId, StateId)>,
    pub reductions: Vec<(ProductionId, LookaheadSet)>,
    /// Whether the state holds `S' → S •`.
    pub accepts: bool,
}

impl ActionRow {
    pub fn shift(&self, terminal: TerminalId) -> Option<StateId> {
        find(&self.shifts, terminal)
    }

    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        find(&self.gotos, nonterminal)
    }

    /// In the order of [`Action`].
    pub fn actions(&self, lookahead: Lookahead) -> impl Iterator<Item = Action> {
        let advance = match lookahead {
            Lookahead::Terminal(terminal) => self.shift(terminal).map(Action::Shift),
            Lookahead::End => self.accepts.then_some(Action::Accept),
        };
        let reductions = self.reductions.iter().filter(move |(_, on)| on.contains(lookahead));
        advance.into_iter().chain(reductions.map(|&(production, _)| Action::Reduce(production)))
    }

    /// The lookaheads that have an action.
    pub fn lookaheads(&self, grammar: &Grammar) -> LookaheadSet {
        let mut all = self.advancing(grammar);
        self.reductions.iter().for_each(|(_, on)| all.union_with(on));
        all
    }

    /// The lookaheads that have several actions.
    fn contested(&self, grammar: &Grammar) -> LookaheadSet {
        let mut contested = LookaheadSet::new(grammar);
        let mut taken = self.advancing(grammar);
        for (_, on) in &self.reductions {
            let mut both = on.clone();
            both.intersect_with(&taken);
            contested.union_with(&both);
            taken.union_with(on);
        }
        contested
    }

    /// The lookaheads that are shifted or accepted.
    pub(crate) fn advancing(&self, grammar: &Grammar) -> LookaheadSet {
        let mut set = LookaheadSet::new(grammar);
        for &(terminal, _) in self.shifts.iter() {
            set.insert(terminal);
        }
        if self.accepts {
            set.insert(Lookahead::End);
        }
        set
    }
}

pub(crate) fn find<I: Id>(sorted: &[(I, StateId)], key: I) -> Option<StateId> {
    sorted.binary_search_by_key(&key, |entry| entry.0).ok().map(|index| sorted[index].1)
}

/// A cell with several actions that precedence did not settle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub lookahead: Lookahead,
    pub actions: Vec<Action>,
}

impl Conflict {
    pub fn reductions(&self) -> impl Iterator<Item = ProductionId> {
        self.actions.iter().filter_map(|action| match *action {
            Action::Reduce(production) => Some(production),
            Action::Shift(_) | Action::Accept => None,
        })
    }
}

#[derive(Clone, Debug)]
pub struct ActionTable {
    pub rows: IdVec<StateId, ActionRow>,
    /// By state, then by lookahead.
    pub conflicts: Vec<Conflict>,
    pub settled: Vec<Settled>,
}

impl ActionTable {
    /// Applies the grammar's precedence to `rows`, and lists the conflicts that remain.
    pub fn new(grammar: &Grammar, mut rows: IdVec<StateId, ActionRow>) -> Self {
        let settled = settle(grammar, &mut rows);
        let mut conflicts = Vec::new();
        for (state, row) in rows.entries().filter(|(_, row)| !row.reductions.is_empty()) {
            conflicts.extend(row.contested(grammar).iter().map(|lookahead| Conflict {
                state,
                lookahead,
                actions: row.actions(lookahead).collect(),
            }));
        }
        Self { rows, conflicts, settled }
    }
}
