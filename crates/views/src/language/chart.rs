//! The trace of Earley's algorithm: its chart, with the reason for each item.

use raga_grammar::{Diagnostic, Grammar};
use raga_render::{Cell, Document, Marked, Row, Table};
use raga_simulator::Token;
use raga_simulator::earley::{ChartItem, Earley, Reason};
use serde_json::{Value, json};

use super::input::Input;
use super::{ITEMS_PER_ROW, production_tag};
use crate::{Subject, View, json};

pub struct ChartView<'a> {
    grammar: &'a Grammar,
    input: Input,
    sets: Vec<Vec<ChartItem>>,
    accepted: bool,
}

impl<'a> ChartView<'a> {
    pub fn new(subject: &'a Subject, tokens: &[Token]) -> Result<Self, Diagnostic> {
        let (grammar, limits) = (subject.grammar()?, &subject.limits);
        let parser = Earley::new(grammar, limits);
        let chart = parser.chart(tokens)?;
        let (mut sets, mut size) = (Vec::new(), 0);
        for set in chart.sets().map(Vec::from_iter) {
            size += set.len() * ITEMS_PER_ROW;
            limits.check_items("the picture of the Earley chart", size)?;
            sets.push(set);
        }
        let input = Input::scanned(subject, grammar, tokens);
        Ok(Self { grammar, input, sets, accepted: chart.rejection().is_none() })
    }

    fn caption(&self, set: usize) -> String {
        match set.checked_sub(1) {
            Some(last) => format!("Set {set}, after {}", self.input.labels[last]),
            None => "Set 0".to_owned(),
        }
    }

    fn is_accepting(&self, set: usize, item: &ChartItem) -> bool {
        self.accepted && set + 1 == self.sets.len() && item.production.is_none() && item.dot == 1
    }
}

/// Such as `2.1` for the first item of set 2.
fn item_name((set, index): (usize, usize)) -> String {
    format!("{set}.{}", index + 1)
}

/// The operation, and the items that it worked on.
fn operation(reason: Reason) -> (&'static str, Vec<(usize, usize)>) {
    match reason {
        Reason::Start => ("start", Vec::new()),
        Reason::Predict { from } => ("predict", vec![from]),
        Reason::Scan { from } => ("scan", vec![from]),
        Reason::Skip { from } => ("skip nullable", vec![from]),
        Reason::Complete { from, finished } => ("complete", vec![finished, from]),
    }
}

impl View for ChartView<'_> {
    fn json(&self) -> Value {
        let item = |item: &ChartItem| {
            let (operation, from) = operation(item.reason);
            json!({
                "production": item.production.map(|id| json::production(self.grammar, id)),
                "dot": item.dot,
                "origin": item.origin,
                "operation": operation,
                "from": from,
            })
        };
        let sets = self.sets.iter().map(|set| Value::from_iter(set.iter().map(item)));
        json!({ "word": self.input.names, "sets": Value::from_iter(sets), "accepted": self.accepted })
    }

    fn document(&self) -> Document {
        let mut document = Document::new("Earley chart");
        for (set, items) in self.sets.iter().enumerate() {
            let headers = ["No.", "Item", "Origin", "Reason"];
            let mut table = Table::new(headers).caption(self.caption(set)).answers_from(1);
            for (index, item) in items.iter().enumerate() {
                let (operation, from) = operation(item.reason);
                let mut reason = operation.to_owned();
                for (word, source) in ["from", "and"].into_iter().zip(from) {
                    reason += &format!(" {word} {}", item_name(source));
                }
                if self.is_accepting(set, item) {
                    reason += "; accept";
                }
                let text = self.grammar.show_item(item.production, item.dot);
                let cells = [item_name((set, index)), text, item.origin.to_string(), reason];
                table
                    .push(Row::new(cells.map(Cell::new)).tags(item.production.map(production_tag)));
            }
            document.push(table);
        }
        document
    }
}
