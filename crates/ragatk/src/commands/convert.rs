//! `raga convert`

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use raga_spec::{FileKind, export};

use crate::context::Context;
use crate::flags::{ReadFlags, one_of};
use crate::status::{Failure, Outcome, Status};

const KINDS: [(&str, FileKind); 3] =
    [("spec", FileKind::Spec), ("yacc", FileKind::Yacc), ("jflap", FileKind::Jflap)];

/// Write a grammar as a spec, or as a file for yacc or JFLAP
#[derive(Args)]
#[command(after_help = "Examples:\n  \
    raga convert calc.y --scanner calc.l -o calc.raga\n  \
    raga convert specs/expression.raga --to yacc")]
pub struct Convert {
    /// A spec, or a .y, .l, .jff or .ebnf file
    spec: PathBuf,

    /// What to write [default: by the extension of the output, or else a spec]
    #[arg(long, visible_alias = "format", value_name = "KIND", value_parser = one_of(KINDS))]
    to: Option<FileKind>,

    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    read: ReadFlags,
}

impl Convert {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let subject = context.load(&self.spec, &self.read.options())?;
        let named = self.output.as_ref().map(|path| FileKind::of_name(&path.to_string_lossy()));
        let (text, notes) = export(&subject.spec, self.to.or(named).unwrap_or(FileKind::Spec))?;
        context.report_all(&notes);
        match &self.output {
            Some(path) => raga_files::write_atomically(path, text.as_bytes())?,
            None => std::io::stdout()
                .write_all(text.as_bytes())
                .map_err(|error| Failure::of_output(&error))?,
        }
        Ok(Status::Yes)
    }
}
