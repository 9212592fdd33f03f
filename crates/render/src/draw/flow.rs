//! Sets blocks as a sequence of strips, such as lines and rows, between which a page may end.

use super::{BOLD, FIGURE_WIDTH, at_most, fit, picture};
use crate::color::Color;
use crate::escape::{self, visible};
use crate::layout::Engine;
use crate::scene::{Family, Font, Outline, Part, Pen, Scene, Size, point, size};
use crate::{Align, Block, Error, Frame, Medium, Table};

pub const PROSE: Font = Family::Serif.at(10.5);
const CODE: Font = Family::Mono.at(10.0);
const CAPTION: Font = Family::Bold.at(10.0);
const BLOCK_GAP: f64 = 10.0;
const HANDWRITTEN_LINE: f64 = 24.0;
/// Prose in a figure wraps at this width.
const PROSE_WIDTH: f64 = 560.0;
/// In lines.
const LONGEST_INTRODUCTION: usize = 4;
const MOST_STRIPS: usize = 20_000;
/// On a page, print in tables and pictures is a little smaller than on a slide.
const PAGE_SCALE: f64 = 0.9;

#[derive(Default)]
pub struct Strip {
    pub scene: Scene,
    /// Left out at the top of a page.
    pub gap: f64,
    pub keep_with_next: bool,
    pub kind: Kind,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    #[default]
    Plain,
    /// A row, with the index of the strip that heads its table.
    Row(usize),
    /// Dropped if the page is full.
    Optional,
    PageBreak,
}

pub struct Flow<'a, 'b> {
    pub strips: Vec<Strip>,
    engine: &'a mut Engine<'b>,
    /// The text area, if there are pages.
    page: Option<Size>,
    /// Whether a figure that is too large becomes a note.
    lenient: bool,
    /// Before the next strip.
    gap: f64,
}

impl<'a, 'b> Flow<'a, 'b> {
    pub fn unbounded(engine: &'a mut Engine<'b>, lenient: bool) -> Self {
        Self { strips: Vec::new(), engine, page: None, lenient, gap: 0.0 }
    }

    pub fn paged(engine: &'a mut Engine<'b>, lenient: bool, page: Size) -> Self {
        Self { page: Some(page), ..Self::unbounded(engine, lenient) }
    }

    pub fn column(self) -> Scene {
        let mut column = Scene::default();
        for (index, strip) in self.strips.into_iter().enumerate() {
            let top = column.size.height + if index == 0 { 0.0 } else { strip.gap };
            let Size { width, height } = strip.scene.size;
            column.size = size(column.size.width.max(width), top + height);
            column.place(strip.scene, point(0.0, top));
        }
        column
    }

    pub fn blocks(&mut self, blocks: &[Block]) -> Result<(), Error> {
        let blocks = Vec::from_iter(Medium::Picture.select(blocks));
        let mut introduction = 0;
        // Two trees in a row are there to be compared.
        for run in blocks.chunk_by(|a, b| matches!((a, b), (Block::Tree(_), Block::Tree(_)))) {
            // A short paragraph stays on the page of the table or picture under it.
            let is_figure = matches!(
                run[0],
                Block::Table(_) | Block::Graph(_) | Block::Tree(_) | Block::Pyramid(_)
            );
            if is_figure && introduction <= LONGEST_INTRODUCTION {
                self.keep_together(introduction);
            }
            let first = self.strips.len();
            match self.side_by_side(run) {
                Some(scene) => {
                    self.gap = BLOCK_GAP;
                    self.push(self.centred(scene));
                }
                None => run.iter().try_for_each(|block| self.block(block))?,
            }
            let is_prose = matches!(run[0], Block::Paragraph(_));
            introduction = if is_prose { self.strips.len() - first } else { 0 };
        }
        Ok(())
    }

    /// The caption follows the first block, which so stays in place however long the caption is.
    pub fn frame(&mut self, frame: &Frame) -> Result<(), Error> {
        let mut blocks = Medium::Picture.select(&frame.blocks);
        blocks.next().map_or(Ok(()), |first| self.block(first))?;
        self.keep_together(1);
        self.gap = BLOCK_GAP;
        self.wrapped("", &frame.caption, BOLD);
        blocks.try_for_each(|block| self.block(block))
    }

    pub fn heading(&mut self, level: u8, text: &str) {
        let (points, gap) =
            [(18.0, 0.0), (14.0, 20.0), (11.5, 15.0), (10.5, 12.0)][level.min(3) as usize];
        let first = self.strips.len();
        self.gap = gap;
        self.wrapped("", text, Family::Bold.at(points));
        if level <= 1 && self.page.is_some() {
            self.rule(3.0, Pen::new(Color::Ink, 0.6));
        }
        self.strips[first..].iter_mut().for_each(|strip| strip.keep_with_next = true);
    }

    fn block(&mut self, block: &Block) -> Result<(), Error> {
        self.gap = BLOCK_GAP;
        let first = self.strips.len();
        if let Block::Table(Table { caption: Some(caption), .. }) = block {
            self.wrapped("", caption, CAPTION);
            self.strips[first..].iter_mut().for_each(|strip| strip.keep_with_next = true);
            self.gap = 5.0;
        }
        match self.content(block) {
            Err(error @ Error::TooLarge { .. }) if self.lenient => {
                self.wrapped("", &error.note(), PROSE);
            }
            result => result?,
        }
        at_most("document", self.strips.len(), "lines", 5 * MOST_STRIPS)
    }

    fn content(&mut self, block: &Block) -> Result<(), Error> {
        match block {
            Block::Heading { level, text } => self.heading((*level).max(1), text),
            Block::Paragraph(text) => {
                self.wrapped("", text, PROSE);
                // It introduces what follows.
                if text.ends_with(':') {
                    self.keep_together(1);
                }
            }
            Block::List { numbered, items } => {
                at_most("list", items.len(), "items", MOST_STRIPS)?;
                for (index, item) in items.iter().enumerate() {
                    let bullet = if *numbered { format!("{}.", index + 1) } else { "•".into() };
                    self.wrapped(&bullet, item, PROSE);
                    self.gap = 3.0;
                }
            }
            Block::Lines(lines) => {
                self.preformatted(&Vec::from_iter(escape::preformatted(lines)))?
            }
            Block::Table(table) => self.table(table)?,
            Block::Graph(_) | Block::Tree(_) | Block::Pyramid(_) => {
                let scene = self.picture(block)?;
                self.push(self.centred(scene));
            }
            Block::Frames(frames) => frames.iter().try_for_each(|frame| self.frame(frame))?,
            Block::PageBreak => self.push(Scene::default()).kind = Kind::PageBreak,
            Block::AnswerSpace(lines) => {
                self.gap = 0.0;
                for _ in 0..*lines {
                    self.rule(HANDWRITTEN_LINE, Pen::new(Color::Faded, 0.35)).kind = Kind::Optional;
                }
            }
            Block::NameLines(labels) => self.name_lines(labels),
            Block::Only(..) => {}
        }
        Ok(())
    }

    fn text_width(&self) -> f64 {
        self.page.map_or(PROSE_WIDTH, |page| page.width)
    }

    fn push(&mut self, scene: Scene) -> &mut Strip {
        let index = self.strips.len();
        self.strips.push(Strip { scene, gap: std::mem::take(&mut self.gap), ..Strip::default() });
        &mut self.strips[index]
    }

    fn keep_together(&mut self, last: usize) {
        self.strips.iter_mut().rev().take(last).for_each(|strip| strip.keep_with_next = true);
    }

    fn line(&mut self, text: &str, indent: f64, font: Font) -> &mut Strip {
        let mut part = Part::plain("text");
        part.write(&[text], point(indent, 0.0), Align::Left, font, Color::Ink);
        let own = size(indent + font.width(text), font.line_height() + 1.0);
        self.push(Scene { size: own, parts: vec![part] })
    }

    fn wrapped(&mut self, bullet: &str, text: &str, font: Font) {
        let indent = if bullet.is_empty() { 0.0 } else { (font.width(bullet) + 6.0).max(20.0) };
        for (index, line) in
            font.wrap(&visible(text), self.text_width() - indent).iter().enumerate()
        {
            let part = &mut self.line(line, indent, font).scene.parts[0];
            if index == 0 {
                part.write(&[bullet], point(indent - 6.0, 0.0), Align::Right, font, Color::Ink);
            }
        }
    }

    /// A short block stays on one page.
    fn preformatted(&mut self, lines: &[String]) -> Result<(), Error> {
        at_most("listing", lines.len(), "lines", MOST_STRIPS)?;
        let indent = if self.page.is_some() { 20.0 } else { 0.0 };
        let room = self.page.map_or(FIGURE_WIDTH, |page| page.width) - indent;
        let font = Family::Mono.at(CODE.size * (room / CODE.measure(lines).width).clamp(0.7, 1.0));
        for (index, line) in lines.iter().flat_map(|line| font.wrap(line, room)).enumerate() {
            if index > 0 && lines.len() <= 15 {
                self.keep_together(1);
            }
            self.line(&line, indent, font);
        }
        Ok(())
    }

    fn rule(&mut self, height: f64, pen: Pen) -> &mut Strip {
        let mut part = Part::plain("rules");
        part.stroke(Outline::Line(point(0.0, height), point(self.text_width(), height)), pen);
        self.push(Scene { size: size(self.text_width(), height), parts: vec![part] })
    }

    fn name_lines(&mut self, labels: &[String]) {
        let mut part = Part::plain("text");
        let (each, top) = ((self.text_width() + 16.0) / labels.len() as f64, 12.0);
        for (index, label) in labels.iter().enumerate() {
            let (label, left) = (format!("{}: ", visible(label)), index as f64 * each);
            part.write(&[label.trim_end()], point(left, top), Align::Left, PROSE, Color::Ink);
            let y = top + PROSE.baseline() + 1.5;
            let rule =
                Outline::Line(point(left + PROSE.width(&label), y), point(left + each - 16.0, y));
            part.stroke(rule, Pen::new(Color::Ink, 0.5));
        }
        self.push(Scene { size: size(self.text_width(), 32.0), parts: vec![part] });
    }

    fn centred(&self, scene: Scene) -> Scene {
        let Some(page) = self.page else { return scene };
        let mut line = Scene::new(size(page.width, scene.size.height));
        let left = (page.width - scene.size.width) / 2.0;
        line.place(scene, point(left, 0.0));
        line
    }

    /// With its caption.
    fn picture(&mut self, block: &Block) -> Result<Scene, Error> {
        let room = self.page.map_or(f64::INFINITY, |page| page.width / PAGE_SCALE);
        let mut scene = picture(block, room, self.engine)?;
        if let Some(page) = self.page {
            // A heading and a caption may have to go on the same page.
            scene = scene.scaled(PAGE_SCALE).fitted(size(page.width, page.height - 110.0));
        }
        let Some(caption) = block.caption() else { return Ok(scene) };
        let lines = CAPTION.wrap(&visible(caption), self.text_width());
        let width = CAPTION.measure(&lines).width.max(scene.size.width);
        let mut part = Part::plain("text");
        let top = part.write(&lines, point(width / 2.0, 0.0), Align::Center, CAPTION, Color::Ink).y;
        let mut whole =
            Scene { size: size(width, top + 5.0 + scene.size.height), parts: vec![part] };
        let left = (width - scene.size.width) / 2.0;
        whole.place(scene, point(left, top + 5.0));
        Ok(whole)
    }

    /// `None` unless there are two pictures, and they fit.
    fn side_by_side(&mut self, blocks: &[&Block]) -> Option<Scene> {
        let [left, right] = blocks else { return None };
        let (mut both, right) = (self.picture(left).ok()?, self.picture(right).ok()?);
        let corner = point(both.size.width + 4.0 * BLOCK_GAP, 0.0);
        both.size = size(corner.x + right.size.width, both.size.height.max(right.size.height));
        both.place(right, corner);
        (both.size.width <= self.page.map_or(FIGURE_WIDTH, |page| page.width)).then_some(both)
    }

    fn table(&mut self, table: &Table) -> Result<(), Error> {
        let scale = if self.page.is_some() { PAGE_SCALE } else { 1.0 };
        let room = self.page.map_or(FIGURE_WIDTH, |page| page.width);
        for band in fit::bands(table, room / scale)? {
            let header = self.strips.len();
            self.push(band.header().scaled(scale)).keep_with_next = true;
            let rows = band.body();
            let whole = rows.iter().map(|row| row.size.height).sum::<f64>() < 260.0;
            for (index, row) in rows.into_iter().enumerate() {
                if whole && index > 0 {
                    self.keep_together(1);
                }
                self.push(row.scaled(scale)).kind = Kind::Row(header);
            }
            self.gap = BLOCK_GAP;
        }
        Ok(())
    }
}
