//! `show sets`: nullable, FIRST and FOLLOW.

use raga_grammar::{Diagnostic, Grammar, IdVec, Limits, LookaheadSet, NonterminalId, Sets, quoted};
use raga_render::{Cell, Document, Marked, Row, Table};
use serde_json::{Value, json};

use super::reasons::Explanation;
use super::{nonterminal_tag, set_text};
use crate::{View, json};

/// A long set goes on over several lines of about this many characters.
const WIDTH: usize = 40;

pub struct SetsView<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    explanation: Option<Explanation<'a>>,
}

impl<'a> SetsView<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        Self { grammar, sets, explanation: None }
    }

    /// Adds the chain of rules behind each entry, or behind those of one nonterminal.
    pub fn with_reasons(self, of: Option<&str>, limits: &Limits) -> Result<Self, Diagnostic> {
        let find = |name| {
            self.grammar.find_nonterminal(name).ok_or_else(|| {
                Diagnostic::error(format!("the grammar has no nonterminal {}", quoted(name)))
                    .hint("`raga show grammar` lists them")
            })
        };
        let only = of.map(find).transpose()?;
        let explanation = Some(Explanation::new(self.grammar, self.sets, only, limits)?);
        Ok(Self { explanation, ..self })
    }

    fn cell(&self, set: &LookaheadSet, has_epsilon: bool) -> Cell {
        let labels = set.iter().map(|lookahead| self.grammar.lookahead_label(lookahead));
        let text = set_text(labels.chain(has_epsilon.then_some("ε")));
        let mut lines: Vec<String> = Vec::new();
        for member in text.split_inclusive(", ") {
            match lines.last_mut() {
                Some(line) if line.chars().count() + member.chars().count() <= WIDTH => {
                    line.push_str(member);
                }
                Some(_) => lines.push(format!(" {member}")),
                None => lines.push(member.to_owned()),
            }
        }
        Cell::lines(lines.iter().map(|line| line.trim_end()))
    }
}

impl View for SetsView<'_> {
    fn json(&self) -> Value {
        let Self { grammar, sets, .. } = *self;
        let by_name = |sets: &IdVec<NonterminalId, LookaheadSet>| -> Value {
            let entries = sets.entries();
            entries
                .map(|(id, set)| (grammar.name(id), json::lookaheads(grammar, set.iter())))
                .collect()
        };
        let nullable: Vec<_> = grammar.nonterminals().filter(|&id| sets.nullable[id]).collect();
        let mut all = json!({
            "nullable": json::symbols(grammar, &nullable),
            "first": by_name(&sets.first),
            "follow": by_name(&sets.follow),
        });
        if let Some(explanation) = &self.explanation {
            all["reasons"] = explanation.json();
        }
        all
    }

    fn document(&self) -> Document {
        let Self { grammar, sets, .. } = *self;
        let mut table = Table::new(["Nonterminal", "Nullable", "FIRST", "FOLLOW"]).answers_from(1);
        for id in grammar.nonterminals() {
            let cells = [
                Cell::new(grammar.label(id)),
                Cell::new(if sets.nullable[id] { "yes" } else { "no" }),
                self.cell(&sets.first[id], sets.nullable[id]),
                self.cell(&sets.follow[id], false),
            ];
            table.push(Row::new(cells).tag(nonterminal_tag(grammar, id)));
        }
        let mut document = Document::new("FIRST and FOLLOW").with(table);
        if let Some(explanation) = &self.explanation {
            document.push(explanation.table());
        }
        document
    }
}
