//! A first rough look at a file. Telling a prime from a quote, or a comment from
//! a terminal, takes some knowledge of the names before the rules can be read.

use rustc_hash::FxHashSet;

use super::spellings::{ARROWS, is_any_prime, is_name_letter};
use crate::empty::is_empty_word;

#[derive(Default)]
pub(super) struct Survey<'a> {
    /// The words that stand before the first arrow of a line.
    pub heads: FxHashSet<&'a str>,
    /// The words that are surely outside comments.
    pub vocabulary: FxHashSet<&'a str>,
    pub has_primed_heads: bool,
    /// Whether names are written as `< expr >`.
    pub has_padded_angles: bool,
    has_hash_comments: bool,
}

/// What a sign that may start a comment was taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Comment,
    LikelyComment,
    LikelySymbol,
    Symbol,
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let parts = text.split(|c| !is_name_letter(c) && !is_any_prime(c));
    parts.filter(|word| word.contains(is_name_letter))
}

impl<'a> Survey<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut survey = Self::default();
        let arrows = Vec::from_iter(ARROWS.iter().filter(|arrow| text.contains(**arrow)));
        for line in text.lines().map(str::trim_start) {
            survey.has_hash_comments |= line.starts_with('#');
            survey.has_padded_angles |= line.starts_with("< ");
            let code = line.split('#').next().unwrap_or_default();
            let code = code.split("//").next().unwrap_or_default();
            let code = code.split("/*").next().unwrap_or_default();
            let code = code.split("(*").next().unwrap_or_default();
            survey.vocabulary.extend(words(code));
            let arrow = arrows.iter().copied().find(|arrow| code.contains(**arrow));
            let lefts: Vec<_> = match arrow {
                Some(arrow) => code.rsplit(arrow).skip(1).collect(),
                None => {
                    code.split_once([':', '=', '\\']).map(|(left, _)| left).into_iter().collect()
                }
            };
            survey.heads.extend(lefts.into_iter().filter_map(|left| words(left).last()));
        }
        let is_primed =
            |head: &&str| head.contains(is_any_prime) && head.starts_with(is_name_letter);
        survey.has_primed_heads = survey.heads.iter().any(is_primed);
        survey
    }

    fn holds_head(&self, word: &str) -> bool {
        let letters = word.char_indices().filter(|(_, c)| c.is_ascii_uppercase());
        self.heads.contains(word)
            || letters.into_iter().any(|(at, _)| self.heads.contains(&word[at..=at]))
    }

    /// Whether the text could be part of a right side, as opposed to prose.
    pub fn looks_like_symbols(&self, text: &str) -> bool {
        let is_joined = |word: &str| {
            let is_prose = word.split(|c: char| !c.is_lowercase()).any(|run| run.len() > 2);
            word.len() <= 8 && !is_prose && self.holds_head(word)
        };
        !text.contains('^')
            && words(text).all(|word| {
                word.chars().count() == 1
                    || self.vocabulary.contains(word)
                    || is_empty_word(word)
                    || is_joined(word)
            })
    }

    /// Judges `sign` in the middle of a line. `blanks` stand before it, and `tail` after it.
    pub fn judge(&self, sign: &str, blanks: usize, follows_empty: bool, tail: &str) -> Verdict {
        let text = tail.trim();
        let is_ending = text.is_empty() || text.starts_with(['|', ';', ',']) || text == ".";
        if is_ending || text.starts_with("::") || text.starts_with("//") {
            return Verdict::Symbol;
        }
        let count = words(text).count();
        let has_head = words(text).any(|word| self.holds_head(word));
        let is_number = count == 1 && text.contains(|c: char| c.is_ascii_digit()) && !has_head;
        let is_symbols = self.looks_like_symbols(text);
        let is_set_off = blanks > 1 || (blanks > 0 && follows_empty);
        match sign {
            "#" | "//" if is_set_off && !(is_symbols && text.contains('|')) => Verdict::Comment,
            "//" if blanks == 0 && is_symbols => Verdict::Symbol,
            "//" if is_symbols && has_head => Verdict::LikelySymbol,
            "//" if text.contains('|') || is_symbols => Verdict::LikelyComment,
            "//" => Verdict::Comment,
            _ if blanks == 0 => Verdict::Symbol,
            "#" if is_symbols && !is_number => Verdict::LikelySymbol,
            "#" if text.contains('|') || is_number => Verdict::LikelyComment,
            "#" if tail.starts_with(' ') && (count > 2 || self.has_hash_comments) => {
                Verdict::Comment
            }
            "#" => Verdict::LikelyComment,
            _ if count == 0 || text.contains(['|', '"', '\'', '<', '>', '=', '→']) => {
                Verdict::Symbol
            }
            _ if has_head || words(text).all(|word| word.len() < 4) => Verdict::Symbol,
            ";" if is_set_off || tail.starts_with(is_name_letter) => Verdict::LikelyComment,
            "--" | "%" if is_set_off || count > 1 => Verdict::LikelyComment,
            _ => Verdict::Symbol,
        }
    }
}
