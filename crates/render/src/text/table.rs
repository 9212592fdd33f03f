use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::{Style, Text};
use crate::escape::visible;
use crate::{Align, Row, Table};

/// A longer cell pushes the rest of its own line along, and leaves the other rows alone.
const WIDEST_COLUMN: usize = 100;

/// The columns that are printed side by side.
struct Band<'a> {
    table: &'a Table,
    columns: Vec<usize>,
    widths: Vec<usize>,
    /// Whether a vertical rule stands before each column.
    ruled: Vec<bool>,
}

impl<'a> Band<'a> {
    fn new(table: &'a Table, columns: Vec<usize>, widths: &[usize], worksheet: bool) -> Self {
        let widths = columns.iter().map(|&column| widths[column]).collect();
        let mut ruled = vec![worksheet; columns.len()];
        let spans = table.spans(&columns);
        spans.iter().for_each(|span| ruled[span.columns.start] = true);
        let mut band = Self { table, columns, widths, ruled };
        for span in spans {
            let lacking = visible(span.title).width().saturating_sub(band.width(&span.columns));
            band.widths[span.columns.end - 1] += lacking;
        }
        band
    }

    fn width(&self, range: &std::ops::Range<usize>) -> usize {
        let gaps = range.clone().skip(1).map(|at| if self.ruled[at] { 3 } else { 2 });
        gaps.sum::<usize>() + self.widths[range.clone()].iter().sum::<usize>()
    }

    /// Short entries of different lengths read best with a common left edge.
    fn align(&self, at: usize) -> Align {
        match self.table.columns[self.columns[at]].align {
            Align::Center => Align::Left,
            align => align,
        }
    }
}

impl Text {
    pub(super) fn table(&mut self, table: &Table) {
        let widths = column_widths(table);
        let worksheet = table.is_worksheet();
        let with_gaps: Vec<_> = widths.iter().map(|&width| (width + 3) as f64).collect();
        for (index, columns) in table.bands(&with_gaps, self.width as f64).into_iter().enumerate() {
            if index > 0 {
                self.gap();
            }
            let band = Band::new(table, columns, &widths, worksheet);
            self.header(&band);
            for (index, row) in table.rows_in(&band.columns).into_iter().enumerate() {
                if worksheet && index > 0 {
                    self.rule(&band);
                }
                self.row(&band, row);
            }
        }
    }

    fn header(&mut self, band: &Band) {
        if band.columns.iter().any(|&column| band.table.columns[column].group.is_some()) {
            for span in band.table.spans(&band.columns) {
                self.separator(band, span.columns.start);
                let width = band.width(&span.columns);
                self.padded(&visible(span.title), Style::Bold, width, Align::Left);
            }
            self.end_line();
        }
        if band.table.has_header() {
            for (at, &column) in band.columns.iter().enumerate() {
                self.separator(band, at);
                let header = visible(&band.table.columns[column].header);
                self.padded(&header, Style::Bold, band.widths[at], band.align(at));
            }
            self.end_line();
            self.rule(band);
        }
    }

    fn separator(&mut self, band: &Band, at: usize) {
        if at > 0 && band.ruled[at] {
            self.spaces(1);
            self.put("│", Style::Dim);
            self.spaces(1);
        } else if at > 0 {
            self.spaces(2);
        }
    }

    fn rule(&mut self, band: &Band) {
        let mut rule = String::new();
        for (at, &width) in band.widths.iter().enumerate() {
            if at > 0 {
                rule.push_str(if band.ruled[at] { "─┼─" } else { "──" });
            }
            rule.push_str(&"─".repeat(width));
        }
        self.line(&rule, Style::Dim);
    }

    fn row(&mut self, band: &Band, row: &Row) {
        if row.marks.is_hidden() {
            return;
        }
        let cells: Vec<_> = band.columns.iter().map(|&column| lines(row, column)).collect();
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0).max(1) {
            for (at, &column) in band.columns.iter().enumerate() {
                self.separator(band, at);
                let of_row = column == 0 || !row.marks.conflict;
                let style = if of_row { Style::Plain.marked(&row.marks) } else { Style::Plain };
                let style = style.marked(&row.cell(column).marks);
                let text = cells[at].get(line).map_or("", |text| text);
                self.padded(text, style, band.widths[at], band.align(at));
            }
            self.end_line();
        }
    }
}

fn lines(row: &Row, column: usize) -> Vec<Cow<'_, str>> {
    let mut lines = row.shown(column);
    let highlighted =
        row.cell(column).marks.is_highlighted() || (column == 0 && row.marks.is_highlighted());
    if let Some(first) = lines.first_mut().filter(|_| highlighted) {
        *first = format!("{first} {}", super::figures::HIGHLIGHT_SIGN).into();
    }
    lines
}

fn column_widths(table: &Table) -> Vec<usize> {
    let mut widths: Vec<_> = table.columns.iter().map(|c| visible(&c.header).width()).collect();
    for row in &table.rows {
        for (column, (cell, width)) in row.cells.iter().zip(&mut widths).enumerate() {
            let needed = if cell.is_blank() {
                cell.lines.iter().map(|line| line.width()).max()
            } else {
                lines(row, column).iter().map(|line| line.width()).max()
            };
            *width = needed.unwrap_or(0).min(WIDEST_COLUMN).max(*width);
        }
    }
    widths
}
