//! Checks the schemes of a spec, and compiles them.
//!
//! ```text
//! statements, expressions → drafts → variables, attributes (checks) → link → Program
//! ```
//!
//! Whether a name is global, and which attributes a symbol has, depends on all
//! the schemes together. So code is first written with blanks, each noted as an
//! [`Access`], and `link` fills them in.

mod attributes;
mod calls;
mod emitter;
mod expressions;
mod link;
mod scope;
mod statements;
mod variables;

use std::ops::Range;

use indexmap::IndexSet;
use raga_grammar::scheme::{Scheme, StatementKind};
use raga_grammar::{DefinitionId, Diagnostic, Grammar, ProductionId, Span, Spec};

use super::program::{Code, Instruction, Place, Program};
use attributes::Attributes;
use calls::Functions;
use emitter::Emitter;
use scope::Scope;

/// What a piece of code belongs to.
#[derive(Clone, Copy)]
enum Owner<'s> {
    Prelude,
    Function { parameters: usize },
    Token { definition: DefinitionId, alternative: usize, name: &'s str, scheme: &'s Scheme },
    Production(&'s Grammar, ProductionId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Target<'s> {
    Variable(&'s str),
    Attribute(Place, &'s str),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Read,
    /// Reads a value that is about to be replaced, as `+=` does.
    Consume,
    /// Reads a list or map in order to change it.
    Mutate,
    Write,
}

struct Access<'s> {
    target: Target<'s>,
    mode: Mode,
    address: usize,
    equation: usize,
    span: Span,
    /// Whether a condition can keep it from running.
    is_guarded: bool,
    is_in_loop: bool,
}

impl Access<'_> {
    fn is_write(&self) -> bool {
        self.mode == Mode::Write
    }
}

struct Section<'s> {
    code: Range<usize>,
    position: usize,
    span: Span,
    effect: Option<&'s str>,
}

/// The code of a function, of a `%code` block, or of all the schemes of an alternative.
struct Draft<'s> {
    scope: Scope<'s>,
    code: Range<usize>,
    /// One for each equation.
    sections: Vec<Section<'s>>,
    accesses: Vec<Access<'s>>,
}

impl Program {
    /// The errors come with the warnings, in the order of the spec.
    pub fn compile(spec: &Spec) -> Result<Self, Vec<Diagnostic>> {
        let mut problems = Vec::new();
        let owners = owners(spec);
        let schemes = || owners.iter().flat_map(|(_, schemes)| schemes).map(|&(_, scheme)| scheme);
        let functions = Functions::new(schemes(), &mut problems);
        let mut globals = declared_globals(spec, schemes());
        let mut code = Code::default();
        let mut drafts = Vec::new();
        for &(scheme, function) in functions.definitions() {
            let scope = Scope::of_function(scheme, function);
            let emitter = Emitter::new(scope, &functions, &globals, &mut code, &mut problems);
            drafts.push(emitter.function(scheme, function));
        }
        for (owner, schemes) in &owners {
            let scope = Scope::new(*owner, schemes.iter().map(|&(_, scheme)| scheme));
            let emitter = Emitter::new(scope, &functions, &globals, &mut code, &mut problems);
            drafts.push(emitter.schemes(schemes));
        }
        variables::infer_globals(&drafts, &mut globals);
        variables::check(spec, &drafts, &globals, &mut problems);
        let attributes = Attributes::new(spec, &drafts);
        // A name that was not understood may be what sets an attribute.
        if problems.is_empty() {
            attributes.check(&drafts, &mut problems);
        }
        problems.sort_by(|one, other| (one.span, &one.message).cmp(&(other.span, &other.message)));
        problems.dedup();
        if problems.iter().any(Diagnostic::is_error) {
            return Err(problems);
        }
        Ok(Self { warnings: problems, ..link::link(spec, code, &drafts, &globals, &attributes) })
    }
}

/// Everything that has code but the functions, each with its schemes and their positions.
fn owners(spec: &Spec) -> Vec<(Owner<'_>, Vec<(usize, &Scheme)>)> {
    let mut owners: Vec<_> =
        spec.code.iter().map(|block| (Owner::Prelude, vec![(0, &**block)])).collect();
    for (id, definition) in spec.scanner.iter().flat_map(|scanner| scanner.entries()) {
        for alternative in 0..definition.alternatives.len() {
            // The scanner itself knows what `skip` and `return(NAME)` do.
            let scheme = definition.scheme_of(alternative);
            if let Some(scheme) = scheme.filter(|scheme| scheme.fixed_effect().is_none()) {
                let owner =
                    Owner::Token { definition: id, alternative, name: &definition.name, scheme };
                owners.push((owner, vec![(0, scheme)]));
            }
        }
    }
    if let Some(grammar) = &spec.grammar {
        for (id, production) in grammar.productions().entries() {
            let schemes =
                production.schemes.iter().map(|placed| (placed.position, &*placed.scheme));
            owners.push((Owner::Production(grammar, id), schemes.collect()));
        }
    }
    owners
}

/// The names after `global`, and those that a `%code` block sets at its top level.
fn declared_globals<'s>(
    spec: &'s Spec,
    schemes: impl Iterator<Item = &'s Scheme>,
) -> IndexSet<&'s str> {
    let mut globals = IndexSet::new();
    for block in &spec.code {
        globals.extend(block.body.iter().filter_map(|&id| match &block.statements[id].kind {
            StatementKind::Assign { target, .. } => block.name(*target),
            StatementKind::Local(name, _) => Some(&name.text),
            _ => None,
        }));
    }
    for statement in schemes.flat_map(|scheme| scheme.statements.iter()) {
        if let StatementKind::Global(name, _) = &statement.kind {
            globals.insert(&name.text);
        }
    }
    globals
}

impl Code {
    fn push(&mut self, instruction: Instruction, span: Span) -> usize {
        self.instructions.push(instruction);
        self.spans.push(span);
        self.instructions.len() - 1
    }
}

/// A hint that names the closest of the known names, if one is close.
fn did_you_mean<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<String> {
    raga_grammar::nearest(name, known).map(|near| format!("did you mean `{near}`?"))
}
