//! Users' text stays text: what every format does to it before its own escapes.

use std::borrow::Cow;
use std::fmt::Write;

/// Labels in pictures are cut after this many characters.
const LONGEST_LABEL: usize = 200;

/// Spells out the characters that would move the cursor, reorder the text or break XML.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_invisible) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        match character {
            '\n' | '\r' | '\t' => shown.extend(character.escape_default()),
            _ if is_invisible(character) => shown.extend(character.escape_unicode()),
            _ => shown.push(character),
        }
    }
    Cow::Owned(shown)
}

fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        || matches!(character, '\u{fffe}' | '\u{ffff}')
}

/// The lines of a preformatted block, with tabs as spaces.
pub fn preformatted(lines: &[String]) -> impl Iterator<Item = String> {
    let split = lines.iter().flat_map(|line| line.strip_suffix('\n').unwrap_or(line).split('\n'));
    split.map(|line| visible(&line.replace('\t', "    ")).into_owned())
}

/// Text for a node or an edge.
pub fn label(text: &str) -> String {
    cut(text, LONGEST_LABEL)
}

pub fn cut(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", visible(&text[..end])),
        None => visible(text).into_owned(),
    }
}

/// Text for an element or an attribute of XML or HTML.
pub fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in visible(text).chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// Appends formatted text to a `String`, which cannot fail.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {
        $crate::escape::append(&mut $out, format_args!($($format)*))
    };
}
pub(crate) use put;

pub fn append(out: &mut impl Write, text: std::fmt::Arguments) {
    out.write_fmt(text).expect("a string takes any text");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_and_direction_marks_are_spelt_out() {
        assert_eq!(visible("a\x1b[2J\n\u{202e}ε"), r"a\u{1b}[2J\n\u{202e}ε");
    }

    #[test]
    fn long_labels_are_cut_between_characters() {
        assert_eq!(label(&"é".repeat(500)), format!("{}…", "é".repeat(LONGEST_LABEL)));
    }
}
