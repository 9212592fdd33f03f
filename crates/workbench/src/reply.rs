//! A reply in the making: its fields, and its problems with the texts that they point into.

use std::collections::HashMap;
use std::ops::Range;

use raga_grammar::{Diagnostic, LimitExceeded, Severity};
use raga_spec::Sources;
use serde_json::{Map, Value, json};

use crate::VERSION;

const MOST_PROBLEMS: usize = 100;

/// Why a request has no result.
pub struct Refusal(Vec<Diagnostic>);

pub type Outcome<T = ()> = Result<T, Refusal>;

impl From<Vec<Diagnostic>> for Refusal {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Self(diagnostics)
    }
}

impl From<Diagnostic> for Refusal {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

impl From<LimitExceeded> for Refusal {
    fn from(exceeded: LimitExceeded) -> Self {
        Diagnostic::from(exceeded).into()
    }
}

impl From<raga_render::Error> for Refusal {
    fn from(error: raga_render::Error) -> Self {
        Diagnostic::error(error.to_string()).hint(error.hint()).into()
    }
}

#[derive(Default)]
pub struct Reply {
    pub sources: Sources,
    pub problems: Vec<Diagnostic>,
    fields: Map<String, Value>,
}

impl Reply {
    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.fields.insert(key.to_owned(), value.into());
    }

    /// A refusal keeps the fields that were set before it, such as the colours of a broken spec.
    pub fn finish(mut self, outcome: Outcome) -> String {
        let mut all = Map::new();
        all.insert("version".into(), VERSION.into());
        all.insert("ok".into(), outcome.is_ok().into());
        self.problems.extend(outcome.err().into_iter().flat_map(|refusal| refusal.0));
        self.problems.sort_by_key(|problem| std::cmp::Reverse(problem.severity));
        let mut units = HashMap::new();
        let problems = self.problems.iter().take(MOST_PROBLEMS).map(|problem| {
            let mut json = unplaced(problem);
            if let Some(span) = problem.span {
                let text = self.sources.text(span.file);
                let units = units.entry(span.file).or_insert_with(|| Units::of(text));
                let (line, column) = self.sources.position(span.file, span.start);
                json["file"] = self.sources.name(span.file).into();
                json["line"] = line.into();
                json["column"] = column.into();
                json["range"] = json!(units.range(span.range()));
            }
            json
        });
        all.insert("problems".into(), problems.collect());
        all.append(&mut self.fields);
        Value::Object(all).to_string()
    }
}

fn unplaced(problem: &Diagnostic) -> Value {
    let severity = match problem.severity {
        Severity::Note => "note",
        Severity::Warning => "warning",
        Severity::Error => "error",
    };
    // The limits of the workbench are fixed, so their flags are of use only elsewhere.
    let hint = problem.hint.as_ref().map(|hint| match hint.contains("the limit with --max-") {
        true => format!("use the `raga` command, and {hint}"),
        false => hint.clone(),
    });
    json!({ "severity": severity, "message": problem.message, "hint": hint })
}

/// For each byte of a text its offset in UTF-16 units, which is how JavaScript counts.
pub struct Units(Vec<usize>);

impl Units {
    pub fn of(text: &str) -> Self {
        let (mut offsets, mut units) = (Vec::with_capacity(text.len() + 1), 0);
        for character in text.chars() {
            offsets.extend(std::iter::repeat_n(units, character.len_utf8()));
            units += character.len_utf16();
        }
        offsets.push(units);
        Self(offsets)
    }

    pub fn at(&self, byte: usize) -> usize {
        self.0[byte.min(self.0.len() - 1)]
    }

    pub fn range(&self, bytes: Range<usize>) -> [usize; 2] {
        [self.at(bytes.start), self.at(bytes.end)]
    }
}
