//! Cuts a text into lexemes by longest match.
//!
//! Nearly every token ends where the DFA stops, so the usual path does not even
//! look for accepting states on the way. `back_up` handles the others.

mod back_up;
mod table;
#[cfg(test)]
mod tests;

use raga_automata::dfa::Dfa;
use raga_grammar::TokenRuleId;

use table::{Row, Table};

/// The bytes of the text that one rule matched. There is at least one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub rule: TokenRuleId,
    pub start: usize,
    pub end: usize,
}

/// No token begins at `start`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unmatched {
    pub start: usize,
    /// Where the text stopped being the beginning of any token.
    pub stuck: usize,
}

/// An iterator over the lexemes of a text, which ends after an error.
pub struct Scanner<'a> {
    table: Table<'a>,
    text: &'a str,
    position: usize,
    /// States that are known to reach no accepting state by reading on from `position`.
    doomed: Vec<Row>,
}

impl<'a> Scanner<'a> {
    pub fn new(dfa: &'a Dfa, text: &'a str) -> Self {
        Self { table: Table::new(dfa), text, position: 0, doomed: Vec::new() }
    }
}

impl Iterator for Scanner<'_> {
    type Item = Result<Lexeme, Unmatched>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.position;
        if start == self.text.len() {
            return None;
        }
        if self.doomed.is_empty() {
            let (row, end) = self.table.run(self.text, start);
            if let Some(rule) = self.table.accepts(row) {
                self.position = end;
                return Some(Ok(Lexeme { rule, start, end }));
            }
        }
        let lexeme = back_up::longest_match(&self.table, self.text, start, &mut self.doomed);
        self.position = lexeme.map_or(self.text.len(), |lexeme| lexeme.end);
        Some(lexeme)
    }
}
