use super::table::Room;
use super::{Graph, Pyramid, Table, Tree, strings};

/// What a view gives, and what every format can be made from.
///
/// ```
/// use raga_render::{Block, Document, Graph, Table};
///
/// let mut document = Document::new("LR(0) automaton");
/// document.paragraph("It has no conflict.");
/// document.push(Block::text_only(Table::new(["State", "Items"])));
/// document.push(Block::picture_only(Graph::new()));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Document {
    /// Heads a page of HTML, Markdown, LaTeX or PDF. Plain text and lone figures leave it out.
    pub title: String,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    /// Level 1 is a section, and level 3 is the lowest.
    Heading {
        level: u8,
        text: String,
    },
    /// Prose. Pages wrap it, and plain text keeps it on one line.
    Paragraph(String),
    List {
        numbered: bool,
        items: Vec<String>,
    },
    /// Lines kept as they are, in a fixed-width font: a grammar, a derivation, output.
    Lines(Vec<String>),
    Table(Table),
    Graph(Graph),
    Tree(Tree),
    Pyramid(Pyramid),
    /// A figure shown step by step.
    Frames(Vec<Frame>),
    PageBreak,
    /// Room for this many handwritten lines.
    AnswerSpace(usize),
    /// Labelled rules to write on, side by side, such as `Name` and `Student number`.
    NameLines(Vec<String>),
    /// A block for one medium. In a terminal an automaton is a listing, and on a slide a graph.
    Only(Medium, Box<Block>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// Plain text, CSV and Markdown.
    Text,
    /// DOT, SVG, PNG, PDF and LaTeX. HTML shows the blocks of both media.
    Picture,
}

impl Medium {
    /// The blocks that this medium shows, none of them a [`Block::Only`].
    pub fn select(self, blocks: &[Block]) -> impl Iterator<Item = &Block> {
        let shown = move |block: &&Block| !matches!(block, Block::Only(only, _) if *only != self);
        blocks.iter().filter(shown).map(Block::inner)
    }
}

/// One step. Graphs and trees that differ only in their marks are laid out alike.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    pub caption: String,
    pub blocks: Vec<Block>,
}

impl Document {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), blocks: Vec::new() }
    }

    /// Takes a [`Block`], [`Table`], [`Graph`], [`Tree`] or [`Pyramid`].
    pub fn push(&mut self, block: impl Into<Block>) -> &mut Self {
        self.blocks.push(block.into());
        self
    }

    /// [`push`](Self::push), for building a document in one expression.
    #[must_use]
    pub fn with(mut self, block: impl Into<Block>) -> Self {
        self.push(block);
        self
    }

    pub fn heading(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Heading { level: 1, text: text.into() })
    }

    pub fn subheading(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Heading { level: 2, text: text.into() })
    }

    pub fn paragraph(&mut self, text: impl Into<String>) -> &mut Self {
        self.push(Block::Paragraph(text.into()))
    }

    pub fn list(&mut self, items: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.push(Block::List { numbered: false, items: strings(items) })
    }

    pub fn numbered(&mut self, items: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.push(Block::List { numbered: true, items: strings(items) })
    }

    pub fn lines(&mut self, lines: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        self.push(Block::lines(lines))
    }

    /// Adds another document as a section, headed by its title.
    pub fn section(&mut self, other: Self) -> &mut Self {
        self.heading(other.title);
        for mut block in other.blocks {
            if let Block::Heading { level, .. } = block.inner_mut() {
                *level = (*level + 1).min(3);
            }
            self.push(block);
        }
        self
    }

    /// The frames, if the document is nothing else.
    pub fn frames(&self) -> Option<&[Frame]> {
        match &self.blocks[..] {
            [Block::Frames(frames)] => Some(frames),
            _ => None,
        }
    }

    /// Turns the document into a worksheet by hiding the answers in its tables
    /// and pyramids. Tells whether there were any.
    pub fn blank(&mut self) -> bool {
        self.blocks.iter_mut().fold(false, |found, block| block.blank() | found)
    }
}

impl Block {
    pub fn lines(lines: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::Lines(strings(lines))
    }

    pub fn text_only(block: impl Into<Self>) -> Self {
        Self::Only(Medium::Text, Box::new(block.into()))
    }

    pub fn picture_only(block: impl Into<Self>) -> Self {
        Self::Only(Medium::Picture, Box::new(block.into()))
    }

    /// The block itself, whatever medium it is for.
    pub fn inner(&self) -> &Self {
        match self {
            Self::Only(_, block) => block.inner(),
            block => block,
        }
    }

    pub fn inner_mut(&mut self) -> &mut Self {
        match self {
            Self::Only(_, block) => block.inner_mut(),
            block => block,
        }
    }

    pub fn caption(&self) -> Option<&str> {
        match self.inner() {
            Self::Table(Table { caption, .. })
            | Self::Graph(Graph { caption, .. })
            | Self::Tree(Tree { caption, .. })
            | Self::Pyramid(Pyramid { caption, .. }) => caption.as_deref(),
            _ => None,
        }
    }

    /// Hides the answers of a table or pyramid. Tells whether there were any.
    pub fn blank(&mut self) -> bool {
        match self.inner_mut() {
            Self::Table(table) => table.blank(),
            Self::Pyramid(pyramid) => {
                let room = Room::for_cells(pyramid.rows.iter().flatten());
                pyramid.rows.iter_mut().flatten().for_each(|cell| cell.blank(room));
                true
            }
            _ => false,
        }
    }
}

macro_rules! into_block {
    ($($type:ident),*) => {$(
        impl From<$type> for Block {
            fn from(content: $type) -> Self {
                Self::$type(content)
            }
        }
    )*};
}

into_block!(Table, Graph, Tree, Pyramid);
