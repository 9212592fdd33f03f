//! The `raga` program.

mod commands;
mod context;
mod flags;
mod output;
mod status;
mod watch;

use std::process::ExitCode;

use anstream::ColorChoice;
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

    /// Do the command again whenever one of its files changes
    #[arg(long, global = true, help_heading = "Terminal")]
    watch: bool,

    /// With `auto`, only a terminal gets colour, and not if NO_COLOR is set
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        help_heading = "Terminal"
    )]
    #[arg(hide_short_help = true, value_parser = flags::one_of(COLOR_CHOICES))]
    color: ColorChoice,
}

const COLOR_CHOICES: [(&str, ColorChoice); 3] =
    [("auto", ColorChoice::Auto), ("always", ColorChoice::Always), ("never", ColorChoice::Never)];

const AFTER_HELP: &str = "\
Example:
  raga run specs/postfix.raga --input 'a + b * c'

Exit status: 0 yes, 1 no, 2 bad spec or usage or past a limit, 3 undecided.";

fn main() -> ExitCode {
    let Program { command, watch, color } = Program::parse();
    color.write_global();
    if watch {
        return watch::watch(&command).into();
    }
    let mut context = Context::default();
    let result = command.run(&mut context);
    context.conclude(result).into()
}
