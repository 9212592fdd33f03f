//! Decides inclusion of semilinear sets with automata over binary digits
//! (Büchi 1960; Boudet and Comon 1996).
//!
//! A vector is read lowest digits first, one digit of every entry at a time. The
//! automaton of a linear set guesses the same digit of each period's multiplier,
//! and its state is the carry. No multiplier exceeds the largest entry, so the
//! guesses never need more digits than the vector has.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Side;
use super::budget::{Budget, Budgeted, Exhausted};
use super::semilinear::{Linear, Semilinear, Vector, add, any, weight};

/// One binary digit of each entry.
type Digits = u64;

/// A state of the first set's automaton, and the sorted states that the others can be in.
type Node = (usize, Vec<usize>);

impl Semilinear {
    /// A vector of least sum that is in just one of this solution and the attempt.
    pub fn least_difference(
        &self,
        attempt: &Self,
        budget: &mut Budget,
    ) -> Budgeted<Option<(Vector, Side)>> {
        let mut least: Option<(Vector, Side)> = None;
        for (one, other, side) in [(self, attempt, Side::Solution), (attempt, self, Side::Attempt)]
        {
            for part in &one.parts {
                let bound = least.as_ref().map_or(u64::MAX, |(vector, _)| weight(vector));
                if weight(&part.base) < bound
                    && let Some(vector) = other.least_missing(part, budget)?
                    && weight(&vector) < bound
                {
                    least = Some((vector, side));
                }
            }
        }
        Ok(least)
    }

    pub(super) fn includes(&self, other: &Self, budget: &mut Budget) -> Budgeted<bool> {
        let lacks_early_member = any(&other.parts, |part| {
            Ok(!self.contains(&part.base, budget)?
                || any(&part.periods, |period| {
                    Ok(!self.contains(&add(&part.base, period)?, budget)?)
                })?)
        })?;
        Ok(!lacks_early_member
            && !any(&other.parts, |part| Ok(self.least_missing(part, budget)?.is_some()))?)
    }

    /// Drops each period whose every use plainly leads into this set. The automata
    /// grow exponentially with the periods, and this often leaves none.
    fn without_absorbed_periods(&self, mut part: Linear, budget: &mut Budget) -> Budgeted<Linear> {
        let mut index = 0;
        while let Some(period) = part.periods.get(index) {
            if self.absorbs(&part.moved_to(add(&part.base, period)?), budget)? {
                part.periods.remove(index);
                index = 0;
            } else {
                index += 1;
            }
        }
        Ok(part)
    }

    /// A member of `part` of least sum that this set lacks.
    fn least_missing(&self, part: &Linear, budget: &mut Budget) -> Budgeted<Option<Vector>> {
        if self.absorbs(part, budget)? {
            return Ok(None);
        }
        if !self.contains(&part.base, budget)? {
            return Ok(Some(part.base.clone()));
        }
        let part = &self.without_absorbed_periods(part.clone(), budget)?;
        if part.periods.is_empty() {
            return Ok(None);
        }
        let mut sets = vec![part.clone()];
        sets.extend(self.parts.iter().filter_map(|other| relevant_to(part, other)));
        // On every other axis, all these sets have one and the same entry.
        let varies = |&axis: &usize| sets.iter().any(|set| set.varies(axis));
        let axes: Vec<_> = (0..part.base.len()).filter(varies).collect();
        if axes.len() > Digits::BITS as usize {
            return Err(Exhausted);
        }
        let mut carries = Carries::new(&sets, &axes, budget)?;
        if carries.first_is_covered(budget)? {
            return Ok(None);
        }
        let digits = Search::explore(carries, budget)?.least_digits().ok_or(Exhausted)?;
        let mut vector = part.base.clone();
        for (bit, &axis) in axes.iter().enumerate() {
            let append = |high: u32, digits: &Digits| {
                high.checked_mul(2).map(|high| high + u32::from(digits >> bit & 1 == 1))
            };
            vector[axis] = digits.iter().rev().try_fold(0, append).ok_or(Exhausted)?;
        }
        Ok(Some(vector))
    }
}

/// What can matter of `other`, given the entries that are constant in `part`.
fn relevant_to(part: &Linear, other: &Linear) -> Option<Linear> {
    let constant = || (0..part.base.len()).filter(|&axis| !part.varies(axis));
    if constant().any(|axis| other.base[axis] > part.base[axis]) {
        return None;
    }
    let room = |axis: usize| part.base[axis] - other.base[axis];
    let mut other = other.clone();
    other.periods.retain(|period| constant().all(|axis| period[axis] <= room(axis)));
    constant().all(|axis| room(axis) == 0 || other.varies(axis)).then_some(other)
}

/// The nondeterministic automata of some linear sets, built as far as they are visited.
/// State `i` is the start of set `i`.
struct Carries {
    /// For each set, the sums of the subsets of its periods.
    guesses: Vec<Vec<Vector>>,
    states: IndexSet<(usize, Vector), FxBuildHasher>,
    /// Sorted, and empty until the state is expanded.
    moves: Vec<Vec<(Digits, usize)>>,
}

impl Carries {
    fn new(sets: &[Linear], axes: &[usize], budget: &mut Budget) -> Budgeted<Self> {
        let project = |vector: &Vector| axes.iter().map(|&axis| vector[axis]).collect::<Vector>();
        let mut guesses = Vec::new();
        for set in sets {
            let mut sums = vec![vec![0; axes.len()]];
            for period in set.periods.iter().map(project) {
                budget.spend(sums.len() * (8 + axes.len()))?;
                for index in 0..sums.len() {
                    sums.push(add(&sums[index], &period)?);
                }
                sums.sort_unstable();
                sums.dedup();
            }
            guesses.push(sums);
        }
        let states = sets.iter().map(|set| project(&set.base)).enumerate().collect();
        Ok(Self { guesses, states, moves: vec![Vec::new(); sets.len()] })
    }

    fn start(&self) -> Node {
        (0, (1..self.guesses.len()).collect())
    }

    fn only_first_accepts(&self, (own, others): &Node) -> bool {
        let accepts = |&state: &usize| weight(&self.states[state].1) == 0;
        accepts(own) && !others.iter().any(accepts)
    }

    fn successors(
        &mut self,
        (own, others): &Node,
        budget: &mut Budget,
    ) -> Budgeted<Vec<(Digits, Node)>> {
        others.iter().chain([own]).try_for_each(|&state| self.expand(state, budget))?;
        let mut successors = Vec::new();
        for moves in self.moves[*own].chunk_by(|one, next| one.0 == next.0) {
            let digits = moves[0].0;
            let mut targets: Vec<_> =
                others.iter().flat_map(|&other| self.targets(other, digits)).collect();
            budget.spend(others.len() + targets.len() + moves.len() * (4 + targets.len() / 8))?;
            targets.sort_unstable();
            targets.dedup();
            successors.extend(moves.iter().map(|&(_, next)| (digits, (next, targets.clone()))));
        }
        Ok(successors)
    }

    /// Whether the other sets hold all of the first. A node with more of their states than
    /// a known one cannot fail sooner, so it is skipped (De Wulf and others 2006).
    fn first_is_covered(&mut self, budget: &mut Budget) -> Budgeted<bool> {
        let mut least: FxHashMap<usize, Vec<Vec<usize>>> = FxHashMap::default();
        let mut queue = BinaryHeap::from([Reverse((0, self.start()))]);
        while let Some(Reverse((_, node))) = queue.pop() {
            let known = least.entry(node.0).or_default();
            budget.spend(2 + known.len())?;
            if known.iter().any(|fewer| fewer.iter().all(|s| node.1.binary_search(s).is_ok())) {
                continue;
            }
            if self.only_first_accepts(&node) {
                return Ok(false);
            }
            let successors = self.successors(&node, budget)?.into_iter();
            queue.extend(successors.map(|(_, next)| Reverse((next.1.len(), next))));
            known.push(node.1);
        }
        Ok(true)
    }

    fn expand(&mut self, state: usize, budget: &mut Budget) -> Budgeted<()> {
        if !self.moves[state].is_empty() {
            return Ok(());
        }
        let (set, carry) = self.states[state].clone();
        budget.spend(self.guesses[set].len() * (4 + carry.len()))?;
        for guess in &self.guesses[set] {
            let mut sum = add(&carry, guess)?;
            let digits = sum.iter().rev().fold(0, |high, entry| high << 1 | u64::from(entry & 1));
            sum.iter_mut().for_each(|entry| *entry /= 2);
            self.moves[state].push((digits, self.states.insert_full((set, sum)).0));
        }
        self.moves[state].sort_unstable();
        self.moves.resize(self.states.len(), Vec::new());
        Ok(())
    }

    fn targets(&self, state: usize, digits: Digits) -> impl Iterator<Item = usize> {
        let moves = &self.moves[state];
        let first = moves.partition_point(|&(read, _)| read < digits);
        moves[first..].iter().take_while(move |&&(read, _)| read == digits).map(|&(_, to)| to)
    }
}

/// The graph of nodes, as deep as a least missing vector can lead.
struct Search {
    incoming: Vec<Vec<(usize, Digits)>>,
    /// The nodes where only the first set accepts.
    goals: Vec<usize>,
}

impl Search {
    fn explore(mut carries: Carries, budget: &mut Budget) -> Budgeted<Self> {
        let mut nodes = IndexSet::<_, FxBuildHasher>::from_iter([carries.start()]);
        let mut search = Self { incoming: vec![Vec::new()], goals: Vec::new() };
        // For each node, the value of its next digit and the sum of the first vector to reach it.
        let mut reached = vec![(1u64, 0u64)];
        let mut bound = u64::MAX;
        for node in 0.. {
            let Some(states) = nodes.get_index(node).cloned() else { break };
            let (place, sum) = reached[node];
            if carries.only_first_accepts(&states) {
                search.goals.push(node);
                bound = bound.min(sum);
            }
            // A vector with a digit in this place is larger than one that has been found.
            if place > bound {
                continue;
            }
            for (digits, next) in carries.successors(&states, budget)? {
                let (target, is_new) = nodes.insert_full(next);
                if is_new {
                    let added = place.saturating_mul(digits.count_ones().into());
                    reached.push((place.saturating_mul(2), sum.saturating_add(added)));
                    search.incoming.push(Vec::new());
                }
                search.incoming[target].push((node, digits));
            }
        }
        Ok(search)
    }

    /// Dijkstra's algorithm from the goals backwards: a step doubles the sum and adds its digits.
    fn least_digits(&self) -> Option<Vec<Digits>> {
        let mut onward = vec![None; self.incoming.len()];
        let mut queue: BinaryHeap<_> =
            self.goals.iter().map(|&goal| Reverse((0u64, goal, None))).collect();
        while let Some(Reverse((sum, node, step))) = queue.pop() {
            if onward[node].is_none() {
                onward[node] = Some(step);
                queue.extend(self.incoming[node].iter().map(|&(from, digits)| {
                    let sum = sum.saturating_mul(2).saturating_add(digits.count_ones().into());
                    Reverse((sum, from, Some((digits, node))))
                }));
            }
        }
        let (mut node, mut read) = (0, Vec::new());
        while let Some((digits, next)) = onward[node]? {
            read.push(digits);
            node = next;
        }
        Some(read)
    }
}
