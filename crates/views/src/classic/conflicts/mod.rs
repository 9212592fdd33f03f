//! `show conflicts`: each cause of conflicts, with an example and a cure.

mod advice;
mod cells;
mod trees;

use raga_automata::conflicts::{Ambiguity, Example, Explanation, Finding, Remedy};
use raga_grammar::Diagnostic;
use raga_render::{Cell, Document, Marked, Row, Table};
use serde_json::{Value, json};

use self::advice::{cure_key, cure_text, remedy_text};
pub(super) use self::cells::Cells;
use self::trees::{parse_json, sentence_text, tree_blocks};
use super::tags::conflict_tag;
use crate::{Method, Subject, View, counted, json};

/// Of the other conflicts with one cause, and of the rules behind one, text shows this many.
const MOST_LISTED: usize = 12;

pub struct ConflictsView<'a> {
    cells: Cells<'a>,
    explanations: Vec<Explanation>,
}

impl<'a> ConflictsView<'a> {
    /// `budget` counts steps of search, as [`DEFAULT_BUDGET`](super::DEFAULT_BUDGET) does.
    pub fn new(subject: &'a Subject, method: Method, budget: usize) -> Result<Self, Diagnostic> {
        let cells = Cells::new(subject, method)?;
        Ok(Self { explanations: cells.explain(subject, budget)?, cells })
    }

    fn explain(&self, number: usize, explanation: &Explanation, document: &mut Document) {
        let Cells { grammar, method, .. } = self.cells;
        let conflict = explanation.leading_conflict();
        document.subheading(format!("Conflict {number}: {}", self.cells.headline(conflict)));
        document.push(self.rivals(number, conflict));
        match explanation.example() {
            Some(example) if explanation.witness().is_some() => self.witness(example, document),
            Some(example) => self.contrast(example, document),
            None if explanation.out_of_budget => {
                document
                    .paragraph("No example was found within the `--budget`, or it is too long.");
            }
            None => _ = document.paragraph("There is no example: a rule here is in no sentence."),
        }
        self.others(number, explanation, document);
        document.paragraph(remedy_text(method, explanation));
        if let Some(cure) = cure_text(grammar, method, explanation) {
            document.paragraph(cure);
        }
    }

    fn rivals(&self, number: usize, conflict: usize) -> Table {
        let mut table = Table::new(["", ""]);
        for choice in 0..self.cells.choice_count(conflict) {
            let rules = shortened(self.cells.rules(conflict, choice));
            let row = Row::new([self.cells.verb(conflict, choice).into(), Cell::lines(rules)]);
            table.push(row.tags([conflict_tag(number), self.cells.row(conflict).1]));
        }
        table
    }

    fn witness(&self, example: &Example, document: &mut Document) {
        let grammar = self.cells.grammar;
        document
            .paragraph("The grammar is ambiguous. This sentence has two trees, which part at •:");
        document.lines([format!("  {}", sentence_text(grammar, example, 0))]);
        let captions = [0, 1].map(|side| {
            format!(
                "Tree {}: {}",
                side + 1,
                self.cells.choice(example.conflict, example.choices[side])
            )
        });
        document.blocks.extend(tree_blocks(grammar, example, captions));
    }

    fn contrast(&self, example: &Example, document: &mut Document) {
        document
            .paragraph("These sentences are the same up to •, and need different choices there:");
        let mut table = Table::new(["Sentence", "Needs"]);
        for (side, choice) in example.choices.into_iter().enumerate() {
            let sentence = sentence_text(self.cells.grammar, example, side);
            table.push([sentence, self.cells.choice(example.conflict, choice)]);
        }
        document.push(table);
    }

    /// The group's other cells. Those of one row share a line, unless they have a witness.
    fn others(&self, number: usize, explanation: &Explanation, document: &mut Document) {
        let (cells, leading) = (&self.cells, explanation.leading_conflict());
        let others = Vec::from_iter(explanation.findings.iter().filter(|f| f.conflict != leading));
        let lines = others.chunk_by(|one, next| {
            let is_plain = one.witness().is_none() && next.witness().is_none();
            let alike =
                one.remedy == next.remedy && cells.row(one.conflict) == cells.row(next.conflict);
            is_plain && alike
        });
        let mut table = Table::new(["Same cause in", "On"]);
        let mut hidden = others.len();
        for line in lines.take(MOST_LISTED) {
            hidden -= line.len();
            let label =
                |one: &&Finding| cells.grammar.lookahead_label(cells.lookahead(one.conflict));
            let on = shortened(line.iter().map(label).map(String::from).collect()).join(" ");
            let (name, tag) = cells.row(line[0].conflict);
            let mut row = Row::from([name, on]).tags([conflict_tag(number), tag]);
            match (line[0].witness(), line[0].remedy) {
                (Some(witness), _) => {
                    row.push(format!("ambiguous: {}", sentence_text(cells.grammar, witness, 0)));
                }
                (None, Remedy::Method(method)) if line[0].remedy != explanation.remedy() => {
                    row.push(format!("{} removes it", method.name()));
                }
                (None, _) => {}
            }
            table.push(row);
        }
        if table.rows.iter().any(|row| row.cells.len() > 2) {
            table.add_column("Finding");
        }
        if hidden > 0 {
            table.push([format!("and {hidden} more")]);
        }
        if !others.is_empty() {
            document.push(table);
        }
    }

    fn example_json(&self, example: &Example) -> Value {
        let grammar = self.cells.grammar;
        let parses = example.parses.iter().zip(example.choices).map(|(parse, choice)| {
            json!({
                "choice": choice,
                "sentence": json::symbols(grammar, &Vec::from_iter(parse.sentence())),
                "tree": parse_json(grammar, parse),
            })
        });
        json!({
            "conflict": example.conflict,
            "position": example.position,
            "shortest": example.is_shortest,
            "parses": Value::from_iter(parses),
        })
    }

    fn group_json(&self, (number, explanation): (usize, &Explanation)) -> Value {
        let Cells { grammar, method, .. } = self.cells;
        let advice =
            [Some(remedy_text(method, explanation)), cure_text(grammar, method, explanation)];
        json!({
            "number": number,
            "conflicts": Value::from_iter(explanation.findings.iter().map(|one| one.conflict)),
            "ambiguous": is_ambiguous(&explanation.findings),
            "example": explanation.example().map(|example| self.example_json(example)),
            "removed_by": removed_by(explanation.remedy()),
            "cure": cure_key(&explanation.cure),
            "advice": Value::from_iter(advice.into_iter().flatten()),
        })
    }
}

fn shortened(mut texts: Vec<String>) -> Vec<String> {
    if texts.len() > MOST_LISTED + 1 {
        let more = format!("and {} more", texts.len() - MOST_LISTED);
        texts.splice(MOST_LISTED.., [more]);
    }
    texts
}

/// None if undecided.
fn is_ambiguous(findings: &[Finding]) -> Option<bool> {
    if findings.iter().any(|finding| finding.witness().is_some()) {
        return Some(true);
    }
    findings.iter().all(|finding| finding.ambiguity == Ambiguity::RuledOut).then_some(false)
}

fn removed_by(remedy: Remedy) -> Option<&'static str> {
    if let Remedy::Method(method) = remedy { Some(Method::Lr(method).key()) } else { None }
}

impl View for ConflictsView<'_> {
    fn json(&self) -> Value {
        let mut conflicts = self.cells.json();
        for finding in self.explanations.iter().flat_map(|explanation| &explanation.findings) {
            let conflict = &mut conflicts[finding.conflict];
            conflict["ambiguous"] = is_ambiguous(std::slice::from_ref(finding)).into();
            conflict["removed_by"] = removed_by(finding.remedy).into();
            if let Some(witness) = finding.witness() {
                let sentence = Vec::from_iter(witness.parses[0].sentence());
                conflict["sentence"] = json::symbols(self.cells.grammar, &sentence);
            }
        }
        let groups = (1..).zip(&self.explanations).map(|group| self.group_json(group));
        Value::from_iter([
            ("method", self.cells.method.key().into()),
            ("conflicts", conflicts),
            ("groups", groups.collect()),
        ])
    }

    fn document(&self) -> Document {
        let mut document = Document::new(format!("{} conflicts", self.cells.method.title()));
        let mut summary = self.cells.summary_line();
        if self.cells.count() > 1 {
            summary += &format!(" They have {}.", counted(self.explanations.len(), "cause"));
        }
        document.paragraph(summary);
        for (number, explanation) in (1..).zip(&self.explanations) {
            self.explain(number, explanation, &mut document);
        }
        document
    }
}
