//! Finds where a rule starts: after a number or a bullet, with a name and an arrow.

use super::pieces::{Gap, Kind, Piece};
use super::spellings::WEAK_ARROWS;

/// The most pieces in a label, as in `G[E]: (1)`.
const LONGEST_LABEL: usize = 8;

const CAPTIONS: &str =
    "p g r q rule rules grammar production productions example exercise problem question";

pub(super) fn is_arrow(piece: &Piece) -> bool {
    piece.kind == Kind::Arrow
        || (matches!(piece.kind, Kind::Sign | Kind::Word) && WEAK_ARROWS.contains(&&*piece.text))
}

/// The place of the name in a line that starts a rule.
pub(super) fn head_of(pieces: &[Piece]) -> Option<usize> {
    let starts_rule = |at: usize| match &pieces[at.min(pieces.len())..] {
        [name, arrow, ..] => name.is_name() && is_arrow(arrow) && !is_number(&name.text),
        _ => false,
    };
    let is_labelled = |at: usize| is_label(&pieces[..at], pieces[at + 1].kind == Kind::Arrow);
    let labelled = (1..=LONGEST_LABEL).find(|&at| starts_rule(at) && is_labelled(at));
    labelled.or_else(|| starts_rule(0).then_some(0))
}

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.chars().all(char::is_numeric)
}

/// Such as `1.`, `(2)`, `r3:`, `b)`, `•`, `P = {` or `Consider the grammar`.
fn is_label(pieces: &[Piece], arrow_is_plain: bool) -> bool {
    let is_mark =
        |piece: &&Piece| piece.kind == Kind::Sign && "()[]{.:=-*•·◦▪●>、".contains(&*piece.text);
    let marks: String = pieces.iter().filter(is_mark).map(|piece| &*piece.text).collect();
    let words = pieces.iter().filter(|piece| !is_mark(piece));
    let words: String = words.map(|piece| piece.text.to_lowercase()).collect();
    let stem = words.trim_end_matches(char::is_numeric);
    let is_caption = CAPTIONS.split(' ').any(|caption| caption == stem);
    let is_counter = stem.len() == 1 || stem.chars().all(|c| "ivx".contains(c));
    match stem {
        "" => !words.is_empty() || marks.chars().count() == 1,
        _ if !arrow_is_plain => false,
        _ if pieces.len() > 2 && stem.ends_with("grammar") => true,
        _ if marks.starts_with("[]") => stem.starts_with('g'),
        _ if marks.ends_with([')', '.']) => is_caption || is_counter,
        _ => is_caption && !marks.is_empty(),
    }
}

/// The length of the number, such as `2.` or `(2)`, that ends `pieces` after a blank.
pub(super) fn trailing_number(pieces: &[Piece]) -> usize {
    let length = match pieces {
        [.., open, number, close] if open.is("(") && is_number(&number.text) && close.is(")") => 3,
        [.., number, mark] if is_number(&number.text) && (mark.is(")") || mark.is(".")) => 2,
        [.., number] if number.kind == Kind::Sign && is_number(&number.text) => 1,
        _ => return 0,
    };
    let (first, others) = (&pieces[pieces.len() - length], &pieces[pieces.len() - length + 1..]);
    let is_whole = first.gap > Gap::None && others.iter().all(|piece| piece.gap == Gap::None);
    if is_whole { length } else { 0 }
}
