//! Splits the text of a word into terminals.

use raga_grammar::{Diagnostic, Grammar, Span, TerminalId};

/// Takes the longest terminal each time, so `abba` and `a b b a` are the same.
/// `span` is the place of `text` in its file, if it has one.
pub fn read_word(
    grammar: &Grammar,
    text: &str,
    span: Option<Span>,
) -> Result<Vec<TerminalId>, Diagnostic> {
    let mut word = Vec::new();
    let mut rest = if text.trim() == "ε" { "" } else { text.trim_start() };
    while let Some(next) = rest.chars().next() {
        let spellings =
            grammar.terminals().flat_map(|t| [(grammar.name(t), t), (grammar.label(t), t)]);
        let fitting = spellings.filter(|(name, _)| !name.is_empty() && rest.starts_with(name));
        let Some((name, terminal)) = fitting.max_by_key(|(name, _)| name.len()) else {
            let place = span.map(|span| {
                let start = span.start + text.len() - rest.len();
                Span::new(span.file, start..start + next.len_utf8())
            });
            let terminals = grammar.show_symbols(&Vec::from_iter(grammar.terminals()));
            let message = format!("the word has `{}`, which no rule produces", next.escape_debug());
            return Err(Diagnostic::error(message)
                .at(place)
                .hint(format!("the terminals are {terminals}")));
        };
        word.push(terminal);
        rest = rest[name.len()..].trim_start();
    }
    Ok(word)
}
