//! Finds the states that no input tells apart: quickly, or in the rounds that a course teaches.

use std::hash::Hash;

use indexmap::IndexMap;
use raga_grammar::{IdVec, LimitExceeded, Limits};
use rustc_hash::FxBuildHasher;

use super::Machine;
use crate::StateId;

/// Ascending blocks of ascending states. Dead states are in none.
pub type Partition = Vec<Vec<StateId>>;

/// For each state, the letters and states that lead to it.
type Arrivals = IdVec<StateId, Vec<(usize, StateId)>>;

fn arrivals(machine: &Machine) -> Arrivals {
    let mut arrivals: Arrivals = IdVec::filled(Vec::new(), machine.states.len());
    for (id, state) in machine.states.entries() {
        state.moves.iter().for_each(|&(letter, target)| arrivals[target].push((letter, id)));
    }
    arrivals
}

fn grouped<Key: Hash + Eq>(
    states: impl Iterator<Item = StateId>,
    key: impl Fn(StateId) -> Key,
) -> Partition {
    let mut groups: IndexMap<Key, Vec<StateId>, FxBuildHasher> = IndexMap::default();
    states.for_each(|state| groups.entry(key(state)).or_default().push(state));
    groups.into_values().collect()
}

/// The states that lead to some output, grouped by their own.
fn by_output(machine: &Machine, arrivals: &Arrivals) -> Partition {
    let states = &machine.states;
    let mut is_live = IdVec::filled(false, states.len());
    let mut pending: Vec<_> = states.ids().filter(|&id| states[id].output.is_some()).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_live[state], true) {
            pending.extend(arrivals[state].iter().map(|&(_, source)| source));
        }
    }
    grouped(states.ids().filter(|&id| is_live[id]), |id| states[id].output)
}

pub(super) fn block_numbers(partition: &Partition, states: usize) -> IdVec<StateId, Option<usize>> {
    let mut numbers = IdVec::filled(None, states);
    for (number, block) in partition.iter().enumerate() {
        block.iter().for_each(|&state| numbers[state] = Some(number));
    }
    numbers
}

/// Moore's algorithm (Dragon book, algorithm 3.39). It can take a round for each state.
pub(super) fn moore(machine: &Machine, limits: &Limits) -> Result<Vec<Partition>, LimitExceeded> {
    let states = &machine.states;
    let size: usize = states.iter().map(|state| 10 + state.moves.len()).sum();
    let mut rounds = vec![by_output(machine, &arrivals(machine))];
    loop {
        limits.check_items("the worked minimization", rounds.len() * size)?;
        let last = &rounds[rounds.len() - 1];
        let block_of = block_numbers(last, states.len());
        let next = grouped(states.ids().filter(|&id| block_of[id].is_some()), |id| {
            let moves = states[id].moves.iter();
            let moves = moves.filter_map(|&(letter, target)| Some((letter, block_of[target]?)));
            (block_of[id], Vec::from_iter(moves))
        });
        if next.len() == last.len() {
            return Ok(rounds);
        }
        rounds.push(next);
    }
}

/// Hopcroft's algorithm (1971). Since moves may be missing, every first block is a splitter.
pub(super) fn hopcroft(machine: &Machine) -> Partition {
    let arrivals = arrivals(machine);
    let mut refiner = Refiner::new(by_output(machine, &arrivals), machine.states.len());
    while let Some(splitter) = refiner.pending.pop() {
        refiner.is_pending[splitter] = false;
        let entering = refiner.blocks[splitter].iter().flat_map(|&state| &arrivals[state]);
        let mut entering: Vec<_> = entering.copied().collect();
        entering.sort_unstable();
        for on_letter in entering.chunk_by(|one, next| one.0 == next.0) {
            for sources in grouped(on_letter.iter().map(|entry| entry.1), |id| refiner.places[id].0)
            {
                refiner.split_off(sources);
            }
        }
    }
    let mut blocks = refiner.blocks;
    blocks.iter_mut().for_each(|block| block.sort_unstable());
    blocks.sort_unstable();
    blocks
}

struct Refiner {
    blocks: Vec<Vec<StateId>>,
    /// The block of each live state, and its index there.
    places: IdVec<StateId, (usize, usize)>,
    pending: Vec<usize>,
    is_pending: Vec<bool>,
}

impl Refiner {
    fn new(first: Partition, states: usize) -> Self {
        let (pending, is_pending) = ((0..first.len()).collect(), vec![true; first.len()]);
        let places = IdVec::filled((0, 0), states);
        let mut refiner = Self { blocks: Vec::new(), places, pending, is_pending };
        first.into_iter().for_each(|block| refiner.add(block));
        refiner
    }

    fn add(&mut self, block: Vec<StateId>) {
        for (index, &state) in block.iter().enumerate() {
            self.places[state] = (self.blocks.len(), index);
        }
        self.blocks.push(block);
    }

    /// Makes a block of some states of one block, in time proportional to their number.
    fn split_off(&mut self, part: Vec<StateId>) {
        let (old, new) = (self.places[part[0]].0, self.blocks.len());
        if part.len() == self.blocks[old].len() {
            return;
        }
        for &state in &part {
            let index = self.places[state].1;
            self.blocks[old].swap_remove(index);
            if let Some(&moved) = self.blocks[old].get(index) {
                self.places[moved].1 = index;
            }
        }
        // A block that has been a splitter needs only its smaller half to be one again.
        let takes_new = self.is_pending[old] || part.len() <= self.blocks[old].len();
        let splitter = if takes_new { new } else { old };
        self.add(part);
        self.is_pending.push(false);
        self.is_pending[splitter] = true;
        self.pending.push(splitter);
    }
}
