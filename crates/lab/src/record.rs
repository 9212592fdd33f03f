//! Takes the snapshots from the reference, and tells how they differ from the stored ones.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;

use raga_grammar::{Diagnostic, quoted};

use crate::check::{Cases, Check, Task};
use crate::diff::{cut, diff};
use crate::lab::{Lab, SNAPSHOTS};
use crate::manifest::read_text;
use crate::observe::{AMBIGUOUS, Observer};
use crate::snapshot::{Case, Origin, Snapshot};
use crate::{canonical, class, generate, write_file};

const MOST_DIFF_LINES: usize = 200;

/// Snapshots that are taken but not yet stored.
#[derive(Default)]
pub struct Recorded {
    pub changes: Vec<Change>,
    pub unchanged: usize,
    pub warnings: Vec<Diagnostic>,
}

/// A file without an old text is new, and one without a new text belongs to no check any more.
pub struct Change {
    path: PathBuf,
    old: Option<String>,
    new: Option<String>,
}

impl Change {
    pub fn replaces(&self) -> bool {
        self.old.is_some()
    }

    pub fn lines(&self) -> Vec<String> {
        let name = self.path.display();
        match (&self.old, &self.new) {
            (None, _) => vec![format!("new: {name}")],
            (_, None) => vec![format!("removed: {name}")],
            (Some(old), Some(new)) => {
                let [old, new] = [old, new].map(|text| Vec::from_iter(text.lines()));
                [vec![format!("changed: {name}")], diff(&old, &new, MOST_DIFF_LINES)].concat()
            }
        }
    }

    pub fn apply(&self) -> Result<(), Diagnostic> {
        match &self.new {
            Some(text) => write_file(&self.path, text.as_bytes()),
            None => fs::remove_file(&self.path)
                .map_err(|error| raga_files::failed("remove", &self.path, &error)),
        }
    }
}

impl Lab {
    /// Writes nothing.
    pub fn record(&self) -> Result<Recorded, Diagnostic> {
        self.reference()?;
        let mut recorded = Recorded::default();
        // No generated input is on both sides of the line between visible and hidden.
        let mut taken = [HashSet::new(), HashSet::new()];
        for (index, check) in self.checks.iter().enumerate() {
            let inputs = check.cases().map(|cases| self.inputs(cases)).transpose();
            let inputs = inputs.map_err(|error| self.at_check(index, error))?.unwrap_or_default();
            taken[usize::from(check.hidden)].extend(inputs.into_iter().map(|input| input.1));
        }
        for (index, check) in self.in_order() {
            let Some(subject) = check.snapshot_subject() else { continue };
            let mut warnings = Vec::new();
            let snapshot = self.take(check, &taken[usize::from(!check.hidden)], &mut warnings);
            let snapshot = snapshot.map_err(|error| self.at_check(index, error))?;
            recorded.warnings.extend(warnings.into_iter().map(|one| self.at_check(index, one)));
            let inputs = snapshot.cases.iter().map(|case| case.input.clone());
            taken[usize::from(check.hidden)].extend(inputs);
            recorded
                .compare(self.snapshot_path(check), Some(Snapshot { subject, ..snapshot }.write()));
        }
        let used = self.checks.iter().filter(|check| check.snapshot_subject().is_some());
        let used = Vec::from_iter(used.map(|check| self.snapshot_path(check)));
        for path in class::entries(&self.folder.join(SNAPSHOTS)).unwrap_or_default() {
            if path.extension().is_some_and(|ending| ending == "snap") && !used.contains(&path) {
                recorded.compare(path, None);
            }
        }
        Ok(recorded)
    }

    /// The visible checks, and then the hidden ones.
    pub(crate) fn in_order(&self) -> impl Iterator<Item = (usize, &Check)> {
        let with =
            |hidden| self.checks.iter().enumerate().filter(move |(_, one)| one.hidden == hidden);
        with(false).chain(with(true))
    }

    fn take(
        &self,
        check: &Check,
        avoid: &HashSet<String>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Snapshot, Diagnostic> {
        let mut snapshot = Snapshot::default();
        if let Task::View(listing, part) = check.task {
            snapshot.text = canonical::view_lines(self.reference()?, listing, part)?;
        }
        if let Some(cases) = check.cases() {
            snapshot.cases = self.run_cases(check, cases, avoid, warnings)?;
        }
        let is_ambiguous = |case: &&Case| case.expected.lines.iter().any(|line| line == AMBIGUOUS);
        warnings.extend(snapshot.cases.iter().find(is_ambiguous).map(|case| {
            let input = cut(&quoted(&case.input));
            Diagnostic::warning(format!("the reference has several trees for {input}"))
                .hint("a correct answer may pick another: make the reference unambiguous")
        }));
        Ok(snapshot)
    }

    fn run_cases(
        &self,
        check: &Check,
        cases: &Cases,
        avoid: &HashSet<String>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Case>, Diagnostic> {
        let refusal = |message: String| {
            Diagnostic::error(message)
                .hint("correct the reference or the check, or raise `[limits]`")
        };
        let max_output = self.manifest.limits.max_output;
        let observer = Observer::new(self.reference()?, cases.show, cases.method, max_output)
            .map_err(|trouble| {
                refusal(format!("the reference cannot run: {}", trouble.message()))
            })?;
        let mut all = Vec::new();
        for (origin, input, verdict) in self.inputs(cases)? {
            let shown = cut(&quoted(&input));
            let (expected, _) = observer.observe(&input).map_err(|trouble| {
                refusal(format!("the reference fails on {shown}: {}", trouble.message()))
            })?;
            if verdict.is_some_and(|verdict| verdict != expected.accepted) {
                let does = if expected.accepted { "accepts" } else { "rejects" };
                return Err(Diagnostic::error(format!("the reference {does} {shown}"))
                    .hint("the check says otherwise: correct one of the two"));
            }
            all.push(Case { origin, input, expected });
        }
        if let Some(count) = cases.generate {
            let seed = (check.name.bytes())
                .fold(u64::from(cases.seed), |seed, byte| seed.wrapping_mul(257) ^ u64::from(byte));
            let written = all.iter().map(|case| case.input.clone());
            let avoid = HashSet::from_iter(written.chain(avoid.iter().cloned()));
            let generated = generate::inputs(&observer, count, seed, &avoid);
            if !generated.uncovered.is_empty() {
                let missed = cut(&generated.uncovered.join(", "));
                let warning = Diagnostic::warning(format!("no generated input covers {missed}"));
                warnings
                    .push(warning.hint("list inputs for these, or take them out of the reference"));
            }
            let case = |(input, expected)| Case { origin: Origin::Generated, input, expected };
            all.extend(generated.inputs.into_iter().map(case));
        }
        if all.is_empty() {
            return Err(Diagnostic::error("no input was found for this check").hint("list some"));
        }
        Ok(all)
    }
}

impl Recorded {
    fn compare(&mut self, path: PathBuf, new: Option<String>) {
        let old = path.exists().then(|| read_text(&path).unwrap_or_default());
        if old == new {
            self.unchanged += 1;
        } else {
            self.changes.push(Change { path, old, new });
        }
    }
}
