//! `show min-dfa`: the minimal DFA of a scanner, or of a regular grammar.

use indexmap::IndexMap;
use raga_automata::StateId;
use raga_automata::dfa::{Alphabet, LetterId};
use raga_automata::minimize::{Machine, MachineState, Minimal, Partition, Refusal};
use raga_grammar::{Diagnostic, Grammar, Id, Lexicon, TerminalId, TokenRuleId};
use raga_render::{Block, Cell, Document, Edge, Graph, Marked, Node, Row, Table};
use serde_json::{Value, json};

use super::set_text;
use crate::generic::{class_label, state_name};
use crate::{Part, Subject, View, counted};

#[derive(Clone, Copy)]
enum Source<'a> {
    Scanner(&'a Lexicon, &'a Alphabet),
    Grammar(&'a Grammar),
}

pub struct MinDfaView<'a> {
    source: Source<'a>,
    original: Machine,
    minimal: Minimal,
    /// Empty unless the steps were asked for.
    rounds: Vec<Partition>,
}

struct Move {
    /// As JSON has it.
    on: String,
    label: String,
    target: StateId,
}

impl<'a> MinDfaView<'a> {
    /// Without a part, it is about the scanner if the spec has one.
    pub fn new(subject: &'a Subject, part: Option<Part>, steps: bool) -> Result<Self, Diagnostic> {
        let is_scanner = part.map_or(subject.spec.scanner.is_some(), |part| part == Part::Scanner);
        let (source, original) = if is_scanner {
            let (lexicon, dfa) = (subject.lexicon(), subject.dfa()?);
            (Source::Scanner(lexicon, &dfa.alphabet), Machine::of_scanner(dfa, lexicon))
        } else {
            let grammar = subject.grammar()?;
            let machine = Machine::of_grammar(grammar, &subject.limits);
            (Source::Grammar(grammar), machine.map_err(|refusal| refused(grammar, refusal))?)
        };
        let rounds = if steps { original.rounds(&subject.limits)? } else { Vec::new() };
        Ok(Self { source, minimal: original.minimal(), original, rounds })
    }

    fn token(&self, state: &MachineState) -> Option<String> {
        let Source::Scanner(lexicon, _) = self.source else { return None };
        Some(lexicon.outcome(TokenRuleId::new(state.output?)))
    }

    /// A scanner has one move for each target, and a grammar one for each terminal.
    fn moves(&self, state: &MachineState) -> Vec<Move> {
        match self.source {
            Source::Grammar(grammar) => Vec::from_iter(state.moves.iter().map(|&(on, target)| {
                let on = TerminalId::new(on);
                Move {
                    on: grammar.name(on).to_owned(),
                    label: grammar.label(on).to_owned(),
                    target,
                }
            })),
            Source::Scanner(_, alphabet) => {
                let mut letters_to: IndexMap<StateId, Vec<_>> = IndexMap::new();
                for &(letter, target) in &state.moves {
                    letters_to.entry(target).or_default().push(LetterId::new(letter));
                }
                Vec::from_iter(letters_to.into_iter().map(|(target, letters)| {
                    let class = alphabet.class_of(letters);
                    Move { on: class.to_string(), label: class_label(&class), target }
                }))
            }
        }
    }

    fn listing(&self, machine: &Machine, name: fn(StateId) -> String) -> Table {
        let mut table = Table::new(["State", "Accepts", "Moves"]).answers_from(1);
        for (id, state) in machine.states.entries() {
            let accepts = self.token(state).or(state.output.map(|_| "yes".to_owned()));
            let moves = self.moves(state).into_iter();
            let moves = moves.map(|step| format!("{} → {}", step.label, name(step.target)));
            let accepts = Cell::new(accepts.unwrap_or_default());
            table.push(Row::new([Cell::new(name(id)), accepts, Cell::lines(moves)]));
        }
        table
    }

    fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        for (id, state) in self.minimal.machine.states.entries() {
            let node = Node::circle(merged_name(id)).lines(self.token(state));
            let node = node.start(id == StateId::START).accepting(state.output.is_some());
            graph.add_node(node.tag(format!("state-{}", id.index())));
            for Move { label, target, .. } in self.moves(state) {
                graph.add_edge(Edge::new(id.index(), target.index(), label));
            }
        }
        graph
    }

    fn add_steps(&self, document: &mut Document) {
        document.push(self.listing(&self.original, state_name).caption("The DFA to minimize"));
        document.paragraph(
            "Round 0 groups the states by what they accept. Each later round parts the states \
             that some input symbol takes to different groups, until no group splits.",
        );
        let mut table = Table::new(["Round", "Groups"]).answers_from(1);
        for (round, partition) in self.rounds.iter().enumerate() {
            let groups: Vec<_> = partition.iter().map(|block| block_text(block)).collect();
            table.push([
                Cell::new(round.to_string()),
                Cell::lines(groups.chunks(6).map(|g| g.join(" "))),
            ]);
        }
        document.push(table);
    }
}

fn merged_name(state: StateId) -> String {
    format!("m{}", state.index())
}

fn block_text(block: &[StateId]) -> String {
    let names: Vec<_> = block.iter().map(|&state| state_name(state)).collect();
    set_text(names.iter().map(String::as_str))
}

fn refused(grammar: &Grammar, refusal: Refusal) -> Diagnostic {
    match refusal {
        Refusal::Limit(exceeded) => exceeded.into(),
        Refusal::Recursion(culprit) => {
            let name = grammar.label(culprit);
            let cause = format!("the recursion of `{name}` is neither all left nor all right");
            Diagnostic::error(format!("the grammar is not regular in form: {cause}"))
                .at(grammar.span(culprit))
                .hint("if the language is regular, write it as a right-linear grammar or a `%scanner`")
        }
    }
}

fn numbers(block: &[StateId]) -> Value {
    block.iter().map(|state| state.index()).collect()
}

impl View for MinDfaView<'_> {
    fn json(&self) -> Value {
        let states = self.minimal.machine.states.entries().map(|(id, state)| {
            let moves = self.moves(state).into_iter();
            let moves = moves.map(|step| json!({ "on": step.on, "target": step.target.index() }));
            json!({
                "id": id.index(),
                "accepting": state.output.is_some(),
                "token": self.token(state),
                "transitions": Value::from_iter(moves),
                "merges": numbers(&self.minimal.members[id.index()]),
            })
        });
        let mut all = json!({ "start": 0, "states": Value::from_iter(states), "conflicts": [] });
        if !self.rounds.is_empty() {
            let round =
                |round: &Partition| Value::from_iter(round.iter().map(|block| numbers(block)));
            all["rounds"] = self.rounds.iter().map(round).collect();
        }
        all
    }

    fn document(&self) -> Document {
        let Minimal { machine, members } = &self.minimal;
        let is_scanner = matches!(self.source, Source::Scanner(..));
        let mut document = Document::new("Minimal DFA");
        if !self.rounds.is_empty() {
            self.add_steps(&mut document);
        }
        let mut listing = self.listing(machine, merged_name);
        // The states of a grammar's DFA are shown nowhere but in the steps.
        if is_scanner || !self.rounds.is_empty() {
            listing.add_column("Merges");
            listing
                .rows
                .iter_mut()
                .zip(members)
                .for_each(|(row, block)| row.push(block_text(block)));
        }
        let size = counted(machine.states.len(), "state");
        let mut summary =
            format!("Minimal DFA: {size}. It starts in m0, and a missing move rejects.");
        if is_scanner && machine.states[StateId::START].output.is_some() {
            summary += " A scanner never takes the empty text for a token.";
        }
        document
            .with(Block::text_only(Block::Paragraph(summary)))
            .with(Block::text_only(listing))
            .with(Block::picture_only(self.graph()))
    }
}
