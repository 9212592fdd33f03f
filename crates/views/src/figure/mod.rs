//! Figures for teaching, made from the documents of other views: a part of an automaton, the
//! path of an input, a construction or a run step by step, and a worksheet.

mod construction;
mod focus;
mod reveal;
mod steps;
mod walk;

pub use focus::{Target, focus};
use raga_grammar::Diagnostic;
use raga_render::{Block, Document, Emphasis, Frame, Graph, Marks};
pub use steps::{run_steps, view_steps};
pub use walk::Walk;

const MOST_FRAMES: usize = 400;
/// Every frame holds a whole copy of its figure.
const MOST_PARTS: usize = 300_000;

/// Hides the answers, and drops the prose and the pictures that would give them away.
pub fn worksheet(mut document: Document) -> Result<Document, Diagnostic> {
    let mut found = false;
    document.blocks.retain_mut(|block| {
        if block.blank() {
            *block = block.inner().clone();
            found = true;
        }
        match block.inner() {
            Block::Paragraph(text) => text.ends_with(':'),
            Block::List { numbered, .. } => *numbered,
            other => !matches!(other, Block::Graph(_) | Block::Tree(_)),
        }
    });
    if !found {
        let hint = "tables, sets, traces and the CYK pyramid have something to fill in";
        return Err(Diagnostic::error("this view has nothing to leave blank").hint(hint));
    }
    Ok(document)
}

/// A kind of block that can be cut out of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// A graph, a tree or a pyramid.
    Picture,
    Table,
}

impl Piece {
    /// Each as written after `--only`.
    pub const NAMED: [(&str, Self); 2] = [("picture", Self::Picture), ("table", Self::Table)];

    /// A listing that stands in for a picture is taken only if there is no other table.
    pub fn cut_out(self, mut document: Document) -> Result<Document, Diagnostic> {
        document.blocks.retain(|block| match block.inner() {
            Block::Graph(_) | Block::Tree(_) | Block::Pyramid(_) => self == Self::Picture,
            other => self == Self::Table && matches!(other, Block::Table(_)),
        });
        if document.blocks.iter().any(|block| matches!(block, Block::Table(_))) {
            document.blocks.retain(|block| matches!(block, Block::Table(_)));
        }
        document.blocks.iter_mut().for_each(|block| *block = block.inner().clone());
        if document.blocks.is_empty() {
            let message = format!("this view has no {}", crate::name_of(&Self::NAMED, self));
            return Err(Diagnostic::error(message).hint("leave out --only"));
        }
        Ok(document)
    }
}

fn state_tag(state: usize) -> String {
    format!("state-{state}")
}

/// The first tag of a node or row says what it is, and the others what it is related to.
fn identity(marks: &Marks) -> &str {
    marks.tags.first().map_or("", String::as_str)
}

fn first_graph(document: &Document) -> Result<&Graph, Diagnostic> {
    let graph = document.blocks.iter().find_map(|block| match block.inner() {
        Block::Graph(graph) => Some(graph),
        _ => None,
    });
    graph.ok_or_else(|| {
        Diagnostic::error("this view has no automaton to draw").hint("try `raga show raga`")
    })
}

/// How a part looks in frame `now`, if it first appears in frame `due`.
fn emphasis_at(due: usize, now: usize) -> Emphasis {
    match due.cmp(&now) {
        std::cmp::Ordering::Less => Emphasis::Normal,
        std::cmp::Ordering::Equal => Emphasis::Highlighted,
        std::cmp::Ordering::Greater => Emphasis::Hidden,
    }
}

/// A document of `count` frames, of about `parts` nodes, edges or cells each.
fn frames(
    title: &str,
    count: usize,
    parts: usize,
    mut frame: impl FnMut(usize) -> (String, Vec<Block>),
) -> Result<Document, Diagnostic> {
    let most = MOST_FRAMES.min(MOST_PARTS / parts.max(1));
    if count > most {
        let message = format!("this takes {count} steps, and a figure of its size can have {most}");
        return Err(Diagnostic::error(message).hint("use a smaller example, or leave out --steps"));
    }
    if count == 0 {
        return Err(Diagnostic::error("there is no step to show").hint("leave out --steps"));
    }
    let numbered = |index| {
        let (text, blocks) = frame(index);
        let colon = if text.is_empty() { "" } else { ": " };
        Frame { caption: format!("Step {} of {count}{colon}{text}", index + 1), blocks }
    };
    Ok(Document::new(title).with(Block::Frames((0..count).map(numbered).collect())))
}

fn graph_parts(graph: &Graph) -> usize {
    graph.edges.len() + graph.nodes.iter().map(|node| 1 + node.lines.len()).sum::<usize>()
}
