//! What the tutor answers, as plain data.

use raga_strategy::{Diagnosis, Feedback};
use serde::{Serialize, Serializer};

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Reply {
    pub domain: &'static str,
    pub task: String,
    pub given: Vec<String>,
    pub syntax: &'static str,
    /// The verdict on each submitted step.
    pub steps: Vec<Judged>,
    /// The work so far.
    pub state: Vec<String>,
    pub grid: Option<Grid>,
    pub finished: bool,
    pub conclusion: Option<String>,
    /// Steps of the strategy that are left, if it finds its way.
    pub remaining: Option<usize>,
    /// With `place`, what another request needs to go on from here.
    pub from: Vec<String>,
    pub place: Vec<usize>,
    /// From general to specific. The last one gives `next` away.
    pub hints: Vec<String>,
    pub next: Option<String>,
    pub solution: Vec<WorkedStep>,
    pub subproblems: Vec<Subproblem>,
    /// The state after the solution.
    pub answer: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Judged {
    pub step: String,
    #[serde(serialize_with = "by_name")]
    pub diagnosis: Diagnosis,
    pub accepted: bool,
    /// The mistake, or the last of `rules`.
    pub rule: Option<String>,
    pub rules: Vec<String>,
    pub message: String,
}

fn by_name<S: Serializer>(diagnosis: &Diagnosis, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(diagnosis.name())
}

impl Judged {
    pub(super) fn new(step: &str, Feedback { diagnosis, rules, message }: Feedback) -> Self {
        let (accepted, rule) = (diagnosis.is_accepted(), rules.last().cloned());
        Self { step: step.to_owned(), diagnosis, accepted, rule, rules, message }
    }

    /// Such as `buggy (B1): …`.
    pub fn line(&self) -> String {
        let mut rules = self.rules.clone();
        rules.dedup();
        let rules =
            if rules.is_empty() { String::new() } else { format!(" ({})", rules.join(", ")) };
        format!("{}{rules}: {}", self.diagnosis.name(), self.message)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct WorkedStep {
    pub step: String,
    pub rule: String,
    pub explanation: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Subproblem {
    pub label: String,
    pub task: String,
    /// What it adds to the state or changes in it.
    pub result: Vec<String>,
}

/// A name that a strategy file can use.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Listed {
    /// `rule`, `administrative`, `buggy` or `label`.
    pub kind: &'static str,
    pub name: String,
    pub text: String,
}

/// A table or pyramid to fill in.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Grid {
    pub shape: Shape,
    /// Of a pyramid, the word.
    pub columns: Vec<String>,
    pub rows: Vec<GridRow>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    Table,
    /// Each row is one cell shorter than the row before.
    Pyramid,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct GridRow {
    pub header: String,
    pub cells: Vec<GridCell>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct GridCell {
    pub text: String,
    /// If the cell is still to be filled: this, followed by the entry, is the step.
    pub prefix: Option<String>,
}

impl GridCell {
    pub(super) fn fixed(text: impl Into<String>) -> Self {
        Self { text: text.into(), prefix: None }
    }

    pub(super) fn open(prefix: impl Into<String>) -> Self {
        Self { text: String::new(), prefix: Some(prefix.into()) }
    }
}
