use super::{Marks, strings};

/// An ordered tree, or several side by side. It is stored flat, so that no
/// depth overflows the stack.
///
/// ```
/// use raga_render::{Tree, TreeNode};
///
/// let mut tree = Tree::new();
/// let root = tree.add(None, TreeNode::new("E").notes(["val = 3"]));
/// tree.add(Some(root), TreeNode::terminal("num"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    pub caption: Option<String>,
    nodes: Vec<TreeNode>,
    parents: Vec<Option<usize>>,
}

impl Tree {
    pub fn new() -> Self {
        Self::default()
    }

    #[must_use]
    pub fn caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = Some(caption.into());
        self
    }

    /// Adds a last child to a node that was added before, or a last root. Gives its index.
    pub fn add(&mut self, parent: Option<usize>, node: TreeNode) -> usize {
        assert!(parent.is_none_or(|parent| parent < self.nodes.len()), "a parent comes first");
        self.nodes.push(node);
        self.parents.push(parent);
        self.nodes.len() - 1
    }

    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    pub fn nodes_mut(&mut self) -> &mut [TreeNode] {
        &mut self.nodes
    }

    pub(crate) fn texts_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let nodes = self.nodes.iter_mut();
        let texts = nodes.flat_map(|node| [&mut node.label].into_iter().chain(&mut node.notes));
        texts.chain(&mut self.caption)
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.parents[node]
    }

    /// The nodes that are not hidden, each before its children. The child of a hidden node is a root.
    pub(crate) fn visible_preorder(&self) -> impl Iterator<Item = Visit> {
        let count = self.nodes.len();
        let shown = |node: &usize| !self.nodes[*node].marks.is_hidden();
        // The place after the last node stands for the parent of the roots.
        let mut first_child = vec![None; count + 1];
        let mut next_sibling = vec![None; count];
        for node in (0..count).rev().filter(shown) {
            let parent = self.parents[node].filter(shown).unwrap_or(count);
            next_sibling[node] = first_child[parent].replace(node);
        }
        let mut pending: Vec<_> = first_child[count].map(|root| (root, 0)).into_iter().collect();
        std::iter::from_fn(move || {
            let (node, depth) = pending.pop()?;
            pending.extend(next_sibling[node].map(|sibling| (sibling, depth)));
            pending.extend(first_child[node].map(|child| (child, depth + 1)));
            Some(Visit { node, depth, last: next_sibling[node].is_none() })
        })
    }
}

pub(crate) struct Visit {
    pub node: usize,
    pub depth: usize,
    /// Whether no sibling follows.
    pub last: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TreeNode {
    pub label: String,
    /// Small lines under the label, such as attribute values or a token's text.
    pub notes: Vec<String>,
    pub terminal: bool,
    pub marks: Marks,
}

impl TreeNode {
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    pub fn terminal(label: impl Into<String>) -> Self {
        Self { terminal: true, ..Self::new(label) }
    }

    #[must_use]
    pub fn notes(self, notes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { notes: strings(notes), ..self }
    }
}
