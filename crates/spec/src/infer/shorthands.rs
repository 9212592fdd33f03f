//! Spells out alternatives that are written for a human reader: ranges, and phrases for `ε`.

use super::Guesses;
use super::layout::Draft;
use super::pieces::{Gap, Kind, Piece, extent, same_alternative};

pub(super) fn spell_out(drafts: &mut [Draft], guesses: &mut Guesses) {
    let is_defined = drafts.iter().any(|draft| draft.head.text == "empty");
    for draft in drafts {
        fill_ranges(draft, guesses);
        if !is_defined {
            merge_empty_phrases(draft, guesses);
        }
    }
}

/// Makes `ε` of an alternative such as `empty string` or `(empty)`.
fn merge_empty_phrases(draft: &mut Draft, guesses: &mut Guesses) {
    let is_word =
        |piece: &Piece, words: &[&str]| piece.kind == Kind::Word && words.contains(&&*piece.text);
    let is_phrase = |alternative: &[Piece]| match alternative {
        [empty, noun] => is_word(empty, &["empty"]) && is_word(noun, &["string", "word"]),
        [open, empty, close] => {
            open.is("(") && is_word(empty, &["empty"]) && empty.gap == Gap::None && close.is(")")
        }
        _ => false,
    };
    if !draft.body.chunk_by(same_alternative).any(is_phrase) {
        return;
    }
    let merged = draft.body.chunk_by(same_alternative).flat_map(|alternative| {
        if !is_phrase(alternative) {
            return alternative.to_vec();
        }
        let span = extent(alternative);
        guesses.note(span, "this phrase is read as the empty word", "quote it for terminals");
        vec![Piece { kind: Kind::Empty, span, ..alternative[0].clone() }]
    });
    draft.body = merged.collect();
}

/// Writes out `0 | 1 | ... | 9`.
fn fill_ranges(draft: &mut Draft, guesses: &mut Guesses) {
    let is_dots = |piece: &Piece| ["...", "…", "..", "⋯"].iter().any(|dots| piece.is(dots));
    if !draft.body.iter().any(is_dots) {
        return;
    }
    let letter = |piece: &Piece| match piece.text.as_bytes() {
        &[byte] if byte.is_ascii_alphanumeric() => Some(byte),
        _ => None,
    };
    let is_range =
        |low: u8, high: u8| low + 1 < high && (low..high).all(|b| b.is_ascii_alphanumeric());
    // `'a'..'z'` as a whole alternative is short for `'a' | .. | 'z'`.
    let alternatives = draft.body.chunk_by(same_alternative);
    let spread = alternatives.flat_map(|alternative| match alternative {
        [low, dots, high]
            if is_dots(dots)
                && [low, high].iter().all(|end| end.kind == Kind::Quoted)
                && letter(low).zip(letter(high)).is_some_and(|(low, high)| is_range(low, high)) =>
        {
            let bar = Piece { kind: Kind::Bar, ..dots.clone() };
            vec![low.clone(), bar.clone(), dots.clone(), bar, high.clone()]
        }
        _ => alternative.to_vec(),
    });
    draft.body = spread.collect();
    let mut body = Vec::new();
    for (at, piece) in draft.body.iter().enumerate() {
        let range = match at.checked_sub(2).and_then(|from| draft.body.get(from..at + 3)) {
            Some([low, bar, dots, other, high])
                if is_dots(dots) && bar.kind == Kind::Bar && other.kind == Kind::Bar =>
            {
                letter(low).zip(letter(high)).map(|ends| (ends, bar))
            }
            _ => None,
        };
        let Some(((low, high), bar)) = range.filter(|&((low, high), _)| is_range(low, high)) else {
            body.push(piece.clone());
            continue;
        };
        let message = format!("`{}` is read as the characters in between", piece.text);
        guesses.note(piece.span, message, "quote it if it is a terminal");
        for byte in low + 1..high {
            let text = char::from(byte).to_string().into();
            body.extend([Piece { kind: Kind::Quoted, text, ..piece.clone() }, bar.clone()]);
        }
        body.pop();
    }
    draft.body = body;
}
