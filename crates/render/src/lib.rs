//! Documents of graphs, tables and trees, and one module for each format.
//!
//! A view builds a [`Document`], and [`render`] turns it into bytes. Nothing
//! here knows about grammars, and nothing touches a file or a process.
//!
//! This crate is internal to Raga and has no stable API.

mod error;
mod model;
mod options;

pub use error::Error;
pub use model::*;
pub use options::{Format, Graphviz, Options, Paper};

pub fn render(_document: &Document, format: Format, _options: &Options) -> Result<Vec<u8>, Error> {
    Err(Error::Encoding { format, cause: "the format has no writer".into() })
}
