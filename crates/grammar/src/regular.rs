//! Regular definitions: the rules of a scanner section.

use std::fmt::{self, Write};
use std::sync::Arc;

use crate::grammar::is_invisible;
use crate::scheme::Scheme;
use crate::{IdVec, Span, define_id};

define_id!(pub DefinitionId);

/// In the order written. A definition refers only to earlier ones.
pub type Definitions = IdVec<DefinitionId, Definition>;

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    /// The outermost alternatives, each of which may have its own scheme.
    pub alternatives: Vec<Alternative>,
    /// The name on the left side.
    pub span: Option<Span>,
}

impl Definition {
    /// A scheme that ends the definition and is its only one serves every alternative.
    pub fn scheme_of(&self, alternative: usize) -> Option<&Arc<Scheme>> {
        let (last, others) = self.alternatives.split_last()?;
        let is_shared = others.iter().all(|other| other.scheme.is_none());
        if is_shared { last } else { &self.alternatives[alternative] }.scheme.as_ref()
    }
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub pattern: Regex,
    pub scheme: Option<Arc<Scheme>>,
}

/// Its depth is bounded by `Limits::max_nesting`, so it is safe to recurse on,
/// as long as references are not followed by recursion too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Regex {
    /// Exactly this text, which is ε if it is empty.
    Text(String),
    Class(CharClass),
    Reference(DefinitionId),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat {
        body: Box<Regex>,
        min: usize,
        max: Option<usize>,
    },
}

impl Regex {
    pub(crate) fn for_each_reference(&self, visit: &mut impl FnMut(DefinitionId)) {
        match self {
            Self::Text(_) | Self::Class(_) => {}
            Self::Reference(id) => visit(*id),
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().for_each(|part| part.for_each_reference(visit));
            }
            Self::Repeat { body, .. } => body.for_each_reference(visit),
        }
    }
}

/// A set of characters, as sorted inclusive ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharClass(Vec<(char, char)>);

impl CharClass {
    pub fn new(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut sorted: Vec<_> = ranges.into_iter().filter(|(low, high)| low <= high).collect();
        sorted.sort_unstable();
        let mut merged: Vec<(char, char)> = Vec::new();
        for (low, high) in sorted {
            match merged.last_mut() {
                Some((_, end)) if Self::after(*end).is_none_or(|next| low <= next) => {
                    *end = high.max(*end);
                }
                _ => merged.push((low, high)),
            }
        }
        Self(merged)
    }

    pub fn single(character: char) -> Self {
        Self(vec![(character, character)])
    }

    pub fn ranges(&self) -> &[(char, char)] {
        &self.0
    }

    pub fn contains(&self, character: char) -> bool {
        let index = self.0.partition_point(|&(_, high)| high < character);
        self.0.get(index).is_some_and(|&(low, _)| low <= character)
    }

    pub fn negated(&self) -> Self {
        let mut gaps = Vec::new();
        let mut gap_start = Some('\0');
        for &(low, high) in &self.0 {
            gaps.extend(gap_start.zip(Self::before(low)));
            gap_start = Self::after(high);
        }
        gaps.extend(gap_start.map(|low| (low, char::MAX)));
        Self::new(gaps)
    }

    /// The next character, across the gap that the surrogates leave.
    pub fn after(character: char) -> Option<char> {
        (character..=char::MAX).nth(1)
    }

    pub fn before(character: char) -> Option<char> {
        ('\0'..=character).nth_back(1)
    }
}

/// In the notation of a spec, such as `[a-z_]` or `[^\n]`.
impl fmt::Display for CharClass {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let complement = self.negated();
        let negate = self.0.is_empty() || (self.contains(char::MAX) && !complement.0.is_empty());
        out.write_str(if negate { "[^" } else { "[" })?;
        for &(low, high) in if negate { &complement.0 } else { &self.0 } {
            write_member(out, low)?;
            if low != high {
                if Self::after(low) != Some(high) {
                    out.write_char('-')?;
                }
                write_member(out, high)?;
            }
        }
        out.write_char(']')
    }
}

fn write_member(out: &mut fmt::Formatter<'_>, character: char) -> fmt::Result {
    match character {
        '\n' => out.write_str("\\n"),
        '\r' => out.write_str("\\r"),
        '\t' => out.write_str("\\t"),
        '\\' | '[' | ']' | '^' | '-' => write!(out, "\\{character}"),
        _ if is_invisible(character) || !(character.is_ascii() || character.is_alphanumeric()) => {
            write!(out, "\\u{{{:x}}}", u32::from(character))
        }
        _ => out.write_char(character),
    }
}
