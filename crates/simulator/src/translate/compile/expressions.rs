//! Writes the code of expressions.

use num_traits::ToPrimitive;
use raga_grammar::Span;
use raga_grammar::scheme::{BinaryOperator, ExpressionId, ExpressionKind, Scheme, UnaryOperator};

use super::{Emitter, Mode, Owner, Target};
use crate::translate::program::{HEAD, Instruction, Intrinsic, Place};

impl<'s> Emitter<'_, 's> {
    pub fn expression(&mut self, scheme: &'s Scheme, id: ExpressionId) {
        self.operand(scheme, id, Mode::Read);
    }

    /// `mode` is what will be done to the variable or attribute that holds the value.
    pub fn operand(&mut self, scheme: &'s Scheme, id: ExpressionId, mode: Mode) {
        let span = scheme.expressions[id].span;
        if let Some(target) = self.target(scheme, id) {
            return self.access(target, mode, span);
        }
        let kind = &scheme.expressions[id].kind;
        let instruction = match *kind {
            ExpressionKind::Nil | ExpressionKind::Name(_) => Instruction::Nil,
            ExpressionKind::Boolean(truth) => Instruction::Boolean(truth),
            ExpressionKind::Integer(ref number) => number
                .to_i64()
                .map_or_else(|| Instruction::Big(number.clone().into()), Instruction::Integer),
            ExpressionKind::Real(number) => Instruction::Real(number),
            ExpressionKind::Text(ref text) => Instruction::Text(text.as_str().into()),
            ExpressionKind::Field(..) | ExpressionKind::Index(..) => {
                self.holder_and_key(scheme, id, mode);
                Instruction::Index
            }
            ExpressionKind::Call(ref function, ref arguments) => {
                if self.call(scheme, function, arguments, span) {
                    return;
                }
                Instruction::Nil
            }
            ExpressionKind::List(_) => Instruction::MakeList(self.operands(scheme, kind)),
            ExpressionKind::Map(_) => Instruction::MakeMap(self.operands(scheme, kind)),
            ExpressionKind::Unary(operator, operand) => {
                self.expression(scheme, operand);
                if operator == UnaryOperator::Not { Instruction::Not } else { Instruction::Negate }
            }
            ExpressionKind::Binary(..) => return self.chain(scheme, id),
            ExpressionKind::Conditional { condition, then, otherwise } => {
                self.expression(scheme, condition);
                let skip = self.emit(Instruction::JumpUnless(0), span);
                self.guarded(scheme, then);
                let exit = self.emit(Instruction::Jump(0), span);
                self.land(skip);
                self.guarded(scheme, otherwise);
                return self.land(exit);
            }
        };
        self.emit(instruction, span);
    }

    fn operands(&mut self, scheme: &'s Scheme, kind: &ExpressionKind) -> usize {
        let operands = kind.operands();
        operands.iter().for_each(|&operand| self.expression(scheme, operand));
        operands.len()
    }

    fn guarded(&mut self, scheme: &'s Scheme, id: ExpressionId) {
        self.guards += 1;
        self.expression(scheme, id);
        self.guards -= 1;
    }

    /// `a + b + c …`, which may be of any length.
    fn chain(&mut self, scheme: &'s Scheme, mut id: ExpressionId) {
        let mut links = Vec::new();
        while let ExpressionKind::Binary(operator, left, right) = scheme.expressions[id].kind {
            links.push((operator, right, scheme.expressions[id].span));
            id = left;
        }
        // With a string among its operands, `||` concatenates even after `true`.
        let is_text = |id| matches!(scheme.expressions[id].kind, ExpressionKind::Text(_));
        let joins =
            links.iter().any(|&(by, right, _)| by == BinaryOperator::Bars && is_text(right));
        self.expression(scheme, id);
        for (operator, right, span) in links.into_iter().rev() {
            let is_logical = matches!(operator, BinaryOperator::And | BinaryOperator::Or);
            let exit = (is_logical || (operator == BinaryOperator::Bars && !joins))
                .then(|| self.emit(Instruction::ShortCircuit(operator, 0), span));
            if is_logical {
                self.emit(Instruction::Pop, span);
                self.guarded(scheme, right);
            } else {
                self.expression(scheme, right);
                self.emit(Instruction::Binary(operator), span);
            }
            exit.into_iter().for_each(|jump| self.land(jump));
        }
    }

    /// The two operands of `holder.key` or `holder[key]`.
    pub fn holder_and_key(&mut self, scheme: &'s Scheme, id: ExpressionId, mode: Mode) {
        match &scheme.expressions[id].kind {
            ExpressionKind::Field(holder, key) => {
                self.operand(scheme, *holder, mode);
                self.emit(Instruction::Text(key.text.as_str().into()), key.span);
            }
            ExpressionKind::Index(holder, key) => {
                self.operand(scheme, *holder, mode);
                self.expression(scheme, *key);
            }
            _ => {}
        }
    }

    /// The variable or attribute that an expression names, if it names one.
    pub fn target(&mut self, scheme: &'s Scheme, id: ExpressionId) -> Option<Target<'s>> {
        let span = scheme.expressions[id].span;
        match &scheme.expressions[id].kind {
            ExpressionKind::Name(name) => Some(self.bare_name(name, span)),
            ExpressionKind::Field(owner, field) => {
                let name = scheme.name(*owner)?;
                if let Some(place) = self.place(name, scheme.expressions[*owner].span) {
                    return Some(Target::Attribute(place, &field.text));
                }
                // Jabri (2013) puts the attribute first: `Type.E`.
                let is_attribute = name.starts_with(char::is_uppercase) && !self.is_variable(name);
                let place =
                    self.draft.scope.place(&field.text).ok().flatten().filter(|_| is_attribute)?;
                Some(Target::Attribute(place, name))
            }
            _ => None,
        }
    }

    fn is_variable(&self, name: &str) -> bool {
        let scope = &self.draft.scope;
        !name.starts_with('$')
            && (scope.locals.contains(name)
                || scope.assigned.contains(name)
                || self.globals.contains(name))
    }

    /// After an error it answers with the left side, so that the name is not reported twice.
    fn place(&mut self, name: &str, span: Span) -> Option<Place> {
        self.draft.scope.place(name).unwrap_or_else(|error| {
            self.problems.push(error.at(span));
            Some(HEAD)
        })
    }

    /// The symbol that a name on its own stands for.
    pub fn bare_symbol(&mut self, name: &str, span: Span) -> Option<Place> {
        if self.is_variable(name) { None } else { self.place(name, span) }
    }

    fn bare_name(&mut self, name: &'s str, span: Span) -> Target<'s> {
        let scope = &self.draft.scope;
        let is_declared = scope.locals.contains(name) || self.globals.contains(name);
        if matches!(scope.owner, Owner::Token { .. })
            && Intrinsic::named(name).is_some()
            && !is_declared
        {
            return Target::Attribute(HEAD, name);
        }
        let Some(place) = self.bare_symbol(name, span) else { return Target::Variable(name) };
        let attribute = match (name.starts_with('$'), self.draft.scope.is_token(place)) {
            (true, true) => "lexval",
            (true, false) => "val",
            (false, true) => "text",
            (false, false) => {
                let hint = format!("name one of its attributes, as in `{name}.val`");
                self.refuse(span, format!("`{name}` is a nonterminal, not a value"), hint);
                "text"
            }
        };
        Target::Attribute(place, attribute)
    }
}
