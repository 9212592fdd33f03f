//! `raga tutor`

mod practice;
mod setup;

use clap::{Args, Subcommand};
use raga_exercises::tutor::{Diagnosis, Focus, NamesView, TutorView, Wanted};
use raga_grammar::Diagnostic;
use setup::Setup;

use crate::context::Context;
use crate::output::OutputFlags;
use crate::status::{Failure, Outcome, Status};

/// Follow a student's steps, name mistakes and give hints
#[derive(Args)]
#[command(after_help = "Example:\n  raga tutor diagnose fractions '2/5 + 2/3' '4/8'")]
pub struct TutorCommand {
    #[command(subcommand)]
    service: Service,
}

#[derive(Subcommand)]
enum Service {
    /// Work through a problem step by step, with hints and undo
    #[command(after_help = "Example:\n  raga tutor practice first-follow specs/expression.raga")]
    Practice(Setup),

    /// Show the worked solution, from after the steps
    #[command(after_help = "Example:\n  raga tutor solve left-recursion specs/expression.raga")]
    Solve {
        /// Show the labelled parts of the solution, each with its result
        #[arg(long)]
        subproblems: bool,

        #[command(flatten)]
        query: Query,
    },

    /// Give hints on the next step, from general to specific
    #[command(after_help = "Example:\n  raga tutor hint fractions '2/5 + 2/3' --level 2")]
    Hint {
        /// Show only the first N hints
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
        level: Option<u16>,

        #[command(flatten)]
        query: Query,
    },

    /// Judge the steps. The exit status is that of the last one
    #[command(after_help = "Example:\n  raga tutor diagnose fractions '2/5 + 2/3' '6/15 + 2/3'")]
    Diagnose(Query),

    /// List the rules, mistakes and labels that a strategy file can name
    #[command(after_help = "Example:\n  raga tutor rules cyk")]
    Rules(Query),
}

#[derive(Args)]
struct Query {
    #[command(flatten)]
    setup: Setup,

    #[command(flatten)]
    output: OutputFlags,
}

impl TutorCommand {
    pub fn run(&self, context: &mut Context) -> Outcome {
        match &self.service {
            Service::Practice(setup) => practice::run(setup.open(context)?, &setup.steps),
            Service::Diagnose(query) => query.diagnose(context),
            Service::Rules(query) => {
                query.output.show(&NamesView(query.setup.open(context)?.names()))?;
                Ok(Status::Yes)
            }
            Service::Solve { subproblems, query } => {
                let focus = if *subproblems { Focus::Subproblems } else { Focus::Solution };
                query.output.show(&query.view(context, focus)?)?;
                Ok(Status::Yes)
            }
            Service::Hint { level, query } => {
                let mut view = query.view(context, Focus::Hints)?;
                if let Some(level) = level.map(usize::from).filter(|&n| n < view.0.hints.len()) {
                    view.0.hints.truncate(level);
                    view.0.next = None;
                }
                query.output.show(&view)?;
                Ok(Status::Yes)
            }
        }
    }
}

impl Query {
    fn view(&self, context: &mut Context, focus: Focus) -> Result<TutorView, Failure> {
        let mut tutor = self.setup.open(context)?;
        let steps = Vec::from_iter(self.setup.steps.iter().map(|step| tutor.submit(step)));
        for (index, judged) in steps.iter().enumerate() {
            if !judged.accepted && focus != Focus::Diagnosis {
                let message = format!("step {} is left out", index + 1);
                context.report(&Diagnostic::warning(message).hint(judged.line()));
            }
        }
        let solution = matches!(focus, Focus::Solution | Focus::Subproblems);
        Ok(TutorView(tutor.reply(steps, Wanted { hints: focus == Focus::Hints, solution })?, focus))
    }

    fn diagnose(&self, context: &mut Context) -> Outcome {
        if self.setup.steps.is_empty() {
            return Err(Failure::new(
                "there is no step to diagnose",
                self.setup.domain.info().syntax,
            ));
        }
        let view = self.view(context, Focus::Diagnosis)?;
        self.output.show(&view)?;
        Ok(match view.0.steps.last().map(|judged| judged.diagnosis) {
            Some(Diagnosis::Buggy | Diagnosis::Wrong) => Status::No,
            Some(Diagnosis::Undecided) => Status::Undecided,
            Some(Diagnosis::SyntaxError) => Status::Error,
            _ => Status::Yes,
        })
    }
}
