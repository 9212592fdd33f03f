//! Where and how two trees of one input differ.

use std::ops::Range;

use raga_grammar::{Diagnostic, Grammar, IdVec, Span};
use raga_render::Document;
use raga_simulator::run::{Input, Run};
use raga_simulator::shift_reduce::Ambiguity;
use raga_simulator::{Node, NodeId, Tree};
use serde_json::{Value, json};

use super::{Recording, Setup, tree_json, tree_picture};
use crate::View;

pub(super) const CAPTIONS: [&str; 2] = ["First tree", "Second tree"];
/// Of larger trees, only the parts that differ are drawn unasked.
const MOST_NODES: usize = 200;
const LONGEST_BRACKETS: usize = 240;

/// The tokens under each node.
fn extents(tree: &Tree) -> IdVec<NodeId, Range<usize>> {
    let mut extents: IdVec<NodeId, Range<usize>> = IdVec::new();
    let mut end = 0;
    for (id, node) in tree.nodes().entries() {
        let start = tree.children(id).first().map_or(end, |&child| extents[child].start);
        end += usize::from(matches!(node, Node::Leaf(_)));
        extents.push(start..end);
    }
    extents
}

/// The lowest two nodes above the first difference that have the same symbol and tokens.
pub(crate) fn first_difference(trees: [&Tree; 2]) -> ([NodeId; 2], Range<usize>) {
    let mut ancestors = Vec::new();
    for ((one, depth), (other, _)) in trees[0].preorder().zip(trees[1].preorder()) {
        ancestors.truncate(depth);
        ancestors.push([one, other]);
        if trees[0].node(one) != trees[1].node(other) {
            break;
        }
    }
    let [first, second] = trees.map(extents);
    let alike = ancestors.into_iter().rfind(|&[one, other]| first[one] == second[other]);
    let nodes = alike.expect("both roots cover the input");
    (nodes, first[nodes[0]].clone())
}

/// Such as `E[E[id] + E[id]]`, cut short if it is long.
fn brackets(grammar: &Grammar, tree: &Tree, root: NodeId) -> String {
    let mut text = String::new();
    // `None` closes a bracket.
    let mut pending = vec![Some(root)];
    let mut is_first = true;
    while let Some(next) = pending.pop() {
        if text.len() > LONGEST_BRACKETS {
            return text + "…";
        }
        let Some(id) = next else {
            text.push_str(if is_first { "ε]" } else { "]" });
            is_first = false;
            continue;
        };
        text.push_str(if is_first { "" } else { " " });
        text.push_str(grammar.label(tree.node(id).symbol(grammar)));
        is_first = matches!(tree.node(id), Node::Inner(_));
        if is_first {
            text.push('[');
            pending.push(None);
            pending.extend(tree.children(id).into_iter().rev().map(Some));
        }
    }
    text
}

/// `drawn` tells whether the user gets to see the trees anyway.
pub fn ambiguity_notes(setup: &Setup, input: Input, run: &Run, drawn: bool) -> Vec<Diagnostic> {
    let Some((grammar, _)) = setup.engine.parser else { return Vec::new() };
    let trees = match &run.parse.ambiguity {
        Ambiguity::None => return Vec::new(),
        Ambiguity::Second(other) => [&run.parse.tree, other],
        Ambiguity::Unknown(exceeded) => {
            let note = Diagnostic::note(format!("the input may have other trees: {exceeded}"));
            return vec![note.hint(format!("raise the limit with {}", exceeded.flag))];
        }
    };
    let (nodes, tokens) = first_difference(trees);
    let start = run.tokens.get(tokens.start).map_or(input.text.len(), |token| token.start);
    let end = run.tokens[tokens].last().map_or(start, |token| token.end);
    let symbol = grammar.label(trees[0].node(nodes[0]).symbol(grammar));
    let message = format!("the input is ambiguous: the {symbol} that starts here has two trees");
    let mut notes = vec![Diagnostic::note(message).at(Span::new(input.file, start..end))];
    if !drawn {
        let [first, second] = [0, 1].map(|which| brackets(grammar, trees[which], nodes[which]));
        notes.push(Diagnostic::note(format!("the tree that is used: {first}")));
        notes.push(Diagnostic::note(format!("another tree: {second}")));
    }
    notes
}

/// The verdict on an ambiguous input.
pub(super) struct AmbiguityView<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    trees: [&'a Tree; 2],
}

impl<'a> AmbiguityView<'a> {
    pub fn new(recording: &'a Recording, grammar: &'a Grammar) -> Option<Self> {
        let parse = &recording.run.parse;
        let Ambiguity::Second(other) = &parse.ambiguity else { return None };
        Some(Self { grammar, text: recording.input.text, trees: [&parse.tree, other] })
    }

    fn is_small(&self, roots: [NodeId; 2]) -> bool {
        self.trees.iter().zip(roots).all(|(tree, root)| tree.subtree(root).len() <= MOST_NODES)
    }
}

impl View for AmbiguityView<'_> {
    fn json(&self) -> Value {
        if !self.is_small(self.trees.map(Tree::root)) {
            return Value::Null;
        }
        let [first, second] = self.trees.map(|tree| tree_json(self.grammar, tree, self.text));
        json!({ "tree": first, "other_tree": second })
    }

    fn document(&self) -> Document {
        let mut document = Document::new("Verdict");
        document.lines(["accepted, but ambiguous"]);
        let whole = self.trees.map(Tree::root);
        let roots = if self.is_small(whole) { whole } else { first_difference(self.trees).0 };
        for ((tree, root), caption) in self.trees.into_iter().zip(roots).zip(CAPTIONS) {
            if self.is_small(roots) {
                let picture = tree_picture(self.grammar, tree, &[root], Some(self.text));
                document.push(picture.caption(caption));
            } else {
                document.lines([format!("{caption}: {}", brackets(self.grammar, tree, root))]);
            }
        }
        document
    }
}
