//! Decides whether a word such as `aSb` or `id` is one symbol or several.

use rustc_hash::FxHashSet;

use super::layout::Draft;
use super::pieces::{Gap, Kind, Piece};
use super::spellings::{is_abstract, is_short, is_usual_word};
use crate::Notation;
use crate::empty::{DOUBTFUL_WORDS, is_empty_word};

/// Bytes of the longest name that is looked for inside a word.
const LONGEST_NAME: usize = 32;

pub(super) struct Words<'a> {
    heads: FxHashSet<&'a str>,
    /// Every beginning of a head, which tells how far a search for one need look.
    beginnings: FxHashSet<&'a str>,
    alphabet: FxHashSet<&'a str>,
    /// Characters that are terminals on their own somewhere.
    singles: FxHashSet<char>,
    epsilon: Option<&'a str>,
    /// Whether every nonterminal is one letter, with digits or primes.
    pub has_short_heads: bool,
    /// Whether some alternative has a blank between two symbols.
    pub has_blanks: bool,
    has_schemes: bool,
    is_given: bool,
    pub notation: Notation,
}

/// A nonterminal inside a word, or the text between two.
#[derive(Clone, Copy)]
struct Part<'a> {
    text: &'a str,
    is_head: bool,
}

/// Primes and subscripts belong to the letter before them.
fn is_suffix(character: char) -> bool {
    matches!(character, '\'' | '₀'..='₉' | '\u{300}'..='\u{36f}')
}

/// Shortest first, up to the longest name.
fn beginnings(word: &str) -> impl Iterator<Item = &str> {
    (1..=word.len().min(LONGEST_NAME)).filter_map(|length| word.get(..length))
}

impl<'a> Words<'a> {
    pub fn new(
        drafts: &'a [Draft],
        given: Option<Notation>,
        alphabet: &'a [String],
        epsilon: Option<&'a str>,
    ) -> Self {
        let pairs = || drafts.iter().flat_map(|draft| draft.body.windows(2));
        let pieces = || drafts.iter().flat_map(|draft| &draft.body);
        let words = || pieces().filter(|piece| piece.kind == Kind::Word).map(|piece| &*piece.text);
        let bare = drafts.iter().filter(|draft| draft.head.kind == Kind::Word);
        let heads: FxHashSet<_> = bare.map(|draft| &*draft.head.text).collect();
        let mut this = Self {
            beginnings: heads.iter().copied().flat_map(beginnings).collect(),
            heads,
            alphabet: alphabet.iter().map(String::as_str).collect(),
            singles: FxHashSet::default(),
            epsilon,
            has_short_heads: drafts.iter().all(|draft| is_short(&draft.head.text)),
            has_blanks: pairs()
                .any(|two| two[0].is_symbol() && two[1].is_symbol() && two[1].gap > Gap::None),
            has_schemes: pieces().any(|piece| piece.kind == Kind::Scheme),
            is_given: given.is_some(),
            notation: given.unwrap_or(Notation::Spaced),
        };
        let unknown: FxHashSet<_> = words().filter(|word| !this.is_whole(word)).collect();
        let parts =
            unknown.iter().filter(|word| !is_usual_word(word)).flat_map(|word| this.parts(word));
        let singles =
            parts.filter(|part| !part.is_head).filter_map(|part| part.text.parse::<char>().ok());
        this.singles = singles.collect();
        if given.is_none() {
            let is_nonterminal =
                |piece: &Piece| piece.kind == Kind::Angle || this.heads.contains(&*piece.text);
            let touches = pairs().any(|two| {
                two[1].gap == Gap::None
                    && two.iter().all(Piece::is_symbol)
                    && two.iter().any(is_nonterminal)
            });
            let mut long = unknown.iter().filter(|word| word.chars().count() > 1).peekable();
            let is_letters = long.peek().is_some() && long.all(|word| this.is_letters(word));
            let is_tight = !this.has_blanks && (is_letters || touches && this.has_short_heads);
            if is_tight || unknown.iter().any(|word| this.is_joined(word)) {
                this.notation = Notation::Compact;
            }
        }
        this
    }

    pub fn is_head(&self, word: &str) -> bool {
        self.heads.contains(word)
    }

    pub fn is_expected(&self, terminal: &str) -> bool {
        self.alphabet.contains(terminal)
    }

    fn is_whole(&self, word: &str) -> bool {
        self.is_head(word)
            || self.is_expected(word)
            || self.epsilon == Some(word)
            || is_empty_word(word) && self.notation != Notation::Letters
            || DOUBTFUL_WORDS.contains(&word) && self.notation != Notation::Letters
    }

    /// Splits at the nonterminals, taking the longest at each place.
    fn parts<'w>(&self, word: &'w str) -> Vec<Part<'w>> {
        let mut parts = Vec::new();
        let (mut from, mut at) = (0, 0);
        while let Some(character) = word[at..].chars().next() {
            let rest = &word[at..];
            let fits = |&length: &usize| {
                rest.get(..length).is_some_and(|name| self.is_head(name))
                    && !rest[length..].starts_with(is_suffix)
            };
            let known = beginnings(rest).take_while(|start| self.beginnings.contains(start));
            let Some(length) = known.map(str::len).filter(fits).last() else {
                at += character.len_utf8();
                continue;
            };
            parts.extend((from < at).then(|| Part { text: &word[from..at], is_head: false }));
            parts.push(Part { text: &rest[..length], is_head: true });
            at += length;
            from = at;
        }
        parts.extend((from < at).then(|| Part { text: &word[from..], is_head: false }));
        parts
    }

    fn is_terminal_letter(&self, character: char) -> bool {
        is_abstract(character) || self.singles.contains(&character)
    }

    /// Such as `abba` or `01`.
    fn is_letters(&self, text: &str) -> bool {
        text.chars().all(|c| self.is_terminal_letter(c)) && !is_usual_word(text)
    }

    /// Whether the text reads as a word of a human language.
    fn is_wordy(&self, text: &str) -> bool {
        let letters: Vec<_> = text.chars().collect();
        let is_run = letters.windows(2).all(|two| u32::from(two[0]) + 1 == u32::from(two[1]));
        let strangers =
            letters.iter().filter(|&&c| c.is_alphabetic() && !self.is_terminal_letter(c));
        letters.len() > 2
            && !is_run
            && text.contains(|c| "aeiouAEIOU_".contains(c))
            && strangers.count() > 1
    }

    /// Whether the word can hardly be anything but several symbols.
    fn is_joined(&self, word: &str) -> bool {
        let parts = self.parts(word);
        let (heads, fillers): (Vec<Part>, Vec<Part>) = parts.iter().partition(|part| part.is_head);
        let is_numbered = parts.len() == 2
            && parts[0].is_head
            && !parts[1].is_head
            && parts[1].text.chars().all(|c| c.is_numeric() || c == '_');
        if is_numbered && (self.has_blanks || self.has_schemes) {
            return false;
        }
        if is_usual_word(word) {
            return fillers.is_empty() && !self.has_blanks;
        }
        let is_filler = |part: &Part| {
            let text = part.text.trim_matches('-');
            !text.contains(char::is_uppercase)
                && !text.contains('_')
                && (text.chars().count() < 2
                    || is_usual_word(text)
                    || self.is_letters(text)
                    || !text.contains(|c| "aeiou".contains(c)))
        };
        let are_capitals = heads.iter().all(|head| head.text.starts_with(char::is_uppercase));
        if heads.is_empty() {
            // Such as `aB`, where the rule for `B` was forgotten.
            let is_mixed = word.starts_with(is_abstract) && word.contains(char::is_uppercase);
            let is_plain = word.chars().all(|c| c.is_uppercase() || is_abstract(c));
            return is_mixed && is_plain && self.has_short_heads && !self.has_blanks;
        }
        match (self.has_blanks, self.has_short_heads) {
            (true, true) => are_capitals && fillers.iter().all(is_filler),
            (true, false) => {
                are_capitals
                    && word.starts_with(is_abstract)
                    && fillers.iter().all(|f| self.is_letters(f.text))
                    && heads.iter().all(|head| is_short(head.text))
            }
            (false, true) => {
                let strays = fillers.iter().filter(|part| !is_filler(part));
                let is_stray = |c: char| c.is_uppercase() || is_abstract(c) || is_suffix(c);
                strays.clone().all(|part| part.text.chars().all(is_stray))
                    && strays.flat_map(|part| part.text.matches(char::is_uppercase)).count()
                        <= heads.len()
            }
            (false, false) => fillers.is_empty() || are_capitals && fillers.iter().all(is_filler),
        }
    }

    /// The symbols of a word.
    pub fn split<'w>(&self, word: &'w str) -> Vec<&'w str> {
        if self.is_whole(word) || self.is_given && self.notation == Notation::Spaced {
            return vec![word];
        }
        let parts = self.parts(word);
        if let Some(symbols) = self.spell(&parts) {
            return symbols;
        }
        let is_split = match self.notation {
            Notation::Spaced => return self.split_at_hyphens(word),
            Notation::Letters => true,
            Notation::Compact if self.is_joined(word) => true,
            Notation::Compact if self.has_schemes && parts.len() == 2 && is_short(word) => false,
            Notation::Compact if is_usual_word(word) => {
                word.chars().all(|c| self.singles.contains(&c))
            }
            Notation::Compact if !self.is_given && (self.has_blanks || !self.has_short_heads) => {
                if !self.is_letters(word) {
                    return self.split_at_hyphens(word);
                }
                true
            }
            Notation::Compact => match parts[..] {
                [_] if word.chars().all(|c| c.is_ascii_digit()) => self.is_letters(word),
                [_] => word.contains('-') || !self.is_wordy(word),
                // Such as `Term`, or `THEN`, where `T` is a nonterminal.
                [first, rest] if first.is_head => {
                    !self.is_wordy(rest.text) || is_usual_word(rest.text)
                }
                _ => true,
            },
        };
        if !is_split {
            return vec![word];
        }
        let mut symbols = Vec::new();
        for part in parts {
            if part.is_head {
                symbols.push(part.text);
            } else {
                part.text
                    .split_inclusive('-')
                    .for_each(|text| self.split_filler(text, &mut symbols));
            }
        }
        symbols
    }

    fn split_filler<'w>(&self, text: &'w str, symbols: &mut Vec<&'w str>) {
        let stem = text.trim_end_matches('-');
        let is_word = is_usual_word(stem) && !stem.chars().all(|c| self.singles.contains(&c))
            || self.is_wordy(stem) && !stem.contains(char::is_uppercase);
        let mut rest = text;
        if is_word && self.notation == Notation::Compact {
            symbols.push(stem);
            rest = &text[stem.len()..];
        }
        while let Some(first) = rest.chars().next() {
            let after = rest[first.len_utf8()..].trim_start_matches(is_suffix);
            symbols.push(&rest[..rest.len() - after.len()]);
            rest = after;
        }
    }

    /// `expr-term` is a difference, but `else-part` is a name.
    fn split_at_hyphens<'w>(&self, word: &'w str) -> Vec<&'w str> {
        let is_operand =
            |part| self.is_head(part) || matches!(part, "id" | "num") || part.len() == 1;
        if !word.split('-').all(is_operand) || !word.split('-').any(|part| self.is_head(part)) {
            return vec![word];
        }
        word.split('-').flat_map(|part| ["-", part]).skip(1).collect()
    }

    /// The word as nonterminals and expected terminals, if it is made of nothing else.
    fn spell<'w>(&self, parts: &[Part<'w>]) -> Option<Vec<&'w str>> {
        let mut symbols = Vec::new();
        for &Part { mut text, is_head } in parts {
            while !text.is_empty() {
                let fits =
                    |&length: &usize| text.get(..length).is_some_and(|name| self.is_expected(name));
                let longest = || (1..=text.len().min(LONGEST_NAME)).rev().find(fits);
                let (symbol, rest) = text.split_at(if is_head { text.len() } else { longest()? });
                symbols.push(symbol);
                text = rest;
            }
        }
        (!self.alphabet.is_empty()).then_some(symbols)
    }

    /// Whether a word that was left whole could well have been meant as several symbols.
    pub fn is_doubtful(&self, word: &str) -> bool {
        let is_occurrence = self.has_schemes && word.ends_with(|c: char| c.is_ascii_digit());
        if self.is_given
            || is_occurrence
            || self.is_whole(word)
            || is_usual_word(word)
            || word.trim_end_matches(is_suffix).chars().count() < 2
        {
            return false;
        }
        let parts = self.parts(word);
        let is_known = |part: &Part| {
            part.is_head && is_short(part.text)
                || part.text.chars().all(|c| self.singles.contains(&c))
        };
        let holds_head =
            parts.iter().any(|part| part.is_head && part.text.starts_with(char::is_uppercase));
        let is_capitals = !word.contains(char::is_lowercase) && self.is_wordy(word);
        let is_suspect = !self.has_blanks
            || self.is_letters(word)
            || holds_head && !is_capitals && !is_short(word);
        word.len() <= 8 && parts.iter().all(is_known) && !self.has_schemes
            || self.has_short_heads && is_suspect
    }

    /// Whether a left side such as `bB` or `CB` is really several symbols.
    pub fn is_context(&self, head: &str, is_used: bool) -> bool {
        let is_nonterminal = |c: char| self.is_head(c.encode_utf8(&mut [0; 4]));
        let is_mixed = head.starts_with(is_abstract)
            && head.contains(char::is_uppercase)
            && head.chars().all(|c| c.is_uppercase() || is_abstract(c));
        let is_pair = !is_used && head.chars().all(is_nonterminal);
        self.notation != Notation::Spaced && (2..=3).contains(&head.len()) && (is_mixed || is_pair)
    }
}
