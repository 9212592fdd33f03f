//! Runs translation schemes.
//!
//! ```text
//! Spec → compile → Program → Translator ─┬─ as reductions happen (here)
//!                                        └─ on the tree (walk)
//! ```
//!
//! Where every attribute is synthesized and every scheme ends its alternative,
//! the attributes ride on a stack beside the parser's, as in Aho et al. (2007),
//! section 5.4.2, and no tree is built. Both ways give the same output.

mod annotations;
mod compile;
mod machine;
mod program;
mod values;
mod walk;

use std::collections::VecDeque;
use std::io::Write;
use std::mem::take;
use std::ops::Range;

use raga_grammar::{DefinitionId, Diagnostic, FileId, Limits, ProductionId, Span};

use crate::{Listener, Token, Tree};
use annotations::Recorder;
pub use annotations::{Annotations, Instance, InstanceId, Role};
use machine::{Machine, Site};
use program::Attribute;
pub use program::Program;
use values::{Fallible, Value};
use walk::Walk;

/// Why a translation stopped.
#[derive(Debug)]
pub enum Failure {
    /// A scheme called `error(…)`: the input is at fault.
    Rejected(Diagnostic),
    /// A scheme went wrong, or past a limit.
    Fault(Diagnostic),
    Output(std::io::Error),
}

impl From<Box<Failure>> for Failure {
    #[cold]
    fn from(boxed: Box<Failure>) -> Self {
        *boxed
    }
}

/// What a scanner's scheme decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scanned<'a> {
    Skip,
    /// The name in `return(NAME)`.
    Kind(&'a str),
    /// The token has the name of its definition.
    FallThrough,
}

/// The bytes of the input that a symbol covers.
#[derive(Clone, Copy, Default)]
struct Extent {
    start: usize,
    end: usize,
}

impl Extent {
    fn of(token: Token) -> Self {
        Self { start: token.start, end: token.end }
    }

    /// From the first token of the parts to the last. Without any, it is empty and stands at `gap`.
    #[inline]
    fn around(parts: &[Self], gap: usize) -> Self {
        let first = parts.iter().find(|part| part.start < part.end);
        Self { start: first.map_or(gap, |first| first.start), end: gap }
    }

    fn span(self, file: FileId) -> Span {
        Span::new(file, self.start..self.end)
    }
}

/// One run of a program on one input.
pub struct Translator<'a> {
    machine: Machine<'a>,
    limits: Limits,
    has_started: bool,
    /// What the scanner's schemes have set, by the start of a token that is yet to be shifted.
    scanned: VecDeque<(usize, &'a str, Value<'a>)>,
    /// Where the last token that was shifted ends.
    reached: usize,
}

impl<'a> Translator<'a> {
    /// Each `print` is one write to `output`, so give it a buffer.
    pub fn new(
        program: &'a Program,
        input: &'a str,
        file: FileId,
        limits: &Limits,
        output: &'a mut dyn Write,
    ) -> Self {
        let machine = Machine::new(program, input, file, limits, output);
        Self { machine, limits: *limits, has_started: false, scanned: VecDeque::new(), reached: 0 }
    }

    /// Runs the `%code` blocks, unless that is done. Every other method calls it.
    #[inline]
    pub fn start(&mut self) -> Result<(), Failure> {
        if self.has_started { Ok(()) } else { self.run_prelude() }
    }

    #[cold]
    fn run_prelude(&mut self) -> Result<(), Failure> {
        self.has_started = true;
        for block in &self.machine.program.prelude {
            self.machine.stack.resize(block.slots, Value::Unset);
            self.machine.run(block.code.clone(), Site { frame: 0, right_side: 0, head: None })?;
            self.machine.stack.clear();
        }
        Ok(())
    }

    /// Runs the scheme of a scanner rule that has matched these bytes.
    pub fn scan(
        &mut self,
        definition: DefinitionId,
        alternative: usize,
        bytes: Range<usize>,
    ) -> Result<Scanned<'a>, Failure> {
        self.start()?;
        let program = self.machine.program;
        let Some(scheme) = program.tokens.get(&(definition, alternative)) else {
            return Ok(Scanned::FallThrough);
        };
        let (frame, extent) =
            (self.machine.stack.len(), Extent { start: bytes.start, end: bytes.end });
        self.push_defaults(&scheme.attributes, extent)?;
        self.machine.stack.resize(frame + scheme.routine.slots, Value::Unset);
        let site = Site { frame, right_side: 0, head: Some(extent) };
        let decision = self.machine.run(scheme.routine.code.clone(), site)?;
        let is_kept = decision != Scanned::Skip && !program.terminals.is_empty();
        let values = self.machine.stack.drain(frame..).zip(&scheme.attributes).filter(|_| is_kept);
        self.scanned
            .extend(values.map(|(value, attribute)| (bytes.start, &*attribute.name, value)));
        self.machine.check_memory(self.scanned.iter().map(|set| &set.2), extent)?;
        Ok(decision)
    }

    /// Runs the parser's schemes on a tree: depth first and from left to right,
    /// except that an attribute is computed as soon as a scheme needs it.
    pub fn walk(&mut self, tree: &Tree) -> Result<(), Failure> {
        self.start()?;
        Ok(Walk::new(self, tree, None)?.run()?)
    }

    /// Does what `walk` does, and keeps every attribute up to any failure.
    pub fn annotate(&mut self, tree: &Tree) -> (Annotations, Result<(), Failure>) {
        let mut recorder = Recorder::new(&self.limits);
        let result =
            self.start().and_then(|()| Ok(Walk::new(self, tree, Some(&mut recorder))?.run()?));
        (recorder.finish(), result)
    }

    fn push_defaults(&mut self, attributes: &[Attribute], extent: Extent) -> Fallible<()> {
        for attribute in attributes {
            let default = attribute.default.map(|default| self.machine.intrinsic(default, extent));
            self.machine.stack.push(default.transpose()?.unwrap_or_default());
        }
        Ok(())
    }

    fn push_attributes(&mut self, token: Token) -> Fallible<()> {
        let attributes = &self.machine.program.terminals[token.terminal];
        let first = self.machine.stack.len();
        self.push_defaults(attributes, Extent::of(token))?;
        while let Some((start, name, value)) =
            self.scanned.front_mut().filter(|set| set.0 <= token.start)
        {
            let offset = attributes.iter().position(|attribute| attribute.name == *name);
            if let Some(offset) = offset.filter(|_| *start == token.start) {
                self.machine.stack[first + offset] = take(value);
            }
            self.scanned.pop_front();
        }
        Ok(())
    }
}

/// Only for a program that does not [need a tree](Program::needs_tree).
impl Listener for Translator<'_> {
    type Error = Failure;

    #[inline]
    fn shift(&mut self, token: Token) -> Result<(), Failure> {
        self.start()?;
        self.machine.extents.push(Extent::of(token));
        self.reached = token.end;
        if !self.machine.program.terminals[token.terminal].is_empty() {
            self.push_attributes(token)?;
        }
        Ok(())
    }

    #[inline]
    fn reduce(&mut self, production: ProductionId) -> Result<(), Failure> {
        let alternative = &self.machine.program.productions[production];
        let routine = &alternative.routine;
        let has_work = routine.slots > 0 || !routine.code.is_empty();
        if alternative.length == 1 && !has_work {
            return Ok(());
        }
        self.start()?;
        let machine = &mut self.machine;
        let right_side = machine.extents.len() - alternative.length;
        let head = Extent::around(&machine.extents[right_side..], self.reached);
        if has_work {
            let frame = machine.stack.len() - routine.inputs;
            for _ in routine.inputs..routine.slots {
                machine.stack.push(Value::Unset);
            }
            machine.run(routine.code.clone(), Site { frame, right_side, head: Some(head) })?;
            for output in frame..frame + alternative.outputs {
                machine.stack.swap(output, output + routine.inputs);
            }
            machine.stack.truncate(frame + alternative.outputs);
            machine.check_memory(std::iter::empty(), head)?;
        }
        machine.extents.truncate(right_side);
        machine.extents.push(head);
        Ok(())
    }
}
