//! Choices by the names that the command line has for them.

use raga_grammar::Diagnostic;
use raga_views::{Method, Part};

/// `what` names the choice in the message for an unknown name.
pub fn named<T>(
    what: &str,
    name: &str,
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T, Diagnostic> {
    let mut names = Vec::new();
    for (own, value) in choices {
        if own == name {
            return Ok(value);
        }
        names.push(own);
    }
    Err(Diagnostic::error(format!("there is no {what} `{name}`"))
        .hint(format!("choose from {}", names.join(", "))))
}

pub fn method(name: Option<&str>) -> Result<Method, Diagnostic> {
    name.map_or(Ok(Method::default()), |name| named("method", name, Method::NAMED))
}

pub fn part(name: Option<&str>) -> Result<Option<Part>, Diagnostic> {
    name.map(|name| named("part", name, Part::NAMED)).transpose()
}
