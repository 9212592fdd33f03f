//! Drops what textbooks print beside their rules: numbers, remarks and probabilities.

use std::collections::HashSet;

use super::Guesses;
use super::heads::{is_number, trailing_number};
use super::layout::Draft;
use super::pieces::{Gap, Kind, Piece, same_alternative};
use super::spellings::is_usual_word;

pub(super) fn clear(drafts: &mut [Draft], guesses: &mut Guesses) {
    drop_numbers(drafts, guesses);
    drop_remarks(drafts, guesses);
    drop_probabilities(drafts, guesses);
}

type Together = fn(&Piece, &Piece) -> bool;
const LINE: Together = |_, next| next.gap != Gap::Line;

fn chunks<'a, 'b>(
    drafts: &'b [Draft<'a>],
    together: Together,
) -> impl Iterator<Item = &'b [Piece<'a>]> {
    drafts.iter().flat_map(move |draft| draft.body.chunk_by(together))
}

/// Cuts `length` pieces off each line or alternative.
fn cut_ends(
    drafts: &mut [Draft],
    together: Together,
    length: impl Fn(&[Piece]) -> usize,
    message: &str,
    guesses: &mut Guesses,
) {
    for draft in drafts {
        let mut body = Vec::new();
        for chunk in draft.body.chunk_by(together) {
            let (kept, cut) = chunk.split_at(chunk.len() - length(chunk));
            if let Some(first) = cut.first() {
                guesses.note(first.span, message, "quote them if they are terminals");
            }
            body.extend_from_slice(kept);
        }
        draft.body = body;
    }
}

/// `E -> E + T   (1)`, on every line.
fn drop_numbers(drafts: &mut [Draft], guesses: &mut Guesses) {
    let is_numbered = |line: &[Piece]| line.len() > 3 && trailing_number(line) == 3;
    if drafts.iter().all(|draft| !draft.body.is_empty())
        && chunks(drafts, LINE).count() > 1
        && chunks(drafts, LINE).all(is_numbered)
    {
        cut_ends(drafts, LINE, |_| 3, "the numbers at the ends of the lines are skipped", guesses);
    }
}

/// The end of a line from `, where`, or words in parentheses after several blanks or an `ε`.
fn aside<'a, 'b>(line: &'b [Piece<'a>]) -> &'b [Piece<'a>] {
    let clause = line.windows(4).position(|four| four[0].is(",") && four[1].text == "where");
    if let Some(at) = clause.filter(|&at| line[at..].iter().all(|piece| piece.kind != Kind::Bar)) {
        return &line[at..];
    }
    let Some((_, before)) = line.split_last().filter(|(last, _)| last.is(")")) else { return &[] };
    let open = before.iter().rposition(|piece| piece.kind != Kind::Word).filter(|&at| {
        let is_set_off =
            |kind| kind == Kind::Empty || kind != Kind::Bar && line[at].gap == Gap::Wide;
        at > 0 && line[at].is("(") && is_set_off(line[at - 1].kind)
    });
    open.map_or(&[], |at| &line[at..])
}

/// `E -> E + T   (addition)`, where the grammar has no other use for the words.
fn drop_remarks(drafts: &mut [Draft], guesses: &mut Guesses) {
    let asides = chunks(drafts, LINE).filter(|line| !aside(line).is_empty()).count();
    if asides == 0 {
        return;
    }
    let symbols = chunks(drafts, LINE).flat_map(|line| &line[..line.len() - aside(line).len()]);
    let symbols = symbols.chain(drafts.iter().map(|draft| &draft.head));
    let known: HashSet<_> = symbols.map(|piece| piece.text.to_string()).collect();
    let is_prose = |piece: &Piece| {
        piece.text.matches(char::is_lowercase).count() > 2
            && !is_usual_word(&piece.text)
            && !known.contains(&*piece.text)
    };
    let length = |line: &[Piece]| {
        let (rule, remark) = line.split_at(line.len() - aside(line).len());
        let follows_empty = rule.last().is_some_and(|last| last.kind == Kind::Empty);
        // One word in parentheses may be an argument, and `where` may be a keyword.
        let is_remark = match remark {
            [_, _, words @ ..] if remark[0].is(",") => words.iter().any(is_prose),
            [_, word, _] => is_prose(word) && (asides > 1 || follows_empty),
            _ => remark.iter().any(is_prose),
        };
        if is_remark { remark.len() } else { 0 }
    };
    cut_ends(drafts, LINE, length, "remarks at the ends of lines are skipped", guesses);
}

/// `S -> a S [0.4] | b [0.6]`, after every alternative.
fn drop_probabilities(drafts: &mut [Draft], guesses: &mut Guesses) {
    let length = |alternative: &[Piece]| match alternative {
        [.., open, whole, point, part, close]
            if (open.is("[") && close.is("]") || open.is("(") && close.is(")"))
                && matches!(&*whole.text, "0" | "1")
                && point.is(".")
                && is_number(&part.text) =>
        {
            5
        }
        _ => 0,
    };
    if chunks(drafts, same_alternative).all(|one| one[0].kind == Kind::Bar || length(one) > 0) {
        cut_ends(drafts, same_alternative, length, "the probabilities are skipped", guesses);
    }
}
