//! The lexemes of the dialects of EBNF.

use raga_grammar::{CharClass, Diagnostic, FileId, Span};

use super::ebnf::members;
use crate::report::{Report, error};
use crate::strict::lexer::is_letter;
use crate::strict::line::{Cursor, angle_name, located};
use crate::strict::settings::is_epsilon;
use crate::strict::text::{class_length, class_value, inside, loosely_quoted};
use crate::strict::token::{Token, Tokens};
use crate::strict::{directive, is_directive};
use crate::syntax::{Form, Name};

/// Longer ones come before their prefixes.
const DEFINERS: [&str; 7] = ["::=", ":=", "-->", "->", "→", "=", ":"];

pub(super) struct Lexer<'a> {
    cursor: Cursor<'a>,
    pub tokens: Tokens,
    pub directives: Vec<Tokens>,
    /// That of the first rule.
    pub definer: Option<&'static str>,
    /// Whether square brackets hold characters, as for the W3C.
    has_classes: bool,
}

impl<'a> Lexer<'a> {
    /// Reads all of the text.
    pub fn run(text: &'a str, file: FileId, report: &mut Report) -> Self {
        let has_classes =
            text.contains("::=") && ["#x", "]+", "]*"].iter().any(|sign| text.contains(sign));
        let cursor = Cursor::new(text, file);
        let mut lexer = Self {
            cursor,
            tokens: Tokens::new(),
            directives: Vec::new(),
            definer: None,
            has_classes,
        };
        while !lexer.cursor.rest().is_empty() {
            if report.take(lexer.step()).is_none() {
                lexer.cursor.skip_line();
            }
        }
        lexer
    }

    fn step(&mut self) -> Result<(), Diagnostic> {
        let cursor = &mut self.cursor;
        let (blanks, _) = cursor.take_while(char::is_whitespace);
        let starts_line = blanks.contains('\n') || cursor.at == blanks.len();
        let rest = cursor.rest();
        if rest.starts_with("(*") {
            cursor.skip_comment("(*", "*)")?;
        } else if rest.starts_with("/*") {
            cursor.skip_comment("/*", "*/")?;
        } else if rest.starts_with("//") || rest.starts_with('#') && code_length(rest).is_none() {
            cursor.skip_line();
        } else if starts_line && is_directive(rest) {
            self.directives.extend(directive(cursor)?);
        } else if starts_line && rest.starts_with('[') && cursor.line().contains("::=") {
            // The W3C numbers its rules: `[1] document ::= …`.
            cursor.skip_comment("[", "]")?;
        } else if rest.starts_with('[') && is_class(rest, self.has_classes) {
            let (text, span) = cursor.take(class_length(rest).unwrap_or(1));
            self.tokens.extend(members(&located(w3c_class(text), span)?, span)?);
        } else if let Some(first) = rest.chars().next() {
            let (_, place) = Cursor { ..*cursor }.take(first.len_utf8());
            let (length, mut token) = self.token(first, rest, place)?;
            let (_, span) = self.cursor.take(length);
            if let Token::Name(name) = &mut token {
                name.span = span;
            }
            self.tokens.push((token, span));
        }
        Ok(())
    }

    /// The length and the token of what `rest` starts with.
    fn token(
        &mut self,
        first: char,
        rest: &str,
        place: Span,
    ) -> Result<(usize, Token), Diagnostic> {
        let name =
            |length, text: &str, form| Ok((length, Token::Name(Name::new(text, form, place))));
        if let Some(length) = code_length(rest) {
            return name(
                length,
                &located(code(&rest[2..length]), place)?.to_string(),
                Form::Quoted,
            );
        }
        if matches!(first, '"' | '\'' | '“' | '‘' | '`') {
            let unclosed =
                || error(place, "this quote is never closed", "close it on the same line");
            let (length, value) = loosely_quoted(rest).ok_or_else(unclosed)?;
            let value = value.unwrap_or_else(|_| inside(&rest[..length]).to_owned());
            return if value.is_empty() {
                Ok((length, Token::Empty))
            } else {
                name(length, &value, Form::Quoted)
            };
        }
        // ISO's `? any text ?` is read as a terminal of that name.
        let special = closed_length(rest, "? ", '?', |c| !"?\n|;".contains(c));
        if let Some(length) = special.filter(|&length| rest[..length].ends_with(" ?") && length > 3)
        {
            return name(length, inside(&rest[..length]).trim(), Form::Angle);
        }
        if let Some(length) = closed_length(rest, "<", '>', |c| is_letter(c) || " -'".contains(c)) {
            return name(length, &located(angle_name(&rest[..length]), place)?, Form::Angle);
        }
        if first == '…' || rest.starts_with("..") {
            return name(rest.find(|c| c != first).unwrap_or(rest.len()), "…", Form::Bare);
        }
        if is_letter(first) {
            let is_part = |(at, c): (usize, char)| match c {
                '-' => rest[at + 1..].starts_with(is_letter),
                '\'' => rest[at + 1..].starts_with([' ', '\n', ';']),
                _ => is_letter(c),
            };
            let length =
                rest.char_indices().find(|&one| !is_part(one)).map_or(rest.len(), |(at, _)| at);
            let word = &rest[..length];
            return if is_epsilon(word) {
                Ok((length, Token::Empty))
            } else {
                name(length, word, Form::Bare)
            };
        }
        let last = self.tokens.last().and_then(|(token, _)| token.name());
        let follows_name =
            last.is_some_and(|name| name.form != Form::Quoted && name.text.starts_with(is_letter));
        let mut definers =
            DEFINERS.into_iter().filter(|&one| self.definer.is_none_or(|usual| usual == one));
        if let Some(definer) = definers.find(|definer| follows_name && rest.starts_with(definer)) {
            self.definer = Some(definer);
            return Ok((definer.len(), Token::Arrow));
        }
        let sign = &rest[..first.len_utf8()];
        let operator = (sign == "|").then_some(Token::Bar).or(Token::operator(sign));
        operator.map_or_else(|| name(sign.len(), sign, Form::Bare), |operator| Ok((1, operator)))
    }
}

fn closed_length(
    text: &str,
    opener: &str,
    closer: char,
    is_part: impl Fn(char) -> bool,
) -> Option<usize> {
    let (at, last) =
        text.strip_prefix(opener)?.char_indices().take(200).find(|&(_, c)| !is_part(c))?;
    (last == closer && at > 0).then_some(opener.len() + at + 1)
}

/// Whether the `[` starts a class of characters rather than an option.
fn is_class(text: &str, has_classes: bool) -> bool {
    let Some(length) = closed_length(text, "[", ']', |c| c != ']' && c != '\n') else {
        return false;
    };
    let inner = inside(&text[..length]);
    let is_range =
        ["a-z", "A-Z", "0-9", "1-9", "a-f", "A-F", "0-7"].iter().any(|range| inner.contains(range));
    has_classes
        || is_range
            && inner.split('-').all(|part| part.len() <= 3)
            && !inner.contains([' ', '"', '\''])
}

/// The length of a character code such as `#x20`.
fn code_length(text: &str) -> Option<usize> {
    let digits = text.strip_prefix("#x")?.bytes().take_while(u8::is_ascii_hexdigit).count();
    (digits > 0).then_some(2 + digits)
}

fn code(digits: &str) -> Result<char, String> {
    u32::from_str_radix(digits, 16)
        .ok()
        .and_then(char::from_u32)
        .ok_or_else(|| format!("`#x{digits}` is no character"))
}

fn w3c_class(text: &str) -> Result<CharClass, String> {
    let mut parts = text.split("#x");
    let mut rewritten = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (digits, rest) = part.split_at(part.bytes().take_while(u8::is_ascii_hexdigit).count());
        rewritten += &format!("\\u{{{:x}}}{rest}", u32::from(code(digits)?));
    }
    class_value(&rewritten)
}
