//! `generate` and `sheets`. Between the two, an exercise is the text that `--save` writes.

use raga_exercises::cyk::CykRequest;
use raga_exercises::store::{self, Overrides};
use raga_exercises::{Candidate, Kind, Named, Request, Sheet, SheetOptions, Task};
use raga_grammar::Diagnostic;
use raga_render::Block;
use raga_views::View;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::output::Output;
use crate::reply::{Outcome, Reply};
use crate::source::read_options;

const MOST_EXERCISES: usize = 200;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Generate {
    #[serde(default)]
    wanted: Request,
}

impl Generate {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        check_count(self.wanted.count)?;
        list(&self.wanted.generate()?, &self.wanted.cyk, reply)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sheets {
    exercises: Vec<String>,
    /// The constraints and weights that CYK exercises are scored by.
    #[serde(default)]
    cyk: CykRequest,
    #[serde(default)]
    options: SheetOptions,
    #[serde(default)]
    output: Output,
}

impl Sheets {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let mut candidates = Vec::new();
        for (number, text) in (1..).zip(&self.exercises) {
            let (name, overrides) = (format!("exercise {number}"), Overrides::default());
            let loaded = store::load(
                &mut reply.sources,
                &name,
                text.as_bytes(),
                &read_options(),
                &overrides,
            )?;
            check_count(candidates.len() + loaded.exercises.len())?;
            for exercise in loaded.exercises {
                candidates.push(exercise.assess(&self.cyk)?);
            }
        }
        check_count(candidates.len())?;
        list(&candidates, &self.cyk, reply)?;
        self.output.view(&raga_exercises::Sheets::new(&candidates, &self.options)?, reply)
    }
}

fn check_count(count: usize) -> Result<(), Diagnostic> {
    if (1..=MOST_EXERCISES).contains(&count) {
        return Ok(());
    }
    let message = format!("the workbench takes 1 to {MOST_EXERCISES} exercises, not {count}");
    Err(Diagnostic::error(message).hint("`raga exercise` makes larger sets"))
}

/// Each candidate's facts are its row of the list that the command line prints.
fn list(candidates: &[Candidate], cyk: &CykRequest, reply: &mut Reply) -> Outcome {
    let options = SheetOptions { sheet: Sheet::List, ..SheetOptions::default() };
    let listing = raga_exercises::Sheets::new(candidates, &options)?.document();
    let mut facts = Vec::new();
    for block in &listing.blocks {
        let Block::Table(table) = block.inner() else { continue };
        facts.extend(table.rows.iter().map(|row| {
            let cells = table.columns.iter().zip(&row.cells).skip(1);
            Value::from_iter(
                cells.map(|(column, cell)| json!([column.header, cell.lines.join("\n")])),
            )
        }));
    }
    let entries = candidates.iter().zip(facts).map(|(candidate, facts)| {
        let (text, faults) = (store::save(&candidate.exercise), candidate.assessment.faults());
        json!({ "text": text, "facts": facts, "faults": faults })
    });
    reply.set("candidates", Value::from_iter(entries));
    let numbered = Vec::from_iter((1..).zip(candidates));
    reply.problems.extend(raga_exercises::warnings(&numbered, cyk));
    Ok(())
}

/// Each kind with its tasks and traps, and the defaults of CYK.
pub fn catalog() -> Value {
    let kinds = Kind::ALL.map(|kind| {
        let methods = || [None].into_iter().chain(kind.methods().map(Some));
        let pairs = methods().flat_map(|method| methods().map(move |outside| (method, outside)));
        let mut tasks: Vec<Task> = Vec::new();
        for task in pairs.filter_map(|(method, outside)| Task::new(kind, method, outside).ok()) {
            if !tasks.contains(&task) {
                tasks.push(task);
            }
        }
        let tasks = tasks.iter().map(|task| json!({ "name": task, "title": task.title() }));
        let traps = kind.traps().iter();
        let traps = traps.map(|trap| json!({ "name": trap, "about": trap.description() }));
        json!({
            "name": kind,
            "about": kind.description(),
            "unit": kind.size_unit(),
            "tasks": Value::from_iter(tasks),
            "traps": Value::from_iter(traps),
        })
    });
    json!({ "kinds": kinds, "cyk": CykRequest::default() })
}
