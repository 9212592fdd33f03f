//! `convert`: a spec as the file of another tool.

use raga_spec::{FileKind, export};
use serde::Deserialize;

use crate::names::named;
use crate::output::text_file;
use crate::reply::{Outcome, Reply};
use crate::source::Source;

/// Each with the ending of its files.
pub const EXPORTS: [(&str, (FileKind, &str)); 3] = [
    ("spec", (FileKind::Spec, "raga")),
    ("yacc", (FileKind::Yacc, "y")),
    ("jflap", (FileKind::Jflap, "jff")),
];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Convert {
    spec: Source,
    to: String,
}

impl Convert {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let (kind, extension) = named("kind of file", &self.to, EXPORTS)?;
        let (text, notes) = export(&self.spec.subject(reply)?.spec, kind)?;
        reply.problems = notes;
        text_file(extension, text, reply);
        Ok(())
    }
}
