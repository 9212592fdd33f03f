//! Cuts bare rules into lines of small pieces, and remembers which of them touch.

mod comments;

use std::borrow::Cow;

use raga_grammar::{Diagnostic, FileId, Span};

use super::Guesses;
use super::spellings::{ARROWS, OPERATORS, is_any_prime, is_name_letter, plain, plain_name};
use super::survey::Survey;
use crate::report::error;
use crate::scheme::closing_brace;
use crate::strict::lexer::{is_blank, is_letter};
use crate::strict::line::{Cursor, angle_name, located};
use crate::strict::text::{inside, loosely_quoted};
use crate::strict::token::Tokens;
use crate::strict::{directive, is_directive};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters, digits, primes and inner hyphens: one symbol or several.
    Word,
    Sign,
    Quoted,
    Angle,
    Arrow,
    Bar,
    Empty,
    Scheme,
    /// `%prec` or `%label`.
    Prec,
}

/// What stands before a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Blank,
    Wide,
    Line,
}

#[derive(Clone, Debug)]
pub(super) struct Piece<'a> {
    pub kind: Kind,
    /// Without quotes or angle brackets.
    pub text: Cow<'a, str>,
    pub span: Span,
    pub gap: Gap,
}

impl Piece<'_> {
    pub fn is(&self, sign: &str) -> bool {
        self.kind == Kind::Sign && self.text == sign
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angle)
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angle | Kind::Sign | Kind::Quoted)
    }
}

/// It has at least one piece.
pub(super) struct Line<'a> {
    pub indent: usize,
    pub pieces: Vec<Piece<'a>>,
}

/// The span from the first piece to the last.
pub(super) fn extent(pieces: &[Piece]) -> Span {
    Span { end: pieces[pieces.len() - 1].span.end, ..pieces[0].span }
}

/// For `chunk_by`. Each bar becomes a chunk of its own.
pub(super) fn same_alternative(one: &Piece, next: &Piece) -> bool {
    one.kind != Kind::Bar && next.kind != Kind::Bar
}

#[rustfmt::skip]
const COMMANDS: [(&str, Kind); 11] = [
    ("%prec", Kind::Prec), ("%label", Kind::Prec),
    ("%empty", Kind::Empty), ("\\to", Kind::Arrow),
    ("\\rightarrow", Kind::Arrow), ("\\longrightarrow", Kind::Arrow), ("\\Rightarrow", Kind::Arrow),
    ("\\mid", Kind::Bar), ("\\epsilon", Kind::Empty), ("\\varepsilon", Kind::Empty),
    ("\\lambda", Kind::Empty),
];

pub(super) struct Cutter<'a, 'b> {
    cursor: Cursor<'a>,
    survey: &'b Survey<'a>,
    epsilon: Option<&'b str>,
    /// Whether a `#` that starts a line is a bullet.
    hash_is_bullet: bool,
    /// Openers of comments that nothing closes any more, so that no search is repeated.
    unclosed: Vec<&'static str>,
    /// The same for the quotes of this line.
    unclosed_quotes: Vec<char>,
}

impl<'a, 'b> Cutter<'a, 'b> {
    pub fn new(
        (text, file): (&'a str, FileId),
        survey: &'b Survey<'a>,
        epsilon: Option<&'b str>,
        hash_is_bullet: bool,
    ) -> Self {
        let cursor = Cursor::new(text, file);
        Self { cursor, survey, epsilon, hash_is_bullet, unclosed: vec![], unclosed_quotes: vec![] }
    }

    /// The lines that hold anything, and the directives.
    pub fn cut(mut self, guesses: &mut Guesses) -> (Vec<Line<'a>>, Vec<Tokens>) {
        let (mut lines, mut directives) = (Vec::new(), Vec::new());
        while !self.cursor.rest().is_empty() {
            let indent = self.blanks();
            let line = self.cursor.line();
            if is_directive(line) {
                directives.extend(guesses.report.take(directive(&mut self.cursor)).flatten());
            } else if self.hash_is_bullet && self.cursor.eat("#").is_some() {
                continue;
            } else if !comments::is_comment(line) {
                let mut pieces = Vec::new();
                let result = self.line(&mut pieces, guesses);
                guesses.report.take(result);
                lines.extend((!pieces.is_empty()).then_some(Line { indent, pieces }));
            }
            self.cursor.skip_line();
            self.cursor.eat("\n");
        }
        (lines, directives)
    }

    fn blanks(&mut self) -> usize {
        let (blanks, _) = self.cursor.take_while(|c| c != '\n' && is_blank(c));
        blanks.chars().map(|c| if c == '\t' { 4 } else { 1 }).sum()
    }

    fn line(
        &mut self,
        pieces: &mut Vec<Piece<'a>>,
        guesses: &mut Guesses,
    ) -> Result<(), Diagnostic> {
        self.unclosed_quotes.clear();
        loop {
            let mut blanks = self.blanks();
            while self.block_comment(blanks > 0, pieces.is_empty())? {
                blanks = self.blanks().max(1);
            }
            let rest = self.cursor.rest();
            if rest.is_empty()
                || rest.starts_with('\n')
                || self.line_comment(blanks, pieces, guesses)
            {
                return Ok(());
            }
            let (kind, length, text) = self.piece()?;
            let gap = match blanks {
                _ if pieces.is_empty() => Gap::Line,
                0 => Gap::None,
                1 => Gap::Blank,
                _ => Gap::Wide,
            };
            pieces.push(Piece { kind, text, span: self.cursor.take(length).1, gap });
        }
    }

    /// The kind, length and text of the next piece.
    fn piece(&mut self) -> Result<(Kind, usize, Cow<'a, str>), Diagnostic> {
        let rest = self.cursor.rest();
        let first = rest.chars().next().unwrap_or_default();
        let whole = |kind, length: usize| Ok((kind, length, rest[..length].into()));
        let here = Span::new(self.cursor.file, self.cursor.at..self.cursor.at + first.len_utf8());
        if let Some(length) = self.word_length(rest) {
            return Ok((Kind::Word, length, plain_name(&rest[..length])));
        }
        let ends_word = |after: &str| !after.starts_with(|c: char| c.is_ascii_lowercase());
        let mut commands = COMMANDS.iter();
        let command = commands.find(|(name, _)| rest.strip_prefix(name).is_some_and(ends_word));
        if let Some(&(name, kind)) = command {
            return whole(kind, name.len());
        }
        if let Some(arrow) = ARROWS.iter().find(|arrow| rest.starts_with(**arrow)) {
            return whole(Kind::Arrow, arrow.len());
        }
        if let Some(body) = rest.strip_prefix("::").and_then(|s| s.trim_start().strip_prefix('{')) {
            let Some(end) = closing_brace(body) else {
                self.cursor.at = self.cursor.text.len();
                return Err(error(here, "this scheme is never closed", "add the missing `}`"));
            };
            return whole(Kind::Scheme, rest.len() - body.len() + end + 1);
        }
        if matches!(first, '"' | '\'' | '“' | '”' | '‘' | '’' | '`') {
            let is_open = !self.unclosed_quotes.contains(&first);
            if let Some((length, value)) = is_open.then(|| loosely_quoted(rest)).flatten() {
                let value = located(value, Span { end: here.start + length, ..here })?;
                return Ok((
                    if value.is_empty() { Kind::Empty } else { Kind::Quoted },
                    length,
                    value.into(),
                ));
            }
            self.unclosed_quotes.extend(is_open.then_some(first));
        }
        if let Some(length) = self.angle_length(rest) {
            let name = located(angle_name(&rest[..length]), here)?;
            return Ok((Kind::Angle, length, name.into()));
        }
        if let Some(operator) = OPERATORS.iter().find(|operator| rest.starts_with(**operator)) {
            return whole(Kind::Sign, operator.len());
        }
        match plain(first) {
            '|' => whole(Kind::Bar, first.len_utf8()),
            'ε' => whole(Kind::Empty, first.len_utf8()),
            sign if sign == first => whole(Kind::Sign, first.len_utf8()),
            sign => Ok((Kind::Sign, first.len_utf8(), sign.to_string().into())),
        }
    }

    fn word_length(&self, text: &str) -> Option<usize> {
        let is_greek = |c: char| ('\u{386}'..='\u{3ce}').contains(&c) && c != 'ε';
        let mut previous = ' ';
        let end = text.char_indices().find(|&(at, character)| {
            let after = &text[at + character.len_utf8()..];
            let belongs = match character {
                'ε' => is_greek(previous) || after.starts_with(is_greek),
                '-' => at > 0 && after.starts_with(is_name_letter),
                _ if is_any_prime(character) => at > 0 && !self.opens_quote(&text[at..]),
                _ => is_name_letter(character),
            };
            previous = character;
            !belongs
        });
        Some(end.map_or(text.len(), |(at, _)| at)).filter(|&length| length > 0)
    }

    /// Whether the `'` right after a name opens a quote, as in `E'+'T`.
    fn opens_quote(&self, text: &str) -> bool {
        let Some(after) = text.strip_prefix('\'').filter(|_| !self.survey.has_primed_heads) else {
            return false;
        };
        let end = after.bytes().take(16).position(|byte| byte == b'\'');
        end.map(|end| &after[..end]).is_some_and(|inner| {
            let is_word = inner.chars().all(char::is_lowercase);
            !inner.is_empty()
                && !inner.contains(is_blank)
                && (is_word || !inner.contains(is_letter))
        })
    }

    fn angle_length(&self, text: &str) -> Option<usize> {
        let opener = text.chars().next().filter(|c| matches!(c, '<' | '⟨' | '〈' | '‹'))?;
        let mut characters = text.char_indices().skip(1).take(200);
        let (at, closer) = characters.find(|&(_, c)| c == opener || ">⟩〉›\n".contains(c))?;
        let angled = &text[..at + closer.len_utf8()];
        let name =
            if self.survey.has_padded_angles { inside(angled).trim() } else { inside(angled) };
        let is_part = |c| is_letter(c) || is_any_prime(c) || is_blank(c) || "-./".contains(c);
        let is_name = name.starts_with(is_letter)
            && name.chars().all(is_part)
            && name.ends_with(|c| is_letter(c) || is_any_prime(c));
        let is_quoted = name.len() > 2 && name.starts_with('"') && name.ends_with('"');
        (closer != opener && closer != '\n' && (is_name || is_quoted)).then_some(angled.len())
    }
}
