//! Writes the code of statements.

use raga_grammar::Span;
use raga_grammar::scheme::{
    BinaryOperator, ExpressionId, ExpressionKind, Function, Name, Scheme, StatementId,
    StatementKind,
};

use super::emitter::Loop;
use super::{Draft, Emitter, Mode, Owner, Section, Target};
use crate::translate::program::Instruction;

impl<'s> Emitter<'_, 's> {
    pub fn function(mut self, scheme: &'s Scheme, function: &Function) -> Draft<'s> {
        self.statement(scheme, function.body);
        self.emit(Instruction::Nil, function.name.span);
        self.emit(Instruction::Return, function.name.span);
        self.finish()
    }

    pub fn schemes(mut self, schemes: &[(usize, &'s Scheme)]) -> Draft<'s> {
        for &(position, scheme) in schemes {
            // A scheme that can end early cannot be taken apart.
            let returns = scheme
                .flatten(&scheme.body)
                .any(|one| matches!(one.kind, StatementKind::Return(_)));
            for statements in scheme.body.chunks(if returns { scheme.body.len() } else { 1 }) {
                let start = self.here();
                statements.iter().for_each(|&statement| self.statement(scheme, statement));
                std::mem::take(&mut self.returns).into_iter().for_each(|jump| self.land(jump));
                let span =
                    if returns { scheme.span } else { scheme.statements[statements[0]].span };
                let effect = effect(scheme, statements);
                self.draft.sections.push(Section {
                    code: start..self.here(),
                    position,
                    span,
                    effect,
                });
            }
        }
        self.finish()
    }

    fn statement(&mut self, scheme: &'s Scheme, id: StatementId) {
        let span = scheme.statements[id].span;
        match &scheme.statements[id].kind {
            &StatementKind::Assign { target, operator, value } => {
                self.assignment(scheme, target, operator, value, span);
            }
            StatementKind::Global(_, None) | StatementKind::Function(_) => {}
            StatementKind::Local(name, value) | StatementKind::Global(name, value) => {
                self.value_or_nil(scheme, *value, span);
                self.access(Target::Variable(&name.text), Mode::Write, name.span);
            }
            StatementKind::Call(call) => self.call_for_effect(scheme, *call),
            StatementKind::Block(body) => {
                body.iter().for_each(|&inner| self.statement(scheme, inner))
            }
            StatementKind::If { .. } => self.branches(scheme, id),
            &StatementKind::While { condition, body, step } => {
                let top = self.here();
                self.loops.push(Loop::default());
                self.expression(scheme, condition);
                let exit = self.emit(Instruction::JumpUnless(0), span);
                self.finish_loop(scheme, body, step, (top, exit), span);
            }
            StatementKind::For { variables, collection, body } => {
                self.for_loop(scheme, variables, *collection, *body, span);
            }
            kind @ (StatementKind::Break | StatementKind::Continue) => {
                let jump = self.emit(Instruction::Jump(0), span);
                match (self.loops.last_mut(), kind) {
                    (Some(inner), StatementKind::Break) => inner.breaks.push(jump),
                    (Some(inner), _) => inner.continues.push(jump),
                    (None, _) => {
                        self.refuse(span, "this is not in a loop", "`return` ends a scheme early")
                    }
                }
            }
            StatementKind::Return(value) => self.leave(scheme, *value, span),
            StatementKind::Skip => {
                self.emit(Instruction::Skip, span);
                if !matches!(self.draft.scope.owner, Owner::Token { .. }) {
                    let hint = "move it to a rule in the `%scanner` section";
                    self.refuse(span, "only the scheme of a scanner rule can `skip`", hint);
                }
            }
        }
    }

    fn value_or_nil(&mut self, scheme: &'s Scheme, value: Option<ExpressionId>, span: Span) {
        match value {
            Some(value) => self.expression(scheme, value),
            None => _ = self.emit(Instruction::Nil, span),
        }
    }

    fn assignment(
        &mut self,
        scheme: &'s Scheme,
        target: ExpressionId,
        operator: Option<BinaryOperator>,
        value: ExpressionId,
        span: Span,
    ) {
        let target_span = scheme.expressions[target].span;
        if let Some(named) = self.target(scheme, target) {
            self.expression(scheme, value);
            if let Some(operator) = operator {
                self.access(named, Mode::Consume, target_span);
                self.emit(Instruction::Swap, span);
                self.emit(Instruction::Binary(operator), span);
            }
            return self.access(named, Mode::Write, target_span);
        }
        self.holder_and_key(scheme, target, Mode::Mutate);
        if operator.is_some() {
            self.emit(Instruction::DuplicateTwo, span);
            self.emit(Instruction::Index, target_span);
        }
        self.expression(scheme, value);
        if let Some(operator) = operator {
            self.emit(Instruction::Binary(operator), span);
        }
        self.emit(Instruction::SetIndex, target_span);
    }

    /// An `if` with all its `else if`s, of which there may be any number.
    fn branches(&mut self, scheme: &'s Scheme, first: StatementId) {
        let (guards, mut exits, mut next) = (self.guards, Vec::new(), Some(first));
        while let Some(id) = next {
            let span = scheme.statements[id].span;
            let StatementKind::If { condition, then, otherwise } = scheme.statements[id].kind
            else {
                self.statement(scheme, id);
                break;
            };
            self.expression(scheme, condition);
            let skip = self.emit(Instruction::JumpUnless(0), span);
            self.guards += 1;
            self.statement(scheme, then);
            exits.extend(otherwise.map(|_| self.emit(Instruction::Jump(0), span)));
            self.land(skip);
            next = otherwise;
        }
        exits.into_iter().for_each(|jump| self.land(jump));
        self.guards = guards;
    }

    fn for_loop(
        &mut self,
        scheme: &'s Scheme,
        variables: &'s [Name],
        collection: ExpressionId,
        body: StatementId,
        span: Span,
    ) {
        self.expression(scheme, collection);
        self.emit(Instruction::Iterate, scheme.expressions[collection].span);
        self.loops.push(Loop::default());
        let top = self.emit(Instruction::Next { with_key: variables.len() == 2, exit: 0 }, span);
        for variable in variables.iter().rev() {
            self.access(Target::Variable(&variable.text), Mode::Write, variable.span);
        }
        self.finish_loop(scheme, body, None, (top, top), span);
        self.emit(Instruction::Pop, span);
        self.emit(Instruction::Pop, span);
    }

    /// `top` is where a round begins, and `exit` is the jump that ends the loop.
    fn finish_loop(
        &mut self,
        scheme: &'s Scheme,
        body: StatementId,
        step: Option<StatementId>,
        (top, exit): (usize, usize),
        span: Span,
    ) {
        self.statement(scheme, body);
        let continues = self.loops.last_mut().map(|inner| std::mem::take(&mut inner.continues));
        continues.into_iter().flatten().for_each(|jump| self.land(jump));
        step.into_iter().for_each(|step| self.statement(scheme, step));
        self.emit(Instruction::Repeat(top), span);
        let breaks = self.loops.pop().into_iter().flat_map(|inner| inner.breaks);
        breaks.chain([exit]).for_each(|jump| self.land(jump));
    }

    fn leave(&mut self, scheme: &'s Scheme, value: Option<ExpressionId>, span: Span) {
        match (self.draft.scope.owner, value) {
            (Owner::Function { .. }, _) => {
                self.value_or_nil(scheme, value, span);
                self.emit(Instruction::Return, span);
            }
            (_, None) => {
                let jump = self.emit(Instruction::Jump(0), span);
                self.returns.push(jump);
            }
            (Owner::Token { .. }, Some(kind)) => match scheme.word(kind) {
                Some(kind) => _ = self.emit(Instruction::Yield(kind.into()), span),
                None => {
                    let hint = "choose among kinds with `if … return(A) else return(B)`";
                    self.refuse(span, "a scanner's `return` takes the name of a token", hint);
                }
            },
            (_, Some(_)) => {
                let hint = "hand a value up in an attribute, as in `E.val = …`";
                self.refuse(span, "only a function or a scanner rule returns something", hint);
            }
        }
    }
}

/// A name for statements that call a function for its effect: that of the function,
/// or the keyword that decides whether it is called.
fn effect<'s>(scheme: &'s Scheme, statements: &[StatementId]) -> Option<&'s str> {
    scheme.flatten(statements).find(|one| matches!(one.kind, StatementKind::Call(_)))?;
    scheme.flatten(statements).find_map(|statement| match statement.kind {
        StatementKind::Call(call) => match &scheme.expressions[call].kind {
            ExpressionKind::Call(function, _) => Some(&*function.text),
            _ => None,
        },
        StatementKind::If { .. } => Some("if"),
        StatementKind::While { .. } => Some("while"),
        StatementKind::For { .. } => Some("for"),
        _ => None,
    })
}
