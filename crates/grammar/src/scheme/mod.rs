//! Translation schemes: the program fragments written as `:: { … }`.

mod syntax;

pub use syntax::{
    BinaryOperator, Expression, ExpressionId, ExpressionKind, Function, Name, Statement,
    StatementId, StatementKind, UnaryOperator,
};

use crate::{IdVec, Span};

/// Its syntax tree is stored flat, with every part before the whole.
#[derive(Clone, Debug)]
pub struct Scheme {
    /// The text between the braces, as written.
    pub source: String,
    pub span: Span,
    /// The outermost statements.
    pub body: Vec<StatementId>,
    pub statements: IdVec<StatementId, Statement>,
    pub expressions: IdVec<ExpressionId, Expression>,
}

/// All that a scanner's scheme does, where it needs no translator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FixedEffect {
    Skip,
    Return(String),
}

impl Scheme {
    /// Whether the scheme uses `name` as a symbol: in `name.attribute`, or on
    /// its own without being a variable of the scheme.
    pub fn mentions(&self, name: &str) -> bool {
        let is_name = |id| self.word(id) == Some(name);
        let has_attribute = self.expressions.iter().any(
            |expression| matches!(expression.kind, ExpressionKind::Field(owner, _) if is_name(owner)),
        );
        let is_variable = self.statements.iter().any(|statement| match &statement.kind {
            StatementKind::Assign { target, .. } => is_name(*target),
            StatementKind::Local(variable, _) => variable.text == name,
            StatementKind::For { variables, .. } => variables.iter().any(|one| one.text == name),
            _ => false,
        });
        has_attribute
            || (!is_variable && self.expressions.ids().any(|id| self.name(id) == Some(name)))
    }

    /// Every `NAME` in `return(NAME)` outside functions, once each and in the order written.
    pub fn returned_kinds(&self) -> Vec<&str> {
        let kinds = self.flatten(&self.body).filter_map(|statement| match statement.kind {
            StatementKind::Return(Some(kind)) => self.word(kind),
            _ => None,
        });
        kinds.collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }

    /// Whether the scheme can end with neither `return(NAME)` nor `skip`.
    pub fn may_fall_through(&self) -> bool {
        let mut decides = IdVec::<StatementId, bool>::new();
        for statement in self.statements.iter() {
            decides.push(match &statement.kind {
                StatementKind::Skip | StatementKind::Return(Some(_)) => true,
                StatementKind::Call(call) => matches!(
                    &self.expressions[*call].kind,
                    ExpressionKind::Call(function, _) if function.text == "error"
                ),
                StatementKind::Block(body) => body.iter().any(|&inner| decides[inner]),
                StatementKind::If { then, otherwise: Some(otherwise), .. } => {
                    decides[*then] && decides[*otherwise]
                }
                _ => false,
            });
        }
        !self.body.iter().any(|&statement| decides[statement])
            || self.flatten(&self.body).any(|one| matches!(one.kind, StatementKind::Return(None)))
    }

    pub fn fixed_effect(&self) -> Option<FixedEffect> {
        let [only] = self.body[..] else { return None };
        match self.statements[only].kind {
            StatementKind::Skip => Some(FixedEffect::Skip),
            StatementKind::Return(Some(kind)) => Some(FixedEffect::Return(self.word(kind)?.into())),
            _ => None,
        }
    }

    /// The text of an expression that is a bare name.
    pub fn name(&self, id: ExpressionId) -> Option<&str> {
        match &self.expressions[id].kind {
            ExpressionKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The text of a bare name or a string, the two ways to write a symbol.
    pub fn word(&self, id: ExpressionId) -> Option<&str> {
        match &self.expressions[id].kind {
            ExpressionKind::Name(word) | ExpressionKind::Text(word) => Some(word),
            _ => None,
        }
    }

    /// These statements and those inside them, in the order written, without
    /// the bodies of functions.
    pub fn flatten(&self, body: &[StatementId]) -> impl Iterator<Item = &Statement> + use<'_> {
        let mut pending: Vec<_> = body.iter().rev().copied().collect();
        std::iter::from_fn(move || {
            let statement = &self.statements[pending.pop()?];
            pending.extend(statement.kind.inner().into_iter().rev());
            Some(statement)
        })
    }
}
