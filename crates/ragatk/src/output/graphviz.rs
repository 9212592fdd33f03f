//! Runs Graphviz's `dot`.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use clap::ValueEnum;
use raga_render::Graphviz;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Layout {
    /// Graphviz if `dot` is installed and the graph is not big, and else the built-in layout
    #[default]
    Auto,
    /// Needs nothing installed, and gives the same picture on every machine
    #[value(alias = "built-in")]
    Builtin,
    /// Graphviz's `dot`, or an error
    #[value(alias = "dot")]
    Graphviz,
}

impl Layout {
    pub fn program(self) -> Option<Dot> {
        (self != Self::Builtin).then_some(Dot { required: self == Self::Graphviz })
    }
}

pub struct Dot {
    required: bool,
}

impl Graphviz for Dot {
    fn lay_out(&self, source: &str) -> Result<String, String> {
        let seconds = if self.required { 60 } else { 10 };
        let mut command = Command::new("dot");
        command.arg("-Tdot").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => "`dot` is not installed, or not on the path".to_owned(),
            _ => format!("`dot` does not start: {error}"),
        })?;
        let (mut input, mut output) =
            child.stdin.take().zip(child.stdout.take()).expect("both are piped");
        let source = source.to_owned();
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || input.write_all(source.as_bytes()));
        thread::spawn(move || {
            let mut answer = String::new();
            sender.send(output.read_to_string(&mut answer).map(|_| answer))
        });
        let answer = receiver.recv_timeout(Duration::from_secs(seconds));
        // It has either said everything or taken too long, and may be gone already.
        let _ = child.kill().and_then(|()| child.wait());
        let answer = answer.map_err(|_| format!("`dot` took more than {seconds} seconds"))?;
        answer.map_err(|error| error.to_string())
    }

    fn is_required(&self) -> bool {
        self.required
    }
}
