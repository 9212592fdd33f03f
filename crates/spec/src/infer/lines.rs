//! Reshapes lines so that each rule starts one, with a name and an arrow.

use super::Guesses;
use super::heads::{head_of, is_arrow};
use super::pieces::{Gap, Kind, Line, Piece, extent};
use super::spellings::is_short;

pub(super) fn straighten<'a>(mut lines: Vec<Line<'a>>, guesses: &mut Guesses) -> Vec<Line<'a>> {
    open_tuple(&mut lines);
    let mut lines = join_lone_heads(lines);
    if !lines.iter().any(|line| head_of(&line.pieces).is_some()) {
        supply_arrows(&mut lines, guesses);
    }
    lines
}

/// Parts `G = (N, T, {S -> a, …}, S)` into a line with the rest of the tuple, and the rules.
fn open_tuple(lines: &mut Vec<Line>) -> Option<()> {
    let first = lines.iter().position(|line| {
        matches!(&line.pieces[..], [name, equals, open, ..]
            if name.text.starts_with('G') && equals.is("=") && open.is("("))
    })?;
    let length = lines[first..].iter().position(|line| {
        matches!(&line.pieces[..], [.., comma, name, close]
            if comma.is(",") && name.is_name() && close.is(")"))
    })?;
    let tuple = first..=first + length;
    let mut pieces = Vec::from_iter(lines[tuple.clone()].iter().flat_map(|l| l.pieces.clone()));
    let open = pieces.iter().position(|piece| piece.kind == Kind::Arrow)?.checked_sub(2)?;
    let close = pieces.iter().rposition(|piece| piece.is("}"))?;
    (pieces[open].is("{") && open + 2 < close).then_some(())?;
    let rules = Vec::from_iter(pieces.drain(open + 1..close));
    let rules = rules.chunk_by(|_, next| next.gap != Gap::Line).map(<[_]>::to_vec);
    let opened = [pieces].into_iter().chain(rules).map(|pieces| Line { indent: 0, pieces });
    lines.splice(tuple, opened);
    Some(())
}

/// In the style of yacc, a name may stand on the line above its arrow.
fn join_lone_heads(lines: Vec<Line>) -> Vec<Line> {
    let mut joined: Vec<Line> = Vec::new();
    for line in lines {
        match joined.last_mut() {
            Some(above)
                if matches!(&above.pieces[..], [name] if name.is_name())
                    && is_arrow(&line.pieces[0]) =>
            {
                above.pieces.extend(line.pieces);
            }
            _ => joined.push(line),
        }
    }
    joined
}

/// Some course programs read `E TX` as `E -> TX`.
fn supply_arrows(lines: &mut [Line], guesses: &mut Guesses) {
    let fits = |line: &Line| match &line.pieces[..] {
        [name, next, ..] => {
            name.text.starts_with(char::is_uppercase)
                && is_short(&name.text)
                && next.gap > Gap::None
                && !line.pieces.iter().any(|piece| piece.kind == Kind::Arrow || piece.is(">"))
        }
        _ => false,
    };
    if lines.len() < 3 || !lines.iter().all(fits) {
        return;
    }
    let message = "no line has an arrow, so the first symbol of each is read as its left side";
    guesses.note(extent(&lines[0].pieces), message, "write `->` after each left side");
    for Line { pieces, .. } in lines {
        pieces.insert(1, Piece { kind: Kind::Arrow, text: "->".into(), ..pieces[0].clone() });
    }
}
