//! `raga lab`

mod grade;
mod write;

use clap::{Args, Subcommand};

use crate::context::Context;
use crate::status::Outcome;

/// Write, test and grade assignments
#[derive(Args)]
#[command(after_help = "Examples:
  raga lab new postfix
  raga lab test postfix postfix/solution
  raga lab grade postfix submissions -o grades.csv")]
pub struct Lab {
    #[command(subcommand)]
    step: Step,
}

#[derive(Subcommand)]
enum Step {
    New(write::New),
    Record(write::Record),
    Handout(write::Handout),
    Test(grade::Test),
    Grade(grade::Grade),
}

impl Lab {
    pub fn run(&self, context: &mut Context) -> Outcome {
        match &self.step {
            Step::New(step) => step.run(context),
            Step::Record(step) => step.run(context),
            Step::Handout(step) => step.run(context),
            Step::Test(step) => step.run(context),
            Step::Grade(step) => step.run(context),
        }
    }
}
