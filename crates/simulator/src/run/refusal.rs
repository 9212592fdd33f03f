//! Words for an input that is not accepted.

use raga_grammar::{Diagnostic, Grammar, Lexicon, Lookahead, Span, quoted};

use super::{Input, Verdict};
use crate::Token;
use crate::predictive::Guess;
use crate::scanner::Unmatched;

const MOST_NAMED: usize = 16;
const LONGEST_EXCERPT: usize = 40;

/// What stood where the parser stopped.
#[derive(Clone, Copy)]
pub(super) enum Found {
    Token(Token),
    Text(Unmatched),
    End { last: Option<Token> },
}

impl Found {
    pub fn of(token: Option<Token>, unmatched: Option<Unmatched>, last: Option<Token>) -> Self {
        token.map(Self::Token).or(unmatched.map(Self::Text)).unwrap_or(Self::End { last })
    }
}

pub(super) fn syntax(
    grammar: &Grammar,
    lexicon: &Lexicon,
    input: Input,
    found: Found,
    expected: Vec<Lookahead>,
) -> Verdict {
    let mut hint = match expected[..] {
        [] => "no sentence of the grammar goes on from here".to_owned(),
        _ => format!("expected {}", one_of(grammar, &expected)),
    };
    if let Some(remark) = usual_slip(grammar, input, found, &expected) {
        hint += remark;
    }
    let error = match found {
        Found::Text(unmatched) => unmatched_error(input, unmatched),
        Found::Token(token) => {
            let (kind, text) =
                (&lexicon.kinds[token.terminal], &input.text[token.start..token.end]);
            let name =
                if kind == text { excerpt(text) } else { format!("{kind} {}", excerpt(text)) };
            Diagnostic::error(format!("unexpected {name}")).at(span(input, token))
        }
        Found::End { last } => {
            let end = Span::new(input.file, input.text.len()..input.text.len());
            let error = Diagnostic::error("unexpected end of input").at(end);
            match last.filter(|last| input.text[last.end..].contains('\n')) {
                Some(last) => error.related(span(input, last), "the last token"),
                None => error,
            }
        }
    };
    Verdict::Rejected { error: error.hint(hint), expected }
}

/// For the rejections that come from the spec more often than from the input.
fn usual_slip(
    grammar: &Grammar,
    input: Input,
    found: Found,
    expected: &[Lookahead],
) -> Option<&'static str> {
    let is_dollar = |one: &Lookahead| one.terminal().is_some_and(|id| grammar.name(id) == "$");
    match found {
        Found::Text(Unmatched { start, .. })
            if input.text[start..].starts_with([' ', '\t', '\r', '\n']) =>
        {
            Some(
                "; to ignore white space, add the scanner rule `blank -> [ \\t\\r\\n]+ :: { skip }`",
            )
        }
        Found::End { .. } if expected.iter().any(is_dollar) => {
            Some("; a `$` in a rule is a terminal like any other, and not the end of the input")
        }
        _ => None,
    }
}

pub(super) fn lexical(input: Input, unmatched: Unmatched) -> Verdict {
    let hint = "add a scanner rule for it; one with `:: { skip }` drops its text";
    Verdict::Rejected { error: unmatched_error(input, unmatched).hint(hint), expected: Vec::new() }
}

pub(super) fn undecided(
    grammar: &Grammar,
    input: Input,
    tokens: &[Token],
    guess: Guess,
) -> Verdict {
    let message = format!(
        "undecided: the LL(1) table has several productions for {} on {}, and the first one failed",
        grammar.label(guess.nonterminal),
        one_of(grammar, &[guess.lookahead]),
    );
    let end = Span::new(input.file, input.text.len()..input.text.len());
    let place = tokens.get(guess.index).map_or(end, |&token| span(input, token));
    let hint = "without --method, any grammar is parsed";
    Verdict::Undecided(Diagnostic::error(message).at(place).hint(hint))
}

fn unmatched_error(input: Input, Unmatched { start, stuck }: Unmatched) -> Diagnostic {
    let character_at = |at: usize| {
        let length = input.text[at..].chars().next().map_or(0, char::len_utf8);
        Span::new(input.file, at..at + length)
    };
    let text = &input.text[start..character_at(stuck).end];
    let error = Diagnostic::error(format!("no token matches {}", excerpt(text)));
    let error = error.at(character_at(start));
    match stuck {
        _ if stuck == start => error,
        _ if stuck == input.text.len() => {
            error.related(character_at(stuck), "the input ends inside it")
        }
        _ => error.related(character_at(stuck), "no token goes on like this"),
    }
}

fn span(input: Input, token: Token) -> Span {
    Span::new(input.file, token.start..token.end)
}

fn excerpt(text: &str) -> String {
    let (shown, more) = match text.char_indices().nth(LONGEST_EXCERPT) {
        Some((cut, _)) => (&text[..cut], "…"),
        None => (text, ""),
    };
    if shown.chars().all(|one| one.is_alphanumeric() || (one.is_ascii_graphic() && one != '`')) {
        format!("`{shown}{more}`")
    } else {
        format!("{}{more}", quoted(shown))
    }
}

/// Such as "`+`, `*` or the end of the input".
fn one_of(grammar: &Grammar, lookaheads: &[Lookahead]) -> String {
    let name = |lookahead: &Lookahead| match *lookahead {
        Lookahead::Terminal(terminal) => excerpt(grammar.name(terminal)),
        Lookahead::End => "the end of the input".to_owned(),
    };
    let mut names = Vec::from_iter(lookaheads.iter().take(MOST_NAMED + 1).map(name));
    if lookaheads.len() > MOST_NAMED + 1 {
        names[MOST_NAMED] = format!("one of {} others", lookaheads.len() - MOST_NAMED);
    }
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}
