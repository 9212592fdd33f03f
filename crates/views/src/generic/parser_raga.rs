//! `show raga` of a parser: its states, with what each stands for and does.

use indexmap::IndexMap;
use raga_automata::StateId;
use raga_automata::aga::AgaStateId;
use raga_automata::raga::{Cell as Move, Ending, Entry};
use raga_grammar::Id;
use raga_render::{Block, Cell, Document, Edge, EdgeKind, Graph, Marked, Node, Row, Table};
use serde_json::Value;

use super::names::{entry_text, number_runs};
use super::{TablesView, frame_name, state_name};
use crate::View;

pub struct RagaView<'a>(pub TablesView<'a>);

/// One thing that a state does, and on which lookaheads.
struct Behaviour {
    on: String,
    entry: Entry,
}

impl RagaView<'_> {
    fn items(&self, state: StateId) -> Vec<String> {
        let items = self.0.raga.items(state).into_iter();
        items.map(|item| self.0.grammar.show_item(item.production, item.dot)).collect()
    }

    fn tags(&self, state: StateId, members: &[AgaStateId]) -> Vec<String> {
        let TablesView { grammar, raga, .. } = self.0;
        let mut tags = vec![format!("state-{}", state.index())];
        for item in raga.items(state) {
            let lhs = item.production.map_or(grammar.start(), |id| grammar.production(id).lhs);
            tags.push(format!("nonterminal-{}", grammar.name(lhs)));
            tags.extend(item.production.map(|id| format!("production-{}", id.index())));
        }
        tags.extend(self.0.conflicts.of_state(state));
        tags.extend(members.iter().map(|member| format!("aga-{}", member.index())));
        tags
    }

    fn behaviours(&self, state: StateId) -> Vec<Behaviour> {
        let TablesView { grammar, tables, .. } = &self.0;
        let mut lookaheads_of: IndexMap<Move, Vec<_>> = IndexMap::new();
        for &(lookahead, cell) in &tables.trt[state] {
            lookaheads_of.entry(cell).or_default().push(grammar.lookahead_label(lookahead));
        }
        let behaviours = lookaheads_of.into_iter().map(|(cell, on)| {
            let entry = match cell {
                Move::Shift(target) => Entry { steps: Vec::new(), ending: Ending::Shift(target) },
                Move::Accept => Entry { steps: Vec::new(), ending: Ending::Accept },
                Move::Entry(id) => tables.rtt[id].clone(),
            };
            Behaviour { on: on.join(" "), entry }
        });
        behaviours.collect()
    }

    fn describe(&self, Behaviour { on, entry }: &Behaviour) -> String {
        format!("{on} : {}", entry_text(self.0.grammar, self.0.raga, entry))
    }

    fn frame_line(&self, state: StateId) -> Option<String> {
        let TablesView { grammar, raga, .. } = self.0;
        let returns = raga
            .frame(state)
            .map(|(head, to)| format!("{} → {}", grammar.label(head), state_name(to)));
        let returns = Vec::from_iter(returns).join(", ");
        raga.pushes[state].then(|| format!("frame {} = [{returns}]", frame_name(state)))
    }

    /// An entry that ends in a known state is an edge. Any other is a line in the box.
    fn draw(&self, graph: &mut Graph, state: StateId, tags: Vec<String>) {
        let TablesView { grammar, raga, .. } = self.0;
        let mut lines =
            Vec::from_iter(raga.pushes[state].then(|| format!("pushes {}", frame_name(state))));
        let mut accepts = false;
        for behaviour in self.behaviours(state) {
            let Behaviour { on, entry } = &behaviour;
            accepts |= entry.ending == Ending::Accept;
            let (Ending::Shift(target) | Ending::Goto(target)) = entry.ending else {
                lines.extend(narrow_lines(on, &entry_text(grammar, raga, entry)));
                continue;
            };
            let text = self.describe(&behaviour);
            let steps = text.rsplit_once("; ").filter(|_| !entry.steps.is_empty());
            let edge = Edge::new(
                state.index(),
                target.index(),
                steps.map_or(on.as_str(), |(steps, _)| steps),
            );
            let is_shift = entry.ending == Ending::Shift(target);
            let edge = edge.kind(if is_shift { EdgeKind::Plain } else { EdgeKind::Epsilon });
            graph.add_edge(
                edge.tags(self.entry_symbol(target).map(|name| format!("symbol-{name}"))),
            );
        }
        for (head, target) in raga.frame(state) {
            let edge = Edge::new(state.index(), target.index(), grammar.label(head));
            graph.add_edge(
                edge.kind(EdgeKind::Return).tag(format!("symbol-{}", grammar.name(head))),
            );
        }
        let node = Node::boxed(state_name(state), self.items(state)).closure(lines);
        let node = node.start(state == StateId::START).accepting(accepts);
        graph.add_node(node.conflict(self.0.has_conflict(state)).tags(tags));
    }

    /// The symbol that every way into a state ends with.
    fn entry_symbol(&self, state: StateId) -> Option<&str> {
        let TablesView { grammar, raga, .. } = self.0;
        let item = *raga.items(state).first()?;
        Some(grammar.name(grammar.production(item.production?).rhs[item.dot - 1]))
    }

    /// A folded state is gone, but its frame is still pushed, and leads to return states.
    fn draw_folded_frames(&self, graph: &mut Graph) {
        let TablesView { grammar, raga, .. } = self.0;
        for state in raga.pushes.ids().skip(raga.state_count) {
            if raga.frame(state).next().is_some() {
                let node = Node::plain(format!("frame {}", frame_name(state)));
                let node = graph.add_node(node.tag(format!("state-{}", state.index())));
                for (head, target) in raga.frame(state) {
                    graph.add_edge(
                        Edge::new(node, target.index(), grammar.label(head)).kind(EdgeKind::Return),
                    );
                }
            }
        }
    }
}

/// A long entry goes on to further lines, which keeps the boxes of the picture narrow.
fn narrow_lines(on: &str, entry: &str) -> Vec<String> {
    const LONGEST: usize = 22;
    let mut lines = vec![format!("{on} : ")];
    for part in entry.split_inclusive("; ") {
        match lines.last_mut() {
            Some(line) if line.chars().count() + part.chars().count() <= LONGEST => *line += part,
            _ => lines.push(format!("  {part}")),
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

impl View for RagaView<'_> {
    fn json(&self) -> Value {
        self.0.json()
    }

    fn document(&self) -> Document {
        let raga = self.0.raga;
        let mut listing = Table::new(["State", "Positions", "Moves", "AGA states"]);
        let mut graph = Graph::new();
        for (state, members) in raga.states().zip(raga.aga.closures(&raga.kernels)) {
            let tags = self.tags(state, &members);
            let behaviours = self.behaviours(state);
            let moves =
                behaviours.iter().map(|one| self.describe(one)).chain(self.frame_line(state));
            let cells = [
                Cell::new(state_name(state)).conflict(self.0.has_conflict(state)),
                Cell::lines(self.items(state)),
                Cell::lines(moves),
                Cell::new(number_runs(&members)),
            ];
            listing.push(Row::new(cells).tags(tags.clone()));
            self.draw(&mut graph, state, tags);
        }
        self.draw_folded_frames(&mut graph);
        let mut document =
            Document::new("RAGA").with(self.0.summary()).with(Block::text_only(listing));
        let folded: Vec<_> =
            raga.pushes.ids().skip(raga.state_count).filter_map(|s| self.frame_line(s)).collect();
        if !folded.is_empty() {
            document.push(Block::text_only(Block::Paragraph(
                "States that folding removed still push:".into(),
            )));
            document.push(Block::text_only(Block::Lines(folded)));
        }
        document.with(Block::picture_only(graph))
    }
}
