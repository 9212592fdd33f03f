//! Reads bare rules as people write them, and notes every guess.
//!
//! ```text
//! markup → pieces → layout → margins → punctuation → shorthands → symbols → epsilon
//! ```
//!
//! Each step decides one thing for the whole file, from evidence in the whole file.

mod ebnf;
mod epsilon;
mod headers;
mod heads;
mod layout;
mod lines;
mod margins;
pub(crate) mod markup;
mod pieces;
mod punctuation;
mod shorthands;
mod spellings;
mod survey;
mod symbols;
mod words;

use std::collections::HashSet;

use raga_grammar::{Diagnostic, FileId, Span};

use crate::empty::erase_empty_words;
use crate::report::Report;
use crate::strict::settings::Settings;
use crate::strict::token::{Token, Tokens};
use crate::{Notation, ReadOptions};
use pieces::Cutter;
use spellings::ARROWS;
use survey::Survey;

/// Makes each note once, however often its cause comes up.
struct Guesses<'a> {
    report: &'a mut Report,
    made: HashSet<String>,
}

impl Guesses<'_> {
    fn note(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        let message = message.into();
        self.note_once(&message.clone(), span, message, hint);
    }

    fn note_once(&mut self, topic: &str, span: Span, message: String, hint: impl Into<String>) {
        if self.made.insert(topic.to_owned()) {
            self.report.add(Diagnostic::note(message).at(span).hint(hint));
        }
    }
}

/// The tokens of each statement, and how the file was read.
pub(crate) fn split(
    text: &str,
    file: FileId,
    settings: &Settings,
    options: &ReadOptions,
    report: &mut Report,
) -> (Vec<Tokens>, String) {
    let guesses = &mut Guesses { report, made: HashSet::new() };
    let survey = Survey::of(text);
    let hash_is_bullet = has_hash_bullets(text);
    if hash_is_bullet {
        let message = "every rule starts with `#`, so that is not read as a comment";
        guesses.note(Span::new(file, 0..0), message, "a line %parser makes it one");
    }
    let epsilon = settings.epsilon.as_deref();
    let (lines, directives) =
        Cutter::new((text, file), &survey, epsilon, hash_is_bullet).cut(guesses);
    let (mut drafts, start) = layout::arrange(lines, text, &survey, guesses);
    margins::clear(&mut drafts, guesses);
    punctuation::settle(&mut drafts, settings.ebnf, guesses);
    shorthands::spell_out(&mut drafts, guesses);
    if !settings.ebnf {
        ebnf::point_out(&drafts, guesses);
    }
    let (rules, notation) = symbols::tokenize(&drafts, text, settings, &options.alphabet, guesses);
    // A `%start` comes later, and so overrides a start line.
    let start = start.map(|name| vec![(Token::Start, name.span), symbols::name_of(&name)]);
    let mut statements: Vec<_> = directives.into_iter().chain(rules).collect();
    statements.sort_by_key(|statement| statement[0].1);
    statements.splice(..0, start);
    let empty = if let Some(given) = epsilon {
        epsilon::erase_given(&mut statements, given);
        Some(given.to_owned())
    } else {
        erase_empty_words(&mut statements, true, guesses.report);
        epsilon::infer(&mut statements, &options.alphabet, guesses)
    };
    (statements, summary(notation, empty, settings.ebnf))
}

/// Some course programs mark each rule with a `#`.
fn has_hash_bullets(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim_start).filter(|line| !line.is_empty());
    let is_rule = |line: &str| {
        line.starts_with('#') && (line.contains(" = ") || ARROWS.iter().any(|a| line.contains(a)))
    };
    lines.clone().filter(|line| is_rule(line)).count() > 1
        && lines.all(|line| is_rule(line) || line.starts_with('|'))
}

fn summary(notation: Notation, empty: Option<String>, is_ebnf: bool) -> String {
    let notation = match notation {
        Notation::Spaced => "spaced notation",
        Notation::Compact => "compact notation",
        Notation::Letters => "one letter a terminal",
    };
    let empty = empty.map(|sign| format!(", `{sign}` as the empty word")).unwrap_or_default();
    format!("bare rules, {notation}{}{empty}", if is_ebnf { ", EBNF" } else { "" })
}
