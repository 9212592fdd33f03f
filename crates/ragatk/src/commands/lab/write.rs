//! `raga lab new`, `record` and `handout`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;
use raga_grammar::Diagnostic;
use raga_lab::{Audience, Change, Grader, Lab, Report, ReportFormat, Rulings, Standing};
use raga_render::visible;
use raga_views::counted;

use crate::commands::example::{EXAMPLES, all_files, print};
use crate::context::Context;
use crate::status::{Failure, Outcome, Status};

/// Make a working lab to start from
#[derive(Args)]
#[command(after_help = "Examples:\n  raga lab new postfix\n  raga lab new week3 --from ll1")]
pub struct New {
    /// A new or empty folder
    dir: PathBuf,

    /// The example to copy
    #[arg(long, value_name = "LAB", default_value = "translator")]
    #[arg(value_parser = ["scanner", "grammar", "ll1", "translator"])]
    from: String,
}

impl New {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let example =
            EXAMPLES.get_dir(format!("labs/{}", self.from)).expect("each choice is built in");
        let files = all_files(example).into_iter().map(|file| {
            let name = file.path().strip_prefix(example.path()).unwrap_or(file.path());
            (name.to_owned(), file.contents().to_vec())
        });
        raga_lab::write_folder(&self.dir, &Vec::from_iter(files))?;
        let (dir, solution) = (self.dir.display(), self.dir.join("solution"));
        let note = Diagnostic::note(format!("made the lab `{dir}`; its checks are in lab.toml"));
        context.report(&note.hint(format!("try `raga lab test {dir} {}`", solution.display())));
        Ok(Status::Yes)
    }
}

/// Take the snapshots from the reference solution, and show what changed
#[derive(Args)]
#[command(after_help = "Examples:\n  raga lab record postfix\n  raga lab record postfix --check")]
pub struct Record {
    /// The lab's folder
    dir: PathBuf,

    /// Only show the changes, and fail if there are any
    #[arg(long, conflicts_with = "yes")]
    check: bool,

    /// Replace snapshots without asking. Only a terminal is asked
    #[arg(short, long)]
    yes: bool,
}

impl Record {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let lab = Lab::open(&self.dir, &mut context.sources)?;
        let recorded = lab.record()?;
        context.report_all(&recorded.warnings);
        let changes = &recorded.changes;
        let lines = changes.iter().flat_map(Change::lines);
        print(String::from_iter(lines.map(|line| format!("{}\n", visible(&line)))).as_bytes())?;
        let is_refused = (self.check && !changes.is_empty())
            || (changes.iter().any(Change::replaces) && !self.is_confirmed());
        if is_refused {
            print(b"Nothing was written.\n")?;
            return Ok(Status::No);
        }
        changes.iter().try_for_each(Change::apply)?;
        let (changed, unchanged) = (counted(changes.len(), "snapshot"), recorded.unchanged);
        print(format!("{changed} changed, {unchanged} unchanged.\n").as_bytes())?;
        let grader = Grader::new(&lab, Rulings::default(), &mut context.sources)?;
        let Some(grade) =
            grader.reference_grade().filter(|grade| grade.standing() != Standing::Passed)
        else {
            return Ok(Status::Yes);
        };
        print(b"\nThe reference does not get full marks.\n\n")?;
        print(&Report::of_one(&lab, &grade, Audience::Staff).write(ReportFormat::Text)?)?;
        Ok(Status::No)
    }

    fn is_confirmed(&self) -> bool {
        if self.yes || !io::stdin().is_terminal() || !io::stderr().is_terminal() {
            return true;
        }
        eprint!("Replace these snapshots? [y/N] ");
        let answer = io::stdin().lines().next().and_then(Result::ok).unwrap_or_default();
        answer.trim_start().starts_with(['y', 'Y'])
    }
}

/// Make the students' copy of a lab, without the solution and the hidden checks
#[derive(Args)]
#[command(after_help = "Example:\n  raga lab handout postfix -o postfix-handout")]
pub struct Handout {
    /// The lab's folder
    dir: PathBuf,

    /// A new or empty folder
    #[arg(value_name = "FOLDER")]
    folder: Option<PathBuf>,

    /// The same as FOLDER
    #[arg(short, long, value_name = "FOLDER", conflicts_with = "folder")]
    output: Option<PathBuf>,
}

impl Handout {
    pub fn run(&self, context: &mut Context) -> Outcome {
        let folder = self.folder.as_ref().or(self.output.as_ref()).ok_or_else(|| {
            Failure::new("the handout needs a folder", "name a new one, as in `-o handout`")
        })?;
        let handout = Lab::open(&self.dir, &mut context.sources)?.handout(&mut context.sources)?;
        raga_lab::write_folder(folder, &handout.files)?;
        context.report_all(&handout.notes);
        let names =
            handout.files.iter().map(|(name, _)| format!("{}\n", folder.join(name).display()));
        print(String::from_iter(names).as_bytes())?;
        Ok(Status::Yes)
    }
}
