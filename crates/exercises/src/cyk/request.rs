//! What staff ask of a CYK exercise.

use raga_grammar::Diagnostic;
use serde::{Deserialize, Serialize};

use super::score::Profile;
use super::{Constraints, MAX_LENGTH, Scoring};
use crate::Range;
use crate::names::{MAX_TERMINALS, MAX_VARIABLES};
use crate::range::require;

named_enum! {
    pub enum Algorithm {
        Search = "search": "searches for a high score",
        DiceRollOnly = "dice-roll-only": "hands out all right sides at random",
        BottomUpVar1 = "bottom-up-var1": "hands out right sides that fill a cell, cell by cell",
        BottomUpVar2 = "bottom-up-var2": "the same row by row, favouring those of later rows",
        SplitThenFill = "split-then-fill": "draws a tree, then fills its empty nodes",
        SplitAndFill = "split-and-fill": "draws a tree, with a rule for every node",
    }
}

named_enum! {
    /// When the thesis's generators that watch the pyramid stop adding rules.
    pub enum Stop {
        RootNotEmpty = "root-not-empty": "the cell of the whole word holds a variable",
        MoreThanHalf = "more-than-half": "more than half of the cells hold a variable",
    }
}

const MAX_SAMPLES: usize = 10_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CykRequest {
    pub variables: usize,
    pub terminals: usize,
    /// Of the word.
    pub length: usize,
    /// The word is not in the language, but changing one letter brings it in.
    pub outside: bool,
    /// The best candidates, however much their difficulty differs.
    pub best: bool,
    pub min_score: Option<f64>,
    pub constraints: Constraints,
    pub scoring: Scoring,
    pub algorithm: Algorithm,
    /// This and the fields below concern only the thesis's generators.
    pub stop: Stop,
    /// How many grammars are drawn to choose from. More follow while too few are usable.
    pub samples: usize,
    /// To how many variables each terminal is given: `[i, j]` in Algorithm 2.
    pub terminal_spread: Range,
    /// The same for each pair of variables.
    pub pair_spread: Range,
}

impl Default for CykRequest {
    fn default() -> Self {
        Self {
            variables: 4,
            terminals: 2,
            length: 8,
            outside: false,
            best: false,
            min_score: None,
            constraints: Constraints::default(),
            scoring: Scoring::default(),
            algorithm: Algorithm::Search,
            stop: Stop::RootNotEmpty,
            samples: 1024,
            terminal_spread: Range::exactly(1),
            pair_spread: Range::at_most(1),
        }
    }
}

impl CykRequest {
    pub(super) fn scores_enough(&self, profile: &Profile) -> bool {
        self.min_score.is_none_or(|least| self.scoring.scaled(profile) >= least)
    }

    pub(super) fn validate(&self) -> Result<(), Diagnostic> {
        require("--variables", self.variables, Range::new(1, MAX_VARIABLES))?;
        require("--terminals", self.terminals, Range::new(1, MAX_TERMINALS))?;
        require("--length", self.length, Range::new(2, MAX_LENGTH))?;
        require("--samples", self.samples, Range::new(1, MAX_SAMPLES))?;
        for bound in [self.terminal_spread.min, self.terminal_spread.max] {
            require("--terminal-spread", bound, Range::new(1, self.variables))?;
        }
        require("--pair-spread", self.pair_spread.max, Range::at_most(self.variables))?;
        if let Some(score) = self.min_score.filter(|score| !(..=1.0).contains(score)) {
            return Err(Diagnostic::error(format!("--min-score {score} is out of range"))
                .hint("the best score is 1"));
        }
        self.scoring.validate()
    }
}
