//! `run --show trace` of the RAGA and of an LR parser.

use raga_automata::StateId;
use raga_automata::raga::{Ending, Step};
use raga_grammar::{Diagnostic, Grammar, Id};
use raga_render::{Align, Cell, Column, Document, Marked, Row, Table};
use raga_simulator::shift_reduce::{Automaton, Slot, Trace, TraceRow};
use serde_json::{Value, json};

use super::Recording;
use super::lists::visible;
use crate::generic::{entry_text, frame_name, state_name};
use crate::{View, counted};

/// A row shows this much of the stack and of the input, so a trace stays linear in size.
const WINDOW: usize = 24;

pub(super) struct TraceView<'a> {
    recording: &'a Recording<'a>,
    grammar: &'a Grammar,
    automaton: Automaton<'a>,
    trace: Trace,
}

impl<'a> TraceView<'a> {
    pub fn new(
        recording: &'a Recording,
        grammar: &'a Grammar,
        automaton: Automaton<'a>,
    ) -> Result<Self, Diagnostic> {
        let run = &recording.run;
        recording.check_rows("the trace", 2 * run.parse.tree.nodes().len())?;
        let trace = Trace::new(grammar, automaton, run.known_tokens(grammar), &run.parse);
        Ok(Self { recording, grammar, automaton, trace })
    }

    fn state_text(&self, state: StateId) -> String {
        match self.automaton {
            Automaton::Raga(_) => state_name(state),
            Automaton::Lr(_) => state.index().to_string(),
        }
    }

    /// From the bottom up.
    fn stack(&self, row: &TraceRow, name: impl Fn(Slot) -> Option<String>) -> Vec<String> {
        let mut slots = self.trace.stack(row);
        let mut names = Vec::from_iter(slots.by_ref().take(WINDOW).filter_map(name));
        names.extend(slots.next().map(|_| "…".to_owned()));
        names.reverse();
        names
    }

    fn frames(&self, row: &TraceRow) -> Vec<String> {
        self.stack(row, |slot| match self.automaton {
            Automaton::Raga(_) => Some(frame_name(slot.state)),
            Automaton::Lr(_) => Some(self.state_text(slot.state)),
        })
    }

    fn symbols(&self, row: &TraceRow) -> Vec<String> {
        self.stack(row, |slot| Some(self.grammar.label(slot.symbol?).to_owned()))
    }

    fn remaining(&self, row: &TraceRow) -> Vec<String> {
        let Recording { run, setup, .. } = self.recording;
        let rest = &run.tokens[row.position..];
        let label = |token: &raga_simulator::Token| {
            if token.terminal.index() < self.grammar.terminal_count() {
                self.grammar.label(token.terminal).to_owned()
            } else {
                visible(&setup.engine.lexicon.kinds[token.terminal])
            }
        };
        let ending = if rest.len() > WINDOW || run.unmatched.is_some() { "…" } else { "$" };
        rest.iter().take(WINDOW).map(label).chain([ending.to_owned()]).collect()
    }

    fn action(&self, row: &TraceRow) -> String {
        if let Automaton::Raga(raga) = self.automaton {
            return entry_text(self.grammar, raga, &row.entry);
        }
        match (&row.entry.steps[..], row.entry.ending) {
            ([Step::Reduce(id)], _) => format!("reduce {}", self.grammar.show_production(*id)),
            (_, Ending::Shift(target)) => format!("shift {}", target.index()),
            (_, Ending::Accept) => "accept".to_owned(),
            _ => "error".to_owned(),
        }
    }
}

impl View for TraceView<'_> {
    fn json(&self) -> Value {
        let row = |row: &TraceRow| {
            json!({
                "state": row.state.index(),
                "stack": self.frames(row),
                "symbols": self.symbols(row),
                "input": self.remaining(row),
                "action": self.action(row),
                "conflict": row.conflict,
                "position": row.position,
                "nodes": row.nodes,
            })
        };
        json!({ "trace": Value::from_iter(self.trace.rows.iter().map(row)) })
    }

    fn document(&self) -> Document {
        let is_raga = matches!(self.automaton, Automaton::Raga(_));
        let [first, second] = if is_raga { ["State", "Frames"] } else { ["Stack", "Symbols"] };
        let right = |header| Column::new(header).align(Align::Right);
        let columns = [right("Step"), first.into(), second.into(), right("Input"), "Action".into()];
        let mut table = Table::new(columns).answers_from(1);
        for (index, row) in self.trace.rows.iter().enumerate() {
            let [first, second] = match is_raga {
                true => [self.state_text(row.state), self.frames(row).join(" ")],
                false => [self.frames(row).join(" "), self.symbols(row).join(" ")],
            };
            let texts = [(index + 1).to_string(), first, second, self.remaining(row).join(" ")];
            let mut cells = Row::from(texts).tag(format!("state-{}", row.state.index()));
            cells.push(Cell::new(self.action(row)).conflict(row.conflict));
            table.push(cells);
        }
        let title = format!("{} trace", self.recording.setup.method.title());
        let mut document = Document::new(title).with(table);
        let pushes =
            raga_render::Block::Paragraph(format!("{}.", counted(self.trace.pushes, "push")));
        document.push(raga_render::Block::text_only(pushes));
        document
    }
}
