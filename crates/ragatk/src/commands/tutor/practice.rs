//! `raga tutor practice`: a session at the terminal, or over a pipe.

use raga_exercises::tutor::{Focus, Tutor, TutorView, Wanted, state_block};
use raga_render::Document;
use raga_views::View;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::output::OutputFlags;
use crate::status::{Failure, Outcome, Status};

const COMMANDS: &str = "Or type hint (again for more), undo, show, parts, solution, help or quit. \
                        A line that ends in \\ goes on in the next.";

struct Practice {
    tutor: Tutor,
    /// How many hints on the next step have been shown.
    hints_shown: usize,
}

/// The status tells whether the student finished.
pub fn run(tutor: Tutor, steps: &[String]) -> Outcome {
    let mut practice = Practice { tutor, hints_shown: 0 };
    let mut editor = DefaultEditor::new().map_err(unreadable)?;
    let show = |document: Document| OutputFlags::default().show_document(&document);
    show(practice.answer("help")?)?;
    for step in steps {
        show(practice.answer(step)?)?;
    }
    let mut line = String::new();
    while !practice.tutor.is_finished() {
        match editor.readline(if line.is_empty() { "> " } else { ". " }) {
            Ok(typed) => line += &typed,
            // Ctrl-C abandons the line, as it does in a shell.
            Err(ReadlineError::Interrupted) => line.clear(),
            Err(ReadlineError::Eof) => return Ok(Status::No),
            Err(error) => return Err(unreadable(error)),
        }
        if let Some(start) = line.strip_suffix('\\') {
            line = format!("{start}\n");
            continue;
        }
        match std::mem::take(&mut line).trim() {
            "" => {}
            word if ["quit", "exit", "q"].iter().any(|quit| word.eq_ignore_ascii_case(quit)) => {
                return Ok(Status::No);
            }
            typed => {
                editor.add_history_entry(typed).map_err(unreadable)?;
                show(practice.answer(typed)?)?;
            }
        }
    }
    Ok(Status::Yes)
}

fn unreadable(error: ReadlineError) -> Failure {
    Failure::new(format!("cannot read the input: {error}"), "type or pipe in lines of UTF-8 text")
}

impl Practice {
    fn answer(&mut self, typed: &str) -> Result<Document, Failure> {
        let mut document = Document::default();
        let plain = |tutor: &Tutor| tutor.reply(Vec::new(), Wanted::default());
        match typed.trim_start_matches(':').to_ascii_lowercase().as_str() {
            "help" | "?" => {
                let reply = plain(&self.tutor)?;
                document.paragraph(&reply.task).lines(&reply.given);
                match reply.finished {
                    true => document.paragraph(reply.progress()),
                    false => document.lines([reply.syntax, COMMANDS]),
                };
            }
            "hint" => {
                let hints =
                    self.tutor.reply(Vec::new(), Wanted { hints: true, solution: false })?.hints;
                self.hints_shown = hints.len().min(self.hints_shown + 1);
                let hint = hints[..self.hints_shown].last();
                document.lines(
                    hint.map(|hint| {
                        format!("Hint {} of {}: {hint}", self.hints_shown, hints.len())
                    }),
                );
            }
            word @ ("solution" | "solve" | "parts") => {
                let reply =
                    self.tutor.reply(Vec::new(), Wanted { hints: false, solution: true })?;
                if word != "parts" {
                    return Ok(TutorView(reply, Focus::Solution).document());
                }
                document.numbered(reply.subproblems.into_iter().map(|part| part.task));
            }
            "undo" if !self.tutor.undo() => {
                _ = document.paragraph("There is no step to take back.")
            }
            "undo" | "show" => {
                self.hints_shown = 0;
                let reply = plain(&self.tutor)?;
                document.push(state_block(&reply)).paragraph(reply.progress());
            }
            _ => {
                let before = self.tutor.state();
                let judged = self.tutor.submit(typed);
                let mut lines = vec![judged.line()];
                if judged.accepted {
                    self.hints_shown = 0;
                    let reply = plain(&self.tutor)?;
                    let changed = reply.state.iter().filter(|line| !before.contains(line));
                    lines.extend(changed.map(|line| format!("  {line}")));
                    lines.push(reply.progress());
                }
                document.lines(lines);
            }
        }
        Ok(document)
    }
}
