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
    pub fn rgb(self) -> u32 {
        match self {
            Self::Ink => 0x1a1a1a,
            Self::Muted => 0x666666,
            Self::Faded => 0xb4b4b4,
            Self::Paper => 0xffffff,
            Self::Shade => 0xefefef,
            Self::Accent => 0xb35c00,
            Self::AccentGround => 0xffefc2,
            Self::Alarm => 0xc4122f,
            Self::AlarmGround => 0xfde3e3,
            Self::Call => 0x0a5fb4,
            Self::Return => 0x00795c,
        }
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
