//! What can be said about any part of a figure or table.

/// How much a part stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Emphasis {
    /// Not drawn, but it keeps its room, so that the frames of a figure line up.
    Hidden,
    Faded,
    #[default]
    Normal,
    Highlighted,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    /// Names of what the part stands for, such as `state-3`, `aga-12`,
    /// `production-4`, `nonterminal-E` or `conflict-2`. SVG and HTML carry them
    /// in a `data-tags` attribute.
    pub tags: Vec<String>,
    pub conflict: bool,
    pub emphasis: Emphasis,
}

impl Marks {
    pub fn has(&self, tag: &str) -> bool {
        self.tags.iter().any(|own| own == tag)
    }

    pub fn is_hidden(&self) -> bool {
        self.emphasis == Emphasis::Hidden
    }

    pub fn is_highlighted(&self) -> bool {
        self.emphasis == Emphasis::Highlighted
    }
}

/// Builder methods of nodes, edges, clusters, rows and cells.
pub trait Marked: Sized {
    fn marks_mut(&mut self) -> &mut Marks;

    #[must_use]
    fn tag(self, tag: impl Into<String>) -> Self {
        self.tags([tag])
    }

    #[must_use]
    fn tags(mut self, tags: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.marks_mut().tags.extend(tags.into_iter().map(Into::into));
        self
    }

    /// Every format shows a conflict by a sign as well as by colour.
    #[must_use]
    fn conflict(mut self, conflict: bool) -> Self {
        self.marks_mut().conflict = conflict;
        self
    }

    #[must_use]
    fn highlight(self, highlighted: bool) -> Self {
        if highlighted { self.emphasis(Emphasis::Highlighted) } else { self }
    }

    #[must_use]
    fn emphasis(mut self, emphasis: Emphasis) -> Self {
        self.marks_mut().emphasis = emphasis;
        self
    }
}

macro_rules! marked {
    ($($type:ty),*) => {$(
        impl Marked for $type {
            fn marks_mut(&mut self) -> &mut Marks {
                &mut self.marks
            }
        }
    )*};
}

marked!(super::Node, super::Edge, super::Cluster, super::Row, super::Cell, super::TreeNode);
