//! `run --show tokens` and `run --show reductions`.

use raga_grammar::{Diagnostic, Grammar, Id, Positions, quoted};
use raga_render::{Align, Block, Column, Document, Marked, Row, Table};
use serde::Serialize;
use serde_json::Value;

use super::Recording;
use crate::View;

#[derive(Serialize)]
pub(super) struct TokenRow<'a> {
    kind: &'a str,
    text: &'a str,
    line: usize,
    column: usize,
}

pub(super) fn token_rows<'a>(recording: &'a Recording) -> impl Iterator<Item = TokenRow<'a>> {
    let (text, kinds) = (recording.input.text, &recording.setup.engine.lexicon.kinds);
    let positions = Positions::new(text);
    recording.run.tokens.iter().map(move |token| {
        let (line, column) = positions.of(text, token.start);
        TokenRow { kind: &kinds[token.terminal], text: &text[token.start..token.end], line, column }
    })
}

/// Quoted only where its ends or some character of it could not be seen.
pub(crate) fn visible(text: &str) -> String {
    let escaped = quoted(text);
    let plain_length = text.len() + text.matches(['"', '\\']).count() + 2;
    if escaped.len() == plain_length && text.trim() == text { text.to_owned() } else { escaped }
}

pub(super) struct TokensView<'a>(&'a Recording<'a>);

impl<'a> TokensView<'a> {
    pub fn new(recording: &'a Recording) -> Result<Self, Diagnostic> {
        recording.check_rows("the table of tokens", recording.run.tokens.len() / 2)?;
        Ok(Self(recording))
    }
}

impl View for TokensView<'_> {
    fn json(&self) -> Value {
        Value::Null
    }

    fn document(&self) -> Document {
        let mut table = Table::new(["At", "Kind", "Text"]).answers_from(1);
        for TokenRow { kind, text, line, column } in token_rows(self.0) {
            table.push([format!("{line}:{column}"), visible(kind), visible(text)]);
        }
        Document::new("Tokens").with(table)
    }
}

pub(super) struct ReductionsView<'a> {
    recording: &'a Recording<'a>,
    grammar: &'a Grammar,
}

impl<'a> ReductionsView<'a> {
    pub fn new(recording: &'a Recording, grammar: &'a Grammar) -> Result<Self, Diagnostic> {
        let count = recording.run.parse.tree.reductions().count();
        recording.check_rows("the list of reductions", count / 4)?;
        Ok(Self { recording, grammar })
    }
}

impl View for ReductionsView<'_> {
    fn json(&self) -> Value {
        Value::Null
    }

    fn document(&self) -> Document {
        let step = Column::new("Step").align(Align::Right);
        let mut table = Table::new([step, Column::new("Reduction").answer()]);
        for (index, id) in self.recording.run.parse.tree.reductions().enumerate() {
            let row = Row::from([(index + 1).to_string(), self.grammar.show_production(id)]);
            table.push(row.tag(format!("production-{}", id.index())));
        }
        Document::new("Reductions").with(Block::from(table))
    }
}
