//! `catalog`: all that there is to choose from, so that the page keeps no such lists.

use raga_grammar::transform::Transformation;
use raga_views::Method;
use raga_views::catalog::VIEWS;
use raga_views::run::Aspect;
use serde_json::{Value, json};

use super::{convert, exercise};
use crate::reply::{Outcome, Reply};
use crate::{examples, output};

pub fn answer(reply: &mut Reply) -> Outcome {
    let views = VIEWS.iter().map(|view| {
        let parts = Value::from_iter(view.parts.iter().map(|part| part.key()));
        json!({ "name": view.name, "about": view.about, "parts": parts })
    });
    let check = json!({ "name": "check", "about": "Which methods fit the grammar", "parts": [] });
    let methods = Method::NAMED.map(|(name, one)| json!({ "name": name, "title": one.title() }));
    let transformations =
        Transformation::ALL.map(|one| json!({ "name": one.name(), "about": one.goal() }));
    reply.set("views", Value::from_iter([check].into_iter().chain(views)));
    reply.set("methods", Value::from_iter(methods));
    reply.set("aspects", Value::from_iter(Aspect::NAMED.iter().map(|(name, _)| *name)));
    reply.set("transformations", Value::from_iter(transformations));
    reply.set("formats", Value::from_iter(output::formats().map(|(name, _)| name)));
    reply.set("exports", Value::from_iter(convert::EXPORTS.map(|(name, _)| name)));
    reply.set("domains", json!(raga_exercises::tutor::domains()));
    reply.set("exercises", exercise::catalog());
    reply.set("examples", examples::listing());
    Ok(())
}
