//! `lab.toml`, as it is written.

use std::path::Path;

use raga_grammar::{Diagnostic, FileId, Limits, Span};
use raga_spec::Sources;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use toml::Spanned;

use crate::points::Points;

pub const VERSION: u32 = 1;
/// Of each file that staff write.
const MOST_BYTES: usize = 16 << 20;

#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Manifest {
    pub version: u32,
    pub title: String,
    /// The spec that students hand in. The reference has the same name.
    pub file: Spanned<String>,
    /// A handout has no reference.
    #[serde(default, skip_serializing_if = "is_default")]
    pub handout: bool,
    /// In a handout, those of the reference's terminals that its inputs show.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub terminals: Vec<String>,
    /// More files for the handout.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub give: Vec<Spanned<String>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: LimitKeys,
    pub program: Option<Spanned<ProgramKeys>>,
    #[serde(default, rename = "check")]
    pub checks: Vec<Spanned<CheckKeys>>,
}

/// Lower than Raga's usual limits, since a class may hold many a runaway.
#[derive(Clone, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct LimitKeys {
    pub max_file_size: u32,
    pub max_output: u32,
    max_states: u32,
    max_steps: u32,
    max_items: u32,
}

impl Default for LimitKeys {
    fn default() -> Self {
        Self {
            max_file_size: 256 << 10,
            max_output: 1 << 20,
            max_states: 20_000,
            max_steps: 1_000_000,
            max_items: 2_000_000,
        }
    }
}

impl LimitKeys {
    pub fn of_specs(&self) -> Limits {
        let countable = |limit: u32| limit.min(1 << 30) as usize;
        Limits {
            max_file_size: countable(self.max_file_size),
            max_states: countable(self.max_states),
            max_steps: self.max_steps as usize,
            max_items: countable(self.max_items),
            ..Limits::default()
        }
    }
}

#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct ProgramKeys {
    /// A submission with this file is a program.
    pub file: String,
    pub command: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub build: Vec<String>,
    pub seconds: Option<f64>,
    pub build_seconds: Option<f64>,
    /// Whether a spec is refused in its place.
    #[serde(default, skip_serializing_if = "is_default")]
    pub required: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Snapshot,
    View,
    Words,
    Equivalent,
    Class,
    ConflictFree,
    Form,
    Table,
}

/// The keys of every kind of check. [`Check`](crate::check::Check) sorts them out.
#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct CheckKeys {
    pub name: String,
    pub kind: Kind,
    pub points: Option<Points>,
    pub hidden: Option<bool>,
    pub needs: Option<Vec<String>>,
    pub show: Option<String>,
    pub part: Option<String>,
    pub method: Option<String>,
    pub inputs: Option<Vec<String>>,
    pub files: Option<Vec<String>>,
    pub accept: Option<Vec<String>>,
    pub reject: Option<Vec<String>>,
    pub generate: Option<u16>,
    pub seed: Option<u32>,
    pub partial: Option<bool>,
    pub ignore_spacing: Option<bool>,
    pub class: Option<String>,
    pub form: Option<String>,
    pub table: Option<String>,
    pub file: Option<String>,
    pub of: Option<String>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A file of the lab, with `\n` line ends.
pub fn read_text(path: &Path) -> Result<String, Diagnostic> {
    let refusal = |cause: &str, hint: &str| {
        Diagnostic::error(format!("cannot read `{}`: {cause}", path.display())).hint(hint)
    };
    let bytes = raga_files::read(path, MOST_BYTES)?;
    if bytes.len() > MOST_BYTES {
        return Err(refusal("it is larger than 16 MB", "keep the files of a lab small"));
    }
    let text = raga_spec::decode_input(bytes);
    Ok(text.map_err(|_| refusal("it is not text", "save it as UTF-8"))?.replace("\r\n", "\n"))
}

/// The version is looked at first, since a later one may have keys that this one does not know.
pub fn read_toml<T: DeserializeOwned>(
    sources: &mut Sources,
    path: &Path,
) -> Result<(T, FileId), Diagnostic> {
    #[derive(Deserialize)]
    struct Versioned {
        version: Spanned<u32>,
    }

    let file = sources.add(path.display().to_string(), read_text(path)?);
    let located = |error: toml::de::Error| {
        Diagnostic::error(error.message().trim_end())
            .at(error.span().map(|bytes| Span::new(file, bytes)))
            .hint("`raga lab new DIR` writes an example, and docs/labs.md lists the keys")
    };
    let Versioned { version } = toml::from_str(sources.text(file)).map_err(located)?;
    if *version.get_ref() != VERSION {
        return Err(Diagnostic::error(format!("this file has version {}", version.get_ref()))
            .at(Span::new(file, version.span()))
            .hint(format!("this Raga reads version {VERSION}; a later one needs a newer Raga")));
    }
    Ok((toml::from_str(sources.text(file)).map_err(located)?, file))
}
