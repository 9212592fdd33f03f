//! Inclusive bounds on a count.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Written `6`, `6..9`, `6..` or `..9`, on the command line and in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Range {
    pub min: usize,
    pub max: usize,
}

impl Range {
    pub const ANY: Self = Self::at_least(0);

    pub const fn new(min: usize, max: usize) -> Self {
        Self { min, max }
    }

    pub const fn exactly(value: usize) -> Self {
        Self::new(value, value)
    }

    pub const fn at_least(min: usize) -> Self {
        Self::new(min, usize::MAX)
    }

    pub const fn at_most(max: usize) -> Self {
        Self::new(0, max)
    }

    pub fn contains(self, value: usize) -> bool {
        self.distance(value) == 0
    }

    /// How far `value` lies outside.
    pub(crate) fn distance(self, value: usize) -> usize {
        self.min.saturating_sub(value).max(value.saturating_sub(self.max))
    }
}

impl FromStr for Range {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (min, max) = text.split_once("..").or(text.split_once('-')).unwrap_or((text, text));
        let bound = |part: &str, open| match part.trim() {
            "" if text.contains("..") => Ok(open),
            digits => digits.parse().map_err(|_| "write a number such as 6, or a range: 6..9"),
        };
        let range = Self::new(bound(min, 0)?, bound(max, usize::MAX)?);
        if range.min > range.max {
            return Err("the smaller number comes first".to_owned());
        }
        Ok(range)
    }
}

impl fmt::Display for Range {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.min, self.max) {
            (min, max) if min == max => write!(out, "{min}"),
            (min, usize::MAX) => write!(out, "{min}.."),
            (min, max) => write!(out, "{min}..{max}"),
        }
    }
}

impl TryFrom<String> for Range {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Range> for String {
    fn from(range: Range) -> Self {
        range.to_string()
    }
}

/// Refuses a value of `flag` that lies outside `allowed`.
pub(crate) fn require(
    flag: &str,
    value: usize,
    allowed: Range,
) -> Result<(), raga_grammar::Diagnostic> {
    if allowed.contains(value) {
        return Ok(());
    }
    Err(raga_grammar::Diagnostic::error(format!("{flag} {value} is out of range"))
        .hint(format!("choose a value from {} to {}", allowed.min, allowed.max)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_read_back_as_written() {
        for text in ["6", "6..9", "6..", "0..9"] {
            assert_eq!(text.parse::<Range>().unwrap().to_string(), text);
        }
        assert_eq!("..9".parse(), Ok(Range::at_most(9)));
        assert_eq!("6-9".parse(), Ok(Range::new(6, 9)));
        for text in ["", "9..6", "-3", "x", "1..2..3"] {
            assert!(text.parse::<Range>().is_err(), "{text}");
        }
    }
}
