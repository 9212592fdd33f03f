//! `show` and `transform`: the views of a spec.

use raga_grammar::transform::Transformation;
use raga_views::catalog::{Choices, VIEWS};
use raga_views::classic::CheckView;
use raga_views::figure::view_steps;
use raga_views::language::{TransformView, WordChoices};
use serde::Deserialize;

use crate::names::{self, named};
use crate::output::{Output, text_file};
use crate::reply::{Outcome, Reply};
use crate::source::Source;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Show {
    spec: Source,
    view: String,
    part: Option<String>,
    method: Option<String>,
    #[serde(default)]
    why: bool,
    #[serde(default)]
    steps: bool,
    /// These three are for `words`.
    count: Option<usize>,
    length: Option<usize>,
    seed: Option<u64>,
    #[serde(default)]
    output: Output,
}

impl Show {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let views = VIEWS.iter().map(|view| (view.name, Some(*view)));
        let listing = named("view", &self.view, [("check", None)].into_iter().chain(views))?;
        let Self { count, length, seed, why, steps, .. } = self;
        let choices = Choices {
            part: names::part(self.part.as_deref())?,
            method: names::method(self.method.as_deref())?,
            why,
            steps,
            focused: self.output.is_focused(),
            words: WordChoices { count, min_length: length.unwrap_or(0), max_length: length, seed },
            ..Choices::default()
        };
        let subject = self.spec.subject(reply)?;
        let Some(listing) = listing else {
            let method = self.method.is_some().then_some(choices.method);
            return self.output.view(&CheckView::new(&subject, method)?, reply);
        };
        let view = listing.build(&subject, &choices)?;
        // The rounds of a minimization are tables, which that view gives by itself.
        let document = || match steps && listing.name != "min-dfa" {
            true => view_steps(listing, &subject, &choices, &view.document()),
            false => Ok(view.document()),
        };
        self.output.view_as(&*view, document, reply)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Transform {
    spec: Source,
    name: String,
    #[serde(default)]
    steps: bool,
    #[serde(default)]
    output: Output,
}

impl Transform {
    pub fn answer(self, reply: &mut Reply) -> Outcome {
        let choices = Transformation::ALL.map(|one| (one.name(), one));
        let transformation = named("transformation", &self.name, choices)?;
        let subject = self.spec.subject(reply)?;
        let view = TransformView::new(&subject, transformation, self.steps)?;
        reply.problems.extend_from_slice(view.notes());
        if self.output.is("text") {
            text_file("raga", view.text(), reply);
            return Ok(());
        }
        self.output.view(&view, reply)
    }
}
