//! The lexemes of a yacc or Bison file, up to its second `%%`.

use raga_grammar::{Diagnostic, FileId, Span};

use super::host::{is_identifier_letter, skip_block, token_length, unescape};
use crate::report::error;
use crate::strict::line::Cursor;
use crate::strict::text::{inside, quoted_length};

/// One way to write a symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Spelling {
    Name(String),
    Character(String),
    Text(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Lexeme<'a> {
    Symbol(Spelling),
    Number(&'a str),
    Directive(&'a str),
    /// A block of host code, with its braces.
    Code(&'a str),
    Sections,
    Sign(&'a str),
}

pub(super) fn lex(text: &str, file: FileId) -> Result<Vec<(Lexeme<'_>, Span)>, Diagnostic> {
    let mut cursor = Cursor::new(text, file);
    let mut lexemes = Vec::new();
    let mut is_in_rules = false;
    loop {
        cursor.take_while(char::is_whitespace);
        let start = cursor.at;
        if cursor.rest().is_empty() || is_in_rules && cursor.rest().starts_with("%%") {
            return Ok(lexemes);
        }
        let Some(lexeme) = next(&mut cursor)? else { continue };
        is_in_rules |= lexeme == Lexeme::Sections;
        lexemes.push((lexeme, Span::new(file, start..cursor.at)));
    }
}

/// `None` for what has no bearing on the grammar: comments, types and named references.
fn next<'a>(cursor: &mut Cursor<'a>) -> Result<Option<Lexeme<'a>>, Diagnostic> {
    let (rest, start) = (cursor.rest(), cursor.at);
    let is_name_letter = |c| is_identifier_letter(c) || c == '.' || c == '-';
    let first = rest.chars().next().unwrap_or_default();
    let lexeme = match first {
        '/' if rest.starts_with("/*") => return cursor.skip_comment("/*", "*/").map(|()| None),
        '/' if rest.starts_with("//") => {
            cursor.take(token_length(rest));
            return Ok(None);
        }
        '[' => return cursor.skip_comment("[", "]").map(|()| None),
        '<' => return skip_type(cursor).map(|()| None),
        // A translatable alias, `_("number")`.
        '_' if cursor.eat("_(").is_some() => return Ok(None),
        ')' if cursor.text[..start].ends_with('"') && cursor.eat(")").is_some() => return Ok(None),
        '%' if cursor.eat("%%").is_some() => Lexeme::Sections,
        '%' if rest.starts_with("%{") => {
            cursor.skip_comment("%{", "%}")?;
            Lexeme::Code("")
        }
        '%' if cursor.eat("%?").is_some() => return Ok(None),
        '%' => {
            cursor.take(1);
            Lexeme::Directive(cursor.take_while(is_name_letter).0)
        }
        '{' => {
            skip_block(cursor)?;
            Lexeme::Code(&cursor.text[start..cursor.at])
        }
        '"' | '\'' => {
            let (text, span) = cursor.take(quoted_length(rest).unwrap_or(1));
            if text.len() < 3 {
                let hint = "a literal holds at least one character, and ends on its line";
                return Err(error(span, "this literal is empty or never closed", hint));
            }
            let spelling = if first == '"' { Spelling::Text } else { Spelling::Character };
            Lexeme::Symbol(spelling(unescape(inside(text))))
        }
        '0'..='9' => Lexeme::Number(cursor.take_while(is_name_letter).0),
        _ if is_name_letter(first) && first != '-' => {
            Lexeme::Symbol(Spelling::Name(cursor.take_while(is_name_letter).0.to_owned()))
        }
        _ => Lexeme::Sign(cursor.take(first.len_utf8()).0),
    };
    Ok(Some(lexeme))
}

/// Types nest, as in `<std::vector<int>>`.
fn skip_type(cursor: &mut Cursor) -> Result<(), Diagnostic> {
    let (_, opener) = cursor.take(1);
    let mut depth = 1_usize;
    while depth > 0 {
        cursor.take_while(|c| !matches!(c, '<' | '>' | '\n'));
        if cursor.eat("<").is_some() {
            depth += 1;
        } else if cursor.eat(">").is_some() {
            depth -= usize::from(!cursor.text[..cursor.at].ends_with("->"));
        } else {
            return Err(error(opener, "this type is never closed", "add `>`, or write '<'"));
        }
    }
    Ok(())
}
