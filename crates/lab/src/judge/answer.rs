//! The parts of one submission, each read or built when a check first asks for it.

use std::cell::{OnceCell, RefCell};

use raga_grammar::Diagnostic;
use raga_spec::{ReadOptions, Sources};
use raga_views::Subject;

use crate::Submission;
use crate::check::{Cases, Task};
use crate::diff::cut;
use crate::lab::{Lab, SOLUTION};
use crate::observe::{Observer, Seen, Show, Trouble};
use crate::program::Program;
use crate::submission::Within;

const MOST_NOTES: usize = 3;

pub struct Answer<'a> {
    lab: &'a Lab,
    submission: Submission,
    /// The files that the lab asks for, the main one first.
    wanted: Vec<&'a str>,
    spec: OnceCell<Result<Subject, Trouble>>,
    program: OnceCell<Result<Option<Program<'a>>, Trouble>>,
    /// What concerns the whole submission. It never depends on an input.
    notes: RefCell<Vec<String>>,
}

pub enum Runner<'a> {
    Spec(Observer<'a>),
    Program(&'a Program<'a>, Show),
}

impl Runner<'_> {
    pub fn observe(&self, input: &str) -> Result<Seen, Trouble> {
        match self {
            Self::Spec(observer) => observer.observe(input),
            Self::Program(program, show) => program.observe(input, *show),
        }
    }
}

impl<'a> Answer<'a> {
    pub fn new(lab: &'a Lab, submission: &Submission) -> Self {
        let mut wanted = vec![lab.manifest.file.get_ref().as_str()];
        let tables = lab.checks.iter().filter_map(|check| match &check.task {
            Task::Table { file, .. } => Some(file),
            _ => None,
        });
        for file in lab.manifest.program.iter().map(|keys| &keys.get_ref().file).chain(tables) {
            if !wanted.contains(&file.as_str()) {
                wanted.push(file);
            }
        }
        let (spec, program, notes) = Default::default();
        Self { lab, submission: submission.around(&wanted), wanted, spec, program, notes }
    }

    pub fn into_notes(self) -> Vec<String> {
        self.notes.into_inner()
    }

    /// The file's name in the submission, and its bytes.
    pub fn read(&self, wanted: &str) -> Result<(String, Vec<u8>), Trouble> {
        let name = self.submission.find(wanted, &self.wanted).map_err(Trouble::Fault)?;
        let limit = self.lab.manifest.limits.max_file_size as usize;
        let bytes = self.submission.read(&name, limit).map_err(Trouble::Fault)?;
        if bytes.trim_ascii().is_empty() {
            return Err(Trouble::Fault(format!("`{name}` is empty")));
        }
        Ok((name, bytes))
    }

    pub fn spec(&self) -> Result<&Subject, Trouble> {
        self.spec.get_or_init(|| self.read_spec()).as_ref().map_err(Trouble::clone)
    }

    fn read_spec(&self) -> Result<Subject, Trouble> {
        let (name, bytes) = self.read(self.wanted[0])?;
        let options = ReadOptions { alphabet: self.lab.terminals(), ..self.lab.read_options() };
        let (mut sources, limit) = (Sources::new(), options.limits.max_file_size);
        let mut includes = Within { submission: &self.submission, limit };
        let reading = raga_spec::read(&mut sources, &name, &bytes, &options, &mut includes);
        let subject = reading.spec.map(|spec| Subject::new(spec, options.limits));
        let mut said = reading.diagnostics;
        said.extend(
            subject.as_ref().and_then(|subject| subject.program().err()).unwrap_or_default(),
        );
        let subject = subject.filter(|_| !said.iter().any(Diagnostic::is_error));
        said.retain(|one| one.is_error() || subject.is_some());
        for diagnostic in said.iter().take(MOST_NOTES) {
            self.notes
                .borrow_mut()
                .extend(sources.render(diagnostic, false).trim_end().lines().map(cut));
        }
        subject.ok_or_else(|| Trouble::Fault(format!("`{name}` has errors")))
    }

    /// The student's program if there is one, or else the spec.
    pub fn runner(&self, cases: &Cases) -> Result<Runner<'_>, Trouble> {
        match self.program.get_or_init(|| self.prepare_program()) {
            Ok(Some(program)) => Ok(Runner::Program(program, cases.show)),
            Ok(None) => self.spec_runner(cases),
            Err(trouble) => Err(trouble.clone()),
        }
    }

    pub fn spec_runner(&self, cases: &Cases) -> Result<Runner<'_>, Trouble> {
        let max_output = self.lab.manifest.limits.max_output;
        Observer::new(self.spec()?, cases.show, cases.method, max_output).map(Runner::Spec)
    }

    fn prepare_program(&self) -> Result<Option<Program<'a>>, Trouble> {
        let Some(keys) = self.lab.manifest.program.as_ref().map(toml::Spanned::get_ref) else {
            return Ok(None);
        };
        let may_be_spec = (!keys.required
            || self.submission.is_in(&self.lab.folder.join(SOLUTION)))
            && self.submission.find(self.wanted[0], &self.wanted).is_ok();
        let main = match self.submission.find(&keys.file, &self.wanted) {
            Ok(main) if main == keys.file || !may_be_spec => main,
            Err(missing) if !may_be_spec => return Err(Trouble::Fault(missing)),
            _ => return Ok(None),
        };
        Program::prepare(keys, &self.submission, &main, self.lab.manifest.limits.max_output)
            .map(Some)
    }
}
