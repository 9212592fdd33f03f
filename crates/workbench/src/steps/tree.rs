//! A tree that grows from its leaves.

use raga_grammar::{Grammar, Id, IdVec};
use raga_simulator::NodeId;
use raga_views::run::{Recording, tree_picture};

use super::step_tag;

/// The step at which each node appears.
pub type Due = IdVec<NodeId, usize>;

/// A node is drawn with the line to its parent, so `joined-K` tells when that line appears.
pub fn picture(recording: &Recording, grammar: &Grammar, due: &Due) -> raga_render::Tree {
    let tree = &recording.run.parse.tree;
    let mut picture = tree_picture(grammar, tree, &tree.roots(), Some(recording.input.text));
    let steps = Vec::from_iter(picture.nodes().iter().map(|node| {
        let id = node.marks.tags.iter().find_map(|tag| tag.strip_prefix("node-")?.parse().ok());
        id.map_or(0, |id| due[NodeId::new(id)])
    }));
    for (node, &step) in steps.iter().enumerate() {
        let joined = picture.parent(node).map(|parent| format!("joined-{}", steps[parent]));
        picture.nodes_mut()[node].marks.tags.extend([step_tag(step)].into_iter().chain(joined));
    }
    picture
}
