//! `show ll1`: the predictive parsing table.

use raga_automata::conflicts::Groups;
use raga_automata::ll::LlTable;
use raga_grammar::{Diagnostic, Grammar, Id, Lookahead, NonterminalId, ProductionId};
use raga_render::{Block, Cell, Document, Marked, Row, Table};
use serde_json::{Value, json};

use super::summary::{explain_hint, ll_summary_line};
use super::tags::conflict_tag;
use crate::{Method, Subject, View, json};

pub struct LlView<'a> {
    grammar: &'a Grammar,
    table: &'a LlTable,
    groups: Groups,
}

impl<'a> LlView<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self, Diagnostic> {
        let grammar = subject.grammar()?;
        let cells = grammar.nonterminal_count().saturating_mul(grammar.terminal_count());
        subject.limits.check_items("the LL(1) table", cells)?;
        let table = subject.ll()?;
        Ok(Self { grammar, table, groups: Groups::of_ll(table) })
    }

    fn cell(&self, nonterminal: NonterminalId, lookahead: Lookahead) -> Cell {
        let productions = self.table.cell(nonterminal, lookahead);
        let conflicts = &self.table.conflicts;
        let conflict = conflicts.binary_search_by_key(&(nonterminal, lookahead), |one| {
            (one.nonterminal, one.lookahead)
        });
        Cell::lines(productions.iter().map(|&id| self.grammar.show_production(id)))
            .tags(productions.iter().map(|id| format!("production-{}", id.index())))
            .tags(conflict.map(|index| conflict_tag(self.groups.number(index))))
            .conflict(conflict.is_ok())
    }
}

fn productions_json(grammar: &Grammar, productions: &[ProductionId]) -> Value {
    productions.iter().map(|&id| json::production(grammar, id)).collect()
}

pub(super) fn ll_conflicts_json(grammar: &Grammar, table: &LlTable, groups: &Groups) -> Value {
    let conflicts = table.conflicts.iter().enumerate().map(|(index, conflict)| {
        json!({
            "nonterminal": grammar.name(conflict.nonterminal),
            "lookahead": grammar.lookahead_name(conflict.lookahead),
            "productions": productions_json(grammar, &conflict.productions),
            "group": groups.number(index),
        })
    });
    conflicts.collect()
}

impl View for LlView<'_> {
    fn json(&self) -> Value {
        let Self { grammar, table, groups } = self;
        let row = |nonterminal| {
            let cells = table.lookaheads(nonterminal).map(|on| {
                (grammar.lookahead_name(on), productions_json(grammar, table.cell(nonterminal, on)))
            });
            (grammar.name(nonterminal), Value::from_iter(cells))
        };
        json!({
            "method": Method::Ll1.key(),
            "table": Value::from_iter(grammar.nonterminals().map(row)),
            "conflicts": ll_conflicts_json(grammar, table, groups),
        })
    }

    fn document(&self) -> Document {
        let grammar = self.grammar;
        let mut table = Table::new(["Nonterminal"]).caption("LL(1) table");
        table.add_group("Lookahead", grammar.lookaheads().map(|on| grammar.lookahead_label(on)));
        for nonterminal in grammar.nonterminals() {
            let mut row = Row::from([grammar.label(nonterminal)]);
            grammar.lookaheads().for_each(|on| row.push(self.cell(nonterminal, on)));
            table.push(row.tag(format!("nonterminal-{}", grammar.name(nonterminal))));
        }
        let mut summary = ll_summary_line(self.table.conflicts.len());
        if !self.table.conflicts.is_empty() {
            summary += &format!(" {}", explain_hint(Method::Ll1));
        }
        let summary = Block::text_only(Block::Paragraph(summary));
        Document::new("LL(1) table").with(summary).with(table.answers_from(1))
    }
}
