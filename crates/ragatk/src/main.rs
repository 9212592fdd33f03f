//! The `raga` program.

mod commands;
mod context;
mod flags;
mod output;
mod status;

use std::process::ExitCode;

use clap::Parser;
use raga_files as files;

use commands::Command;
use context::Context;

/// Scanners, parsers and translators from one spec, for compiler courses.
#[derive(Parser)]
#[command(name = "raga", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Program {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Example:
  raga run specs/postfix.raga --input 'a + b * c'

Exit status: 0 yes, 1 no, 2 bad spec or usage or past a limit, 3 undecided.";

fn main() -> ExitCode {
    let Program { command } = Program::parse();
    let mut context = Context::default();
    let result = command.run(&mut context);
    context.conclude(result).into()
}
