//! Proofs of equivalence by induction on the length of words.
//!
//! Both grammars are put into one [`System`]. A *lemma* `α ⊆ X` says that the nonterminal
//! `X` derives every word of the sentential form `α`. The two start symbols make the first
//! two lemmas. To argue a lemma, split `α` into cases by expanding some of its nonterminals,
//! and fold each case back into `X` with productions and with lemmas, itself included.
//!
//! For `S → ( S ) S | ( ) S | ( S ) | ( )`, the lemma `S S ⊆ S` has the case `( S ) S S`.
//! The lemma itself folds the last two symbols, which stand for a shorter word, and a
//! production folds the rest.
//!
//! Lemmas are guessed from sample words, and the search for them is a heuristic. Only
//! [`proof::holds`], which checks the finished proof, has to be trusted.

mod folding;
mod forms;
mod proof;
mod search;
mod system;

use crate::cfg::Cfg;
use crate::regular::agree_between_anchors;
use crate::work::Work;
use search::Search;
use system::{Splits, System};

/// For the proof by anchors, which needs no search and so comes before the lemmas.
const ANCHOR_STEPS: usize = 1_000_000;

/// How hard one round of the search tries.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Round {
    splits: Splits,
    /// How long a chain of lemmas that were guessed for each other's sake may grow.
    generations: usize,
    steps: usize,
}

pub(crate) const QUICK: &[Round] =
    &[Round { splits: Splits::Productions, generations: 3, steps: 300_000 }];

pub(crate) const BRISK: &[Round] =
    &[Round { splits: Splits::AlsoEndLetters, generations: 3, steps: 300_000 }];

pub(crate) const THOROUGH: &[Round] = &[
    Round { splits: Splits::AlsoEndLetters, generations: 3, steps: 3_000_000 },
    Round { splits: Splits::Productions, generations: 6, steps: 3_000_000 },
    Round { splits: Splits::AlsoEndLetters, generations: 6, steps: 10_000_000 },
];

/// Every kind of round, with few steps, since most pairs in the tests have no proof.
#[cfg(test)]
pub(crate) const TRIAL: &[Round] = &[
    Round { splits: Splits::Productions, generations: 3, steps: 10_000 },
    Round { splits: Splits::AlsoEndLetters, generations: 3, steps: 20_000 },
];

/// Whether the two grammars were proved to have the same non-empty words.
pub(crate) fn proves_equal(grammars: [&Cfg; 2], rounds: &[Round], effort: usize) -> bool {
    let mut work = Work::new(ANCHOR_STEPS.saturating_mul(effort));
    agree_between_anchors(grammars, &mut work) == Ok(true) || by_lemmas(grammars, rounds, effort)
}

fn by_lemmas(grammars: [&Cfg; 2], rounds: &[Round], effort: usize) -> bool {
    let mut proved = [false; 2];
    rounds.iter().any(|round| {
        let steps = round.steps.saturating_mul(effort);
        let Ok(system) = System::new(grammars, round.splits, &mut Work::new(steps)) else {
            return false;
        };
        let mut search = Search::new(&system, round.generations);
        let [left, right] = system.starts;
        for (done, [part, whole]) in proved.iter_mut().zip([[left, right], [right, left]]) {
            *done = *done
                || part == whole
                || search
                    .prove(part, whole, Work::new(steps))
                    .is_some_and(|lemmas| proof::holds(&system, &lemmas, part, whole));
        }
        proved == [true; 2]
    })
}
