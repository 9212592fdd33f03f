//! A [`Reply`] as a document or as JSON.

use raga_render::{Block, Cell, Document, Pyramid, Row, Table};
use raga_views::{View, counted};
use serde_json::{Value, json};

use super::{Grid, Listed, Reply, Shape};

/// What was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Diagnosis,
    Hints,
    Solution,
    Subproblems,
}

pub struct TutorView(pub Reply, pub Focus);

impl View for TutorView {
    /// The keys of the last step's verdict stand at the top too.
    fn json(&self) -> Value {
        let mut value = json!(self.0);
        if let (Value::Object(all), Value::Object(last)) = (&mut value, json!(self.0.steps.last()))
        {
            all.extend(last);
        }
        value
    }

    fn document(&self) -> Document {
        let Self(reply, focus) = self;
        let mut document = Document::new(&reply.task);
        match focus {
            Focus::Diagnosis => {
                let lines = reply.steps.iter().flat_map(|judged| {
                    let echo =
                        (reply.steps.len() > 1).then(|| format!("> {}", one_line(&judged.step)));
                    echo.into_iter().chain([judged.line()])
                });
                document.lines(lines.chain([reply.progress()]));
            }
            Focus::Hints if reply.finished => _ = document.paragraph(reply.progress()),
            Focus::Hints => _ = document.numbered(&reply.hints),
            Focus::Solution => {
                document.paragraph(&reply.task).lines(&reply.given);
                let steps = reply.solution.iter().enumerate().flat_map(|(index, worked)| {
                    let title = format!("{}. [{}] {}", index + 1, worked.rule, worked.explanation);
                    [title, format!("   {}", worked.step)]
                });
                if !reply.solution.is_empty() {
                    document.lines(steps);
                }
                // A table or a trace has been written out by its steps already.
                if reply.grid.is_none() && reply.answer.len() > 1 {
                    document.lines(&reply.answer);
                }
                document.paragraph(reply.conclusion.as_deref().unwrap_or_default());
            }
            Focus::Subproblems => {
                let mut table = Table::new(["Label", "Task", "Result"]);
                for part in &reply.subproblems {
                    let cells =
                        [Cell::new(&part.label), Cell::new(&part.task), Cell::lines(&part.result)];
                    table.push(Row::new(cells));
                }
                document.push(table.answers_from(2));
            }
        }
        document
    }
}

/// The names that a strategy file can use.
pub struct NamesView(pub Vec<Listed>);

impl View for NamesView {
    fn json(&self) -> Value {
        json!({ "names": self.0 })
    }

    fn document(&self) -> Document {
        let line = |Listed { kind, name, text }: &Listed| format!("{kind} {name}: {text}");
        Document::new("Rules, mistakes and labels").with(Block::lines(self.0.iter().map(line)))
    }
}

fn one_line(step: &str) -> String {
    step.trim().replace('\n', "; ").replace(char::is_control, " ")
}

impl Reply {
    /// How far the work is.
    pub fn progress(&self) -> String {
        match (&self.conclusion, self.remaining) {
            (Some(conclusion), _) if self.finished => format!("Finished. {conclusion}"),
            (_, Some(count)) => format!("Not finished yet: {} to go.", counted(count, "step")),
            _ => "Not finished yet.".to_owned(),
        }
    }
}

/// The work so far: its grid if it has one, with `?` in the cells that are still open.
pub fn state_block(reply: &Reply) -> Block {
    let Some(Grid { shape, columns, rows }) = &reply.grid else {
        return Block::lines(&reply.state);
    };
    let cell = |row: usize, column: usize| {
        let cell = &rows[row].cells[column];
        let is_blank = cell.prefix.is_some() && cell.text.is_empty();
        Cell::lines(if is_blank { "?" } else { &cell.text }.lines())
    };
    if *shape == Shape::Pyramid {
        return Pyramid::new(columns, |start, length| cell(length - 1, start)).into();
    }
    let mut table = Table::new([""].into_iter().chain(columns.iter().map(String::as_str)));
    for (index, row) in rows.iter().enumerate() {
        let cells = (0..row.cells.len()).map(|column| cell(index, column));
        table.push(Row::new([Cell::new(&row.header)].into_iter().chain(cells)));
    }
    table.into()
}
