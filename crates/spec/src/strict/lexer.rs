//! Splits text into lexemes. Parser rules and directives have one lexer, and
//! regular expressions another.

use logos::{Lexer, Logos};

use super::text::{class_length, escape_length, quoted_length};
use crate::scheme::closing_brace;

/// Letters are all characters outside the blocks of Unicode that hold signs.
/// The exact classes would make the generated lexers many times larger.
pub(crate) fn is_letter(character: char) -> bool {
    matches!(character, 'A'..='Z' | 'a'..='z' | '0'..='9' | '_' | '\u{c0}'..='\u{d6}')
        || matches!(character, '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{1fff}')
        || matches!(character, '\u{2070}'..='\u{209f}' | '\u{3040}'..='\u{d7ff}')
}

pub(crate) fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '’' | '′' | '″')
}

pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// The name with every prime written as `'`.
pub(crate) fn straight_primes(name: &str) -> String {
    if name.is_ascii() {
        return name.to_owned();
    }
    name.replace(['’', '′'], "'").replace('″', "''")
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(subpattern letter = r"[A-Za-z0-9_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{1fff}\u{2070}-\u{209f}\u{3040}-\u{d7ff}]")]
#[logos(skip r"[\s\u{200b}\u{feff}&&[^\n]]+")]
pub(crate) enum Lexeme {
    #[token("\n")]
    Newline,
    #[regex(r"(?&letter)+(-(?&letter)+)*(['’′″]+[0-9₀-₉]*)?", priority = 1)]
    Word,
    #[regex(r#"["'“‘]"#, |lexer| extend(lexer, quoted_length), priority = 3)]
    Quoted,
    #[regex(r"<(?&letter)(((?&letter)|[-'’′ \u{a0}./])*((?&letter)|['’′]))?>")]
    #[regex(r#"<"([^"\\\n]|\\[^\n])*">"#)]
    Angle,
    #[regex(r"%[a-z][a-z_-]*")]
    Directive,
    #[regex(r"::\s*\{", |lexer| extend(lexer, scheme_length))]
    Scheme,
    #[token("|")]
    Bar,
    /// Signs that run together, as in `:=` or `<=`. Brackets never do.
    #[regex(r"[-+*/=!&^~?:.@$\\>]+|<[-=<>]*|%=|\|\|", priority = 3)]
    #[regex(r"[^\s\u{200b}\u{feff}]", priority = 0)]
    Sign,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(subpattern letter = r"[A-Za-z_\u{c0}-\u{d6}\u{d8}-\u{f6}\u{f8}-\u{1fff}\u{2070}-\u{209f}\u{3040}-\u{d7ff}]")]
#[logos(subpattern name = r"(?&letter)((?&letter)|[0-9]|-(?&letter))*")]
#[logos(skip r"[\s\u{200b}\u{feff}&&[^\n]]+")]
pub(crate) enum PatternLexeme {
    #[token("\n")]
    Newline,
    #[regex(r"(?&name)", priority = 1)]
    #[regex(r"\{(?&name)\}")]
    Name,
    #[regex(r#"["'“‘]"#, |lexer| extend(lexer, quoted_length), priority = 3)]
    Quoted,
    #[token("[", |lexer| extend(lexer, class_length))]
    Class,
    #[token("\\", |lexer| extend(lexer, escape_length))]
    Escape,
    #[regex(r"\{ *([0-9]+ *(, *[0-9]* *)?|, *[0-9]+ *)\}")]
    Count,
    #[regex(r"::\s*\{", |lexer| extend(lexer, scheme_length))]
    Scheme,
    #[regex(r"[^\s\u{200b}\u{feff}]", priority = 0)]
    Character,
}

pub(super) fn scheme_length(text: &str) -> Option<usize> {
    let brace = text.find('{')?;
    Some(brace + closing_brace(&text[brace + 1..])? + 2)
}

/// Stretches the lexeme to the length that `measure` finds, or fails.
fn extend<'s, T: Logos<'s, Source = str>>(
    lexer: &mut Lexer<'s, T>,
    measure: fn(&str) -> Option<usize>,
) -> bool {
    let span = lexer.span();
    let length = measure(&lexer.source()[span.start..]);
    length.map(|length| lexer.bump(length - span.len())).is_some()
}
