//! A document without a graph, as a column of nodes that hold its tables and text.

use graphviz_rust::dot_structures::Stmt;

use super::syntax::{edge, markup_label, markup_text, node, plain};
use crate::color::Color;
use crate::escape::{self, put};
use crate::{Align, Block, Table};

pub fn statements(blocks: &[&Block]) -> Vec<Stmt> {
    let mut statements = Vec::new();
    for (index, markup) in blocks.iter().filter_map(|block| markup(block)).enumerate() {
        let name = format!("n{index}");
        statements.push(node(&name, vec![plain("shape", "plaintext"), markup_label(&markup)]));
        if let Some(above) = index.checked_sub(1) {
            statements.push(edge(&format!("n{above}"), &name, vec![plain("style", "invis")]));
        }
    }
    statements
}

fn markup(block: &Block) -> Option<String> {
    let lines: Vec<_> = match block {
        Block::Table(table) => return grid(table),
        Block::Pyramid(pyramid) => return grid(&pyramid.to_table()),
        Block::Heading { text, .. } | Block::Paragraph(text) => vec![text.clone()],
        Block::List { items: lines, .. } | Block::Lines(lines) => {
            escape::preformatted(lines).collect()
        }
        _ => return None,
    };
    let row = |line: &String| format!(r#"<tr><td align="left">{}</td></tr>"#, markup_text(line));
    let rows: String = lines.iter().map(row).collect();
    (!rows.is_empty()).then(|| format!(r#"<table border="0">{rows}</table>"#))
}

fn grid(table: &Table) -> Option<String> {
    if table.columns.is_empty() {
        return None;
    }
    let title = |text: &str, span: usize, border: u8| {
        format!(r#"<td colspan="{span}" border="{border}"><b>{}</b></td>"#, markup_text(text))
    };
    let mut rows = Vec::new();
    rows.extend(table.caption.iter().map(|caption| title(caption, table.columns.len(), 0)));
    if table.has_groups() {
        let spans = table.spans(&table.all_columns());
        rows.push(spans.iter().map(|span| title(span.title, span.columns.len(), 1)).collect());
    }
    if table.has_header() || table.rows.is_empty() {
        rows.push(table.columns.iter().map(|column| title(&column.header, 1, 1)).collect());
    }
    for row in &table.rows {
        let mut cells = String::new();
        for (at, column) in table.columns.iter().enumerate() {
            cells.push_str("<td");
            if column.align == Align::Left {
                cells.push_str(r#" align="left" balign="left""#);
            }
            if let Some(ground) = Color::ground(&row.cell(at).marks) {
                put!(cells, r#" bgcolor="{}""#, ground.hex());
            }
            let lines: Vec<_> = row.shown(at).iter().map(|line| markup_text(line)).collect();
            put!(cells, ">{}</td>", lines.join("<br/>"));
        }
        rows.push(cells);
    }
    let start = r#"<table border="0" cellborder="1" cellspacing="0" cellpadding="4">"#;
    Some(format!("{start}<tr>{}</tr></table>", rows.join("</tr>\n<tr>")))
}
