//! Pieces of DOT. graphviz-rust prints identifiers as they are, so the escaping is done here.

use graphviz_rust::dot_structures::{
    Attribute, Edge, EdgeTy, Graph, Id, Node, NodeId, Stmt, Subgraph, Vertex,
};
use graphviz_rust::printer::PrinterContext;

use crate::escape;

pub fn plain(key: &str, value: impl ToString) -> Attribute {
    Attribute(Id::Plain(key.into()), Id::Plain(value.to_string()))
}

pub fn quoted(key: &str, value: &str) -> Attribute {
    lines(key, [value])
}

/// Centred lines of text.
pub fn lines(key: &str, lines: impl IntoIterator<Item = impl AsRef<str>>) -> Attribute {
    // Graphviz reads entities even in quoted text.
    let escape = |line: &str| {
        escape::label(line).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    let lines: Vec<_> = lines.into_iter().map(|line| escape(line.as_ref())).collect();
    Attribute(Id::Plain(key.into()), Id::Escaped(format!("\"{}\"", lines.join(r"\n"))))
}

/// A label in Graphviz's HTML-like markup.
pub fn markup_label(markup: &str) -> Attribute {
    Attribute(Id::Plain("label".into()), Id::Html(format!("<{markup}>")))
}

/// Text inside markup. There too Graphviz expands `\N`, and it refuses an empty element.
pub fn markup_text(text: &str) -> String {
    if text.is_empty() {
        return " ".into();
    }
    escape::xml(&escape::label(text)).replace('\\', r"\\").replace(']', "&#93;")
}

fn node_id(name: &str) -> NodeId {
    NodeId(Id::Plain(name.into()), None)
}

pub fn node(name: &str, attributes: Vec<Attribute>) -> Stmt {
    Node::new(node_id(name), attributes).into()
}

pub fn edge(from: &str, to: &str, attributes: Vec<Attribute>) -> Stmt {
    Edge { ty: EdgeTy::Pair(Vertex::N(node_id(from)), Vertex::N(node_id(to))), attributes }.into()
}

pub fn cluster(name: &str, attributes: Vec<Attribute>, members: Vec<Stmt>) -> Stmt {
    let stmts = attributes.into_iter().map(Stmt::from).chain(members).collect();
    Subgraph { id: Id::Plain(format!("cluster_{name}")), stmts }.into()
}

pub fn digraph(stmts: Vec<Stmt>) -> String {
    let graph = Graph::DiGraph { id: Id::Plain("raga".into()), strict: false, stmts };
    graphviz_rust::print(graph, PrinterContext::default().with_inline_size(0)) + "\n"
}

pub fn rank_direction(direction: crate::Direction) -> Attribute {
    let name = match direction {
        crate::Direction::Right => "LR",
        crate::Direction::Down => "TB",
        crate::Direction::Up => "BT",
    };
    plain("rankdir", name)
}
