//! The tokens of the scheme language.

use std::ops::Range;

use logos::{Lexer, Logos};
use raga_grammar::{Diagnostic, Span, quoted};

/// Longer integers take quadratic time to read.
const MAX_DIGITS: usize = 10_000;

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n\f\u{a0}]+")]
#[rustfmt::skip]
pub(crate) enum Token<'s> {
    #[regex(r"[A-Za-z_\u{c0}-\u{1fff}\u{2c00}-\u{10ffff}]", rest_of_name, priority = 1)]
    #[regex(r"\$(\$|[0-9]+)")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Integer(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")]
    Real(&'s str),
    #[regex(r#"["']"#, string)]
    Text(String),
    #[regex("#|//", |lexer| comment(lexer, "\n"))]
    #[token("/*", |lexer| comment(lexer, "*/"))]
    Comment,

    #[token("(")] LeftParen,
    #[token(")")] RightParen,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(".")] Dot,
    #[token(":")] Colon,
    #[token("?")] Question,
    #[token("=")] Equals,
    #[token(":=")] #[token("←")] Becomes,
    #[token("+=")] PlusEquals,
    #[token("-=")] MinusEquals,
    #[token("*=")] TimesEquals,
    #[token("/=")] DivideEquals,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("||")] #[token("‖")] Bars,
    #[token("∨")] Or,
    #[token("&&")] #[token("∧")] And,
    #[token("!")] #[token("¬")] Bang,
    #[token("==")] Equal,
    #[token("!=")] #[token("<>")] #[token("≠")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] #[token("≤")] LessOrEqual,
    #[token(">")] Greater,
    #[token(">=")] #[token("≥")] GreaterOrEqual,
    #[token("+")] Plus,
    #[token("-")] #[token("−")] Minus,
    #[token("*")] #[token("×", priority = 5)] Times,
    #[token("/")] Divide,
    #[token("%")] Mod,
    #[token("^")] #[token("**")] Power,

    // These are made from names and line breaks by `tokens`.
    Newline, If, Then, Else, While, Do, For, In, Break, Continue, Return, Skip,
    Function, Var, Global, True, False, Nil, Not, Div,
}

/// Subscripts and primes belong to a name: `T₁'`.
fn rest_of_name<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let is_part = |next: char| next.is_alphanumeric() || matches!(next, '_' | '\'' | '′' | '’');
    let rest = lexer.remainder();
    lexer.bump(rest.find(|next| !is_part(next)).unwrap_or(rest.len()));
    lexer.slice().starts_with(is_part).then(|| lexer.slice())
}

fn comment<'s>(lexer: &mut Lexer<'s, Token<'s>>, closer: &str) -> bool {
    let rest = lexer.remainder();
    let end = rest.find(closer);
    lexer.bump(end.map_or(rest.len(), |end| end + closer.trim().len()));
    end.is_some() || closer == "\n"
}

/// Takes a string up to its closing quote, or else the end of the line.
fn string<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<String> {
    let (quote, rest) = (lexer.slice(), lexer.remainder());
    let mut escaped = false;
    let end = rest.find(|next| {
        let ends = next == '\n' || (!escaped && quote.starts_with(next));
        escaped = !escaped && next == '\\';
        ends
    });
    let end = end.unwrap_or(rest.len());
    let closed = rest[end..].starts_with(quote);
    lexer.bump(end + usize::from(closed));
    closed.then(|| unescape(&rest[..end]))?
}

/// JSON's escapes, with `\'`, `\0` and `\u{…}`.
fn unescape(mut rest: &str) -> Option<String> {
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        if let Some(braced) = escape.strip_prefix("u{") {
            let (digits, after) = braced.split_once('}')?;
            let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
            rest = after;
        } else if let Some(digits) = escape.strip_prefix('u') {
            units.push(u16::from_str_radix(digits.get(..4)?, 16).ok()?);
            rest = &digits[4..];
        } else {
            let index = "nrtbf0\\/\"'".find(escape.chars().next()?)?;
            units.push(b"\n\r\t\x08\x0c\0\\/\"'"[index].into());
            rest = &escape[1..];
        }
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).ok()
}

fn keyword(name: &str) -> Option<Token<'static>> {
    Some(match name {
        "if" => Token::If,
        "then" => Token::Then,
        "else" | "elif" => Token::Else,
        "while" => Token::While,
        "do" => Token::Do,
        "for" => Token::For,
        "in" => Token::In,
        "break" => Token::Break,
        "continue" => Token::Continue,
        "return" | "Return" => Token::Return,
        "skip" => Token::Skip,
        "function" | "fn" | "func" | "def" => Token::Function,
        "var" | "let" | "local" => Token::Var,
        "global" => Token::Global,
        "true" => Token::True,
        "false" => Token::False,
        "nil" | "null" => Token::Nil,
        "and" => Token::And,
        "or" => Token::Or,
        "not" => Token::Not,
        "div" => Token::Div,
        "mod" => Token::Mod,
        _ => return None,
    })
}

impl Token<'_> {
    fn ends_value(&self) -> bool {
        use Token::*;
        matches!(self, Name(_) | Integer(_) | Real(_) | Text(_) | True | False | Nil)
            || matches!(self, RightParen | RightBracket | RightBrace)
    }

    fn ends_statement(&self) -> bool {
        use Token::*;
        self.ends_value()
            || matches!(self, Break | Continue | Return | Skip | Increment | Decrement)
    }

    fn begins_statement(&self) -> bool {
        use Token::*;
        matches!(self, Name(_) | If | While | For | Function | Var | Global)
            || matches!(self, Break | Continue | Return | Skip)
    }
}

pub(super) type Located<'s> = (usize, Token<'s>, usize);

pub(super) fn within(scheme: Span, bytes: Range<usize>) -> Span {
    Span::new(scheme.file, scheme.start + bytes.start..scheme.start + bytes.end)
}

/// A line break, or a `}`, separates two statements only where one can end and
/// the next can begin. So a long expression may break before or after an operator.
pub(super) fn tokens(source: &str, span: Span) -> Result<Vec<Located<'_>>, Vec<Diagnostic>> {
    let mut tokens: Vec<Located> = Vec::new();
    let mut open_brackets = 0usize;
    for (start, token, end) in words(source, span)? {
        match token {
            Token::LeftParen | Token::LeftBracket => open_brackets += 1,
            Token::RightParen | Token::RightBracket => {
                open_brackets = open_brackets.saturating_sub(1);
            }
            _ => {}
        }
        match tokens.last() {
            Some((_, Token::Semicolon, _)) if token == Token::Else => drop(tokens.pop()),
            Some(&(_, ref last, gap))
                if open_brackets == 0
                    && last.ends_statement()
                    && token.begins_statement()
                    && (*last == Token::RightBrace || source[gap..start].contains('\n')) =>
            {
                tokens.push((gap, Token::Newline, gap));
            }
            _ => {}
        }
        let is_elif = token == Token::Else && &source[start..end] == "elif";
        tokens.push((start, token, end));
        tokens.extend(is_elif.then_some((start, Token::If, end)));
    }
    Ok(tokens)
}

/// A keyword beside a dot is a name, as in `B.true`, `L.in` and `while.line`.
/// So is one that stands alone in `return(…)` and could not be a value.
fn words(source: &str, span: Span) -> Result<Vec<Located<'_>>, Vec<Diagnostic>> {
    let mut words: Vec<Located> = Vec::new();
    let mut errors = Vec::new();
    for (token, bytes) in Token::lexer(source).spanned() {
        let (text, rest) = (&source[bytes.clone()], &source[bytes.end..]);
        let problem = match token {
            Ok(Token::Comment) => {
                let after_value = words.last().is_some_and(|(_, last, end)| {
                    last.ends_value() && !source[*end..bytes.start].contains('\n')
                });
                (after_value && looks_like_division(text)).then(|| {
                    Diagnostic::error("`//` begins a comment").hint("divide with `a div b`")
                })
            }
            Ok(Token::Integer(digits)) if digits.len() > MAX_DIGITS => Some(too_large()),
            Ok(Token::Real(digits)) if !digits.parse().is_ok_and(f64::is_finite) => {
                Some(too_large())
            }
            Ok(mut token) => {
                let is_name = match words[..] {
                    [.., (_, Token::Dot, _)] => true,
                    [.., (_, Token::Return, _), (_, Token::LeftParen, _)] => {
                        rest.trim_start().starts_with(')')
                            && !keyword(text).is_some_and(|word| word.ends_value())
                    }
                    _ => false,
                };
                if !is_name && !rest.starts_with('.') {
                    token = keyword(text).unwrap_or(token);
                }
                words.push((bytes.start, token, bytes.end));
                None
            }
            Err(()) => Some(unreadable(text)),
        };
        errors.extend(problem.map(|problem| problem.at(within(span, bytes))));
    }
    if errors.is_empty() { Ok(words) } else { Err(errors) }
}

/// Python's `a // 2` or `a // T.val` would silently lose its divisor.
fn looks_like_division(comment: &str) -> bool {
    comment.strip_prefix("//").is_some_and(|rest| {
        let rest = rest.trim().trim_end_matches(';');
        let tokens: Result<Vec<_>, ()> = Token::lexer(rest).take(4).collect();
        matches!(
            tokens.as_deref(),
            Ok([Token::Integer(_)] | [Token::Name(_), Token::Dot, Token::Name(_)])
        )
    })
}

fn too_large() -> Diagnostic {
    Diagnostic::error("this number is too large")
        .hint(format!("write at most {MAX_DIGITS} digits, or an exponent up to 308"))
}

fn unreadable(text: &str) -> Diagnostic {
    if text.starts_with("/*") {
        Diagnostic::error("this comment never ends").hint("close it with `*/`")
    } else if text.starts_with(['"', '\'']) {
        Diagnostic::error("this string has no closing quote, or has an unknown escape")
            .hint(r#"close it on the same line; the escapes are \n \r \t \\ \" \' and \u{…}"#)
    } else {
        let hint = match text {
            "&" | "|" => "the logical operators are `&&` and `||`, or `and` and `or`",
            _ => "put text in straight quotes, as in \"text\"",
        };
        Diagnostic::error(format!("unexpected {} in a scheme", quoted(text))).hint(hint)
    }
}

/// Where the `}` that ends a scheme stands in `rest`, the text after its `{`.
/// Braces in strings and comments do not count.
pub(crate) fn closing_brace(rest: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (token, bytes) in Token::lexer(rest).spanned() {
        match token {
            Ok(Token::LeftBrace) => depth += 1,
            Ok(Token::RightBrace) if depth == 0 => return Some(bytes.start),
            Ok(Token::RightBrace) => depth -= 1,
            _ => {}
        }
    }
    None
}
