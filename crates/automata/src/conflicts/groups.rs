//! Sorts conflicts by cause. This takes no search, so every view of a table can number them.

use std::hash::Hash;

use indexmap::IndexMap;
use raga_grammar::{Grammar, NonterminalId, Production, ProductionId};
use rustc_hash::FxBuildHasher;

use crate::ll::LlTable;
use crate::lr::LrAutomaton;
use crate::raga::Raga;
use crate::{Action, Conflict, Item, StateId};

/// Indices into a table's conflicts. Groups are in the order of their first members.
#[derive(Clone, Debug)]
pub struct Groups {
    pub members: Vec<Vec<usize>>,
    group_of: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Cause {
    /// One table of precedence settles all the operators of a nonterminal.
    Operators(NonterminalId),
    /// One nonterminal may end here, or go on with these others.
    OpenEnd(NonterminalId, Vec<NonterminalId>),
    /// The same reductions against the same nonterminals, in any state and on any lookahead.
    Rivals { finished: Vec<Action>, unfinished: Vec<NonterminalId> },
}

impl Groups {
    pub fn of_ll(table: &LlTable) -> Self {
        Self::by(table.conflicts.iter().map(|conflict| &conflict.productions))
    }

    pub fn of_lr(grammar: &Grammar, automaton: &LrAutomaton) -> Self {
        let kernel = |state| automaton.kernel(state).collect();
        Self::by(automaton.table.conflicts.iter().map(|one| cause(grammar, one, kernel)))
    }

    pub fn of_raga(grammar: &Grammar, raga: &Raga) -> Self {
        Self::by(raga.table.conflicts.iter().map(|one| cause(grammar, one, |to| raga.items(to))))
    }

    fn by<Key: Hash + Eq>(keys: impl Iterator<Item = Key>) -> Self {
        let mut members: IndexMap<Key, Vec<usize>, FxBuildHasher> = IndexMap::default();
        let mut group_of = Vec::new();
        for (conflict, key) in keys.enumerate() {
            let entry = members.entry(key);
            group_of.push(entry.index());
            entry.or_default().push(conflict);
        }
        Self { members: members.into_values().collect(), group_of }
    }

    /// The number, from 1, under which a conflict is explained.
    pub fn number(&self, conflict: usize) -> usize {
        self.group_of[conflict] + 1
    }
}

/// The items that want a conflict's shift: the kernel of its target, a step earlier.
pub fn shifting_items(conflict: &Conflict, kernel: impl Fn(StateId) -> Vec<Item>) -> Vec<Item> {
    let Action::Shift(target) = conflict.actions[0] else { return Vec::new() };
    let mut items: Vec<_> =
        kernel(target).into_iter().map(|item| Item { dot: item.dot - 1, ..item }).collect();
    items.sort_unstable();
    items
}

fn cause(grammar: &Grammar, conflict: &Conflict, kernel: impl Fn(StateId) -> Vec<Item>) -> Cause {
    let shifting = shifting_items(conflict, kernel);
    if let Some(operand) = operand(grammar, conflict, &shifting) {
        return Cause::Operators(operand);
    }
    let productions = shifting.iter().filter_map(|item| item.production);
    let mut unfinished: Vec<_> = productions.map(|id| grammar.production(id).lhs).collect();
    unfinished.sort_unstable();
    unfinished.dedup();
    if let [Action::Shift(_), Action::Reduce(id)] = conflict.actions[..]
        && let Production { lhs, rhs, .. } = grammar.production(id)
        && !rhs.is_empty()
        && shifting.iter().all(|item| item.dot == 0)
    {
        return Cause::OpenEnd(*lhs, unfinished);
    }
    let finished = conflict.actions.iter().filter(|action| !matches!(action, Action::Shift(_)));
    Cause::Rivals { finished: finished.copied().collect(), unfinished }
}

/// `E`, if the conflict is between `E → … op E •` and `E → E • op …`.
pub(super) fn operand(
    grammar: &Grammar,
    conflict: &Conflict,
    shifting: &[Item],
) -> Option<NonterminalId> {
    let [Action::Shift(_), Action::Reduce(reduced)] = conflict.actions[..] else { return None };
    let reduced = grammar.production(reduced);
    let operand = Some(&reduced.lhs.into());
    let has_operator = reduced.rhs.iter().any(|symbol| symbol.terminal().is_some());
    let extends = |id: ProductionId| {
        grammar.production(id).lhs == reduced.lhs && grammar.production(id).rhs.first() == operand
    };
    let infix = |item: &Item| item.dot == 1 && item.production.is_some_and(extends);
    (has_operator && reduced.rhs.last() == operand && shifting.iter().all(infix))
        .then_some(reduced.lhs)
}
