//! The subset construction (Rabin and Scott, 1959), for scanners and parsers alike.

use indexmap::IndexSet;
use raga_grammar::{Id, IdVec, LimitExceeded, Limits};
use rustc_hash::FxBuildHasher;

use crate::StateId;
use crate::aga::{Aga, AgaStateId, Closure, EdgeKind, Reduction};

/// Visiting an AGA state is much cheaper than storing one, so this many count as one item.
const VISITS_PER_ITEM: usize = 10;

/// A state of the deterministic automaton.
pub(crate) struct Subset {
    /// The AGA states that it is entered at, in ascending order. The rest is their closure.
    pub kernel: Vec<AgaStateId>,
    /// By ascending letter.
    pub moves: Vec<(usize, StateId)>,
    /// In ascending order.
    pub reductions: Vec<Reduction>,
}

/// `letters_of` names the letters, each below `letter_count`, on which an edge is taken.
pub(crate) fn subsets<Letters: Iterator<Item = usize>>(
    aga: &Aga,
    letter_count: usize,
    letters_of: impl Fn(EdgeKind) -> Letters,
    subject: &'static str,
    limits: &Limits,
) -> Result<IdVec<StateId, Subset>, LimitExceeded> {
    let mut kernels = IndexSet::<_, FxBuildHasher>::from_iter([vec![AgaStateId::START]]);
    let mut states = IdVec::new();
    let mut closure = Closure::new(aga);
    let mut targets = vec![Vec::new(); letter_count];
    let mut letters = Vec::new();
    let mut visits = 0;
    while let Some(kernel) = kernels.get_index(states.len()).cloned() {
        let mut reductions = Vec::new();
        for edge in closure.of(&kernel).iter().flat_map(|&member| &aga.states[member].edges) {
            visits += 1;
            if let EdgeKind::Reduce(reduction) = edge.kind {
                reductions.push(reduction);
            }
            for letter in letters_of(edge.kind) {
                visits += 1;
                if targets[letter].is_empty() {
                    letters.push(letter);
                }
                targets[letter].push(edge.target);
            }
        }
        let mut moves = Vec::with_capacity(letters.len());
        for letter in letters.drain(..) {
            let next = &mut targets[letter];
            next.sort_unstable();
            let index = kernels.get_index_of(next).unwrap_or_else(|| {
                visits += next.len() * VISITS_PER_ITEM;
                kernels.insert_full(next.clone()).0
            });
            moves.push((letter, StateId::new(index)));
            next.clear();
        }
        limits.check_states(subject, kernels.len())?;
        limits.check_items(subject, visits / VISITS_PER_ITEM)?;
        moves.sort_unstable();
        reductions.sort_unstable();
        states.push(Subset { kernel, moves, reductions });
    }
    Ok(states)
}
