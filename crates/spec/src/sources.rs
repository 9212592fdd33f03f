//! The decoded texts that spans point into.

use std::sync::OnceLock;

use raga_grammar::{FileId, IdVec};

/// Bytes between remembered positions, which bounds the cost of one look-up.
const STRIDE: usize = 4096;

#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: IdVec<FileId, File>,
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    text: String,
    /// The line and column at each multiple of [`STRIDE`].
    marks: OnceLock<Vec<(usize, usize)>>,
}

impl Sources {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        self.files.push(File { name: name.into(), text: text.into(), marks: OnceLock::new() })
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
        let bytes = file.text.as_bytes();
        let marks = file.marks.get_or_init(|| {
            let mut marks = vec![(1, 1)];
            for chunk in bytes.chunks(STRIDE) {
                marks.push(advance(marks[marks.len() - 1], chunk));
            }
            marks
        });
        let byte = byte.min(bytes.len());
        advance(marks[byte / STRIDE], &bytes[byte - byte % STRIDE..byte])
    }
}

fn advance(position: (usize, usize), bytes: &[u8]) -> (usize, usize) {
    bytes.iter().fold(position, |(line, column), byte| match byte {
        b'\n' => (line + 1, 1),
        // The later bytes of a UTF-8 character.
        0x80..=0xbf => (line, column),
        _ => (line, column + 1),
    })
}
