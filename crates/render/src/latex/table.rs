//! A band of a table as a `tabular`, or as a `longtable` that runs over pages.

use super::{colored, escape};
use crate::color::Color;
use crate::draw::fit::{Band, PADDING};
use crate::escape::put;
use crate::scene::short;
use crate::{Align, Row};

/// The size of print in a table that is not scaled down.
const POINTS: f64 = 10.0;

pub fn write(band: &Band, may_break: bool) -> String {
    let lines: f64 = band.rows.iter().map(|(row, cells)| band.lines_of(row, cells)).sum();
    let long = may_break && lines > 16.0;
    let mut out = String::from("{");
    if band.scale < 1.0 {
        let (size, gap) = (short(POINTS * band.scale), short(5.0 * band.scale));
        put!(out, "\\fontsize{{{size}}}{{{}}}\\selectfont\\tabcolsep={gap}pt\n", short(size * 1.2));
    }
    out.push_str("\\renewcommand{\\arraystretch}{1.2}%\n");
    let columns: String = (0..band.columns.len()).map(|at| column(band, at)).collect();
    let (environment, options) = if long { ("longtable", "[l]") } else { ("tabular", "") };
    put!(out, "\\begin{{{environment}}}{options}{{{columns}{}}}\n\\hline\n", wall(band.worksheet));
    out += &header(band);
    if long {
        out.push_str("\\endhead\n");
    }
    for (index, (row, cells)) in band.rows.iter().enumerate() {
        out += &body_row(band, row, cells);
        if band.worksheet || index + 1 == band.rows.len() {
            out.push_str("\\hline\n");
        }
    }
    put!(out, "\\end{{{environment}}}}}");
    out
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
fn body_row(band: &Band, row: &Row, cells: &[Vec<String>]) -> String {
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
    (0..height).map(|index| line((0..cells.len()).map(|at| cell(index, at)))).collect()
}
