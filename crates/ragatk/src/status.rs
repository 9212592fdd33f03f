//! How a command ends.

use std::io;
use std::process::ExitCode;

use raga_grammar::{Diagnostic, LimitExceeded};

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Accepted, equivalent, no conflict, passed.
    Yes = 0,
    No = 1,
    /// A bad spec or usage, or past a limit.
    Error = 2,
    Undecided = 3,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why a command gave no answer.
#[derive(Debug)]
pub enum Failure {
    /// Still to be shown to the user.
    Errors(Vec<Diagnostic>),
    /// Nobody reads the output any more, which is not worth a message.
    ClosedPipe,
}

pub type Outcome = Result<Status, Failure>;

impl Failure {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Diagnostic::error(message).hint(hint).into()
    }

    pub fn of_output(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Diagnostic::error(format!("cannot write the output: {error}")).into(),
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Errors(vec![diagnostic])
    }
}

impl From<Vec<Diagnostic>> for Failure {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Self::Errors(diagnostics)
    }
}

impl From<LimitExceeded> for Failure {
    fn from(exceeded: LimitExceeded) -> Self {
        Diagnostic::from(exceeded).into()
    }
}

impl From<raga_render::Error> for Failure {
    fn from(error: raga_render::Error) -> Self {
        Self::new(error.to_string(), error.hint())
    }
}
