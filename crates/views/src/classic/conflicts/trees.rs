//! The sentences and trees of an example.

use std::collections::HashSet;

use raga_automata::conflicts::{Example, Move, Parse};
use raga_grammar::Grammar;
use raga_render::{Block, TreeNode};
use raga_simulator::{Node, NodeId, Token, Tree, TreeBuilder};
use serde_json::Value;

use crate::run::{first_difference, tree_json, tree_picture};

/// Of trees with more productions, text shows only the part that differs.
const MOST_LINES: usize = 7;
/// The same for pictures, in nodes.
const MOST_NODES: usize = 40;

/// With `•` at the conflict.
pub(super) fn sentence_text(grammar: &Grammar, example: &Example, side: usize) -> String {
    let mut labels: Vec<_> = example.parses[side].sentence().map(|t| grammar.label(t)).collect();
    if labels.is_empty() {
        labels.push("ε");
    }
    labels.insert(example.position, "•");
    labels.join(" ")
}

/// The tree, and the text that its tokens lie in.
fn tree_of(grammar: &Grammar, parse: &Parse) -> (Tree, String) {
    let (mut builder, mut text) = (TreeBuilder::new(grammar), String::new());
    for &step in &parse.0 {
        builder.push(match step {
            Move::Reduce(production) => Node::Inner(production),
            Move::Shift(terminal) => {
                let start = text.len();
                text += grammar.name(terminal);
                Node::Leaf(Token { terminal, start, end: text.len() })
            }
        });
    }
    (builder.finish(), text)
}

pub(super) fn parse_json(grammar: &Grammar, parse: &Parse) -> Value {
    let (tree, text) = tree_of(grammar, parse);
    tree_json(grammar, &tree, &text)
}

/// Both trees of a witness: an outline for text, and a drawing for pictures.
pub(super) fn tree_blocks(
    grammar: &Grammar,
    witness: &Example,
    captions: [String; 2],
) -> Vec<Block> {
    let trees = witness.parses.each_ref().map(|parse| tree_of(grammar, parse).0);
    let (differing, _) = first_difference(trees.each_ref());
    let is_short = trees.iter().all(|tree| tree.reductions().count() <= MOST_LINES);
    let is_small = trees.iter().all(|tree| tree.nodes().len() <= MOST_NODES);
    let mut blocks = Vec::new();
    for (side, caption) in captions.into_iter().enumerate() {
        let (tree, other) = (&trees[side], &trees[1 - side]);
        let root = |is_whole| if is_whole { tree.root() } else { differing[side] };
        let shared = if is_short { HashSet::new() } else { shared_subtrees(tree, other) };
        let outline = outline(grammar, tree, root(is_short), &shared);
        blocks.push(Block::text_only(outline.caption(&caption)));
        let picture = tree_picture(grammar, tree, &[root(is_small)], None);
        blocks.push(Block::picture_only(picture.caption(caption)));
    }
    blocks
}

fn shared_subtrees(tree: &Tree, other: &Tree) -> HashSet<NodeId> {
    let is_shared = |&id: &NodeId| {
        other.nodes().ids().any(|candidate| other.subtree(candidate) == tree.subtree(id))
    };
    tree.nodes().ids().filter(is_shared).collect()
}

/// One line for each production, with its words. A chain of unit productions is one line.
fn outline(
    grammar: &Grammar,
    tree: &Tree,
    root: NodeId,
    hidden: &HashSet<NodeId>,
) -> raga_render::Tree {
    let is_shown = |id: &NodeId| matches!(tree.node(*id), Node::Inner(_)) && !hidden.contains(id);
    let label = |id| grammar.label(tree.node(id).symbol(grammar));
    let mut outline = raga_render::Tree::new();
    let mut pending = vec![(root, None)];
    while let Some((id, parent)) = pending.pop() {
        let (mut steps, mut children) = (vec![label(id)], tree.children(id));
        while let [only] = children[..]
            && is_shown(&only)
        {
            steps.push(label(only));
            children = tree.children(only);
        }
        if steps.len() > 4 {
            steps.splice(2..steps.len() - 1, ["…"]);
        }
        let rhs = Vec::from_iter(children.iter().map(|&child| tree.node(child).symbol(grammar)));
        let leaves = tree.subtree(id).iter().filter_map(|node| node.symbol(grammar).terminal());
        let (rhs, words) =
            (grammar.show_symbols(&rhs), grammar.show_symbols(&Vec::from_iter(leaves)));
        let note = (words != rhs).then(|| format!("⇒* {words}"));
        let line = outline
            .add(parent, TreeNode::new(format!("{} → {rhs}", steps.join(" → "))).notes(note));
        pending
            .extend(children.into_iter().rev().filter(is_shown).map(|child| (child, Some(line))));
    }
    outline
}
