//! A band of a table as a `tabular`, or as a `longtable` that runs over pages.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{colored, escape};
use crate::color::Color;
use crate::draw::fit::{Band, PADDING};
use crate::escape::put;
use crate::scene::short;
use crate::{Align, Row};

/// The size of print in a table that is not scaled down.
const POINTS: f64 = 10.0;

/// The most hidden rows that tell a `longtable` the widths of its columns.
const MOST_SAMPLES: usize = 12;

/// Whether the band may run over pages, if there are any.
pub fn is_long(band: &Band) -> bool {
    band.rows.iter().map(|(row, cells)| band.lines_of(row, cells)).sum::<f64>() > 16.0
}

pub fn write(band: &Band, may_break: bool) -> String {
    let long = may_break && is_long(band);
    let mut out = String::from("{");
    if band.scale < 1.0 {
        let (size, gap) = (short(POINTS * band.scale), short(5.0 * band.scale));
        put!(out, "\\fontsize{{{size}}}{{{}}}\\selectfont\\tabcolsep={gap}pt\n", short(size * 1.2));
    }
    out.push_str("\\renewcommand{\\arraystretch}{1.2}%\n");
    let columns: String = (0..band.columns.len()).map(|at| column(band, at)).collect();
    let (environment, options) = if long { ("longtable", "[l]") } else { ("tabular", "") };
    put!(out, "\\begin{{{environment}}}{options}{{{columns}{}}}\n", wall(band.worksheet));
    let rows = Vec::from_iter(band.rows.iter().map(|(row, cells)| body_row(band, row, cells)));
    if long {
        out += &samples(band, &rows);
    }
    out.push_str("\\hline\n");
    out += &header(band);
    if long {
        // As a foot, the last rule cannot end up alone on a page.
        out.push_str(if band.worksheet {
            "\\endhead\n"
        } else {
            "\\endhead\n\\hline\n\\endfoot\n"
        });
    }
    for (index, lines) in rows.into_iter().enumerate() {
        out.extend(lines.into_iter().map(|cells| line(cells.into_iter())));
        if band.worksheet || !long && index + 1 == band.rows.len() {
            out.push_str("\\hline\n");
        }
    }
    put!(out, "\\end{{{environment}}}}}");
    out
}

/// A `longtable` sets its head before it has seen its body. Without these hidden rows of the
/// longest cells, headers would stand over the wrong columns until LaTeX's second run.
fn samples(band: &Band, rows: &[Vec<Vec<String>>]) -> String {
    let longest = |at: usize| {
        let cells = rows.iter().flatten().map(|cells| &cells[at][..]);
        let distinct = BTreeSet::from_iter(cells.map(|cell| (Reverse(cell.len()), cell)));
        Vec::from_iter(distinct.into_iter().take(MOST_SAMPLES).map(|(_, cell)| cell))
    };
    let columns = Vec::from_iter((0..band.columns.len()).map(longest));
    let sample = |index: usize| {
        let cells = columns.iter().map(|column| column.get(index).copied().unwrap_or_default());
        Vec::from_iter(cells).join(" & ") + " \\kill\n"
    };
    (0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(sample).collect()
}

fn wall(present: bool) -> &'static str {
    if present { "|" } else { "" }
}

fn column(band: &Band, at: usize) -> String {
    let align = match band.table.columns[band.columns[at]].align {
        Align::Left => 'l',
        Align::Center => 'c',
        Align::Right => 'r',
    };
    format!("{}{align}", wall(band.worksheet || band.is_ruled(at)))
}

fn bold(text: &str) -> String {
    format!(r"\textbf{{{text}}}")
}

fn line(cells: impl Iterator<Item = String>) -> String {
    Vec::from_iter(cells).join(" & ") + " \\\\\n"
}

fn header(band: &Band) -> String {
    let mut out = String::new();
    if band.table.has_groups() {
        out += &line(band.table.spans(&band.columns).into_iter().map(|span| {
            let left = wall(band.worksheet && span.columns.start == 0);
            let right = wall(band.worksheet || span.columns.end < band.columns.len());
            let title = bold(&escape::text(span.title));
            format!(r"\multicolumn{{{}}}{{{left}c{right}}}{{{title}}}", span.columns.len())
        }));
    }
    if band.table.has_header() {
        let headers = band.columns.iter().map(|&column| &band.table.columns[column].header);
        out += &line(headers.map(|header| bold(&escape::text(header))));
        out.push_str("\\hline\n");
    }
    out
}

/// Each line of the row is a row of the table, so that a page can end anywhere.
fn body_row(band: &Band, row: &Row, cells: &[Vec<String>]) -> Vec<Vec<String>> {
    let cell = |index: usize, at: usize| {
        let own = row.cell(band.columns[at]);
        let Some(text) = cells[at].get(index) else {
            if index > 0 || !own.is_blank() {
                return String::new();
            }
            let width = short((band.widths[at] - 2.0 * PADDING) * band.scale * 0.9);
            let depth = short((own.lines.len() as f64 * 18.0 - 8.0) * band.scale);
            return format!(r"\rule[-{depth}pt]{{0pt}}{{{depth}pt}}\hspace*{{{width}pt}}");
        };
        let strong = own.marks.conflict || own.marks.is_highlighted() || row.marks.is_highlighted();
        let text = if strong { bold(&escape::text(text)) } else { escape::text(text) };
        match Color::Ink.text(&row.marks).line(&own.marks) {
            Color::Ink => text,
            color => colored(color, &text),
        }
    };
    let height = cells.iter().map(Vec::len).fold(1, usize::max);
    (0..height).map(|index| (0..cells.len()).map(|at| cell(index, at)).collect()).collect()
}
