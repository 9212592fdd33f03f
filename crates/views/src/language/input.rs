//! What the tokens of a run are called.

use raga_grammar::{Grammar, Id, TerminalId, quoted};
use raga_simulator::Token;

use crate::Subject;

pub(super) struct Input {
    pub names: Vec<String>,
    pub labels: Vec<String>,
}

impl Input {
    pub fn of_word(grammar: &Grammar, word: &[TerminalId]) -> Self {
        let names = word.iter().map(|&terminal| grammar.name(terminal).to_owned()).collect();
        let labels = word.iter().map(|&terminal| grammar.label(terminal).to_owned()).collect();
        Self { names, labels }
    }

    /// A scanner may yield kinds of token that the grammar does not know.
    pub fn scanned(subject: &Subject, grammar: &Grammar, tokens: &[Token]) -> Self {
        let spell = |&Token { terminal, .. }: &Token| {
            if terminal.index() < grammar.terminal_count() {
                return (grammar.name(terminal).to_owned(), grammar.label(terminal).to_owned());
            }
            let name = &subject.lexicon().kinds[terminal];
            (name.clone(), quoted(name))
        };
        let (names, labels) = tokens.iter().map(spell).unzip();
        Self { names, labels }
    }
}
