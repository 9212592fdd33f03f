//! The conflicts of any method's table, behind one face.

use raga_automata::classes::Summary;
use raga_automata::conflicts::{
    Explanation, Groups, explain_ll, explain_lr, explain_raga, shifting_items,
};
use raga_automata::ll::LlTable;
use raga_automata::lr::{LrAutomaton, LrMethod};
use raga_automata::raga::Raga;
use raga_automata::{Action, Conflict, Item, StateId};
use raga_grammar::{Diagnostic, Grammar, Id, Lookahead};
use serde_json::Value;

use crate::classic::ConflictTags;
use crate::classic::ll::ll_conflicts_json;
use crate::classic::summary::{ll_summary_line, summary_line};
use crate::generic::state_name;
use crate::{Method, Subject};

#[derive(Clone, Copy)]
enum Source<'a> {
    Ll(&'a LlTable),
    Lr(&'a LrAutomaton),
    Raga(&'a Raga),
}

/// A conflict is known by its index, and each of its choices by an index too.
pub(in crate::classic) struct Cells<'a> {
    pub grammar: &'a Grammar,
    pub method: Method,
    pub groups: Groups,
    source: Source<'a>,
    /// Empty for LL(1).
    shift_reduce: &'a [Conflict],
}

impl<'a> Cells<'a> {
    pub fn new(subject: &'a Subject, method: Method) -> Result<Self, Diagnostic> {
        let grammar = subject.grammar()?;
        let source = match method {
            Method::Ll1 => Source::Ll(subject.ll()?),
            Method::Lr(method) => Source::Lr(subject.lr(method)?),
            Method::Raga => Source::Raga(subject.raga()?),
            Method::Earley | Method::Cyk => {
                let message = format!("{} has no table, and so no conflicts", method.title());
                let hint = "`--method lr1` shows where the grammar is ambiguous";
                return Err(Diagnostic::error(message).hint(hint));
            }
        };
        let (groups, shift_reduce) = match source {
            Source::Ll(table) => (Groups::of_ll(table), &[][..]),
            Source::Lr(lr) => (Groups::of_lr(grammar, lr), &lr.table.conflicts[..]),
            Source::Raga(raga) => (Groups::of_raga(grammar, raga), &raga.table.conflicts[..]),
        };
        Ok(Self { grammar, method, groups, source, shift_reduce })
    }

    pub fn explain(
        &self,
        subject: &Subject,
        budget: usize,
    ) -> Result<Vec<Explanation>, Diagnostic> {
        if self.count() == 0 {
            return Ok(Vec::new());
        }
        let (grammar, automata) = (self.grammar, &|method| subject.lr(method).ok());
        Ok(match self.source {
            Source::Ll(table) => explain_ll(grammar, table, automata, &subject.limits, budget),
            Source::Lr(automaton) => {
                let searched = subject.lr(automaton.method.max(LrMethod::Lalr))?;
                explain_lr(grammar, automaton, searched, automata, budget)
            }
            Source::Raga(raga) => {
                explain_raga(grammar, raga, subject.lr(LrMethod::Lalr)?, automata, budget)
            }
        })
    }

    pub fn count(&self) -> usize {
        self.groups.members.iter().map(Vec::len).sum()
    }

    /// None for LL(1).
    pub fn summary(&self) -> Option<Summary> {
        match self.source {
            Source::Ll(_) => None,
            Source::Lr(automaton) => Some(Summary::of(automaton)),
            Source::Raga(raga) => Some(Summary::new(raga.state_count, &raga.table)),
        }
    }

    pub fn summary_line(&self) -> String {
        let line = |summary| summary_line(self.method, summary);
        self.summary().map_or_else(|| ll_summary_line(self.count()), line)
    }

    pub fn json(&self) -> Value {
        match self.source {
            Source::Ll(table) => ll_conflicts_json(self.grammar, table, &self.groups),
            _ => ConflictTags::new(self.shift_reduce, self.groups.clone()).json(self.grammar),
        }
    }

    pub fn lookahead(&self, conflict: usize) -> Lookahead {
        match self.source {
            Source::Ll(table) => table.conflicts[conflict].lookahead,
            _ => self.shift_reduce[conflict].lookahead,
        }
    }

    /// The name of a conflict's row, and that row's tag.
    pub fn row(&self, conflict: usize) -> (String, String) {
        if let Source::Ll(table) = self.source {
            let nonterminal = table.conflicts[conflict].nonterminal;
            let tag = format!("nonterminal-{}", self.grammar.name(nonterminal));
            return (format!("row {}", self.grammar.label(nonterminal)), tag);
        }
        let state = self.shift_reduce[conflict].state;
        let name = match self.source {
            Source::Raga(_) => state_name(state),
            _ => state.index().to_string(),
        };
        (format!("state {name}"), format!("state-{}", state.index()))
    }

    /// Such as `shift/reduce in state 5 on +`.
    pub fn headline(&self, conflict: usize) -> String {
        let kind = match self.source {
            Source::Ll(_) => format!("{} productions", self.choice_count(conflict)),
            _ => [0, 1].map(|choice| self.verb(conflict, choice)).join("/"),
        };
        let on = self.grammar.lookahead_label(self.lookahead(conflict));
        format!("{kind} in {} on {on}", self.row(conflict).0)
    }

    pub fn choice_count(&self, conflict: usize) -> usize {
        match self.source {
            Source::Ll(table) => table.conflicts[conflict].productions.len(),
            _ => self.shift_reduce[conflict].actions.len(),
        }
    }

    pub fn verb(&self, conflict: usize, choice: usize) -> &'static str {
        match self.shift_reduce.get(conflict).map(|cell| cell.actions[choice]) {
            None => "expand",
            Some(Action::Shift(_)) => "shift",
            Some(Action::Reduce(_)) => "reduce",
            Some(Action::Accept) => "accept",
        }
    }

    /// Such as `shift +` and `reduce E → T`.
    pub fn choice(&self, conflict: usize, choice: usize) -> String {
        let (grammar, verb) = (self.grammar, self.verb(conflict, choice));
        let object = match self.source {
            Source::Ll(_) => self.rules(conflict, choice).concat(),
            _ => match self.shift_reduce[conflict].actions[choice] {
                Action::Shift(_) => grammar.lookahead_label(self.lookahead(conflict)).to_owned(),
                Action::Reduce(id) => grammar.show_production(id),
                Action::Accept => return verb.to_owned(),
            },
        };
        format!("{verb} {object}")
    }

    /// The production or the items that ask for a choice.
    pub fn rules(&self, conflict: usize, choice: usize) -> Vec<String> {
        let grammar = self.grammar;
        if let Source::Ll(table) = self.source {
            return vec![grammar.show_production(table.conflicts[conflict].productions[choice])];
        }
        let cell = &self.shift_reduce[conflict];
        let items = match cell.actions[choice] {
            Action::Shift(_) => shifting_items(cell, |state| self.kernel(state)),
            Action::Accept => vec![Item { production: None, dot: 1 }],
            Action::Reduce(id) => {
                vec![Item { production: Some(id), dot: grammar.production(id).rhs.len() }]
            }
        };
        items.into_iter().map(|item| grammar.show_item(item.production, item.dot)).collect()
    }

    fn kernel(&self, state: StateId) -> Vec<Item> {
        match self.source {
            Source::Ll(_) => Vec::new(),
            Source::Lr(automaton) => automaton.kernel(state).collect(),
            Source::Raga(raga) => raga.items(state),
        }
    }
}
