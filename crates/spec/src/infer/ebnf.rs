//! Brackets are terminals unless `%ebnf` is on. This says so where they look like operators.

use raga_grammar::Span;

use super::Guesses;
use super::layout::Draft;
use super::pieces::{Gap, Kind, Piece};
use super::spellings::is_short;

pub(super) fn point_out(drafts: &[Draft], guesses: &mut Guesses) {
    let quotes_signs = drafts.iter().flat_map(|draft| &draft.body).any(|piece| {
        piece.kind == Kind::Quoted
            && matches!(&*piece.text, "(" | "+" | "," | "*" | "{" | "[" | "-")
    });
    if let Some(span) = drafts.iter().find_map(|draft| operator(draft, quotes_signs)) {
        let message = "this looks like EBNF, but brackets, `*`, `+` and `?` are read as terminals";
        guesses.note(span, message, "override with %ebnf or --ebnf");
    }
}

fn operator(Draft { head, body, .. }: &Draft, quotes_signs: bool) -> Option<Span> {
    let is_any = |piece: &Piece, signs: &[&str]| signs.iter().any(|sign| piece.is(sign));
    // Brackets that were open at the last bar, and that had something after them.
    let (mut open, mut spanning) = (Vec::new(), 0);
    for (at, piece) in body.iter().enumerate() {
        let (previous, next) = (at.checked_sub(1).map(|at| &body[at]), body.get(at + 1));
        let ends_run = next.is_none_or(|next| next.gap > Gap::None || next.kind == Kind::Bar);
        let is_operator = if is_any(piece, &["(", "[", "{"]) {
            let starts_list = !piece.is("(")
                && next.is_some_and(|next| {
                    is_any(next, &[",", "+", "-", "*", ";", "("]) || next.text == "else"
                });
            let holds_name = !piece.is("(") && next.is_some_and(|next| next.kind == Kind::Angle);
            if next.is_some_and(Piece::is_symbol) {
                open.push(piece.span);
            }
            quotes_signs && !piece.is("(")
                || starts_list
                || holds_name
                    && !piece.is("[")
                    && body.get(at + 2).is_some_and(|close| close.is("}"))
                    && next.is_some_and(|n| n.gap == Gap::None)
        } else if is_any(piece, &[")", "]", "}"]) {
            let spans_bar = open.len() <= spanning && previous.is_some_and(Piece::is_symbol);
            let opener = open.pop();
            spanning = spanning.min(open.len());
            if spans_bar && opener.is_some() {
                return opener;
            }
            false
        } else if is_any(piece, &["*", "+", "?"]) && piece.gap == Gap::None && ends_run {
            previous.is_some_and(|operand| match operand.kind {
                Kind::Angle | Kind::Quoted => true,
                // Postfix notation: `S -> SS+`.
                Kind::Word if operand.text == head.text.repeat(2) => false,
                Kind::Word => !is_short(&operand.text) || piece.is("?"),
                _ => operand.is(")"),
            })
        } else {
            if piece.kind == Kind::Bar {
                spanning = open.len();
            }
            false
        };
        if is_operator {
            return Some(piece.span);
        }
    }
    None
}
