//! Collects a scheme's syntax tree for the generated parser, and makes the
//! checks that its grammar leaves open.

use raga_grammar::scheme::{
    BinaryOperator, Expression, ExpressionId, ExpressionKind, Name, Scheme, Statement, StatementId,
    StatementKind,
};
use raga_grammar::{Diagnostic, IdVec, LimitExceeded, Limits, Span};

pub(crate) struct Builder {
    scheme: Scheme,
    expression_depths: IdVec<ExpressionId, usize>,
    statement_depths: IdVec<StatementId, usize>,
    max_nesting: usize,
    too_deep: bool,
    errors: Vec<Diagnostic>,
}

impl Builder {
    pub fn new(source: &str, span: Span, limits: &Limits) -> Self {
        Self {
            scheme: Scheme {
                source: source.to_owned(),
                span,
                body: Vec::new(),
                statements: IdVec::new(),
                expressions: IdVec::new(),
            },
            expression_depths: IdVec::new(),
            statement_depths: IdVec::new(),
            max_nesting: limits.max_nesting,
            too_deep: false,
            errors: Vec::new(),
        }
    }

    pub fn finish(self, body: Vec<StatementId>) -> Result<Scheme, Vec<Diagnostic>> {
        if self.errors.is_empty() { Ok(Scheme { body, ..self.scheme }) } else { Err(self.errors) }
    }

    pub fn text(&self, start: usize, end: usize) -> &str {
        &self.scheme.source[start..end]
    }

    pub fn span(&self, start: usize, end: usize) -> Span {
        super::lexer::within(self.scheme.span, start..end)
    }

    pub fn name(&self, start: usize, text: &str, end: usize) -> Name {
        Name { text: text.to_owned(), span: self.span(start, end) }
    }

    pub fn expression(&mut self, start: usize, kind: ExpressionKind, end: usize) -> ExpressionId {
        let depths = &self.expression_depths;
        let depth = match kind {
            ExpressionKind::Binary(_, left, right) => depths[left].max(depths[right] + 1),
            _ => kind.operands().into_iter().map(|inner| depths[inner] + 1).max().unwrap_or(0),
        };
        let span = self.span(start, end);
        self.check_depth(depth, span);
        self.expression_depths.push(depth);
        self.scheme.expressions.push(Expression { kind, span })
    }

    pub fn statement(&mut self, start: usize, kind: StatementKind, end: usize) -> StatementId {
        let depths = &self.statement_depths;
        let depth = match &kind {
            StatementKind::If { then, otherwise: Some(otherwise), .. }
                if matches!(self.scheme.statements[*otherwise].kind, StatementKind::If { .. }) =>
            {
                depths[*otherwise].max(depths[*then] + 1)
            }
            StatementKind::Function(function) => depths[function.body] + 1,
            _ => kind.inner().into_iter().map(|inner| depths[inner] + 1).max().unwrap_or(0),
        };
        let span = self.span(start, end);
        self.check_depth(depth, span);
        self.statement_depths.push(depth);
        self.scheme.statements.push(Statement { kind, span })
    }

    fn check_depth(&mut self, depth: usize, span: Span) {
        if depth > self.max_nesting && !std::mem::replace(&mut self.too_deep, true) {
            let exceeded = LimitExceeded {
                subject: "this scheme",
                limit: self.max_nesting,
                unit: "levels of nesting",
                flag: "--max-nesting",
            };
            self.errors.push(Diagnostic::from(exceeded).at(span));
        }
    }

    /// In `{type: t}` a bare key is a string. In `{(key): t}` it is a variable.
    pub fn key(&mut self, start: usize, key: ExpressionId) -> ExpressionId {
        let start = self.span(start, start).start;
        let expression = &mut self.scheme.expressions[key];
        if let ExpressionKind::Name(name) = &mut expression.kind
            && expression.span.start == start
        {
            expression.kind = ExpressionKind::Text(std::mem::take(name));
        }
        key
    }

    pub fn call_statement(&mut self, call: ExpressionId) -> StatementKind {
        let Expression { kind, span } = &self.scheme.expressions[call];
        if !matches!(kind, ExpressionKind::Call(..)) {
            let error = Diagnostic::error("this value is not used").at(*span);
            self.errors.push(error.hint("print it with `print(…)`, or assign to it with `=`"));
        }
        StatementKind::Call(call)
    }

    pub fn assignment(
        &mut self,
        target: ExpressionId,
        operator: Option<BinaryOperator>,
        value: ExpressionId,
    ) -> StatementKind {
        let Expression { kind, span } = &self.scheme.expressions[target];
        if matches!(kind, ExpressionKind::Call(..)) {
            let error = Diagnostic::error("a call cannot be assigned to").at(*span);
            self.errors.push(error.hint("assign to a variable, `X.attribute` or `list[index]`"));
        }
        if self.compares_with_one_sign(value) {
            let error = Diagnostic::error("two `=` in one assignment")
                .at(self.scheme.expressions[value].span)
                .hint("write two assignments, or `==` to compare");
            self.errors.push(error);
        }
        StatementKind::Assign { target, operator, value }
    }

    /// A lone `=` compares inside an expression, but `a = b = c` could mean either.
    fn compares_with_one_sign(&self, value: ExpressionId) -> bool {
        let Scheme { expressions, span, .. } = &self.scheme;
        let ExpressionKind::Binary(BinaryOperator::Equal, left, right) = expressions[value].kind
        else {
            return false;
        };
        let (start, end) = (expressions[left].span.end, expressions[right].span.start);
        !self.text(start - span.start, end - span.start).contains("==")
    }
}
