//! The minimal DFA of a scanner, or of a grammar that is regular in form.

mod partition;
mod regular;
#[cfg(test)]
mod tests;

use raga_grammar::{Effect, Id, IdVec, Lexicon, LimitExceeded, Limits, TokenRuleId};
use rustc_hash::FxHashMap;

use crate::StateId;
use crate::dfa::Dfa;
pub use partition::Partition;
pub use regular::Refusal;

/// A DFA over numbered letters. A missing move rejects, so no dead state is needed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Machine {
    pub states: IdVec<StateId, MachineState>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MachineState {
    /// By ascending letter.
    pub moves: Vec<(usize, StateId)>,
    /// What the state accepts as. States with different outputs are never merged.
    pub output: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Minimal {
    /// Its states are in the order of their first members.
    pub machine: Machine,
    /// The states that each one merges.
    pub members: Partition,
}

impl Machine {
    /// Letters are those of the DFA's alphabet. An output is the first rule of its token.
    pub fn of_scanner(dfa: &Dfa, lexicon: &Lexicon) -> Self {
        let mut alike: FxHashMap<String, Vec<_>> = FxHashMap::default();
        let firsts = lexicon.rules.ids().map(|rule| {
            let known = alike.entry(lexicon.outcome(rule)).or_default();
            let is_same = |&other: &TokenRuleId| match (
                &lexicon.rules[rule].effect,
                &lexicon.rules[other].effect,
            ) {
                (Effect::Emit(kind), Effect::Emit(other_kind)) => kind == other_kind,
                _ => lexicon.same_token(rule, other),
            };
            known.iter().copied().find(is_same).unwrap_or_else(|| {
                known.push(rule);
                rule
            })
        });
        let firsts: Vec<_> = firsts.collect();
        let states = dfa.states.iter().map(|state| MachineState {
            moves: state.moves.iter().map(|&(letter, target)| (letter.index(), target)).collect(),
            output: state.accepts().map(|rule| firsts[rule.index()].index()),
        });
        Self { states: states.collect() }
    }

    /// Every state must be reachable. States that lead to no output are left out, except
    /// the start state of the empty language.
    pub fn minimal(&self) -> Minimal {
        let mut members = partition::hopcroft(self);
        let merged_into = partition::block_numbers(&members, self.states.len());
        let states = members.iter().map(|block| {
            let MachineState { moves, output } = &self.states[block[0]];
            let moves = moves.iter().filter_map(|&(letter, target)| {
                merged_into[target].map(|block| (letter, StateId::new(block)))
            });
            MachineState { moves: moves.collect(), output: *output }
        });
        let mut machine = Self { states: states.collect() };
        if members.is_empty() {
            machine.states.push(MachineState::default());
            members.push(vec![StateId::START]);
        }
        Minimal { machine, members }
    }

    /// The partitions of a worked solution: by output, then one for each round that splits.
    pub fn rounds(&self, limits: &Limits) -> Result<Vec<Partition>, LimitExceeded> {
        partition::moore(self, limits)
    }
}
