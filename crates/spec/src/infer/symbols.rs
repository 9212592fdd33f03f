//! Turns the pieces of each rule into the tokens that the strict parser takes.

use indexmap::IndexSet;
use raga_grammar::Span;
use rustc_hash::FxHashSet;

use super::Guesses;
use super::layout::Draft;
use super::pieces::{Gap, Kind, Piece, extent};
use super::words::Words;
use crate::Notation;
use crate::empty::{DOUBTFUL_WORDS, is_empty_word};
use crate::report::error;
use crate::strict::line::block;
use crate::strict::settings::Settings;
use crate::strict::token::{Token, Tokens};
use crate::syntax::{Form, Name};

pub(super) fn name_of(piece: &Piece) -> (Token, Span) {
    let form = match piece.kind {
        Kind::Angle => Form::Angle,
        Kind::Quoted => Form::Quoted,
        _ => Form::Bare,
    };
    (Token::Name(Name::new(&*piece.text, form, piece.span)), piece.span)
}

/// The tokens of each rule, and the notation that they were read in.
pub(super) fn tokenize(
    drafts: &[Draft],
    text: &str,
    settings: &Settings,
    alphabet: &[String],
    guesses: &mut Guesses,
) -> (Vec<Tokens>, Notation) {
    let words = Words::new(drafts, settings.notation, alphabet, settings.epsilon.as_deref());
    let has_angle_heads = drafts.iter().any(|draft| draft.head.kind == Kind::Angle);
    let mut reader = Symbols {
        words,
        text,
        settings,
        has_angle_heads,
        guesses,
        example: None,
        kept: IndexSet::new(),
    };
    let rules: Vec<_> = drafts.iter().map(|draft| reader.rule(draft)).collect();
    reader.refuse_contexts(drafts, &rules);
    let notation = reader.explain();
    (rules, notation)
}

struct Symbols<'a, 'b> {
    words: Words<'a>,
    text: &'a str,
    settings: &'a Settings,
    has_angle_heads: bool,
    guesses: &'a mut Guesses<'b>,
    /// A run that was split, with its symbols, and whether the split went through a word.
    example: Option<(Span, String, bool)>,
    /// Words that stayed whole in compact notation.
    kept: IndexSet<String>,
}

impl Symbols<'_, '_> {
    fn rule(&mut self, draft: &Draft) -> Tokens {
        let mut tokens = vec![name_of(&draft.head), (Token::Arrow, draft.arrow.span)];
        let touch = |one: &Piece, next: &Piece| {
            next.gap == Gap::None && one.is_symbol() && next.is_symbol()
        };
        for run in draft.body.chunk_by(touch) {
            let first = &run[0];
            let token = match first.kind {
                Kind::Bar => Token::Bar,
                Kind::Empty => Token::Empty,
                Kind::Prec if first.text == "%label" => Token::Label,
                Kind::Prec => Token::Prec,
                Kind::Scheme => Token::Scheme(block(&first.text, first.span)),
                Kind::Arrow if first.text == draft.arrow.text => Token::Arrow,
                Kind::Arrow => {
                    let message = format!("`{}` inside a rule is read as a terminal", first.text);
                    self.guesses.note(first.span, message, "start each rule on its own line");
                    name_of(first).0
                }
                _ => {
                    self.run(run, &mut tokens);
                    continue;
                }
            };
            tokens.push((token, first.span));
        }
        tokens
    }

    /// Adds the symbols of pieces that touch.
    fn run(&mut self, run: &[Piece], tokens: &mut Tokens) {
        let span = extent(run);
        let source = &self.text[span.range()];
        let is_epsilon = self.settings.epsilon.as_deref() == Some(source);
        if run.len() > 1
            && (is_epsilon || self.words.is_expected(source) || self.is_one_terminal(run))
        {
            tokens.push((Token::Name(Name::new(source, Form::Bare, span)), span));
            return;
        }
        let (from, mut splits_word) = (tokens.len(), false);
        let only_signs = run.iter().all(|piece| piece.kind == Kind::Sign);
        let joins = self.words.notation == Notation::Spaced
            || self.words.has_blanks && only_signs && self.settings.notation.is_none();
        for group in run
            .chunk_by(|one, next| joins && self.is_joining(one) && self.is_joining(next))
            .collect::<Vec<_>>()
        {
            match group {
                [piece] if piece.kind == Kind::Word => {
                    splits_word |= self.word(&piece.text, piece.span, tokens)
                }
                [piece] if piece.kind == Kind::Angle => self.angle(piece, tokens),
                [piece] if piece.kind == Kind::Quoted => self.quoted(piece, tokens),
                _ => self.signs(group, run.len() > 1, tokens),
            }
        }
        let is_better =
            self.example.as_ref().is_none_or(|&(_, _, through)| splits_word && !through);
        if tokens.len() > from + 1 && is_better {
            let symbols: Vec<_> =
                tokens[from..].iter().map(|(_, span)| &self.text[span.range()]).collect();
            let names =
                tokens[from..].iter().zip(symbols).map(|((token, _), source)| match token {
                    Token::Name(name) if name.form == Form::Bare => &name.text[..],
                    _ => source,
                });
            self.example = Some((span, names.take(40).collect::<Vec<_>>().join(" "), splits_word));
        }
    }

    fn is_joining(&self, piece: &Piece) -> bool {
        piece.kind == Kind::Sign
            && piece.text.chars().all(|c| "-+*/=!&^~?:.@$\\<>%".contains(c))
            && !(self.settings.ebnf && Token::operator(&piece.text).is_some())
            && !self.words.is_expected(&piece.text)
    }

    /// Such as `0..9`, `[a-z]`, `3.14` or `\n`.
    fn is_one_terminal(&mut self, run: &[Piece]) -> bool {
        let is_plain = |piece: &Piece| piece.kind == Kind::Word && !self.words.is_head(&piece.text);
        let is_digits = |piece: &Piece| piece.text.bytes().all(|byte| byte.is_ascii_digit());
        let is_spaced = self.words.notation == Notation::Spaced;
        let is_range = match run {
            [low, dots, high] if dots.is("..") || dots.is("...") => is_plain(low) && is_plain(high),
            [open, inner, close] if open.is("[") && close.is("]") => {
                let ranges = ["a-z", "A-Z", "0-9", "1-9"];
                ranges.iter().any(|range| inner.text.contains(range)) && is_plain(inner)
            }
            [whole, point, part] => {
                return is_spaced && point.is(".") && is_digits(whole) && is_digits(part);
            }
            [sign, word] => return is_spaced && (sign.is("\\") || sign.is("#")) && is_plain(word),
            _ => false,
        };
        if is_range {
            let span = extent(run);
            let message =
                format!("`{}` is read as one terminal, not as a range", &self.text[span.range()]);
            self.guesses.note(
                span,
                message,
                "list the characters with `|`, or define a token under %scanner",
            );
        }
        is_range
    }

    /// Returns whether the word was split.
    fn word(&mut self, word: &str, span: Span, tokens: &mut Tokens) -> bool {
        let symbols = self.words.split(word);
        if symbols.len() == 1
            && self.words.notation == Notation::Spaced
            && self.words.is_doubtful(word)
        {
            let message = format!("`{word}` is read as one terminal");
            self.guesses.note_once(
                "whole",
                span,
                message,
                "override with %notation compact or --notation compact",
            );
        }
        let mut at = span.start;
        for &symbol in &symbols {
            // Typographic letters are longer in the source than in the name.
            let place = if word.len() == span.range().len() {
                Span::new(span.file, at..at + symbol.len())
            } else {
                span
            };
            at += symbol.len();
            let is_long = symbol.chars().filter(|c| c.is_alphanumeric()).count() > 1;
            let is_plain = self.words.is_head(symbol)
                || is_empty_word(symbol)
                || DOUBTFUL_WORDS.contains(&symbol);
            if is_long && !is_plain && self.kept.len() < 4 {
                self.kept.insert(format!("`{symbol}`"));
            }
            tokens.push((Token::Name(Name::new(symbol, Form::Bare, place)), place));
        }
        symbols.len() > 1
    }

    /// Where no left side has angle brackets, `<S>` may be three symbols.
    fn angle(&mut self, piece: &Piece, tokens: &mut Tokens) {
        let source = &self.text[piece.span.range()];
        let is_short = piece.text.chars().count() == 1 || self.words.split(&piece.text).len() > 1;
        let is_doubtful = !self.has_angle_heads
            && source.starts_with('<')
            && !source.starts_with("<\"")
            && !piece.text.contains(' ');
        if is_doubtful && is_short && self.words.notation != Notation::Spaced {
            let message = "`<` and `>` are read as terminals, since no left side has them";
            self.guesses.note(piece.span, message, "override with %notation spaced");
            let Span { file, start, end } = piece.span;
            let bracket = |text, at| {
                let span = Span::new(file, at..at + 1);
                (Token::Name(Name::new(text, Form::Bare, span)), span)
            };
            tokens.push(bracket("<", start));
            self.word(&piece.text, Span::new(file, start + 1..end - 1), tokens);
            tokens.push(bracket(">", end - 1));
            return;
        }
        if is_doubtful && self.words.is_head(&piece.text) {
            let message = format!("`{source}` is read as the nonterminal `{}`", piece.text);
            self.guesses.note_once(
                "angle",
                piece.span,
                message,
                "write \"<\" and \">\" for terminals",
            );
        }
        tokens.push(name_of(piece));
    }

    fn quoted(&mut self, piece: &Piece, tokens: &mut Tokens) {
        if piece.text == "ε" {
            let message = "a quoted `ε` is a terminal";
            self.guesses.note(piece.span, message, "drop the quotes for the empty word");
        }
        let inner = piece.text.trim();
        let is_padded =
            piece.text.starts_with(' ') && piece.text.ends_with(' ') && !inner.is_empty();
        if is_padded || self.words.is_head(inner) && self.words.notation != Notation::Spaced {
            let message = format!("`{}` is read as one terminal", &self.text[piece.span.range()]);
            self.guesses.note_once(
                "quoted",
                piece.span,
                message,
                "a quote that is a terminal is written \"'\" or '\"'",
            );
        }
        tokens.push(name_of(piece));
    }

    fn signs(&mut self, group: &[Piece], touches: bool, tokens: &mut Tokens) {
        let (text, span): (String, _) =
            (group.iter().map(|piece| &*piece.text).collect(), extent(group));
        if touches && matches!(&text[..], "\"" | "'" | "“" | "‘") {
            let hint = "close it on the same line; a quote itself is \"'\" or '\"'";
            self.guesses.report.add(error(span, "this quote is never closed", hint));
        }
        let bare = |text: &str, span| (Token::Name(Name::new(text, Form::Bare, span)), span);
        if let Some(operator) = Token::operator(&text).filter(|_| self.settings.ebnf) {
            tokens.push((operator, span));
        } else if self.words.notation == Notation::Letters {
            tokens.extend(text.chars().map(|sign| bare(&sign.to_string(), span)));
        } else {
            tokens.push(bare(&text, span));
        }
    }

    fn refuse_contexts(&mut self, drafts: &[Draft], rules: &[Tokens]) {
        let names = rules.iter().flat_map(|rule| &rule[2..]).filter_map(|(token, _)| token.name());
        let used: FxHashSet<_> = names.map(|name| &name.text[..]).collect();
        for Draft { head, .. } in
            drafts.iter().skip(1).filter(|draft| draft.head.kind == Kind::Word)
        {
            if self.words.is_context(&head.text, used.contains(&*head.text)) {
                let message = format!("the left side `{}` looks like several symbols", head.text);
                let hint =
                    "the grammar must be context-free; if this is one name, use %notation spaced";
                self.guesses.report.add(error(head.span, message, hint));
            }
        }
    }

    /// Notes a guess at compact notation, and returns the notation.
    fn explain(self) -> Notation {
        let notation = self.words.notation;
        let Some((span, symbols, splits_word)) = self.example else { return notation };
        if self.settings.notation.is_some() || notation == Notation::Spaced && !splits_word {
            return notation;
        }
        let source: String = self.text[span.range()].chars().take(40).collect();
        let mut message = format!("compact notation: `{source}` is read as `{symbols}`");
        let mut hint = "override with %notation spaced or --notation spaced".to_owned();
        if !self.kept.is_empty() && notation == Notation::Compact {
            let kept: Vec<_> = self.kept.into_iter().collect();
            message += &format!(", with {} kept whole", kept.join(", "));
            hint += "; `letters` splits every word";
        }
        self.guesses.note(span, message, hint);
        Notation::Compact
    }
}
