//! The words of a rules file.

use raga_grammar::{Diagnostic, FileId, Span};

const PUNCTUATION: [&str; 15] =
    ["->", "→", "!=", "<=", ">=", "<", ">", "=", "|", "(", ")", "[", "]", "*", ","];

/// Words that end a string of variables or of steps.
const KEYWORDS: [&str; 14] = [
    "rule",
    "fix",
    "pipeline",
    "match",
    "where",
    "make",
    "replace",
    "say",
    "is",
    "not",
    "or",
    "contains",
    "starts-with",
    "ends-with",
];

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    /// Empty at the end of the file. Quoted text keeps its quotes.
    pub text: &'a str,
    pub span: Span,
}

impl Token<'_> {
    pub fn error(&self, message: impl Into<String>, hint: &str) -> Diagnostic {
        Diagnostic::error(message).at(self.span).hint(hint)
    }
}

pub(super) struct Tokens<'a> {
    /// In reverse, so the end of the file comes first and is never taken off.
    rest: Vec<Token<'a>>,
}

impl<'a> Tokens<'a> {
    pub fn new(file: FileId, text: &'a str) -> Result<Self, Diagnostic> {
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start_matches('\u{feff}').trim_start());
        while let Some(first) = rest.chars().next() {
            let start = text.len() - rest.len();
            let token = |length| Token {
                text: &rest[..length],
                span: Span::new(file, start..start + length),
            };
            let line = || rest.lines().next().unwrap_or_default();
            let length = if first == '#' {
                line().len()
            } else if first == '"' {
                let unclosed = || {
                    token(1)
                        .error("this text has no closing quote", "end it with \" on the same line")
                };
                line()[1..].find('"').ok_or_else(unclosed)? + 2
            } else if let Some(sign) = PUNCTUATION.iter().find(|&&sign| rest.starts_with(sign)) {
                sign.len()
            } else if first.is_alphanumeric() {
                let is_end = |&(at, c): &(usize, char)| {
                    !(c.is_alphanumeric() || "_-'".contains(c)) || rest[at..].starts_with("->")
                };
                rest.char_indices().find(is_end).map_or(rest.len(), |(at, _)| at)
            } else {
                let hint = "a pattern is made of variables, such as `a_i X b_i`";
                return Err(
                    token(first.len_utf8()).error("this character has no meaning here", hint)
                );
            };
            tokens.extend((first != '#').then(|| token(length)));
            rest = rest[length..].trim_start();
        }
        let end = text.trim_end().len();
        tokens.push(Token { text: "", span: Span::new(file, end..end) });
        tokens.reverse();
        Ok(Self { rest: tokens })
    }

    pub fn peek(&self) -> Token<'a> {
        self.rest[self.rest.len() - 1]
    }

    pub fn take_if(&mut self, wanted: impl Fn(&str) -> bool) -> Option<Token<'a>> {
        self.rest.pop_if(|token| !token.text.is_empty() && wanted(token.text))
    }

    pub fn take(&mut self, text: &str) -> bool {
        self.take_if(|next| next == text).is_some()
    }

    /// A word that is no keyword.
    pub fn name(&mut self) -> Option<Token<'a>> {
        self.take_if(|text| text.starts_with(char::is_alphanumeric) && !KEYWORDS.contains(&text))
    }

    /// The value beside the next word in a table.
    pub fn one_of<T: Copy>(&mut self, table: &[(&str, T)], hint: &str) -> Result<T, Diagnostic> {
        let found = table.iter().find(|(text, _)| self.take(text));
        found.map(|&(_, value)| value).ok_or_else(|| {
            let texts: Vec<_> = table.iter().map(|(text, _)| format!("`{text}`")).collect();
            self.expected(&texts.join(" or "), hint)
        })
    }

    pub fn expected(&self, what: &str, hint: &str) -> Diagnostic {
        self.peek().error(format!("expected {what}"), hint)
    }
}
