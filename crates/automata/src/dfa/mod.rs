//! The RAGA of a scanner. It has no heads, so it is a DFA whose reducing states name a token.

mod alphabet;
mod warnings;

use raga_grammar::{Id, IdVec, LimitExceeded, Limits, TokenRuleId};

use crate::StateId;
use crate::aga::{Aga, AgaStateId, EdgeKind, Reduction};
use crate::subsets::subsets;
pub use alphabet::{Alphabet, LetterId};

#[derive(Clone, Debug)]
pub struct DfaState {
    /// By ascending letter. Any other letter ends the token.
    pub moves: Vec<(LetterId, StateId)>,
    /// Every rule that matches the text read so far, the winner first.
    pub matches: Vec<TokenRuleId>,
}

impl DfaState {
    pub fn accepts(&self) -> Option<TokenRuleId> {
        self.matches.first().copied()
    }

    pub fn next(&self, letter: LetterId) -> Option<StateId> {
        crate::actions::find(&self.moves, letter)
    }
}

/// No move leads back to the start state. That state has matches if a rule
/// matches the empty text, which a scanner never takes for a token.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    pub states: IdVec<StateId, DfaState>,
    /// Each state is the closure of its kernel.
    pub kernels: IdVec<StateId, Vec<AgaStateId>>,
}

impl Dfa {
    pub fn new(aga: &Aga, limits: &Limits) -> Result<Self, LimitExceeded> {
        const SUBJECT: &str = "the scanner's RAGA";
        let (alphabet, spelling) = Alphabet::new(&aga.classes, limits)?;
        let letters_of = |kind| {
            let letters = if let EdgeKind::Class(id) = kind { &spelling[id][..] } else { &[] };
            letters.iter().map(|letter| letter.index())
        };
        let subsets = subsets(aga, alphabet.letters.len(), letters_of, SUBJECT, limits)?;
        limits.check_items(SUBJECT, subsets.len() * alphabet.letters.len())?;
        let mut dfa = Self { alphabet, states: IdVec::new(), kernels: IdVec::new() };
        for subset in subsets {
            let moves = subset.moves.iter().map(|&(letter, next)| (LetterId::new(letter), next));
            let matches = subset.reductions.iter().filter_map(|reduction| match *reduction {
                Reduction::Token(rule) => Some(rule),
                Reduction::Production(_) => None,
            });
            dfa.states.push(DfaState { moves: moves.collect(), matches: matches.collect() });
            dfa.kernels.push(subset.kernel);
        }
        Ok(dfa)
    }

    pub fn step(&self, state: StateId, character: char) -> Option<StateId> {
        self.states[state].next(self.alphabet.letter(character)?)
    }
}
