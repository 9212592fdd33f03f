//! One palette for all formats. Its hues stay apart for colour-blind readers.

use crate::{EdgeKind, Emphasis, Marks};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Color {
    Ink,
    Muted,
    Faded,
    Paper,
    Shade,
    Accent,
    AccentGround,
    Alarm,
    AlarmGround,
    Call,
    Return,
}

impl Color {
    pub const ALL: [Self; 11] = [
        Self::Ink,
        Self::Muted,
        Self::Faded,
        Self::Paper,
        Self::Shade,
        Self::Accent,
        Self::AccentGround,
        Self::Alarm,
        Self::AlarmGround,
        Self::Call,
        Self::Return,
    ];

    /// The name, and the values on a light and on a dark ground.
    fn entry(self) -> (&'static str, u32, u32) {
        match self {
            Self::Ink => ("ink", 0x1a1a1a, 0xe6e6e6),
            Self::Muted => ("muted", 0x666666, 0xa3a8b0),
            Self::Faded => ("faded", 0xb4b4b4, 0x5c626b),
            Self::Paper => ("paper", 0xffffff, 0x16181d),
            Self::Shade => ("shade", 0xefefef, 0x282c34),
            Self::Accent => ("accent", 0xb35c00, 0xffb84d),
            Self::AccentGround => ("accent-ground", 0xffefc2, 0x453412),
            Self::Alarm => ("alarm", 0xc4122f, 0xff8090),
            Self::AlarmGround => ("alarm-ground", 0xfde3e3, 0x471c22),
            Self::Call => ("call", 0x0a5fb4, 0x74b6ff),
            Self::Return => ("return", 0x00795c, 0x52d0a8),
        }
    }

    pub fn name(self) -> &'static str {
        self.entry().0
    }

    pub fn rgb(self) -> u32 {
        self.entry().1
    }

    pub fn dark_rgb(self) -> u32 {
        self.entry().2
    }

    pub fn hex(self) -> String {
        format!("#{:06x}", self.rgb())
    }

    /// The colour of a part's lines, given their usual one.
    pub fn line(self, marks: &Marks) -> Self {
        match marks.emphasis {
            Emphasis::Faded => Self::Faded,
            _ if marks.conflict => Self::Alarm,
            Emphasis::Highlighted => Self::Accent,
            _ => self,
        }
    }

    /// The colour of text on a part's ground.
    pub fn text(self, marks: &Marks) -> Self {
        if marks.is_highlighted() && !marks.conflict { self } else { self.line(marks) }
    }

    pub fn ground(marks: &Marks) -> Option<Self> {
        match marks.emphasis {
            Emphasis::Highlighted => Some(Self::AccentGround),
            Emphasis::Normal if marks.conflict => Some(Self::AlarmGround),
            _ => None,
        }
    }

    pub fn of_edge(kind: EdgeKind) -> Self {
        match kind {
            EdgeKind::Plain => Self::Ink,
            EdgeKind::Epsilon => Self::Muted,
            EdgeKind::Call => Self::Call,
            EdgeKind::Return => Self::Return,
        }
    }
}
