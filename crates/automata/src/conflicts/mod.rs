//! Explains conflicts: groups them by cause, finds examples, and names a cure.
//!
//! One search serves every method. It runs two LR parsers side by side from a conflict, each
//! taking another action, on input that it makes up as it goes. If their stacks become equal,
//! the input has two trees. An LL(1) conflict is first turned into an LR conflict.

mod bottom_up;
mod contexts;
mod cures;
mod example;
mod explainer;
mod groups;
mod question;
mod search;
mod stacks;
#[cfg(test)]
mod tests;
mod top_down;

pub use bottom_up::{Automata, explain_lr, explain_raga};
pub use cures::Cure;
pub use example::{Example, Move, Parse};
pub use groups::{Groups, shifting_items};
pub use top_down::explain_ll;

use raga_grammar::Lookahead;

use crate::lr::LrMethod;

/// Steps of search for all the conflicts of one table.
pub const DEFAULT_BUDGET: usize = 20_000_000;

/// The first method, after the one that was asked for, under which a conflict is gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Remedy {
    Method(LrMethod),
    /// The automaton that would tell is past a limit.
    Unknown,
    /// Even canonical LR(1) has the conflict.
    None,
}

/// Whether some sentence has two trees that part at a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    Witness(Example),
    RuledOut,
    /// The budget ran out.
    Undecided,
}

/// What is known about one cell of a table.
#[derive(Clone, Debug)]
pub struct Finding {
    /// An index into the table's conflicts.
    pub conflict: usize,
    pub remedy: Remedy,
    pub ambiguity: Ambiguity,
}

impl Finding {
    pub fn witness(&self) -> Option<&Example> {
        match &self.ambiguity {
            Ambiguity::Witness(example) => Some(example),
            Ambiguity::RuledOut | Ambiguity::Undecided => None,
        }
    }
}

/// The conflicts that have one cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// In the order of the table.
    pub findings: Vec<Finding>,
    /// Two sentences with a common prefix, where no finding has a witness.
    contrast: Option<Example>,
    /// Whether an example is missing for its size or its cost, and not because none exists.
    pub out_of_budget: bool,
    pub cure: Cure,
}

impl Explanation {
    /// The shortest witness of an ambiguity, or else two sentences with a common prefix.
    pub fn example(&self) -> Option<&Example> {
        self.witness().or(self.contrast.as_ref())
    }

    pub fn witness(&self) -> Option<&Example> {
        let witnesses = self.findings.iter().filter_map(Finding::witness);
        witnesses.min_by_key(|example| example.parses[0].sentence().count())
    }

    /// Two sentences that turn out to be one are a witness, if they go on with `lookahead`.
    fn set_contrast(&mut self, example: Example, lookahead: Lookahead) {
        let [one, other] = &example.parses;
        let next = one.sentence().nth(example.position).map_or(Lookahead::End, Lookahead::from);
        if next == lookahead && one.sentence().eq(other.sentence()) {
            self.set_witness(example);
        } else {
            self.contrast = Some(example);
        }
    }

    fn set_witness(&mut self, example: Example) {
        let place = self.findings.partition_point(|one| one.conflict < example.conflict);
        self.findings[place].ambiguity = Ambiguity::Witness(example);
    }

    /// The conflict that the example is for.
    pub fn leading_conflict(&self) -> usize {
        self.example().map_or(self.findings[0].conflict, |example| example.conflict)
    }

    /// What it takes to be rid of all these conflicts.
    pub fn remedy(&self) -> Remedy {
        self.findings.iter().map(|finding| finding.remedy).max().unwrap_or(Remedy::None)
    }
}
