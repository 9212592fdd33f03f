//! What the formats share in setting a table.

use std::borrow::Cow;

use crate::{Cell, Marks, Row, Table, escape};

/// Follows a conflict, for readers who see no colour.
pub const CONFLICT_SIGN: &str = "(!)";

pub fn signed(name: &str, marks: &Marks) -> String {
    if marks.conflict { format!("{name} {CONFLICT_SIGN}") } else { name.to_owned() }
}

static EMPTY: Cell = Cell {
    lines: Vec::new(),
    answer: false,
    marks: Marks { tags: Vec::new(), conflict: false, emphasis: crate::Emphasis::Normal },
};

/// Neighbouring columns under one group header, or under none.
pub struct Span<'a> {
    pub title: &'a str,
    /// Positions among the columns that were asked about.
    pub columns: std::ops::Range<usize>,
}

impl Row {
    pub(crate) fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&EMPTY)
    }

    /// A cell's lines as they are shown. A row's conflict is signed in its first cell.
    pub(crate) fn shown(&self, column: usize) -> Vec<Cow<'_, str>> {
        let cell = self.cell(column);
        if self.marks.is_hidden() {
            return Vec::new();
        }
        cell.signed(cell.marks.conflict || (column == 0 && self.marks.conflict))
    }
}

impl Cell {
    pub(crate) fn shown(&self) -> Vec<Cow<'_, str>> {
        self.signed(self.marks.conflict)
    }

    fn signed(&self, conflict: bool) -> Vec<Cow<'_, str>> {
        if self.marks.is_hidden() {
            return Vec::new();
        }
        let mut lines: Vec<_> = self.lines.iter().map(|line| escape::visible(line)).collect();
        match lines.first_mut() {
            Some(first) if conflict => *first = format!("{first} {CONFLICT_SIGN}").into(),
            None if conflict => lines.push(CONFLICT_SIGN.into()),
            _ => {}
        }
        lines
    }

    /// Whether a student is to fill it in.
    pub(crate) fn is_blank(&self) -> bool {
        self.answer && self.marks.is_hidden()
    }
}

impl Table {
    pub(crate) fn all_columns(&self) -> Vec<usize> {
        (0..self.columns.len()).collect()
    }

    pub(crate) fn has_header(&self) -> bool {
        self.columns.iter().any(|column| !column.header.is_empty())
    }

    pub(crate) fn has_groups(&self) -> bool {
        self.columns.iter().any(|column| column.group.is_some())
    }

    pub(crate) fn is_worksheet(&self) -> bool {
        self.rows.iter().any(|row| row.cells.iter().any(Cell::is_blank))
    }

    /// Whether it has a column for each symbol, so that it can be split into bands.
    pub(crate) fn is_matrix(&self) -> bool {
        self.has_groups() || self.columns.len() > 6
    }

    pub(crate) fn spans(&self, columns: &[usize]) -> Vec<Span<'_>> {
        let group = |column: &usize| self.columns[*column].group.as_deref();
        let mut end = 0;
        let span = |run: &[usize]| {
            end += run.len();
            Span { title: group(&run[0]).unwrap_or_default(), columns: end - run.len()..end }
        };
        columns.chunk_by(|left, right| group(left) == group(right)).map(span).collect()
    }

    /// Splits the columns of a matrix into bands that fit the room. Each begins with column 0.
    pub(crate) fn bands(&self, widths: &[f64], room: f64) -> Vec<Vec<usize>> {
        if !self.is_matrix() {
            return vec![self.all_columns()];
        }
        let mut bands = Vec::new();
        let (mut band, mut used) = (vec![0], widths[0]);
        for (column, width) in widths.iter().enumerate().skip(1) {
            if band.len() > 1 && used + width > room {
                bands.push(std::mem::replace(&mut band, vec![0]));
                used = widths[0];
            }
            band.push(column);
            used += width;
        }
        bands.push(band);
        bands
    }

    /// The rows of a band. A band of a split table leaves out the rows that are empty in it.
    pub(crate) fn rows_in(&self, band: &[usize]) -> Vec<&Row> {
        let whole = band.len() == self.columns.len();
        let filled = |row: &Row| band[1..].iter().any(|&at| !row.cell(at).lines.is_empty());
        self.rows.iter().filter(|row| whole || filled(row)).collect()
    }
}
