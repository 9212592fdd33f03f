//! The deterministic automaton of a witness, which gives each word one vector.
//!
//! Exponents will not do for that: `aa` has three factorisations in `a* b* a*`. But the
//! automaton of a bounded language is flat: no state is on two cycles (Ginsburg and Spanier
//! 1966). So a run, and with it the word, is fixed by the number of letters that it reads on
//! each cycle and on each edge between cycles. These numbers add up to the word's length.

use indexmap::IndexSet;
use raga_grammar::digraph::components;
use raga_grammar::{Id, IdVec, define_id};
use rustc_hash::FxBuildHasher;

use super::Word;
use super::budget::{Budget, Budgeted, Exhausted};
use super::product::{Edge, Machine};
use super::semilinear::{Linear, Semilinear, add, weight};

define_id!(StateId);

/// Complete, by a last state that rejects everything. `edges[letter][state]` leaves `state`.
#[derive(Clone, Debug)]
pub(super) struct FlatAutomaton {
    pub machine: Machine,
}

impl FlatAutomaton {
    /// The subset construction, on a [`factoriser`](super::witness::factoriser).
    pub fn new(factoriser: &Machine, budget: &mut Budget) -> Budgeted<Self> {
        let between_words = |state: usize| factoriser.accepting[state];
        let mut subsets = IndexSet::<_, FxBuildHasher>::from_iter([vec![0]]);
        let mut rows: IdVec<StateId, Vec<Option<StateId>>> = IdVec::new();
        while let Some(subset) = subsets.get_index(rows.len()).cloned() {
            let mut row = Vec::new();
            for edges in &factoriser.edges {
                budget.spend(8 + edges.len())?;
                let taken = edges.iter().filter(|edge| subset.binary_search(&edge.from).is_ok());
                let mut next: Vec<_> = taken.map(|edge| edge.to).collect();
                next.sort_unstable();
                // The first state between words can do all that the later ones can.
                next.dedup_by(|&mut later, &mut first| later == first || between_words(later));
                row.push((!next.is_empty()).then(|| StateId::new(subsets.insert_full(next).0)));
            }
            rows.push(row);
        }

        let mut successors = IdVec::new();
        for row in rows.iter() {
            successors.push(row.iter().flatten().copied().collect());
        }
        let mut cycle_of = IdVec::filled(0, rows.len());
        for (index, component) in components(&successors).into_iter().enumerate() {
            component.into_iter().for_each(|state| cycle_of[state] = index);
        }
        let dead = rows.len();
        let other_edges: Vec<_> =
            (0..=dead).map(|from| Edge { from, to: dead, axis: None }).collect();
        let mut edges = vec![other_edges.clone(); factoriser.letters.len()];
        let mut axes = IndexSet::<_, FxBuildHasher>::default();
        for (from, row) in rows.entries() {
            for (letter, &to) in row.iter().enumerate() {
                let Some(to) = to else { continue };
                let bridge = (cycle_of[from] != cycle_of[to]).then_some((from, letter));
                let axis = Some(axes.insert_full((cycle_of[from], bridge)).0);
                edges[letter][from.index()] = Edge { from: from.index(), to: to.index(), axis };
            }
        }
        let accepting =
            subsets.iter().map(|subset| between_words(subset[0])).chain([false]).collect();
        let letters = factoriser.letters.clone();
        Ok(Self {
            machine: Machine { letters, edges, other_edges, accepting, dimension: axes.len() },
        })
    }

    /// The word whose run has these counts.
    pub fn word(&self, counts: &[u32], budget: &mut Budget) -> Budgeted<Word> {
        let Machine { letters, edges, .. } = &self.machine;
        budget.spend((weight(counts) as usize).saturating_mul(8 + letters.len()))?;
        let (mut left, mut state, mut word) = (counts.to_vec(), 0, Word::new());
        let mut edges_on_axis = vec![Vec::new(); counts.len()];
        for edge in edges.iter().flatten() {
            edge.axis.into_iter().for_each(|axis| edges_on_axis[axis].push(edge));
        }
        let on_cycle = |axis: usize| match edges_on_axis[axis][..] {
            [only] => only.from == only.to,
            _ => true,
        };
        loop {
            let options = edges.iter().zip(letters).filter_map(|(edges, letter)| {
                let axis = edges[state].axis.filter(|&axis| left[axis] > 0)?;
                Some((axis, edges[state].to, letter))
            });
            // A cycle that is left is never seen again, so its letters come first.
            let Some((axis, to, letter)) = options.max_by_key(|option| on_cycle(option.0)) else {
                return Ok(word);
            };
            left[axis] -= 1;
            state = to;
            word.push(letter.clone());
        }
    }

    /// The counts of the words `w1^n1 … wk^nk`, for the exponents in a linear set.
    pub fn counts_of_powers(
        &self,
        words: &[Vec<usize>],
        exponents: &Linear,
        budget: &mut Budget,
    ) -> Budgeted<Semilinear> {
        let zero = vec![0; self.machine.dimension];
        let mut counts = Semilinear::default();
        let mut pending = vec![exponents.clone()];
        'sets: while let Some(set) = pending.pop() {
            budget.spend(zero.len() + words.len())?;
            let (mut state, mut base) = (0, zero.clone());
            let mut periods = vec![zero.clone(); set.periods.len()];
            for (slot, word) in words.iter().enumerate() {
                for _ in 0..set.base[slot] {
                    state = self.read(state, word, 1, &mut base, budget)?;
                }
                for (index, period) in set.periods.iter().enumerate() {
                    // Counts are linear in the exponent once the word leads round a cycle, which
                    // a primitive word does after a few rounds. Until then, split off a round.
                    if period[slot] > 0
                        && self.read(state, word, period[slot], &mut periods[index], budget)?
                            != state
                    {
                        pending.push(set.without_period(index));
                        pending.push(set.moved_to(add(&set.base, period)?));
                        continue 'sets;
                    }
                }
            }
            counts.insert(Linear::new(base, periods, budget)?, budget)?;
        }
        Ok(counts)
    }

    /// Reads a word, counts each of its letters `times`, and gives the state after it.
    fn read(
        &self,
        mut state: usize,
        word: &[usize],
        times: u32,
        counts: &mut [u32],
        budget: &mut Budget,
    ) -> Budgeted<usize> {
        budget.spend(word.len())?;
        for &letter in word {
            let Edge { to, axis, .. } = self.machine.edges[letter][state];
            if let Some(axis) = axis {
                counts[axis] = counts[axis].checked_add(times).ok_or(Exhausted)?;
            }
            state = to;
        }
        Ok(state)
    }
}
