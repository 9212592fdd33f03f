//! What to run a spec with, and what to show of the run.

use raga_grammar::Diagnostic;
use raga_simulator::run::{Engine, Parser};
use raga_simulator::shift_reduce::Automaton;

use crate::{Method, Part, Subject, counted};

/// A side of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aspect {
    Verdict,
    Tokens,
    Reductions,
    Trace,
    Tree,
    /// The leftmost and the rightmost.
    Derivation,
    Leftmost,
    Rightmost,
    Output,
    Attributes,
    Dependencies,
}

impl Aspect {
    /// Each as written after `--show`.
    pub const NAMED: &[(&str, Self)] = &[
        ("verdict", Self::Verdict),
        ("tokens", Self::Tokens),
        ("reductions", Self::Reductions),
        ("trace", Self::Trace),
        ("tree", Self::Tree),
        ("derivation", Self::Derivation),
        ("leftmost", Self::Leftmost),
        ("rightmost", Self::Rightmost),
        ("output", Self::Output),
        ("attributes", Self::Attributes),
        ("dependencies", Self::Dependencies),
    ];

    pub fn needs_parser(self) -> bool {
        !matches!(self, Self::Verdict | Self::Tokens | Self::Output)
    }
}

/// A spec with the automata of one method, for any number of inputs.
#[derive(Clone, Copy)]
pub struct Setup<'a> {
    pub subject: &'a Subject,
    pub method: Method,
    pub engine: Engine<'a>,
}

impl<'a> Setup<'a> {
    /// With the part `Scanner`, the input is only scanned.
    pub fn new(
        subject: &'a Subject,
        method: Method,
        part: Option<Part>,
    ) -> Result<Self, Vec<Diagnostic>> {
        let program = subject.program()?;
        let automata = || {
            let parser = match subject.part(part) {
                Part::Scanner => None,
                Part::Parser => Some((subject.grammar()?, parser(subject, method)?)),
            };
            Ok((parser, subject.dfa()?))
        };
        let (parser, dfa) = automata().map_err(|refusal: Diagnostic| vec![refusal])?;
        let (lexicon, limits) = (subject.lexicon(), &subject.limits);
        Ok(Self { subject, method, engine: Engine { lexicon, dfa, parser, program, limits } })
    }

    /// A translator's output, a scanner's tokens or a parser's verdict.
    pub fn usual_aspect(&self) -> Aspect {
        let translates = !self.subject.spec.code.is_empty()
            || self.engine.lexicon.has_schemes_to_run()
            || self.engine.parser.is_some_and(|(grammar, _)| grammar.has_schemes());
        match self.engine.parser {
            None => Aspect::Tokens,
            Some(_) if translates => Aspect::Output,
            Some(_) => Aspect::Verdict,
        }
    }

    /// What to know before trusting a run by this method.
    pub fn notes(&self) -> Vec<Diagnostic> {
        self.conflict_note().into_iter().chain(self.precedence_warning()).collect()
    }

    /// Precedence settles a choice between shifting and reducing, which other parsers never face.
    fn precedence_warning(&self) -> Option<Diagnostic> {
        let (grammar, parser) = self.engine.parser?;
        let is_ignored =
            !matches!(parser, Parser::ShiftReduce(_)) && !grammar.precedence_levels().is_empty();
        is_ignored.then(|| {
            Diagnostic::warning(format!("{} ignores precedence declarations", self.method.title()))
                .hint("without --method they decide the tree and the translation")
        })
    }

    fn conflict_note(&self) -> Option<Diagnostic> {
        let (count, consequence) = match self.engine.parser?.1 {
            Parser::ShiftReduce(automaton) => {
                (automaton.table().conflicts.len(), "the parser follows every choice")
            }
            Parser::Predictive(table) => {
                (table.conflicts.len(), "the parser takes the first production of a cell")
            }
            Parser::Earley | Parser::Cyk => return None,
        };
        let (title, conflicts) = (self.method.title(), counted(count, "conflict"));
        let note = Diagnostic::note(format!("the {title} table has {conflicts}, so {consequence}"));
        let flag = match self.method {
            Method::Raga => String::new(),
            other => format!(" --method {}", other.key()),
        };
        (count > 0).then(|| note.hint(format!("see `raga show conflicts{flag}`")))
    }
}

fn parser(subject: &Subject, method: Method) -> Result<Parser<'_>, Diagnostic> {
    Ok(match method {
        Method::Raga => Parser::ShiftReduce(Automaton::Raga(subject.raga()?)),
        Method::Lr(method) => Parser::ShiftReduce(Automaton::Lr(&subject.lr(method)?.table)),
        Method::Ll1 => Parser::Predictive(subject.ll()?),
        Method::Earley => Parser::Earley,
        Method::Cyk => Parser::Cyk,
    })
}
