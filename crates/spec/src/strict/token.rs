//! The tokens of one statement, and the step from them to its syntax.

use lalrpop_util::{ParseError, lalrpop_mod};
use raga_grammar::{Associativity, Diagnostic, Limits, Span};

use crate::report::error;
use crate::syntax::{Block, Count, Form, Name, Pattern, Statement};

lalrpop_mod!(
    #[allow(clippy::all)]
    parser,
    "/strict/parser.rs"
);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Name(Name),
    /// An operand of a regular expression.
    Atom(Pattern),
    Scheme(Block),
    /// A bracket is known by the count that it stands for: `[` by `OPTIONAL`.
    Open(Count),
    Close(Count),
    Repeat(Count),
    Level(Associativity),
    Arrow,
    /// The arrow of a scanner rule.
    DefinedAs,
    Bar,
    Empty,
    Prec,
    Start,
    Tokens,
    Nonterminals,
    Code,
    Include,
    Label,
    On,
}

pub(crate) type Tokens = Vec<(Token, Span)>;

impl Token {
    pub fn name(&self) -> Option<&Name> {
        match self {
            Self::Name(name) => Some(name),
            _ => None,
        }
    }

    /// What a sign means in EBNF.
    pub fn operator(sign: &str) -> Option<Self> {
        match sign {
            "(" => Some(Self::Open(Count::ONCE)),
            ")" => Some(Self::Close(Count::ONCE)),
            "[" => Some(Self::Open(Count::OPTIONAL)),
            "]" => Some(Self::Close(Count::OPTIONAL)),
            "{" => Some(Self::Open(Count::ANY)),
            "}" => Some(Self::Close(Count::ANY)),
            _ => Count::of_sign(sign).map(Self::Repeat),
        }
    }
}

/// Parses the tokens of a statement, of which there must be at least one.
pub(crate) fn parse(tokens: Tokens, limits: &Limits) -> Result<Statement, Diagnostic> {
    check_nesting(&tokens, limits)?;
    let (first, last) = (tokens[0].1, tokens[tokens.len() - 1].1);
    let located = tokens.into_iter().map(|(token, span)| (span.start, token, span.end));
    parser::StatementParser::new().parse(first.file, located).map_err(|failure| match failure {
        ParseError::UnrecognizedToken { token: (start, token, end), .. }
        | ParseError::ExtraToken { token: (start, token, end) } => {
            unexpected(&token, Span::new(first.file, start..end))
        }
        _ => error(last, "a name is missing after this", "write it on the same line"),
    })
}

/// Parses a regular expression that stands at `span`.
pub(crate) fn parse_pattern(
    body: Tokens,
    span: Span,
    limits: &Limits,
) -> Result<Pattern, Diagnostic> {
    let head = [(Token::Name(Name::new("", Form::Bare, span)), span), (Token::DefinedAs, span)];
    let Statement::Definition(definition) = parse(head.into_iter().chain(body).collect(), limits)?
    else {
        unreachable!("the tokens start as a definition")
    };
    Ok(Pattern::choice(definition.alternatives.into_iter().map(|(pattern, _)| pattern).collect()))
}

fn unexpected(token: &Token, span: Span) -> Diagnostic {
    let (message, hint) = match token {
        Token::Arrow | Token::DefinedAs => (
            "an arrow stands inside a rule",
            "start each rule on its own line, or quote the arrow if it is a terminal",
        ),
        Token::Repeat(_) => {
            ("there is nothing to repeat here", "quote the sign if it is a terminal")
        }
        Token::Scheme(_) => (
            "a scheme cannot stand here",
            "in a scanner rule, one scheme ends an outermost alternative",
        ),
        Token::Atom(_) => {
            ("a pattern goes on after its scheme", "put the scheme last, or add a `|`")
        }
        Token::Name(_) => ("one name too many", "this directive takes a single name"),
        _ => ("a name or the end of the line was expected", "quote this if it is a terminal"),
    };
    error(span, message, hint)
}

/// Brackets must match, and the tree must be shallow enough to recurse on.
fn check_nesting(tokens: &Tokens, limits: &Limits) -> Result<(), Diagnostic> {
    const QUOTE_IT: &str = "quote a bracket that is a terminal";
    // Each open bracket, with the height of the tallest operand inside it.
    let mut open: Vec<(Count, Span, usize)> = Vec::new();
    let mut height = 0;
    for &(ref token, span) in tokens {
        height = match token {
            Token::Open(kind) => {
                open.push((*kind, span, 0));
                0
            }
            Token::Close(kind) => match open.pop() {
                Some((opened, _, tallest)) if opened == *kind => tallest + 1,
                Some((_, opener, _)) => {
                    let mismatch = error(span, "this bracket is of the wrong kind", QUOTE_IT);
                    return Err(mismatch.related(opener, "it would close this one"));
                }
                None => return Err(error(span, "this bracket closes nothing", QUOTE_IT)),
            },
            Token::Repeat(count) => {
                check_count(*count, span, limits)?;
                height + 1
            }
            _ => 0,
        };
        if height.max(open.len()) > limits.max_nesting {
            let message = format!("nesting is more than {} deep", limits.max_nesting);
            return Err(error(span, message, "raise the limit with --max-nesting, up to 2000"));
        }
        if let Some((_, _, tallest)) = open.last_mut() {
            *tallest = height.max(*tallest);
        }
    }
    match open.pop() {
        Some((_, span, _)) => Err(error(span, "this bracket is never closed", QUOTE_IT)),
        None => Ok(()),
    }
}

fn check_count(count: Count, span: Span, limits: &Limits) -> Result<(), Diagnostic> {
    if count.max.is_some_and(|max| max < count.min) {
        return Err(error(span, "the counts are in the wrong order", "write the smaller first"));
    }
    if count.max.unwrap_or(count.min) > limits.max_repeat.max(1) {
        let message = format!("a repetition count is more than {}", limits.max_repeat);
        return Err(error(span, message, "raise the limit with --max-repeat"));
    }
    Ok(())
}
