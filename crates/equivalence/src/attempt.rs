//! Reading an attempt.

use raga_grammar::{Diagnostic, Span, Spec};
use raga_spec::{Includes, ReadOptions, Sources};

use crate::Solution;

/// A submitted file, whether or not it could be read.
#[derive(Debug)]
pub struct Attempt {
    pub name: String,
    /// Absent exactly when some diagnostic is an error.
    pub spec: Option<Spec>,
    pub diagnostics: Vec<Diagnostic>,
    /// The texts that the diagnostics and the spec point into.
    pub sources: Sources,
    /// A spec that was read elsewhere points into texts that are not here.
    has_text: bool,
}

impl Attempt {
    /// Reads with the solution's terminals in mind, which settle how `aSb` or `idE` is split.
    pub fn read(
        solution: &Solution,
        name: &str,
        bytes: &[u8],
        options: &ReadOptions,
        includes: &mut dyn Includes,
    ) -> Self {
        let grammars = solution.spec().grammar.iter();
        let alphabet = grammars.flat_map(|one| one.terminals().map(|t| one.name(t).to_owned()));
        let options = ReadOptions { alphabet: alphabet.collect(), ..options.clone() };
        let mut sources = Sources::new();
        let reading = raga_spec::read(&mut sources, name, bytes, &options, includes);
        Self {
            name: name.to_owned(),
            spec: reading.spec,
            diagnostics: reading.diagnostics,
            sources,
            has_text: true,
        }
    }

    pub fn from_spec(name: &str, spec: impl Into<Spec>) -> Self {
        let (diagnostics, sources) = (Vec::new(), Sources::new());
        Self {
            name: name.to_owned(),
            spec: Some(spec.into()),
            diagnostics,
            sources,
            has_text: false,
        }
    }

    /// The line and the column.
    pub fn position(&self, span: Option<Span>) -> Option<(usize, usize)> {
        span.filter(|_| self.has_text).map(|span| self.sources.position(span.file, span.start))
    }

    pub fn unreadable(name: &str, error: Diagnostic) -> Self {
        Self {
            name: name.to_owned(),
            spec: None,
            diagnostics: vec![error],
            sources: Sources::new(),
            has_text: false,
        }
    }
}
