//! The trace of CYK: its pyramid.

use raga_grammar::{Diagnostic, Grammar, Limits, NonterminalId, TerminalId};
use raga_render::{Cell, Document, Marked};
use raga_simulator::Token;
use raga_simulator::cyk::{Cyk, Pyramid};
use serde_json::{Value, json};

use super::input::Input;
use super::{ITEMS_PER_ROW, nonterminal_tag, rule_lines};
use crate::{Subject, View, json};

/// A converted grammar with more productions than this would bury the pyramid.
const MAX_PRODUCTIONS_SHOWN: usize = 100;

pub struct PyramidView<'a> {
    cyk: Cyk<'a>,
    pyramid: Pyramid,
    input: Input,
}

impl<'a> PyramidView<'a> {
    pub fn new(subject: &'a Subject, tokens: &[Token]) -> Result<Self, Diagnostic> {
        let grammar = subject.grammar()?;
        let word: Vec<_> = tokens.iter().map(|token| token.terminal).collect();
        Self::fill(grammar, &word, Input::scanned(subject, grammar, tokens), &subject.limits)
    }

    pub fn of_word(
        grammar: &'a Grammar,
        word: &[TerminalId],
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        Self::fill(grammar, word, Input::of_word(grammar, word), limits)
    }

    fn fill(
        grammar: &'a Grammar,
        word: &[TerminalId],
        input: Input,
        limits: &Limits,
    ) -> Result<Self, Diagnostic> {
        let cells = word.len().saturating_mul(word.len() + 1) / 2;
        limits
            .check_items("the picture of the CYK pyramid", cells.saturating_mul(ITEMS_PER_ROW))?;
        let cyk = Cyk::new(grammar, limits)?;
        Ok(Self { pyramid: cyk.pyramid(word)?, cyk, input })
    }

    /// The pyramid alone, for a document that states the grammar itself.
    pub fn figure(&self) -> raga_render::Pyramid {
        let grammar = self.cyk.grammar();
        raga_render::Pyramid::new(&self.input.labels, |start, length| {
            let members = self.members(start, length);
            let labels: Vec<_> = members.iter().map(|&id| grammar.label(id)).collect();
            let text = if labels.is_empty() { "∅".to_owned() } else { labels.join(", ") };
            Cell::new(text).tags(members.iter().map(|&id| nonterminal_tag(grammar, id)))
        })
    }

    fn members(&self, start: usize, length: usize) -> Vec<NonterminalId> {
        self.pyramid.cell(start, length).collect()
    }
}

impl View for PyramidView<'_> {
    fn json(&self) -> Value {
        let (grammar, size) = (self.cyk.grammar(), self.pyramid.word_length());
        let row = |length| -> Value {
            (0..=size - length)
                .map(|at| json::symbols(grammar, &self.members(at, length)))
                .collect()
        };
        json!({
            "grammar": json::grammar(grammar),
            "converted": self.cyk.is_converted(),
            "word": self.input.names,
            "rows": Value::from_iter((1..=size).map(row)),
            "accepted": self.pyramid.accepted(),
        })
    }

    fn document(&self) -> Document {
        let grammar = self.cyk.grammar();
        let mut document = Document::new("CYK pyramid");
        if self.cyk.is_converted() && grammar.productions().len() > MAX_PRODUCTIONS_SHOWN {
            document.paragraph("The nonterminals are those of `raga transform cnf`.");
        } else if self.cyk.is_converted() {
            document.paragraph("The grammar in Chomsky normal form:").lines(rule_lines(grammar));
        }
        if self.input.names.is_empty() {
            let start = grammar.label(grammar.start());
            document.paragraph(format!("The empty word has no pyramid: it needs {start} → ε."));
        } else {
            document.push(self.figure());
        }
        document
    }
}
