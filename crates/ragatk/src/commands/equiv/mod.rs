//! `raga equiv`

mod attempts;
mod journal;

use std::path::{Path, PathBuf};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use raga_equivalence::{
    Attempt, Class, Entry, Options, Report, Rules, Ruling, Solution, Stages, Verdict,
};
use raga_grammar::{Diagnostic, Spec};
use raga_render::Format;
use raga_spec::ReadOptions;
use raga_views::Part;
use raga_views::equivalence::{Detail, EquivalenceView};
use rayon::prelude::*;

use crate::context::Context;
use crate::files;
use crate::flags::{ReadFlags, one_of};
use crate::output::{OutputFlags, OutputFormat};
use crate::status::{Failure, Outcome, Status};
use attempts::Submission;
use journal::Journal;

/// Up to so many attempts are a few: each gets its feedback and its notes without being asked.
const FEW: usize = 10;

/// Decide and explain whether attempts have the language of a solution
#[derive(Args)]
#[command(after_help = "Examples:
  raga equiv solution.raga attempt.raga
  raga equiv solution.raga attempts --cache class.cache -o marks.csv
  raga equiv solution.raga attempts --cache class.cache --accept attempts/17.txt

Exit status: 0 all equivalent, 1 some different or invalid, 2 none could be read, 3 some undecided.")]
pub struct Equiv {
    /// The solution's spec
    solution: PathBuf,

    /// Spec files, or folders of them
    #[arg(required_unless_present_any = ["accept", "reject"], value_name = "ATTEMPT")]
    attempts: Vec<PathBuf>,

    /// What to say about a wrong attempt, separated by commas
    #[arg(long, value_name = "STAGES", value_delimiter = ',', value_parser = one_of(Stages::NAMED), default_value = "all")]
    feedback: Vec<Stages>,

    /// Show the feedback on every attempt, also for more than 10
    #[arg(long)]
    details: bool,

    /// Compare only this section
    #[arg(long, value_parser = one_of(Part::NAMED))]
    part: Option<Part>,

    /// Compare only the words over terminals that both grammars have
    #[arg(long)]
    common_terminals: bool,

    /// Multiply the budget of every method
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=100))]
    effort: u16,

    /// Add transformations and fixes from a file
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,

    /// Keep results and rulings in this file
    #[arg(long, value_name = "FILE", help_heading = "A class")]
    cache: Option<PathBuf>,

    /// Rule that this undecided attempt and its cluster are equivalent
    #[arg(long, value_name = "ATTEMPT", requires = "cache", help_heading = "A class")]
    accept: Vec<PathBuf>,

    /// Rule that this undecided attempt and its cluster are different
    #[arg(long, value_name = "ATTEMPT", requires = "cache", help_heading = "A class")]
    reject: Vec<PathBuf>,

    /// Threads to use [default: one for each core]
    #[arg(short, long, value_name = "N", help_heading = "A class", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,

    #[command(flatten)]
    output: OutputFlags,

    #[command(flatten)]
    read: ReadFlags,
}

impl Equiv {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let reading = self.read.options();
        let solution = self.solution(context, &reading)?;
        let stages = self.feedback.iter().fold(Stages::default(), |all, &more| all.and(more));
        let mut class = Class::new(&solution, stages);
        let own_files: Vec<&Path> = self
            .cache
            .iter()
            .chain(&self.output.output)
            .chain(&self.rules)
            .map(AsRef::as_ref)
            .collect();
        let named = if self.attempts.is_empty() {
            &[&self.accept[..], &self.reject].concat()
        } else {
            &self.attempts
        };
        let submissions = attempts::find(named, &own_files)?;
        context.files_read.extend(submissions.iter().map(|one| one.path.clone()));
        let journal = self
            .cache
            .as_deref()
            .map(|path| Journal::open(path, &mut class.cache, context))
            .transpose()?;
        let judge = |submission: &Submission| {
            let entry = class.judge(self.section_of(submission.read(&solution, &reading)));
            journal.as_ref().map_or(Ok(()), |journal| journal.save(&class.cache)).map(|()| entry)
        };
        for (paths, ruling) in
            [(&self.accept, Ruling::Equivalent), (&self.reject, Ruling::Different)]
        {
            for path in paths {
                let entry = judge(&Submission::named(path))?;
                tell(&entry.attempt, context, true);
                class.rule(&entry, ruling)?;
            }
        }
        let entries = self.in_parallel(&submissions, judge)?;
        journal.map(|journal| journal.close(&class.cache)).transpose()?;
        let is_few = entries.len() <= FEW;
        entries.iter().for_each(|entry| tell(&entry.attempt, context, !is_few));
        let detail = match self.output.format() {
            OutputFormat::Document(Format::Csv) => Detail::Sheet,
            _ if is_few || self.details => Detail::Feedback,
            _ => Detail::Overview,
        };
        let view = EquivalenceView::new(&solution, class.report(entries), detail);
        self.output.show(&view)?;
        Ok(status(view.report()))
    }

    fn solution(&self, context: &mut Context, reading: &ReadOptions) -> Result<Solution, Failure> {
        let spec = self.section(context.load(&self.solution, reading)?.spec)?;
        let mut rules = Rules::default();
        for path in &self.rules {
            let (name, limit) = (files::display_name(path), reading.limits.max_file_size);
            let text = String::from_utf8(context.read(path, limit)?)
                .ok()
                .filter(|text| text.len() <= limit);
            let hint = "save it as UTF-8, or raise --max-file-size";
            let text = text.ok_or_else(|| {
                Failure::new(format!("{name} is too large, or is not text"), hint)
            })?;
            rules = rules.with(context.sources.add(name, &text), &text)?;
        }
        let (effort, common_terminals) = (self.effort.into(), self.common_terminals);
        let scanners_only = self.part == Some(Part::Scanner);
        Ok(Solution::new(
            spec,
            Options { effort, common_terminals, scanners_only, rules, limits: reading.limits },
        )?)
    }

    /// Checks that the section asked for is there. A scanner keeps its parser, whose terminals are tokens.
    fn section(&self, mut spec: Spec) -> Result<Spec, Diagnostic> {
        let lacks = |name| {
            Err(Diagnostic::error(format!("the spec has no {name}")).hint("leave out --part"))
        };
        match self.part {
            Some(Part::Scanner) if spec.scanner.is_none() => return lacks("scanner"),
            Some(Part::Parser) if spec.grammar.is_none() => return lacks("parser rules"),
            Some(Part::Parser) => spec.scanner = None,
            _ => {}
        }
        Ok(spec)
    }

    fn section_of(&self, mut attempt: Attempt) -> Attempt {
        match attempt.spec.take().map(|spec| self.section(spec)).transpose() {
            Ok(spec) => attempt.spec = spec,
            Err(error) => attempt.diagnostics.push(error),
        }
        attempt
    }

    fn in_parallel(
        &self,
        submissions: &[Submission],
        judge: impl Fn(&Submission) -> Result<Entry, Diagnostic> + Sync,
    ) -> Result<Vec<Entry>, Diagnostic> {
        if let [only] = submissions {
            return Ok(vec![judge(only)?]);
        }
        // It is drawn only if standard error is a terminal.
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} attempts, {eta} left");
        let bar = ProgressBar::new(submissions.len() as u64)
            .with_style(style.expect("the template is valid"));
        // Reading a spec recurses, within limits that suit the stack of a main thread.
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.jobs.map_or(0, usize::from))
            .stack_size(16 << 20);
        let pool = pool.build().map_err(|error| {
            Diagnostic::error(format!("cannot start the threads: {error}")).hint("lower --jobs")
        })?;
        let each =
            submissions.par_iter().with_max_len(16).map(|one| judge(one).inspect(|_| bar.inc(1)));
        let entries = pool.install(|| each.collect());
        bar.finish_and_clear();
        entries
    }
}

/// Shows what the reader had to say about an attempt.
fn tell(attempt: &Attempt, context: &Context, only_errors: bool) {
    for diagnostic in attempt.diagnostics.iter().filter(|one| one.is_error() || !only_errors) {
        let mut diagnostic = diagnostic.clone();
        if diagnostic.span.is_none() && !diagnostic.message.contains(&attempt.name) {
            diagnostic.message = format!("{}: {}", attempt.name, diagnostic.message);
        }
        context.report_in(&attempt.sources, &diagnostic);
    }
}

fn status(report: &Report) -> Status {
    let of_entry = |entry: &Entry| match (entry.verdict(), entry.ruling) {
        (Some(Verdict::Equivalent(_)), _) | (_, Some(Ruling::Equivalent)) => Status::Yes,
        (Some(Verdict::Undecided { .. }), None) => Status::Undecided,
        _ => Status::No,
    };
    if report.entries.iter().all(|entry| entry.verdict().is_none()) {
        return Status::Error;
    }
    let occurs = |status: &Status| report.entries.iter().any(|entry| of_entry(entry) == *status);
    [Status::No, Status::Undecided].into_iter().find(occurs).unwrap_or(Status::Yes)
}
