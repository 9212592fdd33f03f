//! Reads the spec language exactly as the reference states it, without a guess.
//!
//! A statement starts a line, with a directive or with a name and an arrow. It
//! goes on over lines that are indented deeper, or that start with `|` or `::`.

pub(crate) mod lexer;
pub(crate) mod line;
pub(crate) mod settings;
pub(crate) mod text;
pub(crate) mod token;

use logos::Logos;
use raga_grammar::{Associativity, Diagnostic, FileId, Limits, Span, nearest};

use crate::report::{Report, error};
use crate::syntax::{Form, Name, Statement};
use lexer::{Lexeme, is_blank, is_letter, scheme_length, straight_primes};
use line::{Cursor, angle_name, block};
use settings::Settings;
use token::{Token, Tokens};

/// Longer arrows come before their prefixes.
const ARROWS: [&str; 5] = ["-->", "->", "→", "⟶", "::="];
/// These are common terminals too, so a section uses one only if its first rule does.
const WEAK_ARROWS: [&str; 4] = ["=>", ":=", ":", "="];

const DIRECTIVES: [(&str, Option<Token>); 15] = [
    ("%start", Some(Token::Start)),
    ("%left", Some(Token::Level(Associativity::Left))),
    ("%right", Some(Token::Level(Associativity::Right))),
    ("%nonassoc", Some(Token::Level(Associativity::Nonassoc))),
    ("%precedence", Some(Token::Level(Associativity::Unspecified))),
    ("%token", Some(Token::Tokens)),
    ("%nonterminal", Some(Token::Nonterminals)),
    ("%code", Some(Token::Code)),
    ("%include", Some(Token::Include)),
    ("%on", Some(Token::On)),
    ("%scanner", None),
    ("%parser", None),
    ("%notation", None),
    ("%epsilon", None),
    ("%ebnf", None),
];

/// The tokens of each statement of a full spec.
pub(crate) fn split(
    text: &str,
    file: FileId,
    settings: &Settings,
    report: &mut Report,
) -> Vec<Tokens> {
    let cursor = Cursor::new(text, file);
    let mut splitter = Splitter {
        cursor,
        settings,
        statements: Vec::new(),
        in_scanner: false,
        arrow: None,
        open: Open::Nothing,
    };
    while splitter.cursor.at < text.len() {
        if report.take(splitter.line()).is_none() {
            if let Open::Rule { .. } = std::mem::replace(&mut splitter.open, Open::Broken) {
                splitter.statements.pop();
            }
            splitter.cursor.skip_line();
        }
        splitter.cursor.eat("\n");
    }
    splitter.statements
}

pub(crate) fn parse_all(all: Vec<Tokens>, limits: &Limits, report: &mut Report) -> Vec<Statement> {
    all.into_iter().filter_map(|tokens| report.take(token::parse(tokens, limits))).collect()
}

/// What a line that starts no statement would continue.
#[derive(Clone, Copy)]
enum Open {
    Nothing,
    Rule {
        indent: usize,
    },
    /// A statement whose error has been reported.
    Broken,
}

struct Splitter<'a> {
    cursor: Cursor<'a>,
    settings: &'a Settings,
    statements: Vec<Tokens>,
    in_scanner: bool,
    /// The arrow of the section's first rule.
    arrow: Option<&'static str>,
    open: Open,
}

impl Splitter<'_> {
    fn line(&mut self) -> Result<(), Diagnostic> {
        let indent = self.cursor.take_while(|c| c != '\n' && is_blank(c)).0.chars().count();
        self.cursor.skip_blanks(None)?;
        let line = self.cursor.line();
        if line.is_empty() {
            return Ok(());
        }
        if is_directive(line) {
            self.open = Open::Nothing;
            if line.starts_with("%scanner") || line.starts_with("%parser") {
                (self.in_scanner, self.arrow) = (line.starts_with("%scanner"), None);
            }
            self.statements.extend(directive(&mut self.cursor)?);
            return Ok(());
        }
        if let Some(head) = self.head() {
            self.statements.push(head);
            self.open = Open::Rule { indent };
        } else {
            self.check_continuation(line, indent)?;
        }
        let mut discarded = Tokens::new();
        let tokens = match (self.open, self.statements.last_mut()) {
            (Open::Rule { .. }, Some(tokens)) => tokens,
            _ => &mut discarded,
        };
        if self.in_scanner {
            return self.cursor.pattern(tokens);
        }
        tokens.extend(self.cursor.symbols(self.settings)?);
        Ok(())
    }

    fn check_continuation(&mut self, line: &str, indent: usize) -> Result<(), Diagnostic> {
        let last = self.statements.last().and_then(|tokens| tokens.last());
        let is_waiting = matches!(last, Some((Token::Bar | Token::Arrow | Token::DefinedAs, _)));
        let is_marked =
            ["|", "::", "%prec", "%label", ")", "]", "}"].iter().any(|s| line.starts_with(s));
        match self.open {
            Open::Rule { indent: first } if indent > first || is_marked || is_waiting => Ok(()),
            Open::Broken if indent > 0 || is_marked => Ok(()),
            _ => {
                self.open = Open::Nothing;
                let span = Span::new(self.cursor.file, self.cursor.at..self.cursor.at + line.len());
                let hint =
                    "a rule is one name, `->` and alternatives; indent a line to continue one";
                Err(error(span, "this line is not a rule", hint))
            }
        }
    }

    /// Takes the name and the arrow that start a rule.
    fn head(&mut self) -> Option<Tokens> {
        let mut cursor = Cursor { ..self.cursor };
        let mut lexer = Lexeme::lexer(cursor.line());
        let lexeme = lexer.next()?.ok()?;
        let (text, span) = cursor.take(lexer.span().end);
        let name = match lexeme {
            Lexeme::Word => Name::new(straight_primes(text), Form::Bare, span),
            Lexeme::Angle => Name::new(angle_name(text).ok()?, Form::Angle, span),
            _ => return None,
        };
        cursor.take_while(|c| c != '\n' && is_blank(c));
        let is_scheme = cursor.rest().starts_with("::");
        let weak = WEAK_ARROWS.into_iter().filter(|&a| self.arrow.is_none_or(|first| first == a));
        let mut arrows = ARROWS.into_iter().chain(weak.filter(|_| !is_scheme));
        let (arrow, arrow_span) = arrows.find_map(|arrow| Some((arrow, cursor.eat(arrow)?)))?;
        self.arrow.get_or_insert(arrow);
        self.cursor = cursor;
        let arrow = if self.in_scanner { Token::DefinedAs } else { Token::Arrow };
        Some(vec![(Token::Name(name), span), (arrow, arrow_span)])
    }
}

fn directive_name(line: &str) -> &str {
    let length = line.bytes().skip(1).take_while(u8::is_ascii_alphabetic).count();
    &line[..1 + length]
}

pub(crate) fn is_directive(line: &str) -> bool {
    line.starts_with('%') && !matches!(directive_name(line), "%" | "%prec" | "%label" | "%empty")
}

/// Reads a directive. Sections and settings leave no statement.
pub(crate) fn directive(cursor: &mut Cursor) -> Result<Option<Tokens>, Diagnostic> {
    let (name, span) = cursor.take(directive_name(cursor.rest()).len());
    let Some((_, token)) = DIRECTIVES.into_iter().find(|(known, _)| *known == name) else {
        let names = DIRECTIVES.map(|(known, _)| known);
        let hint = match nearest(name, names) {
            Some(known) => format!("did you mean `{known}`?"),
            None => format!("the directives are {}", names.join(", ")),
        };
        return Err(error(span, format!("unknown directive `{name}`"), hint));
    };
    if Settings::is_setting(name) {
        cursor.skip_line();
        return Ok(None);
    }
    if let Some(token @ (Token::Code | Token::On)) = token {
        return with_block(cursor, token, span).map(Some);
    }
    let arguments = cursor.symbols(&Settings::default())?;
    match (token, arguments.first()) {
        (Some(token), _) => Ok(Some([vec![(token, span)], arguments].concat())),
        (None, None) => Ok(None),
        (None, Some((_, extra))) => {
            Err(error(*extra, format!("`{name}` takes nothing"), "give it a line of its own"))
        }
    }
}

/// The rest of `%code { … }` or `%on label… :: { … }`.
fn with_block(cursor: &mut Cursor, token: Token, span: Span) -> Result<Tokens, Diagnostic> {
    let takes_labels = token == Token::On;
    let mut tokens = vec![(token, span)];
    loop {
        cursor.take_while(is_blank);
        let (label, span) = cursor.take_while(|c| takes_labels && (is_letter(c) || c == '-'));
        if label.is_empty() {
            break;
        }
        tokens.push((Token::Name(Name::new(label, Form::Bare, span)), span));
    }
    cursor.eat("::");
    cursor.take_while(is_blank);
    if !cursor.rest().starts_with('{') || takes_labels && tokens.len() == 1 {
        let form = if takes_labels { "%on label :: { … }" } else { "%code { … }" };
        cursor.at = span.end;
        return Err(error(span, "this directive is incomplete", format!("write it as `{form}`")));
    }
    let Some(length) = scheme_length(cursor.rest()) else {
        cursor.at = cursor.text.len();
        return Err(error(span, "this block is never closed", "add the missing `}`"));
    };
    let (text, span) = cursor.take(length);
    tokens.push((Token::Scheme(block(text, span)), span));
    tokens.extend(cursor.symbols(&Settings::default())?);
    Ok(tokens)
}
