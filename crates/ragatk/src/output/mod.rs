//! Where a result goes, and in which format.

mod figure;
mod graphviz;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use clap::Args;
pub use figure::FigureFlags;
use graphviz::Layout;
use raga_render::{Document, Format, Options, Paper};
use raga_views::View;

use crate::files::write_atomically;
use crate::flags::one_of;
use crate::status::Failure;

/// Text in a file of such a name would be a nasty surprise.
const FOREIGN_EXTENSIONS: [&str; 10] =
    ["bmp", "docx", "eps", "gif", "jpeg", "jpg", "pptx", "ps", "webp", "xlsx"];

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

    /// What lays out graphs
    #[arg(long, value_enum, default_value_t, hide_short_help = true)]
    layout: Layout,

    /// Write LaTeX, HTML or Markdown to be included in another document
    #[arg(long)]
    fragment: bool,

    /// Set PDF, LaTeX or HTML on pages [default: a figure is cropped, and a text gets a4]
    #[arg(long, ignore_case = true, value_parser = one_of([("a4", Paper::A4), ("letter", Paper::Letter)]))]
    paper: Option<Paper>,
}

impl OutputFlags {
    fn extension(&self) -> Option<String> {
        Some(self.output.as_deref()?.extension()?.to_str()?.to_ascii_lowercase())
    }

    fn inferred_format(&self) -> Option<OutputFormat> {
        let extension = self.extension()?;
        let document = Format::from_extension(&extension).map(OutputFormat::Document);
        document.or((extension == "json").then_some(OutputFormat::Json))
    }

    pub fn format(&self) -> OutputFormat {
        self.format.or(self.inferred_format()).unwrap_or(OutputFormat::Document(Format::Text))
    }

    pub fn is_text(&self) -> bool {
        self.format() == OutputFormat::Document(Format::Text)
    }

    /// The same choices for a second file. Its name decides its format, if it can.
    pub fn for_file(&self, path: &Path) -> Self {
        let other = Self { output: Some(path.to_owned()), ..self.clone() };
        Self { format: other.inferred_format().or(Some(self.format())), ..other }
    }

    pub fn show(&self, view: &dyn View) -> Result<(), Failure> {
        match self.format() {
            OutputFormat::Json => self.write(view.json_text().as_bytes()),
            OutputFormat::Document(_) => self.show_document(&view.document()),
        }
    }

    pub fn show_document(&self, document: &Document) -> Result<(), Failure> {
        let format = self.document_format()?;
        let graphviz = self.layout.program();
        let to_terminal = self.output.is_none() && io::stdout().is_terminal();
        if to_terminal && matches!(format, Format::Pdf | Format::Png) {
            let hint = format!("write it to a file with `-o figure.{format}`");
            return Err(Failure::new(format!("a terminal cannot show {format}"), hint));
        }
        let columns = terminal_size::terminal_size().filter(|_| to_terminal);
        let options = Options {
            color: self.output.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never,
            width: columns.map(|(width, _)| width.0.into()),
            fragment: self.fragment,
            paper: self.paper,
            graphviz: graphviz.as_ref().map(|program| program as _),
        };
        if let Some(path) = &self.output
            && let Some(files) = raga_render::render_frames(document, format, &options)
        {
            return write_numbered(path, &files?);
        }
        let bytes = raga_render::render(document, format, &options)?;
        if options.color && format == Format::Text {
            // On an old Windows console this stream turns the escapes into calls.
            return send(anstream::stdout(), &bytes);
        }
        self.write(&bytes)
    }

    fn document_format(&self) -> Result<Format, Failure> {
        let foreign = self.extension().filter(|own| FOREIGN_EXTENSIONS.contains(&own.as_str()));
        match (self.format(), foreign) {
            (_, Some(extension)) if self.format.is_none() => Err(Failure::new(
                format!("Raga writes no .{extension} files"),
                "pictures are .svg, .pdf, .png or .tex, and tables also .csv, .md or .html",
            )),
            (OutputFormat::Document(format), _) => Ok(format),
            (OutputFormat::Json, _) => Err(Failure::new(
                "JSON always holds the whole result",
                "leave out the flags for figures, or choose another format",
            )),
        }
    }

    /// Sends bytes as they are to the file or to standard output.
    pub fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        match &self.output {
            Some(path) => Ok(write_atomically(path, bytes)?),
            None => send(io::stdout().lock(), bytes),
        }
    }
}

fn send(mut out: impl Write, bytes: &[u8]) -> Result<(), Failure> {
    out.write_all(bytes).and_then(|()| out.flush()).map_err(|error| Failure::of_output(&error))
}

/// `run.svg` becomes `run-01.svg`, `run-02.svg` and so on, which sort in order.
fn write_numbered(path: &Path, files: &[Vec<u8>]) -> Result<(), Failure> {
    let digits = files.len().to_string().len().max(2);
    let name = |number: usize| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number:0digits$}"));
        if let Some(extension) = path.extension() {
            name.push(".");
            name.push(extension);
        }
        path.with_file_name(name)
    };
    files.iter().zip(1..).try_for_each(|(bytes, number)| write_atomically(&name(number), bytes))?;
    let (first, last) = (name(1), name(files.len()));
    // The files are there, whether or not anyone hears of them.
    let _ = writeln!(io::stderr(), "note: wrote {} to {}", first.display(), last.display());
    Ok(())
}
