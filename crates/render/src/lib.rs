//! Documents of graphs, tables and trees, and one module for each format.
//!
//! A view builds a [`Document`], and [`render`] turns it into bytes. Nothing
//! here knows about grammars, and nothing touches a file or a process.
//!
//! This crate is internal to Raga and has no stable API.

mod color;
mod csv;
mod dot;
mod error;
mod escape;
mod grid;
mod markdown;
mod merge;
mod model;
mod options;
mod text;

pub use error::Error;
pub use model::*;
pub use options::{Format, Graphviz, Options, Paper};

pub fn render(document: &Document, format: Format, options: &Options) -> Result<Vec<u8>, Error> {
    match format {
        Format::Text => Ok(text::write(&document.blocks, options).into_bytes()),
        Format::Dot => Ok(dot::write(&document.blocks).into_bytes()),
        Format::Markdown => Ok(markdown::write(document, options).into_bytes()),
        Format::Csv => csv::write(&document.blocks),
        _ => Err(Error::Encoding { format, cause: "the format has no writer".into() }),
    }
}
