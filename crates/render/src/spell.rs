//! A character that a format has no glyph for is spelt out, as `\u{4e2d}`, and never lost.

use crate::{Block, Cell, Document};

pub fn spelt_out(document: &Document, has_glyph: fn(char) -> bool) -> Document {
    let mut document = document.clone();
    let mut all = vec![&mut document.title];
    all.extend(document.blocks.iter_mut().flat_map(texts));
    let is_kept = |character: char| character.is_ascii() || has_glyph(character);
    for text in all.into_iter().filter(|text| !text.chars().all(is_kept)) {
        let spell =
            |c: char| if is_kept(c) { c.to_string() } else { c.escape_unicode().to_string() };
        *text = text.chars().map(spell).collect();
    }
    document
}

fn texts(block: &mut Block) -> Vec<&mut String> {
    fn lines(cell: &mut Cell) -> &mut Vec<String> {
        &mut cell.lines
    }
    let mut all = Vec::new();
    match block {
        Block::Heading { text, .. } | Block::Paragraph(text) => all.push(text),
        Block::List { items, .. } | Block::Lines(items) | Block::NameLines(items) => {
            all.extend(items)
        }
        Block::Table(table) => {
            all.extend(&mut table.caption);
            for column in &mut table.columns {
                all.extend([&mut column.header].into_iter().chain(&mut column.group));
            }
            all.extend(table.rows.iter_mut().flat_map(|row| &mut row.cells).flat_map(lines));
        }
        Block::Graph(graph) => {
            all.extend(&mut graph.caption);
            for node in &mut graph.nodes {
                all.extend([&mut node.name].into_iter().chain(&mut node.lines));
            }
            all.extend(graph.edges.iter_mut().map(|edge| &mut edge.label));
            all.extend(graph.clusters.iter_mut().map(|cluster| &mut cluster.label));
        }
        Block::Tree(tree) => all.extend(tree.texts_mut()),
        Block::Pyramid(pyramid) => {
            all.extend(pyramid.caption.iter_mut().chain(&mut pyramid.word));
            all.extend(pyramid.rows.iter_mut().flatten().flat_map(lines));
        }
        Block::Frames(frames) => {
            for frame in frames {
                all.push(&mut frame.caption);
                all.extend(frame.blocks.iter_mut().flat_map(texts));
            }
        }
        Block::Only(_, block) => return texts(block),
        Block::PageBreak | Block::AnswerSpace(_) => {}
    }
    all
}
