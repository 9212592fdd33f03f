//! `run --show tree`.

use raga_grammar::{Diagnostic, Grammar, Id};
use raga_render::{Document, Marked, TreeNode};
use raga_simulator::shift_reduce::Ambiguity;
use raga_simulator::{Node, NodeId, Tree};
use serde_json::{Value, json};

use super::Recording;
use super::lists::visible;
use crate::View;

/// The subtrees under `roots`. With the input's text, a token shows what it matched.
pub fn tree_picture(
    grammar: &Grammar,
    tree: &Tree,
    roots: &[NodeId],
    text: Option<&str>,
) -> raga_render::Tree {
    let mut picture = raga_render::Tree::new();
    let mut pending = Vec::from_iter(roots.iter().rev().map(|&root| (root, None)));
    while let Some((id, parent)) = pending.pop() {
        let tag = format!("node-{}", id.index());
        match tree.node(id) {
            Node::Leaf(token) => {
                let matched = text.map(|text| &text[token.start..token.end]);
                let note = matched.filter(|&matched| matched != grammar.name(token.terminal));
                let leaf = TreeNode::terminal(grammar.label(token.terminal));
                picture.add(parent, leaf.notes(note.map(visible)).tag(tag));
            }
            Node::Inner(production) => {
                let node = TreeNode::new(grammar.label(grammar.production(production).lhs));
                let node = node.tag(&tag).tag(format!("production-{}", production.index()));
                let inner = Some(picture.add(parent, node));
                let children = tree.children(id);
                if children.is_empty() {
                    picture.add(inner, TreeNode::terminal("ε").tag(tag));
                }
                pending.extend(children.into_iter().rev().map(|child| (child, inner)));
            }
        }
    }
    picture
}

/// A flat list, so that no reader needs recursion: children come first, and are named by index.
pub fn tree_json(grammar: &Grammar, tree: &Tree, text: &str) -> Value {
    let node = |(id, &node): (NodeId, &Node)| {
        let symbol = grammar.name(node.symbol(grammar));
        match node {
            Node::Leaf(token) => json!({ "symbol": symbol, "text": text[token.start..token.end] }),
            Node::Inner(_) => {
                let children = Value::from_iter(tree.children(id).into_iter().map(Id::index));
                json!({ "symbol": symbol, "children": children })
            }
        }
    };
    tree.nodes().entries().map(node).collect()
}

pub(crate) struct TreeView<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    /// Each with its key in JSON.
    trees: Vec<(&'static str, &'a Tree)>,
}

impl<'a> TreeView<'a> {
    pub fn new(recording: &'a Recording, grammar: &'a Grammar) -> Result<Self, Diagnostic> {
        let parse = &recording.run.parse;
        let mut trees = vec![("tree", &parse.tree)];
        if let Ambiguity::Second(other) = &parse.ambiguity {
            trees.push(("other_tree", other));
        }
        for (_, tree) in &trees {
            recording.check_rows("the picture of the tree", tree.nodes().len())?;
            // As text, each node is indented by its depth.
            let indents = tree.preorder().map(|(_, depth)| depth).sum();
            recording.setup.engine.limits.check_items("the picture of the tree", indents)?;
        }
        Ok(Self { grammar, text: recording.input.text, trees })
    }
}

impl View for TreeView<'_> {
    fn json(&self) -> Value {
        self.trees
            .iter()
            .map(|&(key, tree)| (key, tree_json(self.grammar, tree, self.text)))
            .collect()
    }

    fn document(&self) -> Document {
        let mut document = Document::new("Parse tree");
        for (&(_, tree), caption) in self.trees.iter().zip(super::ambiguity::CAPTIONS) {
            let picture = tree_picture(self.grammar, tree, &tree.roots(), Some(self.text));
            document.push(if self.trees.len() > 1 { picture.caption(caption) } else { picture });
        }
        document
    }
}
