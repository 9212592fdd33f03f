//! Steps over the code of the host language: C, C++, D or Java.

use raga_grammar::Diagnostic;

use crate::report::error;
use crate::strict::line::Cursor;
use crate::strict::text::quoted_length;

pub(super) fn is_identifier_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The length of the comment, literal, word or single character that `code` starts with.
pub(super) fn token_length(code: &str) -> usize {
    let first = code.chars().next().unwrap_or_default();
    let until = |end: Option<usize>| end.unwrap_or(code.len());
    match first {
        '/' if code.starts_with("/*") => until(code[2..].find("*/").map(|end| end + 4)),
        '/' if code.starts_with("//") => until(code.find('\n')),
        '"' => quoted_length(code).unwrap_or_else(|| until(code.find('\n'))),
        // A lone `'` parts digits in C++, and starts a lifetime in Rust.
        '\'' => quoted_length(code).filter(|&length| length <= 12).unwrap_or(1),
        _ if is_identifier_letter(first) => until(code.find(|c| !is_identifier_letter(c))),
        _ => first.len_utf8(),
    }
}

/// Moves over the `{ … }` at the cursor.
pub(super) fn skip_block(cursor: &mut Cursor) -> Result<(), Diagnostic> {
    let (_, opener) = cursor.take(1);
    let mut depth = 1_usize;
    while depth > 0 {
        if cursor.rest().is_empty() {
            return Err(error(opener, "this block is never closed", "add the missing `}`"));
        }
        match cursor.take(token_length(cursor.rest())).0 {
            "{" => depth += 1,
            "}" => depth -= 1,
            _ => {}
        }
    }
    Ok(())
}

/// The character of the C escape that `text` starts with, and the length of the escape.
pub(super) fn escape(text: &str) -> Option<(char, usize)> {
    let number = |from: usize, most: usize, radix: u32| {
        let digits = text[from..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        let code = u32::from_str_radix(&text[from..from + digits], radix).ok()?;
        Some((char::from_u32(code)?, from + digits))
    };
    let letter = text[1..].chars().next().filter(|&letter| letter != '\n')?;
    let plain = Some((letter, 1 + letter.len_utf8()));
    match letter {
        '0'..='7' => number(1, 3, 8),
        'x' => number(2, 2, 16).or(plain),
        _ => "abtnvfr".find(letter).map(|at| (char::from(7 + at as u8), 2)).or(plain),
    }
}

/// The value of a C literal, given without its quotes.
pub(super) fn unescape(mut text: &str) -> String {
    let mut value = String::new();
    while let Some(first) = text.chars().next() {
        let escaped = (first == '\\').then(|| escape(text)).flatten();
        let (character, length) = escaped.unwrap_or((first, first.len_utf8()));
        value.push(character);
        text = &text[length..];
    }
    value
}
