//! Cuts a document down to the neighbourhood of a state, a nonterminal or a conflict.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::str::FromStr;

use raga_grammar::Diagnostic;
use raga_render::{Block, Document, Edge, Emphasis, Graph, Marks, Node, Row, Table};

use super::{identity, state_tag};
use crate::counted;

/// A state of a big automaton can have hundreds of neighbours. The nearest are drawn.
const MOST_NODES: usize = 30;
/// A longer list, such as all productions of a real language, would bury the figure.
const LONGEST_LIST: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    State(usize),
    Nonterminal(String),
    /// By its number, or all of them.
    Conflict(Option<usize>),
    /// A nonterminal if there is one of this name, and else a state such as `q3`, `I3` or `3`.
    Name(String),
}

impl FromStr for Target {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        let explicit = match text.split_once(':') {
            Some(("state", name)) => state_number(name).map(Self::State),
            Some(("nonterminal", name)) => Some(Self::Nonterminal(name.to_owned())),
            Some(("conflict", number)) => number.parse().ok().map(|k| Self::Conflict(Some(k))),
            _ => matches!(text, "conflict" | "conflicts").then_some(Self::Conflict(None)),
        };
        Ok(explicit.unwrap_or_else(|| Self::Name(text.to_owned())))
    }
}

fn state_number(name: &str) -> Option<usize> {
    name.strip_prefix(['q', 'I']).unwrap_or(name).parse().ok()
}

impl Target {
    fn describe(&self) -> String {
        match self {
            Self::State(number) => format!("state {number}"),
            Self::Nonterminal(name) => format!("nonterminal `{name}`"),
            Self::Conflict(Some(number)) => format!("conflict {number}"),
            Self::Conflict(None) => "conflict".to_owned(),
            Self::Name(name) => format!("state or nonterminal `{name}`"),
        }
    }

    /// The identities of the nodes and rows that it stands for.
    fn find(&self, document: &Document) -> BTreeSet<String> {
        let tagged = |tag: String| select(document, |marks, _| marks.has(&tag));
        match self {
            Self::State(number) => {
                let names = [state_tag(*number), format!("aga-{number}")];
                let named = |name| select(document, |_, own| own == name);
                names.iter().map(named).find(|found| !found.is_empty()).unwrap_or_default()
            }
            Self::Nonterminal(name) => tagged(format!("nonterminal-{name}")),
            Self::Conflict(Some(number)) => tagged(format!("conflict-{number}")),
            Self::Conflict(None) => select(document, |marks, _| marks.conflict),
            Self::Name(name) => {
                match (Self::Nonterminal(name.clone()).find(document), state_number(name)) {
                    (found, Some(number)) if found.is_empty() => Self::State(number).find(document),
                    (found, _) => found,
                }
            }
        }
    }
}

/// Tests the marks of each node, row and cell, along with the identity of the node or row.
fn select(document: &Document, test: impl Fn(&Marks, &str) -> bool) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    let mut visit = |marks: &Marks, owner: &Marks| {
        if !owner.tags.is_empty() && test(marks, identity(owner)) {
            found.insert(identity(owner).to_owned());
        }
    };
    for block in &document.blocks {
        match block.inner() {
            Block::Graph(graph) => {
                graph.nodes.iter().for_each(|node| visit(&node.marks, &node.marks))
            }
            Block::Table(table) => {
                for row in &table.rows {
                    visit(&row.marks, &row.marks);
                    row.cells.iter().for_each(|cell| visit(&cell.marks, &row.marks));
                }
            }
            _ => {}
        }
    }
    found
}

/// Graphs keep what is at most `radius` edges from a target, and tables keep the targets' rows.
pub fn focus(document: &mut Document, targets: &[Target], radius: usize) -> Result<(), Diagnostic> {
    let mut wanted = BTreeSet::new();
    for target in targets {
        let found = target.find(document);
        if found.is_empty() {
            let hint = "--focus takes a state (q3), a nonterminal (E), `conflict` or `conflict:1`";
            return Err(
                Diagnostic::error(format!("this view has no {}", target.describe())).hint(hint)
            );
        }
        wanted.extend(found);
    }
    document.blocks.retain(|block| match block.inner() {
        Block::List { items, .. } => items.len() <= LONGEST_LIST,
        _ => true,
    });
    for block in &mut document.blocks {
        match block.inner_mut() {
            Block::Graph(graph) => narrow_graph(graph, &wanted, radius),
            Block::Table(table) => narrow_table(table, &wanted),
            _ => {}
        }
    }
    Ok(())
}

/// The nodes in reach, nearest first, with their distances.
fn distances(graph: &Graph, wanted: &BTreeSet<String>, radius: usize) -> Vec<(usize, usize)> {
    let mut neighbours = vec![Vec::new(); graph.nodes.len()];
    let forward = graph.edges.iter().map(|edge| (edge.from, edge.to));
    for (from, to) in forward.clone().chain(forward.map(|(from, to)| (to, from))) {
        neighbours[from].push(to);
    }
    let mut seen =
        Vec::from_iter(graph.nodes.iter().map(|node| wanted.contains(identity(&node.marks))));
    let mut reached =
        Vec::from_iter((0..seen.len()).filter(|&node| seen[node]).map(|node| (node, 0)));
    let mut next = 0;
    while let Some(&(node, distance)) = reached.get(next).filter(|(_, distance)| *distance < radius)
    {
        next += 1;
        let is_new = |other: &&usize| !std::mem::replace(&mut seen[**other], true);
        reached.extend(neighbours[node].iter().filter(is_new).map(|&other| (other, distance + 1)));
    }
    reached
}

fn narrow_graph(graph: &mut Graph, wanted: &BTreeSet<String>, radius: usize) {
    let mut kept = distances(graph, wanted, radius);
    let in_reach = kept.len();
    kept.truncate(MOST_NODES);
    kept.sort_unstable();
    let place = |node: usize| kept.binary_search_by_key(&node, |&(node, _)| node).ok();
    let edge = |edge: &Edge| {
        let (from, to) = (place(edge.from)?, place(edge.to)?);
        // The edges among the outermost nodes are not about the targets.
        let is_near = kept[from].1.min(kept[to].1) < radius.max(1);
        is_near.then(|| Edge { from, to, ..edge.clone() })
    };
    let node = |&(index, distance): &(usize, usize)| {
        let mut node: Node = graph.nodes[index].clone();
        if distance == 0 && !node.marks.conflict {
            node.marks.emphasis = Emphasis::Highlighted;
        }
        node
    };
    let mut caption = format!("{} of {}", kept.len(), counted(graph.nodes.len(), "state"));
    if in_reach > kept.len() {
        caption += &format!(", leaving out {} more of the neighbourhood", in_reach - kept.len());
    }
    graph.caption =
        Some(graph.caption.as_ref().map_or(caption.clone(), |own| format!("{own}: {caption}")));
    (graph.nodes, graph.edges) =
        (kept.iter().map(node).collect(), graph.edges.iter().filter_map(edge).collect());
}

/// A table of something else, such as the productions, stays whole.
fn narrow_table(table: &mut Table, wanted: &BTreeSet<String>) {
    let kind = |tag: &str| tag.split('-').next().map(str::to_owned);
    let kinds = BTreeSet::from_iter(wanted.iter().map(|tag| kind(tag)));
    if !table.rows.iter().any(|row| kinds.contains(&kind(identity(&row.marks)))) {
        return;
    }
    table.rows.retain(|row| wanted.contains(identity(&row.marks)));
    let filled =
        |row: &Row, at: usize| row.cells.get(at).is_some_and(|cell| !cell.lines.is_empty());
    let is_used = |at: usize| {
        table.columns[at].group.is_none() || table.rows.iter().any(|row| filled(row, at))
    };
    let used = Vec::from_iter((0..table.columns.len()).map(is_used));
    keep_used(&mut table.columns, &used);
    table.rows.iter_mut().for_each(|row| keep_used(&mut row.cells, &used));
}

fn keep_used<T>(items: &mut Vec<T>, used: &[bool]) {
    let mut used = used.iter();
    items.retain(|_| used.next() == Some(&true));
}
