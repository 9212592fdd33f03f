use crate::draw::at_most;
use crate::escape::{put, xml};
use crate::svg::marks_attributes;
use crate::{Align, Error, Table};

/// A browser takes many seconds over more.
const MOST_CELLS: usize = 200_000;

pub fn write(table: &Table) -> Result<String, Error> {
    at_most("table", table.rows.len() * table.columns.len(), "cells", MOST_CELLS)?;
    let spans = table.spans(&table.all_columns());
    let class = |(at, column): (usize, &crate::Column)| {
        let ruled = at > 0 && spans.iter().any(|span| span.columns.start == at);
        let align = match column.align {
            Align::Left => None,
            Align::Center => Some("center"),
            Align::Right => Some("right"),
        };
        Vec::from_iter(align.into_iter().chain(ruled.then_some("ruled"))).join(" ")
    };
    let classes: Vec<_> = table.columns.iter().enumerate().map(class).collect();
    let mut out =
        String::from(if table.is_worksheet() { "<table class=\"worksheet\">" } else { "<table>" });
    out.push_str("\n<thead>\n");
    if table.has_groups() {
        out.push_str("<tr>");
        for span in &spans {
            let class = if span.columns.start > 0 { "center ruled" } else { "center" };
            put!(
                out,
                r#"<th class="{class}" colspan="{}">{}</th>"#,
                span.columns.len(),
                xml(span.title)
            );
        }
        out.push_str("</tr>\n");
    }
    if table.has_header() {
        out.push_str("<tr>");
        for (column, class) in table.columns.iter().zip(&classes) {
            let class = marks_attributes(class, &Default::default());
            put!(out, r#"<th scope="col"{class}>{}</th>"#, xml(&column.header));
        }
        out.push_str("</tr>\n");
    }
    out.push_str("</thead>\n<tbody>\n");
    for row in &table.rows {
        put!(out, "<tr{}>", marks_attributes("", &row.marks));
        for (at, class) in classes.iter().enumerate() {
            let cell = row.cell(at);
            put!(out, "<td{}", marks_attributes(class, &cell.marks));
            if cell.is_blank() {
                let width = cell.lines.first().map_or(0, String::len) + 1;
                put!(out, r#" style="width:{width}ch;height:{}em""#, 2 * cell.lines.len());
            }
            let lines: Vec<_> = row.shown(at).iter().map(|line| xml(line)).collect();
            put!(out, ">{}</td>", lines.join("<br>"));
        }
        out.push_str("</tr>\n");
    }
    Ok(out + "</tbody>\n</table>\n")
}
