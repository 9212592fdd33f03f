//! Fits a table to a width, by breaking lines and by splitting it into bands of columns.

use super::{BOLD, LABEL, at_most};
use crate::escape::{self, visible};
use crate::{Error, Row, Table};

const MOST_CELLS: usize = 60_000;
const MOST_LINES: usize = 20_000;
/// On each side of a cell's text.
pub const PADDING: f64 = 6.0;
/// A table is made this much smaller before it is split or its lines are broken.
const SMALLEST_SCALE: f64 = 0.75;
/// A column to fill in takes spare room, up to this many times its width.
const WIDEST_STRETCH: f64 = 1.6;
const NARROWEST_WRAP: f64 = 70.0;
const WIDEST_COLUMN: f64 = 520.0;
/// A cell is cut after this many characters of a line.
const LONGEST_ENTRY: usize = 2000;

/// Columns that stand side by side.
pub struct Band<'a> {
    pub table: &'a Table,
    pub columns: Vec<usize>,
    pub widths: Vec<f64>,
    /// Each row with the lines of its cells.
    pub rows: Vec<(&'a Row, Vec<Vec<String>>)>,
    /// Makes the band fit the room.
    pub scale: f64,
    /// Whether it is to be filled in.
    pub worksheet: bool,
}

pub fn bands(table: &Table, room: f64) -> Result<Vec<Band<'_>>, Error> {
    at_most("table", table.rows.len() * table.columns.len(), "cells", MOST_CELLS)?;
    let height = |row: &Row| row.cells.iter().map(|cell| cell.lines.len()).max().unwrap_or(0);
    at_most("table", table.rows.iter().map(height).sum(), "lines", MOST_LINES)?;
    if table.columns.is_empty() {
        return Ok(Vec::new());
    }
    let widths: Vec<_> = (0..table.columns.len()).map(|at| natural_width(table, at)).collect();
    let band = |columns: Vec<usize>| {
        let mut widths: Vec<_> = columns.iter().map(|&column| widths[column]).collect();
        narrow(&mut widths, room / SMALLEST_SCALE);
        let stretch = (room / widths.iter().sum::<f64>()).clamp(1.0, WIDEST_STRETCH);
        for (width, &column) in widths.iter_mut().zip(&columns) {
            let is_blank = table.rows.iter().any(|row| row.cell(column).is_blank());
            *width = header_width(table, column).max(*width * if is_blank { stretch } else { 1.0 });
        }
        for span in table.spans(&columns) {
            let own = &mut widths[span.columns];
            let lacking = BOLD.width(span.title) + 2.0 * PADDING - own.iter().sum::<f64>();
            let share = lacking.max(0.0) / own.len() as f64;
            own.iter_mut().for_each(|width| *width += share);
        }
        let cells =
            |row| columns.iter().zip(&widths).map(|(&at, &w)| wrapped(row, at, w)).collect();
        let rows = table.rows_in(&columns).into_iter().map(|row| (row, cells(row))).collect();
        let scale = (room / widths.iter().sum::<f64>()).min(1.0);
        Band { table, columns, widths, rows, scale, worksheet: table.is_worksheet() }
    };
    Ok(table.bands(&widths, room / SMALLEST_SCALE).into_iter().map(band).collect())
}

fn header_width(table: &Table, column: usize) -> f64 {
    BOLD.width(&visible(&table.columns[column].header)) + 2.0 * PADDING
}

fn natural_width(table: &Table, column: usize) -> f64 {
    let needed = |row: &Row| match row.cell(column) {
        // Handwriting is wider than print.
        cell if cell.is_blank() => LABEL.measure(&cell.lines).width * 1.2,
        cell if cell.marks.is_hidden() || row.marks.is_hidden() => LABEL.measure(&cell.lines).width,
        _ => row.font(column).measure(&row.shown(column)).width,
    };
    let widest = table.rows.iter().map(needed).fold(14.0, f64::max).min(WIDEST_COLUMN);
    header_width(table, column).max(widest + 2.0 * PADDING)
}

/// Takes from the widest columns until all fit.
fn narrow(widths: &mut [f64], room: f64) {
    let mut cap = WIDEST_COLUMN + 2.0 * PADDING;
    while cap > NARROWEST_WRAP && widths.iter().map(|width| width.min(cap)).sum::<f64>() > room {
        cap -= 4.0;
    }
    widths.iter_mut().for_each(|width| *width = width.min(cap));
}

fn wrapped(row: &Row, column: usize, width: f64) -> Vec<String> {
    let wrap = |line: &str| row.font(column).wrap(line, width - 2.0 * PADDING);
    row.shown(column).iter().flat_map(|line| wrap(&escape::cut(line, LONGEST_ENTRY))).collect()
}

impl Row {
    pub(crate) fn font(&self, column: usize) -> crate::scene::Font {
        let marks = &self.cell(column).marks;
        if marks.conflict || marks.is_highlighted() { BOLD } else { LABEL }
    }
}

impl Band<'_> {
    /// Whether a vertical rule stands before a column.
    pub fn is_ruled(&self, at: usize) -> bool {
        let group = |at: usize| &self.table.columns[self.columns[at]].group;
        at > 0
            && (self.worksheet || group(at - 1) != group(at) || (at == 1 && self.table.is_matrix()))
    }

    /// The height of a row's text in lines. A blank needs more than the print that it hides.
    pub fn lines_of(&self, row: &Row, cells: &[Vec<String>]) -> f64 {
        let needed = |(&column, lines): (&usize, &Vec<String>)| match row.cell(column) {
            cell if cell.is_blank() => cell.lines.len() as f64 * 1.35,
            cell => lines.len().max(cell.lines.len()) as f64,
        };
        self.columns.iter().zip(cells).map(needed).fold(1.0, f64::max)
    }
}
