//! What views build. Everything here is plain text and structure: no format's
//! syntax is ever needed, and none is ever interpreted.

mod document;
mod graph;
mod marks;
mod pyramid;
mod table;
mod tree;

pub use document::{Block, Document, Frame, Medium};
pub use graph::{Cluster, Direction, Edge, EdgeKind, Graph, Node, Shape};
pub use marks::{Emphasis, Marked, Marks};
pub use pyramid::Pyramid;
pub use table::{Align, Cell, Column, Row, Table};
pub use tree::{Tree, TreeNode};

fn strings(texts: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    texts.into_iter().map(Into::into).collect()
}
