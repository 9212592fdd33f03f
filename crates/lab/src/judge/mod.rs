//! From a submission to its grade.

mod answer;
mod cases;
mod equivalence;
mod properties;

use std::panic::{AssertUnwindSafe, catch_unwind};

use raga_equivalence::{Options, Solution};
use raga_grammar::Diagnostic;
use raga_spec::Sources;
use raga_views::Subject;

use crate::check::{Check, Source, Task};
use crate::lab::{Lab, SOLUTION};
use crate::observe::Trouble;
use crate::points::Points;
use crate::report::{Mark, Standing};
use crate::snapshot::Snapshot;
use crate::table::Key;
use crate::{Grade, Rulings, Submission};
use answer::Answer;

/// What one check found, before the checks that it needs are considered.
pub struct Finding {
    /// The share of the points that is sure, and the share that review could give, of `whole`.
    sure: usize,
    possible: usize,
    whole: usize,
    lines: Vec<String>,
}

impl Finding {
    pub fn share(right: usize, whole: usize, lines: Vec<String>) -> Self {
        Self { sure: right, possible: right, whole, lines }
    }

    fn pass() -> Self {
        Self::share(1, 1, Vec::new())
    }

    fn fail(lines: Vec<String>) -> Self {
        Self::share(0, 1, lines)
    }
}

impl From<Trouble> for Finding {
    fn from(trouble: Trouble) -> Self {
        let possible = usize::from(matches!(trouble, Trouble::Unknown(_)));
        Self { possible, ..Self::fail(trouble.message().lines().map(str::to_owned).collect()) }
    }
}

/// A lab with all that is the same for each submission. Threads may share one.
pub struct Grader<'a> {
    lab: &'a Lab,
    snapshots: Vec<Snapshot>,
    /// For each check of a table whose grammar is the lab's.
    keys: Vec<Option<Key>>,
    solution: Option<Solution>,
    rulings: Rulings,
}

impl<'a> Grader<'a> {
    pub fn new(
        lab: &'a Lab,
        rulings: Rulings,
        sources: &mut Sources,
    ) -> Result<Self, Vec<Diagnostic>> {
        let snapshots = lab.snapshots(sources).map_err(|error| vec![error])?;
        let keys = (0..lab.checks.len()).map(|index| lab.table_key(index, sources));
        let keys = keys.collect::<Result<_, _>>()?;
        let compares = lab.checks.iter().any(|check| matches!(check.task, Task::Equivalent(_)));
        let solution =
            lab.reference.as_ref().filter(|_| compares).map(|Subject { spec, .. }| {
                Solution::new(
                    spec.clone(),
                    Options { scanners_only: spec.grammar.is_none(), ..Options::default() },
                )
            });
        let solution = solution.transpose().map_err(|error| vec![error])?;
        Ok(Self { lab, snapshots, keys, solution, rulings })
    }

    /// A reference without full marks means that the lab is wrong, or its snapshots are old.
    pub fn reference_grade(&self) -> Option<Grade> {
        let folder = self.lab.reference.as_ref().map(|_| self.lab.folder.join(SOLUTION))?;
        Some(self.grade(&Submission::named(&folder)))
    }

    pub fn grade(&self, submission: &Submission) -> Grade {
        let answer = Answer::new(self.lab, submission);
        let mut marks = vec![Mark::default(); self.lab.checks.len()];
        // A program meets hidden inputs last, so it cannot repeat them in a visible check.
        for (index, check) in self.lab.in_order() {
            // It can earn nothing and tell the student nothing, and a proof may take long.
            let has_failed = |&needed: &usize| marks[needed].standing == Standing::Failed;
            if check.hidden && check.needs.iter().any(has_failed) {
                marks[index] = self.mark(check, Finding::pass(), &marks, &submission.name);
                continue;
            }
            // A fault in Raga must cost neither this student's marks nor the others' grades.
            let finding = catch_unwind(AssertUnwindSafe(|| self.examine(index, &answer)));
            let finding =
                finding.unwrap_or_else(|_| Err(Trouble::Unknown("Raga itself failed".into())));
            let finding = finding.unwrap_or_else(Finding::from);
            marks[index] = self.mark(check, finding, &marks, &submission.name);
        }
        Grade { name: submission.name.clone(), marks, notes: answer.into_notes() }
    }

    fn examine(&self, index: usize, answer: &Answer) -> Result<Finding, Trouble> {
        let snapshot = &self.snapshots[index];
        match &self.lab.checks[index].task {
            Task::Cases(cases) => Ok(cases::judge(cases, &snapshot.cases, &answer.runner(cases)?)),
            Task::Equivalent(cases) => {
                let spec = answer.spec()?;
                let sample =
                    || Ok(cases::judge(cases, &snapshot.cases, &answer.spec_runner(cases)?));
                match self.solution.as_ref().zip(self.lab.reference.as_ref()) {
                    Some((solution, reference)) => {
                        equivalence::judge(solution, reference, spec, sample)
                    }
                    None => Ok(equivalence::judge_at_home(sample()?, snapshot.cases.len())),
                }
            }
            Task::View(listing, part) => {
                properties::view(answer.spec()?, *listing, *part, &snapshot.text)
            }
            Task::Conflicts { method, with_precedence } => {
                properties::conflicts(answer.spec()?, *method, *with_precedence)
            }
            Task::Form(form) => properties::form(answer.spec()?, *form),
            Task::Table { kind, file, .. } => {
                let text = answer.read(file)?.1;
                match &self.keys[index] {
                    Some(key) => key.judge(text),
                    None => Key::new(*kind, answer.spec()?)?.judge(text),
                }
            }
        }
    }

    fn mark(&self, check: &Check, finding: Finding, marks: &[Mark], submission: &str) -> Mark {
        let Finding { sure, possible, whole, mut lines } = finding;
        let (mut sure, mut possible) = (sure, possible);
        if let Some(passed) = self.rulings.on(submission, &check.name).filter(|_| sure < possible) {
            (sure, possible) = if passed { (possible, possible) } else { (sure, sure) };
            lines.push(format!(
                "staff reviewed this, and {} it",
                if passed { "passed" } else { "failed" }
            ));
        }
        for &needed in &check.needs {
            let name = &self.lab.checks[needed].name;
            match marks[needed].standing {
                Standing::Failed if possible > 0 => {
                    (sure, possible) = (0, 0);
                    lines.insert(0, format!("this counts only once \"{name}\" passes"));
                }
                Standing::Undecided if sure > 0 => {
                    sure = 0;
                    lines.insert(0, format!("this waits for the review of \"{name}\""));
                }
                _ => {}
            }
        }
        let standing = match (sure < possible, sure == whole) {
            (true, _) => Standing::Undecided,
            (false, true) => Standing::Passed,
            (false, false) => Standing::Failed,
        };
        let share = |part| -> Points { check.points.share(part, whole) };
        Mark { standing, score: share(sure), pending: share(possible).minus(share(sure)), lines }
    }
}

impl Lab {
    pub(crate) fn table_key(
        &self,
        index: usize,
        sources: &mut Sources,
    ) -> Result<Option<Key>, Vec<Diagnostic>> {
        let key = match &self.checks[index].task {
            Task::Table { kind, of: Source::Reference, .. } => {
                self.reference().and_then(|reference| Key::new(*kind, reference))
            }
            Task::Table { kind, of: Source::File(name), .. } => {
                Key::new(*kind, &self.read_spec(name, sources)?)
            }
            _ => return Ok(None),
        };
        key.map(Some).map_err(|error| vec![self.at_check(index, error)])
    }
}
