//! Which parsing methods a grammar suits, and how large their tables are.

use raga_grammar::{Grammar, LimitExceeded, Limits, Sets, productive};

use crate::ll::LlTable;
use crate::lr::{LrAutomaton, LrMethod};
use crate::{Action, ActionTable};

/// Where LALR(1) has settled the class LR(1), the canonical automaton would only add its size.
/// That is worth this many items.
const ITEMS_FOR_A_SIZE: usize = 500_000;

/// The counts of one shift-reduce table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Summary {
    pub states: usize,
    /// Cells with several actions.
    pub conflicts: usize,
    /// As Bison counts: one for each cell with a shift and a reduction.
    pub shift_reduce: usize,
    /// As Bison counts: one for each reduction of a cell after its first.
    pub reduce_reduce: usize,
    /// Conflicts that precedence decided. They are in none of the other counts.
    pub settled: usize,
}

impl Summary {
    pub fn new(states: usize, table: &ActionTable) -> Self {
        let (conflicts, settled) = (table.conflicts.len(), table.settled.len());
        let mut summary = Self { states, conflicts, shift_reduce: 0, reduce_reduce: 0, settled };
        for conflict in &table.conflicts {
            let reductions = conflict.reductions().count();
            summary.shift_reduce += usize::from(reductions < conflict.actions.len());
            summary.reduce_reduce += reductions.saturating_sub(1);
        }
        summary
    }

    pub fn of(automaton: &LrAutomaton) -> Self {
        Self::new(automaton.state_count(), &automaton.table)
    }
}

/// How a grammar fares under one LR method.
#[derive(Clone, Debug)]
pub struct Class {
    /// Whether the table has no conflict left. None if a limit kept that from being known.
    pub holds: Option<bool>,
    pub summary: Result<Summary, LimitExceeded>,
}

/// A grammar is in a class if that method's table, with precedence applied, has no conflict.
#[derive(Clone, Debug)]
pub struct Classes {
    /// Cells of the LL(1) table with several productions.
    pub ll1_conflicts: usize,
    lr: [Class; LrMethod::ALL.len()],
}

impl Classes {
    pub fn new(grammar: &Grammar, limits: &Limits) -> Self {
        let sets = Sets::new(grammar);
        let ll1_conflicts = LlTable::new(grammar, &sets).conflicts.len();
        let mut implied = None;
        let [lr0, slr, lalr] = LrAutomaton::on_lr0_states(grammar, &sets, limits, |built| {
            implied = built.as_ref().ok().and_then(|automaton| implied_lr1(grammar, automaton));
            class(built)
        });
        let mut lr1_limits = *limits;
        if implied.is_some() {
            lr1_limits.max_items = limits.max_items.min(ITEMS_FOR_A_SIZE);
        }
        let mut lr1 = class(LrAutomaton::new(grammar, &sets, LrMethod::Lr1, &lr1_limits));
        lr1.holds = lr1.holds.or(implied);
        Self { ll1_conflicts, lr: [lr0, slr, lalr, lr1] }
    }

    pub fn lr(&self, method: LrMethod) -> &Class {
        &self.lr[method as usize]
    }
}

fn class(built: Result<LrAutomaton, LimitExceeded>) -> Class {
    let summary = built.map(|automaton| Summary::of(&automaton));
    Class { holds: summary.as_ref().ok().map(|summary| summary.conflicts == 0), summary }
}

/// Merging LR(1) states removes no conflict, and adds only reduce-reduce ones (Dragon book,
/// section 4.7.4). The second half needs every nonterminal to derive a word.
fn implied_lr1(grammar: &Grammar, automaton: &LrAutomaton) -> Option<bool> {
    let conflicts = &automaton.table.conflicts;
    if automaton.method != LrMethod::Lalr {
        return None;
    }
    if conflicts.is_empty() {
        return Some(true);
    }
    let shifts = conflicts.iter().any(|conflict| matches!(conflict.actions[0], Action::Shift(_)));
    (shifts && productive(grammar).iter().all(|&derives| derives)).then_some(false)
}

#[cfg(test)]
mod tests {
    use raga_grammar::testing::{describe, grammar, random_grammar};

    use super::*;

    #[test]
    fn each_method_has_a_grammar_that_needs_it() {
        let weakest = |rules| {
            let classes = Classes::new(&grammar(rules), &Limits::default());
            LrMethod::ALL.into_iter().find(|&method| classes.lr(method).holds == Some(true))
        };
        assert_eq!(weakest("S -> ( S ) | a"), Some(LrMethod::Lr0));
        assert_eq!(weakest("S -> a S | ε"), Some(LrMethod::Slr));
        assert_eq!(weakest("S -> L = R | R; L -> * R | id; R -> L"), Some(LrMethod::Lalr));
        let merged = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c";
        assert_eq!(weakest(merged), Some(LrMethod::Lr1));
        assert_eq!(weakest("S -> S S | a"), None);
    }

    #[test]
    fn what_lalr_implies_is_what_the_canonical_automaton_says() {
        for grammar in (0..2000).map(random_grammar) {
            let sets = Sets::new(&grammar);
            let build =
                |method| LrAutomaton::new(&grammar, &sets, method, &Limits::default()).unwrap();
            if let Some(implied) = implied_lr1(&grammar, &build(LrMethod::Lalr)) {
                let holds = build(LrMethod::Lr1).table.conflicts.is_empty();
                assert_eq!(implied, holds, "{}", describe(&grammar));
            }
        }
    }
}
