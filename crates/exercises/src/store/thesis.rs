//! The input format of the thesis's tool (Figures 28 and 29), with white space free:
//!
//! ```text
//! start:S;
//! rules:{
//! S -> A A
//! A -> 0
//! };
//! word: 0 0;
//! ```

use raga_grammar::{Diagnostic, FileId, GrammarBuilder, Production, Symbol};

use super::{Stored, span_of};
use crate::Task;

const EMPTY_WORD: &str = "eps";

pub(super) fn recognizes(text: &str) -> bool {
    let mut cursor = Cursor(text);
    cursor.skip("start") && cursor.skip(":") && !text.contains("::=") && text.contains("rules")
}

/// What is left to read.
struct Cursor<'a>(&'a str);

/// The part of the text that is at fault, and what should stand there.
type Expected<'a> = (&'a str, String);

impl<'a> Cursor<'a> {
    fn skip(&mut self, literal: &str) -> bool {
        self.0 = self.0.trim_start();
        self.0.strip_prefix(literal).map(|rest| self.0 = rest).is_some()
    }

    fn expect(&mut self, literals: &[&str]) -> Result<(), Expected<'a>> {
        match literals.iter().find(|literal| !self.skip(literal)) {
            Some(missing) => Err((self.first_word(), format!("`{missing}`"))),
            None => Ok(()),
        }
    }

    fn first_word(&self) -> &'a str {
        self.0.split(char::is_whitespace).next().unwrap_or(self.0)
    }

    fn until(&mut self, end: char) -> Result<&'a str, Expected<'a>> {
        let missing = (&self.0[self.0.trim_end().len()..][..0], format!("`{end}`"));
        let (part, rest) = self.0.split_once(end).ok_or(missing)?;
        self.0 = rest;
        Ok(part.trim())
    }
}

fn is_variable(name: &str) -> bool {
    let stem = name.trim_end_matches('\'');
    stem.starts_with(|c: char| c.is_ascii_uppercase()) && stem.chars().all(char::is_alphanumeric)
}

fn variable(name: &str) -> Result<&str, Expected<'_>> {
    if is_variable(name) { Ok(name) } else { Err((name, "a variable, such as A or S'".to_owned())) }
}

pub(super) fn read(text: &str, file: FileId) -> Result<Stored, Diagnostic> {
    parse(text, file).map_err(|(place, expected)| {
        Diagnostic::error(format!("expected {expected}")).at(span_of(place, text, file)).hint(
            "the format is `start:S;`, then `rules:{`, one rule a line and `};`, then `word: a b;`",
        )
    })
}

fn parse(text: &str, file: FileId) -> Result<Stored, Expected<'_>> {
    let mut cursor = Cursor(text);
    let mut builder = GrammarBuilder::new();
    cursor.expect(&["start", ":"])?;
    let start = builder.nonterminal(variable(cursor.until(';')?)?);
    cursor.expect(&["rules", ":", "{"])?;
    for line in cursor.until('}')?.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (lhs, rhs) = line.split_once("->").ok_or((line, "a rule with `->`".to_owned()))?;
        let lhs = builder.nonterminal(variable(lhs.trim())?);
        let symbols = rhs.split_whitespace().filter(|&name| name != EMPTY_WORD).map(|name| {
            if is_variable(name) {
                Ok(Symbol::from(builder.nonterminal(name)))
            } else if name.chars().all(char::is_alphanumeric) {
                Ok(builder.terminal(name).into())
            } else {
                Err((name, "a variable, or a terminal of letters and digits".to_owned()))
            }
        });
        let production = Production::new(lhs, symbols.collect::<Result<_, _>>()?);
        builder.add(Production { span: Some(span_of(line, text, file)), ..production });
    }
    cursor.expect(&[";", "word", ":"])?;
    let word = cursor.until(';')?;
    if !cursor.0.trim().is_empty() {
        return Err((cursor.0.trim(), "the end of the file".to_owned()));
    }
    let word = Some((word.to_owned(), Some(span_of(word, text, file))));
    Ok(Stored { task: Some(Task::Cyk), spec: builder.build(start).into(), word })
}
