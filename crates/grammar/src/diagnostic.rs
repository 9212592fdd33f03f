//! Located messages and limits, as plain data. `raga-spec` turns a message
//! into text with a source excerpt.

use std::ops::Range;

use crate::define_id;

define_id!(
    /// One of the texts that were read: a spec, a file that it includes, or an input.
    pub FileId
);

/// A range of bytes in a decoded file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(file: FileId, bytes: Range<usize>) -> Self {
        Self { file, start: bytes.start, end: bytes.end }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Note,
    Warning,
    Error,
}

/// Something to tell the user: what, where, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Option<Span>,
    /// Other places that explain the message, each with a short label.
    pub related: Vec<(Span, String)>,
    pub hint: Option<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), span: None, related: Vec::new(), hint: None }
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    pub fn note(message: impl Into<String>) -> Self {
        Self::new(Severity::Note, message)
    }

    pub fn at(mut self, span: impl Into<Option<Span>>) -> Self {
        self.span = span.into();
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The bounds on work. Each counts things, never time, so that a result is
/// the same on every machine, and each has a flag of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Bytes in one spec file.
    pub max_file_size: usize,
    /// Depth of brackets in a spec, and of expressions in a scheme.
    pub max_nesting: usize,
    /// The largest count in `{m,n}`.
    pub max_repeat: usize,
    /// States in one automaton.
    pub max_states: usize,
    /// Productions that a transformation may produce.
    pub max_rules: usize,
    /// Steps that one scheme may take each time it runs.
    pub max_steps: usize,
    /// Items that a general parser, a trace or a picture of a run may hold.
    pub max_items: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_file_size: 16 << 20,
            max_nesting: 200,
            max_repeat: 1_000,
            max_states: 100_000,
            max_rules: 200_000,
            max_steps: 10_000_000,
            max_items: 20_000_000,
        }
    }
}

/// A refusal to go past one of the [`Limits`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{subject} needs more than {limit} {unit}")]
pub struct LimitExceeded {
    /// What was being built, such as "the canonical LR(1) automaton".
    pub subject: &'static str,
    pub limit: usize,
    /// What the limit counts, in the plural.
    pub unit: &'static str,
    pub flag: &'static str,
}

impl Limits {
    pub fn check_states(&self, subject: &'static str, count: usize) -> Result<(), LimitExceeded> {
        check(subject, count, self.max_states, "states", "--max-states")
    }

    pub(crate) fn check_rules(
        &self,
        subject: &'static str,
        count: usize,
    ) -> Result<(), LimitExceeded> {
        check(subject, count, self.max_rules, "productions", "--max-rules")
    }

    pub fn check_items(&self, subject: &'static str, count: usize) -> Result<(), LimitExceeded> {
        check(subject, count, self.max_items, "items", "--max-items")
    }
}

#[inline]
fn check(
    subject: &'static str,
    count: usize,
    limit: usize,
    unit: &'static str,
    flag: &'static str,
) -> Result<(), LimitExceeded> {
    if count <= limit {
        return Ok(());
    }
    Err(LimitExceeded { subject, limit, unit, flag })
}

impl From<LimitExceeded> for Diagnostic {
    fn from(exceeded: LimitExceeded) -> Self {
        Self::error(exceeded.to_string()).hint(format!("raise the limit with {}", exceeded.flag))
    }
}
