//! What the host code of a lex rule does with its text.

use raga_grammar::{Diagnostic, Span};

use super::host::{is_identifier_letter, token_length, unescape};
use super::lex_pattern::unsupported;
use crate::strict::text::inside;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// No code at all.
    Nothing,
    /// Code that returns no token.
    Other,
    /// A token's name, a number, or a character as `'+'`.
    Return(String),
    /// `return yytext[0]`.
    ReturnOwn,
    Fail,
}

pub(super) fn action(code: &str, span: Span) -> Result<Action, Diagnostic> {
    let mut words = Vec::new();
    let mut rest = code.trim_start();
    while !rest.is_empty() {
        let (word, after) = rest.split_at(token_length(rest));
        words.extend((!word.starts_with("/*") && !word.starts_with("//")).then_some(word));
        rest = after.trim_start();
    }
    let mut returned = Vec::new();
    for (at, &word) in words.iter().enumerate() {
        let is_call = words.get(at + 1) == Some(&"(");
        match word {
            "BEGIN" if at == 0 || !matches!(words[at - 1], "return" | "(") => {
                return Err(unsupported(span, "start conditions"));
            }
            "yy_push_state" => return Err(unsupported(span, "start conditions")),
            "REJECT" => return Err(unsupported(span, "`REJECT`")),
            "yymore" | "yyless" | "unput" | "input" | "yyinput" if is_call => {
                return Err(unsupported(span, &format!("`{word}()`")));
            }
            "yyterminate" => returned.push(Action::Return("0".to_owned())),
            "return" => {
                let length = words[at..].iter().take(64).take_while(|&&word| word != ";").count();
                let value = value(&words[at + 1..at + length]);
                returned.push(
                    value.ok_or_else(|| unsupported(span, "a token that the action computes"))?,
                );
            }
            _ => {}
        }
    }
    let is_sometimes = returned.len() == 1 && is_conditional(&words);
    returned.dedup();
    // A check that may fail, such as for overflow, leaves the usual token.
    if returned.len() > 1 {
        returned.retain(|action| *action != Action::Fail);
        returned.dedup();
    }
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    match returned.pop() {
        Some(_) if !returned.is_empty() => {
            Err(unsupported(span, "an action that chooses between tokens"))
        }
        Some(_) if is_sometimes => Err(unsupported(span, "an action that returns only sometimes")),
        Some(action) => Ok(action),
        None if has(&["yyerror", "throw", "exit", "abort"]) && !has(&["if"]) => Ok(Action::Fail),
        None if words.iter().all(|word| matches!(*word, "{" | "}" | ";")) => Ok(Action::Nothing),
        None => Ok(Action::Other),
    }
}

/// Whether the last `return` stands under an `if`.
fn is_conditional(words: &[&str]) -> bool {
    let last = words.iter().rposition(|&word| word == "return").unwrap_or(0);
    let count = |wanted| words[..last].iter().filter(|&&word| word == wanted).count();
    let is_nested = count("{") > count("}") + usize::from(words.first() == Some(&"{"));
    count("if") > 0 && (is_nested || matches!(words[..last].last(), Some(&")" | &"else")))
}

fn value(mut words: &[&str]) -> Option<Action> {
    let is_name = |word: &str| word.starts_with(is_identifier_letter);
    loop {
        words = match words {
            ["(", "int" | "char", ")", rest @ ..] => rest,
            ["(", inner @ .., ")"] => inner,
            [scope, ":", ":", rest @ ..] | [scope, ".", rest @ ..] if is_name(scope) => rest,
            ["*", "yytext"] | ["yytext", "[", "0", "]"] => return Some(Action::ReturnOwn),
            [maker, "(", ..] => {
                return Some(Action::Return(maker.strip_prefix("make_")?.to_owned()));
            }
            [name] if name.ends_with("YYerror") || name.ends_with("YYUNDEF") => {
                return Some(Action::Fail);
            }
            [name] if is_name(name) => return Some(Action::Return((*name).to_owned())),
            [literal] if literal.len() > 2 && literal.starts_with('\'') => {
                return Some(Action::Return(format!("'{}'", unescape(inside(literal)))));
            }
            ["-", "1"] => return Some(Action::Return("0".to_owned())),
            _ => return None,
        };
    }
}
