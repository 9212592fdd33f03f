//! One module for each command.

mod check;
mod convert;
mod equiv;
mod example;
mod exercise;
mod install;
mod lab;
mod run;
mod serve;
mod show;
mod transform;
mod tutor;
mod word_flags;

use clap::Subcommand;

use crate::context::Context;
use crate::status::Outcome;

#[derive(Subcommand)]
pub enum Command {
    Run(run::Run),
    Show(show::Show),
    Check(check::Check),
    Transform(transform::Transform),
    Convert(convert::Convert),
    Equiv(equiv::Equiv),
    Exercise(exercise::Exercise),
    Tutor(tutor::TutorCommand),
    Lab(lab::Lab),
    Serve(serve::Serve),
    Example(example::Example),
    Completions(install::Completions),
    Man(install::Man),
}

impl Command {
    pub fn run(&self, context: &mut Context) -> Outcome {
        match self {
            Self::Run(command) => command.run(context),
            Self::Show(command) => command.run(context),
            Self::Check(command) => command.run(context),
            Self::Transform(command) => command.run(context),
            Self::Convert(command) => command.run(context),
            Self::Equiv(command) => command.run(context),
            Self::Exercise(command) => command.run(context),
            Self::Tutor(command) => command.run(context),
            Self::Lab(command) => command.run(context),
            Self::Serve(command) => command.run(context),
            Self::Example(command) => command.run(context),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}
