//! Parallel edges become one arrow with all their labels.

use indexmap::{IndexMap, IndexSet};

use crate::{Edge, EdgeKind, Graph, Marks, escape};

/// A label goes on to a new line after this many characters.
const LINE_LENGTH: usize = 22;
/// Labels past this many are only counted.
const MOST_LABELS: usize = 24;

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub kind: EdgeKind,
    /// The label, without the edges that are hidden.
    pub lines: Vec<String>,
    /// The label that the arrow needs room for.
    pub all_lines: Vec<String>,
    pub marks: Marks,
}

impl Graph {
    /// Calls and returns have no say in the ranks. So clusters stand side by side, like the rules
    /// of a grammar, instead of forming a long staircase.
    pub(crate) fn is_loose(&self, arrow: &Arrow) -> bool {
        let clustered = |node: usize| self.nodes[node].cluster.is_some();
        match arrow.kind {
            EdgeKind::Call => clustered(arrow.from),
            EdgeKind::Return => clustered(arrow.to),
            EdgeKind::Plain | EdgeKind::Epsilon => false,
        }
    }
}

pub fn arrows(graph: &Graph) -> Vec<Arrow> {
    let mut bundles: IndexMap<_, Vec<&Edge>> = IndexMap::new();
    for edge in &graph.edges {
        // A node has room for one loop, whatever the kinds.
        let kind = (edge.from != edge.to).then_some(edge.kind);
        bundles.entry((edge.from, edge.to, kind)).or_default().push(edge);
    }
    bundles.values().map(|edges| arrow(edges)).collect()
}

fn arrow(edges: &[&Edge]) -> Arrow {
    let shown = || edges.iter().copied().filter(|edge| !edge.marks.is_hidden());
    let tags: IndexSet<_> = shown().flat_map(|edge| &edge.marks.tags).collect();
    Arrow {
        from: edges[0].from,
        to: edges[0].to,
        kind: edges[0].kind,
        lines: join(shown()),
        all_lines: join(edges.iter().copied()),
        marks: Marks {
            tags: tags.into_iter().cloned().collect(),
            conflict: shown().any(|edge| edge.marks.conflict),
            emphasis: edges.iter().map(|edge| edge.marks.emphasis).max().unwrap_or_default(),
        },
    }
}

fn join<'a>(edges: impl Iterator<Item = &'a Edge>) -> Vec<String> {
    let labels: IndexSet<_> = edges.map(|edge| &edge.label).filter(|l| !l.is_empty()).collect();
    let mut parts: Vec<_> = labels.iter().take(MOST_LABELS).map(|l| escape::label(l)).collect();
    if labels.len() > MOST_LABELS {
        parts.push(format!("… {} more", labels.len() - MOST_LABELS));
    }
    let mut lines: Vec<String> = Vec::new();
    for mut part in parts {
        if part == "," && labels.len() > 1 {
            part = "\",\"".into();
        }
        match lines.last_mut() {
            Some(line) if line.chars().count() + part.chars().count() < LINE_LENGTH => {
                line.push_str(", ");
                line.push_str(&part);
            }
            Some(line) => {
                line.push(',');
                lines.push(part);
            }
            None => lines.push(part),
        }
    }
    lines
}
