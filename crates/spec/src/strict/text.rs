//! The lexemes that have an inner structure: quoted text, escapes and classes.

use raga_grammar::CharClass;
use regex_syntax::hir::{Class, HirKind};

/// The length of the quoted text that `text` starts with, if it ends on its line.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices();
    let closers: &[char] = match characters.next()?.1 {
        '"' => &['"'],
        '\'' => &['\''],
        '“' | '”' => &['”', '“', '"'],
        '`' => &['`', '\''],
        _ => &['’', '‘', '\''],
    };
    while let Some((at, character)) = characters.next() {
        match character {
            '\n' => break,
            '\\' => _ = characters.next().filter(|&(_, escaped)| escaped != '\n')?,
            _ if closers.contains(&character) => return Some(at + character.len_utf8()),
            _ => {}
        }
    }
    None
}

/// The text without its first and last character.
pub(crate) fn inside(text: &str) -> &str {
    let mut characters = text.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

/// The value of quoted text. The escapes are JSON's, with `\'`, `\xHH` and `\u{…}`.
pub(crate) fn unquote(quoted: &str) -> Result<String, String> {
    let mut value = String::new();
    let mut rest = inside(quoted);
    while let Some(backslash) = rest.find('\\') {
        value.push_str(&rest[..backslash]);
        let length = escape_length(&rest[backslash..]).unwrap_or(1);
        let (escape, after) = rest[backslash..].split_at(length);
        match escape_value(escape)?.ranges() {
            [(low, high)] if low == high => value.push(*low),
            _ => return Err(format!("`{escape}` is a class, so it cannot stand inside quotes")),
        }
        rest = after;
    }
    Ok(value + rest)
}

/// The length of the escape that `text` starts with.
pub(crate) fn escape_length(text: &str) -> Option<usize> {
    let letter = text[1..].chars().next().filter(|&letter| letter != '\n')?;
    let head = 1 + letter.len_utf8();
    let tail = &text[head..];
    let hex = |most| tail.bytes().take(most).take_while(u8::is_ascii_hexdigit).count();
    let closing = || tail.bytes().take(64).take_while(|&b| b != b'\n').position(|b| b == b'}');
    let length = match letter {
        'u' | 'x' | 'p' | 'P' if tail.starts_with('{') => closing()? + 1,
        'u' if text.get(..12).and_then(surrogate_pair).is_some() => 10,
        'u' => hex(4),
        'U' => hex(8),
        'x' => hex(2),
        'p' | 'P' => usize::from(tail.starts_with(|c: char| c.is_ascii_alphabetic())),
        _ => 0,
    };
    Some(head + length)
}

/// JSON writes a character beyond U+FFFF as two escapes.
fn surrogate_pair(escape: &str) -> Option<char> {
    let (high, low) = escape.strip_prefix("\\u")?.split_once("\\u")?;
    let units = [u16::from_str_radix(high, 16).ok()?, u16::from_str_radix(low, 16).ok()?];
    char::decode_utf16(units).next()?.ok().filter(|character| character.len_utf16() == 2)
}

/// The characters that an escape such as `\n`, `\u00e9` or `\p{Greek}` stands for.
pub(crate) fn escape_value(escape: &str) -> Result<CharClass, String> {
    let character = match escape[1..].chars().next() {
        Some('b') => Some('\x08'),
        Some('0') => Some('\0'),
        Some(sign) if !sign.is_ascii_alphanumeric() => Some(sign),
        _ => surrogate_pair(escape),
    };
    let class = character.map(CharClass::single).or_else(|| library_class(escape));
    class.ok_or_else(|| format!("`{escape}` is not a known escape"))
}

/// Asks `regex-syntax`, which has the tables of Unicode and POSIX.
fn library_class(pattern: &str) -> Option<CharClass> {
    match regex_syntax::parse(pattern).ok()?.kind() {
        HirKind::Literal(literal) => {
            str::from_utf8(&literal.0).ok()?.chars().next().map(CharClass::single)
        }
        HirKind::Class(Class::Unicode(class)) => {
            Some(CharClass::new(class.iter().map(|range| (range.start(), range.end()))))
        }
        _ => None,
    }
}

/// The length of the member of a class that `text` starts with.
fn member_length(text: &str) -> Option<usize> {
    let posix = text.strip_prefix("[:").and_then(|name| {
        let letters = name.bytes().take_while(u8::is_ascii_lowercase).count();
        name[letters..].starts_with(":]").then_some(letters + 4)
    });
    match text.chars().next()? {
        '\n' => None,
        '\\' => escape_length(text),
        character => posix.or(Some(character.len_utf8())),
    }
}

/// The length of the class that `text` starts with. As in POSIX, a `]` that
/// stands first is a member.
pub(crate) fn class_length(text: &str) -> Option<usize> {
    let mut at = if text.starts_with("[^") { 2 } else { 1 };
    loop {
        at += member_length(&text[at..])?;
        if text[at..].starts_with(']') {
            return Some(at + 1);
        }
    }
}

/// The characters of a class such as `[^a-z\n]`. Unlike in `regex-syntax`, a
/// `[` or `&&` inside it is plain text, which is what lex users expect.
pub(crate) fn class_value(class: &str) -> Result<CharClass, String> {
    let negated = class.starts_with("[^");
    let mut rest = &inside(class)[usize::from(negated)..];
    let mut ranges = Vec::new();
    while !rest.is_empty() {
        let first = take_member(&mut rest)?;
        let upper = rest.strip_prefix('-').filter(|upper| !upper.is_empty());
        match (first.ranges(), upper) {
            (&[(low, same)], Some(upper)) if low == same => {
                rest = upper;
                match *take_member(&mut rest)?.ranges() {
                    [(high, same)] if high == same && low <= high => ranges.push((low, high)),
                    _ => return Err(format!("the range from `{low}` does not run upward")),
                }
            }
            (members, _) => ranges.extend_from_slice(members),
        }
        // Named classes are large, and a hostile file may repeat them.
        if first.ranges().len() > 16 {
            ranges = CharClass::new(ranges).ranges().to_vec();
        }
    }
    let members = CharClass::new(ranges);
    Ok(if negated { members.negated() } else { members })
}

fn take_member(rest: &mut &str) -> Result<CharClass, String> {
    let (member, after) = rest.split_at(member_length(rest).unwrap_or(rest.len()));
    *rest = after;
    if member.starts_with('\\') {
        escape_value(member)
    } else if member.starts_with("[:") {
        let class = library_class(&format!("[{member}]"));
        // An unknown name would be read as a class of its own letters.
        let known = class.filter(|class| !class.contains(':') || class.contains(';'));
        known.ok_or_else(|| format!("`{member}` is not a known class"))
    } else {
        Ok(CharClass::new(member.chars().map(|character| (character, character))))
    }
}

/// The length and value of quoted text, for files whose authors may not know of escapes.
pub(crate) fn loosely_quoted(text: &str) -> Option<(usize, Result<String, String>)> {
    let ends_at = |length: usize| {
        text[length..].chars().next().is_none_or(|c| c.is_whitespace() || "|;,)".contains(c))
    };
    let length = quoted_length(text);
    if (text.starts_with(r"'\'") || text.starts_with(r#""\""#))
        && ends_at(3)
        && !length
            .is_some_and(|length| length == 4 || ends_at(length) && !text[3..length].contains('|'))
    {
        return Some((3, Ok("\\".to_owned())));
    }
    if (text.starts_with("'''") || text.starts_with(r#"""""#)) && ends_at(3) {
        return Some((3, Ok(text[..1].to_owned())));
    }
    length.map(|length| (length, unquote(&text[..length])))
}
