//! The steps of a scanner, of the RAGA and of an LR parser.

use raga_grammar::{Diagnostic, Grammar, Id};
use raga_render::Document;
use raga_views::figure::Walk;
use raga_views::generic::state_name;
use raga_views::run::{Aspect, Recording};
use raga_views::{Method, View};
use serde::Deserialize;

use super::{Film, Step, check_length, edge_tag, number_rows, tree};

/// A row of the trace's JSON.
#[derive(Deserialize)]
struct Row {
    state: usize,
    stack: Vec<String>,
    symbols: Vec<String>,
    conflict: bool,
    nodes: usize,
}

/// The states, edges and actions, which all automata have.
fn walk(recording: &Recording) -> Result<Film, Diagnostic> {
    let Some(walk) = Walk::new(recording)? else { return Ok(Film::default()) };
    let mut trace = Document::default().with(walk.trace);
    let rows = number_rows(&mut trace)?;
    let steps = walk.steps.iter().zip(rows).map(|(step, mut row)| {
        let edge = step.edge.map(|(from, to)| edge_tag(from.index(), to.index()));
        Step {
            action: row.pop().unwrap_or_default(),
            cells: [step.position, step.position + 1],
            state: Some(state_name(step.state)),
            lit: [format!("state-{}", step.state.index())].into_iter().chain(edge).collect(),
            ..Step::default()
        }
    });
    Ok(Film { steps: steps.collect(), machine: Some("raga"), trace, ..Film::default() })
}

pub(super) fn scanner(recording: &Recording) -> Result<Film, Diagnostic> {
    let text = recording.input.text;
    check_length(text.chars().count())?;
    let mut film = walk(recording)?;
    for step in &mut film.steps {
        let read = text[..step.cells[0]].chars().count();
        step.cells = [read, read + 1];
    }
    Ok(film)
}

pub(super) fn shift_reduce(recording: &Recording, grammar: &Grammar) -> Result<Film, Diagnostic> {
    let mut film = walk(recording)?;
    let rows = recording.view(Aspect::Trace)?.json()["trace"].take();
    let rows: Vec<Row> = serde_json::from_value(rows).expect("a trace has these keys");
    let is_raga = recording.setup.method == Method::Raga;
    for (step, mut row) in film.steps.iter_mut().zip(rows) {
        if !is_raga {
            step.state = Some(row.state.to_string());
            // The state at the bottom has no symbol, and `…` stands for what is cut off.
            let pairs = row.stack.iter_mut().rev().zip(row.symbols.iter().rev());
            for (state, symbol) in pairs.filter(|(state, _)| *state != "…") {
                *state = format!("{symbol} {state}");
            }
        }
        (step.stack, step.conflict, step.finished) = (Some(row.stack), row.conflict, row.nodes);
    }
    let nodes = recording.run.parse.tree.nodes().ids();
    let due = nodes.map(|id| film.steps.partition_point(|step| step.finished <= id.index()));
    film.tree = Some(tree::picture(recording, grammar, &due.collect()));
    film.stack_title = Some(if is_raga { "Frames" } else { "Stack" });
    film.machine = Some(recording.setup.method.key());
    Ok(film)
}
