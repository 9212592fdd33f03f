//! Explains the conflicts of the LR methods and of the RAGA.
//!
//! All but canonical LR(1) have the states of LALR(1), so the search runs on that table. An
//! action that it lacks is one that no sentence takes on that lookahead.

use std::cell::LazyCell;

use raga_grammar::{Grammar, Lookahead, productive};
use rustc_hash::FxHashMap;

use super::contexts::Contexts;
use super::explainer::{Budget, Explainer, MOST_FORKS, pairs};
use super::question::Fork;
use super::{Ambiguity, Explanation, Finding, Groups, Remedy, cures, shifting_items};
use crate::lr::{LrAutomaton, LrMethod};
use crate::raga::Raga;
use crate::{Action, Conflict, Item};

/// Gives a method's automaton, or None past a limit. The costly ones are asked for only at need.
pub type Automata<'a> = &'a dyn Fn(LrMethod) -> Option<&'a LrAutomaton>;

/// `searched` is the LALR(1) automaton, or `automaton` itself if that is the canonical one.
pub fn explain_lr<'a>(
    grammar: &Grammar,
    automaton: &LrAutomaton,
    searched: &LrAutomaton,
    automata: Automata<'a>,
    budget: usize,
) -> Vec<Explanation> {
    let (method, conflicts) = (automaton.method, &automaton.table.conflicts);
    let table = Table { grammar, method, conflicts, searched, automata };
    table.explain(&Groups::of_lr(grammar, automaton), budget)
}

/// Before folding, a RAGA is the SLR(1) automaton under other numbers.
pub fn explain_raga<'a>(
    grammar: &Grammar,
    raga: &Raga,
    lalr: &LrAutomaton,
    automata: Automata<'a>,
    budget: usize,
) -> Vec<Explanation> {
    let by_kernel: FxHashMap<_, _> =
        lalr.table.rows.ids().map(|state| (sorted(lalr.kernel(state)), state)).collect();
    let renamed = |state| by_kernel[&sorted(raga.items(state))];
    let translate = |conflict: &Conflict| {
        let mut conflict = Conflict { state: renamed(conflict.state), ..conflict.clone() };
        if let Action::Shift(target) = &mut conflict.actions[0] {
            *target = renamed(*target);
        }
        conflict
    };
    let conflicts = &Vec::from_iter(raga.table.conflicts.iter().map(translate));
    let table = Table { grammar, method: LrMethod::Slr, conflicts, searched: lalr, automata };
    table.explain(&Groups::of_raga(grammar, raga), budget)
}

fn sorted(items: impl IntoIterator<Item = Item>) -> Vec<Item> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items
}

struct Table<'a, 'b> {
    grammar: &'a Grammar,
    method: LrMethod,
    conflicts: &'a [Conflict],
    searched: &'a LrAutomaton,
    automata: Automata<'b>,
}

impl Table<'_, '_> {
    fn explain(&self, groups: &Groups, budget: usize) -> Vec<Explanation> {
        if self.conflicts.is_empty() {
            return Vec::new();
        }
        let contexts = &Contexts::new(self.grammar, self.searched);
        // Two sentences are much cheaper than a witness, so every group can have those.
        let (mut for_contrasts, mut budget) =
            (Budget::new(budget / 4), Budget::new(budget - budget / 4));
        let mut findings: Vec<_> = (0..self.conflicts.len()).map(|one| self.finding(one)).collect();

        // The first conflict of every group goes before the second of any.
        let is_open = |&&conflict: &&usize| findings[conflict].ambiguity == Ambiguity::Undecided;
        let turns = groups.members.iter().flat_map(|group| (0..).zip(group.iter().filter(is_open)));
        let mut open: Vec<(usize, usize)> = turns.map(|(turn, &index)| (turn, index)).collect();
        open.sort_unstable();
        for (done, &(_, index)) in open.iter().enumerate() {
            if budget.is_spent() {
                break;
            }
            let mut explainer =
                Explainer { contexts, budget: &mut budget, questions: open.len() - done };
            let forks: Vec<_> = self.forks(index, self.standing(index)).take(MOST_FORKS).collect();
            findings[index].ambiguity = explainer.ambiguity(&forks);
        }
        self.consult_lr1(&mut findings);

        let explain = |(done, members): (usize, &Vec<usize>)| {
            let questions = groups.members.len() - done;
            let explainer = Explainer { contexts, budget: &mut for_contrasts, questions };
            self.explanation(members.iter().map(|&one| findings[one].clone()).collect(), explainer)
        };
        groups.members.iter().enumerate().map(explain).collect()
    }

    fn explanation(&self, findings: Vec<Finding>, mut explainer: Explainer) -> Explanation {
        let cure = cures::Cure::Postpone;
        let mut explanation = Explanation { findings, contrast: None, out_of_budget: false, cure };
        if explanation.witness().is_none() {
            let remedy = explanation.remedy();
            let hardest = explanation.findings.iter().filter(|finding| finding.remedy == remedy);
            let forks: Vec<_> = hardest
                .flat_map(|one| self.forks(one.conflict, self.telling(one.conflict)))
                .take(MOST_FORKS)
                .collect();
            if let Some(example) = explainer.contrast(&forks) {
                let lookahead = self.conflicts[example.conflict].lookahead;
                explanation.set_contrast(example, lookahead);
            }
            let occurs = |fork: &Fork| explainer.contexts.complete(&[fork.state]).is_some();
            explanation.out_of_budget = explanation.example().is_none() && forks.iter().any(occurs);
        }
        let leading = &self.conflicts[explanation.leading_conflict()];
        let shifting = shifting_items(leading, |state| self.searched.kernel(state).collect());
        explanation.cure = cures::bottom_up(self.grammar, self.conflicts, &explanation, &shifting);
        explanation
    }

    /// The choices of a conflict that the searched table has too.
    fn standing(&self, conflict: usize) -> Vec<usize> {
        let Conflict { state, lookahead, ref actions } = self.conflicts[conflict];
        let cell = self.searched.table.rows[state].actions(lookahead);
        cell.filter_map(|action| actions.binary_search(&action).ok()).collect()
    }

    /// The choices that a contrast is best made of: those that stand, if they are rivals still.
    fn telling(&self, conflict: usize) -> Vec<usize> {
        let standing = self.standing(conflict);
        let all = 0..self.conflicts[conflict].actions.len();
        if standing.len() > 1 { standing } else { all.collect() }
    }

    fn forks(&self, conflict: usize, among: Vec<usize>) -> impl Iterator<Item = Fork> {
        let Conflict { state, lookahead, ref actions } = self.conflicts[conflict];
        pairs(among.len()).map(move |pair| {
            let choices = pair.map(|place| among[place]);
            let actions = choices.map(|choice| actions[choice]);
            Fork { state, lookahead, actions, conflict, choices }
        })
    }

    /// As far as the tables up to LALR(1) tell.
    fn finding(&self, conflict: usize) -> Finding {
        let Conflict { state, lookahead, .. } = self.conflicts[conflict];
        let settles = |&method: &LrMethod| {
            let Some(automaton) = (self.automata)(method) else { return false };
            automaton.table.rows[state].actions(lookahead).nth(1).is_none()
        };
        let mut stronger = [LrMethod::Slr, LrMethod::Lalr].into_iter().filter(|&m| m > self.method);
        match stronger.find(settles) {
            Some(method) => {
                Finding { conflict, remedy: Remedy::Method(method), ambiguity: Ambiguity::RuledOut }
            }
            None => Finding { conflict, remedy: Remedy::None, ambiguity: Ambiguity::Undecided },
        }
    }

    /// Canonical LR(1) keeps every ambiguity, and every conflict with a shift whose state some
    /// sentence reaches. It is built only for the others.
    fn consult_lr1(&self, findings: &mut [Finding]) {
        if self.method == LrMethod::Lr1 {
            return;
        }
        let all_derive = productive(self.grammar).iter().all(|&derives| derives);
        let remaining = LazyCell::new(|| (self.automata)(LrMethod::Lr1).map(conflicting_kernels));
        for finding in findings.iter_mut().filter(|finding| finding.remedy == Remedy::None) {
            let Conflict { state, lookahead, .. } = self.conflicts[finding.conflict];
            let first = self.searched.table.rows[state].actions(lookahead).next();
            let advances = matches!(first, Some(Action::Shift(_) | Action::Accept));
            if finding.witness().is_some() || (advances && all_derive) {
                continue;
            }
            let Some(remaining) = &*remaining else {
                finding.remedy = Remedy::Unknown;
                continue;
            };
            let kernel = sorted(self.searched.kernel(state));
            // Symbols that derive nothing take items out of the states of LR(1).
            let is_same = |other: &Vec<Item>| {
                *other == kernel || (!all_derive && other.iter().all(|item| kernel.contains(item)))
            };
            if !remaining.get(&lookahead).is_some_and(|kernels| kernels.iter().any(is_same)) {
                finding.remedy = Remedy::Method(LrMethod::Lr1);
                finding.ambiguity = Ambiguity::RuledOut;
            }
        }
    }
}

fn conflicting_kernels(automaton: &LrAutomaton) -> FxHashMap<Lookahead, Vec<Vec<Item>>> {
    let mut kernels: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for conflict in &automaton.table.conflicts {
        kernels
            .entry(conflict.lookahead)
            .or_default()
            .push(sorted(automaton.kernel(conflict.state)));
    }
    kernels
}
