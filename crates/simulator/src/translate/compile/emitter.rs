//! The code that is being written. Statements, expressions and calls each have a module.

use indexmap::IndexSet;
use raga_grammar::{Diagnostic, Span};

use super::{Access, Draft, Functions, Mode, Scope, Target};
use crate::translate::program::{Code, Instruction};

/// The jumps out of a loop's body, whose targets are not known yet.
#[derive(Default)]
pub(super) struct Loop {
    pub breaks: Vec<usize>,
    pub continues: Vec<usize>,
}

pub(super) struct Emitter<'e, 's> {
    pub draft: Draft<'s>,
    pub functions: &'e Functions<'s>,
    pub globals: &'e IndexSet<&'s str>,
    pub problems: &'e mut Vec<Diagnostic>,
    /// How many conditions stand around the code that is being written.
    pub guards: usize,
    code: &'e mut Code,
    pub loops: Vec<Loop>,
    /// The jumps to the end of the scheme.
    pub returns: Vec<usize>,
}

impl<'e, 's> Emitter<'e, 's> {
    pub fn new(
        scope: Scope<'s>,
        functions: &'e Functions<'s>,
        globals: &'e IndexSet<&'s str>,
        code: &'e mut Code,
        problems: &'e mut Vec<Diagnostic>,
    ) -> Self {
        let start = code.instructions.len();
        let draft = Draft { scope, code: start..start, sections: Vec::new(), accesses: Vec::new() };
        Self {
            draft,
            functions,
            globals,
            problems,
            guards: 0,
            code,
            loops: Vec::new(),
            returns: Vec::new(),
        }
    }

    pub fn finish(mut self) -> Draft<'s> {
        self.draft.code.end = self.here();
        if !self.draft.code.is_empty() {
            self.emit(Instruction::Fence, self.code.spans[self.draft.code.start]);
        }
        self.draft
    }

    pub fn emit(&mut self, instruction: Instruction, span: Span) -> usize {
        self.code.push(instruction, span)
    }

    pub fn here(&self) -> usize {
        self.code.instructions.len()
    }

    /// Points a jump at the next instruction.
    pub fn land(&mut self, jump: usize) {
        let here = self.here();
        if let Instruction::Jump(target)
        | Instruction::JumpUnless(target)
        | Instruction::ShortCircuit(_, target)
        | Instruction::Next { exit: target, .. } = &mut self.code.instructions[jump]
        {
            *target = here;
        }
    }

    /// Leaves a blank for `link`.
    pub fn access(&mut self, target: Target<'s>, mode: Mode, span: Span) {
        let address = self.emit(Instruction::Fence, span);
        let (equation, is_in_loop) = (self.draft.sections.len(), !self.loops.is_empty());
        let is_guarded = self.guards > 0 || is_in_loop || !self.returns.is_empty();
        self.draft.accesses.push(Access {
            target,
            mode,
            address,
            equation,
            span,
            is_guarded,
            is_in_loop,
        });
    }

    pub fn refuse(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        self.problems.push(Diagnostic::error(message).at(span).hint(hint));
    }
}
