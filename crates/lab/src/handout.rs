//! The copy of a lab that students get.
//!
//! It is put together from what may be given, and never by taking secrets out of a copy.
//! `lab.toml` is written anew, so not even a comment comes along.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

use raga_grammar::Diagnostic;
use raga_spec::Sources;

use crate::check::{Check, Source, Task, lab_name};
use crate::lab::{Lab, MANIFEST, SNAPSHOTS, SOLUTION};
use crate::manifest::Manifest;
use crate::snapshot::{Origin, Snapshot};
use crate::{Submission, class};

const TASK: &str = "README.md";
const STARTER: &str = "starter";
/// Where the starter's files go.
const SUBMISSION: &str = "submission";

pub struct Handout {
    pub files: Vec<(PathBuf, Vec<u8>)>,
    pub notes: Vec<Diagnostic>,
}

type Files = BTreeMap<String, Vec<u8>>;

/// A view, or a table of the reference, is the solution in another form.
fn gives_the_answer(check: &Check) -> bool {
    matches!(
        check.task,
        Task::View(..) | Task::Table { of: Source::Reference | Source::File(_), .. }
    )
}

impl Lab {
    pub fn handout(&self, sources: &mut Sources) -> Result<Handout, Vec<Diagnostic>> {
        let mut sheets = Files::new();
        for (index, check) in self.checks.iter().enumerate().filter(|(_, check)| !check.hidden) {
            if let (Task::Table { file, .. }, Some(key)) =
                (&check.task, self.table_key(index, sources)?)
            {
                sheets.insert(format!("{SUBMISSION}/{file}"), key.blank_sheet());
            }
        }
        self.assemble(sheets, sources).map_err(|error| vec![error])
    }

    fn assemble(&self, mut files: Files, sources: &mut Sources) -> Result<Handout, Diagnostic> {
        self.reference()?;
        let snapshots = self.snapshots(sources)?;
        let is_given = |check: &Check| !check.hidden && !gives_the_answer(check);
        let mut manifest = Manifest {
            handout: true,
            give: Vec::new(),
            checks: Vec::new(),
            ..self.manifest.clone()
        };
        let (mut notes, mut copies, mut inputs) = (Vec::new(), BTreeSet::new(), Vec::new());
        for ((check, keys), snapshot) in
            self.checks.iter().zip(&self.manifest.checks).zip(&snapshots)
        {
            if !is_given(check) {
                let note = format!("\"{}\" is left out, since it holds the answer", check.name);
                notes.extend((!check.hidden).then(|| Diagnostic::note(note)));
                continue;
            }
            let mut keys = keys.clone();
            let needs =
                check.needs.iter().map(|&needed| &self.checks[needed]).filter(|one| is_given(one));
            let needs = Vec::from_iter(needs.map(|needed| needed.name.clone()));
            keys.get_mut().needs = Some(needs).filter(|needs| !needs.is_empty());
            if let Some(cases) = check.cases() {
                files.insert(
                    format!("{SNAPSHOTS}/{}", check.snapshot_name()),
                    snapshot.write().into(),
                );
                copies.extend(self.input_files(cases)?);
                inputs.extend(snapshot.cases.iter().map(|case| &case.input));
            }
            manifest.checks.push(keys);
        }
        if manifest.checks.is_empty() {
            return Err(Diagnostic::error("no check of this lab can be run at home")
                .hint("add a visible check, such as one of `kind = \"words\"`"));
        }
        manifest.terminals = self.terminals();
        manifest.terminals.retain(|terminal| inputs.iter().any(|input| input.contains(terminal)));
        manifest.terminals.sort();
        let text =
            toml::to_string(&manifest).map_err(|error| Diagnostic::error(error.to_string()))?;
        files.insert(MANIFEST.to_owned(), text.into_bytes());

        let secrets = self.secrets(&snapshots, &copies);
        copies.extend(self.folder.join(TASK).is_file().then(|| TASK.to_owned()));
        for name in &self.manifest.give {
            let inner = lab_name(name.get_ref()).map_err(|error| error.at(self.span(name)))?;
            copies.extend(self.files_under(&inner)?);
        }
        let mut copies = Vec::from_iter(copies.into_iter().map(|name| (name.clone(), name)));
        if self.folder.join(STARTER).is_dir() {
            let names =
                Submission::whole(&self.folder.join(STARTER)).files().map_err(Diagnostic::error)?;
            copies.extend(
                names
                    .iter()
                    .map(|name| (format!("{STARTER}/{name}"), format!("{SUBMISSION}/{name}"))),
            );
        }
        for (from, to) in copies {
            files.insert(to, self.copy(&from, &secrets)?);
        }
        Ok(Handout {
            files: files.into_iter().map(|(name, bytes)| (name.into(), bytes)).collect(),
            notes,
        })
    }

    /// The contents that no file of a handout may have, under whatever name.
    fn secrets(&self, snapshots: &[Snapshot], visible: &BTreeSet<String>) -> Vec<Vec<u8>> {
        let mut paths = class::entries(&self.folder.join(SNAPSHOTS)).unwrap_or_default();
        let solution = self.folder.join(SOLUTION);
        paths.extend([self.folder.join(MANIFEST), solution.join(self.manifest.file.get_ref())]);
        paths.extend(self.manifest.program.iter().map(|keys| solution.join(&keys.get_ref().file)));
        for (check, snapshot) in self.checks.iter().zip(snapshots) {
            if let Task::Table { file, .. } = &check.task {
                paths.push(solution.join(file));
            }
            paths.extend(snapshot.cases.iter().filter_map(|case| match &case.origin {
                Origin::File(name) if !visible.contains(name) => Some(self.folder.join(name)),
                _ => None,
            }));
        }
        paths
            .iter()
            .filter_map(|path| fs::read(path).ok())
            .filter(|bytes| !bytes.trim_ascii().is_empty())
            .collect()
    }

    fn copy(&self, name: &str, secrets: &[Vec<u8>]) -> Result<Vec<u8>, Diagnostic> {
        let path = self.folder.join(name);
        let bytes = fs::read(&path).map_err(|error| raga_files::failed("read", &path, &error))?;
        if secrets.contains(&bytes) || Submission::whole(&path).is_in(&self.folder.join(SOLUTION)) {
            return Err(Diagnostic::error(format!(
                "`{name}` would give away the solution or a hidden check"
            ))
            .hint("change that file, or take it out of `give` and `starter/`"));
        }
        Ok(bytes)
    }
}
