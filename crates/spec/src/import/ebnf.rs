//! Reads `.ebnf` files in the dialects of ISO 14977, of the W3C and of Wirth.

use raga_grammar::{CharClass, Diagnostic, FileId, Span};

use super::ebnf_lexer::Lexer;
use crate::report::{Report, error};
use crate::strict::lexer::is_letter;
use crate::strict::token::{Token, Tokens};
use crate::syntax::{Count, Form, Name};

/// Parser rules have no classes, so each member becomes an alternative.
const MOST_MEMBERS: usize = 256;

/// The tokens of each statement.
pub(crate) fn split(text: &str, file: FileId, report: &mut Report) -> Vec<Tokens> {
    let Lexer { mut tokens, directives: mut statements, definer, .. } =
        Lexer::run(text, file, report);
    let has_quotes =
        tokens.iter().any(|(token, _)| token.name().is_some_and(|name| name.form == Form::Quoted));
    let has_commas = tokens.iter().any(|token| is_sign(token, ","));
    let is_iso = has_commas
        && (has_quotes || tokens.last().is_some_and(|last| is_sign(last, ";")))
        && definer == Some("=");
    if is_iso {
        tokens = join_words(tokens, text);
    }
    let starts: Vec<_> = (1..tokens.len()).filter(|&at| tokens[at].0 == Token::Arrow).collect();
    if starts.first() != Some(&1) && !tokens.is_empty() {
        report.add(error(
            tokens[0].1,
            "a rule was expected",
            "write `name = … ;`, and a comment as (* … *)",
        ));
    }
    let rules: Vec<_> = starts.iter().rev().map(|&arrow| tokens.split_off(arrow - 1)).collect();
    let ends_in = |mark| rules.iter().all(|rule| is_sign(&rule[rule.len() - 1], mark));
    let marks: Vec<_> =
        [";", "."].into_iter().filter(|&mark| has_quotes || ends_in(mark)).collect();
    for mut rule in rules.into_iter().rev() {
        rule.pop_if(|last| marks.iter().any(|mark| is_sign(last, mark)));
        statements.extend(report.take(finish(&rule, is_iso, has_quotes)));
    }
    statements
}

fn is_sign((token, _): &(Token, Span), sign: &str) -> bool {
    token.name().is_some_and(|name| name.form == Form::Bare && name.text == sign)
}

/// In ISO's EBNF, commas part the symbols, and a name may have blanks.
fn join_words(tokens: Tokens, text: &str) -> Tokens {
    let is_word = |name: &Name| name.form == Form::Bare && name.text.starts_with(is_letter);
    let mut joined = Tokens::new();
    for (token, span) in tokens {
        match (joined.last_mut(), &token) {
            (Some((Token::Name(name), whole)), Token::Name(more))
                if is_word(name)
                    && is_word(more)
                    && !text[whole.end..span.start].contains('\n') =>
            {
                name.text.extend([" ", &more.text]);
                (name.span.end, whole.end) = (span.end, span.end);
            }
            _ => joined.push((token, span)),
        }
    }
    joined
}

fn single(token: Option<&(Token, Span)>) -> Option<char> {
    token?.0.name().filter(|name| name.form == Form::Quoted)?.text.parse().ok()
}

/// Drops commas, writes out ranges, and refuses what is not context-free.
fn finish(rule: &Tokens, is_iso: bool, has_quotes: bool) -> Result<Tokens, Diagnostic> {
    let mut tokens = Tokens::new();
    let mut at = 0;
    while let Some(item @ &(ref token, span)) = rule.get(at) {
        at += 1;
        let is_number = token
            .name()
            .is_some_and(|name| name.form == Form::Bare && name.text.parse::<usize>().is_ok());
        if is_sign(item, "…") {
            let bars = usize::from(matches!(rule.get(at), Some((Token::Bar, _))));
            let low = single(tokens.len().checked_sub(1 + bars).and_then(|from| tokens.get(from)));
            let Some(range) = low.zip(single(rule.get(at + bars))) else {
                return Err(error(
                    span,
                    "a range needs one character at each end",
                    "write it as \"a\" .. \"z\"",
                ));
            };
            tokens.truncate(tokens.len() - 1 - bars);
            tokens.extend(members(&CharClass::new([range]), span)?);
            at += 1 + bars;
        } else if is_sign(item, "-") && has_quotes {
            return Err(error(
                span,
                "an exception with `-` is not supported",
                "it is not context-free in general: list what is allowed",
            ));
        } else if is_iso
            && is_number
            && matches!(rule.get(at), Some((Token::Repeat(Count::ANY), _)))
        {
            return Err(error(
                span,
                "a count such as `3 * x` is not supported",
                "write the copies out",
            ));
        } else if !(is_sign(item, ",") && (is_iso || has_quotes)) {
            tokens.push(item.clone());
        }
    }
    Ok(tokens)
}

pub(super) fn members(class: &CharClass, span: Span) -> Result<Tokens, Diagnostic> {
    let members: Vec<_> =
        class.ranges().iter().flat_map(|&(low, high)| low..=high).take(MOST_MEMBERS + 1).collect();
    if members.is_empty() || members.len() > MOST_MEMBERS {
        let message = format!("a class in a parser rule must have 1 to {MOST_MEMBERS} characters");
        return Err(error(
            span,
            message,
            "define a token for it, in a spec with a %scanner section",
        ));
    }
    let names =
        members.into_iter().map(|member| Token::Name(Name::new(member, Form::Quoted, span)));
    let choice = names.flat_map(|name| [Token::Bar, name]).skip(1);
    let group =
        [Token::Open(Count::ONCE)].into_iter().chain(choice).chain([Token::Close(Count::ONCE)]);
    Ok(group.map(|token| (token, span)).collect())
}
