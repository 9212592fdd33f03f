//! Collects the diagnostics of one reading.

use raga_grammar::{Diagnostic, Severity, Span};

/// More errors or warnings than this help nobody.
const MOST_OF_A_KIND: usize = 25;

#[derive(Default)]
pub(crate) struct Report {
    diagnostics: Vec<Diagnostic>,
    counts: [usize; 3],
}

impl Report {
    pub fn add(&mut self, diagnostic: Diagnostic) {
        let count = &mut self.counts[diagnostic.severity as usize];
        *count += 1;
        if *count <= MOST_OF_A_KIND {
            self.diagnostics.push(diagnostic);
        }
    }

    /// The value, or `None` once the error is noted.
    pub fn take<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.add(diagnostic)).ok()
    }

    pub fn has_errors(&self) -> bool {
        self.counts[Severity::Error as usize] > 0
    }

    /// Whether further diagnostics of this kind are only counted.
    pub fn is_full(&self, severity: Severity) -> bool {
        self.counts[severity as usize] >= MOST_OF_A_KIND
    }

    /// Notes first, since they explain the rest; then in the order of the text.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|one| (one.severity != Severity::Note, one.span));
        for (severity, kind) in [(Severity::Warning, "warnings"), (Severity::Error, "errors")] {
            let hidden = self.counts[severity as usize].saturating_sub(MOST_OF_A_KIND);
            if hidden > 0 {
                self.diagnostics.push(Diagnostic::note(format!("more {kind} not shown: {hidden}")));
            }
        }
        self.diagnostics
    }
}

pub(crate) fn error(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message).at(span).hint(hint)
}
