//! Reads the text between a scheme's braces.

mod builder;
mod lexer;

use lalrpop_util::{ParseError, lalrpop_mod};
use raga_grammar::scheme::Scheme;
use raga_grammar::{Diagnostic, Limits, Span, quoted};

use builder::Builder;
use lexer::Token;
pub(crate) use lexer::closing_brace;

lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/scheme/grammar.rs"
);

/// `source` is the text between the braces, and `span` is where it stands.
pub(crate) fn parse_scheme(
    source: &str,
    span: Span,
    limits: &Limits,
) -> Result<Scheme, Vec<Diagnostic>> {
    let tokens = lexer::tokens(source, span)?;
    let mut builder = Builder::new(source, span, limits);
    let parsed = grammar::StatementsParser::new().parse(&mut builder, tokens.iter().cloned());
    match parsed {
        Ok(body) => builder.finish(body),
        Err(error) => Err(vec![explain(error, &tokens, &builder)]),
    }
}

fn explain(
    error: ParseError<usize, Token, std::convert::Infallible>,
    tokens: &[(usize, Token, usize)],
    builder: &Builder,
) -> Diagnostic {
    let (found, expected) = match error {
        ParseError::UnrecognizedToken { token, expected } => (Some(token), expected),
        ParseError::ExtraToken { token } => (Some(token), Vec::new()),
        ParseError::UnrecognizedEof { expected, .. } => (None, expected),
        ParseError::InvalidToken { .. } => (None, Vec::new()),
        ParseError::User { error } => match error {},
    };
    let expects = |token: &str| expected.iter().any(|one| one.trim_matches('"') == token);
    let closer = [")", "]", ":"].into_iter().find(|closer| expects(closer));
    let hint = match (&found, closer) {
        (Some((_, Token::Decrement | Token::Increment, _)), _) => {
            "`++` and `--` are statements; between two signs, put a space".to_owned()
        }
        _ if expects("integer") => "a value is missing here".to_owned(),
        (Some(_), Some(closer)) if expects(",") => format!("a `,` or `{closer}` is missing here"),
        (_, Some(closer)) => format!("a `{closer}` is missing here"),
        _ if expects("while") => "a statement is an assignment such as `E.val = 1`, a call such \
            as `print(x)`, or begins with `if`, `while`, `for`, `var`, `function` or `return`"
            .to_owned(),
        _ if expects("+=") => "write a call as `print(x)`, an assignment as `x = 1`".to_owned(),
        _ if expects(";") => "put `;` or a new line between two statements".to_owned(),
        _ => format!("expected {}", expected.join(" or ")),
    };
    let (message, start, end) = match found {
        Some((start, Token::Newline, end)) => ("the line ends too soon".to_owned(), start, end),
        Some((start, _, end)) => {
            let text = builder.text(start, end);
            let shown = if text.starts_with('"') { "string".to_owned() } else { quoted(text) };
            (format!("unexpected {shown} in a scheme"), start, end)
        }
        None => {
            let end = tokens.last().map_or(0, |token| token.2);
            ("the scheme ends too soon".to_owned(), end, end)
        }
    };
    Diagnostic::error(message).at(builder.span(start, end)).hint(hint)
}
