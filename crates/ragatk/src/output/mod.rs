//! Where a result goes, and in which format.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use raga_render::{Format, Options};
use raga_views::View;

use crate::files::write_atomically;
use crate::flags::one_of;
use crate::status::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputFormat {
    Json,
    Document(Format),
}

fn named_formats() -> Vec<(&'static str, OutputFormat)> {
    let mut named =
        Format::ALL.map(|format| (format.name(), OutputFormat::Document(format))).to_vec();
    named.insert(1, ("json", OutputFormat::Json));
    named
}

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Output")]
pub struct OutputFlags {
    /// The format of the result [default: by the name after -o, or else text]
    #[arg(long, value_parser = one_of(named_formats()))]
    pub format: Option<OutputFormat>,

    /// Write the result to a file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl OutputFlags {
    pub fn format(&self) -> OutputFormat {
        let extension = self.output.as_deref().and_then(Path::extension).and_then(|e| e.to_str());
        let inferred = extension.and_then(|extension| match Format::from_extension(extension) {
            Some(format) => Some(OutputFormat::Document(format)),
            None => extension.eq_ignore_ascii_case("json").then_some(OutputFormat::Json),
        });
        self.format.or(inferred).unwrap_or(OutputFormat::Document(Format::Text))
    }

    pub fn is_text(&self) -> bool {
        self.format() == OutputFormat::Document(Format::Text)
    }

    pub fn show(&self, view: &dyn View) -> Result<(), Failure> {
        match self.format() {
            OutputFormat::Json => self.write(view.json_text().as_bytes()),
            OutputFormat::Document(format) => {
                self.write(&raga_render::render(&view.document(), format, &Options::default())?)
            }
        }
    }

    /// Sends bytes as they are to the file or to standard output.
    pub fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        if let Some(path) = &self.output {
            return Ok(write_atomically(path, bytes)?);
        }
        let mut out = io::stdout().lock();
        out.write_all(bytes).and_then(|()| out.flush()).map_err(|error| Failure::of_output(&error))
    }
}
