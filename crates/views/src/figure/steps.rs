//! What `--steps` means for each view.

use raga_grammar::Diagnostic;
use raga_render::Document;

use super::construction::construction_steps;
use super::reveal::{Growth, reveal};
use super::{Walk, first_graph};
use crate::catalog::{Choices, Listing};
use crate::run::{Aspect, Recording};
use crate::{Method, Part, Subject, View};

/// An automaton grows as it is constructed, the AGA shows each subset, and a table gets its rows.
pub fn view_steps(
    view: Listing,
    subject: &Subject,
    choices: &Choices,
    document: &Document,
) -> Result<Document, Diagnostic> {
    match view.name {
        "all" => {
            Err(Diagnostic::error("a report has no steps").hint("try `raga show raga --steps`"))
        }
        "aga" => {
            construction_steps(&automaton(subject, Method::Raga, choices.part)?, Some(document))
        }
        "raga" | "lr0" | "slr" | "lalr" | "lr1" if first_graph(document).is_ok() => {
            construction_steps(document, None)
        }
        _ => reveal(document, Growth::TopDown),
    }
}

/// Unless an aspect is asked for, the frames show the automaton at work, if the method has one.
pub fn run_steps(recording: &Recording, aspect: Option<Aspect>) -> Result<Document, Diagnostic> {
    let setup = &recording.setup;
    if aspect.is_none()
        && let Some(walk) = Walk::new(recording)?
    {
        return walk.steps(&match setup.engine.parser {
            Some(_) => automaton(setup.subject, setup.method, None)?,
            None => automaton(setup.subject, Method::Raga, Some(Part::Scanner))?,
        });
    }
    let growth = if setup.method == Method::Ll1 { Growth::TopDown } else { Growth::BottomUp };
    reveal(&recording.view(aspect.unwrap_or(Aspect::Trace))?.document(), growth)
}

fn automaton(
    subject: &Subject,
    method: Method,
    part: Option<Part>,
) -> Result<Document, Diagnostic> {
    let listing =
        Listing::find(method.key()).ok_or_else(|| Diagnostic::error("no such automaton"))?;
    Ok(listing.build(subject, &Choices { part, method, ..Choices::default() })?.document())
}
