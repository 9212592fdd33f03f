//! The form in which a result goes back: as HTML for the page, or as a file.

use base64::prelude::{BASE64_STANDARD, Engine};
use raga_grammar::Diagnostic;
use raga_render::{Block, Document, Format, Options, Paper};
use raga_views::View;
use raga_views::figure::{Target, focus, worksheet};
use serde::Deserialize;
use serde_json::json;

use crate::names::named;
use crate::reply::{Outcome, Reply};
use crate::steps::edge_tag;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Output {
    /// Without one, the reply has `html` instead of `file`.
    format: Option<String>,
    fragment: bool,
    paper: Option<String>,
    focus: Vec<String>,
    radius: Option<usize>,
    blank: bool,
    only: Option<Piece>,
}

/// The two halves of a view, which a page shows side by side.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Piece {
    Pictures,
    Text,
}

pub fn formats() -> impl Iterator<Item = (&'static str, Option<Format>)> {
    Format::ALL.into_iter().map(|format| (format.name(), Some(format))).chain([("json", None)])
}

impl Output {
    pub fn is(&self, format: &str) -> bool {
        self.format.as_deref() == Some(format)
    }

    pub fn is_focused(&self) -> bool {
        !self.focus.is_empty()
    }

    pub fn view(&self, view: &dyn View, reply: &mut Reply) -> Outcome {
        self.view_as(view, || Ok(view.document()), reply)
    }

    /// JSON always holds the whole view. Every other form is made of `document`.
    pub fn view_as(
        &self,
        view: &dyn View,
        document: impl FnOnce() -> Result<Document, Diagnostic>,
        reply: &mut Reply,
    ) -> Outcome {
        let format = self.format.as_deref().map(|name| named("format", name, formats()));
        match format.transpose()? {
            None => reply.set("html", html(&for_page(self.trim(document()?)?))?),
            Some(None) => text_file("json", view.json_text(), reply),
            Some(Some(format)) => self.file(&self.trim(document()?)?, format, reply)?,
        }
        Ok(())
    }

    fn trim(&self, mut document: Document) -> Result<Document, Diagnostic> {
        if !self.focus.is_empty() {
            let targets = self.focus.iter().map(|name| {
                let Ok(target) = name.parse::<Target>();
                target
            });
            focus(&mut document, &Vec::from_iter(targets), self.radius.unwrap_or(1))?;
        }
        if let Some(piece) = self.only {
            document.blocks.retain(|block| {
                let is_picture =
                    matches!(block.inner(), Block::Graph(_) | Block::Tree(_) | Block::Pyramid(_));
                is_picture == (piece == Piece::Pictures)
            });
            // Beside a picture, the listing that stands in for it matters least.
            document.blocks.sort_by_key(|block| match (block, block.inner()) {
                (Block::Only(..), Block::Paragraph(text)) if !text.ends_with(':') => 0,
                (Block::Table(_), _) => 1,
                (Block::Only(..), _) => 3,
                _ => 2,
            });
        }
        if self.blank { worksheet(document) } else { Ok(document) }
    }

    fn file(&self, document: &Document, format: Format, reply: &mut Reply) -> Outcome {
        let papers = [("a4", Paper::A4), ("letter", Paper::Letter)];
        let paper = self.paper.as_deref().map(|name| named("paper", name, papers)).transpose()?;
        let options = Options { fragment: self.fragment, paper, ..Options::default() };
        let (bytes, extension) =
            (raga_render::render(document, format, &options)?, format.extensions()[0]);
        if matches!(format, Format::Pdf | Format::Png) {
            let base64 = BASE64_STANDARD.encode(bytes);
            reply.set("file", json!({ "extension": extension, "base64": base64 }));
        } else {
            text_file(extension, String::from_utf8_lossy(&bytes).into_owned(), reply);
        }
        Ok(())
    }
}

/// Names each edge by its ends, so that a step of a run can point at it.
fn for_page(mut document: Document) -> Document {
    for block in &mut document.blocks {
        let Block::Graph(graph) = block.inner_mut() else { continue };
        let state = |node: usize| graph.nodes[node].marks.tags.first()?.strip_prefix("state-");
        for edge in &mut graph.edges {
            let ends = state(edge.from).zip(state(edge.to));
            edge.marks.tags.extend(ends.map(|(from, to)| edge_tag(from, to)));
        }
    }
    document
}

pub fn text_file(extension: &str, text: String, reply: &mut Reply) {
    reply.set("file", json!({ "extension": extension, "text": text }));
}

/// A fragment, in which users' text is escaped.
pub fn html(document: &Document) -> Outcome<String> {
    let options = Options { fragment: true, ..Options::default() };
    let bytes = raga_render::render(document, Format::Html, &options)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
