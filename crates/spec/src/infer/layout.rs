//! Sorts lines into rules, their continuations, and the text around them.

use std::collections::{HashMap, HashSet};

use raga_grammar::Diagnostic;

use super::headers::Surroundings;
use super::heads::{head_of, is_arrow, is_number, trailing_number};
use super::pieces::{Gap, Kind, Line, Piece, extent};
use super::spellings::is_short;
use super::survey::Survey;
use super::{Guesses, lines};
use crate::report::error;

/// A rule whose right side is still in pieces.
pub(super) struct Draft<'a> {
    pub head: Piece<'a>,
    pub arrow: Piece<'a>,
    pub body: Vec<Piece<'a>>,
    /// Whether its last piece parts it from another rule on the same line.
    pub is_closed: bool,
    indent: usize,
}

impl Draft<'_> {
    fn is_waiting(&self) -> bool {
        self.body.last().is_none_or(|last| last.kind == Kind::Bar)
    }
}

/// The rules, and the start symbol if a line names one.
pub(super) fn arrange<'a>(
    lines: Vec<Line<'a>>,
    text: &str,
    survey: &Survey,
    guesses: &mut Guesses,
) -> (Vec<Draft<'a>>, Option<Piece<'a>>) {
    let lines = lines::straighten(lines, guesses);
    let usual = usual_arrow(&lines);
    let is_usual =
        |arrow: &Piece| usual.as_ref().map_or(arrow.kind == Kind::Arrow, |u| arrow.text == *u);
    let starts = |line: &Line| head_of(&line.pieces).filter(|at| is_usual(&line.pieces[at + 1]));
    let heads = lines.iter().filter_map(|line| Some(line.pieces[starts(line)?].text.to_string()));
    let mut around = Surroundings::new(text, survey, heads.collect(), &lines);
    let terminator = terminator(&lines);
    let mut drafts: Vec<Draft> = Vec::new();
    let mut is_broken = false;
    for Line { indent, mut pieces } in lines {
        if matches!(&pieces[..], [number, bar, ..] if is_number(&number.text) && bar.kind == Kind::Bar)
            && drafts.last().is_some_and(|open| !open.is_waiting())
        {
            pieces.remove(0);
        }
        let is_indented = drafts.last().is_some_and(|open| indent > open.indent);
        let is_waiting = drafts.last().is_some_and(Draft::is_waiting);
        let head = head_of(&pieces).filter(|&at| match &pieces[at + 1] {
            arrow if arrow.kind == Kind::Arrow => true,
            arrow if is_usual(arrow) => !(is_indented && is_waiting || around.is_caption(&pieces)),
            _ => !is_indented && around.is_odd_rule(&pieces[at..], drafts.is_empty(), guesses),
        });
        if let Some(at) = head {
            around.is_braced |= pieces[..at].iter().any(|piece| piece.is("{"));
            pieces.drain(..at);
            add_rules(pieces, indent, &around.heads, &mut drafts, guesses);
            is_broken = false;
            continue;
        }
        let first = &pieces[0];
        let is_marked = matches!(first.kind, Kind::Bar | Kind::Scheme | Kind::Prec)
            || is_arrow(first) && is_usual(first)
            || first.is("/")
            || pieces.len() == 1 && (first.is(";") || first.is("."));
        let has_arrow =
            usual.is_none() && !is_marked && pieces.iter().any(|p| p.kind == Kind::Arrow);
        let is_unfinished = |open: &Draft| {
            terminator.is_some_and(|mark| !open.body.last().is_some_and(|last| last.is(mark)))
        };
        let is_open = is_indented || is_waiting || drafts.last().is_some_and(is_unfinished);
        match drafts.last_mut() {
            _ if is_broken && (is_marked || indent > 0) => {}
            Some(open) if is_marked => {
                if is_arrow(&pieces[0]) {
                    pieces[0].kind = Kind::Bar;
                }
                open.body.extend(pieces);
            }
            Some(_) if around.skip_below(&pieces, is_open) => {}
            Some(open) if !has_arrow && is_open => {
                open.body.extend(pieces);
            }
            None if around.skip_above(&pieces) => {}
            _ => {
                guesses.report.add(not_a_rule(&pieces));
                is_broken = true;
            }
        }
    }
    if let Some(last) = drafts.last_mut().filter(|_| around.is_braced) {
        last.body.pop_if(|piece| piece.is("}"));
    }
    let start = around.finish(&drafts, guesses);
    (drafts, start)
}

/// The commonest of the arrows that can be terminals too, unless the file has plain arrows.
fn usual_arrow(lines: &[Line]) -> Option<String> {
    let mut counts = HashMap::new();
    for (place, line) in lines.iter().enumerate() {
        let Some(arrow) = head_of(&line.pieces).map(|at| &line.pieces[at + 1]) else { continue };
        if arrow.kind == Kind::Arrow {
            return None;
        }
        let (count, last) = counts.entry(&*arrow.text).or_insert((0, 0));
        (*count, *last) = (*count + 1, place);
    }
    counts.into_iter().max_by_key(|&(_, rank)| rank).map(|(arrow, _)| arrow.to_owned())
}

/// The sign that ends the file and stands before every rule but the first.
fn terminator(lines: &[Line]) -> Option<&'static str> {
    let ends_in = |line: &Line, mark| line.pieces[line.pieces.len() - 1].is(mark);
    let mark =
        [";", "."].into_iter().find(|mark| lines.last().is_some_and(|l| ends_in(l, *mark)))?;
    let first = lines.iter().position(|line| head_of(&line.pieces).is_some())?;
    let mut pairs = lines[first..].windows(2);
    pairs.all(|pair| head_of(&pair[1].pieces).is_none() || ends_in(&pair[0], mark)).then_some(mark)
}

/// Adds the rules of a line that starts with a name and an arrow.
fn add_rules<'a>(
    pieces: Vec<Piece<'a>>,
    indent: usize,
    heads: &HashSet<String>,
    drafts: &mut Vec<Draft<'a>>,
    guesses: &mut Guesses,
) {
    let is_terminated = pieces.last().is_some_and(|last| last.is(";") || last.is("."));
    let mut pieces = pieces.into_iter().peekable();
    let (Some(head), Some(arrow)) = (pieces.next(), pieces.next()) else { return };
    let mut open = Draft { head, arrow, body: Vec::new(), is_closed: false, indent };
    while let Some(piece) = pieces.next() {
        let is_like = |next: &&Piece| is_arrow(next) && next.text == open.arrow.text;
        let Some(arrow) = pieces.peek().filter(is_like).filter(|_| piece.is_name()) else {
            open.body.push(piece);
            continue;
        };
        let is_nonterminal = piece.kind == Kind::Angle
            || piece.text.starts_with(char::is_uppercase)
            || heads.contains(&*piece.text);
        let number = trailing_number(&open.body);
        // In `A -> 0. B -> 1`, the digit is the right side.
        let number = if number == 2 && open.body.len() == 2 { 0 } else { number };
        let is_numbered = number > 0 && (number != 2 || !is_terminated);
        let end = open.body.len() - if is_numbered { number } else { 0 };
        let mark =
            open.body[..end].last().filter(|last| [";", ",", "."].iter().any(|m| last.is(m)));
        let is_new = match (mark, arrow.kind) {
            (Some(_), Kind::Arrow) => true,
            (Some(mark), _) => {
                is_nonterminal && is_short(&piece.text) || is_terminated && !mark.is(",")
            }
            (None, Kind::Arrow) if is_numbered || piece.gap == Gap::Wide => !open.is_waiting(),
            (None, Kind::Arrow) => {
                is_nonterminal
                    && piece.gap > Gap::None
                    && !open.is_waiting()
                    && piece.text != open.head.text
            }
            (None, _) => false,
        };
        if !is_new {
            open.body.push(piece);
            continue;
        }
        if mark.is_none() && !is_numbered {
            let hint = "quote the arrow if it is a terminal";
            guesses.note(piece.span, "a new rule is taken to start in the middle of a line", hint);
        }
        // A final `;` stays for now, as evidence of how the other rules end.
        open.is_closed = mark.is_some();
        open.body.truncate(end);
        let Some(arrow) = pieces.next() else { break };
        let next = Draft { head: piece, arrow, body: Vec::new(), is_closed: false, indent };
        drafts.push(std::mem::replace(&mut open, next));
    }
    drafts.push(open);
}

fn not_a_rule(pieces: &[Piece]) -> Diagnostic {
    match pieces.iter().position(|piece| piece.kind == Kind::Arrow) {
        Some(0) => {
            error(pieces[0].span, "this rule has no left side", "put a name before the arrow")
        }
        Some(arrow) => error(
            extent(&pieces[..arrow]),
            "the left side of a rule must be one name",
            "the grammar must be context-free; write a name of several words as `<stmt list>`",
        ),
        None if pieces[0].kind == Kind::Bar => error(
            pieces[0].span,
            "there is no rule for this `|` to continue",
            "start with `S -> …`",
        ),
        None => error(
            extent(pieces),
            "this line is not a rule: it has no arrow",
            "write `A -> …`; start the line with `|` to add alternatives, or with `#` for a comment",
        ),
    }
}
