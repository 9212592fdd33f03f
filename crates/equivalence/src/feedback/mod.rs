//! What to tell the author of a wrong attempt, in stages that staff choose from.

mod edits;
mod finding;
mod pairing;
mod repair;

use raga_grammar::words::Extent;
use raga_grammar::{Grammar, NonterminalId, ProductionId};
use raga_simulator::Tree;
use serde::{Deserialize, Serialize};

use crate::Verdict;
pub(crate) use finding::Finding;
pub(crate) use pairing::Pairing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The word, and its derivation.
    Counterexample,
    /// The attempt's language: its size, its shape and its set notation.
    Language,
    Frequencies,
    Fault,
    Fix,
}

/// A set of stages. The default is empty, which leaves just the verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stages(u8);

impl Stages {
    pub const ALL: Self = Self((1 << (Stage::Fix as u8 + 1)) - 1);

    pub const NAMED: [(&'static str, Self); 7] = [
        ("verdict", Self(0)),
        ("counterexample", Self::only(Stage::Counterexample)),
        ("language", Self::only(Stage::Language)),
        ("frequencies", Self::only(Stage::Frequencies)),
        ("fault", Self::only(Stage::Fault)),
        ("fix", Self::only(Stage::Fix).and(Self::only(Stage::Fault))),
        ("all", Self::ALL),
    ];

    pub const fn only(stage: Stage) -> Self {
        Self(1 << stage as u8)
    }

    #[must_use]
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, stage: Stage) -> bool {
        self.and(Self::only(stage)) == self
    }
}

#[derive(Clone, Debug)]
pub struct Assessment {
    pub verdict: Verdict,
    pub feedback: Feedback,
    /// Attempts with the same mark have the same language.
    pub(crate) mark: Option<String>,
}

impl From<Verdict> for Assessment {
    fn from(verdict: Verdict) -> Self {
        Self { verdict, feedback: Feedback::default(), mark: None }
    }
}

/// A part is absent if its stage was not chosen, or if nothing was found to say.
#[derive(Clone, Debug, Default)]
pub struct Feedback {
    /// Of the counterexample, in the grammar that has it.
    pub derivation: Option<Tree>,
    /// Of the solution and the attempt, if just one of them is empty or just one is finite.
    pub extents: Option<[Extent; 2]>,
    /// A shape such as `a* b*` that all words of the solution have, and a word of the attempt that lacks it.
    pub stray: Option<(String, Vec<String>)>,
    /// The attempt's language in set notation.
    pub language: Option<String>,
    /// How the numbers of each terminal in a word differ.
    pub frequencies: Option<String>,
    /// The productions that the fix takes out. Where there is no fix, those that the
    /// counterexample needs and no sample of the solution's words does.
    pub faults: Vec<ProductionId>,
    /// Whether the faults come from a fix.
    pub is_fault_certain: bool,
    /// The nonterminals to which the fix only adds.
    pub incomplete: Vec<NonterminalId>,
    pub fix: Option<Box<Fix>>,
}

/// A small change after which the attempt is proved equivalent to the solution.
#[derive(Clone, Debug)]
pub struct Fix {
    /// The attempt after the change.
    pub grammar: Grammar,
    /// Productions of the attempt.
    pub removed: Vec<ProductionId>,
    /// Productions of `grammar`.
    pub added: Vec<ProductionId>,
    /// What the rule that gave the fix says about the mistake.
    pub advice: Option<String>,
}
