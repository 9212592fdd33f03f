//! The arguments that every service of the tutor takes.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use raga_exercises::tutor::{DomainKind, Problem, ProblemOptions, Saved, Settings, Tutor};
use raga_views::Part;

use crate::context::Context;
use crate::files::{Neighbours, display_name};
use crate::flags::{ReadFlags, one_of};
use crate::status::Failure;

#[derive(Args)]
pub struct Setup {
    /// What to practise
    #[arg(value_parser = domain_parser())]
    pub domain: DomainKind,

    /// A spec or exercise file, the rules themselves, or a term of fractions [default: an example]
    problem: Option<String>,

    /// The student's steps so far. Put `--` before one that begins with `-`
    #[arg(value_name = "STEP")]
    pub steps: Vec<String>,

    /// The word, for cyk and shift-reduce [default: that of the exercise]
    #[arg(long, alias = "input", value_name = "TEXT", allow_hyphen_values = true)]
    word: Option<String>,

    /// Which exercise of a sheet's JSON
    #[arg(long, value_name = "N")]
    variant: Option<usize>,

    /// The section of the spec, for raga
    #[arg(long, value_parser = one_of(Part::NAMED))]
    part: Option<Part>,

    /// A strategy and feedback texts, in place of the built-in ones
    #[arg(long, value_name = "FILE")]
    strategy: Option<PathBuf>,

    /// Take the part with this label as one step
    #[arg(long, value_name = "LABEL")]
    collapse: Vec<String>,

    /// Resume: each step of `from` in an earlier JSON result
    #[arg(long, value_name = "STEP", allow_hyphen_values = true)]
    from: Vec<String>,

    /// Resume: `place` in an earlier JSON result, such as 0,0,1
    #[arg(long, value_name = "LIST", value_parser = read_place, allow_hyphen_values = true)]
    place: Option<Saved>,

    #[command(flatten)]
    read: ReadFlags,
}

fn domain_parser() -> impl TypedValueParser<Value = DomainKind> {
    let values = DomainKind::ALL.map(|kind| {
        PossibleValue::new(kind.names()[0]).aliases(&kind.names()[1..]).help(kind.info().title)
    });
    PossibleValuesParser::new(values).try_map(|name| name.parse::<DomainKind>())
}

fn read_place(text: &str) -> Result<Saved, &'static str> {
    let numbers = text.split(['[', ']', ',', ' ']).filter(|piece| !piece.is_empty());
    let place: Result<_, _> = numbers.map(str::parse).collect();
    Ok(Saved { from: Vec::new(), place: place.map_err(|_| "a place is a list such as 0,0,1")? })
}

impl Setup {
    /// The session before the steps.
    pub fn open(&self, context: &mut Context) -> Result<Tutor, Failure> {
        let (info, read) = (self.domain.info(), self.read.options());
        let limit = read.limits.max_file_size;
        let text = self.problem.as_deref().unwrap_or(info.example);
        let is_rules = ["->", "→", "::="].iter().any(|arrow| text.contains(arrow));
        let (name, bytes) = match Path::new(text) {
            path if path.is_file() || (info.needs_spec && !is_rules) => {
                (display_name(path), context.read(path, limit)?)
            }
            _ => ("<problem>".to_owned(), text.as_bytes().to_vec()),
        };
        let example_word = info.example_word.filter(|_| self.problem.is_none()).map(str::to_owned);
        let word = self.word.clone().or(example_word);
        let options = ProblemOptions { read, word, variant: self.variant, part: self.part };
        let includes = &mut Neighbours { files_read: &mut context.files_read, limit };
        let (problem, notes) =
            Problem::read(self.domain, &mut context.sources, &name, &bytes, &options, includes)?;
        context.report_all(&notes);

        let saved = Saved { from: self.from.clone(), ..self.place.clone().unwrap_or_default() };
        let mut settings = Settings { strategy: None, collapse: self.collapse.clone(), saved };
        if let Some(path) = &self.strategy {
            let bytes = context.read(path, MAX_STRATEGY_SIZE)?;
            if bytes.len() > MAX_STRATEGY_SIZE {
                let message =
                    format!("`{}` has more than {MAX_STRATEGY_SIZE} bytes", path.display());
                return Err(Failure::new(message, "check that it is a strategy file"));
            }
            settings.strategy =
                Some((display_name(path), String::from_utf8_lossy(&bytes).into_owned()));
        }
        Ok(Tutor::open(self.domain, problem, &settings, &mut context.sources)?)
    }
}

const MAX_STRATEGY_SIZE: usize = 100_000;
