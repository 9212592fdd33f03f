//! A run of any method as a list of steps, so that a page can play it without knowing the method.
//!
//! The tree and the trace are drawn once, as they are in the end. Each of their parts has a tag
//! `step-K` for the step at which it appears.

mod automaton;
mod charts;
mod predictive;
mod tree;
mod writing;

use std::fmt::Display;

use raga_grammar::Diagnostic;
use raga_render::{Block, Document};
use raga_simulator::run::{Parser, Verdict};
use raga_views::run::Recording;
use serde::Serialize;
use serde_json::{Value, json};

use crate::output::html;
use crate::reply::{Outcome, Reply, Units};

const MOST_STEPS: usize = 3000;

/// The machine as it stands, and what it does next.
#[derive(Default, Serialize)]
struct Step {
    action: String,
    /// Whether the table offers other actions too.
    conflict: bool,
    /// The cells of the tape that are being looked at.
    cells: [usize; 2],
    state: Option<String>,
    /// From the bottom up.
    stack: Option<Vec<String>>,
    /// The tags of the state and the edge in the method's own view.
    lit: Vec<String>,
    /// How much of the output has been written.
    written: usize,
    /// How many nodes of the parse tree are finished, counted in postorder.
    #[serde(skip)]
    finished: usize,
}

#[derive(Default)]
struct Film {
    steps: Vec<Step>,
    stack_title: Option<&'static str>,
    /// The view that `lit` points into.
    machine: Option<&'static str>,
    tree: Option<raga_render::Tree>,
    trace: Document,
}

pub fn answer(recording: &Recording, reply: &mut Reply) -> Outcome {
    let Recording { setup, input, run, output } = recording;
    check_length(run.tokens.len())?;
    let mut film = match setup.engine.parser {
        None => automaton::scanner(recording)?,
        Some((grammar, Parser::ShiftReduce(_))) => automaton::shift_reduce(recording, grammar)?,
        // The others would take the place where the scanner got stuck for the end.
        Some(_) if run.unmatched.is_some() => Film::default(),
        Some((grammar, Parser::Predictive(table))) => predictive::film(recording, grammar, table)?,
        Some((grammar, Parser::Earley)) => charts::earley(recording, grammar)?,
        Some((grammar, Parser::Cyk)) => charts::cyk(recording, grammar)?,
    };
    let tape = tape(recording);
    let stop = match (&run.parse.rejection, run.unmatched, &run.verdict) {
        (Some(rejection), ..) => rejection.index,
        (_, _, Verdict::Undecided(_)) => film.steps.last().map_or(0, |step| step.cells[0]),
        (_, Some(stuck), _) => input.text[..stuck.start].chars().count(),
        _ => tape.len(),
    };
    let action = run.verdict.word().to_owned();
    film.steps.push(Step { action, cells: [stop, stop + 1], ..Step::default() });
    writing::time(recording, &mut film.steps);
    let units = Units::of(output);
    film.steps.iter_mut().for_each(|step| step.written = units.at(step.written));

    let tree = film.tree.filter(|tree| !tree.nodes().is_empty());
    let tree = tree.map(|tree| html(&Document::default().with(tree))).transpose()?;
    reply.set("tape", tape);
    reply.set("steps", json!(film.steps));
    reply.set("stack", film.stack_title);
    reply.set("machine", film.machine);
    reply.set("tree", tree);
    reply.set("trace", html(&film.trace)?);
    reply.set("output", output.as_str());
    Ok(())
}

/// Tokens for a parser, and characters for a scanner.
fn tape(Recording { setup, input, run, .. }: &Recording) -> Vec<Value> {
    if setup.engine.parser.is_none() {
        return input.text.chars().map(|character| json!({ "text": character })).collect();
    }
    let tokens = run.tokens.iter().map(|token| {
        let kind = &setup.engine.lexicon.kinds[token.terminal];
        json!({ "text": input.text[token.start..token.end], "kind": kind })
    });
    let stray = run.unmatched.and_then(|at| input.text[at.start..].chars().next());
    let last = stray.map_or(json!({ "text": "$" }), |stray| json!({ "text": stray, "kind": "?" }));
    tokens.chain([last]).collect()
}

fn check_length(steps: usize) -> Result<(), Diagnostic> {
    if steps <= MOST_STEPS {
        return Ok(());
    }
    Err(Diagnostic::error(format!("the run has more than {MOST_STEPS} steps to play"))
        .hint("use a shorter input, or show another side of the run"))
}

fn step_tag(step: usize) -> String {
    format!("step-{step}")
}

pub fn edge_tag(from: impl Display, to: impl Display) -> String {
    format!("edge-{from}-{to}")
}

/// Makes each row of a trace's tables a step, and gives the rows' texts.
fn number_rows(trace: &mut Document) -> Result<Vec<Vec<String>>, Diagnostic> {
    trace.blocks.retain(|block| matches!(block, Block::Table(_)));
    let mut texts = Vec::new();
    for block in &mut trace.blocks {
        let Block::Table(table) = block else { continue };
        for row in &mut table.rows {
            row.marks.tags.push(step_tag(texts.len()));
            texts.push(row.cells.iter().map(|cell| cell.lines.join(" ")).collect());
        }
    }
    check_length(texts.len())?;
    Ok(texts)
}
