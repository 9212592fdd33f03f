//! The way of an input through an automaton: as one highlighted path, or as frames.

use std::collections::BTreeSet;

use raga_automata::StateId;
use raga_automata::raga::Ending;
use raga_grammar::{Diagnostic, Id, quoted};
use raga_render::{Block, Document, Emphasis, Graph, Marks, Table};
use raga_simulator::run::{Input, Parser, Verdict};
use raga_simulator::shift_reduce::{Automaton, Trace};

use super::{first_graph, frames, graph_parts, identity, state_tag};
use crate::catalog::{Choices, Listing};
use crate::generic::state_name;
use crate::run::{Aspect, Recording, Setup};
use crate::{Method, Subject, View};

const MOST_SCANNER_STEPS: usize = 100_000;
/// A frame shows this many characters of the input that is left.
const WINDOW: usize = 30;

pub struct Walk {
    pub steps: Vec<Step>,
    /// With a row for each step, whose last cell is the action.
    pub trace: Table,
}

pub struct Step {
    pub state: StateId,
    /// The tokens that a parser has shifted, or the bytes that a scanner has read.
    pub position: usize,
    /// The edge that is taken. After a reduction it leaves a state on the stack.
    pub edge: Option<(StateId, StateId)>,
}

impl Walk {
    /// Runs an input by the method whose automaton or table a view shows.
    pub fn through(
        view: Listing,
        subject: &Subject,
        choices: &Choices,
        input: Input,
    ) -> Result<(Self, Verdict), Vec<Diagnostic>> {
        let no_path = || {
            let error =
                Diagnostic::error(format!("`{}` cannot show the path of an input", view.name));
            vec![error.hint("`raga`, `tables`, `lr0`, `slr`, `lalr` and `lr1` can")]
        };
        let name = if view.name == "tables" { "raga" } else { view.name };
        let (_, method) =
            Method::NAMED.into_iter().find(|(own, _)| *own == name).ok_or_else(no_path)?;
        let setup = Setup::new(subject, method, choices.part)?;
        let recording = Recording::new(setup, input).map_err(|error| vec![error])?;
        let walk = Self::new(&recording).map_err(|error| vec![error])?.ok_or_else(no_path)?;
        Ok((walk, recording.run.verdict))
    }

    /// `None` if the method has no automaton.
    pub fn new(recording: &Recording) -> Result<Option<Self>, Diagnostic> {
        let (grammar, automaton) = match recording.setup.engine.parser {
            None => return Self::of_scanner(recording).map(Some),
            Some((grammar, Parser::ShiftReduce(automaton))) => (grammar, automaton),
            Some(_) => return Ok(None),
        };
        let mut blocks = recording.view(Aspect::Trace)?.document().blocks.into_iter();
        let Some(Block::Table(table)) = blocks.next() else { return Ok(None) };
        let run = &recording.run;
        let trace = Trace::new(grammar, automaton, run.known_tokens(grammar), &run.parse);
        let step = |index: usize| {
            let (row, next) = (&trace.rows[index], trace.rows.get(index + 1));
            let depth = match (row.entry.ending, automaton) {
                (Ending::Return(_), _) => Some(0),
                (Ending::Goto(_), Automaton::Lr(_)) => Some(1),
                _ => None,
            };
            let edge = next.and_then(|next| match depth {
                Some(depth) => Some((trace.stack(next).nth(depth)?.state, next.state)),
                None => Some((row.state, next.state)),
            });
            Step { state: row.state, position: row.position, edge }
        };
        Ok(Some(Self { steps: (0..trace.rows.len()).map(step).collect(), trace: table }))
    }

    /// Reads on while it can, and then goes back to the longest match.
    fn of_scanner(recording: &Recording) -> Result<Self, Diagnostic> {
        let (text, engine) = (recording.input.text, &recording.setup.engine);
        let trace = Table::new(["State", "Read", "Input", "Action"]);
        let mut walk = Self { steps: Vec::new(), trace };
        let (mut start, mut at, mut state, mut longest) = (0, 0, StateId::START, None);
        while start < text.len() {
            if walk.steps.len() == MOST_SCANNER_STEPS {
                let message = format!("the scanner takes more than {MOST_SCANNER_STEPS} steps");
                return Err(Diagnostic::error(message).hint("use a shorter input"));
            }
            let next =
                text[at..].chars().next().and_then(|c| Some((c, engine.dfa.step(state, c)?)));
            let action = match (next, longest) {
                (Some((character, _)), _) => format!("read {}", quoted(&character.to_string())),
                (None, Some((end, rule))) => {
                    let back = if end < at { "go back, and " } else { "" };
                    format!(
                        "{back}take {} as {}",
                        excerpt(&text[start..end]),
                        engine.lexicon.outcome(rule)
                    )
                }
                (None, None) => "error".to_owned(),
            };
            walk.trace.push([
                state_name(state),
                excerpt(&text[start..at]),
                excerpt(&text[at..]),
                action,
            ]);
            let edge = next.map(|(_, target)| (state, target));
            walk.steps.push(Step { state, position: at, edge });
            if let Some((character, target)) = next {
                (at, state) = (at + character.len_utf8(), target);
                longest = engine.dfa.states[state].accepts().map(|rule| (at, rule)).or(longest);
            } else if let Some((end, _)) = longest.take() {
                (start, at, state) = (end, end, StateId::START);
            } else {
                break;
            }
        }
        Ok(walk)
    }

    /// Highlights the states and edges on the way, and fades the rest of a graph.
    pub fn highlight(&self, document: &mut Document) {
        let way = Way::of(&self.steps);
        for block in &mut document.blocks {
            match block.inner_mut() {
                Block::Graph(graph) => way.mark(graph, Emphasis::Faded),
                Block::Table(table) => {
                    table
                        .rows
                        .iter_mut()
                        .for_each(|row| way.mark_state(&mut row.marks, Emphasis::Normal));
                }
                _ => {}
            }
        }
    }

    /// A frame for each step, with the automaton of the document and a row of the trace.
    pub fn steps(&self, automaton: &Document) -> Result<Document, Diagnostic> {
        let graph = first_graph(automaton)?;
        let title = format!("A run of the {}", automaton.title);
        let shown = |at: &usize| self.trace.columns[*at].header != "Step";
        let columns = Vec::from_iter((0..self.trace.columns.len() - 1).filter(shown));
        frames(&title, self.steps.len(), graph_parts(graph), |now| {
            let mut graph = graph.clone();
            Way::of(&self.steps[now..=now]).mark(&mut graph, Emphasis::Normal);
            let cells = &self.trace.rows[now].cells;
            let mut row = Table::new(columns.iter().map(|&at| self.trace.columns[at].clone()));
            row.push(Vec::from_iter(columns.iter().map(|&at| cells[at].clone())));
            (cells[cells.len() - 1].lines.join(" "), vec![Block::picture_only(graph), row.into()])
        })
    }
}

fn excerpt(text: &str) -> String {
    match text.char_indices().nth(WINDOW) {
        Some((cut, _)) => quoted(&text[..cut]) + "…",
        None => quoted(text),
    }
}

/// States and edges by their tags.
struct Way {
    states: BTreeSet<String>,
    edges: BTreeSet<[String; 2]>,
}

impl Way {
    fn of(steps: &[Step]) -> Self {
        let tag = |state: StateId| state_tag(state.index());
        Self {
            states: steps.iter().map(|step| tag(step.state)).collect(),
            edges: steps
                .iter()
                .filter_map(|step| step.edge)
                .map(|(a, b)| [a, b].map(tag))
                .collect(),
        }
    }

    fn mark_state(&self, marks: &mut Marks, others: Emphasis) {
        let is_on_way = self.states.contains(identity(marks));
        marks.emphasis = if is_on_way { Emphasis::Highlighted } else { others };
    }

    fn mark(&self, graph: &mut Graph, others: Emphasis) {
        graph.nodes.iter_mut().for_each(|node| self.mark_state(&mut node.marks, others));
        for edge in &mut graph.edges {
            let ends = [edge.from, edge.to].map(|end| identity(&graph.nodes[end].marks).to_owned());
            edge.marks.emphasis =
                if self.edges.contains(&ends) { Emphasis::Highlighted } else { others };
        }
    }
}
