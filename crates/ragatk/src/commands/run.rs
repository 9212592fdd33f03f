//! `raga run`

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use raga_grammar::{Diagnostic, FileId, Spec};
use raga_render::Format;
use raga_simulator::run::{Detail, Halt, Input, Verdict};
use raga_spec::FileKind;
use raga_views::figure::run_steps;
use raga_views::run::{Aspect, Recording, Setup, ambiguity_notes};
use raga_views::{Method, Part, View};

use crate::context::Context;
use crate::files::{self, STANDARD_INPUT};
use crate::flags::{ReadFlags, one_of};
use crate::output::{FigureFlags, OutputFlags, OutputFormat};
use crate::status::{Failure, Outcome, Status};

/// Scan, parse or translate an input, by what the spec holds
#[derive(Args)]
#[command(after_help = "Examples:\n  \
    raga run specs/postfix.raga --input 'a + b * c'\n  \
    raga run specs/json.raga data.json --show tree -o tree.svg")]
pub struct Run {
    /// The spec file
    spec: PathBuf,

    /// The input file [default: standard input]. After a yacc file, a lex file may come first
    #[arg(value_name = "FILE", num_args = 0..=2)]
    files: Vec<PathBuf>,

    /// The input itself
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,

    /// What to show [default: a translator's output, a parser's verdict, a scanner's tokens]
    #[arg(long, value_name = "WHAT", value_parser = one_of(Aspect::NAMED.iter().copied()))]
    show: Option<Aspect>,

    /// The parsing method
    #[arg(long, value_parser = one_of(Method::NAMED), default_value = "raga")]
    method: Method,

    /// With `scanner`, only scan
    #[arg(long, value_parser = one_of(Part::NAMED))]
    part: Option<Part>,

    /// Answer by the exit status only
    #[arg(short, long)]
    quiet: bool,

    /// Bytes of input
    #[arg(long, value_name = "N", hide_short_help = true, default_value_t = 1 << 31, help_heading = "Limits")]
    max_input_size: usize,

    #[command(flatten)]
    output: OutputFlags,

    #[command(flatten)]
    figure: FigureFlags,

    #[command(flatten)]
    read: ReadFlags,
}

impl Run {
    pub fn run(&self, context: &mut Context) -> Outcome {
        context.quiet = self.quiet;
        let (spec, scanner, _) = self.paths()?;
        let mut options = self.read.options();
        options.scanner = options.scanner.or(scanner.map(|path| path.to_string_lossy().into()));
        let subject = context.load(spec, &options)?;
        let setup = Setup::new(&subject, self.method, self.part)?;
        context.report_all(&subject.problems());
        context.report_all(&setup.notes());
        let (file, fault) = self.read_input(context, &subject.spec)?;
        let input = Input { text: context.sources.text(file), file };
        let verdict = if let Some(error) = fault {
            self.reject(setup, input, error)?
        } else if self.quiet {
            setup.engine.stream(input, Detail::Status, &mut io::sink())?.verdict
        } else if self.figure.is_plain() {
            self.run_and_show(context, setup, input)?
        } else {
            self.run_and_draw(context, setup, input)?
        };
        context.report_all(verdict.reason().filter(|_| !self.quiet));
        Ok(match verdict {
            Verdict::Accepted => Status::Yes,
            Verdict::Rejected { .. } => Status::No,
            Verdict::Undecided(_) => Status::Undecided,
        })
    }

    /// The spec, the lex file that goes with it, and the input file.
    fn paths(&self) -> Result<(&Path, Option<&Path>, Option<&Path>), Failure> {
        let kind = |path: &Path| FileKind::of_name(&path.to_string_lossy());
        let second = self.files.first().map(PathBuf::as_path);
        let (spec, scanner) = match (kind(&self.spec), second.map(|path| (kind(path), path))) {
            (FileKind::Yacc, Some((FileKind::Lex, lex))) => (self.spec.as_path(), Some(lex)),
            (FileKind::Lex, Some((FileKind::Yacc, yacc))) => (yacc, Some(self.spec.as_path())),
            _ => (self.spec.as_path(), None),
        };
        let inputs = &self.files[usize::from(scanner.is_some())..];
        if inputs.len() + usize::from(self.input.is_some()) > 1 {
            return Err(Failure::new(
                "there is more than one input",
                "name one file, or use --input",
            ));
        }
        Ok((spec, scanner, inputs.first().map(PathBuf::as_path)))
    }

    /// The text, and the fault that ends it if the bytes are no text.
    fn read_input(
        &self,
        context: &mut Context,
        spec: &Spec,
    ) -> Result<(FileId, Option<Diagnostic>), Failure> {
        let path = self.paths()?.2.unwrap_or(Path::new(STANDARD_INPUT));
        let (name, bytes) = match &self.input {
            Some(text) => ("<input>".to_owned(), text.clone().into_bytes()),
            None => (files::display_name(path), self.read_bytes(context, path)?),
        };
        match raga_spec::decode_input(bytes) {
            Ok(text) => Ok((context.sources.add(name, raga_spec::fit_input(text, spec)), None)),
            Err(invalid) => {
                let error = invalid.report(&mut context.sources, &name);
                Ok((error.span.expect("the fault has a place").file, Some(error)))
            }
        }
    }

    /// No spec accepts bytes that are no text. A script still gets its JSON.
    fn reject(&self, setup: Setup, input: Input, error: Diagnostic) -> Result<Verdict, Failure> {
        let verdict = Verdict::Rejected { error, expected: Vec::new() };
        let run = raga_simulator::run::Run { verdict, ..Default::default() };
        let recording = Recording { setup, input, run, output: String::new() };
        if !self.quiet && self.output.format() == OutputFormat::Json {
            self.output.show(&recording.view(Aspect::Output)?)?;
        }
        Ok(recording.run.verdict)
    }

    fn read_bytes(&self, context: &mut Context, path: &Path) -> Result<Vec<u8>, Failure> {
        if path == Path::new(STANDARD_INPUT) {
            if self.spec == path {
                let message = "the spec and the input cannot both come from standard input";
                return Err(Failure::new(message, "name an input file, or use --input"));
            }
            if io::stdin().is_terminal() {
                let key = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
                context.report(&Diagnostic::note(format!("type the input, and end it with {key}")));
            }
        }
        let bytes = context.read(path, self.max_input_size)?;
        if bytes.len() > self.max_input_size {
            let message = format!("the input is larger than {} bytes", self.max_input_size);
            return Err(Failure::new(message, "raise the limit with --max-input-size"));
        }
        Ok(bytes)
    }

    fn run_and_show(
        &self,
        context: &Context,
        setup: Setup,
        input: Input,
    ) -> Result<Verdict, Failure> {
        let is_figure = matches!(
            self.output.format(),
            OutputFormat::Document(
                Format::Dot | Format::Svg | Format::Png | Format::Pdf | Format::Latex
            )
        );
        let usual = match setup.engine.parser {
            Some(_) if is_figure => Aspect::Tree,
            _ => setup.usual_aspect(),
        };
        let aspect = self.show.unwrap_or(usual);
        let is_text = self.output.is_text();
        let recording = match aspect {
            Aspect::Output if is_text => return self.translate(context, setup, input),
            Aspect::Verdict if is_text => {
                let run = setup.engine.stream(input, Detail::Reasons, &mut io::sink())?;
                Recording { setup, input, run, output: String::new() }
            }
            _ => Recording::new(setup, input)?,
        };
        let drawn = matches!(aspect, Aspect::Verdict | Aspect::Tree);
        context.report_all(&ambiguity_notes(&setup, input, &recording.run, drawn));
        if self.show.is_none() && is_text && !recording.output.is_empty() {
            // A scanner whose schemes print is a translator too.
            self.output.write(recording.output.as_bytes())?;
        } else if !is_figure
            || !aspect.needs_parser()
            || aspect == Aspect::Trace
            || recording.has_tree()
        {
            self.output.show(&recording.view(aspect)?)?;
        }
        Ok(recording.run.verdict)
    }

    fn run_and_draw(
        &self,
        context: &Context,
        setup: Setup,
        input: Input,
    ) -> Result<Verdict, Failure> {
        let recording = Recording::new(setup, input)?;
        context.report_all(&ambiguity_notes(&setup, input, &recording.run, false));
        let usual = if setup.engine.parser.is_some() { Aspect::Trace } else { Aspect::Tokens };
        let document = match self.figure.steps {
            true => run_steps(&recording, self.show)?,
            false => self.figure.trim(recording.view(self.show.unwrap_or(usual))?.document())?,
        };
        self.output.show_document(&document)?;
        Ok(recording.run.verdict)
    }

    /// Standard output gets the text as it is written, and a file only a whole translation.
    fn translate(&self, context: &Context, setup: Setup, input: Input) -> Result<Verdict, Failure> {
        let run = if self.output.output.is_some() {
            let mut text = Vec::new();
            let run = setup.engine.stream(input, Detail::Reasons, &mut text)?;
            if run.verdict == Verdict::Accepted {
                self.output.write(&text)?;
            }
            run
        } else {
            let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
            let run = setup.engine.stream(input, Detail::Reasons, &mut out);
            let flushed = out.flush();
            let run = run?;
            flushed.map_err(|error| Failure::of_output(&error))?;
            run
        };
        context.report_all(&ambiguity_notes(&setup, input, &run, false));
        Ok(run.verdict)
    }
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Fault(fault) => fault.into(),
            Halt::Output(error) => Self::of_output(&error),
        }
    }
}
