//! A saved exercise is a spec whose comments give the task and the word, so every command reads it.

use raga_grammar::{Diagnostic, FileId, Spec};
use raga_spec::print_spec;

use super::{Stored, VERSION, check_version, span_of};
use crate::Exercise;

pub fn save(exercise: &Exercise) -> String {
    let Exercise { task, spec, word } = exercise;
    let grammar = spec.grammar.as_ref().filter(|_| task.has_word());
    let word = grammar.map(|grammar| format!("# word: {}\n", grammar.show_symbols(word)));
    let (word, rules) = (word.unwrap_or_default(), print_spec(spec));
    format!("# raga-exercise: {VERSION}\n# task: {task}\n{word}{rules}")
}

pub(super) fn read(text: &str, file: FileId, spec: Spec) -> Result<Stored, Diagnostic> {
    let mut stored = Stored { task: None, spec, word: None };
    let comments = text.lines().filter_map(|line| line.trim_start().strip_prefix('#'));
    let mut is_saved = false;
    for (key, value) in comments.filter_map(|comment| comment.split_once(':')) {
        let value = value.trim();
        let span = span_of(value, text, file);
        let invalid = |message: String, hint| Diagnostic::error(message).at(span).hint(hint);
        match key.trim() {
            "raga-exercise" => {
                let no_number = |_| invalid("this is no version".to_owned(), "write a number");
                check_version(value.parse().map_err(no_number)?, Some(span))?;
                is_saved = true;
            }
            // In any other spec, such a comment may well be prose.
            "task" if is_saved => {
                let hint = "tasks look like `cyk`, `lr slr` and `class lalr not slr`";
                stored.task = Some(value.parse().map_err(|message| invalid(message, hint))?);
            }
            "word" => stored.word = Some((value.to_owned(), Some(span))),
            _ => {}
        }
    }
    Ok(stored)
}
