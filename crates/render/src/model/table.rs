use super::{Marks, strings};

/// ```
/// use raga_render::{Cell, Column, Marked, Row, Table};
///
/// let mut table = Table::new(["State"]).caption("SLR(1) table");
/// table.add_group("ACTION", ["a", "$"]);
/// table.add_column(Column::new("S").group("GOTO"));
/// table.push(["0", "s2", "", "1"]);
/// let clash = Cell::lines(["s2", "r1"]).conflict(true);
/// table.push(Row::new(["1".into(), clash]).tag("state-1"));
/// let table = table.answers_from(1);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    pub caption: Option<String>,
    /// If every header is empty, the table has no header row.
    pub columns: Vec<Column>,
    /// A row may stop early. Its other cells are then empty.
    pub rows: Vec<Row>,
}

impl Table {
    /// The first column names the rows, and is repeated if a wide table is split.
    pub fn new(headers: impl IntoIterator<Item = impl Into<Column>>) -> Self {
        Self { columns: headers.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    #[must_use]
    pub fn caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = Some(caption.into());
        self
    }

    pub fn add_column(&mut self, column: impl Into<Column>) {
        self.columns.push(column.into());
    }

    /// Adds centred columns under a common header, such as ACTION.
    pub fn add_group(&mut self, group: &str, headers: impl IntoIterator<Item = impl Into<String>>) {
        let column = |header| Column::new(header).group(group).align(Align::Center);
        self.columns.extend(headers.into_iter().map(column));
    }

    pub fn push(&mut self, row: impl Into<Row>) {
        self.rows.push(row.into());
    }

    /// Makes answers of all cells in this column and those to its right.
    #[must_use]
    pub fn answers_from(mut self, first: usize) -> Self {
        self.columns.iter_mut().skip(first).for_each(|column| column.answer = true);
        self
    }

    /// Replaces the answers by room to write in. All cells of a group get the same room, so that
    /// their sizes give nothing away.
    pub(super) fn blank(&mut self) -> bool {
        let mut found = false;
        for row in &mut self.rows {
            row.cells.resize_with(self.columns.len(), Cell::default);
        }
        let groups = self.spans(&self.all_columns()).into_iter().flat_map(|span| {
            let size = if span.title.is_empty() { 1 } else { span.columns.len() };
            span.columns.step_by(size).map(move |first| first..first + size)
        });
        for group in groups.collect::<Vec<_>>() {
            let room = Room::for_cells(self.rows.iter().flat_map(|row| &row.cells[group.clone()]));
            for row in &mut self.rows {
                for column in group.clone() {
                    if row.cells[column].answer || self.columns[column].answer {
                        row.cells[column].blank(room);
                        row.marks = Marks::default();
                        found = true;
                    }
                }
            }
        }
        found
    }
}

/// The size of a cell to fill in, in characters and lines.
#[derive(Clone, Copy)]
pub(super) struct Room {
    width: usize,
    height: usize,
}

impl Room {
    pub(super) fn for_cells<'a>(cells: impl Iterator<Item = &'a Cell>) -> Self {
        cells.fold(Self { width: 4, height: 1 }, |room, cell| Self {
            width: cell.lines.iter().map(|line| line.chars().count()).fold(room.width, usize::max),
            height: if cell.marks.conflict {
                room.height
            } else {
                room.height.max(cell.lines.len())
            },
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    #[default]
    Left,
    Center,
    Right,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Column {
    pub header: String,
    /// Neighbouring columns of one group share a header above their own.
    pub group: Option<String>,
    pub align: Align,
    /// Whether a worksheet leaves the column's cells for the student to fill in.
    pub answer: bool,
}

impl Column {
    pub fn new(header: impl Into<String>) -> Self {
        Self { header: header.into(), ..Self::default() }
    }

    #[must_use]
    pub fn group(self, group: impl Into<String>) -> Self {
        Self { group: Some(group.into()), ..self }
    }

    #[must_use]
    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    #[must_use]
    pub fn answer(self) -> Self {
        Self { answer: true, ..self }
    }
}

impl<T: Into<String>> From<T> for Column {
    fn from(header: T) -> Self {
        Self::new(header)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub cells: Vec<Cell>,
    pub marks: Marks,
}

impl Row {
    pub fn new(cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { cells: cells.into_iter().collect(), marks: Marks::default() }
    }

    pub fn push(&mut self, cell: impl Into<Cell>) {
        self.cells.push(cell.into());
    }
}

impl<T: Into<Cell>, const N: usize> From<[T; N]> for Row {
    fn from(cells: [T; N]) -> Self {
        Self::new(cells.map(Into::into))
    }
}

impl<T: Into<Cell>> From<Vec<T>> for Row {
    fn from(cells: Vec<T>) -> Self {
        Self::new(cells.into_iter().map(Into::into))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// A line break inside a line is shown as `\n`, like any control character.
    pub lines: Vec<String>,
    /// Whether a worksheet leaves the cell for the student to fill in.
    pub answer: bool,
    pub marks: Marks,
}

impl Cell {
    pub fn new(text: impl Into<String>) -> Self {
        let text = text.into();
        if text.is_empty() { Self::default() } else { Self::lines([text]) }
    }

    pub fn lines(lines: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { lines: strings(lines), ..Self::default() }
    }

    #[must_use]
    pub fn answer(self) -> Self {
        Self { answer: true, ..self }
    }

    pub(super) fn blank(&mut self, room: Room) {
        self.lines = vec!["0".repeat(room.width); room.height];
        self.answer = true;
        self.marks = Marks { emphasis: super::Emphasis::Hidden, ..Marks::default() };
    }
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::new(text)
    }
}
