//! What the scanner hands to a parser, and what a parser reports.

use std::convert::Infallible;

use raga_grammar::{Lookahead, ProductionId, TerminalId};

/// A terminal, with the bytes of the input that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub terminal: TerminalId,
    pub start: usize,
    pub end: usize,
}

impl Token {
    /// Tokens for a word that has no text. Each takes one byte of position.
    pub fn of_word(word: &[TerminalId]) -> Vec<Token> {
        let tokens = word.iter().enumerate();
        tokens.map(|(start, &terminal)| Token { terminal, start, end: start + 1 }).collect()
    }
}

/// Hears a parse bottom-up: the nodes of its tree in postorder.
pub trait Listener {
    type Error;
    /// False lets a parser skip the work of reporting.
    const HEARS: bool = true;

    fn shift(&mut self, token: Token) -> Result<(), Self::Error>;
    fn reduce(&mut self, production: ProductionId) -> Result<(), Self::Error>;
}

/// For when only the verdict matters.
impl Listener for () {
    type Error = Infallible;
    const HEARS: bool = false;

    #[inline]
    fn shift(&mut self, _: Token) -> Result<(), Infallible> {
        Ok(())
    }

    #[inline]
    fn reduce(&mut self, _: ProductionId) -> Result<(), Infallible> {
        Ok(())
    }
}

/// Where a parser stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// How many tokens it had taken. It is their total at the end of the input.
    pub index: usize,
    /// What it would have taken there, in ascending order.
    pub expected: Vec<Lookahead>,
}
