use super::{Marks, strings};

/// A directed graph, usually an automaton. Nodes and clusters are known by their indices.
///
/// ```
/// use raga_render::{Edge, Graph, Marked, Node};
///
/// let mut graph = Graph::new();
/// let first = graph.add_node(Node::boxed("I0", ["S → • a"]).start(true).tag("state-0"));
/// let second = graph.add_node(Node::circle("q1").accepting(true).tag("state-1"));
/// graph.add_edge(Edge::new(first, second, "a"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    pub caption: Option<String>,
    pub direction: Direction,
    pub nodes: Vec<Node>,
    /// Parallel edges of one kind are drawn as one, with their labels joined.
    pub edges: Vec<Edge>,
    pub clusters: Vec<Cluster>,
}

impl Graph {
    pub fn new() -> Self {
        Self::default()
    }

    #[must_use]
    pub fn caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = Some(caption.into());
        self
    }

    #[must_use]
    pub fn direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    pub fn add_node(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn add_edge(&mut self, edge: Edge) {
        self.edges.push(edge);
    }

    pub fn add_cluster(&mut self, cluster: Cluster) -> usize {
        self.clusters.push(cluster);
        self.clusters.len() - 1
    }
}

/// Where most edges point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    #[default]
    Right,
    Down,
    Up,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    /// The name in a circle, or in an oval if it is long. Any lines stand under the name.
    #[default]
    Circle,
    /// The name as a heading above the lines, which are flush left: an item set.
    Box,
    /// Text without an outline.
    Plain,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node {
    pub name: String,
    pub lines: Vec<String>,
    /// How many of the last lines are shaded, as the closure of an item set is.
    pub shaded: usize,
    pub shape: Shape,
    /// Has an arrow from nowhere.
    pub start: bool,
    /// Has a double outline.
    pub accepting: bool,
    pub cluster: Option<usize>,
    pub marks: Marks,
}

impl Node {
    pub fn circle(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn boxed(
        name: impl Into<String>,
        lines: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self { shape: Shape::Box, ..Self::circle(name).lines(lines) }
    }

    pub fn plain(name: impl Into<String>) -> Self {
        Self { shape: Shape::Plain, ..Self::circle(name) }
    }

    /// Adds lines under the name.
    #[must_use]
    pub fn lines(mut self, lines: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.lines.extend(strings(lines));
        self
    }

    /// Adds the last lines of a box, on a shaded ground.
    #[must_use]
    pub fn closure(self, lines: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let lines = strings(lines);
        Self { shaded: lines.len(), ..self.lines(lines) }
    }

    #[must_use]
    pub fn start(self, start: bool) -> Self {
        Self { start, ..self }
    }

    #[must_use]
    pub fn accepting(self, accepting: bool) -> Self {
        Self { accepting, ..self }
    }

    #[must_use]
    pub fn cluster(self, cluster: usize) -> Self {
        Self { cluster: Some(cluster), ..self }
    }
}

/// Kinds differ in line pattern as well as in colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum EdgeKind {
    #[default]
    Plain,
    /// Thin and grey.
    Epsilon,
    /// Dashed.
    Call,
    /// Dotted.
    Return,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// May be empty.
    pub label: String,
    pub kind: EdgeKind,
    pub marks: Marks,
}

impl Edge {
    pub fn new(from: usize, to: usize, label: impl Into<String>) -> Self {
        Self { from, to, label: label.into(), ..Self::default() }
    }

    pub fn epsilon(from: usize, to: usize) -> Self {
        Self::new(from, to, "ε").kind(EdgeKind::Epsilon)
    }

    #[must_use]
    pub fn kind(self, kind: EdgeKind) -> Self {
        Self { kind, ..self }
    }
}

/// A titled frame around nodes. Clusters do not nest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cluster {
    pub label: String,
    pub marks: Marks,
}

impl Cluster {
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), marks: Marks::default() }
    }
}
