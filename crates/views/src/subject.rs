//! A spec with everything that has been built from it so far.

use std::sync::OnceLock;

use raga_automata::aga::Aga;
use raga_automata::dfa::Dfa;
use raga_automata::ll::LlTable;
use raga_automata::lr::{LrAutomaton, LrMethod};
use raga_automata::raga::Raga;
use raga_grammar::{Diagnostic, Grammar, Lexicon, LimitExceeded, Limits, Sets, Spec};
use raga_simulator::translate::Program;

/// A section of a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Scanner,
    Parser,
}

impl Part {
    /// Each as written after `--part`.
    pub const NAMED: [(&str, Self); 2] = [("scanner", Self::Scanner), ("parser", Self::Parser)];

    pub fn key(self) -> &'static str {
        crate::name_of(&Self::NAMED, self)
    }
}

/// Each automaton is built when it is first asked for, and only once.
#[derive(Debug)]
pub struct Subject {
    pub spec: Spec,
    pub limits: Limits,
    sets: OnceLock<Sets>,
    lexicon: OnceLock<Lexicon>,
    scanner_aga: Limited<Aga>,
    dfa: Limited<Dfa>,
    program: OnceLock<Result<Program, Vec<Diagnostic>>>,
    raga: Limited<Raga>,
    ll: OnceLock<LlTable>,
    lr: [Limited<LrAutomaton>; LrMethod::ALL.len()],
}

type Limited<T> = OnceLock<Result<T, LimitExceeded>>;

fn built<T>(
    cell: &Limited<T>,
    build: impl FnOnce() -> Result<T, LimitExceeded>,
) -> Result<&T, Diagnostic> {
    cell.get_or_init(build).as_ref().map_err(|exceeded| exceeded.clone().into())
}

impl Subject {
    pub fn new(spec: impl Into<Spec>, limits: Limits) -> Self {
        Self {
            spec: spec.into(),
            limits,
            sets: OnceLock::new(),
            lexicon: OnceLock::new(),
            scanner_aga: OnceLock::new(),
            dfa: OnceLock::new(),
            program: OnceLock::new(),
            raga: OnceLock::new(),
            ll: OnceLock::new(),
            lr: Default::default(),
        }
    }

    /// The part that was asked for, or else the parser if there is one.
    pub fn part(&self, wanted: Option<Part>) -> Part {
        wanted.unwrap_or(if self.spec.grammar.is_some() { Part::Parser } else { Part::Scanner })
    }

    pub fn grammar(&self) -> Result<&Grammar, Diagnostic> {
        self.spec.grammar.as_ref().ok_or_else(|| {
            Diagnostic::error("this needs parser rules, and the spec has only a scanner")
                .hint("add a `%parser` section")
        })
    }

    pub fn sets(&self) -> Result<&Sets, Diagnostic> {
        let grammar = self.grammar()?;
        Ok(self.sets.get_or_init(|| Sets::new(grammar)))
    }

    /// A spec without a scanner has one too, made of its terminals.
    pub fn lexicon(&self) -> &Lexicon {
        self.lexicon.get_or_init(|| Lexicon::new(&self.spec))
    }

    pub fn scanner_aga(&self) -> Result<&Aga, Diagnostic> {
        built(&self.scanner_aga, || Aga::of_lexicon(self.lexicon(), &self.limits))
    }

    pub fn dfa(&self) -> Result<&Dfa, Diagnostic> {
        let aga = self.scanner_aga()?;
        built(&self.dfa, || Dfa::new(aga, &self.limits))
    }

    /// The schemes, ready to run.
    pub fn program(&self) -> Result<&Program, Vec<Diagnostic>> {
        self.program.get_or_init(|| Program::compile(&self.spec)).as_ref().map_err(Vec::clone)
    }

    /// The errors and warnings about the scanner and the schemes, which reading cannot find.
    pub fn problems(&self) -> Vec<Diagnostic> {
        let mut problems = self.lexicon().warnings.clone();
        // Terminals that match their own text cannot hide each other.
        if self.spec.scanner.is_some() {
            match self.dfa() {
                Ok(dfa) => problems.extend(dfa.warnings(self.lexicon())),
                Err(refusal) => problems.push(refusal),
            }
        }
        problems.extend(self.program().map_or_else(|errors| errors, |p| p.warnings().to_vec()));
        problems
    }

    pub fn raga(&self) -> Result<&Raga, Diagnostic> {
        let (grammar, sets) = (self.grammar()?, self.sets()?);
        built(&self.raga, || Raga::new(grammar, sets, &self.limits))
    }

    pub fn ll(&self) -> Result<&LlTable, Diagnostic> {
        let (grammar, sets) = (self.grammar()?, self.sets()?);
        Ok(self.ll.get_or_init(|| LlTable::new(grammar, sets)))
    }

    pub fn lr(&self, method: LrMethod) -> Result<&LrAutomaton, Diagnostic> {
        let (grammar, sets) = (self.grammar()?, self.sets()?);
        built(&self.lr[method as usize], || LrAutomaton::new(grammar, sets, method, &self.limits))
    }
}
