//! The tutor: the paper's examples, laws in every domain, and the command.

#[path = "../support/mod.rs"]
mod support;

mod command;
mod laws;
mod paper;
mod steps;
mod strategy_files;

use raga_exercises::tutor::{Reply, Request, respond};

fn request(domain: &str, problem: &str, steps: &[&str]) -> Request {
    let (problem, word) = problem.split_once(" @ ").unwrap_or((problem, ""));
    Request {
        domain: domain.to_owned(),
        problem: problem.replace("; ", "\n"),
        word: Some(word.to_owned()),
        steps: steps.iter().map(|&step| step.to_owned()).collect(),
        hints: true,
        solution: true,
        ..Request::default()
    }
}

/// In `problem`, `; ` begins a new line and ` @ ` stands before the word.
#[track_caller]
fn ask(domain: &str, problem: &str, steps: &[&str]) -> Reply {
    respond(&request(domain, problem, steps)).unwrap()
}

/// The last step's diagnosis and rule, such as `buggy B1`.
fn verdict(reply: &Reply) -> String {
    let last = reply.steps.last().unwrap();
    let words = [last.diagnosis.name()].into_iter().chain(last.rule.as_deref());
    Vec::from_iter(words).join(" ")
}
