//! Plain finite automata over terminals (Hopcroft and Ullman 1979, chapters 2 and 3).

use std::hash::Hash;

use indexmap::IndexSet;
use raga_grammar::{Id, IdVec, TerminalId, define_id};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::cfg::Word;
use crate::work::{Work, Worked};

define_id!(pub(crate) StateId);

/// For each state, its target on each letter.
type Moves = IdVec<StateId, Vec<StateId>>;

pub(super) fn initial() -> StateId {
    StateId::new(0)
}

/// Complete over its first few terminals. It rejects every word with a later one.
#[derive(Clone, Debug)]
pub(crate) struct Dfa {
    pub(super) next: Moves,
    pub(super) accepting: IdVec<StateId, bool>,
}

/// The states that `step` reaches from `start`, in breadth-first order, and their moves.
fn explore<State: Eq + Hash>(
    start: State,
    letters: usize,
    mut step: impl FnMut(&State, TerminalId) -> Worked<State>,
) -> Worked<(Vec<State>, Moves)> {
    let mut states = IndexSet::<_, FxBuildHasher>::from_iter([start]);
    let mut next = IdVec::new();
    while next.len() < states.len() {
        let mut row = Vec::new();
        for letter in (0..letters).map(TerminalId::new) {
            let target = step(&states[next.len()], letter)?;
            row.push(StateId::new(states.insert_full(target).0));
        }
        next.push(row);
    }
    Ok((states.into_iter().collect(), next))
}

/// The first of the shortest words on which two deterministic machines disagree, by a
/// breadth-first search of their product, whose states are given as pairs.
pub(crate) fn first_disagreement<Pair: Eq + Hash>(
    start: Pair,
    letters: usize,
    step: impl Fn(&Pair, TerminalId) -> Pair,
    mut disagree: impl FnMut(&Pair) -> bool,
    work: &mut Work,
) -> Worked<Option<Word>> {
    let mut pairs = IndexSet::<_, FxBuildHasher>::from_iter([start]);
    let mut origins: Vec<Option<(usize, TerminalId)>> = vec![None];
    let mut index = 0;
    while index < pairs.len() {
        if disagree(&pairs[index]) {
            let path = std::iter::successors(origins[index], |&(from, _)| origins[from]);
            let mut word: Word = path.map(|(_, letter)| letter).collect();
            word.reverse();
            return Ok(Some(word));
        }
        work.spend(letters)?;
        for letter in (0..letters).map(TerminalId::new) {
            if pairs.insert(step(&pairs[index], letter)) {
                origins.push(Some((index, letter)));
            }
        }
        index += 1;
    }
    Ok(None)
}

impl Dfa {
    /// The first of the shortest words that only one of the two accepts.
    pub fn difference(&self, other: &Dfa, work: &mut Work) -> Worked<Option<Word>> {
        let letters = self.next[initial()].len().max(other.next[initial()].len());
        first_disagreement(
            (Some(initial()), Some(initial())),
            letters,
            |&(ours, theirs), letter| (self.step(ours, letter), other.step(theirs, letter)),
            |&(ours, theirs)| self.accepts_in(ours) != other.accepts_in(theirs),
            work,
        )
    }

    fn step(&self, state: Option<StateId>, letter: TerminalId) -> Option<StateId> {
        self.next[state?].get(letter.index()).copied()
    }

    fn accepts_in(&self, state: Option<StateId>) -> bool {
        state.is_some_and(|state| self.accepting[state])
    }

    /// Moore's algorithm (1956). The first state stays first.
    fn minimized(self, work: &mut Work) -> Worked<Dfa> {
        let mut blocks: IdVec<StateId, _> = self.accepting.iter().map(|&a| a.into()).collect();
        loop {
            work.spend(self.next.len() * (self.next[initial()].len() + 1))?;
            let mut signatures = IndexSet::<(bool, Vec<StateId>), FxBuildHasher>::default();
            let refined = self.next.entries().map(|(state, row)| {
                let row = row.iter().map(|&target| StateId::new(blocks[target])).collect();
                signatures.insert_full((self.accepting[state], row)).0
            });
            let refined: IdVec<StateId, usize> = refined.collect();
            if refined == blocks {
                let (accepting, next): (Vec<_>, Vec<_>) = signatures.into_iter().unzip();
                return Ok(Dfa { next: next.into(), accepting: accepting.into() });
            }
            blocks = refined;
        }
    }
}

/// Moves without a terminal are ε-moves.
#[derive(Default)]
pub(super) struct Nfa {
    moves: IdVec<StateId, Vec<(Option<TerminalId>, StateId)>>,
}

impl Nfa {
    pub fn state(&mut self) -> StateId {
        self.moves.push(Vec::new())
    }

    pub fn connect(&mut self, from: StateId, letter: Option<TerminalId>, to: StateId) {
        self.moves[from].push((letter, to));
    }

    /// Lets the words of `dfa` lead from `from` to `to`, through a copy of it.
    pub fn embed(&mut self, from: StateId, dfa: &Dfa, to: StateId, work: &mut Work) -> Worked<()> {
        let copies: IdVec<StateId, _> = dfa.next.iter().map(|_| self.state()).collect();
        let is_dead = |state| !dfa.accepting[state] && dfa.next[state].iter().all(|&t| t == state);
        self.connect(from, None, copies[initial()]);
        for (state, row) in dfa.next.entries() {
            work.spend(row.len() + 1)?;
            for (letter, &target) in row.iter().enumerate().filter(|&(_, &t)| !is_dead(t)) {
                self.connect(copies[state], Some(TerminalId::new(letter)), copies[target]);
            }
            if dfa.accepting[state] {
                self.connect(copies[state], None, to);
            }
        }
        Ok(())
    }

    /// The minimal automaton for the words from `from` to `to`, by the subset construction.
    pub fn determinized(
        &self,
        [from, to]: [StateId; 2],
        letters: usize,
        work: &mut Work,
    ) -> Worked<Dfa> {
        let (sets, next) = explore(self.closure(vec![from]), letters, |set, letter| {
            let moves = set.iter().flat_map(|&state| &self.moves[state]);
            let targets = moves.filter(|(on, _)| *on == Some(letter)).map(|&(_, target)| target);
            let closure = self.closure(targets.collect());
            work.spend(set.len() + closure.len() + 1)?;
            Ok(closure)
        })?;
        Dfa { next, accepting: sets.iter().map(|set| set.contains(&to)).collect() }.minimized(work)
    }

    fn closure(&self, mut pending: Vec<StateId>) -> Vec<StateId> {
        let mut seen = FxHashSet::default();
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                let free = self.moves[state].iter().filter(|(on, _)| on.is_none());
                pending.extend(free.map(|&(_, target)| target));
            }
        }
        let mut set: Vec<_> = seen.into_iter().collect();
        set.sort_unstable();
        set
    }
}
