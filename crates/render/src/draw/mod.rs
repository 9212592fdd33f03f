//! Turns blocks into scenes: one figure, the frames of a figure, or the pages of a document.

pub mod fit;
mod flow;
mod graph;
mod pages;
mod pyramid;
mod table;
mod tree;

use self::flow::Flow;
pub use self::pages::{MARGIN, pages};
use crate::layout::Engine;
use crate::scene::{Family, Font, Scene, point, size};
use crate::{Block, Error, Frame, Medium};

pub const LABEL: Font = Family::Sans.at(11.0);
pub const BOLD: Font = Family::Bold.at(11.0);
pub const SMALL: Font = Family::Sans.at(9.0);

/// Around a figure, so that its outermost lines are whole.
const FIGURE_MARGIN: f64 = 6.0;
/// A table in a figure is split or wrapped if it is wider.
pub const FIGURE_WIDTH: f64 = 1100.0;
const MOST_FRAME_PARTS: usize = 400_000;

pub fn at_most(
    what: &'static str,
    size: usize,
    unit: &'static str,
    limit: usize,
) -> Result<(), Error> {
    if size > limit { Err(Error::TooLarge { what, unit, size, limit }) } else { Ok(()) }
}

/// A graph, a tree or a pyramid, without its caption.
pub fn picture(block: &Block, room: f64, engine: &mut Engine) -> Result<Scene, Error> {
    match block {
        Block::Graph(graph) => graph::draw(graph, engine),
        Block::Tree(tree) => tree::draw(tree),
        Block::Pyramid(pyramid) => pyramid::draw(pyramid, room),
        _ => Ok(Scene::default()),
    }
}

/// All blocks in one column, which is as wide and as long as they need.
pub fn figure(blocks: &[Block], engine: &mut Engine) -> Result<Scene, Error> {
    let mut flow = Flow::unbounded(engine, is_report(blocks));
    flow.blocks(blocks)?;
    Ok(flow.column().with_margin(FIGURE_MARGIN))
}

/// Scenes of one size, in which each block keeps its place.
pub fn frames(frames: &[Frame], engine: &mut Engine) -> Result<Vec<Scene>, Error> {
    let mut scenes = Vec::new();
    let mut parts = 0;
    for frame in frames {
        let mut flow = Flow::unbounded(engine, false);
        flow.frame(frame)?;
        let scene = flow.column().with_margin(FIGURE_MARGIN);
        parts = scene.parts.len().max(parts);
        at_most("sequence of frames", parts * frames.len(), "parts", MOST_FRAME_PARTS)?;
        scenes.push(scene);
    }
    let corners = scenes.iter().map(|scene| point(scene.size.width, scene.size.height));
    let corner = crate::scene::Rect::holding(corners).max;
    scenes.iter_mut().for_each(|scene| scene.size = size(corner.x, corner.y));
    Ok(scenes)
}

/// Whether the blocks have the structure of a text. There a figure that is too large gives way to
/// a note, so that the rest is not lost.
pub fn is_report(blocks: &[Block]) -> bool {
    Medium::Picture.select(blocks).any(|block| {
        use Block::{AnswerSpace, Heading, NameLines, PageBreak};
        matches!(block, Heading { .. } | PageBreak | AnswerSpace(_) | NameLines(_))
    })
}

/// Whether the blocks are better set on pages than cut out as one figure.
pub fn needs_pages(blocks: &[Block]) -> bool {
    const MOST_LINES: usize = 80;
    let lines = Medium::Picture.select(blocks).map(|block| match block {
        Block::Table(table) => table.rows.len(),
        Block::Lines(lines) | Block::List { items: lines, .. } => lines.len(),
        _ => 1,
    });
    is_report(blocks) || lines.sum::<usize>() > MOST_LINES
}
