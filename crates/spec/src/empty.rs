//! Words that stand for the empty word when they are a whole alternative.

use raga_grammar::Diagnostic;
use rustc_hash::FxHashSet;

use crate::report::Report;
use crate::strict::token::{Token, Tokens};
use crate::syntax::{Form, Name};

/// These mean the empty word in some files, and are terminals in others.
pub(crate) const DOUBTFUL_WORDS: [&str; 11] =
    ["empty", "Empty", "EMPTY", "null", "Null", "NULL", "nil", "NIL", "nothing", "vide", "vazio"];

/// The usual names of the empty word.
fn is_empty_name(word: &str) -> bool {
    matches!(word, "λ" | "Λ")
        || ["eps", "epsilon", "lambda"].iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// Those names, their misspellings, and the signs that look like `ε` or `λ`.
pub(crate) fn is_empty_word(word: &str) -> bool {
    let slips = ["epsilion", "epslon", "episilon", "epsillon", "epsylon", "lamda", "lamba"];
    is_empty_name(word)
        || matches!(word, "є" | "Є" | "∈" | "∊" | "€" | "Ɛ" | "ℰ" | "ξ" | "Ԑ" | "ԑ" | "ʎ" | "ƛ")
        || slips.iter().any(|slip| slip.eq_ignore_ascii_case(word))
}

pub(crate) fn is_rule(statement: &Tokens) -> bool {
    matches!(statement.get(1), Some((Token::Arrow, _)))
}

/// Each name on a right side, and whether it is a whole alternative.
pub(crate) fn occurrences(rule: &Tokens) -> impl Iterator<Item = (usize, &Name, bool)> {
    (2..rule.len()).filter_map(|at| {
        let starts = matches!(rule[at - 1].0, Token::Arrow | Token::Bar | Token::Open(_));
        let ends = match rule.get(at + 1).map(|(token, _)| token) {
            Some(Token::Scheme(_)) => matches!(rule.get(at + 2), None | Some((Token::Bar, _))),
            next => matches!(
                next,
                None | Some(Token::Bar | Token::Close(_) | Token::Prec | Token::Label)
            ),
        };
        Some((at, rule[at].0.name()?, starts && ends))
    })
}

/// The names that have a rule or a definition, or that a directive declares.
pub(crate) fn declared(statements: &[Tokens]) -> FxHashSet<String> {
    let names = statements.iter().flat_map(|statement| match statement[0].0 {
        Token::Name(_) => &statement[..1],
        _ => &statement[..],
    });
    names.filter_map(|(token, _)| Some(token.name()?.text.clone())).collect()
}

/// Makes `ε` of each name on a right side that `is_empty` accepts, told whether it stands alone.
pub(crate) fn erase(statements: &mut [Tokens], is_empty: impl Fn(&Name, bool) -> bool) {
    for rule in statements.iter_mut().filter(|statement| is_rule(statement)) {
        let found = occurrences(rule).filter(|&(_, name, is_alone)| is_empty(name, is_alone));
        for at in found.map(|(at, ..)| at).collect::<Vec<_>>() {
            rule[at].0 = Token::Empty;
        }
    }
}

/// A word such as `eps` is the empty word if it has no other meaning and always stands alone.
/// Look-alikes such as `€` count only if the reader `may_guess`.
pub(crate) fn erase_empty_words(statements: &mut [Tokens], may_guess: bool, report: &mut Report) {
    let rules = statements.iter().filter(|statement| is_rule(statement));
    let is_candidate = |name: &Name| match name.form {
        Form::Bare | Form::Angle if !may_guess => is_empty_name(&name.text),
        Form::Bare => is_empty_word(&name.text),
        Form::Angle => {
            is_empty_word(&name.text)
                || name.text == "ε"
                || DOUBTFUL_WORDS.contains(&&name.text[..])
        }
        Form::Quoted => false,
    };
    let found: Vec<_> =
        rules.flat_map(occurrences).filter(|(_, name, _)| is_candidate(name)).collect();
    if found.is_empty() {
        return;
    }
    let declared = declared(statements);
    let in_company: FxHashSet<_> =
        found.iter().filter(|found| !found.2).map(|found| &found.1.text).collect();
    let (mut seen, mut empty) = (FxHashSet::default(), FxHashSet::default());
    for &(_, Name { text, span, .. }, is_alone) in &found {
        if !is_alone || declared.contains(text) || !seen.insert(text) {
            continue;
        }
        if in_company.contains(text) {
            let message = format!(
                "`{text}` is read as a terminal, since it also stands beside other symbols"
            );
            report.add(
                Diagnostic::note(message).at(*span).hint(format!("override with %epsilon {text}")),
            );
            continue;
        }
        if !matches!(&text.to_lowercase()[..], "eps" | "epsilon") && text != "λ" {
            let note = Diagnostic::note(format!("`{text}` is read as the empty word")).at(*span);
            report.add(note.hint("quote it, or use %epsilon ε, for a terminal"));
        }
        empty.insert(text.clone());
    }
    erase(statements, |name, _| is_candidate(name) && empty.contains(&name.text));
}
