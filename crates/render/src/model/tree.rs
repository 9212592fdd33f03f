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

    /// From nodes with their depths, each before its children. Roots have depth 0.
    pub fn from_preorder(nodes: impl IntoIterator<Item = (TreeNode, usize)>) -> Self {
        let mut tree = Self::new();
        let mut ancestors = Vec::new();
        for (node, depth) in nodes {
            ancestors.truncate(depth);
            ancestors.push(tree.add(ancestors.last().copied(), node));
        }
        tree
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

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.parents[node]
    }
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
