//! `raga transform`

use std::path::PathBuf;

use clap::Args;
use raga_grammar::transform::Transformation;
use raga_views::language::TransformView;

use crate::context::Context;
use crate::flags::{ReadFlags, one_of};
use crate::output::OutputFlags;
use crate::status::{Outcome, Status};

/// Rewrite a grammar into another form with the same language
#[derive(Args)]
#[command(
    after_help = "Example:\n  raga transform remove-left-recursion specs/postfix.raga --steps"
)]
pub struct Transform {
    /// The transformation
    #[arg(value_parser = one_of(Transformation::ALL.map(|one| (one.name(), one))))]
    name: Transformation,

    /// The spec file, or - for standard input
    spec: PathBuf,

    /// Show the worked solution
    #[arg(long)]
    steps: bool,

    #[command(flatten)]
    output: OutputFlags,

    #[command(flatten)]
    read: ReadFlags,
}

impl Transform {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let subject = context.load(&self.spec, &self.read.options())?;
        let view = TransformView::new(&subject, self.name, self.steps)?;
        context.report_all(view.notes());
        if self.output.is_text() {
            self.output.write(view.text().as_bytes())?;
        } else {
            self.output.show(&view)?;
        }
        Ok(Status::Yes)
    }
}
