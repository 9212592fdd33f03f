//! Decides which signs end a rule or part its alternatives, and which are terminals.

use raga_grammar::Span;
use rustc_hash::FxHashSet;

use super::Guesses;
use super::layout::Draft;
use super::pieces::{Gap, Kind, Piece};
use crate::empty::is_empty_word;

pub(super) fn settle(drafts: &mut [Draft], is_ebnf: bool, guesses: &mut Guesses) {
    let is_terminated = drop_terminators(drafts, guesses);
    find_other_bars(drafts, guesses);
    if !is_terminated && !is_ebnf {
        part_lines(drafts, guesses);
    }
    drop_leading_bars(drafts, guesses);
    point_out_commas(drafts, guesses);
}

fn all_pieces<'a, 'b>(drafts: &'b [Draft<'a>]) -> impl Iterator<Item = &'b Piece<'a>> {
    drafts.iter().flat_map(|draft| &draft.body)
}

/// Returns whether the file ends its rules with a sign.
fn drop_terminators(drafts: &mut [Draft], guesses: &mut Guesses) -> bool {
    let ending =
        |draft: &Draft, mark: &str| draft.body.last().filter(|l| l.is(mark)).map(|l| l.gap);
    let quotes_signs = all_pieces(drafts)
        .any(|piece| piece.kind == Kind::Quoted && !piece.text.contains(char::is_alphanumeric));
    let mut chosen = None;
    for mark in [";", ".", ","] {
        let Some((last, others)) = drafts.split_last() else { break };
        let count = drafts.iter().filter(|draft| ending(draft, mark).is_some()).count();
        let Some(first) = drafts.iter().find(|draft| ending(draft, mark).is_some()) else {
            continue;
        };
        let span = first.body[first.body.len() - 1].span;
        // In `S -> a ; | b ;` each alternative has its own.
        let ends_alternative = drafts.iter().any(|draft| {
            let is_doubled =
                matches!(&draft.body[..], [.., one, two] if one.is(mark) && two.is(mark));
            !is_doubled
                && draft.body.windows(2).any(|two| two[0].is(mark) && two[1].kind == Kind::Bar)
        });
        let is_plain = drafts.iter().any(|draft| match ending(draft, mark) {
            Some(gap) => gap == Gap::Line || draft.is_closed,
            None => false,
        }) || quotes_signs && mark != "," && count * 2 > drafts.len();
        let is_everywhere = count == drafts.len() && mark != ",";
        let is_between = !others.is_empty()
            && others.iter().all(|draft| ending(draft, mark) == Some(Gap::None))
            && (mark == "," || others.len() > 1 || ending(last, ".").is_some());
        if is_plain || (is_everywhere || is_between) && !ends_alternative {
            if !is_plain {
                let message = format!("`{mark}` is read as the end of a rule");
                guesses.note(
                    span,
                    message,
                    format!("write \"{mark}\", or a line %parser, for a terminal"),
                );
            }
            chosen = Some(mark);
            break;
        } else if count * 2 > drafts.len() && mark != "," {
            let message = format!("`{mark}` is read as a terminal, not as the end of a rule");
            guesses.note(
                span,
                message,
                format!("end all rules with `{mark}` or none; write \"{mark}\" for a terminal"),
            );
        }
    }
    let count = drafts.len();
    for (place, draft) in drafts.iter_mut().enumerate() {
        let ends_list = place + 1 == count && chosen.is_some();
        draft.body.pop_if(|last| {
            draft.is_closed
                || chosen.is_some_and(|mark| last.is(mark))
                || ends_list && last.is(".") && last.gap == Gap::None
        });
    }
    chosen.is_some_and(|mark| mark != ",")
}

/// Some write `/` or `||` between alternatives. Without any choice, a grammar would have one word.
fn find_other_bars(drafts: &mut [Draft], guesses: &mut Guesses) {
    let has_bars = all_pieces(drafts).any(|piece| piece.kind == Kind::Bar);
    let heads: FxHashSet<_> = drafts.iter().map(|draft| &draft.head.text).collect();
    let has_choice = has_bars || heads.len() < drafts.len();
    for sign in ["||", "/"] {
        let Some(span) = all_pieces(drafts).find(|piece| piece.is(sign)).map(|piece| piece.span)
        else {
            continue;
        };
        let is_empty = |piece: &Piece| {
            piece.kind == Kind::Empty || piece.kind == Kind::Word && is_empty_word(&piece.text)
        };
        let touches_empty = drafts.iter().flat_map(|draft| draft.body.windows(2)).any(|two| {
            two[0].is(sign) && is_empty(&two[1]) || is_empty(&two[0]) && two[1].is(sign)
        });
        let has_operators = all_pieces(drafts).any(|piece| {
            piece.kind == Kind::Quoted || ["+", "-", "*", "&&"].iter().any(|other| piece.is(other))
        });
        if touches_empty || !has_choice && drafts.iter().any(|draft| draft.body.len() > 1) {
            let message = format!("`{sign}` is read as `|`, between alternatives");
            guesses.note(
                span,
                message,
                format!("write \"{sign}\", or a line %parser, for a terminal"),
            );
            drafts.iter_mut().for_each(|draft| turn_into_bars(&mut draft.body, sign));
            return;
        }
        if !has_operators && (!has_bars || sign == "||") {
            let message = format!("`{sign}` is read as a terminal");
            guesses.note(span, message, "write `|` between alternatives, and `ε` for an empty one");
        }
    }
}

/// The sign is a terminal where it starts an alternative, as in `*FT / /FT`.
fn turn_into_bars(body: &mut [Piece], sign: &str) {
    let mut starts_alternative = true;
    for piece in body {
        if piece.is(sign) && !starts_alternative {
            piece.kind = Kind::Bar;
        }
        starts_alternative = piece.kind == Kind::Bar;
    }
}

/// Language standards put the left side on a line of its own, and each alternative below it.
fn part_lines(drafts: &mut [Draft], guesses: &mut Guesses) {
    for draft in drafts {
        let is_list = draft.body.first().is_some_and(|first| first.gap == Gap::Line)
            && !draft.body.iter().any(|piece| matches!(piece.kind, Kind::Bar | Kind::Scheme));
        let mut body: Vec<Piece> = Vec::with_capacity(draft.body.len());
        for piece in draft.body.drain(..) {
            let is_item = |piece: &Piece| piece.is_symbol() || piece.kind == Kind::Empty;
            if piece.gap == Gap::Line && is_item(&piece) && body.last().is_some_and(is_item) {
                if is_list {
                    let message = "each line below a left side is read as an alternative";
                    guesses.note(piece.span, message, "a line %parser joins the lines instead");
                    body.push(Piece {
                        kind: Kind::Bar,
                        span: Span { end: piece.span.start, ..piece.span },
                        ..piece.clone()
                    });
                } else {
                    let message = "this line is read as continuing the alternative above it";
                    guesses.note(
                        piece.span,
                        message,
                        "start it with `|` if it is a new alternative",
                    );
                }
            }
            body.push(piece);
        }
        draft.body = body;
    }
}

/// A `|` below a bare arrow follows an empty alternative in yacc, and is an ornament in ML.
fn drop_leading_bars(drafts: &mut [Draft], guesses: &mut Guesses) {
    let leads = |draft: &Draft| {
        draft.body.first().is_some_and(|p| p.kind == Kind::Bar && p.gap == Gap::Line)
    };
    let Some(span) = drafts.iter().find(|draft| leads(draft)).map(|draft| draft.body[0].span)
    else {
        return;
    };
    let spells_empty = all_pieces(drafts).any(|piece| piece.kind == Kind::Empty);
    if spells_empty || drafts.len() > 1 && drafts.iter().all(leads) {
        guesses.note(
            span,
            "a `|` before the first alternative is skipped",
            "write `ε` for an empty alternative",
        );
        drafts.iter_mut().filter(|draft| leads(draft)).for_each(|draft| _ = draft.body.remove(0));
    } else {
        guesses.note(
            span,
            "an empty alternative is read before this `|`",
            "drop the `|` if there is none",
        );
    }
}

/// In `digit -> 0, 1, 2` the commas were probably meant as bars.
fn point_out_commas(drafts: &[Draft], guesses: &mut Guesses) {
    let is_item = |two: &[Piece]| {
        two[0].text.chars().count() == 1
            && !two[0].text.starts_with(char::is_uppercase)
            && two.get(1).is_none_or(|comma| comma.is(","))
    };
    let is_list = |draft: &&Draft| draft.body.len() > 4 && draft.body.chunks(2).all(is_item);
    if let Some(list) = drafts.iter().find(is_list) {
        guesses.note(
            list.body[1].span,
            "`,` is read as a terminal",
            "write `|` between alternatives",
        );
    }
}
