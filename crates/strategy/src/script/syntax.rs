//! The text of a strategy file, as statements.

use std::ops::Range;

use super::ScriptError;

const MAX_NESTING: usize = 30;
const FORMS: &str = "a line is `strategy NAME = …`, `buggy NAME = …`, `text NAME = …` or \
                     `collapse NAME`, and an indented line continues the one before";

#[derive(Clone)]
pub(super) struct Name<'a> {
    pub text: &'a str,
    pub place: Range<usize>,
}

pub(super) enum Expression<'a> {
    Name(Name<'a>),
    Call(Name<'a>, Vec<Self>),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
}

pub(super) enum Statement<'a> {
    Strategy(Name<'a>, Expression<'a>),
    Buggy(Name<'a>, Expression<'a>),
    Text(Name<'a>, String),
    Collapse(Name<'a>),
}

pub(super) fn statements(text: &str) -> Result<Vec<Statement<'_>>, ScriptError> {
    let mut pieces =
        pieces(text).into_iter().map(|piece| Reader { text, at: piece.start, end: piece.end });
    let mut first = pieces.next().unwrap_or(Reader { text, at: 0, end: 0 });
    if first.name().ok().is_none_or(|name| name.text != "version") {
        return Err(ScriptError::new(&(0..0), "the version is missing", "begin with `version 1`"));
    }
    let version = first.name()?;
    if version.text != "1" {
        let message = format!("the file is in version {} of the format", version.text);
        return Err(ScriptError::new(&version.place, message, "this release reads version 1"));
    }
    first.finish()?;
    pieces.map(Reader::statement).collect()
}

/// A line that is not indented begins a new piece.
fn pieces(text: &str) -> Vec<Range<usize>> {
    let mut pieces: Vec<Range<usize>> = Vec::new();
    let mut start = text.len() - text.trim_start_matches('\u{feff}').len();
    for line in text[start..].split_inclusive('\n') {
        let end = start + line.len();
        match pieces.last_mut() {
            _ if line.trim().is_empty() || line.trim_start().starts_with('#') => {}
            Some(last) if line.starts_with([' ', '\t']) => last.end = end,
            _ => pieces.push(start..end),
        }
        start = end;
    }
    pieces
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    end: usize,
}

impl<'a> Reader<'a> {
    fn statement(mut self) -> Result<Statement<'a>, ScriptError> {
        let keyword = self.name()?;
        if !["strategy", "buggy", "text", "collapse"].contains(&keyword.text) {
            let message = format!("no line begins with `{}`", keyword.text);
            return Err(ScriptError::new(&keyword.place, message, FORMS));
        }
        let name = self.name()?;
        if keyword.text != "collapse" {
            self.expect('=')?;
        }
        let statement = match keyword.text {
            "strategy" => Statement::Strategy(name, self.choice(0)?),
            "buggy" => Statement::Buggy(name, self.choice(0)?),
            "collapse" => Statement::Collapse(name),
            _ => {
                let lines = self.text[self.at..self.end].lines().map(str::trim).enumerate();
                let lines = lines.filter(|(index, line)| *index == 0 || !line.starts_with('#'));
                let words = lines.flat_map(|(_, line)| line.split_whitespace());
                let sentence = Vec::from_iter(words).join(" ").replace(char::is_control, "");
                return Ok(Statement::Text(name, sentence));
            }
        };
        self.finish()?;
        Ok(statement)
    }

    fn choice(&mut self, depth: usize) -> Result<Expression<'a>, ScriptError> {
        let sequence =
            |reader: &mut Self| Ok(Expression::Sequence(reader.list(';', |r| r.atom(depth))?));
        Ok(Expression::Choice(self.list('|', sequence)?))
    }

    fn atom(&mut self, depth: usize) -> Result<Expression<'a>, ScriptError> {
        if depth > MAX_NESTING {
            let message = format!("brackets nest more than {MAX_NESTING} deep");
            return Err(ScriptError::new(&(self.at..self.at), message, "name an inner part"));
        }
        let expression = if self.eat('(') {
            self.choice(depth + 1)?
        } else {
            let name = self.name()?;
            if !self.eat('(') {
                return Ok(Expression::Name(name));
            }
            Expression::Call(name, self.list(',', |reader| reader.choice(depth + 1))?)
        };
        self.expect(')')?;
        Ok(expression)
    }

    fn list(
        &mut self,
        separator: char,
        item: impl Fn(&mut Self) -> Result<Expression<'a>, ScriptError>,
    ) -> Result<Vec<Expression<'a>>, ScriptError> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// What is left, after white space and comments.
    fn rest(&mut self) -> &'a str {
        let mut rest = self.text[self.at..self.end].trim_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, later)| later.trim_start());
        }
        if !rest.is_empty() {
            self.at = self.end - rest.len();
        }
        rest
    }

    fn name(&mut self) -> Result<Name<'a>, ScriptError> {
        let rest = self.rest();
        let is_inside = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
        let text = &rest[..rest.len() - rest.trim_start_matches(is_inside).len()];
        if text.is_empty() {
            return Err(self.expected("a name"));
        }
        self.at += text.len();
        Ok(Name { text, place: self.at - text.len()..self.at })
    }

    fn eat(&mut self, mark: char) -> bool {
        let is_there = self.rest().starts_with(mark);
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, mark: char) -> Result<(), ScriptError> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    fn finish(&mut self) -> Result<(), ScriptError> {
        if self.rest().is_empty() { Ok(()) } else { Err(self.expected("`;`, `|` or a new line")) }
    }

    fn expected(&mut self, what: &str) -> ScriptError {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        ScriptError::new(&(self.at..self.at + length), format!("expected {what} here"), FORMS)
    }
}
