//! Turns results into documents and JSON, with one module for each view.
//!
//! This crate is internal to Raga and has no stable API.

mod attributes;
pub mod catalog;
pub mod classic;
pub mod equivalence;
pub mod figure;
pub mod generic;
pub mod json;
pub mod language;
mod method;
pub mod run;
mod subject;

pub use method::Method;
use raga_render::Document;
use serde_json::Value;
pub use subject::{Part, Subject};

/// A row of a table takes about as much room as this many of a parser's items.
const ITEMS_PER_ROW: usize = 25;

/// A result that is ready to be shown. Whatever can fail has been done by its
/// constructor, and only the form that is asked for gets built.
pub trait View {
    fn json(&self) -> Value;
    fn document(&self) -> Document;

    /// A view that can be huge writes this without building the value first.
    fn json_text(&self) -> String {
        format!("{:#}\n", self.json())
    }
}

/// Such as `1 state` and `12 states`.
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o', 'u']))) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ies"),
        (_, None) if noun.ends_with(['s', 'h']) => format!("{count} {noun}es"),
        (_, None) => format!("{count} {noun}s"),
    }
}

/// Looks a value up in a table of the names that users type.
pub fn name_of<T: PartialEq>(named: &[(&'static str, T)], value: T) -> &'static str {
    named.iter().find(|(_, candidate)| *candidate == value).map_or("", |(name, _)| name)
}
