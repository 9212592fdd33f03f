//! The lines around the rules: titles, counts, lists of symbols and the start symbol.

use std::collections::HashSet;

use raga_grammar::Span;

use super::Guesses;
use super::heads::{head_of, is_arrow, is_number};
use super::layout::Draft;
use super::pieces::{Kind, Line, Piece, extent};
use super::spellings::is_short;
use super::survey::Survey;

const START_WORDS: [&str; 6] = ["start", "starting", "startsymbol", "initial", "axiom", "goal"];
const CAPTIONS: &str = "terminals nonterminals non-terminals variables alphabet tokens symbols \
    grammar productions rules";
const PROSE_WORDS: &str = "the that this it is are which what whether above following given \
    grammar show construct find compute give draw prove";

pub(super) struct Surroundings<'a, 'b> {
    text: &'b str,
    survey: &'b Survey<'b>,
    /// The names that start a line with the file's usual arrow.
    pub heads: HashSet<String>,
    /// Whether the rules stand in a set, as in `P = { … }`.
    pub is_braced: bool,
    /// Whether the first line counts the rules, so that all below them is something else.
    is_counted: bool,
    /// Words that stand on a right side.
    used: HashSet<String>,
    starts: Vec<(Piece<'a>, Span)>,
    skipped: Vec<Span>,
}

fn is_listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|one| one.eq_ignore_ascii_case(word))
}

impl<'a, 'b> Surroundings<'a, 'b> {
    pub fn new(text: &'b str, survey: &'b Survey, heads: HashSet<String>, lines: &[Line]) -> Self {
        let rules = lines.iter().filter(|line| head_of(&line.pieces).is_some()).count();
        let count = lines.first().and_then(|line| line.pieces[0].text.parse().ok());
        let is_counted = count == Some(rules) && lines[0].pieces.iter().all(|p| is_number(&p.text));
        let below = lines.iter().skip_while(|line| head_of(&line.pieces).is_none());
        let used = below.flat_map(|line| &line.pieces[1..]).filter(|piece| piece.is_name());
        let used = used.map(|piece| piece.text.to_string()).collect();
        let (starts, skipped) = (Vec::new(), Vec::new());
        Self { text, survey, heads, is_braced: false, is_counted, used, starts, skipped }
    }

    fn source(&self, pieces: &[Piece]) -> &'b str {
        &self.text[extent(pieces).range()]
    }

    /// Whether a line such as `Terminals: a b` or `Start: E` only looks like a rule.
    pub fn is_caption(&self, pieces: &[Piece]) -> bool {
        let word = &*pieces[0].text;
        let is_short_grammar = self.heads.len() <= 64
            && self.heads.iter().filter(|head| is_short(head)).count() * 2 >= self.heads.len();
        let is_odd = word.starts_with(char::is_uppercase) && is_short_grammar;
        let is_caption =
            is_listed(CAPTIONS, word) && (is_odd || pieces.len() == 2 || is_set(pieces));
        !self.used.contains(word) && (is_caption || is_odd && word == "Start" && pieces.len() == 3)
    }

    /// Whether a line with another arrow than the rest of the file is a rule all the same.
    pub fn is_odd_rule(&self, pieces: &[Piece], is_first: bool, guesses: &mut Guesses) -> bool {
        let [head, arrow, body @ ..] = pieces else { return false };
        let is_known = self.used.contains(&*head.text) || self.heads.contains(&*head.text);
        let is_rule = match body {
            [] => false,
            _ if is_set(pieces) || self.names_start(pieces) || self.is_sample(pieces) => false,
            _ if arrow.text.len() > 1 || body.iter().any(|piece| piece.kind == Kind::Bar) => true,
            _ if !is_first => is_known || is_short(&head.text),
            [only] if self.heads.contains(&*only.text) => false,
            _ => head.text == "S" && !body.iter().any(|piece| piece.text.len() > 4),
        };
        if is_rule && arrow.text.len() == 1 {
            let message = format!("`{}` is read as an arrow, unlike in other rules", arrow.text);
            guesses.note(arrow.span, message, "start the line with `#` if it is no rule");
        }
        is_rule
    }

    /// Whether the line is the `S = E` that goes with `P = { … }`.
    fn names_start(&self, pieces: &[Piece]) -> bool {
        self.is_braced
            && matches!(pieces, [s, equals, name]
                if s.text == "S" && equals.is("=") && self.heads.contains(&*name.text))
    }

    /// Whether the line is a part of the exercise, such as `w = abba` or `FIRST(S) = {a}`.
    fn is_sample(&self, pieces: &[Piece]) -> bool {
        let [key, sign, ..] = pieces else { return false };
        let is_word = is_listed("input string word test", &key.text) || key.text == "w";
        let is_sets = is_listed("first follow", &key.text) && sign.is("(");
        (is_word && (sign.is("=") || sign.is(":")) || is_sets)
            && !pieces.iter().any(|piece| matches!(piece.kind, Kind::Bar | Kind::Arrow))
            && !self.used.contains(&*key.text)
    }

    /// Takes `E`, `start E`, `Start symbol: E`, `S = E`, `G[E]:` or `G = (N, T, P, E)`.
    fn take_start(&mut self, pieces: &[Piece<'a>], is_above: bool) -> bool {
        let Some(name) = pieces.iter().rfind(|piece| piece.is_name()) else { return false };
        let first = pieces[0].text.to_lowercase();
        let is_start = match pieces {
            [_] => is_above,
            [s, arrow, _] if s.text == "S" && is_arrow(arrow) => is_above || self.is_braced,
            [_, open, ..] if first == "g" && (open.is("[") || open.is("(")) => pieces.len() <= 5,
            [.., comma, _, close] if first == "g" => comma.is(",") && close.is(")"),
            _ => pieces.len() <= 6 && START_WORDS.contains(&&first[..]),
        };
        if is_start {
            self.starts.push((name.clone(), extent(pieces)));
        }
        is_start
    }

    /// Skips a line above the rules, unless it may be a damaged rule.
    pub fn skip_above(&mut self, pieces: &[Piece<'a>]) -> bool {
        if pieces.iter().any(|piece| matches!(piece.kind, Kind::Arrow))
            || pieces[0].kind == Kind::Bar
        {
            return false;
        }
        if self.take_start(pieces, true) {
            return true;
        }
        let first = &pieces[0];
        let names: Vec<_> = pieces.iter().filter(|piece| !piece.is(",")).collect();
        let lists_heads = names.len() >= self.heads.len()
            && names.iter().all(|piece| self.heads.contains(&*piece.text));
        let is_nonterminal = first.kind == Kind::Angle
            || self.heads.contains(&*first.text)
            || first.text.starts_with(char::is_uppercase) && is_short(&first.text);
        let has_bar = pieces.iter().any(|piece| piece.kind == Kind::Bar);
        let is_damaged = match &pieces[1..] {
            [] => false,
            [arrow, ..] if is_arrow(arrow) => false,
            _ if lists_heads || is_set(pieces) => false,
            [next, ..] if is_nonterminal && (next.is("-") || next.is(">")) => true,
            rest if is_nonterminal => has_bar || self.mentions_head(rest),
            rest => has_bar && self.mentions_head(rest),
        };
        self.is_braced |= pieces[pieces.len() - 1].is("{");
        self.skipped.extend((!is_damaged).then(|| extent(pieces)));
        !is_damaged
    }

    /// Whether the pieces could be a right side: they hold a nonterminal, or no long word.
    fn mentions_head(&self, pieces: &[Piece]) -> bool {
        let is_prose = |piece: &Piece| {
            piece.kind == Kind::Word
                && !self.used.contains(&*piece.text)
                && piece.text.split(|c: char| !c.is_lowercase()).any(|run| run.len() > 3)
        };
        !pieces.iter().any(is_prose) && self.survey.looks_like_symbols(self.source(pieces))
    }

    /// Skips a line between or below the rules, if it is plainly something else.
    /// The rule above `is_open` if the line could go on with it.
    pub fn skip_below(&mut self, pieces: &[Piece<'a>], is_open: bool) -> bool {
        let is_headed = pieces.get(1).is_some_and(is_arrow);
        let is_keyed =
            is_headed || pieces[0].text.eq_ignore_ascii_case("start") && pieces.len() <= 4;
        let is_free = !self.used.contains(&*pieces[0].text) || self.names_start(pieces);
        if is_keyed && is_free && self.take_start(pieces, false) {
            return true;
        }
        if self.is_braced && pieces[0].is("}") && pieces.len() <= 2 {
            self.is_braced = false;
            return true;
        }
        let is_caption = is_headed && (is_listed(CAPTIONS, &pieces[0].text) || is_set(pieces));
        let is_end = matches!(pieces, [end] if end.text.eq_ignore_ascii_case("end")) && !is_open;
        let is_skipped = is_caption
            || self.is_counted
            || self.is_sample(pieces)
            || is_end
            || is_sentence(pieces) && !self.heads.contains(&*pieces[0].text);
        self.skipped.extend(is_skipped.then(|| extent(pieces)));
        is_skipped
    }

    /// Says what was skipped, and returns the start symbol.
    pub fn finish(mut self, drafts: &[Draft], guesses: &mut Guesses) -> Option<Piece<'a>> {
        let heads: HashSet<_> = drafts.iter().map(|draft| &draft.head.text).collect();
        let (named, others): (Vec<_>, _) =
            self.starts.into_iter().partition(|(name, _)| heads.contains(&name.text));
        self.skipped.extend(others.into_iter().map(|(_, line)| line));
        // Several names on lines of their own are a list, of which the last may be the start.
        self.skipped.extend(named.iter().rev().skip(1).map(|&(_, line)| line));
        if let Some(&first) = self.skipped.iter().min().filter(|_| !drafts.is_empty()) {
            let message = match self.skipped.len() {
                1 => "this line is not a rule, and is skipped".to_owned(),
                count => format!("{count} lines from here on are not rules, and are skipped"),
            };
            guesses.note(first, message, "a rule needs `->`, and a comment starts with `#`");
        }
        let (name, line) = named.into_iter().next_back()?;
        let message = format!("this line is read as naming the start symbol `{}`", name.text);
        guesses.note(line, message, "override with %start or --start");
        Some(name)
    }
}

/// Such as `T = {a, b}` or `N: S, A`.
fn is_set(pieces: &[Piece]) -> bool {
    let commas = pieces.iter().filter(|piece| piece.is(",")).count();
    let is_braced = pieces.get(2).is_some_and(|open| open.is("{"));
    let has_bar = pieces.iter().any(|piece| piece.kind == Kind::Bar);
    !has_bar && (is_braced || commas > 0 && commas * 2 + 5 >= pieces.len())
}

/// Such as `Show that it is not LL(1).`
fn is_sentence(pieces: &[Piece]) -> bool {
    let is_common = |piece: &&Piece| is_listed(PROSE_WORDS, &piece.text);
    pieces[0].text.starts_with(char::is_uppercase)
        && pieces.iter().filter(is_common).count() > 1
        && pieces.iter().all(|piece| matches!(piece.kind, Kind::Word | Kind::Sign | Kind::Empty))
}
