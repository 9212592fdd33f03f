//! `show raga` and `show tables` of a scanner: its DFA.

use indexmap::IndexMap;
use raga_automata::StateId;
use raga_automata::aga::{Aga, AgaStateId};
use raga_automata::dfa::{Dfa, DfaState};
use raga_grammar::{CharClass, Diagnostic, Id, Lexicon};
use raga_render::{Block, Cell, Document, Edge, Graph, Marked, Node, Row, Table};
use serde_json::{Value, json};

use super::names::number_runs;
use super::{class_label, state_name};
use crate::{Subject, View, counted};

pub struct ScannerView<'a> {
    lexicon: &'a Lexicon,
    aga: &'a Aga,
    dfa: &'a Dfa,
}

impl<'a> ScannerView<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self, Diagnostic> {
        Ok(Self { lexicon: subject.lexicon(), aga: subject.scanner_aga()?, dfa: subject.dfa()? })
    }

    fn states(&self) -> impl Iterator<Item = (StateId, &DfaState, Vec<AgaStateId>)> {
        let closures = self.aga.closures(&self.dfa.kernels);
        self.dfa.states.entries().zip(closures).map(|((id, state), members)| (id, state, members))
    }

    /// The empty text is no token, so the start state has none.
    fn token(&self, id: StateId) -> Option<String> {
        let rule = self.dfa.states[id].accepts().filter(|_| id != StateId::START)?;
        Some(self.lexicon.outcome(rule))
    }

    /// One move for each target.
    fn moves(&self, state: &DfaState) -> impl Iterator<Item = (CharClass, StateId)> {
        let mut letters_to: IndexMap<StateId, Vec<_>> = IndexMap::new();
        for &(letter, target) in &state.moves {
            letters_to.entry(target).or_default().push(letter);
        }
        letters_to
            .into_iter()
            .map(|(target, letters)| (self.dfa.alphabet.class_of(letters), target))
    }
}

fn tags(id: StateId, members: &[AgaStateId]) -> Vec<String> {
    let members = members.iter().map(|member| format!("aga-{}", member.index()));
    [format!("state-{}", id.index())].into_iter().chain(members).collect()
}

impl View for ScannerView<'_> {
    fn json(&self) -> Value {
        let states = self.states().map(|(id, state, members)| {
            let moves = self
                .moves(state)
                .map(|(on, to)| json!({ "on": on.to_string(), "target": to.index() }));
            json!({
                "id": id.index(),
                "aga": Value::from_iter(members.iter().map(|member| member.index())),
                "token": self.token(id),
                "transitions": Value::from_iter(moves),
            })
        });
        // Priority settles every tie between tokens.
        json!({ "start": 0, "states": Value::from_iter(states), "conflicts": [] })
    }

    fn document(&self) -> Document {
        let mut listing = Table::new(["State", "Token", "Moves", "AGA states"]);
        let mut graph = Graph::new();
        for (id, state, members) in self.states() {
            let token = self.token(id);
            let node = Node::circle(state_name(id)).accepting(token.is_some()).lines(token.clone());
            graph.add_node(node.start(id == StateId::START).tags(tags(id, &members)));
            let mut moves = Vec::new();
            for (class, target) in self.moves(state) {
                moves.push(format!("{} → {}", class_label(&class), state_name(target)));
                graph.add_edge(Edge::new(id.index(), target.index(), class_label(&class)));
            }
            let (name, token) = (Cell::new(state_name(id)), Cell::new(token.unwrap_or_default()));
            let cells = [name, token, Cell::lines(moves), Cell::new(number_runs(&members))];
            listing.push(Row::new(cells).tags(tags(id, &members)));
        }
        let summary = format!("Scanner RAGA: {}.", counted(self.dfa.states.len(), "state"));
        Document::new("Scanner RAGA")
            .with(Block::text_only(Block::Paragraph(summary)))
            .with(Block::text_only(listing))
            .with(Block::picture_only(graph))
    }
}

pub struct ScannerTableView<'a>(pub ScannerView<'a>);

impl View for ScannerTableView<'_> {
    fn json(&self) -> Value {
        self.0.json()
    }

    fn document(&self) -> Document {
        let Dfa { alphabet, states, .. } = self.0.dfa;
        let mut table = Table::new(["State"]).caption("TRT of the scanner");
        table.add_group("Next character", alphabet.letters.iter().map(class_label));
        table.add_column("Token");
        for (id, state) in states.entries() {
            let targets = alphabet.letters.ids().map(|letter| state.next(letter).map(state_name));
            let cells = [Some(state_name(id))].into_iter().chain(targets).chain([self.0.token(id)]);
            table.push(
                Row::new(cells.map(|text| Cell::new(text.unwrap_or_default()))).tags(tags(id, &[])),
            );
        }
        Document::new("Scanner table").with(table.answers_from(1))
    }
}
