//! The formats, and the choices that apply to them.

use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Text,
    Dot,
    Svg,
    Pdf,
    Png,
    Latex,
    Markdown,
    Html,
    Csv,
}

impl Format {
    pub const ALL: [Self; 9] = [
        Self::Text,
        Self::Dot,
        Self::Svg,
        Self::Pdf,
        Self::Png,
        Self::Latex,
        Self::Markdown,
        Self::Html,
        Self::Csv,
    ];

    /// As written after `--format`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Dot => "dot",
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Png => "png",
            Self::Latex => "latex",
            Self::Markdown => "markdown",
            Self::Html => "html",
            Self::Csv => "csv",
        }
    }

    /// The endings of file names, with the usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Text => &["txt", "text"],
            Self::Dot => &["dot", "gv"],
            Self::Svg => &["svg"],
            Self::Pdf => &["pdf"],
            Self::Png => &["png"],
            Self::Latex => &["tex", "tikz"],
            Self::Markdown => &["md", "markdown"],
            Self::Html => &["html", "htm"],
            Self::Csv => &["csv"],
        }
    }

    pub fn from_extension(extension: &str) -> Option<Self> {
        let extension = extension.to_ascii_lowercase();
        Self::ALL.into_iter().find(|format| format.extensions().contains(&extension.as_str()))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Paper {
    #[default]
    A4,
    Letter,
}

/// A way to run Graphviz, which this crate cannot do by itself.
pub trait Graphviz {
    /// What `dot -Tdot` prints for this source, or why it failed.
    fn lay_out(&self, source: &str) -> Result<String, String>;

    /// If not, the built-in layout takes over when a graph is big or Graphviz fails.
    fn is_required(&self) -> bool;
}

#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// Colours plain text with ANSI escapes.
    pub color: bool,
    /// The columns that a table of plain text may fill before it is split. The default is 160.
    pub width: Option<usize>,
    /// LaTeX or HTML to be included in another document.
    pub fragment: bool,
    /// Without it, a lone figure gets a page of its own size, and anything else gets A4.
    pub paper: Option<Paper>,
    /// Without it, graphs get the built-in layout.
    pub graphviz: Option<&'a dyn Graphviz>,
}
