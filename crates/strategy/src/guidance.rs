//! Hints, the worked solution and subproblems: three views of one run (section 5).

use crate::session::any_rule;
use crate::{Domain, Environment, Error, Label, Move, Runner, Session, State};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    /// From general to specific.
    pub texts: Vec<String>,
    /// The step itself.
    pub step: String,
}

/// A step of a worked solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Worked<T> {
    pub rule: String,
    pub explanation: String,
    pub step: String,
    pub term: T,
}

/// A labelled part of the solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subproblem<T> {
    pub label: String,
    pub task: String,
    pub result: T,
    /// What its administrative rules found, if it rewrites nothing.
    pub found: Environment,
}

impl<D: Domain> Session<D> {
    /// `None` once the work is finished.
    pub fn hint(&self) -> Result<Option<Hint>, Error> {
        let run = self.way_out()?;
        let Some(next) = run.first() else { return Ok(None) };
        let labels = next.steps.last().map_or(&[][..], |taken| &taken.labels);
        // The outermost label restates the task, unless it is the only one.
        let labels = labels.iter().skip(usize::from(labels.len() > 1)).chain(&next.rule);
        let context = &next.state.context;
        let mut texts: Vec<_> =
            labels.map(|label| self.text(label, &context.environment)).collect();
        texts.extend(self.domain.explain(self.term(), &context.term()));
        texts.retain(|text| !text.is_empty());
        texts.dedup();
        Ok(Some(Hint { texts, step: self.domain.write(self.term(), &context.term()) }))
    }

    pub fn steps_remaining(&self) -> Result<usize, Error> {
        Ok(self.way_out()?.len())
    }

    /// The steps from here to the answer.
    pub fn solution(&self) -> Result<Vec<Worked<D::Term>>, Error> {
        Ok(self.way_out()?.iter().fold(Vec::new(), |mut worked, made| {
            let before = worked.last().map_or(self.term(), |last: &Worked<_>| &last.term);
            let Some(mut next) = self.worked(before, made) else { return worked };
            // A rule is stated where it is first used.
            if let Some(rule) =
                made.rule.as_ref().filter(|_| worked.iter().all(|w| w.rule != next.rule))
            {
                let statement = self.text(rule, &made.state.context.environment);
                if statement != next.explanation && !statement.is_empty() {
                    next.explanation = format!("{statement} {}", next.explanation);
                }
            }
            worked.push(next);
            worked
        }))
    }

    fn worked(&self, before: &D::Term, made: &Move<D::Term>) -> Option<Worked<D::Term>> {
        let (rule, term) = (made.rule.as_ref()?, made.state.context.term());
        let explanation = self.domain.explain(before, &term).pop();
        Some(Worked {
            rule: rule.name.to_string(),
            explanation: explanation
                .unwrap_or_else(|| self.text(rule, &made.state.context.environment)),
            step: self.domain.write(before, &term),
            term,
        })
    }

    /// The rest of the problem, cut at the labels just inside the outermost one.
    pub fn subproblems(&self) -> Result<Vec<Subproblem<D::Term>>, Error> {
        let mut parts: Vec<Subproblem<D::Term>> = Vec::new();
        let mut before = self.term().clone();
        for made in self.way_out()? {
            let (after, environment) = (made.state.context.term(), &made.state.context.environment);
            for (index, taken) in made.steps.iter().enumerate() {
                let Some(rule) = taken.step.rule() else { continue };
                let label: &Label = taken.labels.get(1).or(taken.labels.first()).unwrap_or(rule);
                let (result, found) = match index + 1 == made.steps.len() {
                    true => (after.clone(), Environment::new()),
                    false => (before.clone(), environment.clone()),
                };
                parts.pop_if(|last| last.label == *label.name);
                let task = self.text(label, environment);
                parts.push(Subproblem { label: label.name.to_string(), task, result, found });
            }
            before = after;
        }
        Ok(parts)
    }

    /// Every step that a sound rule allows here, on the strategy or not.
    pub fn applications(&self) -> Result<Vec<Worked<D::Term>>, Error> {
        let runner = Runner::default();
        let mut moves = runner.moves(&State::new(any_rule(&self.rules), self.term().clone()))?;
        for state in &self.position.states {
            moves.extend(runner.moves(state)?);
        }
        let mut found = Vec::new();
        for worked in moves.iter().filter_map(|made| self.worked(self.term(), made)) {
            if !found.iter().any(|known: &Worked<_>| known.step == worked.step) {
                found.push(worked);
            }
        }
        Ok(found)
    }
}
