//! The syntax tree of the scheme language.
//!
//! Its depth is bounded by `Limits::max_nesting`, except along the left
//! operands of `a + b + c …` and along `else if …`. Follow those two in a loop.

use num_bigint::BigInt;

use crate::{Span, define_id};

define_id!(pub ExpressionId);
define_id!(pub StatementId);

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    Nil,
    Boolean(bool),
    Integer(BigInt),
    Real(f64),
    Text(String),
    /// A variable, or a symbol of the alternative.
    Name(String),
    /// An attribute of a symbol, or an entry of a map.
    Field(ExpressionId, Name),
    Index(ExpressionId, ExpressionId),
    /// `x.f(y)` is held as `f(x, y)`.
    Call(Name, Vec<ExpressionId>),
    List(Vec<ExpressionId>),
    Map(Vec<(ExpressionId, ExpressionId)>),
    Unary(UnaryOperator, ExpressionId),
    Binary(BinaryOperator, ExpressionId, ExpressionId),
    Conditional {
        condition: ExpressionId,
        then: ExpressionId,
        otherwise: ExpressionId,
    },
}

impl ExpressionKind {
    /// From left to right.
    pub fn operands(&self) -> Vec<ExpressionId> {
        match *self {
            Self::Field(only, _) | Self::Unary(_, only) => vec![only],
            Self::Index(left, right) | Self::Binary(_, left, right) => vec![left, right],
            Self::Call(_, ref items) | Self::List(ref items) => items.clone(),
            Self::Map(ref entries) => entries.iter().flat_map(|&(key, item)| [key, item]).collect(),
            Self::Conditional { condition, then, otherwise } => vec![condition, then, otherwise],
            _ => Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    /// `||`: "or" on booleans, and concatenation on everything else.
    Bars,
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Power,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    /// The target is a name, a field or an index. `x += 1` has an operator.
    Assign {
        target: ExpressionId,
        operator: Option<BinaryOperator>,
        value: ExpressionId,
    },
    Local(Name, Option<ExpressionId>),
    Global(Name, Option<ExpressionId>),
    Call(ExpressionId),
    Block(Vec<StatementId>),
    If {
        condition: ExpressionId,
        then: StatementId,
        otherwise: Option<StatementId>,
    },
    /// C's `for` has a `step`, which runs after each round.
    While {
        condition: ExpressionId,
        body: StatementId,
        step: Option<StatementId>,
    },
    /// With two variables, the first takes the index or key.
    For {
        variables: Vec<Name>,
        collection: ExpressionId,
        body: StatementId,
    },
    Break,
    Continue,
    Return(Option<ExpressionId>),
    Skip,
    Function(Function),
}

impl StatementKind {
    /// The statements directly inside. A function's body runs elsewhere, and is left out.
    pub fn inner(&self) -> Vec<StatementId> {
        match *self {
            Self::Block(ref body) => body.clone(),
            Self::If { then: first, otherwise: second, .. }
            | Self::While { body: first, step: second, .. } => {
                std::iter::once(first).chain(second).collect()
            }
            Self::For { body, .. } => vec![body],
            _ => Vec::new(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: StatementId,
}
