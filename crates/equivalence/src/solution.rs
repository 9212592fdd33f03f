//! A solution, ready to be compared with any number of attempts.

use raga_grammar::{Diagnostic, Grammar, Limits, Spec};

use crate::cfg::Alphabet;
use crate::class::Cache;
use crate::feedback::Pairing;
use crate::reference::Reference;
use crate::scanners::Lexer;
use crate::{Assessment, Rules, Stages, Verdict};

#[derive(Clone, Debug)]
pub struct Options {
    /// Multiplies the budget of every method.
    pub effort: usize,
    /// Leaves out each production with a terminal that the other grammar lacks.
    pub common_terminals: bool,
    /// Leaves the parsers out.
    pub scanners_only: bool,
    pub rules: Rules,
    pub limits: Limits,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            effort: 1,
            common_terminals: false,
            scanners_only: false,
            rules: Rules::default(),
            limits: Limits::default(),
        }
    }
}

/// Threads may share one.
pub struct Solution {
    spec: Spec,
    pub(crate) options: Options,
    pub(crate) reference: Option<Reference>,
    lexer: Option<Lexer>,
}

impl Solution {
    /// Fails if the scanner is past a limit.
    pub fn new(spec: impl Into<Spec>, options: Options) -> Result<Self, Diagnostic> {
        let spec = spec.into();
        let grammar = spec.grammar.as_ref().filter(|_| !options.scanners_only);
        let reference = grammar.map(|grammar| reference_of(grammar, &options));
        let lexer = Lexer::of(&spec, &options.limits)?;
        Ok(Self { spec, options, reference, lexer })
    }

    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// Two parsers are compared over their terminals, and two scanners by the tokens that
    /// they find. A lone scanner and a parser are compared as sets of texts.
    pub fn decide(&self, attempt: &Spec) -> Result<Verdict, Diagnostic> {
        Ok(self.assess(attempt, Stages::default())?.verdict)
    }

    /// The verdict, and for a grammar that is wrong the feedback of the chosen stages.
    pub fn assess(&self, attempt: &Spec, stages: Stages) -> Result<Assessment, Diagnostic> {
        self.assess_with(attempt, stages, None)
    }

    pub(crate) fn assess_with(
        &self,
        attempt: &Spec,
        stages: Stages,
        cache: Option<&Cache>,
    ) -> Result<Assessment, Diagnostic> {
        let parsers = self.reference.as_ref().zip(self.spec.grammar.as_ref());
        let lexer = Lexer::of(attempt, &self.options.limits)?;
        let scanners = || Some(self.lexer.as_ref()?.compare(lexer.as_ref()?, self.options.effort));
        let texts =
            match (parsers, attempt.grammar.as_ref().filter(|_| !self.options.scanners_only)) {
                (Some((reference, ours)), Some(theirs)) => {
                    let parsers = if self.options.common_terminals {
                        let reference = reference_of(&within(ours, theirs), &self.options);
                        Pairing::new(&reference, [ours, theirs], &within(theirs, ours))
                            .assess(stages, cache)
                    } else {
                        Pairing::new(reference, [ours, theirs], theirs).assess(stages, cache)
                    };
                    return Ok(combined(parsers, scanners));
                }
                (None, None) => return scanners().map(Assessment::from).ok_or_else(no_rules),
                (None, Some(theirs)) => {
                    self.lexer.as_ref().ok_or_else(no_rules)?.beside(theirs, lexer.is_some())?
                }
                (Some((_, ours)), None) => {
                    let has_scanner = self.lexer.is_some();
                    let [theirs, ours] = lexer.ok_or_else(no_rules)?.beside(ours, has_scanner)?;
                    [ours, theirs]
                }
            };
        let reference = reference_of(&texts[0], &self.options);
        Ok(Pairing::new(&reference, texts.each_ref(), &texts[1]).assess(Stages::default(), cache))
    }
}

fn reference_of(grammar: &Grammar, options: &Options) -> Reference {
    let alphabet = Alphabet::default().extended(grammar);
    let cfg = alphabet.encode(grammar);
    Reference::new(alphabet, &cfg, options.clone())
}

/// The productions of `grammar` whose terminals `other` has too.
fn within(grammar: &Grammar, other: &Grammar) -> Grammar {
    let known: rustc_hash::FxHashSet<_> = other.terminals().map(|t| other.name(t)).collect();
    grammar.filtered(|id| {
        let mut terminals =
            grammar.production(id).rhs.iter().filter_map(|symbol| symbol.terminal());
        terminals.all(|terminal| known.contains(grammar.name(terminal)))
    })
}

/// Specs are equivalent if their parsers are, and their scanners too where both have one.
fn combined(parsers: Assessment, scanners: impl FnOnce() -> Option<Verdict>) -> Assessment {
    if parsers.verdict.counterexample().is_some() {
        return parsers;
    }
    scanners().filter(|verdict| !verdict.is_equivalent()).map_or(parsers, Assessment::from)
}

fn no_rules() -> Diagnostic {
    Diagnostic::error("the spec has no rules to compare")
}
