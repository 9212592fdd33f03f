//! Graphs, trees and pyramids in characters.

use unicode_width::UnicodeWidthStr;

use super::{Style, Text};
use crate::escape::{put, visible};
use crate::grid::CONFLICT_SIGN;
use crate::{Align, Cell, EdgeKind, Graph, Marks, Node, Pyramid, Tree, TreeNode, merge};

pub const HIGHLIGHT_SIGN: &str = "◂";

/// Deeper nodes get their depth as a number, so that the output stays linear in the tree.
const DEEPEST_INDENT: usize = 40;

impl Text {
    pub(super) fn graph(&mut self, graph: &Graph) {
        let mut leaving: Vec<Vec<merge::Arrow>> = graph.nodes.iter().map(|_| Vec::new()).collect();
        for arrow in merge::arrows(graph).into_iter().filter(|arrow| !arrow.marks.is_hidden()) {
            leaving[arrow.from].push(arrow);
        }
        for (node, arrows) in graph.nodes.iter().zip(leaving) {
            if node.marks.is_hidden() {
                continue;
            }
            self.node(node);
            for arrow in arrows {
                let kind = match arrow.kind {
                    EdgeKind::Call => " (call)",
                    EdgeKind::Return => " (return)",
                    EdgeKind::Plain | EdgeKind::Epsilon => "",
                };
                let label = arrow.lines.iter().map(|line| format!(" {line}")).collect::<String>();
                let label = if label.is_empty() { label } else { format!("{label} ") };
                let target = visible(&graph.nodes[arrow.to].name);
                self.spaces(2);
                let line = format!("─{label}→ {target}{kind}");
                self.put(&line, Style::Terminal.marked(&arrow.marks));
                self.end_with_signs(&arrow.marks);
            }
        }
    }

    fn node(&mut self, node: &Node) {
        self.put(&visible(&node.name), Style::Bold.marked(&node.marks));
        for (applies, role) in [(node.start, " (start)"), (node.accepting, " (accepting)")] {
            if applies {
                self.put(role, Style::Dim);
            }
        }
        self.end_with_signs(&node.marks);
        for line in &node.lines {
            self.spaces(2);
            self.line(&visible(line), Style::Plain);
        }
    }

    fn end_with_signs(&mut self, marks: &Marks) {
        let signs = [(marks.conflict, CONFLICT_SIGN), (marks.is_highlighted(), HIGHLIGHT_SIGN)];
        for (_, sign) in signs.into_iter().filter(|(applies, _)| *applies) {
            self.spaces(1);
            self.put(sign, Style::Plain.marked(marks));
        }
        self.end_line();
    }

    pub(super) fn tree(&mut self, tree: &Tree) {
        // Whether each ancestor below the root has a later sibling.
        let mut open: Vec<bool> = Vec::new();
        let mut guides = String::new();
        for visit in tree.visible_preorder() {
            open.truncate(visit.depth.saturating_sub(1));
            if visit.depth > 0 {
                guides.clear();
                if visit.depth > DEEPEST_INDENT {
                    put!(guides, "… depth {} ", visit.depth);
                } else {
                    guides.extend(open.iter().map(|&open| if open { "│  " } else { "   " }));
                }
                guides.push_str(if visit.last { "└─ " } else { "├─ " });
                self.put(&guides, Style::Dim);
                open.push(!visit.last);
            }
            self.tree_node(&tree.nodes()[visit.node]);
        }
    }

    fn tree_node(&mut self, node: &TreeNode) {
        let style = if node.terminal { Style::Terminal } else { Style::Plain };
        self.put(&visible(&node.label), style.marked(&node.marks));
        if !node.notes.is_empty() {
            self.spaces(2);
            self.put(&visible(&node.notes.join(", ")), Style::Dim);
        }
        self.end_with_signs(&node.marks);
    }

    pub(super) fn pyramid(&mut self, pyramid: &Pyramid) {
        let word: Vec<_> = pyramid.word.iter().map(|symbol| visible(symbol)).collect();
        let cells = pyramid.rows.iter().flatten().map(|cell| match cell.is_blank() {
            true => cell.lines.concat().width(),
            false => pyramid_entry(cell).width(),
        });
        let widest = cells.chain(word.iter().map(|symbol| symbol.width())).max().unwrap_or(0);
        // An odd width puts each wall under the middle of the cell above.
        let width = (widest + 2) | 1;
        for symbol in &word {
            self.spaces(1);
            self.padded(symbol, Style::Terminal, width, Align::Center);
        }
        self.end_line();
        let half = width.div_ceil(2);
        let top = vec!["─".repeat(width); word.len()].join("┬");
        self.line(&format!("┌{top}┐"), Style::Dim);
        for (depth, row) in pyramid.rows.iter().enumerate() {
            self.spaces(depth * half);
            for cell in row {
                self.put("│", Style::Dim);
                let style = Style::Plain.marked(&cell.marks);
                self.padded(&pyramid_entry(cell), style, width, Align::Center);
            }
            self.line("│", Style::Dim);
            let stretch = "─".repeat(half - 1);
            let middle = if row.len() > 1 { "┬" } else { "─" };
            let floor = vec![format!("{stretch}{middle}{stretch}"); row.len()].join("┴");
            self.spaces(depth * half);
            self.line(&format!("└{floor}┘"), Style::Dim);
        }
    }
}

fn pyramid_entry(cell: &Cell) -> String {
    let entry = cell.shown().join(" ");
    if cell.marks.is_highlighted() { format!("{entry} {HIGHLIGHT_SIGN}") } else { entry }
}
