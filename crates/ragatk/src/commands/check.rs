//! `raga check`

use std::path::PathBuf;

use clap::Args;
use raga_grammar::Diagnostic;
use raga_views::Method;
use raga_views::classic::{CheckView, grammar_problems};

use crate::context::Context;
use crate::flags::{ReadFlags, one_of};
use crate::output::OutputFlags;
use crate::status::Outcome;

/// Report a spec's problems, and which parsing methods fit its grammar
#[derive(Args)]
#[command(
    after_help = "Examples:\n  raga check specs/expression.raga\n  raga check specs/ambiguous.raga --method lalr"
)]
pub struct Check {
    /// The spec file, or - for standard input
    spec: PathBuf,

    /// Build only this method's table, and exit with 1 if it has a conflict
    #[arg(long, value_parser = one_of(Method::NAMED))]
    method: Option<Method>,

    #[command(flatten)]
    output: OutputFlags,

    #[command(flatten)]
    read: ReadFlags,
}

impl Check {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let subject = context.load(&self.spec, &self.read.options())?;
        let mut problems = subject.problems();
        problems.extend(subject.spec.grammar.iter().flat_map(grammar_problems));
        if problems.iter().any(Diagnostic::is_error) {
            return Err(problems.into());
        }
        context.report_all(&problems);
        let view = CheckView::new(&subject, self.method)?;
        self.output.show(&view)?;
        Ok(view.passes().into())
    }
}
