//! Documents of graphs, tables and trees, and one module for each format.
//!
//! A view builds a [`Document`], and [`render`] turns it into bytes. Nothing
//! here knows about grammars, and nothing touches a file or a process.
//!
//! Pictures take one more step: `draw` turns blocks into a `scene` of shapes
//! and text, with the help of `layout`. SVG, PDF, PNG and TikZ are all written
//! from that scene, so they look alike.
//!
//! This crate is internal to Raga and has no stable API.

mod color;
mod csv;
mod dot;
mod draw;
mod error;
mod escape;
mod grid;
mod html;
mod latex;
mod layout;
mod markdown;
mod merge;
mod model;
mod options;
mod pdf;
mod png;
mod scene;
mod spell;
mod svg;
mod text;

pub use error::Error;
pub use escape::{visible, xml as escape_xml};
pub use html::stylesheet;
use layout::Engine;
pub use model::*;
pub use options::{Format, Graphviz, Options, Paper};

/// One file. In SVG and PNG, frames stand one below the other.
pub fn render(document: &Document, format: Format, options: &Options) -> Result<Vec<u8>, Error> {
    let engine = &mut Engine::new(options.graphviz);
    Ok(match format {
        Format::Text => text::write(&document.blocks, options).into(),
        Format::Dot => dot::write(&document.blocks).into(),
        Format::Markdown => markdown::write(document, options).into(),
        Format::Csv => csv::write(&document.blocks)?,
        Format::Html => html::write(document, options, engine)?.into(),
        Format::Latex => {
            latex::write(&spell::spelt_out(document, latex::has_glyph), options, engine)?.into()
        }
        Format::Svg => svg::write(&draw::figure(&document.blocks, engine)?, &document.title).into(),
        Format::Png => png::write(&draw::figure(&printable(document).blocks, engine)?)?,
        Format::Pdf => {
            let printable = printable(document);
            let pages = match printable.frames() {
                Some(frames) => draw::frames(frames, engine)?,
                None if options.paper.is_some() || draw::needs_pages(&printable.blocks) => {
                    draw::pages(&printable, options.paper.unwrap_or_default(), engine)?
                }
                None => vec![draw::figure(&printable.blocks, engine)?],
            };
            pdf::write(pages, &document.title)?
        }
    })
}

/// A file for each frame, if the document is frames and the format holds only one picture.
pub fn render_frames(
    document: &Document,
    format: Format,
    options: &Options,
) -> Option<Result<Vec<Vec<u8>>, Error>> {
    let frames = document.frames()?;
    let engine = &mut Engine::new(options.graphviz);
    Some(match format {
        Format::Dot => Ok(frames.iter().map(|frame| dot::write(&frame.blocks).into()).collect()),
        Format::Svg => draw::frames(frames, engine).map(|scenes| {
            let files = scenes.iter().zip(frames);
            files.map(|(scene, frame)| svg::write(scene, &frame.caption).into()).collect()
        }),
        Format::Png => draw::frames(printable(document).frames()?, engine)
            .and_then(|scenes| scenes.iter().map(png::write).collect()),
        _ => return None,
    })
}

fn printable(document: &Document) -> Document {
    spell::spelt_out(document, |character| scene::Family::Sans.glyph(character).is_some())
}
