//! The patterns of lex, as tokens for the strict parser.

use raga_grammar::{CharClass, Diagnostic, Limits, Span};

use super::host::{escape, is_identifier_letter, unescape};
use crate::report::error;
use crate::strict::line::{Cursor, count, located};
use crate::strict::text::{class_length, class_value, inside, quoted_length};
use crate::strict::token::{Token, parse_pattern};
use crate::syntax::{Count, Form, Name, Pattern};

pub(super) fn unsupported(span: Span, feature: &str) -> Diagnostic {
    let hint = "rewrite the rule as a plain pattern that returns a token or is skipped";
    error(span, format!("unsupported feature of lex: {feature}"), hint)
}

/// Reads up to the first blank outside quotes and classes.
pub(super) fn pattern(
    cursor: &mut Cursor,
    ignores_case: bool,
    limits: &Limits,
) -> Result<Pattern, Diagnostic> {
    let (_, start) = cursor.take(0);
    let mut tokens = Vec::new();
    while let Some(first) = cursor.rest().chars().next().filter(|c| !c.is_whitespace()) {
        let rest = cursor.rest();
        let length = match first {
            '"' => quoted_length(rest),
            '[' => class_length(rest),
            '{' => rest
                .find(['}', '\n', ' '])
                .filter(|&end| rest[end..].starts_with('}'))
                .map(|end| end + 1),
            '\\' => escape(rest).map(|(_, length)| length),
            _ => Some(first.len_utf8()),
        };
        let (text, span) = cursor.take(length.unwrap_or(1));
        let is_last = cursor.rest().chars().next().is_none_or(char::is_whitespace);
        let token = match first {
            _ if length.is_none() => {
                return Err(error(
                    span,
                    format!("this `{first}` is never closed"),
                    "close it, or put `\\` before it",
                ));
            }
            '^' if tokens.is_empty() => return Err(unsupported(span, "the anchor `^`")),
            '$' if is_last => return Err(unsupported(span, "the anchor `$`")),
            '/' => return Err(unsupported(span, "trailing context with `/`")),
            '(' if rest.starts_with("(?") => {
                return Err(unsupported(span, "options in a group, `(?…)`"));
            }
            '{' if matches!(text, "{-}" | "{+}") => {
                return Err(unsupported(span, "operators on classes"));
            }
            '{' if inside(text).chars().all(|c| c.is_ascii_digit() || c == ',')
                && text.len() > 2 =>
            {
                Token::Repeat(count(text))
            }
            '{' if inside(text).chars().all(|c| is_identifier_letter(c) || c == '-') => {
                Token::Atom(Pattern::Name(Name::new(inside(text), Form::Bare, span)))
            }
            '{' => {
                return Err(error(
                    span,
                    "this is neither a name nor a count",
                    "write a brace as `\\{`",
                ));
            }
            '"' => Token::Atom(literal(&unescape(inside(text)), ignores_case)),
            '[' => Token::Atom(Pattern::Class(class(text, span, ignores_case)?)),
            '.' => Token::Atom(Pattern::any_but_newline()),
            '|' => Token::Bar,
            '(' => Token::Open(Count::ONCE),
            ')' => Token::Close(Count::ONCE),
            _ => Count::of_sign(text)
                .map_or_else(|| Token::Atom(literal(&unescape(text), ignores_case)), Token::Repeat),
        };
        tokens.push((token, span));
    }
    parse_pattern(tokens, start, limits)
}

fn with_both_cases(class: &CharClass) -> CharClass {
    let letters = ('a'..='z').map(|lower| [lower, lower.to_ascii_uppercase()]);
    let letters =
        letters.filter(|pair| pair.iter().any(|&letter| class.contains(letter))).flatten();
    CharClass::new(letters.map(|letter| (letter, letter)).chain(class.ranges().iter().copied()))
}

fn literal(text: &str, ignores_case: bool) -> Pattern {
    if !ignores_case || !text.contains(|c: char| c.is_ascii_alphabetic()) {
        return Pattern::Text(text.to_owned());
    }
    Pattern::sequence(
        text.chars().map(|c| Pattern::Class(with_both_cases(&CharClass::single(c)))).collect(),
    )
}

/// Escapes are C's here, so that `\d` is the letter.
fn class(text: &str, span: Span, ignores_case: bool) -> Result<CharClass, Diagnostic> {
    let mut rewritten = String::new();
    let mut rest = text;
    while let Some((before, (character, length))) =
        rest.find('\\').and_then(|at| Some((at, escape(&rest[at..])?)))
    {
        rewritten += &format!("{}\\u{{{:x}}}", &rest[..before], u32::from(character));
        rest = &rest[before + length..];
    }
    let members = located(class_value(&(rewritten + rest)), span)?;
    Ok(match (ignores_case, text.starts_with("[^")) {
        (false, _) => members,
        (true, false) => with_both_cases(&members),
        (true, true) => with_both_cases(&members.negated()).negated(),
    })
}
