//! What all kinds share: where the exercises come from, and where they go.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use raga_exercises::store::{self, Overrides};
use raga_exercises::{Candidate, Named, Request, Sheet, SheetOptions, Sheets};
use raga_grammar::Diagnostic;
use raga_render::Format;
use raga_spec::ReadOptions;

use crate::context::Context;
use crate::files;
use crate::output::{OutputFlags, OutputFormat};
use crate::status::{Failure, Outcome, Status};

/// Parses a choice by its name, which the help lists with its description.
pub fn named<T: Named + Send + Sync>() -> impl TypedValueParser<Value = T> {
    let values = T::all().iter().map(|one| {
        // With `ignore_case`, this lets `SplitAndFill` be typed as the thesis spells it.
        let run_together: &str = one.name().replace('-', "").leak();
        PossibleValue::new(one.name()).alias(run_together).help(one.description())
    });
    PossibleValuesParser::new(values).try_map(|name| T::from_name(&name).ok_or("unknown name"))
}

#[derive(Args)]
#[command(next_help_heading = "Variants and sheets")]
pub struct SetFlags {
    /// How many variants of equal difficulty [default: 1]
    #[arg(long, value_name = "N")]
    pub count: Option<usize>,

    /// The same seed and flags give the same exercises
    #[arg(long, value_name = "N", default_value_t = Request::default().seed)]
    pub seed: u64,

    /// Read exercises instead of making them: saved ones, specs, JSON, or the thesis's format
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["count", "seed", "variables", "terminals", "length"])]
    from: Vec<PathBuf>,

    /// Replace the word of the exercise that is read
    #[arg(long, value_name = "TEXT", requires = "from", allow_hyphen_values = true)]
    word: Option<String>,

    /// Keep only this variant
    #[arg(long, value_name = "N")]
    pick: Option<usize>,

    /// Save the exercise for editing. Several become FILE-1, FILE-2 and so on
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,

    /// What to show [default: list as text, both as JSON, or else question]
    #[arg(long, value_parser = named::<Sheet>())]
    sheet: Option<Sheet>,

    /// Also write the solution sheet, to this file
    #[arg(long, value_name = "FILE")]
    solutions: Option<PathBuf>,

    /// A heading for each variant, such as the course and the date
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,

    #[command(flatten)]
    pub output: OutputFlags,
}

impl SetFlags {
    pub fn run(&self, request: &Request, overrides: Overrides, context: &mut Context) -> Outcome {
        self.check_targets()?;
        let candidates = match self.from.is_empty() {
            true => request.generate()?,
            false => {
                self.load(request, &Overrides { word: self.word.clone(), ..overrides }, context)?
            }
        };
        let sheet = self.sheet.unwrap_or(match self.output.format() {
            OutputFormat::Json => Sheet::Both,
            OutputFormat::Document(Format::Text | Format::Csv) if self.solutions.is_none() => {
                Sheet::List
            }
            OutputFormat::Document(_) => Sheet::Question,
        });
        let options = SheetOptions { sheet, title: self.title.clone(), pick: self.pick };
        let picked = options.picked(&candidates)?;
        context.report_all(&raga_exercises::warnings(&picked, &request.cyk));
        if let Some(path) = &self.save {
            for &(number, candidate) in &picked {
                let path = if picked.len() > 1 { numbered(path, number) } else { path.clone() };
                files::write_atomically(&path, store::save(&candidate.exercise).as_bytes())?;
            }
        }
        if let Some(path) = &self.solutions {
            let options = SheetOptions { sheet: Sheet::Solution, ..options.clone() };
            self.output.for_file(path).show(&Sheets::new(&candidates, &options)?)?;
        }
        self.output.show(&Sheets::new(&candidates, &options)?)?;
        Ok(Status::Yes)
    }

    /// An exam must never be replaced by its solutions.
    fn check_targets(&self) -> Result<(), Failure> {
        let targets = [&self.output.output, &self.solutions, &self.save];
        let paths: Vec<_> = targets.into_iter().flatten().collect();
        match (1..paths.len()).find(|&index| paths[..index].contains(&paths[index])) {
            Some(index) => Err(Failure::new(
                format!("`{}` is named twice", paths[index].display()),
                "give -o, --solutions and --save a file each",
            )),
            None => Ok(()),
        }
    }

    fn load(
        &self,
        request: &Request,
        overrides: &Overrides,
        context: &mut Context,
    ) -> Result<Vec<Candidate>, Failure> {
        let options = ReadOptions::default();
        let mut candidates = Vec::new();
        for path in &self.from {
            let (bytes, name) =
                (context.read(path, options.limits.max_file_size)?, files::display_name(path));
            let in_file = |error: Diagnostic| match error.span {
                Some(_) => error,
                None => Diagnostic { message: format!("{name}: {}", error.message), ..error },
            };
            let loaded = store::load(&mut context.sources, &name, &bytes, &options, overrides)
                .map_err(|errors| Vec::from_iter(errors.into_iter().map(in_file)))?;
            context.report_all(&loaded.notes);
            for exercise in loaded.exercises {
                candidates.push(exercise.assess(&request.cyk).map_err(in_file)?);
            }
        }
        Ok(candidates)
    }
}

/// `exam.raga` becomes `exam-3.raga`.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}
