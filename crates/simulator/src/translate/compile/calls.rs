//! The functions of a spec, and the code that calls them.

use std::ops::RangeInclusive;

use indexmap::IndexMap;
use raga_grammar::scheme::{ExpressionId, ExpressionKind, Function, Name, Scheme, StatementKind};
use raga_grammar::{Diagnostic, Id, Span};
use rustc_hash::FxHashSet;

use super::{Emitter, Mode, did_you_mean};
use crate::translate::program::{FunctionId, Instruction, Intrinsic};
use crate::translate::values::BUILTINS;

/// The built-in functions that have instructions of their own.
const PRIMITIVES: [&str; 5] = ["print", "write", "error", "newtemp", "newlabel"];
const ANY_COUNT: RangeInclusive<usize> = 0..=usize::MAX;

/// What to write for a function of the textbooks or of another language.
fn counterpart(name: &str) -> Option<String> {
    let advice = match name.to_ascii_lowercase().replace('_', "").as_str() {
        "atoi" | "atof" | "toint" | "parseint" | "parsefloat" | "tonumber" | "integer" => {
            "`number(s)` reads a string as a number"
        }
        "tostring" | "itoa" => "`str(x)` makes a string",
        "println" | "printf" | "puts" | "writeln" | "output" | "emit" => {
            "`print(…)` writes a line, and `write(…)` a part of one"
        }
        "gen" => "define it: `%code { function gen(line) = line || \"\\n\" }`, or use `print(…)`",
        "concat" | "strcat" => "`a || b` joins two strings or lists",
        "pow" => "write `a ^ b`",
        "yyerror" => "`error(…)` rejects the input",
        "addtype" | "enter" | "lookup" => {
            "keep a map: `%code { types = {} }`, and then `types[id.text] = …`"
        }
        _ => return None,
    };
    Some(advice.to_owned())
}

/// Wherever a function is defined, every scheme can call it. It hides a built-in one.
pub(super) struct Functions<'s>(IndexMap<&'s str, (&'s Scheme, &'s Function)>);

impl<'s> Functions<'s> {
    pub fn new(schemes: impl Iterator<Item = &'s Scheme>, problems: &mut Vec<Diagnostic>) -> Self {
        let mut functions = IndexMap::new();
        for scheme in schemes {
            for statement in scheme.statements.iter() {
                let StatementKind::Function(function) = &statement.kind else { continue };
                let Name { text, span } = &function.name;
                let (_, first) = *functions.entry(&**text).or_insert((scheme, function));
                if first.name.span != *span {
                    let error =
                        Diagnostic::error(format!("the function `{text}` is defined twice"));
                    problems.push(
                        error.at(*span).related(first.name.span, "first here").hint("rename one"),
                    );
                }
                let mut seen = FxHashSet::default();
                if let Some(again) = function.parameters.iter().find(|one| !seen.insert(&one.text))
                {
                    let error =
                        Diagnostic::error(format!("two parameters are called `{}`", again.text));
                    problems.push(error.at(again.span).hint("rename one"));
                }
            }
        }
        Self(functions)
    }

    /// In the order of their ids.
    pub fn definitions(&self) -> impl Iterator<Item = &(&'s Scheme, &'s Function)> {
        self.0.values()
    }

    fn find(&self, name: &str, count: usize) -> Option<(Instruction, RangeInclusive<usize>)> {
        if let Some((index, _, (_, function))) = self.0.get_full(name) {
            let arity = function.parameters.len();
            return Some((Instruction::Call(FunctionId::new(index)), arity..=arity));
        }
        Some(match name {
            "print" => (Instruction::Print(count), ANY_COUNT),
            "write" => (Instruction::Write(count), ANY_COUNT),
            "error" => (Instruction::Error(count), ANY_COUNT),
            "newtemp" => (Instruction::NewTemporary, 0..=0),
            "newlabel" => (Instruction::NewLabel, 0..=0),
            _ => {
                let builtin = BUILTINS.iter().find(|builtin| builtin.names.contains(&name))?;
                (Instruction::Builtin(builtin, count), builtin.arity.clone())
            }
        })
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.0
            .keys()
            .copied()
            .chain(PRIMITIVES)
            .chain(BUILTINS.iter().map(|builtin| builtin.names[0]))
    }
}

impl<'s> Emitter<'_, 's> {
    pub fn call_for_effect(&mut self, scheme: &'s Scheme, call: ExpressionId) {
        let span = scheme.expressions[call].span;
        if let ExpressionKind::Call(function, arguments) = &scheme.expressions[call].kind
            && self.call(scheme, function, arguments, span)
        {
            self.emit(Instruction::Pop, span);
        }
    }

    /// Tells whether the call leaves a value.
    pub fn call(
        &mut self,
        scheme: &'s Scheme,
        function: &Name,
        arguments: &[ExpressionId],
        span: Span,
    ) -> bool {
        let name = &function.text;
        let Some((instruction, arity)) = self.functions.find(name, arguments.len()) else {
            let hint = counterpart(name)
                .or_else(|| did_you_mean(name, self.functions.names()))
                .unwrap_or_else(|| format!("define it: `%code {{ function {name}(…) {{ … }} }}`"));
            self.refuse(function.span, format!("there is no function `{name}`"), hint);
            return false;
        };
        if !arity.contains(&arguments.len()) {
            let wanted = match arity.into_inner() {
                (least, usize::MAX) => format!("at least {least}"),
                (least, most) if least == most => least.to_string(),
                (least, most) => format!("{least} or {most}"),
            };
            let noun =
                if wanted.rsplit(' ').next() == Some("1") { "argument" } else { "arguments" };
            let hint = format!("this call has {}", arguments.len());
            self.refuse(span, format!("`{name}` takes {wanted} {noun}"), hint);
        }
        for (index, &argument) in arguments.iter().enumerate() {
            match (index, &instruction) {
                (0, Instruction::Error(_)) => self.culprit(scheme, argument),
                (0, Instruction::Builtin(builtin, _)) if builtin.mutates => {
                    self.operand(scheme, argument, Mode::Mutate);
                }
                _ => self.expression(scheme, argument),
            }
        }
        let has_value = !matches!(
            instruction,
            Instruction::Print(_) | Instruction::Write(_) | Instruction::Error(_)
        );
        self.emit(instruction, span);
        has_value
    }

    /// In `error(E, "…")` the symbol says where the error is.
    fn culprit(&mut self, scheme: &'s Scheme, argument: ExpressionId) {
        let span = scheme.expressions[argument].span;
        match scheme.name(argument).and_then(|name| self.bare_symbol(name, span)) {
            Some(place) => _ = self.emit(Instruction::Intrinsic(place, Intrinsic::Span), span),
            None => self.expression(scheme, argument),
        }
    }
}
