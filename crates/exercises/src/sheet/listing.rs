//! The candidates side by side, for staff to choose from.

use raga_render::{Align, Cell, Column, Document, Row, Table};
use raga_views::language::rule_lines;

use super::Variant;
use crate::cyk::Criterion;
use crate::drills::expression_of;
use crate::{Assessment, Candidate, Named};

pub(super) fn document(variants: &[Variant]) -> Document {
    let mut document = Document::new("Exercises");
    let same_task =
        |a: &Variant, b: &Variant| a.candidate.exercise.task == b.candidate.exercise.task;
    for group in variants.chunk_by(same_task) {
        let mut table = Table::new([Column::new("No.").align(Align::Right)]);
        table.columns.extend(fields(group[0].candidate).into_iter().map(|(column, _)| column));
        for Variant { number, candidate, .. } in group {
            let cells = fields(candidate).into_iter().map(|(_, cell)| cell);
            table.push(Row::new([Cell::new(number.to_string())].into_iter().chain(cells)));
        }
        document.push(table);
    }
    document
}

fn fields(Candidate { exercise, assessment }: &Candidate) -> Vec<(Column, Cell)> {
    let number = |name: &str, value: String| {
        let header = name[..1].to_uppercase() + &name[1..].replace('-', " ");
        (Column::new(header).align(Align::Right), Cell::new(value))
    };
    let mut fields = Vec::new();
    if let Some(grammar) = &exercise.spec.grammar {
        fields.push(("Grammar".into(), Cell::lines(rule_lines(grammar))));
        if exercise.task.has_word() {
            fields.push(("Word".into(), grammar.show_symbols(&exercise.word).into()));
        }
    } else {
        fields.push(("Expression".into(), expression_of(&exercise.spec).into()));
    }
    match assessment {
        Assessment::Cyk(rating) => {
            fields.push(("In L(G)".into(), if rating.accepted { "yes" } else { "no" }.into()));
            fields.push(number("score", format!("{:.2}", rating.score)));
            fields.extend(
                Criterion::ALL.map(|c| number(c.name(), rating.measures.get(c).to_string())),
            );
        }
        Assessment::Drill(findings) => {
            fields.push(number(exercise.task.kind().size_unit(), findings.size.to_string()));
            fields.push(("Traps".into(), Cell::lines(findings.traps.keys().map(|t| t.name()))));
        }
    }
    fields
}
