//! What a file says, before any name is looked up. Every reader produces this.

use raga_grammar::{Associativity, CharClass, Span};

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Rule(Rule),
    Definition(Definition),
    Start(Name),
    Level(Associativity, Vec<Name>),
    Tokens(Vec<Name>),
    /// Nonterminals that need not have a rule.
    Nonterminals(Vec<Name>),
    Code(Block),
    Include(Name),
    /// A scheme for the alternatives with these labels.
    On(Vec<Name>, Block),
    HostToken(HostToken),
    /// The rules stand for an automaton, in which dead states are usual.
    Automaton,
}

/// A token of a yacc file, as its lex file returns it.
#[derive(Clone, Debug)]
pub(crate) struct HostToken {
    /// A name, or a character as `'+'`.
    pub code: String,
    /// None for the end of the input.
    pub terminal: Option<String>,
}

/// Every name on a right side of a parser rule.
pub(crate) fn symbols_of(statements: &[Statement]) -> Vec<&Name> {
    let mut branches: Vec<&Branch> = Vec::new();
    for statement in statements {
        if let Statement::Rule(rule) = statement {
            branches.extend(&rule.branches);
        }
    }
    let mut symbols = Vec::new();
    while let Some(branch) = branches.pop() {
        for element in &branch.elements {
            match element {
                Element::Symbol(name) => symbols.push(name),
                Element::Group { branches: inner, .. } => branches.extend(inner),
                _ => {}
            }
        }
    }
    symbols
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    /// Without quotes or angle brackets.
    pub text: String,
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Bare,
    /// Always a terminal.
    Quoted,
    /// `<name>`.
    Angle,
}

impl Name {
    pub fn new(text: impl Into<String>, form: Form, span: Span) -> Self {
        Self { text: text.into(), form, span }
    }
}

/// The text between the braces of a scheme.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub source: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub head: Name,
    pub branches: Vec<Branch>,
}

/// One alternative of a parser rule or of a group.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub elements: Vec<Element>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Element {
    Symbol(Name),
    Scheme(Block),
    Prec(Name),
    Label(Name),
    Group { branches: Vec<Branch>, count: Count, span: Span },
}

/// How often something is repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count {
    pub min: usize,
    pub max: Option<usize>,
    /// Whether an EBNF repetition becomes a right-recursive rule.
    pub rightward: bool,
}

impl Count {
    pub const ONCE: Self = Self::new(1, Some(1));
    pub const OPTIONAL: Self = Self::new(0, Some(1));
    pub const ANY: Self = Self::new(0, None);
    pub const SOME: Self = Self::new(1, None);

    pub const fn new(min: usize, max: Option<usize>) -> Self {
        Self { min, max, rightward: false }
    }

    pub fn of_sign(sign: &str) -> Option<Self> {
        match sign {
            "?" => Some(Self::OPTIONAL),
            "*" => Some(Self::ANY),
            "+" => Some(Self::SOME),
            _ => None,
        }
    }
}

impl Element {
    pub fn repeated(self, count: Count, span: Span) -> Self {
        match self {
            Self::Group { branches, count: Count::ONCE, .. } => {
                Self::Group { branches, count, span }
            }
            _ => Self::Group { branches: vec![Branch { elements: vec![self], span }], count, span },
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: Name,
    pub alternatives: Vec<(Pattern, Option<Block>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Pattern {
    Text(String),
    Class(CharClass),
    Name(Name),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat(Box<Pattern>, Count),
}

impl Pattern {
    pub fn sequence(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            0 => Self::Text(String::new()),
            1 => parts.remove(0),
            _ => Self::Sequence(parts),
        }
    }

    pub fn choice(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Choice(parts) }
    }

    /// What `.` matches.
    pub fn any_but_newline() -> Self {
        Self::Class(CharClass::single('\n').negated())
    }
}

impl Definition {
    /// A lone scheme after the last alternative covers them all, as in
    /// `blank -> " " | "\t" :: { skip }`.
    pub fn new(name: Name, mut alternatives: Vec<(Pattern, Option<Block>)>) -> Self {
        let first_scheme = alternatives.iter().position(|(_, scheme)| scheme.is_some());
        if let Some(last) = first_scheme.filter(|&first| first + 1 == alternatives.len()) {
            let scheme = alternatives[last].1.take();
            let patterns = alternatives.into_iter().map(|(pattern, _)| pattern);
            alternatives = vec![(Pattern::choice(patterns.collect()), scheme)];
        }
        Self { name, alternatives }
    }
}
