//! `compare`: whether two specs have the same language.

use raga_equivalence::{Attempt, Options, Solution, Stages};
use raga_views::View;
use raga_views::equivalence::EquivalenceView;
use serde::Deserialize;

use crate::LIMITS;
use crate::names::named;
use crate::output::Output;
use crate::reply::{Outcome, Reply};
use crate::source::{Source, read_options};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Compare {
    solution: Source,
    attempt: Source,
    /// The names of stages. Without the list, all of them.
    feedback: Option<Vec<String>>,
    #[serde(default)]
    output: Output,
}

impl Compare {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let mut stages = if self.feedback.is_some() { Stages::default() } else { Stages::ALL };
        for name in self.feedback.iter().flatten() {
            stages = stages.and(named("stage of feedback", name, Stages::NAMED)?);
        }
        let options = Options { limits: LIMITS, ..Options::default() };
        let solution = Solution::new(self.solution.subject(reply)?.spec, options)?;
        let mut source = &self.attempt;
        let attempt =
            Attempt::read(&solution, source.name(), source.bytes(), &read_options(), &mut source);
        if attempt.spec.is_none() {
            reply.sources = attempt.sources;
            return Err(attempt.diagnostics.into());
        }
        let view = EquivalenceView::of(&solution, [attempt], stages);
        reply.set("result", view.json()["results"][0].take());
        self.output.view(&view, reply)
    }
}
