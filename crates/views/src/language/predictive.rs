//! The trace of the LL(1) parser, laid out as in the Dragon book's figure 4.21.

use raga_automata::ll::LlTable;
use raga_grammar::{Diagnostic, Grammar, Lookahead, Symbol};
use raga_render::{Align, Cell, Column, Document, Marked, Table};
use raga_simulator::Token;
use raga_simulator::predictive::{Move, Outcome, Run, parse};
use serde_json::{Value, json};

use super::input::Input;
use super::{ITEMS_PER_ROW, production_tag};
use crate::{Subject, View, json};

/// A row shows this many symbols of the stack and of the input, so a trace stays linear in size.
const WINDOW: usize = 16;

pub struct LlTraceView<'a> {
    grammar: &'a Grammar,
    table: &'a LlTable,
    tokens: Vec<Token>,
    input: Input,
    run: Run,
}

/// The parser before a move, or after its last.
struct Configuration {
    /// From the top down, as far as the window goes.
    stack: Vec<Symbol>,
    depth: usize,
    position: usize,
    next: Option<Move>,
}

impl<'a> LlTraceView<'a> {
    pub fn new(subject: &'a Subject, tokens: &[Token]) -> Result<Self, Diagnostic> {
        let (grammar, table) = (subject.grammar()?, subject.ll()?);
        let run = parse(grammar, table, tokens, &subject.limits)?;
        subject.limits.check_items("the LL(1) trace", run.moves.len() * ITEMS_PER_ROW)?;
        let input = Input::scanned(subject, grammar, tokens);
        Ok(Self { grammar, table, tokens: tokens.to_vec(), input, run })
    }

    fn configurations(&self) -> impl Iterator<Item = Configuration> {
        let (mut stack, mut position) = (vec![self.grammar.start().into()], 0);
        self.run.moves.iter().copied().map(Some).chain([None]).map(move |next| {
            let top = stack.iter().rev().take(WINDOW).copied().collect();
            let before = Configuration { stack: top, depth: stack.len(), position, next };
            next.inspect(|step| step.apply(self.grammar, &mut stack));
            position += usize::from(next == Some(Move::Match));
            before
        })
    }

    /// Whether the table has several productions for the move.
    fn is_conflict(&self, at: &Configuration) -> bool {
        let lookahead = self.tokens.get(at.position).map_or(Lookahead::End, |t| t.terminal.into());
        let top = at.stack.first().and_then(|top| top.nonterminal());
        top.is_some_and(|top| self.table.cell(top, lookahead).len() > 1)
    }

    fn action(&self, at: &Configuration) -> &'static str {
        match (at.next, &self.run.outcome) {
            (Some(Move::Expand(_)), _) => "expand",
            (Some(Move::Match), _) => "match",
            (None, Outcome::Accepted) => "accept",
            (None, Outcome::Rejected(_)) => "error",
            (None, Outcome::Undecided(_)) => "undecided",
        }
    }
}

/// The first of `total` labels, then the end marker.
fn window<'a>(labels: impl Iterator<Item = &'a str>, total: usize) -> String {
    let rest = (total > WINDOW).then_some("…");
    Vec::from_iter(labels.take(WINDOW).chain(rest).chain(["$"])).join(" ")
}

impl View for LlTraceView<'_> {
    fn json(&self) -> Value {
        let steps = self.configurations().map(|at| {
            let mut step = json!({
                "stack": json::symbols(self.grammar, &at.stack),
                "depth": at.depth,
                "position": at.position,
                "action": self.action(&at),
                "conflict": self.is_conflict(&at),
            });
            if let Some(Move::Expand(id)) = at.next {
                step["production"] = json::production(self.grammar, id);
            }
            step
        });
        json!({ "word": self.input.names, "steps": Value::from_iter(steps) })
    }

    fn document(&self) -> Document {
        let right = |header| Column::new(header).align(Align::Right);
        let columns = [right("Step"), right("Stack"), right("Input"), "Action".into()];
        let mut table = Table::new(columns).answers_from(1);
        for (index, at) in self.configurations().enumerate() {
            let rest = &self.input.labels[at.position..];
            let action = match at.next {
                Some(Move::Expand(id)) => {
                    Cell::new(self.grammar.show_production(id)).tag(production_tag(id))
                }
                Some(Move::Match) => Cell::new(format!("match {}", rest[0])),
                None => Cell::new(self.action(&at)),
            };
            table.push([
                Cell::new((index + 1).to_string()),
                Cell::new(window(at.stack.iter().map(|&top| self.grammar.label(top)), at.depth)),
                Cell::new(window(rest.iter().map(String::as_str), rest.len())),
                action.conflict(self.is_conflict(&at)),
            ]);
        }
        Document::new("LL(1) trace").with(table)
    }
}
