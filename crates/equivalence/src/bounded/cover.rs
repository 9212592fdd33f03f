//! Looks for a few large sets that together mean the same as a semilinear set.

use std::cmp::Reverse;

use super::budget::{Budget, Budgeted};
use super::semilinear::{Linear, Semilinear, Vector, add, spans, subtract, weight};

/// What some vectors are to describe. Several vectors may mean the same, as exponents do.
pub(super) struct Target<'a> {
    pub whole: &'a Semilinear,
    pub meaning: &'a dyn Fn(&Linear, &mut Budget) -> Budgeted<Semilinear>,
}

/// A linear set, moved by up to so many of each of some steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Block {
    pub set: Linear,
    pub ranges: Vec<(Vector, u32)>,
}

impl Target<'_> {
    /// Enough of the parts to mean the whole. With `widen`, they are given more periods first.
    pub fn cover(
        &self,
        parts: &[Linear],
        widen: bool,
        budget: &mut Budget,
    ) -> Budgeted<Vec<Block>> {
        let mut parts = parts.to_vec();
        parts.sort_by_key(|part| {
            let size = part.periods.iter().map(|period| weight(period)).sum::<u64>();
            (Reverse(part.periods.len()), weight(&part.base), size, Reverse(part.clone()))
        });
        let mut chosen = Vec::new();
        let mut meanings: Vec<Semilinear> = Vec::new();
        for part in &parts {
            if union(&meanings, None).includes(&(self.meaning)(part, budget)?, budget)? {
                continue;
            }
            let mut part = self.lowered(part.clone(), budget)?;
            if widen {
                part = self.widened(part, &parts, budget)?;
            }
            meanings.push((self.meaning)(&part, budget)?);
            chosen.push(part);
        }
        for index in (0..chosen.len()).rev() {
            if union(&meanings, Some(index)).includes(&meanings[index], budget)? {
                meanings.remove(index);
                chosen.remove(index);
            }
        }
        join_progressions(chosen, budget)
    }

    /// Whether the blocks mean the whole, no more and no less.
    pub fn is_described_by(&self, blocks: &[Block], budget: &mut Budget) -> Budgeted<bool> {
        let mut meaning = Semilinear::default();
        for Block { set, ranges } in blocks {
            let mut bases = vec![set.base.clone()];
            for (step, times) in ranges {
                for index in 0..bases.len() * *times as usize {
                    bases.push(add(&bases[index], step)?);
                }
            }
            for base in bases {
                meaning.parts.extend((self.meaning)(&set.moved_to(base), budget)?.parts);
            }
        }
        Ok(self.whole.least_difference(&meaning, budget)?.is_none())
    }

    fn lowered(&self, mut part: Linear, budget: &mut Budget) -> Budgeted<Linear> {
        for period in part.periods.clone() {
            while let Some(lower) = subtract(&part.base, &period).map(|base| part.moved_to(base))
                && self.whole.includes(&(self.meaning)(&lower, budget)?, budget)?
            {
                part = lower;
            }
        }
        Ok(part)
    }

    /// Tries the periods of the other parts, and the steps to their bases, as further periods.
    fn widened(&self, mut part: Linear, parts: &[Linear], budget: &mut Budget) -> Budgeted<Linear> {
        let mut steps: Vec<_> = parts.iter().flat_map(|other| other.periods.clone()).collect();
        for other in parts {
            steps.extend(subtract(&other.base, &part.base).or(subtract(&part.base, &other.base)));
        }
        steps.sort_by_key(|step| (weight(step), step.clone()));
        steps.dedup();
        for step in steps {
            if spans(&part.periods, &step, budget)? {
                continue;
            }
            let wider = part.with_period(&step, budget)?;
            let meaning = (self.meaning)(&wider, budget)?;
            if self.whole.includes(&meaning, budget)?
                && !(self.meaning)(&part, budget)?.includes(&meaning, budget)?
            {
                part = self.lowered(wider, budget)?;
            }
        }
        Ok(part)
    }
}

fn union(sets: &[Semilinear], left_out: Option<usize>) -> Semilinear {
    let kept = sets.iter().enumerate().filter(|&(index, _)| Some(index) != left_out);
    kept.flat_map(|(_, set)| set.parts.iter().cloned()).collect()
}

/// Makes one block of sets that differ only by equal steps of their bases, longest run first.
fn join_progressions(mut sets: Vec<Linear>, budget: &mut Budget) -> Budgeted<Vec<Block>> {
    sets.sort();
    let mut blocks: Vec<_> = sets.into_iter().map(|set| Block { set, ranges: vec![] }).collect();
    loop {
        let mut longest = (Vec::new(), Vector::new());
        for (index, first) in blocks.iter().enumerate() {
            let alike = |other: &Block| {
                other.set.periods == first.set.periods && other.ranges == first.ranges
            };
            // A few words are clearer in a list.
            let is_word = first.set.periods.is_empty() && first.ranges.is_empty();
            let least = if is_word { 4 } else { 3 };
            for second in blocks[index + 1..].iter().filter(|other| alike(other)) {
                budget.spend(blocks.len())?;
                let Some(step) = subtract(&second.set.base, &first.set.base) else { continue };
                let (mut run, mut next) = (Vec::new(), first.set.base.clone());
                for (place, block) in blocks.iter().enumerate().skip(index) {
                    if block.set.base == next && alike(block) {
                        run.push(place);
                        next = add(&next, &step)?;
                    }
                }
                if run.len() >= least && run.len() > longest.0.len() {
                    longest = (run, step);
                }
            }
        }
        let (run, step) = longest;
        let Some((&first, rest)) = run.split_first() else { return Ok(blocks) };
        blocks[first].ranges.push((step, rest.len() as u32));
        rest.iter().rev().for_each(|&place| drop(blocks.remove(place)));
    }
}
