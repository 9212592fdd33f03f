//! `show aga`: the nondeterministic automaton, grouped by nonterminal or definition.

use std::borrow::Cow;

use raga_automata::Item;
use raga_automata::aga::{
    Aga, AgaState, AgaStateId, EdgeKind, GroupId, Occurrence, Reduction, Role,
};
use raga_grammar::{Diagnostic, Id, IdVec, Symbol};
use raga_render::{
    self as render, Block, Cell, Cluster, Document, Graph, Marked, Node, Row, Table,
};
use serde_json::{Value, json};

use super::{AgaNames, class_label};
use crate::{Part, Subject, View, counted};

pub struct AgaView<'a> {
    aga: Cow<'a, Aga>,
    names: AgaNames<'a>,
}

/// An edge as it is shown.
struct Arrow {
    kind: &'static str,
    style: render::EdgeKind,
    label: String,
    target: usize,
}

impl<'a> AgaView<'a> {
    pub fn new(subject: &'a Subject, part: Part) -> Result<Self, Diagnostic> {
        Ok(match part {
            Part::Parser => {
                let grammar = subject.grammar()?;
                Self { aga: Cow::Owned(Aga::of_grammar(grammar)), names: AgaNames::Parser(grammar) }
            }
            Part::Scanner => Self {
                aga: Cow::Borrowed(subject.scanner_aga()?),
                names: AgaNames::Scanner(subject.lexicon()),
            },
        })
    }

    fn group_name(&self, group: GroupId) -> String {
        self.names.occurrence(&self.aga, self.aga.groups[group])
    }

    fn group_label(&self, group: GroupId) -> String {
        let name = self.group_name(group);
        match self.aga.groups[group] {
            Occurrence::Symbol(Symbol::Nonterminal(id)) if self.aga.heads[id] => {
                format!("{name} (head)")
            }
            Occurrence::Symbol(_) => format!("{name} (inlined)"),
            _ => name,
        }
    }

    fn arrows(&self, state: &AgaState) -> impl Iterator<Item = Arrow> {
        use render::EdgeKind as Style;
        state.edges.iter().filter_map(|edge| {
            let (kind, style, label) = match (edge.kind, self.names) {
                (EdgeKind::Epsilon, _) => ("epsilon", Style::Epsilon, "ε".to_owned()),
                (EdgeKind::Call, _) => ("call", Style::Call, "call".to_owned()),
                (EdgeKind::Return, _) => ("return", Style::Return, "return".to_owned()),
                (EdgeKind::Class(id), _) => {
                    ("read", Style::Plain, class_label(&self.aga.classes[id]))
                }
                (EdgeKind::Terminal(terminal), AgaNames::Parser(grammar)) => {
                    ("read", Style::Plain, grammar.label(terminal).to_owned())
                }
                (EdgeKind::Reduce(Reduction::Production(id)), AgaNames::Parser(grammar)) => {
                    ("reduce", Style::Plain, format!("R({})", grammar.show_production(id)))
                }
                (EdgeKind::Reduce(Reduction::Token(rule)), AgaNames::Scanner(lexicon)) => {
                    ("reduce", Style::Plain, format!("R({})", lexicon.outcome(rule)))
                }
                _ => return None,
            };
            Some(Arrow { kind, style, label, target: edge.target.index() })
        })
    }

    /// The end of the start symbol, or of a token.
    fn is_accepting(state: &AgaState) -> bool {
        state.item == Some(Item { production: None, dot: 1 })
            || (state.edges.is_empty()
                && state.item.is_none()
                && matches!(state.role, Role::Final(_)))
    }

    fn tags(&self, id: AgaStateId) -> Vec<String> {
        let state = &self.aga.states[id];
        let mut tags = vec![format!("aga-{}", id.index())];
        tags.extend(state.group.map(|group| format!("nonterminal-{}", self.group_name(group))));
        tags.extend(
            state
                .item
                .and_then(|item| item.production)
                .map(|p| format!("production-{}", p.index())),
        );
        tags
    }

    fn listing(&self) -> Table {
        let mut table = Table::new(["State", "Symbol", "Part of", "Edges"]);
        for (id, state) in self.aga.states.entries() {
            let arrows =
                self.arrows(state).map(|arrow| format!("{} → {}", arrow.label, arrow.target));
            let accepting = Self::is_accepting(state).then(|| "accept".to_owned());
            let cells = [
                id.index().to_string(),
                self.names.role(&self.aga, id).unwrap_or_default(),
                state.group.map(|group| self.group_label(group)).unwrap_or_default(),
                Vec::from_iter(arrows.chain(accepting)).join(", "),
            ];
            table.push(Row::new(cells.map(Cell::new)).tags(self.tags(id)));
        }
        table
    }

    /// In a scanner, a copy of a definition is drawn inside the token that uses it.
    fn drawn_groups(&self) -> IdVec<AgaStateId, Option<GroupId>> {
        let states = &self.aga.states;
        let mut groups: IdVec<_, _> = states.iter().map(|state| state.group).collect();
        if let AgaNames::Scanner(_) = self.names {
            let mut seen = IdVec::filled(false, states.len());
            let tokens = states[AgaStateId::START].edges.iter();
            let mut pending = Vec::from_iter(tokens.map(|edge| (edge.target, groups[edge.target])));
            while let Some((id, group)) = pending.pop() {
                if !std::mem::replace(&mut seen[id], true) {
                    groups[id] = group;
                    pending.extend(states[id].edges.iter().map(|edge| (edge.target, group)));
                }
            }
        }
        groups
    }

    fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        for group in self.aga.groups.ids() {
            let tag = format!("nonterminal-{}", self.group_name(group));
            graph.add_cluster(Cluster::new(self.group_label(group)).tag(tag));
        }
        let groups = self.drawn_groups();
        for (id, state) in self.aga.states.entries() {
            let mut node =
                Node::circle(id.index().to_string()).lines(self.names.role(&self.aga, id));
            node.cluster = groups[id].map(Id::index);
            let node = node.start(id == AgaStateId::START).accepting(Self::is_accepting(state));
            graph.add_node(node.tags(self.tags(id)));
            for Arrow { style, label, target, .. } in self.arrows(state) {
                graph.add_edge(render::Edge::new(id.index(), target, label).kind(style));
            }
            // A pale arrow over each instance lets its alternative be read from left to right.
            for edge in &state.edges {
                if let (EdgeKind::Across(head), AgaNames::Parser(grammar)) = (edge.kind, self.names)
                    && self.aga.heads[head]
                    && groups[id].is_some()
                {
                    let over =
                        render::Edge::new(id.index(), edge.target.index(), grammar.label(head));
                    graph.add_edge(over.emphasis(render::Emphasis::Faded));
                }
            }
        }
        graph
    }
}

impl View for AgaView<'_> {
    fn json(&self) -> Value {
        let states = self.aga.states.entries().map(|(id, state)| {
            let edges = self
                .arrows(state)
                .map(|a| json!({ "kind": a.kind, "label": a.label, "target": a.target }));
            json!({
                "id": id.index(),
                "name": self.names.role(&self.aga, id),
                "group": state.group.map(|group| self.group_name(group)),
                "accepting": Self::is_accepting(state),
                "edges": Value::from_iter(edges),
            })
        });
        let heads = match self.names {
            AgaNames::Parser(grammar) => grammar
                .nonterminals()
                .filter(|&n| self.aga.heads[n])
                .map(|n| grammar.name(n))
                .collect(),
            AgaNames::Scanner(_) => Vec::new(),
        };
        // Choice is no conflict in a nondeterministic automaton.
        json!({ "start": 0, "heads": heads, "states": Value::from_iter(states), "conflicts": [] })
    }

    fn document(&self) -> Document {
        let (title, states) = match self.names {
            AgaNames::Parser(_) => ("AGA", counted(self.aga.states.len(), "state")),
            AgaNames::Scanner(_) => ("Scanner AGA", counted(self.aga.states.len(), "state")),
        };
        Document::new(title)
            .with(Block::text_only(Block::Paragraph(format!("{title}: {states}, starting in 0."))))
            .with(Block::text_only(self.listing()))
            .with(Block::picture_only(self.graph()))
    }
}
