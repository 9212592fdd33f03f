//! One interface to every domain.

use raga_grammar::{Diagnostic, Span};
use raga_spec::{NoIncludes, Sources};
use raga_strategy::{Diagnosis, Error, Feedback, Label, Saved, Script, Session};
use serde::Deserialize;

use super::rewriting::{Goal, Rewriting};
use super::shift_reduce::ShiftReduce;
use super::subsets::Subsets;
use super::table::{Pyramid, Sets, Table};
use super::{
    DomainKind, Judged, Listed, Presented, Problem, ProblemOptions, Reply, Subproblem, WorkedStep,
};

/// Bytes in one step.
const LONGEST_STEP: usize = 100_000;

/// Everything that one stateless call needs.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Request {
    pub domain: String,
    /// A spec, a stored exercise, or a term of fractions.
    pub problem: String,
    pub word: Option<String>,
    /// The text of a strategy file.
    pub strategy: Option<String>,
    pub collapse: Vec<String>,
    /// With `place`, as an earlier reply gave them.
    pub from: Vec<String>,
    pub place: Vec<usize>,
    pub steps: Vec<String>,
    pub hints: bool,
    pub solution: bool,
}

pub fn respond(request: &Request) -> Result<Reply, Vec<Diagnostic>> {
    respond_in(&mut Sources::new(), request)
}

/// The spans of errors point into `sources`.
pub fn respond_in(sources: &mut Sources, request: &Request) -> Result<Reply, Vec<Diagnostic>> {
    let mut tutor = Tutor::for_request(sources, request)?;
    let steps = request.steps.iter().map(|step| tutor.submit(step)).collect();
    let wanted = Wanted { hints: request.hints, solution: request.solution };
    tutor.reply(steps, wanted).map_err(|error| vec![error])
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The name and the text of a strategy file.
    pub strategy: Option<(String, String)>,
    /// Labels whose parts count as one step.
    pub collapse: Vec<String>,
    pub saved: Saved,
}

/// The parts of a [`Reply`] that give something away.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted {
    pub hints: bool,
    pub solution: bool,
}

/// A session in any domain.
pub struct Tutor {
    kind: DomainKind,
    session: Box<dyn AnySession>,
}

impl Tutor {
    pub fn open(
        kind: DomainKind,
        problem: Problem,
        settings: &Settings,
        sources: &mut Sources,
    ) -> Result<Self, Diagnostic> {
        let session = match problem {
            Problem::Fractions(fractions) => start(fractions, settings, sources),
            Problem::Spec { subject, word, part } => match kind {
                DomainKind::Fractions => Err(Diagnostic::error("a spec is no term of fractions")),
                DomainKind::FirstFollow => start(Table::<Sets>::new(&subject)?, settings, sources),
                DomainKind::Cyk => start(Table::<Pyramid>::new(&subject, word)?, settings, sources),
                DomainKind::ItemSets => start(Subsets::of_items(&subject)?, settings, sources),
                DomainKind::Raga => start(Subsets::of_aga(&subject, part)?, settings, sources),
                DomainKind::ShiftReduce => {
                    start(ShiftReduce::new(&subject, word)?, settings, sources)
                }
                DomainKind::Cnf => start(Rewriting::new(&subject, Goal::Cnf)?, settings, sources),
                DomainKind::LeftRecursion => {
                    start(Rewriting::new(&subject, Goal::TopDown)?, settings, sources)
                }
            },
        }?;
        Ok(Self { kind, session })
    }

    /// The session before the request's steps.
    pub fn for_request(sources: &mut Sources, request: &Request) -> Result<Self, Vec<Diagnostic>> {
        let kind: DomainKind = request.domain.parse().map_err(|hint: String| {
            let message = format!("there is no domain `{}`", request.domain.escape_debug());
            vec![Diagnostic::error(message).hint(hint)]
        })?;
        let word = request.word.clone().filter(|word| !word.is_empty());
        let options = ProblemOptions { word, ..ProblemOptions::default() };
        let bytes = request.problem.as_bytes();
        let (problem, _) =
            Problem::read(kind, sources, "problem", bytes, &options, &mut NoIncludes)?;
        let settings = Settings {
            strategy: request.strategy.clone().map(|text| ("strategy".to_owned(), text)),
            collapse: request.collapse.clone(),
            saved: Saved { from: request.from.clone(), place: request.place.clone() },
        };
        Self::open(kind, problem, &settings, sources).map_err(|error| vec![error])
    }

    /// A step that is not accepted changes nothing.
    pub fn submit(&mut self, step: &str) -> Judged {
        if step.len() > LONGEST_STEP {
            let message = format!("A step may have at most {LONGEST_STEP} bytes.");
            let diagnosis = Diagnosis::SyntaxError;
            return Judged::new(step, Feedback { diagnosis, rules: Vec::new(), message });
        }
        Judged::new(step, self.session.submit(step))
    }

    pub fn is_finished(&self) -> bool {
        self.session.is_finished()
    }

    /// The work so far.
    pub fn state(&self) -> Vec<String> {
        self.session.state()
    }

    /// Tells whether there was a step to take back.
    pub fn undo(&mut self) -> bool {
        self.session.undo()
    }

    pub fn reply(&self, steps: Vec<Judged>, wanted: Wanted) -> Result<Reply, Diagnostic> {
        self.session.reply(self.kind, steps, wanted).map_err(refusal)
    }

    /// The rules, mistakes and labels of the domain.
    pub fn names(&self) -> Vec<Listed> {
        self.session.names()
    }

    /// Each step that a sound rule allows here.
    pub fn applications(&self) -> Result<Vec<WorkedStep>, Diagnostic> {
        self.session.applications().map_err(refusal)
    }

    /// An unsound step that the mistake with this name gives here.
    pub fn slip(&self, mistake: &str) -> Option<String> {
        self.session.slip(mistake)
    }
}

fn refusal(error: Error) -> Diagnostic {
    Diagnostic::error(error.to_string()).hint(match error {
        Error::BadPlace { .. } | Error::BadOrigin { .. } => {
            "give `from` and `place` as the tutor wrote them for this problem and strategy"
        }
        Error::TooMuchWork => "try a smaller problem, and look for a loop in the strategy file",
        Error::NoSolution => "try a smaller problem",
    })
}

fn start<D: Presented + 'static>(
    domain: D,
    settings: &Settings,
    sources: &mut Sources,
) -> Result<Box<dyn AnySession>, Diagnostic> {
    let mut script = match &settings.strategy {
        None => Script::plain(&domain),
        Some((name, text)) => Script::read(text, &domain).map_err(|error| {
            let span = Span::new(sources.add(name, text), error.place);
            Diagnostic::error(error.message).at(span).hint(error.hint)
        })?,
    };
    if let Some(unknown) = settings.collapse.iter().find(|label| !script.collapse(label)) {
        return Err(Diagnostic::error(format!("there is no label `{}`", unknown.escape_debug()))
            .hint(format!("the labels are {}", script.labels().join(", "))));
    }
    let mut session = Session::new(domain, script);
    session.resume(&settings.saved).map_err(refusal)?;
    Ok(Box::new(session))
}

/// A [`Session`] without its type of terms.
trait AnySession {
    fn submit(&mut self, step: &str) -> Feedback;
    fn undo(&mut self) -> bool;
    fn is_finished(&self) -> bool;
    fn state(&self) -> Vec<String>;
    fn reply(&self, kind: DomainKind, steps: Vec<Judged>, wanted: Wanted) -> Result<Reply, Error>;
    fn names(&self) -> Vec<Listed>;
    fn applications(&self) -> Result<Vec<WorkedStep>, Error>;
    fn slip(&self, mistake: &str) -> Option<String>;
}

impl<T> From<raga_strategy::Worked<T>> for WorkedStep {
    fn from(worked: raga_strategy::Worked<T>) -> Self {
        Self { step: worked.step, rule: worked.rule, explanation: worked.explanation }
    }
}

impl<D: Presented> AnySession for Session<D> {
    fn submit(&mut self, step: &str) -> Feedback {
        Session::submit(self, step)
    }

    fn undo(&mut self) -> bool {
        Session::undo(self)
    }

    fn is_finished(&self) -> bool {
        Session::is_finished(self)
    }

    fn state(&self) -> Vec<String> {
        self.domain().state(self.term())
    }

    fn reply(&self, kind: DomainKind, steps: Vec<Judged>, wanted: Wanted) -> Result<Reply, Error> {
        let (domain, term, info) = (self.domain(), self.term(), kind.info());
        let Saved { from, place } = self.saved().clone();
        let hint = if wanted.hints { self.hint()? } else { None };
        let next = hint.as_ref().map(|hint| hint.step.clone());
        let mut hints = hint.map_or(Vec::new(), |hint| hint.texts);
        hints.extend(next.as_ref().map(|step| format!("Write: {step}")));
        let solution = if wanted.solution { self.solution()? } else { Vec::new() };
        let end = wanted.solution.then(|| solution.last().map_or(term, |last| &last.term));
        Ok(Reply {
            domain: info.name,
            task: domain.task(),
            given: domain.given(),
            syntax: info.syntax,
            steps,
            state: domain.state(term),
            grid: domain.grid(term),
            finished: self.is_finished(),
            conclusion: end
                .or(self.is_finished().then_some(term))
                .map(|end| domain.conclusion(end)),
            remaining: self.steps_remaining().ok(),
            from,
            place,
            hints,
            next,
            answer: end.map_or(Vec::new(), |end| domain.state(end)),
            subproblems: if wanted.solution { subproblems(self)? } else { Vec::new() },
            solution: solution.into_iter().map(WorkedStep::from).collect(),
        })
    }

    fn names(&self) -> Vec<Listed> {
        let listed = |kind, Label { name, text }| Listed {
            kind,
            name: name.to_string(),
            text: text.to_string(),
        };
        let domain = self.domain();
        let rules = domain.rules().into_iter().map(|rule| {
            listed(if rule.is_administrative { "administrative" } else { "rule" }, rule.label)
        });
        let bugs = domain.bugs().into_iter().map(|bug| listed("buggy", bug.label));
        let labels = domain.strategy(&domain.start()).labels();
        rules.chain(bugs).chain(labels.into_iter().map(|label| listed("label", label))).collect()
    }

    fn applications(&self) -> Result<Vec<WorkedStep>, Error> {
        Ok(Session::applications(self)?.into_iter().map(WorkedStep::from).collect())
    }

    fn slip(&self, mistake: &str) -> Option<String> {
        Session::slip(self, mistake)
    }
}

fn subproblems<D: Presented>(session: &Session<D>) -> Result<Vec<Subproblem>, Error> {
    let mut before = session.domain().state(session.term());
    let parts = session.subproblems()?.into_iter().map(|part| {
        let after = session.domain().state(&part.result);
        let changed = after.iter().filter(|line| !before.contains(line)).cloned();
        let found = part.found.iter().map(|(key, value)| format!("{key} = {value}"));
        let mut result: Vec<_> = changed.chain(found).collect();
        if result.is_empty() {
            result.clone_from(&after);
        }
        before = after;
        Subproblem { label: part.label, task: part.task, result }
    });
    Ok(parts.collect())
}
