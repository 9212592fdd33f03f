//! The steps of Earley's parser and of CYK. A node of the tree appears with the item or the cell
//! that proves it.

use std::collections::HashMap;

use raga_grammar::{Diagnostic, Grammar, Id, IdVec, NonterminalId};
use raga_render::Block;
use raga_simulator::earley::Earley;
use raga_simulator::{Node, NodeId};
use raga_views::View;
use raga_views::run::{Aspect, Recording};

use super::tree::{self, Due};
use super::{Film, Step, check_length, number_rows, step_tag};

pub(super) fn earley(recording: &Recording, grammar: &Grammar) -> Result<Film, Diagnostic> {
    let mut trace = recording.view(Aspect::Trace)?.document();
    let mut rows = number_rows(&mut trace)?.into_iter();
    let parser = Earley::new(grammar, recording.setup.engine.limits);
    let chart = parser.chart(&recording.run.tokens)?;
    let (mut steps, mut proofs) = (Vec::new(), HashMap::new());
    for (set, items) in chart.sets().enumerate() {
        for (item, row) in items.into_iter().zip(&mut rows) {
            proofs.entry((None, set.wrapping_sub(1), set)).or_insert(steps.len());
            let production = item.production.map(|id| grammar.production(id));
            if let Some(done) = production.filter(|one| item.dot == one.rhs.len()) {
                proofs.entry((Some(done.lhs), item.origin, set)).or_insert(steps.len());
            }
            steps.push(Step {
                action: format!("{}: {}", row[row.len() - 1], row[1]),
                cells: [set, set + 1],
                state: Some(format!("set {set}")),
                ..Step::default()
            });
        }
    }
    let proof = |symbol, start, end| proofs.get(&(symbol, start, end)).copied();
    Ok(with_tree(Film { steps, trace, ..Film::default() }, recording, grammar, proof))
}

pub(super) fn cyk(recording: &Recording, grammar: &Grammar) -> Result<Film, Diagnostic> {
    let length = recording.run.tokens.len();
    check_length(length * (length + 1) / 2)?;
    let mut trace = recording.view(Aspect::Trace)?.document();
    let (mut steps, mut proofs) = (Vec::new(), HashMap::new());
    for block in &mut trace.blocks {
        let Block::Pyramid(pyramid) = block else { continue };
        for (depth, row) in pyramid.rows.iter_mut().enumerate() {
            for (start, cell) in row.iter_mut().enumerate() {
                let end = start + depth + 1;
                cell.marks.tags.push(step_tag(steps.len()));
                proofs.insert((start, end), steps.len());
                let (word, members) = (pyramid.word[start..end].join(" "), cell.lines.join(" "));
                let action = format!("the cell of {word} gets {members}");
                steps.push(Step { action, cells: [start, end], ..Step::default() });
            }
        }
    }
    // The pyramid is what moves, so it stands before the grammar that it was made from.
    trace.blocks.sort_by_key(|block| !matches!(block, Block::Pyramid(_)));
    let proof = |_, start, end| proofs.get(&(start, end)).copied();
    Ok(with_tree(Film { steps, trace, ..Film::default() }, recording, grammar, proof))
}

/// `proof` finds the step for a nonterminal, or without one for a token, between two positions.
fn with_tree(
    mut film: Film,
    recording: &Recording,
    grammar: &Grammar,
    proof: impl Fn(Option<NonterminalId>, usize, usize) -> Option<usize>,
) -> Film {
    let tree = &recording.run.parse.tree;
    let mut starts: IdVec<NodeId, usize> = IdVec::new();
    let mut proved: IdVec<NodeId, Option<usize>> = IdVec::new();
    let mut position = 0;
    for (id, &node) in tree.nodes().entries() {
        let children = tree.children(id);
        let start = children.first().map_or(position, |&first| starts[first]);
        position += usize::from(matches!(node, Node::Leaf(_)));
        let own = proof(node.symbol(grammar).nonterminal(), start, position);
        let latest = children.iter().map(|&child| proved[child]).fold(own, Option::max);
        starts.push(start);
        proved.push(latest);
    }
    // The empty word has no cell, so a node that derives it comes with its parent.
    let mut due: Due = proved.iter().map(|step| step.unwrap_or(0)).collect();
    for parent in (0..due.len()).rev().map(NodeId::new) {
        for child in tree.children(parent).into_iter().filter(|&child| proved[child].is_none()) {
            due[child] = due[parent];
        }
    }
    let mut finished = 0;
    for (now, step) in film.steps.iter_mut().enumerate() {
        finished += due.iter().skip(finished).take_while(|&&step| step <= now).count();
        step.finished = finished;
    }
    Film { tree: Some(tree::picture(recording, grammar, &due)), ..film }
}
