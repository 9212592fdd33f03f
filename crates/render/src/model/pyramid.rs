use super::{Cell, Row, Table, strings};

/// The triangular table of the CYK algorithm. The word stands on top, and each
/// row is one cell shorter than the row above it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pyramid {
    pub caption: Option<String>,
    pub word: Vec<String>,
    /// `rows[i][j]` is about the `i + 1` symbols from position `j` on. Every cell is an answer.
    pub rows: Vec<Vec<Cell>>,
}

impl Pyramid {
    /// Fills the pyramid with `cell(start, length)`, where `start` counts from 0.
    pub fn new<C: Into<Cell>>(
        word: impl IntoIterator<Item = impl Into<String>>,
        mut cell: impl FnMut(usize, usize) -> C,
    ) -> Self {
        let word = strings(word);
        let row = |length| (0..=word.len() - length).map(|at| cell(at, length).into()).collect();
        let rows = (1..=word.len()).map(row).collect();
        Self { caption: None, word, rows }
    }

    #[must_use]
    pub fn caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = Some(caption.into());
        self
    }

    /// With a column for each start and a row for each length.
    pub(crate) fn to_table(&self) -> Table {
        let mut table = Table::new(["length"].into_iter().chain(self.word.iter().map(|s| &**s)));
        table.caption = self.caption.clone();
        for (index, cells) in self.rows.iter().enumerate() {
            let length = Cell::new((index + 1).to_string());
            table.push(Row::new(std::iter::once(length).chain(cells.iter().cloned())));
        }
        table
    }
}
