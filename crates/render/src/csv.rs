//! Tables for a spreadsheet. Several tables follow each other, each under its caption.

use std::borrow::Cow;

use crate::escape::visible;
use crate::{Block, Error, Format, Graph, Medium, Table, Tree};

pub fn write(blocks: &[Block]) -> Result<Vec<u8>, Error> {
    let tables = tables(blocks);
    if tables.is_empty() {
        let suitable = Format::ALL.into_iter().filter(|&other| other != Format::Csv).collect();
        return Err(Error::Unsuitable { format: Format::Csv, holds: "tables", suitable });
    }
    let width = tables.iter().map(|table| table.columns.len()).max().unwrap_or(0);
    let failed = |cause: String| Error::Encoding { format: Format::Csv, cause };
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut record = |mut fields: Vec<String>| {
        fields.resize(width, String::new());
        let fields = fields.iter().map(|field| harmless(field));
        writer.write_record(fields).map_err(|error| failed(error.to_string()))
    };
    for (index, table) in tables.iter().enumerate() {
        if index > 0 {
            record(Vec::new())?;
        }
        if let Some(caption) = table.caption.as_ref().filter(|_| tables.len() > 1) {
            record(vec![caption.clone()])?;
        }
        if table.has_header() {
            record(table.columns.iter().map(|column| column.header.clone()).collect())?;
        }
        for row in table.rows.iter().filter(|row| !row.marks.is_hidden()) {
            let shown = row.cells.iter().map(|cell| match cell.marks.is_hidden() {
                true => String::new(),
                false => cell.lines.join(if cell.marks.conflict { " / " } else { "; " }),
            });
            record(shown.collect())?;
        }
    }
    writer.into_inner().map_err(|error| failed(error.to_string()))
}

/// A spreadsheet would run a cell that begins like a formula. An apostrophe makes it text.
fn harmless(field: &str) -> String {
    let field = visible(field);
    let formula = field.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if formula { format!("'{field}") } else { field.into_owned() }
}

/// The document's tables or, if it has none, whatever else can be put in rows.
fn tables(blocks: &[Block]) -> Vec<Cow<'_, Table>> {
    let proper = Medium::Text.select(blocks).filter_map(|block| match block {
        Block::Table(table) => Some(Cow::Borrowed(table)),
        Block::Pyramid(pyramid) => Some(Cow::Owned(pyramid.to_table())),
        _ => None,
    });
    let proper: Vec<_> = proper.filter(|table| !table.columns.is_empty()).collect();
    if !proper.is_empty() {
        return proper;
    }
    let figures = blocks.iter().filter_map(|block| match block.inner() {
        Block::Graph(graph) => Some(edge_list(graph)),
        Block::Tree(tree) => Some(node_list(tree)),
        _ => None,
    });
    let figures: Vec<_> = figures.map(Cow::Owned).collect();
    if !figures.is_empty() {
        return figures;
    }
    let mut column = Table::new([""]);
    for block in Medium::Text.select(blocks) {
        if let Block::Lines(lines) | Block::List { items: lines, .. } = block {
            lines.iter().for_each(|line| column.push([line]));
        }
    }
    if column.rows.is_empty() { Vec::new() } else { vec![Cow::Owned(column)] }
}

fn edge_list(graph: &Graph) -> Table {
    let mut table = Table { caption: graph.caption.clone(), ..Table::new(["from", "label", "to"]) };
    for edge in &graph.edges {
        table.push([&graph.nodes[edge.from].name, &edge.label, &graph.nodes[edge.to].name]);
    }
    table
}

fn node_list(tree: &Tree) -> Table {
    let mut table = Table::new(["node", "parent", "label", "notes"]);
    table.caption = tree.caption.clone();
    for (index, node) in tree.nodes().iter().enumerate() {
        let parent = tree.parent(index).map(|parent| parent.to_string()).unwrap_or_default();
        table.push([index.to_string(), parent, node.label.clone(), node.notes.join("; ")]);
    }
    table
}
