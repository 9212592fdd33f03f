//! From a submitted term to the rules that were used, or to the mistake (section 5).

use crate::session::{Run, any_rule};
use crate::{Bug, Context, Domain, Environment, Error, Move, Runner, Session, Soundness, State};

/// Rules in a run that is looked for.
const LONGEST_RUN: usize = 4;
/// Terms that one such search looks at.
const SEARCHED_TERMS: usize = 400;
/// Of those, the ones from which a mistake may have been made.
const SLIPPERY_TERMS: usize = 24;
/// Runs of one buggy strategy.
const BUGGY_RUNS: usize = 32;
/// Ways to read the steps so far that are followed at once.
const MAX_READINGS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagnosis {
    /// One step of the strategy.
    Expected,
    /// Nothing that matters has changed.
    Similar,
    /// Known rules, but not the ones that the strategy asks for.
    Detour,
    /// Several steps of the strategy at once, or sound for some other reason.
    Correct,
    /// Unsound, and what a known mistake gives.
    Buggy,
    Wrong,
    /// Neither proved nor refuted.
    Undecided,
    SyntaxError,
}

impl Diagnosis {
    pub fn name(self) -> &'static str {
        match self {
            Self::Expected => "expected",
            Self::Similar => "similar",
            Self::Detour => "detour",
            Self::Correct => "correct",
            Self::Buggy => "buggy",
            Self::Wrong => "wrong",
            Self::Undecided => "undecided",
            Self::SyntaxError => "syntax-error",
        }
    }

    /// Whether the work goes on from the submitted term.
    pub fn is_accepted(self) -> bool {
        matches!(self, Self::Expected | Self::Similar | Self::Detour | Self::Correct)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Feedback {
    pub diagnosis: Diagnosis,
    /// The rules that were recognised, in order, or the name of the mistake.
    pub rules: Vec<String>,
    pub message: String,
}

impl Feedback {
    fn new(diagnosis: Diagnosis, message: impl Into<String>) -> Self {
        Self { diagnosis, rules: Vec::new(), message: message.into() }
    }

    fn by<T>(self, run: &[Move<T>]) -> Self {
        let names = run.iter().filter_map(|made| Some(made.rule.as_ref()?.name.to_string()));
        Self { rules: names.collect(), ..self }
    }
}

impl<D: Domain> Session<D> {
    /// Diagnoses a step, and goes on from it if it is accepted.
    pub fn submit(&mut self, text: &str) -> Feedback {
        let term = match self.domain.read(self.term(), text) {
            Ok(term) => term,
            Err(message) => return Feedback::new(Diagnosis::SyntaxError, message),
        };
        let (feedback, runs) = self.diagnose(&term);
        if feedback.diagnosis.is_accepted() {
            self.advance(text, term, &runs);
        }
        feedback
    }

    fn diagnose(&self, term: &D::Term) -> (Feedback, Vec<Run<D::Term>>) {
        let states = &self.position.states;
        if self.domain.similar(self.term(), term) {
            let stay =
                |state: &State<_>| vec![Move { steps: vec![], rule: None, state: state.clone() }];
            let feedback = Feedback::new(Diagnosis::Similar, "Right, but nothing has changed.");
            return (feedback, states.iter().map(stay).collect());
        }
        // Rules are sound, so finding them is a proof. A search that gives up proves nothing.
        let runs = self.runs_to(states, term).unwrap_or_default();
        if let Some(run) = runs.first() {
            let feedback = match run.len() {
                1 => Feedback::new(Diagnosis::Expected, "Right."),
                count => Feedback::new(Diagnosis::Correct, format!("Right: {count} steps in one.")),
            };
            return (feedback.by(run), runs);
        }
        let feedback = match self.domain.judge(self.term(), term) {
            Soundness::Unsound(evidence) => self.mistake(term, evidence),
            Soundness::Sound => {
                self.detour(term).unwrap_or_else(|| Feedback::new(Diagnosis::Correct, "Right."))
            }
            Soundness::Unknown(reason) => {
                self.detour(term).unwrap_or_else(|| Feedback::new(Diagnosis::Undecided, reason))
            }
        };
        (feedback, Vec::new())
    }

    /// The shortest runs from any of `states` to a term like `goal`.
    fn runs_to(
        &self,
        states: &[State<D::Term>],
        goal: &D::Term,
    ) -> Result<Vec<Run<D::Term>>, Error> {
        let mut found = Vec::new();
        self.explore(states, goal, |run, term| {
            let is_shortest = found.first().is_none_or(|first: &Run<_>| first.len() == run.len());
            if is_shortest && self.domain.similar(term, goal) {
                found.push(run.to_vec());
            }
            is_shortest && found.len() < MAX_READINGS
        })?;
        Ok(found)
    }

    /// Shows `visit` short runs with their terms, shortest first, while it returns true.
    fn explore(
        &self,
        states: &[State<D::Term>],
        goal: &D::Term,
        mut visit: impl FnMut(&[Move<D::Term>], &D::Term) -> bool,
    ) -> Result<(), Error> {
        let runner = Runner::for_cost(D::COST);
        let mut level: Vec<_> = states.iter().map(|state| (Run::new(), state.clone())).collect();
        let mut searched = 0;
        while level.first().is_some_and(|(run, _)| D::GROWS || run.len() < LONGEST_RUN) {
            for (run, state) in std::mem::take(&mut level) {
                for next in runner.moves(&state)?.into_iter().filter(|next| next.rule.is_some()) {
                    let term = next.state.context.term();
                    let is_astray = D::GROWS && !self.domain.is_part_of(&term, goal);
                    if is_astray || level.iter().any(|(_, known)| *known == next.state) {
                        continue;
                    }
                    searched += usize::from(!D::GROWS && !run.is_empty());
                    let state = next.state.clone();
                    let run = [&run[..], &[next]].concat();
                    if !visit(&run, &term) || searched > SEARCHED_TERMS {
                        return Ok(());
                    }
                    level.push((run, state));
                }
            }
            if D::GROWS {
                // The entries of a table can be made in any order, so one is enough.
                level.truncate(1);
            }
        }
        Ok(())
    }

    fn detour(&self, term: &D::Term) -> Option<Feedback> {
        let anything = any_rule(&self.rules).many();
        let start = |environment| {
            let mut context = Context::new(self.term().clone());
            context.environment = environment;
            State { strategy: anything.clone(), context }
        };
        let starts: Vec<_> = self.domain.environments(term).into_iter().map(start).collect();
        let run = self.runs_to(&starts, term).ok()?.into_iter().next()?;
        let mut message = "That is sound, but not the step that the strategy asks for.".to_owned();
        if let Some(bug) = self.bugs.iter().find(|bug| self.begins(bug, term)) {
            let warning = self.text(&bug.label, &Environment::new());
            message = format!("{message} It is also how a common mistake begins. {warning}");
        }
        Some(Feedback::new(Diagnosis::Detour, message).by(&run))
    }

    /// Whether `term` is one step into a buggy strategy that has more to come.
    fn begins(&self, bug: &Bug<D::Term>, term: &D::Term) -> bool {
        let runner = Runner::for_cost(D::COST);
        let moves = |state: &State<_>| runner.moves(state).unwrap_or_default();
        moves(&State::new(bug.strategy.clone(), self.term().clone())).iter().any(|first| {
            self.domain.similar(&first.state.context.term(), term)
                && moves(&first.state).iter().all(|next| next.rule.is_some())
        })
    }

    fn mistake(&self, term: &D::Term, evidence: String) -> Feedback {
        // The slip may have come after a few sound steps that were not written down.
        let mut origins = vec![self.term().clone()];
        let _ = self.explore(&self.position.states, term, |_, reached| {
            origins.push(reached.clone());
            origins.len() < SLIPPERY_TERMS
        });
        for origin in &origins {
            for bug in &self.bugs {
                if self.outcomes(bug, origin).iter().any(|bad| self.domain.is_part_of(bad, term)) {
                    let text = self.text(&bug.label, &Environment::new());
                    let (rules, message) =
                        (vec![bug.label.name.to_string()], format!("{text} {evidence}"));
                    return Feedback { diagnosis: Diagnosis::Buggy, rules, message };
                }
            }
        }
        Feedback::new(Diagnosis::Wrong, evidence)
    }

    fn outcomes(&self, bug: &Bug<D::Term>, from: &D::Term) -> Vec<D::Term> {
        let (runner, start) =
            (Runner::for_cost(D::COST), State::new(bug.strategy.clone(), from.clone()));
        // Every result of a single rule, and some of a longer strategy.
        let moves = |state: &State<_>| runner.moves(state).unwrap_or_default();
        let is_last = |made: &Move<_>| {
            made.rule.is_some() && moves(&made.state).iter().any(|end| end.rule.is_none())
        };
        let short = Vec::from_iter(
            moves(&start).into_iter().filter(is_last).map(|made| made.state.context.term()),
        );
        let long = runner.depth_first(&start, BUGGY_RUNS).unwrap_or_default().into_iter();
        let long = long
            .filter(|run| run.len() > 2)
            .filter_map(|run| Some(run.last()?.state.context.term()));
        short.into_iter().chain(long).collect()
    }

    /// An unsound step that the mistake with this name gives from here.
    pub fn slip(&self, name: &str) -> Option<String> {
        let bug = self.bugs.iter().find(|bug| *bug.label.name == *name)?;
        let outcomes = self.outcomes(bug, self.term());
        outcomes.iter().map(|bad| self.domain.write(self.term(), bad)).find(|step| {
            let read = self.domain.read(self.term(), step);
            matches!(
                read.map(|read| self.domain.judge(self.term(), &read)),
                Ok(Soundness::Unsound(_))
            )
        })
    }
}
