//! What the steps of one command share: the texts read, and the way to tell the user.

use std::io::Write;
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use raga_grammar::Diagnostic;
use raga_spec::{ReadOptions, Sources};
use raga_views::Subject;

use crate::files::{self, Neighbours};
use crate::status::{Failure, Outcome, Status};

#[derive(Default)]
pub struct Context {
    pub sources: Sources,
    /// Every file that was asked for, also if it could not be read.
    pub files_read: Vec<PathBuf>,
    /// Hides notes and warnings.
    pub quiet: bool,
}

impl Context {
    pub fn read(&mut self, path: &Path, limit: usize) -> Result<Vec<u8>, Diagnostic> {
        self.files_read.push(path.to_owned());
        files::read(path, limit)
    }

    /// Reads a spec, and shows its notes and warnings.
    pub fn load(&mut self, path: &Path, options: &ReadOptions) -> Result<Subject, Failure> {
        let limit = options.limits.max_file_size;
        let bytes = self.read(path, limit)?;
        let mut includes = Neighbours { files_read: &mut self.files_read, limit };
        let name = files::display_name(path);
        let reading = raga_spec::read(&mut self.sources, &name, &bytes, options, &mut includes);
        let Some(spec) = reading.spec else { return Err(reading.diagnostics.into()) };
        self.report_all(&reading.diagnostics);
        Ok(Subject::new(spec, options.limits))
    }

    pub fn report(&self, diagnostic: &Diagnostic) {
        self.report_in(&self.sources, diagnostic);
    }

    /// For a diagnostic that points into texts of its own.
    pub fn report_in(&self, sources: &Sources, diagnostic: &Diagnostic) {
        if self.quiet && !diagnostic.is_error() {
            return;
        }
        let color = AutoStream::choice(&std::io::stderr()) != ColorChoice::Never;
        let text = sources.render(diagnostic, color);
        // There is nowhere left to say that standard error is closed.
        let _ = writeln!(anstream::stderr(), "{}", text.trim_end());
    }

    pub fn report_all<'a>(&self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
        diagnostics.into_iter().for_each(|diagnostic| self.report(diagnostic));
    }

    pub fn conclude(&self, outcome: Outcome) -> Status {
        match outcome {
            Ok(status) => status,
            Err(Failure::ClosedPipe) => Status::Yes,
            Err(Failure::Errors(errors)) => {
                self.report_all(&errors);
                Status::Error
            }
        }
    }
}
