//! `show grammar`: how a spec was read.

use raga_grammar::{Associativity, Grammar, Id, NonterminalId, Symbol};
use raga_render::{Align, Cell, Column, Document, Marked, Row, Table};
use serde_json::Value;

use super::{nonterminal_tag, production_tag};
use crate::{View, json};

/// A longer rule gets a line for each alternative.
const WIDTH: usize = 80;

pub struct GrammarView<'a> {
    grammar: &'a Grammar,
}

impl<'a> GrammarView<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar }
    }

    fn symbols(&self, title: &str, symbols: impl Iterator<Item = impl Into<Symbol>>) -> String {
        let labels: Vec<_> = symbols.map(|symbol| self.grammar.label(symbol)).collect();
        match labels.len() {
            0 => format!("{title}: none"),
            count => format!("{title} ({count}): {}", labels.join(" ")),
        }
    }

    fn precedence(&self) -> Table {
        let headers = ["Level", "Associativity", "Operators"];
        let mut table = Table::new(headers).caption("Precedence, loosest first");
        for (index, level) in self.grammar.precedence_levels().iter().enumerate() {
            let associativity = match level.associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::Nonassoc => "none",
                Associativity::Unspecified => "not given",
            };
            table.push([(index + 1).to_string(), associativity.to_owned(), level.names.join(" ")]);
        }
        table
    }
}

impl View for GrammarView<'_> {
    fn json(&self) -> Value {
        json::grammar(self.grammar)
    }

    fn document(&self) -> Document {
        let grammar = self.grammar;
        let mut table = Table::new([Column::new("No.").align(Align::Right), "Production".into()]);
        for (id, production) in grammar.productions().entries() {
            let prec = production.prec.as_ref().map(|name| format!("  %prec {name}"));
            let text = grammar.show_production(id) + &prec.unwrap_or_default();
            let row = Row::new([(id.index() + 1).to_string(), text].map(Cell::new));
            table.push(row.tag(production_tag(id)).tag(nonterminal_tag(grammar, production.lhs)));
        }
        let mut document = Document::new("Grammar").with(table);
        document.paragraph(format!("Start symbol: {}", grammar.label(grammar.start())));
        document.paragraph(self.symbols("Nonterminals", grammar.nonterminals()));
        document.paragraph(self.symbols("Terminals", grammar.terminals()));
        if !grammar.precedence_levels().is_empty() {
            document.push(self.precedence());
        }
        document
    }
}

/// The rules as on a slide, such as `S → a S b | ε`, with those of the start symbol first.
pub fn rule_lines(grammar: &Grammar) -> Vec<String> {
    let others = grammar.nonterminals().filter(|&lhs| lhs != grammar.start());
    [grammar.start()].into_iter().chain(others).flat_map(|lhs| rule(grammar, lhs)).collect()
}

fn rule(grammar: &Grammar, lhs: NonterminalId) -> Vec<String> {
    let show = |&id| grammar.show_symbols(&grammar.production(id).rhs);
    let alternatives: Vec<_> = grammar.alternatives(lhs).iter().map(show).collect();
    let Some((first, others)) = alternatives.split_first() else { return Vec::new() };
    let head = grammar.label(lhs);
    let line = format!("{head} → {}", alternatives.join(" | "));
    if line.chars().count() <= WIDTH {
        return vec![line];
    }
    let indent = " ".repeat(head.chars().count().min(WIDTH / 4));
    let others = others.iter().map(|alternative| format!("{indent} | {alternative}"));
    [format!("{head} → {first}")].into_iter().chain(others).collect()
}
