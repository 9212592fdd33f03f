//! Figures in every format.

mod formats;
mod hostile;
mod layout;
mod parts;
mod steps;
#[path = "../support/mod.rs"]
mod support;
mod svg;
mod terminal;

use std::process::Command;

use support::Scratch;

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";

/// With the expression grammar as `e.raga`, an ambiguous one as `a.raga` and a scanner as `s.raga`.
fn examples() -> Scratch {
    let scratch = Scratch::with("e.raga", EXPRESSIONS);
    scratch.write("a.raga", "E -> E + E | E * E | id\n");
    scratch.write("s.raga", "%scanner\nnum -> [0-9]+ (\".\" [0-9]+)?\ndot -> \".\"\n");
    scratch
}

impl Scratch {
    /// Runs a command line, which is split as a shell would split it.
    fn line(&self, line: &str) -> support::Outcome {
        let words = shlex::split(line).unwrap();
        self.raga(&Vec::from_iter(words.iter().map(String::as_str)))
    }

    #[track_caller]
    fn ok(&self, line: &str) -> String {
        self.line(line).success()
    }

    /// The message of a command that must end with status 2.
    #[track_caller]
    fn refusal(&self, line: &str) -> String {
        let outcome = self.line(line);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""), "{line}");
        outcome.stderr
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path().join(name)).unwrap()
    }

    /// The output of another program, which must succeed.
    #[track_caller]
    fn tool(&self, program: &str, arguments: &[&str]) -> String {
        support::finish(Command::new(program).args(arguments).current_dir(self.path()), b"")
            .success()
    }
}
