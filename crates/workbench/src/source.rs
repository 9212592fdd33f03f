//! A spec as a request carries it.

use std::collections::BTreeMap;

use raga_spec::{Includes, ReadOptions, Reading};
use raga_views::Subject;
use serde::Deserialize;

use crate::reply::{Outcome, Reply};
use crate::{LIMITS, examples};

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(expecting = "a spec is a text, or an object of `name`, `text` and `files`")]
pub enum Source {
    Text(String),
    File {
        /// Its ending tells the file of another tool from a spec.
        name: String,
        text: String,
        /// What the spec may include, by name.
        #[serde(default)]
        files: BTreeMap<String, String>,
    },
}

pub fn read_options() -> ReadOptions {
    ReadOptions { limits: LIMITS, ..ReadOptions::default() }
}

impl Source {
    pub fn name(&self) -> &str {
        match self {
            Self::Text(_) => "spec",
            Self::File { name, .. } => name,
        }
    }

    pub fn bytes(&self) -> &[u8] {
        let (Self::Text(text) | Self::File { text, .. }) = self;
        text.as_bytes()
    }

    pub fn read(&self, options: &ReadOptions, reply: &mut Reply) -> Reading {
        raga_spec::read(&mut reply.sources, self.name(), self.bytes(), options, &mut &*self)
    }

    /// Leaves out the notes and warnings, which are for `read` to tell.
    pub fn subject(&self, reply: &mut Reply) -> Outcome<Subject> {
        let Reading { spec, diagnostics, .. } = self.read(&read_options(), reply);
        Ok(Subject::new(spec.ok_or(diagnostics)?, LIMITS))
    }
}

/// The files of the request, and then the built-in examples beside the including one.
impl Includes for &Source {
    fn load(&mut self, from: &str, name: &str) -> Result<(String, Vec<u8>), String> {
        // A browser tells only the last part of a file's name.
        let last = name.rsplit(['/', '\\']).next().unwrap_or(name);
        if let Source::File { files, .. } = self
            && let Some((name, text)) = files.get_key_value(name).or(files.get_key_value(last))
        {
            return Ok((name.clone(), text.clone().into()));
        }
        let beside = format!("{}{name}", &from[..from.rfind('/').map_or(0, |slash| slash + 1)]);
        let text = examples::text(&beside)
            .ok_or("the workbench reads only the files that were opened together")?;
        Ok((beside, text.into()))
    }
}
