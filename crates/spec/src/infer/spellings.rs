//! The many ways in which people and their editors write the same thing.

use std::sync::LazyLock;

use std::borrow::Cow;

use crate::strict::lexer::{is_letter, is_prime};

/// Longer arrows come before their prefixes. The last two are what the Symbol
/// and Wingdings fonts of a slide paste as.
#[rustfmt::skip]
pub(super) const ARROWS: [&str; 25] = [
    "--->", "-->", "->", "==>", "::==", "::=", ":==", "∷=", "–>", "—>", "−>", "－＞", "→", "⟶",
    "⇒", "⟹", "➔", "➝", "➞", "➜", "↦", "⇾", "🡪", "\u{f0ae}", "\u{f0e0}",
];

/// These are common terminals too, so they are arrows only after the name that starts a rule.
pub(super) const WEAK_ARROWS: [&str; 8] = ["=>", ":=", ":", "=", "<-", "←", "à", "®"];

/// Signs that stay together even in compact notation.
pub(super) const OPERATORS: [&str; 11] =
    ["...", "..", ":=", "=>", "==", "<=", ">=", "!=", "&&", "||", "<-"];

/// Terminals that courses write as words even where all others are letters.
const USUAL_WORDS: &str = "id ident identifier num number int integer real float double char \
    bool boolean string str void digit digits letter const var val true false null nil none if \
    then else elif fi endif while do od for to begin end let in case of return print read write \
    repeat until break and or not xor div mod op relop addop mulop assign eof other stmt expr \
    exp cond name type array atom plus minus times comma semi sin cos log sqrt neg";

pub(super) fn is_usual_word(word: &str) -> bool {
    static WORDS: LazyLock<Vec<&str>> = LazyLock::new(|| USUAL_WORDS.split(' ').collect());
    WORDS.iter().any(|usual| usual.eq_ignore_ascii_case(word))
}

/// Letters that stand for themselves in the theory of formal languages.
pub(super) fn is_abstract(character: char) -> bool {
    matches!(character, 'a'..='d' | 'x'..='z' | '0' | '1')
}

/// A name such as `S`, `E'`, `A1` or `X_2`.
pub(super) fn is_short(name: &str) -> bool {
    name.chars().skip(1).all(|c| c == '\'' || c == '_' || c.is_numeric())
}

/// The character of the keyboard that a typographer's character stands for.
pub(super) fn plain(character: char) -> char {
    let shifted = |from: char, by: u32| char::from_u32(u32::from(from) + by).unwrap_or(character);
    match character {
        '\0'..='\x7f' => character,
        '\u{1d400}'..='\u{1d6a3}' => match (u32::from(character) - 0x1d400) % 52 {
            letter @ 0..26 => shifted('A', letter),
            letter => shifted('a', letter - 26),
        },
        '\u{ff01}'..='\u{ff5e}' => shifted('!', u32::from(character) - 0xff01),
        'ℎ' => 'h',
        '−' | '–' => '-',
        '∗' => '*',
        '∣' | '│' | '¦' | 'ǀ' | '⏐' => '|',
        'ϵ' | 'ɛ' | '𝜀' | '𝜖' | '𝛆' | '𝜺' | '𝝐' | 'ℇ' | '\u{f065}' => 'ε',
        '𝜆' | '𝝀' | '\u{f06c}' => 'λ',
        _ => character,
    }
}

pub(super) fn is_name_letter(character: char) -> bool {
    let character = plain(character);
    is_letter(character) && character != 'ε'
}

pub(super) fn is_any_prime(character: char) -> bool {
    is_prime(character) || matches!(character, '`' | '´' | '‘')
}

/// With plain letters, and every prime written as `'`.
pub(super) fn plain_name(name: &str) -> Cow<'_, str> {
    if name.is_ascii() && !name.contains('`') {
        return name.into();
    }
    let name = name.replace('″', "''");
    name.chars()
        .map(|c| if is_any_prime(c) || c == 'ʹ' || c == 'ʼ' { '\'' } else { plain(c) })
        .collect()
}
