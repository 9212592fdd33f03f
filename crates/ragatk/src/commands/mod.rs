//! One module for each command.

mod show;

use clap::Subcommand;

use crate::context::Context;
use crate::status::Outcome;

#[derive(Subcommand)]
pub enum Command {
    Show(show::Show),
}

impl Command {
    pub fn run(&self, context: &mut Context) -> Outcome {
        match self {
            Self::Show(command) => command.run(context),
        }
    }
}
