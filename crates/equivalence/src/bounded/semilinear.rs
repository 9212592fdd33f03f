//! Semilinear sets of vectors of natural numbers, with union, sum and star.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::Side;
use super::budget::{Budget, Budgeted, Exhausted};

pub type Vector = Vec<u32>;

pub(super) fn add(left: &[u32], right: &[u32]) -> Budgeted<Vector> {
    let mut sum = left.to_vec();
    for (entry, &more) in sum.iter_mut().zip(right) {
        *entry = entry.checked_add(more).ok_or(Exhausted)?;
    }
    Ok(sum)
}

/// `None` if an entry would be negative.
pub(super) fn subtract(left: &[u32], right: &[u32]) -> Option<Vector> {
    fits(right, left).then(|| left.iter().zip(right).map(|(l, r)| l - r).collect())
}

fn fits(small: &[u32], large: &[u32]) -> bool {
    small.iter().zip(large).all(|(small, large)| small <= large)
}

pub(super) fn weight(vector: &[u32]) -> u64 {
    vector.iter().copied().map(u64::from).sum()
}

/// Whether the target is a sum of periods.
pub(super) fn spans(periods: &[Vector], target: &[u32], budget: &mut Budget) -> Budgeted<bool> {
    let mut pending = Vec::new();
    let mut seen = FxHashSet::default();
    let mut rest = target.to_vec();
    loop {
        budget.spend(2 + periods.len())?;
        let Some(axis) = rest.iter().position(|&entry| entry > 0) else { return Ok(true) };
        let usable = || periods.iter().filter(|period| period[axis] > 0 && fits(period, &rest));
        let forced = usable().count() == 1;
        for period in usable() {
            let times = if forced { rest[axis].div_ceil(period[axis]) } else { 1 };
            let less = |(entry, step): (&u32, &u32)| entry.checked_sub(step.checked_mul(times)?);
            if let Some(next) = rest.iter().zip(period).map(less).collect::<Option<Vector>>()
                && (forced || seen.insert(next.clone()))
            {
                budget.spend(next.len())?;
                pending.push(next);
            }
        }
        match pending.pop() {
            Some(next) => rest = next,
            None => return Ok(false),
        }
    }
}

/// The base plus any sum of periods. No period is a sum of others, so none is zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Linear {
    pub(super) base: Vector,
    pub(super) periods: Vec<Vector>,
}

impl Linear {
    pub fn new(base: Vector, mut periods: Vec<Vector>, budget: &mut Budget) -> Budgeted<Self> {
        budget.spend((1 + periods.len()) * (2 + base.len()))?;
        // The parts of a sum come before it in this order.
        periods.sort_unstable();
        periods.dedup();
        let mut needed = Vec::with_capacity(periods.len());
        for period in periods {
            let reducible = needed.iter().any(|part: &Vector| fits(part, &period));
            if weight(&period) > 0 && !(reducible && spans(&needed, &period, budget)?) {
                needed.push(period);
            }
        }
        Ok(Self { base, periods: needed })
    }

    pub(super) fn point(base: Vector) -> Self {
        Self { base, periods: Vec::new() }
    }

    pub(super) fn moved_to(&self, base: Vector) -> Self {
        Self { base, periods: self.periods.clone() }
    }

    pub(super) fn with_period(&self, period: &[u32], budget: &mut Budget) -> Budgeted<Self> {
        Self::new(self.base.clone(), [&self.periods[..], &[period.to_vec()]].concat(), budget)
    }

    /// The members that do not use one period.
    pub(super) fn without_period(&self, index: usize) -> Self {
        let mut face = self.clone();
        face.periods.remove(index);
        face
    }

    pub(super) fn varies(&self, axis: usize) -> bool {
        self.periods.iter().any(|period| period[axis] > 0)
    }

    pub(super) fn contains(&self, vector: &[u32], budget: &mut Budget) -> Budgeted<bool> {
        budget.spend(1)?;
        match subtract(vector, &self.base) {
            Some(rest) => spans(&self.periods, &rest, budget),
            None => Ok(false),
        }
    }

    /// A quick test that is enough for inclusion, but misses some.
    pub(super) fn absorbs(&self, other: &Self, budget: &mut Budget) -> Budgeted<bool> {
        budget.spend(1 + self.base.len() / 16)?;
        if !fits(&self.base, &other.base) {
            return Ok(false);
        }
        for period in &other.periods {
            if !self.periods.contains(period) && !spans(&self.periods, period, budget)? {
                return Ok(false);
            }
        }
        self.contains(&other.base, budget)
    }
}

/// A union of linear sets of one dimension.
#[derive(Clone, Debug, Default)]
pub struct Semilinear {
    pub(super) parts: Vec<Linear>,
}

impl FromIterator<Linear> for Semilinear {
    fn from_iter<I: IntoIterator<Item = Linear>>(parts: I) -> Self {
        Self { parts: parts.into_iter().collect() }
    }
}

impl Semilinear {
    pub(super) fn point(vector: Vector) -> Self {
        Self { parts: vec![Linear::point(vector)] }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    pub(super) fn contains(&self, vector: &[u32], budget: &mut Budget) -> Budgeted<bool> {
        any(&self.parts, |part| part.contains(vector, budget))
    }

    pub(super) fn absorbs(&self, other: &Linear, budget: &mut Budget) -> Budgeted<bool> {
        any(&self.parts, |part| part.absorbs(other, budget))
    }

    /// Like [`Self::least_difference`], given just the attempt's vectors with a sum below a bound.
    pub(super) fn least_difference_below(
        &self,
        attempt: &BTreeSet<Vector>,
        bound: u64,
        budget: &mut Budget,
    ) -> Budgeted<Option<(Vector, Side)>> {
        let mut own = BTreeSet::new();
        for part in &self.parts {
            let (mut seen, mut pending) = (BTreeSet::new(), vec![part.base.clone()]);
            while let Some(vector) = pending.pop() {
                budget.spend(4 + vector.len())?;
                if weight(&vector) < bound && seen.insert(vector.clone()) {
                    for period in &part.periods {
                        pending.push(add(&vector, period)?);
                    }
                }
            }
            own.extend(seen);
        }
        let least = own.symmetric_difference(attempt).min_by_key(|vector| weight(vector));
        Ok(least.map(|v| (v.clone(), if own.contains(v) { Side::Solution } else { Side::Attempt })))
    }

    pub(super) fn unite(&mut self, other: Self, budget: &mut Budget) -> Budgeted<()> {
        if self.is_empty() {
            *self = other;
            return Ok(());
        }
        other.parts.into_iter().try_for_each(|part| self.insert(part, budget))
    }

    /// Keeps the union small, which is what makes sums and stars affordable.
    pub(super) fn insert(&mut self, part: Linear, budget: &mut Budget) -> Budgeted<()> {
        let mut pending = vec![part];
        while let Some(mut part) = pending.pop() {
            if self.absorbs(&part, budget)? {
                continue;
            }
            while let Some(base) = lower_base(&part, &self.parts, budget)? {
                part.base = base;
            }
            for old in std::mem::take(&mut self.parts) {
                if part.absorbs(&old, budget)? {
                    continue;
                }
                match lower_base(&old, std::slice::from_ref(&part), budget)? {
                    Some(base) => pending.push(Linear { base, ..old }),
                    None => self.parts.push(old),
                }
            }
            self.parts.push(part);
        }
        Ok(())
    }

    /// Every sum of a member of each.
    pub(super) fn plus(&self, other: &Self, budget: &mut Budget) -> Budgeted<Self> {
        let is_point = |set: &Self| matches!(&set.parts[..], [only] if only.periods.is_empty());
        let only_moves = is_point(self) || is_point(other);
        let mut sums = Self::default();
        for left in &self.parts {
            for right in &other.parts {
                let periods = [&left.periods[..], &right.periods[..]].concat();
                let sum = Linear::new(add(&left.base, &right.base)?, periods, budget)?;
                if only_moves {
                    sums.parts.push(sum);
                } else {
                    sums.insert(sum, budget)?;
                }
            }
        }
        Ok(sums)
    }

    /// Every sum of any number of members. Sums commute, so `(A ∪ B)* = A* + B*`.
    pub(super) fn star(&self, dimension: usize, budget: &mut Budget) -> Budgeted<Self> {
        let origin = Self::point(vec![0; dimension]);
        let mut parts: Vec<_> = self.parts.iter().collect();
        parts.sort_by_key(|part| weight(&part.base));
        let mut sums = origin.clone();
        for part in parts {
            // `sums` is closed under addition, so a part within it adds nothing.
            if !sums.absorbs(part, budget)? {
                let mut repeated = origin.clone();
                repeated.insert(part.with_period(&part.base, budget)?, budget)?;
                sums = sums.plus(&repeated, budget)?;
            }
        }
        Ok(sums)
    }
}

/// The base less one period, if the members that this adds are among the others already.
fn lower_base(part: &Linear, others: &[Linear], budget: &mut Budget) -> Budgeted<Option<Vector>> {
    for (index, period) in part.periods.iter().enumerate() {
        if let Some(base) = subtract(&part.base, period)
            && others.iter().any(|other| fits(&other.base, &base))
        {
            let added = Linear { base, ..part.without_period(index) };
            if any(others, |other| other.absorbs(&added, budget))? {
                return Ok(Some(added.base));
            }
        }
    }
    Ok(None)
}

pub(super) fn any<T>(
    items: impl IntoIterator<Item = T>,
    mut test: impl FnMut(T) -> Budgeted<bool>,
) -> Budgeted<bool> {
    for item in items {
        if test(item)? {
            return Ok(true);
        }
    }
    Ok(false)
}
