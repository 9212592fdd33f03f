//! The directives that settle how the rest of a file is read. They hold for
//! the whole file, so they are collected before anything else.

use raga_grammar::{Diagnostic, FileId, Span};

use super::lexer::is_blank;
use super::text::{quoted_length, unquote};
use crate::report::{Report, error};
use crate::syntax::{Element, Statement};
use crate::{Notation, ReadOptions};

/// Signs that are the empty word everywhere.
pub(crate) fn is_epsilon(text: &str) -> bool {
    matches!(text, "ε" | "ϵ" | "ɛ" | "𝜀" | "𝜖" | "%empty")
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub has_sections: bool,
    pub notation: Option<Notation>,
    pub epsilon: Option<String>,
    pub ebnf: bool,
    rightward: bool,
}

impl Settings {
    pub fn is_setting(directive: &str) -> bool {
        matches!(directive, "%notation" | "%epsilon" | "%ebnf")
    }

    pub fn of(text: &str, file: FileId, options: &ReadOptions, report: &mut Report) -> Self {
        let mut settings = Self::default();
        let mut offset = 0;
        for line in text.split_inclusive('\n') {
            offset += line.len();
            let line = line.trim_start_matches(is_blank);
            if line.starts_with('%') {
                let start = offset - line.len();
                let line = line.trim_end_matches(is_blank);
                report.take(settings.apply(line, Span::new(file, start..start + line.len())));
            }
        }
        settings.notation = options.notation.or(settings.notation);
        settings.epsilon = options.epsilon.clone().or(settings.epsilon);
        settings.ebnf |= options.ebnf;
        settings
    }

    fn apply(&mut self, line: &str, span: Span) -> Result<(), Diagnostic> {
        let (directive, rest) = line.split_once(is_blank).unwrap_or((line, ""));
        let rest = rest.trim_start_matches(is_blank);
        let word = rest.split(is_blank).next().unwrap_or_default();
        match directive {
            "%scanner" | "%parser" => self.has_sections = true,
            "%notation" => {
                let notation = word.parse().map_err(|hint| error(span, "unknown notation", hint));
                self.notation = Some(notation?);
            }
            "%epsilon" if word.is_empty() => {
                return Err(error(span, "`%epsilon` needs a word", "write it as `%epsilon #`"));
            }
            "%epsilon" => {
                let length = rest.starts_with(['"', '\'']).then(|| quoted_length(rest)).flatten();
                let value = length.and_then(|length| unquote(&rest[..length]).ok());
                self.epsilon = Some(value.unwrap_or_else(|| word.to_owned()));
            }
            "%ebnf" if matches!(word, "" | "left" | "right") || word.starts_with(['#', '/']) => {
                (self.ebnf, self.rightward) = (true, word == "right");
            }
            "%ebnf" => {
                let hint = "write `%ebnf`, or `%ebnf right` for right-recursive repetitions";
                return Err(error(span, format!("`%ebnf` does not take `{word}`"), hint));
            }
            _ => {}
        }
        Ok(())
    }

    /// Carries out `%ebnf right`.
    pub fn direct_repetitions(&self, statements: &mut [Statement]) {
        let mut pending = Vec::new();
        for statement in statements.iter_mut().filter(|_| self.rightward) {
            if let Statement::Rule(rule) = statement {
                pending.extend(&mut rule.branches);
            }
        }
        while let Some(branch) = pending.pop() {
            for element in &mut branch.elements {
                if let Element::Group { branches, count, .. } = element {
                    count.rightward = count.max.is_none();
                    pending.extend(branches);
                }
            }
        }
    }
}
