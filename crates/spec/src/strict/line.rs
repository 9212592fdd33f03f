//! Turns the rest of a line into tokens. A scheme may carry it over many lines.

use logos::Logos;
use raga_grammar::{CharClass, Diagnostic, FileId, Span};

use super::lexer::{Lexeme, PatternLexeme, is_blank, straight_primes};
use super::settings::{Settings, is_epsilon};
use super::text::{class_value, escape_value, inside, unquote};
use super::token::{Token, Tokens};
use crate::report::error;
use crate::syntax::{Block, Count, Form, Name, Pattern};

/// A place in a file.
pub(crate) struct Cursor<'a> {
    pub text: &'a str,
    pub file: FileId,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, file: FileId) -> Self {
        Self { text, file, at: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The rest of the line, without its end.
    pub fn line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    /// Moves over the next `length` bytes.
    pub fn take(&mut self, length: usize) -> (&'a str, Span) {
        let range = self.at..self.at + length;
        self.at = range.end;
        (&self.text[range.clone()], Span::new(self.file, range))
    }

    pub fn take_while(&mut self, keep: impl Fn(char) -> bool) -> (&'a str, Span) {
        self.take(self.rest().find(|c| !keep(c)).unwrap_or(self.rest().len()))
    }

    pub fn eat(&mut self, prefix: &str) -> Option<Span> {
        self.rest().starts_with(prefix).then(|| self.take(prefix.len()).1)
    }

    /// Moves to the end of the line.
    pub fn skip_line(&mut self) {
        self.at += self.line().len();
    }

    /// Moves past the next `closer`, which ends what opens here.
    pub fn skip_comment(&mut self, opener: &str, closer: &str) -> Result<(), Diagnostic> {
        let (_, span) = self.take(opener.len());
        let length = self.rest().find(closer).map(|end| end + closer.len());
        self.at += length.unwrap_or(self.rest().len());
        let hint = || format!("end it with `{closer}`");
        length.map(drop).ok_or_else(|| error(span, "this is never closed", hint()))
    }

    /// Moves over blanks and comments, but not over the end of the line.
    pub(super) fn skip_blanks(&mut self, epsilon: Option<&str>) -> Result<(), Diagnostic> {
        loop {
            self.take_while(|c| c != '\n' && is_blank(c));
            let (before, rest) = self.text.split_at(self.at);
            if !rest.starts_with(['#', '/']) || before.ends_with(|c| !is_blank(c)) {
                return Ok(());
            }
            let starts_line = before.chars().rev().find(|&c| c == '\n' || !is_blank(c));
            let starts_line = starts_line.is_none_or(|c| c == '\n');
            let sign = if rest.starts_with('#') { "#" } else { "//" };
            if rest.starts_with("/*") {
                self.skip_comment("/*", "*/")?;
            } else if let Some(after) = rest.strip_prefix(sign) {
                // With nothing to say, the sign is a terminal: `S -> E #`.
                let after = after.trim_start_matches(|c| c != '\n' && is_blank(c));
                let is_symbol = after.is_empty()
                    || after.starts_with(['\n', '|'])
                    || after.starts_with("::")
                    || epsilon == Some(sign);
                if starts_line || !is_symbol {
                    self.skip_line();
                }
                return Ok(());
            } else {
                return Ok(());
            }
        }
    }

    /// The next lexeme, unless the line ends first.
    fn lexeme<T: Logos<'a, Source = str, Extras = ()> + PartialEq>(
        &mut self,
        newline: T,
        epsilon: Option<&str>,
    ) -> Result<Option<(T, &'a str, Span)>, Diagnostic> {
        self.skip_blanks(epsilon)?;
        let mut lexer = T::lexer(self.rest());
        match lexer.next() {
            Some(Ok(lexeme)) if lexeme != newline => {
                let (text, span) = self.take(lexer.span().end);
                Ok(Some((lexeme, text, span)))
            }
            Some(Err(_)) => Err(self.unclosed()),
            _ => Ok(None),
        }
    }

    fn unclosed(&mut self) -> Diagnostic {
        let opener = self.rest().chars().next().unwrap_or_default();
        let (_, span) = self.take(opener.len_utf8());
        match opener {
            ':' => {
                // What follows is the scheme's text, and would only give false errors.
                self.at = self.text.len();
                error(span, "this scheme is never closed", "add the missing `}`")
            }
            '[' => error(span, "this class is never closed", "add `]`, or write \"[\""),
            '\\' => error(span, "this escape is incomplete", "a backslash is written `\\\\`"),
            _ => error(span, "this quote is never closed", "a quote itself is \"'\" or \"\\\"\""),
        }
    }

    /// The tokens of a parser rule or a directive.
    pub(crate) fn symbols(&mut self, settings: &Settings) -> Result<Tokens, Diagnostic> {
        let mut tokens = Tokens::new();
        let epsilon = settings.epsilon.as_deref();
        while let Some((lexeme, text, span)) = self.lexeme(Lexeme::Newline, epsilon)? {
            let name = |text, form| Token::Name(Name { text, form, span });
            let token = match lexeme {
                _ if is_epsilon(text) || epsilon == Some(text) => Token::Empty,
                Lexeme::Quoted => match located(unquote(text), span)? {
                    value if value.is_empty() => Token::Empty,
                    value => name(value, Form::Quoted),
                },
                Lexeme::Angle => name(located(angle_name(text), span)?, Form::Angle),
                Lexeme::Scheme => Token::Scheme(block(text, span)),
                Lexeme::Bar => Token::Bar,
                Lexeme::Directive if text == "%prec" => Token::Prec,
                Lexeme::Directive if text == "%label" => Token::Label,
                Lexeme::Directive => {
                    let hint = "a directive starts a line; the terminal `%` needs a space after it";
                    return Err(error(span, format!("`{text}` cannot stand in a rule"), hint));
                }
                Lexeme::Sign => {
                    self.at = span.start;
                    tokens.push(self.sign(text, settings)?);
                    continue;
                }
                Lexeme::Word | Lexeme::Newline => name(straight_primes(text), Form::Bare),
            };
            tokens.push((token, span));
        }
        Ok(tokens)
    }

    fn sign(&mut self, run: &str, settings: &Settings) -> Result<(Token, Span), Diagnostic> {
        let operator = run.get(..1).filter(|_| settings.ebnf).and_then(Token::operator);
        // In `E+::{…}` the run stops where the scheme starts.
        let scheme = run.ends_with("::") && self.rest()[run.len()..].trim_start().starts_with('{');
        let length = if scheme && run.len() > 2 { run.len() - 2 } else { run.len() };
        let (text, span) = self.take(if operator.is_some() { 1 } else { length });
        let token = match text {
            "->" | "-->" | "→" | "::=" => Token::Arrow,
            "::" => {
                let hint = "write a scheme as `:: { … }`, and the terminal as \"::\"";
                return Err(error(span, "a `{` is missing after `::`", hint));
            }
            _ => operator.unwrap_or_else(|| Token::Name(Name::new(text, Form::Bare, span))),
        };
        Ok((token, span))
    }

    /// Adds the tokens of a regular expression.
    pub(super) fn pattern(&mut self, tokens: &mut Tokens) -> Result<(), Diagnostic> {
        while let Some((lexeme, text, span)) = self.lexeme(PatternLexeme::Newline, None)? {
            let has_operand = matches!(
                tokens.last(),
                Some((Token::Atom(_) | Token::Close(_) | Token::Repeat(_), _))
            );
            let literal = |text: &str| Token::Atom(Pattern::Text(text.to_owned()));
            let class = |class: Result<CharClass, _>| located(class, span).map(Pattern::Class);
            let token = match (lexeme, text) {
                _ if is_epsilon(text) => literal(""),
                (PatternLexeme::Name, _) => {
                    let name = text.trim_matches(['{', '}']);
                    Token::Atom(Pattern::Name(Name::new(name, Form::Bare, span)))
                }
                (PatternLexeme::Quoted, _) => literal(&located(unquote(text), span)?),
                (PatternLexeme::Class, _) => Token::Atom(class(class_value(text))?),
                (PatternLexeme::Escape, _) => Token::Atom(class(escape_value(text))?),
                (PatternLexeme::Count, _) => Token::Repeat(count(text)),
                (PatternLexeme::Scheme, _) => Token::Scheme(block(text, span)),
                (_, ".") => Token::Atom(Pattern::any_but_newline()),
                (_, "|") => Token::Bar,
                (_, "(") => Token::Open(Count::ONCE),
                (_, ")") => Token::Close(Count::ONCE),
                (_, "{") if has_operand => {
                    let hint = "write a count as `{2,5}`, a scheme as `:: { … }`, a brace as \"{\"";
                    return Err(error(span, "this `{` starts no count", hint));
                }
                // With nothing to repeat, the sign is itself: `op -> + | *`.
                _ => Count::of_sign(text)
                    .filter(|_| has_operand)
                    .map_or_else(|| literal(text), Token::Repeat),
            };
            tokens.push((token, span));
        }
        Ok(())
    }
}

pub(crate) fn located<T>(result: Result<T, String>, span: Span) -> Result<T, Diagnostic> {
    let hint = "escapes are like `\\n`, `\\u00e9` or `\\\\`; classes like `[a-z]` or `\\p{L}`";
    result.map_err(|message| error(span, message, hint))
}

/// The name in `<stmt list>` or `<"any text">`.
pub(crate) fn angle_name(text: &str) -> Result<String, String> {
    let name = inside(text);
    if name.starts_with('"') {
        return unquote(name);
    }
    Ok(straight_primes(&name.split_whitespace().collect::<Vec<_>>().join(" ")))
}

/// The inside of the braces that end `text`.
pub(crate) fn block(text: &str, span: Span) -> Block {
    let start = text.find('{').map_or(0, |brace| brace + 1);
    let span = Span::new(span.file, span.start + start..span.end - 1);
    Block { source: text[start..text.len() - 1].to_owned(), span }
}

/// The count in `{m}`, `{m,}`, `{,n}` or `{m,n}`.
pub(crate) fn count(text: &str) -> Count {
    let number = |digits: &str| match digits.trim() {
        "" => None,
        digits => Some(digits.parse().unwrap_or(usize::MAX)),
    };
    let (min, max) = inside(text).split_once(',').unwrap_or((inside(text), inside(text)));
    Count::new(number(min).unwrap_or(0), number(max))
}
