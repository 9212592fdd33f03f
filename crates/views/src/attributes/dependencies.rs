//! The dependency graph of the attributes, numbered in the order of evaluation.

use std::ops::Range;

use raga_grammar::{Diagnostic, Grammar, Id, IdVec};
use raga_render::{Block, Direction, Document, Edge, EdgeKind, Graph, Marked, Row, Table};
use raga_simulator::translate::{Instance, InstanceId, Role};
use raga_simulator::{Node, NodeId};
use serde_json::Value;

use super::{Annotated, LONGEST_SHOWN, kind, shortened};
use crate::View;
use crate::run::{Recording, visible};

pub(crate) struct DependenciesView<'a> {
    annotated: Annotated<'a>,
    /// The bytes of the input under each node, unless there are none.
    covered: IdVec<NodeId, Option<Range<usize>>>,
}

impl<'a> DependenciesView<'a> {
    pub fn new(recording: &'a Recording, grammar: &'a Grammar) -> Result<Self, Diagnostic> {
        let annotated = Annotated::new(recording, grammar)?;
        let mut covered = IdVec::<NodeId, Option<Range<usize>>>::new();
        for (id, node) in annotated.tree.nodes().entries() {
            let parts =
                annotated.tree.children(id).into_iter().filter_map(|child| covered[child].clone());
            let bytes = match node {
                Node::Leaf(token) => Some(token.start..token.end),
                Node::Inner(_) => parts.reduce(|first, last| first.start..last.end),
            };
            covered.push(bytes);
        }
        Ok(Self { annotated, covered })
    }

    /// Such as `E.val`, or `print(…) at S`.
    fn name(&self, instance: &Instance) -> String {
        let Annotated { grammar, tree, .. } = self.annotated;
        let symbol = grammar.label(tree.node(instance.node).symbol(grammar));
        match instance.role {
            Role::Effect => format!("{}(…) at {symbol}", instance.name),
            _ => format!("{symbol}.{}", instance.name),
        }
    }

    /// The input under its node, which tells one `E` from another.
    fn phrase(&self, instance: &Instance) -> String {
        let Some(bytes) = self.covered[instance.node].clone() else { return "ε".to_owned() };
        let beginning = self.annotated.text[bytes].chars().take(4 * LONGEST_SHOWN);
        let beginning: String = beginning.collect();
        let words: Vec<_> = beginning.split_whitespace().collect();
        visible(&shortened(&if words.is_empty() { beginning.clone() } else { words.join(" ") }))
    }

    fn table(&self) -> Table {
        let mut table = Table::new(["#", "Attribute", "Over", "Kind", "Value", "Needs"]);
        for (id, instance) in self.annotated.instances.entries() {
            let sources: Vec<_> = instance.sources.iter().copied().map(number).collect();
            let cells = [
                number(id),
                self.name(instance),
                self.phrase(instance),
                kind(instance.role).to_owned(),
                instance.value.as_deref().map(shortened).unwrap_or_default(),
                sources.join(", "),
            ];
            table.push(Row::new(cells.map(Into::into)).tag(node_tag(instance)));
        }
        table
    }

    fn graph(&self) -> Graph {
        let mut graph = Graph::new().direction(Direction::Up);
        for (id, instance) in self.annotated.instances.entries() {
            let value = instance.value.as_deref().map(|value| format!("= {}", shortened(value)));
            let phrase =
                (instance.role != Role::Given).then(|| format!("over {}", self.phrase(instance)));
            let heading = format!("{}. {}", number(id), self.name(instance));
            let node = raga_render::Node::boxed(heading, value).closure(phrase);
            graph.add_node(node.tag(node_tag(instance)));
            let kind = match instance.role {
                Role::Inherited => EdgeKind::Call,
                Role::Effect => EdgeKind::Return,
                Role::Given | Role::Synthesized => EdgeKind::Plain,
            };
            for source in &instance.sources {
                graph.add_edge(Edge::new(source.index(), id.index(), "").kind(kind));
            }
        }
        graph
    }
}

fn number(id: InstanceId) -> String {
    (id.index() + 1).to_string()
}

fn node_tag(instance: &Instance) -> String {
    format!("node-{}", instance.node.index())
}

impl View for DependenciesView<'_> {
    fn json(&self) -> Value {
        self.annotated.json()
    }

    fn document(&self) -> Document {
        let mut document = Document::new("Attribute dependencies");
        if self.annotated.instances.is_empty() {
            document.paragraph("No attribute was computed.");
            return document;
        }
        document.with(Block::text_only(self.table())).with(Block::picture_only(self.graph()))
    }
}
