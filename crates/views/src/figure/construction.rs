//! The subset construction, one transition at a time.

use std::collections::VecDeque;

use raga_automata::aga::AgaStateId;
use raga_grammar::{Diagnostic, Id};
use raga_render::{Block, Document, Emphasis, Graph, Node};

use super::{emphasis_at, first_graph, frames, graph_parts, identity};
use crate::generic::number_runs;

/// A state is found or found again, by an edge unless the construction begins there.
struct Step {
    edge: Option<usize>,
    node: usize,
    is_new: bool,
}

/// Lets the automaton of a document grow. Given the document of its AGA, each frame shows the AGA
/// instead, with the subset that the step finds.
pub fn construction_steps(
    automaton: &Document,
    aga: Option<&Document>,
) -> Result<Document, Diagnostic> {
    let graph = first_graph(automaton)?;
    let aga = aga.map(first_graph).transpose()?;
    let steps = steps(graph);
    let frame = |now: usize| {
        let picture = match aga {
            Some(aga) => with_subset(aga, &graph.nodes[steps[now].node]),
            None => grown(graph, &steps, now),
        };
        (caption(graph, &steps[now]), vec![Block::picture_only(picture)])
    };
    let title = format!("Construction of the {}", automaton.title);
    frames(&title, steps.len(), graph_parts(aga.unwrap_or(graph)), frame)
}

/// States are taken up in the order in which they are found.
fn steps(graph: &Graph) -> Vec<Step> {
    let count = graph.nodes.len();
    let mut leaving = vec![Vec::new(); count];
    graph.edges.iter().enumerate().for_each(|(index, edge)| leaving[edge.from].push(index));
    let (mut steps, mut found) = (Vec::new(), vec![false; count]);
    for root in (0..count).filter(|&node| graph.nodes[node].start).chain(0..count) {
        let mut pending = VecDeque::from_iter((!found[root]).then_some((None, root)));
        while let Some((edge, node)) = pending.pop_front() {
            let is_new = !std::mem::replace(&mut found[node], true);
            steps.push(Step { edge, node, is_new });
            if is_new {
                pending
                    .extend(leaving[node].iter().map(|&edge| (Some(edge), graph.edges[edge].to)));
            }
        }
    }
    steps
}

fn grown(graph: &Graph, steps: &[Step], now: usize) -> Graph {
    let mut graph = graph.clone();
    for (due, step) in steps.iter().enumerate() {
        if step.is_new {
            graph.nodes[step.node].marks.emphasis = emphasis_at(due, now);
        }
        if let Some(edge) = step.edge {
            graph.edges[edge].marks.emphasis = emphasis_at(due, now);
        }
    }
    graph.nodes[steps[now].node].marks.emphasis = Emphasis::Highlighted;
    graph
}

fn with_subset(aga: &Graph, subset: &Node) -> Graph {
    let mut aga = aga.clone();
    for node in aga.nodes.iter_mut().filter(|node| subset.marks.has(identity(&node.marks))) {
        node.marks.emphasis = Emphasis::Highlighted;
    }
    aga
}

fn caption(graph: &Graph, step: &Step) -> String {
    let node = &graph.nodes[step.node];
    let numbers = node.marks.tags.iter().filter_map(|tag| tag.strip_prefix("aga-")?.parse().ok());
    let members = Vec::from_iter(numbers.map(AgaStateId::new));
    let state = match members.is_empty() {
        true => node.name.clone(),
        false => format!("{} = {{{}}}", node.name, number_runs(&members)),
    };
    let Some(edge) = step.edge.map(|edge| &graph.edges[edge]) else {
        return format!("{} {state}", if node.start { "start with" } else { "go on with" });
    };
    let novelty = if step.is_new { "new" } else { "known" };
    format!(
        "{} on {} leads to the {novelty} state {state}",
        graph.nodes[edge.from].name, edge.label
    )
}
