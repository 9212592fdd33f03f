//! A tree in the bracket notation of the forest package, which is easy to edit.

use super::{colored, escape};
use crate::color::Color;
use crate::escape::{label, put};
use crate::grid::signed;
use crate::{Tree, TreeNode};

/// forest takes minutes over a larger tree, and runs out of nesting on a deeper one.
pub fn suits(tree: &Tree) -> bool {
    (1..=120).contains(&tree.nodes().len())
        && tree.nodes().iter().all(|node| !node.marks.is_hidden())
        && tree.visible_preorder().all(|visit| visit.depth < 25)
}

pub fn write(tree: &Tree) -> String {
    let mut out =
        String::from("\\begin{forest}\nfor tree={parent anchor=south, child anchor=north, ");
    out.push_str("anchor=north, align=center, inner sep=1pt, s sep=10pt, l sep=16pt}");
    let several = tree.visible_preorder().filter(|visit| visit.depth == 0).count() > 1;
    if several {
        out.push_str("\n[, phantom");
    }
    let mut open = 0;
    for visit in tree.visible_preorder() {
        out.push_str(&"]".repeat(open - visit.depth));
        put!(out, "\n{}[{}", "  ".repeat(visit.depth), node(&tree.nodes()[visit.node]));
        open = visit.depth + 1;
    }
    out + &"]".repeat(open + usize::from(several)) + "\n\\end{forest}"
}

fn node(node: &TreeNode) -> String {
    let mut content = escape::text(&signed(&label(&node.label), &node.marks));
    if node.terminal {
        content = colored(Color::Call, &format!(r"\textbf{{{content}}}"));
    }
    for note in &node.notes {
        let note = format!(r"\footnotesize {}", escape::text(&label(note)));
        put!(content, r"\\{}", colored(Color::Return, &note));
    }
    let frame = if Color::ground(&node.marks).is_some() { ", draw, rounded corners" } else { "" };
    format!("{{{content}}}{frame}")
}
