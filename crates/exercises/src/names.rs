//! The names of generated symbols.

use raga_grammar::{GrammarBuilder, NonterminalId, TerminalId};

const VARIABLES: &str = "SABCDEFGHIJKLMNOPQRTUVWXYZ";
/// No `e`, which many courses write for the empty word, and no `l` or `o`, which pass for digits.
const LETTERS: &str = "abcdfghijkmnpqrstuvwxyz";

pub(crate) const MAX_VARIABLES: usize = VARIABLES.len();
pub(crate) const MAX_TERMINALS: usize = LETTERS.len();

pub(crate) fn letter_name(index: usize) -> &'static str {
    &LETTERS[index..=index]
}

pub(crate) fn letter(builder: &mut GrammarBuilder, index: usize) -> TerminalId {
    builder.terminal(letter_name(index))
}

/// Variable 0 is the start symbol `S`.
pub(crate) fn variable(builder: &mut GrammarBuilder, index: usize) -> NonterminalId {
    builder.nonterminal(&VARIABLES[index..=index])
}
