//! What a caller can say about how to read a file.

use std::str::FromStr;

use raga_grammar::Limits;

/// Each setting overrides the directive of the same name in the file that is
/// read, but not in the files that it includes.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub limits: Limits,
    pub notation: Option<Notation>,
    /// The one word, besides `ε` and `%empty`, that stands for the empty word.
    pub epsilon: Option<String>,
    pub ebnf: bool,
    pub start: Option<String>,
    /// Terminals that the file is expected to use, such as those of an
    /// exercise's solution. They settle doubts in bare rules.
    pub alphabet: Vec<String>,
    /// A file to take the scanner from, loaded through [`Includes`].
    pub scanner: Option<String>,
    /// Whether to fill in [`Reading::highlights`](crate::Reading::highlights).
    pub highlight: bool,
}

/// How the symbols of an alternative are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// By white space: `a S b`.
    Spaced,
    /// By the names that have rules, and a few usual words: `aSb`, `(E)|id`.
    Compact,
    /// As compact, but `id` is two terminals.
    Letters,
}

impl FromStr for Notation {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "spaced" => Ok(Self::Spaced),
            "compact" => Ok(Self::Compact),
            "letters" => Ok(Self::Letters),
            _ => Err("the notations are spaced, compact and letters".to_owned()),
        }
    }
}

/// Loads the files that a spec names, since this crate touches none itself.
pub trait Includes {
    /// The full name and the bytes of the file that the file `from` calls
    /// `name`, or why there are none. `from` is empty for the command line.
    fn load(&mut self, from: &str, name: &str) -> Result<(String, Vec<u8>), String>;
}

/// For texts that stand alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoIncludes;

impl Includes for NoIncludes {
    fn load(&mut self, _from: &str, _name: &str) -> Result<(String, Vec<u8>), String> {
        Err("no other files can be read here".to_owned())
    }
}
