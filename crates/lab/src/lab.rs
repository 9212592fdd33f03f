//! A lab's folder.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use raga_grammar::{Diagnostic, FileId, Span};
use raga_spec::{ReadOptions, Sources};
use raga_views::Subject;

use crate::check::{Cases, Check, lab_name};
use crate::manifest::{Manifest, read_text, read_toml};
use crate::snapshot::{Origin, Snapshot};
use crate::{class, program};

pub const MANIFEST: &str = "lab.toml";
pub const SOLUTION: &str = "solution";
pub const SNAPSHOTS: &str = "snapshots";

pub struct Lab {
    pub(crate) folder: PathBuf,
    pub(crate) manifest: Manifest,
    pub(crate) checks: Vec<Check>,
    /// A handout has none.
    pub(crate) reference: Option<Subject>,
    manifest_file: FileId,
}

impl Lab {
    /// Errors, of this and of every later step, point into `sources`.
    pub fn open(folder: &Path, sources: &mut Sources) -> Result<Self, Vec<Diagnostic>> {
        let path = folder.join(MANIFEST);
        if !path.is_file() {
            let error = Diagnostic::error(format!("`{}` has no {MANIFEST}", folder.display()));
            return Err(vec![error.hint("name a lab's folder; `raga lab new DIR` makes one")]);
        }
        let (manifest, manifest_file) = read_toml(sources, &path).map_err(|error| vec![error])?;
        let folder = folder.to_owned();
        let mut lab = Self { folder, manifest, checks: Vec::new(), reference: None, manifest_file };
        lab.read_checks().map_err(|error| vec![error])?;
        if !lab.manifest.handout {
            let name = format!("{SOLUTION}/{}", lab.manifest.file.get_ref());
            lab.reference = Some(lab.read_spec(&name, sources)?);
        }
        Ok(lab)
    }

    fn read_checks(&mut self) -> Result<(), Diagnostic> {
        let Manifest { file, program, checks, .. } = &self.manifest;
        lab_name(file.get_ref()).map_err(|error| error.at(self.span(file)))?;
        if let Some(keys) = program {
            program::validate(keys.get_ref()).map_err(|error| error.at(self.span(keys)))?;
        }
        for keys in checks {
            let check = Check::new(keys.get_ref(), &self.checks);
            let check = check.map_err(|error| error.at(self.span(keys)))?;
            self.checks.push(check);
        }
        if checks.is_empty() {
            let hint = "add a `[[check]]` to lab.toml";
            return Err(Diagnostic::error("the lab has no checks").hint(hint));
        }
        Ok(())
    }

    pub fn title(&self) -> &str {
        &self.manifest.title
    }

    pub(crate) fn span<T>(&self, value: &toml::Spanned<T>) -> Span {
        Span::new(self.manifest_file, value.span())
    }

    /// Places an error at the check that it is about.
    pub(crate) fn at_check(&self, index: usize, error: Diagnostic) -> Diagnostic {
        let span = error.span.unwrap_or(self.span(&self.manifest.checks[index]));
        error.at(span)
    }

    pub(crate) fn reference(&self) -> Result<&Subject, Diagnostic> {
        self.reference.as_ref().ok_or_else(|| {
            Diagnostic::error("this needs the reference solution, which a handout lacks")
                .hint("use the lab that the handout was made from")
        })
    }

    pub(crate) fn read_options(&self) -> ReadOptions {
        ReadOptions { limits: self.manifest.limits.of_specs(), ..ReadOptions::default() }
    }

    /// In a lab of bare rules they settle how `aSb` or `idE` is split, at home as in grading.
    pub(crate) fn terminals(&self) -> Vec<String> {
        let bare = self.reference.as_ref().filter(|reference| reference.spec.scanner.is_none());
        match bare.and_then(|reference| reference.spec.grammar.as_ref()) {
            Some(grammar) => grammar.terminals().map(|one| grammar.name(one).to_owned()).collect(),
            None => self.manifest.terminals.clone(),
        }
    }

    /// One of the lab's own specs.
    pub(crate) fn read_spec(
        &self,
        name: &str,
        sources: &mut Sources,
    ) -> Result<Subject, Vec<Diagnostic>> {
        let (path, options) = (self.folder.join(name), self.read_options());
        let limit = options.limits.max_file_size;
        let bytes = raga_files::read(&path, limit).map_err(|error| vec![error])?;
        let mut includes = raga_files::Neighbours { files_read: &mut Vec::new(), limit };
        let name = path.display().to_string();
        let reading = raga_spec::read(sources, &name, &bytes, &options, &mut includes);
        let subject = Subject::new(reading.spec.ok_or(reading.diagnostics)?, options.limits);
        subject.program()?;
        Ok(subject)
    }

    /// A file, or the files directly in a folder.
    pub(crate) fn files_under(&self, name: &str) -> Result<Vec<String>, Diagnostic> {
        let path = self.folder.join(name);
        if !path.is_dir() {
            return Ok(vec![name.to_owned()]);
        }
        let files = class::entries(&path)?.into_iter().filter(|path| path.is_file());
        Ok(files
            .filter_map(|path| Some(format!("{name}/{}", path.file_name()?.to_str()?)))
            .collect())
    }

    pub(crate) fn input_files(&self, cases: &Cases) -> Result<BTreeSet<String>, Diagnostic> {
        let mut files = BTreeSet::new();
        for name in &cases.files {
            files.extend(self.files_under(name)?);
        }
        Ok(files)
    }

    /// The inputs that staff wrote, each with its verdict if they stated one.
    pub(crate) fn inputs(&self, cases: &Cases) -> Result<Vec<WrittenInput>, Diagnostic> {
        let listed =
            cases.listed.iter().map(|(text, verdict)| (Origin::Listed, text.clone(), *verdict));
        let mut inputs = Vec::from_iter(listed);
        for name in self.input_files(cases)? {
            let text = read_text(&self.folder.join(&name))?;
            inputs.push((Origin::File(name), text, None));
        }
        Ok(inputs)
    }

    pub(crate) fn snapshot_path(&self, check: &Check) -> PathBuf {
        self.folder.join(SNAPSHOTS).join(check.snapshot_name())
    }

    /// One for each check, and empty where the check needs none. A snapshot that was taken
    /// for other inputs is refused, since the marks would not be those that the lab states.
    pub(crate) fn snapshots(&self, sources: &mut Sources) -> Result<Vec<Snapshot>, Diagnostic> {
        let mut read = |check: &Check| {
            let Some(subject) = check.snapshot_subject() else { return Ok(Snapshot::default()) };
            let path = self.snapshot_path(check);
            let stale = |state: &str| {
                let hint = match self.manifest.handout {
                    true => "get a fresh copy of the handout".to_owned(),
                    false => format!("run `raga lab record {}`", self.folder.display()),
                };
                Diagnostic::error(format!("the snapshot of this check is {state}")).hint(hint)
            };
            if !path.exists() {
                return Err(stale("missing"));
            }
            let file = sources.add(path.display().to_string(), read_text(&path)?);
            let snapshot = Snapshot::read(sources.text(file), file)?;
            let inputs = check.cases().map(|cases| self.inputs(cases)).transpose()?;
            let is_current = snapshot.subject == subject
                && inputs.is_none_or(|inputs| holds_just(&snapshot, &inputs));
            if is_current { Ok(snapshot) } else { Err(stale("out of date")) }
        };
        let checks = self.checks.iter().enumerate();
        checks
            .map(|(index, check)| read(check).map_err(|error| self.at_check(index, error)))
            .collect()
    }
}

pub type WrittenInput = (Origin, String, Option<bool>);

fn holds_just(snapshot: &Snapshot, inputs: &[WrittenInput]) -> bool {
    let stored = snapshot.cases.iter().filter(|case| case.origin != Origin::Generated);
    !snapshot.cases.is_empty()
        && stored.clone().count() == inputs.len()
        && stored.zip(inputs).all(|(case, (_, text, verdict))| {
            case.input == *text && verdict.is_none_or(|verdict| verdict == case.expected.accepted)
        })
}
