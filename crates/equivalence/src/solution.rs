//! A solution, ready to be compared with any number of attempts.

use raga_grammar::{Diagnostic, Grammar, Limits, Spec};

use crate::Verdict;
use crate::cfg::Alphabet;
use crate::decide::Reference;
use crate::scanners::Lexer;

#[derive(Clone, Debug)]
pub struct Options {
    /// Multiplies the budget of every method.
    pub effort: usize,
    pub limits: Limits,
}

impl Default for Options {
    fn default() -> Self {
        Self { effort: 1, limits: Limits::default() }
    }
}

/// Threads may share one.
pub struct Solution {
    spec: Spec,
    options: Options,
    reference: Option<Reference>,
    lexer: Option<Lexer>,
}

impl Solution {
    /// Fails if the scanner is past a limit.
    pub fn new(spec: impl Into<Spec>, options: Options) -> Result<Self, Diagnostic> {
        let spec = spec.into();
        let reference = spec.grammar.as_ref().map(|grammar| reference_of(grammar, &options));
        let lexer = Lexer::of(&spec, &options.limits)?;
        Ok(Self { spec, options, reference, lexer })
    }

    /// Two parsers are compared over their terminals, and two scanners by the tokens that
    /// they find. A lone scanner and a parser are compared as sets of texts.
    pub fn decide(&self, attempt: &Spec) -> Result<Verdict, Diagnostic> {
        let limits = &self.options.limits;
        let decide = |reference: &Reference, [solution, attempt]: [&Grammar; 2]| {
            let alphabet = reference.alphabet.extended(attempt);
            let decision = reference.decide(&alphabet, &alphabet.encode(attempt));
            decision.confirmed(&alphabet, [solution, attempt], limits)
        };
        let parsers = self.reference.as_ref().zip(self.spec.grammar.as_ref());
        let lexer = Lexer::of(attempt, limits)?;
        let scanners = || Some(self.lexer.as_ref()?.compare(lexer.as_ref()?, self.options.effort));
        let texts = match (parsers, &attempt.grammar) {
            (Some((reference, ours)), Some(theirs)) => {
                return Ok(combined(decide(reference, [ours, theirs]), scanners));
            }
            (None, None) => return scanners().ok_or_else(no_rules),
            (None, Some(theirs)) => {
                self.lexer.as_ref().ok_or_else(no_rules)?.beside(theirs, lexer.is_some())?
            }
            (Some((_, ours)), None) => {
                let has_scanner = self.lexer.is_some();
                let [theirs, ours] = lexer.ok_or_else(no_rules)?.beside(ours, has_scanner)?;
                [ours, theirs]
            }
        };
        Ok(decide(&reference_of(&texts[0], &self.options), texts.each_ref()))
    }
}

fn reference_of(grammar: &Grammar, options: &Options) -> Reference {
    let alphabet = Alphabet::default().extended(grammar);
    let cfg = alphabet.encode(grammar);
    Reference::new(alphabet, &cfg, options.clone())
}

/// Specs are equivalent if their parsers are, and their scanners too where both have one.
fn combined(parsers: Verdict, scanners: impl FnOnce() -> Option<Verdict>) -> Verdict {
    if parsers.counterexample().is_some() {
        return parsers;
    }
    scanners().filter(|verdict| !verdict.is_equivalent()).unwrap_or(parsers)
}

fn no_rules() -> Diagnostic {
    Diagnostic::error("the spec has no rules to compare")
}
