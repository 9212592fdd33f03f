//! Plain text for a terminal.

mod figures;
mod table;

use unicode_width::UnicodeWidthStr;

use crate::escape::{self, put, visible};
use crate::{Align, Block, Emphasis, Frame, Marks, Medium, Options};

const DEFAULT_WIDTH: usize = 160;

pub fn write(blocks: &[Block], options: &Options) -> String {
    let width = options.width.unwrap_or(DEFAULT_WIDTH);
    let mut text = Text { out: String::new(), color: options.color, width };
    text.blocks(blocks);
    text.out
}

/// A block without its caption or any colour.
pub fn figure(block: &Block) -> String {
    let mut text = Text { out: String::new(), color: false, width: DEFAULT_WIDTH };
    text.block(block);
    text.out
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Plain,
    Bold,
    Dim,
    Terminal,
    Highlight,
    Conflict,
}

impl Style {
    fn marked(self, marks: &Marks) -> Self {
        match marks.emphasis {
            _ if marks.conflict => Self::Conflict,
            Emphasis::Highlighted => Self::Highlight,
            Emphasis::Faded => Self::Dim,
            _ => self,
        }
    }

    fn code(self) -> &'static str {
        match self {
            Self::Plain => "0",
            Self::Bold => "1",
            Self::Dim => "2",
            Self::Terminal => "36",
            Self::Highlight => "1;33",
            Self::Conflict => "1;31",
        }
    }
}

struct Text {
    out: String,
    color: bool,
    width: usize,
}

impl Text {
    fn blocks(&mut self, blocks: &[Block]) {
        for block in Medium::Text.select(blocks) {
            if !matches!(block, Block::PageBreak) {
                self.gap();
            }
            if let Some(caption) = block.caption() {
                self.line(&visible(caption), Style::Bold);
            }
            self.block(block);
        }
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading { level, text } => self.heading(*level, &visible(text)),
            Block::Paragraph(text) => self.line(&visible(text), Style::Plain),
            Block::List { numbered, items } => self.list(*numbered, items),
            Block::Lines(lines) => {
                escape::preformatted(lines).for_each(|line| self.line(&line, Style::Plain));
            }
            Block::Table(table) => self.table(table),
            Block::Graph(graph) => self.graph(graph),
            Block::Tree(tree) => self.tree(tree),
            Block::Pyramid(pyramid) => self.pyramid(pyramid),
            Block::Frames(frames) => self.frames(frames),
            Block::AnswerSpace(lines) => self.out.push_str(&"\n".repeat(*lines)),
            Block::NameLines(labels) => {
                let rule = |label: &String| format!("{}: {}", visible(label), "_".repeat(24));
                self.line(&labels.iter().map(rule).collect::<Vec<_>>().join("   "), Style::Plain);
            }
            Block::PageBreak | Block::Only(..) => {}
        }
    }

    fn heading(&mut self, level: u8, text: &str) {
        self.line(text, Style::Bold);
        if level <= 1 {
            self.line(&"═".repeat(text.width()), Style::Dim);
        }
    }

    fn list(&mut self, numbered: bool, items: &[String]) {
        let digits = items.len().to_string().len();
        for (index, item) in items.iter().enumerate() {
            let bullet = if numbered { format!("{:digits$}.", index + 1) } else { "-".into() };
            self.line(&format!("{bullet} {}", visible(item)), Style::Plain);
        }
    }

    fn frames(&mut self, frames: &[Frame]) {
        for frame in frames {
            self.gap();
            self.line(&visible(&frame.caption), Style::Bold);
            self.blocks(&frame.blocks);
        }
    }

    /// One empty line, except at the top.
    fn gap(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with("\n\n") {
            self.out.push('\n');
        }
    }

    fn put(&mut self, text: &str, style: Style) {
        if self.color && style != Style::Plain && !text.is_empty() {
            put!(self.out, "\x1b[{}m{text}\x1b[0m", style.code());
        } else {
            self.out.push_str(text);
        }
    }

    fn padded(&mut self, text: &str, style: Style, width: usize, align: Align) {
        let spare = width.saturating_sub(text.width());
        let before = match align {
            Align::Left => 0,
            Align::Center => spare / 2,
            Align::Right => spare,
        };
        self.spaces(before);
        self.put(text, style);
        self.spaces(spare - before);
    }

    fn spaces(&mut self, count: usize) {
        self.out.extend(std::iter::repeat_n(' ', count));
    }

    fn line(&mut self, text: &str, style: Style) {
        self.put(text, style);
        self.end_line();
    }

    fn end_line(&mut self) {
        self.out.truncate(self.out.trim_end_matches(' ').len());
        self.out.push('\n');
    }
}
