//! Transformations that keep the language of a grammar, the empty word included.
//!
//! Each works on any grammar. Terminals keep their ids, so a word means the same
//! before and after, but nonterminals are numbered afresh. The empty language
//! comes out as a start symbol without productions.

mod chomsky;
mod draft;
mod epsilon;
mod factor;
mod forms;
mod greibach;
mod left_corner;
mod left_recursion;
mod names;
mod outcome;
mod reduce;
mod steps;
#[cfg(test)]
mod tests;
mod units;

use draft::Draft;
pub use forms::{
    cyclic, is_cnf, is_cyclic, is_epsilon_free, is_gnf, is_left_factored, is_left_recursive,
    is_reduced, is_unit_free, left_recursive,
};
pub use steps::{Remark, Step};

use crate::{Diagnostic, Grammar, LimitExceeded, Limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transformation {
    Reduce,
    RemoveEpsilon,
    RemoveUnits,
    RemoveLeftRecursion,
    LeftFactor,
    Cnf,
    Gnf,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub limits: Limits,
    /// Whether to record a worked solution.
    pub steps: bool,
    /// Names that no new nonterminal may take, such as those of scanner definitions.
    pub reserved: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Transformed {
    pub grammar: Grammar,
    /// Empty unless they were asked for.
    pub steps: Vec<Step>,
    /// What could not be kept, and whatever else the user should know.
    pub notes: Vec<Diagnostic>,
}

impl Transformation {
    pub const ALL: [Self; 7] = [
        Self::Reduce,
        Self::RemoveEpsilon,
        Self::RemoveUnits,
        Self::RemoveLeftRecursion,
        Self::LeftFactor,
        Self::Cnf,
        Self::Gnf,
    ];

    /// As on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reduce => "reduce",
            Self::RemoveEpsilon => "remove-epsilon",
            Self::RemoveUnits => "remove-units",
            Self::RemoveLeftRecursion => "remove-left-recursion",
            Self::LeftFactor => "left-factor",
            Self::Cnf => "cnf",
            Self::Gnf => "gnf",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|transformation| transformation.name() == name)
    }

    /// The form that it gives a grammar, to follow "the grammar is".
    pub fn goal(self) -> &'static str {
        match self {
            Self::Reduce => "free of useless symbols",
            Self::RemoveEpsilon => "free of ε-productions",
            Self::RemoveUnits => "free of unit productions",
            Self::RemoveLeftRecursion => "free of left recursion",
            Self::LeftFactor => "left-factored",
            Self::Cnf => "in Chomsky normal form",
            Self::Gnf => "in Greibach normal form",
        }
    }

    /// Whether the grammar has that form. If so, the transformation leaves it as it is.
    pub fn is_done(self, grammar: &Grammar) -> bool {
        match self {
            Self::Reduce => is_reduced(grammar),
            Self::RemoveEpsilon => is_epsilon_free(grammar),
            Self::RemoveUnits => is_unit_free(grammar),
            Self::RemoveLeftRecursion => !is_left_recursive(grammar),
            Self::LeftFactor => is_left_factored(grammar),
            Self::Cnf => is_cnf(grammar),
            Self::Gnf => is_gnf(grammar),
        }
    }

    pub fn apply(self, grammar: &Grammar, limits: &Limits) -> Result<Grammar, LimitExceeded> {
        let options = Options { limits: *limits, ..Options::default() };
        Ok(self.apply_with(grammar, &options)?.grammar)
    }

    pub fn apply_with(
        self,
        grammar: &Grammar,
        options: &Options,
    ) -> Result<Transformed, LimitExceeded> {
        if self.is_done(grammar) {
            let notes = vec![Diagnostic::note(format!("the grammar is already {}", self.goal()))];
            return Ok(Transformed { grammar: grammar.clone(), steps: Vec::new(), notes });
        }
        Ok(outcome::finish(self.rewrite(grammar, options)?))
    }

    fn rewrite<'a>(
        self,
        grammar: &'a Grammar,
        options: &'a Options,
    ) -> Result<Draft<'a>, LimitExceeded> {
        let mut draft = Draft::new(grammar, options);
        match self {
            Self::Reduce => reduce::reduce(&mut draft),
            Self::RemoveEpsilon => epsilon::remove_epsilon(&mut draft)?,
            Self::RemoveUnits => units::remove_units(&mut draft)?,
            Self::RemoveLeftRecursion => left_recursion::remove_left_recursion(&mut draft)?,
            Self::LeftFactor => factor::left_factor(&mut draft)?,
            Self::Cnf => chomsky::to_cnf(&mut draft)?,
            Self::Gnf => greibach::to_gnf(&mut draft)?,
        }
        Ok(draft)
    }
}
