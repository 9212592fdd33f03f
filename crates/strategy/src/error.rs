//! Why a service gave no answer.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The number at this index of a place names no step that can be taken there.
    BadPlace { index: usize },
    /// A step that was saved as accepted is not.
    BadOrigin { step: String },
    /// The strategy loops, or has too many ways to try.
    TooMuchWork,
    /// No run of the strategy reaches an answer.
    NoSolution,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadPlace { index } => {
                write!(out, "number {} of the place is no step of the strategy", index + 1)
            }
            Self::BadOrigin { step } => {
                write!(out, "the saved step `{}` is not accepted", step.escape_debug())
            }
            Self::TooMuchWork => out.write_str("the strategy does not come to an end in time"),
            Self::NoSolution => out.write_str("the strategy finds no solution"),
        }
    }
}

impl std::error::Error for Error {}
