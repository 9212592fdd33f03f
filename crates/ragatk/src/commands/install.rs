//! `raga completions` and `raga man`, which are made from the same source as `--help`.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::status::{Failure, Outcome, Status};
use crate::{Program, files};

/// Print the completions for a shell
#[derive(Args)]
#[command(after_help = "Example:\n  raga completions fish > ~/.config/fish/completions/raga.fish")]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Program::command(), "raga", &mut script);
        std::io::stdout().write_all(&script).map_err(|error| Failure::of_output(&error))?;
        Ok(Status::Yes)
    }
}

/// Write a man page for each command
#[derive(Args)]
#[command(after_help = "Example:\n  raga man ~/.local/share/man/man1")]
pub struct Man {
    /// Where the pages go
    folder: PathBuf,
}

impl Man {
    pub fn run(&self) -> Outcome {
        let failed = |error| files::failed("write", &self.folder, &error);
        fs::create_dir_all(&self.folder).map_err(failed)?;
        let mut program = Program::command().disable_help_subcommand(true);
        program.build();
        let mut pending = vec![&program];
        while let Some(command) = pending.pop() {
            let (page, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
            page.render(&mut text).map_err(failed)?;
            files::write_atomically(&self.folder.join(page.get_filename()), &text)?;
            pending.extend(command.get_subcommands());
        }
        Ok(Status::Yes)
    }
}
