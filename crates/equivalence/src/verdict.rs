//! The answer to "do these two have the same language?".

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Proved.
    Equivalent(Method),
    Different(Counterexample),
    /// Neither proved nor refuted. The two have the same words up to this length.
    Undecided {
        agree_up_to: usize,
    },
}

impl Verdict {
    pub fn is_equivalent(&self) -> bool {
        matches!(self, Self::Equivalent(_))
    }

    pub fn counterexample(&self) -> Option<&Counterexample> {
        match self {
            Self::Different(counterexample) => Some(counterexample),
            _ => None,
        }
    }

    pub fn method(&self) -> Option<Method> {
        match self {
            Self::Equivalent(method) => Some(*method),
            Self::Different(counterexample) => Some(counterexample.method),
            Self::Undecided { .. } => None,
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Equivalent(_) => "equivalent",
            Self::Different(_) => "different",
            Self::Undecided { .. } => "undecided",
        }
    }
}

/// A word that only one side has. A parser that had no part in finding it has confirmed that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    /// Terminals by name. Where a scanner is compared, each is one character.
    pub word: Vec<String>,
    pub only_in: Side,
    /// Whether no shorter word tells the two apart.
    pub is_shortest: bool,
    pub method: Method,
    /// For two scanners: what the solution and the attempt make of the text, such as "the token id".
    pub scanned_as: Option<[String; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Solution,
    Attempt,
}

impl Side {
    pub fn name(self) -> &'static str {
        match self {
            Self::Solution => "solution",
            Self::Attempt => "attempt",
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::Solution => Self::Attempt,
            Self::Attempt => Self::Solution,
        }
    }
}

/// What gave the proof or the counterexample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    Isomorphism,
    Normalization,
    Automata,
    Bounded,
    Induction,
    Counting,
    Emptiness,
    Enumeration,
    Sampling,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Self::Isomorphism => "isomorphism",
            Self::Normalization => "normalization",
            Self::Automata => "automata",
            Self::Bounded => "bounded",
            Self::Induction => "induction",
            Self::Counting => "counting",
            Self::Emptiness => "emptiness",
            Self::Enumeration => "enumeration",
            Self::Sampling => "sampling",
        }
    }
}
