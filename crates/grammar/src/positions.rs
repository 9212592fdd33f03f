//! Lines and columns of a text, in constant time however long a line is.

/// Bytes between remembered positions.
const STRIDE: usize = 256;

#[derive(Clone, Debug)]
pub struct Positions {
    /// The line and column at each multiple of [`STRIDE`].
    marks: Vec<(usize, usize)>,
}

impl Positions {
    pub fn new(text: &str) -> Self {
        let mut marks = vec![(1, 1)];
        for chunk in text.as_bytes().chunks(STRIDE) {
            marks.push(advance(marks[marks.len() - 1], chunk));
        }
        Self { marks }
    }

    /// The line and column of a byte of the same text, both from 1. Columns count characters.
    pub fn of(&self, text: &str, byte: usize) -> (usize, usize) {
        let byte = byte.min(text.len());
        advance(self.marks[byte / STRIDE], &text.as_bytes()[byte - byte % STRIDE..byte])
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
