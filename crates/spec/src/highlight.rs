//! What each part of a file was read as, for an editor to colour.

use std::ops::Range;

use raga_grammar::{Grammar, Span};
use std::collections::HashSet;

use crate::strict::token::{Token, Tokens};
use crate::syntax::Form;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A nonterminal, or the name of a scanner's definition.
    Nonterminal,
    /// A terminal, or text or a class in a pattern.
    Terminal,
    Empty,
    /// An arrow, a bar, or an operator of EBNF or of a pattern.
    Operator,
    Directive,
    Scheme,
    Comment,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Nonterminal => "nonterminal",
            Self::Terminal => "terminal",
            Self::Empty => "empty",
            Self::Operator => "operator",
            Self::Directive => "directive",
            Self::Scheme => "scheme",
            Self::Comment => "comment",
        }
    }
}

/// Bytes of the decoded text, in order and without overlap.
pub type Highlights = Vec<(Range<usize>, Role)>;

/// `grammar` tells of nonterminals whose rules stand in other files.
pub(crate) fn highlight(
    text: &str,
    statements: &[Tokens],
    grammar: Option<&Grammar>,
) -> Highlights {
    let heads = statements.iter().filter(|statement| crate::empty::is_rule(statement));
    let mut nonterminals: HashSet<_> =
        heads.filter_map(|rule| Some(&rule[0].0.name()?.text[..])).collect();
    nonterminals.extend(grammar.iter().flat_map(|g| g.nonterminals().map(|id| g.name(id))));
    let role = |at: usize, token: &Token| match token {
        Token::Name(name)
            if at == 0 || name.form != Form::Quoted && nonterminals.contains(&name.text[..]) =>
        {
            Role::Nonterminal
        }
        Token::Atom(crate::syntax::Pattern::Name(_)) => Role::Nonterminal,
        Token::Name(_) | Token::Atom(_) => Role::Terminal,
        Token::Scheme(_) => Role::Scheme,
        Token::Empty => Role::Empty,
        Token::Open(_) | Token::Close(_) | Token::Repeat(_) => Role::Operator,
        Token::Arrow | Token::DefinedAs | Token::Bar => Role::Operator,
        _ => Role::Directive,
    };
    let tokens = statements.iter().flat_map(|statement| statement.iter().enumerate());
    let mut marks: Vec<(Span, Role)> =
        tokens.map(|(at, (token, span))| (*span, role(at, token))).collect();
    marks.sort_by_key(|(span, _)| span.start);
    let mut highlights = Highlights::new();
    let mut done = 0;
    for (span, role) in marks {
        if span.start >= done && span.end > span.start {
            between_tokens(text, done..span.start, &mut highlights);
            highlights.push((span.range(), role));
            done = span.end;
        }
    }
    between_tokens(text, done..text.len(), &mut highlights);
    highlights
}

/// Comments and the directives that leave no token.
fn between_tokens(text: &str, gap: Range<usize>, highlights: &mut Highlights) {
    let mut at = gap.start;
    while let Some(offset) = text[at..gap.end].find(['#', '/', '%']) {
        at += offset;
        let rest = &text[at..gap.end];
        let end = if rest.starts_with("/*") {
            rest.find("*/").map(|end| end + 2)
        } else {
            rest.find('\n')
        };
        let end = at + end.unwrap_or(rest.len());
        let role = if crate::strict::is_directive(rest) { Role::Directive } else { Role::Comment };
        highlights.push((at..end, role));
        at = end;
    }
}
