//! `equiv`: verdicts and feedback, for one attempt or for a class.

mod json;
mod overview;
mod prose;

use raga_equivalence::{Assessment, Attempt, Class, Entry, Report, Side, Solution, Stage, Stages};
use raga_grammar::{Grammar, Symbol};
use raga_render::Document;
use serde_json::Value;

use crate::View;
use crate::run::leftmost_forms;

/// A longer derivation is left out.
const MAX_STEPS: usize = 200;

/// How much a document says. JSON always says everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The feedback on each attempt, and for several an overview too.
    Feedback,
    Overview,
    /// One table with all the short answers, for a spreadsheet.
    Sheet,
}

pub struct EquivalenceView<'a> {
    solution: &'a Solution,
    report: Report,
    detail: Detail,
}

impl<'a> EquivalenceView<'a> {
    pub fn new(solution: &'a Solution, report: Report, detail: Detail) -> Self {
        Self { solution, report, detail }
    }

    /// Judges the attempts one after the other, without a stored cache.
    pub fn of(
        solution: &'a Solution,
        attempts: impl IntoIterator<Item = Attempt>,
        stages: Stages,
    ) -> Self {
        let class = Class::new(solution, stages);
        let entries = attempts.into_iter().map(|attempt| class.judge(attempt)).collect();
        Self::new(solution, class.report(entries), Detail::Feedback)
    }

    pub fn report(&self) -> &Report {
        &self.report
    }

    fn items(&self) -> impl Iterator<Item = Item<'_>> {
        self.report.entries.iter().map(|entry| self.item(entry))
    }

    fn item<'b>(&'b self, entry: &'b Entry) -> Item<'b> {
        Item { entry, solution: self.solution, stages: self.report.stages }
    }
}

impl View for EquivalenceView<'_> {
    fn json(&self) -> Value {
        json::whole(self, self.items().map(|item| json::result(&item)).collect())
    }

    fn json_text(&self) -> String {
        json::text(self)
    }

    fn document(&self) -> Document {
        let mut document = Document::new("Equivalence");
        if self.detail == Detail::Sheet {
            return document.with(overview::table(self, true));
        }
        let is_single = self.report.entries.len() == 1;
        for item in self.items().filter(|_| self.detail == Detail::Feedback) {
            if !is_single {
                document.heading(prose::printable(&item.entry.attempt.name));
            }
            prose::feedback(&item, &mut document);
        }
        if !is_single || self.detail == Detail::Overview {
            overview::add(self, &mut document);
        }
        document
    }
}

/// One attempt, with what it takes to show it.
struct Item<'a> {
    entry: &'a Entry,
    solution: &'a Solution,
    stages: Stages,
}

impl Item<'_> {
    fn assessment(&self) -> Option<&Assessment> {
        self.entry.assessment.as_ref()
    }

    /// Only if its stage was chosen.
    fn counterexample(&self) -> Option<&raga_equivalence::Counterexample> {
        self.entry.verdict()?.counterexample().filter(|_| self.stages.has(Stage::Counterexample))
    }

    fn grammar(&self, side: Side) -> Option<&Grammar> {
        match side {
            Side::Solution => self.solution.spec().grammar.as_ref(),
            Side::Attempt => self.entry.attempt.spec.as_ref()?.grammar.as_ref(),
        }
    }

    /// The sentential forms that lead to the counterexample, and the grammar that they belong to.
    fn derivation(&self) -> Option<(&Grammar, Vec<Vec<Symbol>>)> {
        let tree = self.assessment()?.feedback.derivation.as_ref()?;
        let grammar = self.grammar(self.counterexample()?.only_in)?;
        (tree.reductions().count() <= MAX_STEPS)
            .then(|| (grammar, leftmost_forms(grammar, tree).collect()))
    }

    fn method(&self) -> Option<&'static str> {
        let by_proof = self.entry.verdict()?.method().map(|method| method.name());
        by_proof.or(self.entry.ruling.map(|_| "ruling"))
    }

    /// Such as `replace S → a b with S → a b b`.
    fn fix(&self) -> Option<String> {
        let (fix, attempt) =
            (self.assessment()?.feedback.fix.as_ref()?, self.grammar(Side::Attempt)?);
        let [old, new] =
            [(attempt, &fix.removed), (&fix.grammar, &fix.added)].map(|(grammar, ids)| {
                let shown: indexmap::IndexSet<_> =
                    ids.iter().map(|&id| grammar.show_production(id)).collect();
                Vec::from_iter(shown).join(" and ")
            });
        Some(match (old.is_empty(), new.is_empty()) {
            (true, _) => format!("add {new}"),
            (_, true) => format!("remove {old}"),
            _ => format!("replace {old} with {new}"),
        })
    }
}
