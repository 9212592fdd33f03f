//! Runs translation schemes.

use std::io::Write;
use std::ops::Range;

use raga_grammar::{DefinitionId, Diagnostic, FileId, Limits, ProductionId, Spec};

use crate::{Listener, Token, Tree};

/// Why a translation stopped.
#[derive(Debug)]
pub enum Failure {
    /// A scheme called `error(…)`: the input is at fault.
    Rejected(Diagnostic),
    /// A scheme went wrong, or past a limit.
    Fault(Diagnostic),
    Output(std::io::Error),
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

/// The attributes of a tree's nodes, and what each was computed from.
#[derive(Clone, Debug, Default)]
pub struct Annotations {}

/// The schemes of a spec, checked and ready to run.
#[derive(Debug)]
pub struct Program {}

impl Program {
    pub fn compile(spec: &Spec) -> Result<Self, Vec<Diagnostic>> {
        let in_scanner = raga_grammar::Lexicon::new(spec).has_schemes_to_run();
        if in_scanner || spec.grammar.as_ref().is_some_and(|grammar| grammar.has_schemes()) {
            return Err(vec![Diagnostic::error("this build cannot run schemes")]);
        }
        Ok(Self {})
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &[]
    }

    /// Whether the schemes must wait for the tree, and be run by `walk`.
    pub fn needs_tree(&self) -> bool {
        false
    }

    /// Whether there is nothing to run.
    pub fn is_empty(&self) -> bool {
        true
    }
}

/// One run of a program on one input.
pub struct Translator<'a>(std::marker::PhantomData<&'a mut &'a ()>);

impl<'a> Translator<'a> {
    pub fn new(_: &'a Program, _: &'a str, _: FileId, _: &Limits, _: &'a mut dyn Write) -> Self {
        Self(std::marker::PhantomData)
    }

    pub fn scan(&mut self, _: DefinitionId, _: usize, _: Range<usize>) -> Result<Scanned<'a>, Failure> {
        Ok(Scanned::FallThrough)
    }

    pub fn walk(&mut self, _: &Tree) -> Result<(), Failure> {
        Ok(())
    }

    pub fn annotate(&mut self, _: &Tree) -> Result<Annotations, Failure> {
        Ok(Annotations {})
    }
}

impl Listener for Translator<'_> {
    type Error = Failure;

    fn shift(&mut self, _: Token) -> Result<(), Failure> {
        Ok(())
    }

    fn reduce(&mut self, _: ProductionId) -> Result<(), Failure> {
        Ok(())
    }
}
