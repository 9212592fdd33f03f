//! An exercise in words and figures. Both of its sheets are made from this, so they always agree.

use raga_grammar::{Diagnostic, Grammar, TerminalId};
use raga_render::{Block, Document};
use raga_simulator::Token;
use raga_views::catalog::{Choices, Listing};
use raga_views::language::rule_lines;
use raga_views::{Subject, View};
use serde_json::{Map, Value};

/// Lines that fill the rest of a page, since room for an answer ends with its page.
pub(super) const PAGE: usize = 24;

#[derive(Default)]
pub(super) struct Worked {
    /// What is given.
    pub statement: Document,
    pub parts: Vec<Part>,
    /// Where students go wrong, for those who mark.
    pub pitfalls: Vec<String>,
    /// The solution as JSON.
    pub data: Map<String, Value>,
}

pub(super) struct Part {
    pub question: String,
    /// Where the student answers.
    pub room: Vec<Block>,
    pub answer: Vec<Block>,
}

impl Worked {
    pub fn about(grammar: &Grammar) -> Self {
        let mut worked = Self::default();
        let start = grammar.label(grammar.start());
        worked
            .statement
            .paragraph(format!("The grammar G has the start symbol {start} and these rules:"));
        worked.statement.lines(rule_lines(grammar));
        worked
    }

    /// A question that is answered on so many lines.
    pub fn ask(&mut self, question: impl Into<String>, lines: usize, answer: Vec<Block>) {
        let room = vec![Block::AnswerSpace(lines)];
        self.parts.push(Part { question: question.into(), room, answer });
    }

    /// A question that is answered by filling in the tables or the pyramid of `answer`. A table
    /// with numbered rows gets `spare` more of them, so that its length gives nothing away.
    pub fn ask_to_fill(&mut self, question: impl Into<String>, spare: usize, answer: Vec<Block>) {
        let mut room: Vec<_> = answer.iter().map(|block| block.inner().clone()).collect();
        room.retain_mut(|block| {
            (0..spare).for_each(|_| add_row(block));
            block.blank()
        });
        self.parts.push(Part { question: question.into(), room, answer });
    }

    /// On the question sheet, the next part begins a new page.
    pub fn turn_page(&mut self) {
        if let Some(part) = self.parts.last_mut() {
            part.room.push(Block::PageBreak);
        }
    }

    /// The blocks of a view, whose JSON is kept under `key`.
    pub fn take(&mut self, key: &str, view: &dyn View) -> Vec<Block> {
        self.data.insert(key.to_owned(), view.json());
        view.document().blocks
    }

    /// The same for a view of `raga show`.
    pub fn show(&mut self, name: &str, subject: &Subject) -> Result<Vec<Block>, Diagnostic> {
        let listing = Listing::find(name).expect("the view is in the catalog");
        Ok(self.take(name, &*listing.build(subject, &Choices::default())?))
    }

    pub fn write_question(&self, document: &mut Document) {
        self.write(document, |part| &part.room);
    }

    pub fn write_solution(&self, document: &mut Document) {
        self.write(document, |part| &part.answer);
        if !self.pitfalls.is_empty() {
            document.push(minor_heading("Where students go wrong")).list(&self.pitfalls);
        }
    }

    fn write(&self, document: &mut Document, body: impl Fn(&Part) -> &Vec<Block>) {
        document.blocks.extend_from_slice(&self.statement.blocks);
        for (letter, part) in ('a'..).zip(&self.parts) {
            let label = if self.parts.len() > 1 { format!("({letter}) ") } else { String::new() };
            document.paragraph(label + &part.question);
            document.blocks.extend(body(part).iter().map(|block| match block {
                Block::Heading { text, .. } => minor_heading(text),
                other => other.clone(),
            }));
        }
    }
}

fn minor_heading(text: &str) -> Block {
    Block::Heading { level: 3, text: text.to_owned() }
}

fn add_row(block: &mut Block) {
    let Block::Table(table) = block else { return };
    let Some(mut row) = table.rows.last().cloned() else { return };
    let Some(name) = row.cells.first_mut().and_then(|cell| cell.lines.first_mut()) else { return };
    if let Ok(number) = name.parse::<usize>() {
        *name = (number + 1).to_string();
        table.rows.push(row);
    }
}

pub(super) fn say(text: impl Into<String>) -> Block {
    Block::Paragraph(text.into())
}

/// The text of a word, and its tokens in that text.
pub(super) fn spell(grammar: &Grammar, word: &[TerminalId]) -> (String, Vec<Token>) {
    let mut text = String::new();
    let tokens = word.iter().map(|&terminal| {
        let start = text.len();
        text.push_str(grammar.name(terminal));
        let end = text.len();
        text.push(' ');
        Token { terminal, start, end }
    });
    let tokens = tokens.collect();
    (text, tokens)
}
