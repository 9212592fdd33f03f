//! Uncovers a tree, a pyramid, a table or a derivation piece by piece.

use raga_grammar::Diagnostic;
use raga_render::{Block, Document, Emphasis, Pyramid, Table, Tree};

use super::{emphasis_at, frames};

/// The order in which a parser builds its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    BottomUp,
    TopDown,
}

/// Takes the document's first tree or pyramid, or else its first table or lines.
pub fn reveal(document: &Document, growth: Growth) -> Result<Document, Diagnostic> {
    let title = &document.title;
    let blocks = || document.blocks.iter().map(Block::inner);
    let picture = blocks().find_map(|block| match block {
        Block::Tree(tree) => Some(tree_steps(title, tree, growth)),
        Block::Pyramid(pyramid) => Some(pyramid_steps(title, pyramid)),
        _ => None,
    });
    let listing = |block: &Block| match block {
        Block::Table(table) => Some(table_steps(title, table)),
        Block::Lines(lines) => Some(frames(title, lines.len(), lines.len(), |now| {
            let line = |at: usize| if at <= now { lines[at].as_str() } else { "" };
            (String::new(), vec![Block::lines((0..lines.len()).map(line))])
        })),
        _ => None,
    };
    picture.or_else(|| blocks().find_map(listing)).unwrap_or_else(|| {
        Err(Diagnostic::error("this view has no steps").hint("leave out --steps"))
    })
}

fn tree_steps(title: &str, tree: &Tree, growth: Growth) -> Result<Document, Diagnostic> {
    let count = tree.nodes().len();
    let mut children = vec![Vec::new(); count + 1];
    (0..count).for_each(|node| children[tree.parent(node).unwrap_or(count)].push(node));
    // Postorder is the reverse of a preorder that goes from right to left.
    let (mut order, mut pending) = (Vec::new(), vec![count]);
    while let Some(node) = pending.pop() {
        order.extend((node < count).then_some(node));
        match growth {
            Growth::TopDown => pending.extend(children[node].iter().rev()),
            Growth::BottomUp => pending.extend(&children[node]),
        }
    }
    if growth == Growth::BottomUp {
        order.reverse();
    }
    // The leaf of an empty alternative is no token, and comes with its parent.
    let label = |node: usize| tree.nodes()[node].label.as_str();
    let is_empty = |node: usize| label(node) == "ε" && children[node].is_empty();
    order.retain(|&node| !is_empty(node));
    let mut due = vec![0; count];
    for (step, &node) in order.iter().enumerate() {
        if growth == Growth::BottomUp {
            due[node] = step;
        }
        let comes_along = |child: &&usize| growth == Growth::TopDown || is_empty(**child);
        children[node].iter().filter(comes_along).for_each(|&child| due[child] = step);
    }
    frames(title, order.len(), count, |now| {
        let (mut shown, node) = (tree.clone(), order[now]);
        for (own, &due) in shown.nodes_mut().iter_mut().zip(&due) {
            own.marks.emphasis = emphasis_at(due, now).min(Emphasis::Normal);
        }
        shown.nodes_mut()[node].marks.emphasis = Emphasis::Highlighted;
        let verbs =
            if growth == Growth::BottomUp { ["shift", "reduce"] } else { ["match", "expand"] };
        let rhs = Vec::from_iter(children[node].iter().map(|&child| label(child))).join(" ");
        let caption = match rhs.is_empty() {
            true => format!("{} {}", verbs[0], label(node)),
            false => format!("{} {} → {rhs}", verbs[1], label(node)),
        };
        (caption, vec![shown.into()])
    })
}

fn pyramid_steps(title: &str, pyramid: &Pyramid) -> Result<Document, Diagnostic> {
    let rows = pyramid.rows.iter().enumerate();
    let spans =
        Vec::from_iter(rows.flat_map(|(row, cells)| (0..cells.len()).map(move |at| at..=at + row)));
    frames(title, spans.len(), spans.len(), |now| {
        let mut shown = pyramid.clone();
        for (due, cell) in shown.rows.iter_mut().flatten().enumerate() {
            cell.marks.emphasis = emphasis_at(due, now);
        }
        (format!("what derives {}", pyramid.word[spans[now].clone()].join(" ")), vec![shown.into()])
    })
}

fn table_steps(title: &str, table: &Table) -> Result<Document, Diagnostic> {
    frames(title, table.rows.len(), table.rows.len() * table.columns.len(), |now| {
        let mut shown = table.clone();
        for (due, row) in shown.rows.iter_mut().enumerate() {
            row.marks.emphasis = emphasis_at(due, now);
        }
        (String::new(), vec![shown.into()])
    })
}
