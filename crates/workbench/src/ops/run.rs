//! `run` and `steps`: a spec at work on an input.

use raga_simulator::run::Input;
use raga_views::figure::run_steps;
use raga_views::run::{Aspect, Recording, Setup, ambiguity_notes};
use raga_views::{Subject, View};
use serde::Deserialize;

use crate::names::{self, named};
use crate::output::Output;
use crate::reply::{Outcome, Reply};
use crate::source::Source;
use crate::steps;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Run {
    spec: Source,
    input: String,
    method: Option<String>,
    part: Option<String>,
    show: Option<String>,
    /// As frames.
    #[serde(default)]
    steps: bool,
    #[serde(default)]
    output: Output,
}

impl Run {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let aspects = Aspect::NAMED.iter().copied();
        let aspect = self.show.map(|name| named("side of a run", &name, aspects)).transpose()?;
        let subject = self.spec.subject(reply)?;
        record(&subject, [self.method, self.part], self.input, reply, |recording, reply| {
            let view = recording.view(aspect.unwrap_or(recording.setup.usual_aspect()))?;
            let document =
                || if self.steps { run_steps(recording, aspect) } else { Ok(view.document()) };
            self.output.view_as(&view, document, reply)
        })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Steps {
    spec: Source,
    input: String,
    method: Option<String>,
    part: Option<String>,
}

impl Steps {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let subject = self.spec.subject(reply)?;
        record(&subject, [self.method, self.part], self.input, reply, steps::answer)
    }
}

/// Gives the verdict with its reason, and leaves the rest of the reply to `show`.
fn record(
    subject: &Subject,
    [method, part]: [Option<String>; 2],
    input: String,
    reply: &mut Reply,
    show: impl FnOnce(&Recording, &mut Reply) -> Outcome,
) -> Outcome {
    let (method, part) = (names::method(method.as_deref())?, names::part(part.as_deref())?);
    let setup = Setup::new(subject, method, part)?;
    let text = raga_spec::fit_input(input, &subject.spec);
    let input = Input { text: &text, file: reply.sources.add("<input>", &text) };
    let recording = Recording::new(setup, input)?;
    reply.set("verdict", recording.run.verdict.word());
    reply.problems.extend(recording.run.verdict.reason().cloned());
    // Their hints name flags of the command line.
    let notes = setup.notes().into_iter();
    for mut note in notes.chain(ambiguity_notes(&setup, input, &recording.run, true)) {
        note.hint = None;
        reply.problems.push(note);
    }
    show(&recording, reply)
}
