//! `raga lab test` and `grade`

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use raga_grammar::Diagnostic;
use raga_lab::{Audience, Grader, Lab, Report, ReportFormat, Rulings, Standing, Submission};

use crate::commands::example::print;
use crate::context::Context;
use crate::files;
use crate::flags::one_of;
use crate::status::{Failure, Outcome, Status};

/// A log gets a line for each tenth of a class of at least this size.
const LARGE_CLASS: usize = 100;

#[derive(Args)]
struct Shared {
    /// The format of the report [default: by the name after -o, or else text]
    #[arg(long, value_parser = one_of(ReportFormat::NAMED))]
    format: Option<ReportFormat>,

    /// Write the report to a file. Repeat it for several formats
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,

    /// Show the names and details of hidden checks. Such a report is for staff only
    #[arg(long)]
    reveal: bool,

    /// Settle checks that were set aside for review, by the rulings in this file
    #[arg(long, value_name = "FILE")]
    rulings: Option<PathBuf>,
}

impl Shared {
    fn audience(&self) -> Audience {
        if self.reveal { Audience::Staff } else { Audience::Student }
    }

    fn grader<'a>(&self, lab: &'a Lab, context: &mut Context) -> Result<Grader<'a>, Failure> {
        let rulings =
            self.rulings.as_ref().map(|path| Rulings::read(path, lab, &mut context.sources));
        let grader =
            Grader::new(lab, rulings.transpose()?.unwrap_or_default(), &mut context.sources)?;
        if grader.reference_grade().is_some_and(|grade| grade.has(Standing::Failed)) {
            let warning = Diagnostic::warning("the reference solution does not get full marks");
            context
                .report(&warning.hint("its snapshots may be old: see `raga lab record --check`"));
        }
        Ok(grader)
    }

    fn write(&self, report: &Report) -> Result<(), Failure> {
        if self.output.is_empty() {
            return print(&report.write(self.format.unwrap_or(ReportFormat::Text))?);
        }
        for path in &self.output {
            let inferred =
                path.extension().and_then(|one| ReportFormat::from_extension(one.to_str()?));
            let format = self.format.or(inferred).unwrap_or(ReportFormat::Text);
            raga_lab::write_file(path, &report.write(format)?)?;
        }
        Ok(())
    }
}

/// Check one submission
#[derive(Args)]
#[command(after_help = "Examples:
  raga lab test postfix postfix/solution
  raga lab test postfix answer.raga --format gradescope -o results.json

Exit status: 0 every check passed, 1 one failed, 3 none failed but one is set aside for review.")]
pub struct Test {
    /// The lab's folder, or a handout
    dir: PathBuf,

    /// A folder or a single file
    submission: PathBuf,

    #[command(flatten)]
    shared: Shared,
}

impl Test {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let path = &self.submission;
        context.files_read.extend([path.clone(), self.dir.join("lab.toml")]);
        context.files_read.extend(raga_lab::entries(path).unwrap_or_default());
        let lab = Lab::open(&self.dir, &mut context.sources)?;
        fs::symlink_metadata(path).map_err(|error| files::failed("read", path, &error))?;
        let grade = self.shared.grader(&lab, context)?.grade(&Submission::named(path));
        self.shared.write(&Report::of_one(&lab, &grade, self.shared.audience()))?;
        Ok(if grade.has(Standing::Failed) { Status::No } else { status(grade.standing()) })
    }
}

fn status(standing: Standing) -> Status {
    match standing {
        Standing::Passed => Status::Yes,
        Standing::Failed => Status::No,
        Standing::Undecided => Status::Undecided,
    }
}

/// Check a folder of submissions
#[derive(Args)]
#[command(after_help = "Examples:
  raga lab grade postfix submissions
  raga lab grade postfix submissions -o grades.csv -o grades.html --reports feedback

Exit status: 3 if any check is set aside for review, or else 1 if any failed, or else 0.")]
pub struct Grade {
    /// The lab's folder
    dir: PathBuf,

    /// A folder with a folder or a file for each student
    submissions: PathBuf,

    #[command(flatten)]
    shared: Shared,

    /// Write a report for each student into this folder. These never reveal a hidden check
    #[arg(long, value_name = "FOLDER")]
    reports: Option<PathBuf>,

    /// The format of the students' reports
    #[arg(long, value_name = "FORMAT", value_parser = one_of(ReportFormat::NAMED))]
    #[arg(default_value = "text", requires = "reports")]
    report_format: ReportFormat,

    /// How many submissions to check at a time [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
}

impl Grade {
    pub fn run(&self, context: &mut Context) -> Outcome {
        if self.shared.format == Some(ReportFormat::Gradescope) {
            let hint = "use `raga lab test`, or `--reports FOLDER --report-format gradescope`";
            return Err(Failure::new("Gradescope's results.json is of one submission", hint));
        }
        let lab = Lab::open(&self.dir, &mut context.sources)?;
        let grader = self.shared.grader(&lab, context)?;
        let submissions = self.submissions()?;
        let progress = Progress::new(submissions.len());
        let grades =
            raga_lab::grade_all(&grader, &submissions, self.jobs.map(usize::from), |grade| {
                progress.step();
                let Some(folder) = &self.reports else { return Ok(()) };
                let path =
                    folder.join(format!("{}.{}", grade.name, self.report_format.extension()));
                let report = Report::of_one(&lab, grade, Audience::Student);
                raga_lab::write_file(&path, &report.write(self.report_format)?)
            });
        progress.bar.finish_and_clear();
        let grades = grades?;
        self.shared.write(&Report::of_class(&lab, &grades, self.shared.audience()))?;
        let count = |standing| grades.iter().filter(|grade| grade.standing() == standing).count();
        if let waiting @ 1.. = count(Standing::Undecided) {
            let note = format!("set aside for review: {waiting} of {}", grades.len());
            context.report(&Diagnostic::note(note).hint("enter your decisions with --rulings"));
        }
        let worst = [Standing::Undecided, Standing::Failed].into_iter().find(|&one| count(one) > 0);
        Ok(status(worst.unwrap_or(Standing::Passed)))
    }

    /// The lab and the reports of an earlier run may lie among them.
    fn submissions(&self) -> Result<Vec<PathBuf>, Failure> {
        let real = |path: &Path| fs::canonicalize(path).ok();
        let own = self
            .shared
            .output
            .iter()
            .chain(&self.reports)
            .chain(&self.shared.rulings)
            .chain([&self.dir]);
        let own = Vec::from_iter(own.filter_map(|path| real(path)));
        let folder = real(&self.submissions).unwrap_or_default();
        let mut paths = raga_lab::entries(&self.submissions)?;
        paths.retain(|path| !own.contains(&folder.join(path.file_name().unwrap_or_default())));
        if paths.is_empty() {
            let message = format!("`{}` holds no submission", self.submissions.display());
            return Err(Failure::new(message, "put a folder or a file there for each student"));
        }
        Ok(paths)
    }
}

/// A bar on a terminal, and now and then a line elsewhere.
struct Progress {
    bar: ProgressBar,
    done: AtomicUsize,
    total: usize,
}

impl Progress {
    fn new(total: usize) -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} graded, {eta} left");
        let bar = ProgressBar::new(total as u64).with_style(style.expect("the template is valid"));
        Self { bar, done: AtomicUsize::new(0), total }
    }

    fn step(&self) {
        self.bar.inc(1);
        // The lock keeps the lines in order.
        let mut log = io::stderr().lock();
        let (done, total) = (self.done.fetch_add(1, Ordering::Relaxed) + 1, self.total);
        if total >= LARGE_CLASS && done * 10 / total > (done - 1) * 10 / total && !log.is_terminal()
        {
            let _ = writeln!(log, "graded {done} of {total}");
        }
    }
}
