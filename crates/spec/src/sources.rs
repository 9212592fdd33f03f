//! The decoded texts that spans point into.

use std::sync::OnceLock;

use raga_grammar::{FileId, IdVec, Positions};

#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: IdVec<FileId, File>,
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    text: String,
    positions: OnceLock<Positions>,
}

impl Sources {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        self.files.push(File { name: name.into(), text: text.into(), positions: OnceLock::new() })
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.files[file].text
    }

    pub fn name(&self, file: FileId) -> &str {
        &self.files[file].name
    }

    /// The line and column of a byte, both from 1. Columns count characters.
    pub fn position(&self, file: FileId, byte: usize) -> (usize, usize) {
        let file = &self.files[file];
        file.positions.get_or_init(|| Positions::new(&file.text)).of(&file.text, byte)
    }
}
