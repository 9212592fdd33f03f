//! Decides whether a sign such as `#`, or the letter `e`, is the empty word.

use indexmap::IndexMap;
use raga_grammar::{Span, quoted};
use rustc_hash::FxHashSet;

use super::Guesses;
use crate::empty::{DOUBTFUL_WORDS, declared, erase, is_rule, occurrences};
use crate::report::error;
use crate::strict::token::{Token, Tokens};
use crate::syntax::{Form, Name};

/// Signs that are seldom terminals, and signs that are often operators.
const MARKERS: [&str; 7] = ["#", "@", "$", "_", "∅", "Ø", "£"];
const OPERATORS: [&str; 6] = ["^", "&", "~", "!", "?", "∧"];

/// How a candidate is used.
struct Usage {
    /// Where it first is a whole alternative.
    alone: Option<Span>,
    in_company: bool,
    /// Whether it is one of a list of its like, as in `op -> + | - | ^`.
    is_listed: bool,
    /// Whether it is the only way out of a recursive rule.
    ends_recursion: bool,
}

fn is_candidate(name: &Name) -> bool {
    let text = &name.text[..];
    match name.form {
        Form::Bare => {
            text == "e"
                || [&MARKERS[..], &OPERATORS, &DOUBTFUL_WORDS]
                    .iter()
                    .any(|list| list.contains(&text))
        }
        Form::Quoted => text == " ",
        Form::Angle => false,
    }
}

/// Carries out `%epsilon`. A letter may be a terminal too, where it has company.
pub(super) fn erase_given(statements: &mut [Tokens], given: &str) {
    let is_letter = given.chars().count() == 1 && given.starts_with(char::is_alphanumeric);
    erase(statements, |name, is_alone| match name.form {
        Form::Bare => name.text == given && (is_alone || !is_letter),
        Form::Angle => given.trim_matches(['<', '>']) == name.text,
        Form::Quoted => name.text == given && given.trim().is_empty(),
    });
}

/// Returns the sign that was taken for the empty word.
pub(super) fn infer(
    statements: &mut [Tokens],
    alphabet: &[String],
    guesses: &mut Guesses,
) -> Option<String> {
    let rules = || statements.iter().filter(|statement| is_rule(statement));
    let declared = declared(statements);
    let usages = usages(statements, &declared);
    let names = || rules().flat_map(occurrences).map(|(_, name, _)| name);
    let is_spelt = rules().any(|rule| {
        let is_gap = |two: &[(Token, Span)]| {
            matches!(two[0].0, Token::Arrow | Token::Bar) && two[1].0 == Token::Bar
        };
        rule.iter().any(|(token, _)| *token == Token::Empty)
            || rule.windows(2).any(is_gap)
            || matches!(rule.last(), Some((Token::Arrow | Token::Bar, _)))
    });
    let mut empty: Vec<(&str, Span)> = Vec::new();
    let mut terminals = Vec::new();
    for (&text, usage) in &usages {
        let Some(span) = usage.alone else { continue };
        let is_quoted = !is_candidate(&Name::new(text, Form::Bare, span));
        let is_foreign = !alphabet.is_empty() && !alphabet.iter().any(|one| one == text);
        if !alphabet.is_empty() && !is_foreign
            || is_spelt && !is_foreign && !MARKERS.contains(&text)
        {
            continue;
        }
        let is_empty = match text {
            _ if usage.in_company => false,
            _ if is_foreign => !is_spelt,
            _ if is_spelt || usage.is_listed => false,
            " " => !names().any(|name| name.form == Form::Quoted && name.text != " "),
            "e" => !["c", "d"].iter().all(|letter| names().any(|name| name.text == *letter)),
            "∧" => usage.ends_recursion,
            "empty" | "Empty" | "EMPTY" | "vide" | "vazio" => true,
            _ => usage.ends_recursion || !DOUBTFUL_WORDS.contains(&text),
        };
        let is_plainly_terminal = is_quoted || usage.is_listed && !MARKERS.contains(&text);
        if is_empty {
            empty.push((text, span));
        } else if !is_plainly_terminal {
            terminals.push((text, span));
        }
    }
    // A file has one spelling, and a marker is a likelier one than a letter or an operator.
    if empty.len() > 1 && empty.iter().any(|(text, _)| MARKERS.contains(text)) {
        terminals.extend(empty.extract_if(.., |(text, _)| !MARKERS.contains(text)));
    }
    for (text, span) in terminals {
        let message = format!("`{text}` is read as a terminal, not as the empty word");
        guesses.note(span, message, format!("override with %epsilon {text} or --epsilon"));
    }
    let (text, span) = match empty[..] {
        [] => return None,
        [(text, span)] => (text.to_owned(), span),
        [(one, span), (other, there), ..] => {
            let message = format!("either `{one}` or `{other}` could be the empty word");
            let hint =
                format!("settle it with %epsilon {one} or --epsilon; with %epsilon ε, neither is");
            guesses.report.add(error(span, message, hint).related(there, "the other"));
            return None;
        }
    };
    let shown = if text == " " { quoted(&text) } else { format!("`{text}`") };
    let hint = "override with %epsilon ε or --epsilon ε";
    guesses.note(span, format!("{shown} is read as the empty word"), hint);
    erase(statements, |name, _| is_candidate(name) && name.text == text);
    Some(text)
}

fn usages<'a>(statements: &'a [Tokens], declared: &FxHashSet<String>) -> IndexMap<&'a str, Usage> {
    // The rules of one name may stand on several lines.
    let mut by_head: IndexMap<&str, Vec<(&Name, bool)>> = IndexMap::new();
    for rule in statements.iter().filter(|statement| is_rule(statement)) {
        let Some(head) = rule[0].0.name() else { continue };
        let found = occurrences(rule).map(|(_, name, is_alone)| (name, is_alone));
        by_head.entry(&head.text).or_default().extend(found);
    }
    let mut usages = IndexMap::new();
    for (head, found) in by_head {
        let lone =
            found.iter().filter(|(name, is_alone)| *is_alone && !declared.contains(&name.text));
        let lone: FxHashSet<_> = lone.map(|(name, _)| &name.text[..]).collect();
        let signs = lone.iter().filter(|text| !text.contains(char::is_alphanumeric)).count();
        let is_recursive = found.iter().any(|(name, _)| name.text == head);
        for &(name, is_alone) in &found {
            if !is_candidate(name) || declared.contains(&name.text) {
                continue;
            }
            let unseen =
                Usage { alone: None, in_company: false, is_listed: false, ends_recursion: false };
            let usage = usages.entry(&name.text[..]).or_insert(unseen);
            if !is_alone {
                usage.in_company = true;
                continue;
            }
            usage.alone.get_or_insert(name.span);
            usage.ends_recursion |= is_recursive && lone.len() == 1;
            usage.is_listed |= match &name.text[..] {
                "e" => {
                    ["f", "E"].iter().any(|one| lone.contains(one))
                        || lone.len() > 3
                        || head == "E" && found.len() == 1
                }
                text if MARKERS.contains(&text) => signs > 3 || lone.len() > 4,
                text if OPERATORS.contains(&text) => signs > 1 || lone.len() > 3,
                _ => lone.len() > 2,
            };
        }
    }
    usages
}
