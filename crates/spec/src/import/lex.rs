//! Reads the definitions and rules of a lex or flex file.

use raga_grammar::{Diagnostic, FileId, Limits, Span};

use super::host::{is_identifier_letter, skip_block, token_length};
use super::lex_action::{Action, action};
use super::lex_pattern::{pattern, unsupported};
use crate::report::{Report, error};
use crate::strict::line::Cursor;
use crate::syntax::{Form, Name, Pattern};

#[derive(Default)]
pub(super) struct LexFile {
    pub macros: Vec<(Name, Pattern)>,
    pub rules: Vec<LexRule>,
}

pub(super) struct LexRule {
    pub pattern: Pattern,
    pub span: Span,
    /// `None` for `|`, which shares the action of the next rule.
    pub action: Option<Action>,
}

pub(super) fn parse(text: &str, file: FileId, limits: &Limits, report: &mut Report) -> LexFile {
    let is_caseless = |line: &str| {
        line.split_whitespace().any(|word| matches!(word, "case-insensitive" | "caseless"))
    };
    let ignores_case = text.lines().any(|line| line.starts_with("%option") && is_caseless(line));
    let mut reader =
        Reader { cursor: Cursor::new(text, file), limits, ignores_case, file: LexFile::default() };
    let mut sections = 0;
    while sections < 2 && !reader.cursor.rest().is_empty() {
        let cursor = &mut reader.cursor;
        let is_indented = !cursor.take_while(|c| c != '\n' && c.is_whitespace()).0.is_empty();
        let line = cursor.line();
        let result = match sections {
            _ if line.starts_with("%%") => {
                sections += 1;
                Ok(())
            }
            _ if line.starts_with("%{") => cursor.skip_comment("%{", "%}"),
            _ if line.starts_with("/*") => cursor.skip_comment("/*", "*/"),
            _ if line.is_empty() || line.starts_with("//") => Ok(()),
            0 if is_indented => Ok(()),
            0 => reader.definition(),
            _ if is_indented && !line.starts_with(['"', '[', '\\']) => skip_code(cursor).map(drop),
            _ => reader.rule(),
        };
        report.take(result);
        reader.cursor.skip_line();
        reader.cursor.eat("\n");
    }
    if sections == 0 {
        report.add(error(
            Span::new(file, 0..0),
            "this lex file has no `%%`",
            "the rules stand after a line `%%`",
        ));
    }
    reader.file
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    limits: &'a Limits,
    ignores_case: bool,
    file: LexFile,
}

impl Reader<'_> {
    fn definition(&mut self) -> Result<(), Diagnostic> {
        let cursor = &mut self.cursor;
        if cursor.eat("%top").is_some() {
            cursor.take_while(char::is_whitespace);
            return if cursor.rest().starts_with('{') { skip_block(cursor) } else { Ok(()) };
        }
        if cursor.rest().starts_with('%') {
            return Ok(());
        }
        let (name, span) = cursor.take_while(|c| is_identifier_letter(c) || c == '-');
        cursor.take_while(|c| c == ' ' || c == '\t');
        if name.is_empty() || cursor.line().is_empty() {
            return Err(error(
                span,
                "a definition is a name and a pattern",
                "write it as `DIGIT [0-9]`",
            ));
        }
        let pattern = pattern(cursor, self.ignores_case, self.limits)?;
        cursor.take_while(|c| c == ' ' || c == '\t');
        if !cursor.line().is_empty()
            && !cursor.rest().starts_with("/*")
            && !cursor.rest().starts_with("//")
        {
            return Err(error(
                cursor.take(0).1,
                "a blank ends a pattern",
                "write a blank as \" \"",
            ));
        }
        self.file.macros.push((Name::new(name, Form::Bare, span), pattern));
        Ok(())
    }

    fn rule(&mut self) -> Result<(), Diagnostic> {
        let cursor = &mut self.cursor;
        if cursor.eat("<<EOF>>").is_some() {
            return skip_code(cursor).map(drop);
        }
        cursor.eat("<INITIAL>");
        let start = cursor.at;
        let is_conditional =
            cursor.line().strip_prefix('<').and_then(|rest| rest.split_once('>')).is_some_and(
                |(names, _)| {
                    !names.is_empty()
                        && names.chars().all(|c| is_identifier_letter(c) || c == ',' || c == '*')
                },
            );
        if is_conditional {
            // What follows may be a scope of rules, which would only give false errors.
            cursor.at = cursor.text.len();
            return Err(unsupported(Span::new(cursor.file, start..start + 1), "start conditions"));
        }
        let pattern = pattern(cursor, self.ignores_case, self.limits);
        let span = Span::new(cursor.file, start..cursor.at);
        cursor.take_while(|c| !c.is_whitespace());
        let code = skip_code(cursor);
        let (pattern, (code, place)) = (pattern?, code?);
        let action = if code.starts_with('|') { None } else { Some(action(code, place)?) };
        self.file.rules.push(LexRule { pattern, span, action });
        Ok(())
    }
}

/// Takes code up to the first end of a line outside braces.
fn skip_code<'a>(cursor: &mut Cursor<'a>) -> Result<(&'a str, Span), Diagnostic> {
    cursor.take_while(|c| c == ' ' || c == '\t');
    let start = cursor.at;
    while !cursor.rest().is_empty() && !cursor.rest().starts_with('\n') {
        if cursor.rest().starts_with('{') {
            skip_block(cursor)?;
        } else {
            cursor.take(token_length(cursor.rest()));
        }
    }
    Ok((&cursor.text[start..cursor.at], Span::new(cursor.file, start..cursor.at)))
}
