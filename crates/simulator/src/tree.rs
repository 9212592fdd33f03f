//! Parse trees, stored flat in postorder so that no use of one needs recursion.

use std::convert::Infallible;

use raga_grammar::{Grammar, Id, IdVec, ProductionId, Symbol, define_id};

use crate::{Listener, Token};

define_id!(pub NodeId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Leaf(Token),
    Inner(ProductionId),
}

impl Node {
    pub fn symbol(self, grammar: &Grammar) -> Symbol {
        match self {
            Self::Leaf(token) => token.terminal.into(),
            Self::Inner(production) => grammar.production(production).lhs.into(),
        }
    }
}

/// The parse of a whole input has one root. That of a rejected input may have
/// any number: the subtrees that were finished when the parser stopped.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    nodes: IdVec<NodeId, Node>,
    /// Where each node's subtree begins.
    firsts: IdVec<NodeId, NodeId>,
}

impl Tree {
    /// In postorder, which is the order of a bottom-up parser's shifts and reductions.
    pub fn nodes(&self) -> &IdVec<NodeId, Node> {
        &self.nodes
    }

    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id]
    }

    /// The last node that was finished. Panics on a tree without nodes.
    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn roots(&self) -> Vec<NodeId> {
        self.siblings(0, self.nodes.len())
    }

    /// From left to right.
    pub fn children(&self, parent: NodeId) -> Vec<NodeId> {
        self.siblings(self.firsts[parent].index(), parent.index())
    }

    fn siblings(&self, start: usize, mut end: usize) -> Vec<NodeId> {
        let mut siblings = Vec::new();
        while end > start {
            let last = NodeId::new(end - 1);
            siblings.push(last);
            end = self.firsts[last].index();
        }
        siblings.reverse();
        siblings
    }

    /// The nodes of a subtree, in postorder.
    pub fn subtree(&self, root: NodeId) -> &[Node] {
        &(*self.nodes)[self.firsts[root].index()..=root.index()]
    }

    pub fn reductions(&self) -> impl DoubleEndedIterator<Item = ProductionId> {
        self.nodes.iter().filter_map(|node| match *node {
            Node::Inner(production) => Some(production),
            Node::Leaf(_) => None,
        })
    }

    /// Every node before its children, with its depth.
    pub fn preorder(&self) -> impl Iterator<Item = (NodeId, usize)> {
        let mut pending: Vec<_> = self.roots().into_iter().rev().map(|root| (root, 0)).collect();
        std::iter::from_fn(move || {
            let (node, depth) = pending.pop()?;
            pending.extend(self.children(node).into_iter().rev().map(|child| (child, depth + 1)));
            Some((node, depth))
        })
    }

    pub fn replay<L: Listener>(&self, listener: &mut L) -> Result<(), L::Error> {
        self.nodes.iter().try_for_each(|node| match *node {
            Node::Leaf(token) => listener.shift(token),
            Node::Inner(production) => listener.reduce(production),
        })
    }
}

/// Builds a [`Tree`] from its nodes in postorder.
#[derive(Debug)]
pub struct TreeBuilder<'a> {
    grammar: &'a Grammar,
    tree: Tree,
}

impl<'a> TreeBuilder<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, tree: Tree::default() }
    }

    /// An inner node takes as many of the latest subtrees as its production has symbols.
    pub fn push(&mut self, node: Node) -> NodeId {
        let id = self.tree.nodes.push(node);
        let mut first = id;
        if let Node::Inner(production) = node {
            for _ in &self.grammar.production(production).rhs {
                first = self.tree.firsts[NodeId::new(first.index() - 1)];
            }
        }
        self.tree.firsts.push(first)
    }

    pub fn node_count(&self) -> usize {
        self.tree.nodes.len()
    }

    pub fn finish(self) -> Tree {
        self.tree
    }
}

impl Listener for TreeBuilder<'_> {
    type Error = Infallible;

    fn shift(&mut self, token: Token) -> Result<(), Infallible> {
        self.push(Node::Leaf(token));
        Ok(())
    }

    fn reduce(&mut self, production: ProductionId) -> Result<(), Infallible> {
        self.push(Node::Inner(production));
        Ok(())
    }
}
