//! What staff decided about the checks that were set aside for review.

use std::path::Path;

use raga_grammar::{Diagnostic, Span};
use raga_spec::Sources;
use serde::Deserialize;
use toml::Spanned;

use crate::Lab;
use crate::manifest::read_toml;

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rulings {
    #[serde(rename = "version")]
    _version: u32,
    #[serde(default, rename = "ruling")]
    rulings: Vec<Ruling>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Ruling {
    submission: String,
    check: Spanned<String>,
    passed: bool,
}

impl Rulings {
    pub fn read(path: &Path, lab: &Lab, sources: &mut Sources) -> Result<Self, Diagnostic> {
        let (all, file) = read_toml::<Self>(sources, path)?;
        for Ruling { check: name, .. } in &all.rulings {
            if lab.checks.iter().all(|check| check.name != *name.get_ref()) {
                return Err(Diagnostic::error(format!(
                    "the lab has no check `{}`",
                    name.get_ref()
                ))
                .at(Span::new(file, name.span()))
                .hint("write the name as it stands in lab.toml"));
            }
        }
        Ok(all)
    }

    /// The last one counts.
    pub(crate) fn on(&self, submission: &str, check: &str) -> Option<bool> {
        let is_meant = |one: &&Ruling| one.submission == submission && one.check.get_ref() == check;
        self.rulings.iter().rfind(is_meant).map(|ruling| ruling.passed)
    }
}
