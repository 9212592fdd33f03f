//! Reads the exercises back from the JSON of a sheet. Scores and solutions are worked out anew.

use raga_grammar::{Diagnostic, FileId, Grammar, GrammarBuilder, Production, Span, Symbol};
use serde::Deserialize;

use super::{Stored, VERSION, check_version};
use crate::Task;
use crate::request::MAX_COUNT;

#[derive(Deserialize)]
struct Sheet {
    version: Option<u64>,
    exercises: Vec<Entry>,
}

#[derive(Deserialize)]
struct Entry {
    task: Option<Task>,
    grammar: Option<Rules>,
    /// Stands in for the grammar where the exercise is about a regular expression.
    spec: Option<String>,
    word: Option<Vec<String>>,
}

#[derive(Deserialize)]
struct Rules {
    start: String,
    #[serde(default)]
    nonterminals: Vec<String>,
    #[serde(default)]
    terminals: Vec<String>,
    productions: Vec<Rule>,
}

#[derive(Deserialize)]
struct Rule {
    lhs: String,
    rhs: Vec<String>,
}

const HINT: &str = "`raga exercise KIND --format json` writes such a file";

pub(super) fn read(text: &str, file: FileId) -> Result<Vec<Stored>, Diagnostic> {
    let sheet: Sheet = serde_json::from_str(text).map_err(|error| {
        let before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let place = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let place = (0..=place).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        Diagnostic::error(error.to_string()).at(Span::new(file, place..place)).hint(HINT)
    })?;
    check_version(sheet.version.unwrap_or(VERSION), None)?;
    if !(1..=MAX_COUNT).contains(&sheet.exercises.len()) {
        let message = format!("a file holds from 1 to {MAX_COUNT} exercises");
        return Err(Diagnostic::error(message).hint(HINT));
    }
    sheet.exercises.into_iter().map(Entry::stored).collect()
}

impl Entry {
    fn stored(self) -> Result<Stored, Diagnostic> {
        let spec = match (self.grammar, self.spec) {
            (Some(rules), _) => rules.grammar().into(),
            (None, Some(text)) => raga_spec::read_text(&text).map_err(|errors| {
                let cause = errors.iter().find(|one| one.is_error()).map_or("", |one| &one.message);
                Diagnostic::error(format!("the `spec` of an exercise is wrong: {cause}")).hint(HINT)
            })?,
            (None, None) => {
                return Err(Diagnostic::error("an exercise has no `grammar`").hint(HINT));
            }
        };
        Ok(Stored { task: self.task, spec, word: self.word.map(|word| (word.join(" "), None)) })
    }
}

impl Rules {
    fn grammar(&self) -> Grammar {
        let mut builder = GrammarBuilder::new();
        let start = builder.nonterminal(&self.start);
        let left_sides = self.productions.iter().map(|rule| &rule.lhs);
        let variables: indexmap::IndexSet<_> = self.nonterminals.iter().chain(left_sides).collect();
        for name in &variables {
            builder.nonterminal(name);
        }
        for name in &self.terminals {
            builder.terminal(name);
        }
        for Rule { lhs, rhs } in &self.productions {
            let symbols = rhs.iter().map(|name| match variables.contains(name) {
                true => Symbol::from(builder.nonterminal(name)),
                false => builder.terminal(name).into(),
            });
            let rhs = symbols.collect();
            let lhs = builder.nonterminal(lhs);
            builder.add(Production::new(lhs, rhs));
        }
        builder.build(start)
    }
}
