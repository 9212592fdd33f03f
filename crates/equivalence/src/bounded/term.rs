//! A block of vectors as people write it: an expression for each entry, and conditions.

use super::cover::Block;
use super::semilinear::{Vector, subtract, weight};

/// A constant plus a multiple of each variable.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Affine {
    /// Variables with their factors.
    multiples: Vec<(usize, i64)>,
    constant: i64,
}

impl Affine {
    fn constant(constant: i64) -> Self {
        Self { multiples: Vec::new(), constant }
    }

    fn variable(variable: usize, constant: i64) -> Self {
        Self { multiples: vec![(variable, 1)], constant }
    }

    fn add(&mut self, variable: usize, factor: i64) {
        match self.multiples.iter_mut().find(|multiple| multiple.0 == variable) {
            Some(multiple) => multiple.1 += factor,
            None => self.multiples.extend((factor != 0).then_some((variable, factor))),
        }
    }

    fn show(&self, names: &[String]) -> String {
        let multiples = self.multiples.iter().map(|&(variable, factor)| match factor {
            1 => names[variable].clone(),
            _ => format!("{factor}{}", names[variable]),
        });
        match (multiples.collect::<Vec<_>>().join("+"), self.constant) {
            (sum, constant) if sum.is_empty() => constant.to_string(),
            (sum, 0) => sum,
            (sum, constant) => format!("{sum}{constant:+}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Bounds {
    low: Affine,
    high: Option<Affine>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Term {
    entries: Vec<Affine>,
    /// In the order in which the entries mention them.
    variables: Vec<Bounds>,
    unequal: Option<(usize, usize)>,
}

/// An entry that is better written as a variable of its own, with an inequality.
struct Slack {
    axis: usize,
    /// The period whose multiplier limits the excess, as in `n ≤ m ≤ 2n`.
    limit: Option<Vector>,
}

impl Term {
    pub fn new(Block { set, ranges }: &Block) -> Self {
        let mut steps: Vec<_> = set.periods.iter().map(|period| (period.clone(), None)).collect();
        steps.extend(ranges.iter().map(|(step, times)| (step.clone(), Some(i64::from(*times)))));
        let slacks = take_slacks(&mut steps);
        let is_firm = |&axis: &usize| slacks.iter().all(|slack| slack.axis != axis);
        let mut entries: Vec<_> = set.base.iter().map(|&n| Affine::constant(n.into())).collect();
        let mut variables = Vec::new();
        for (variable, (step, times)) in steps.iter().enumerate() {
            // Starting the variable above 0 takes constants out of the entries.
            let axes = (0..step.len()).filter(is_firm).filter(|&axis| step[axis] > 0);
            let start = axes.map(|axis| entries[axis].constant / i64::from(step[axis])).min();
            let start = start.unwrap_or(0);
            for (entry, &factor) in entries.iter_mut().zip(step) {
                entry.constant -= start * i64::from(factor);
                entry.add(variable, factor.into());
            }
            let high = times.map(|times| Affine::constant(start + times));
            variables.push(Bounds { low: Affine::constant(start), high });
        }
        for Slack { axis, limit } in slacks {
            let low = std::mem::replace(&mut entries[axis], Affine::variable(variables.len(), 0));
            let limit = steps.iter().position(|(step, _)| Some(step) == limit.as_ref());
            let high = limit.map(|variable| {
                let mut high = low.clone();
                high.add(variable, 1);
                high.constant -= variables[variable].low.constant;
                high
            });
            variables.push(Bounds { low, high });
        }
        Self::in_reading_order(entries, &variables)
    }

    fn in_reading_order(mut entries: Vec<Affine>, variables: &[Bounds]) -> Self {
        let mut order: Vec<_> = (0..variables.len()).collect();
        order.sort_by_key(|&variable| {
            entries.iter().position(|entry| entry.multiples.iter().any(|m| m.0 == variable))
        });
        let mut variables: Vec<_> = order.iter().map(|&old| variables[old].clone()).collect();
        let bounds = variables.iter_mut().flat_map(|v| v.high.iter_mut().chain([&mut v.low]));
        for sum in entries.iter_mut().chain(bounds) {
            for (variable, _) in &mut sum.multiples {
                *variable = order.iter().take_while(|&old| old != variable).count();
            }
            sum.multiples.sort_unstable();
        }
        Self { entries, variables, unequal: None }
    }

    /// The union, if one term says `n > m` and the other is the same but for `m > n`.
    pub fn either_order(&self, other: &Self) -> Option<Self> {
        let free = |bounds: &Bounds| bounds.low.multiples.is_empty() && bounds.high.is_none();
        let count = if self.unequal.is_none() { self.variables.len() } else { 0 };
        let mut pairs = (0..count).flat_map(|large| (0..count).map(move |small| (large, small)));
        pairs.find_map(|(large, small)| {
            let above = |variable| Bounds { low: Affine::variable(variable, 1), high: None };
            if self.variables[large] != above(small) || !free(&self.variables[small]) {
                return None;
            }
            let mut union = self.clone();
            union.variables[large] = self.variables[small].clone();
            let mut mirrored = union.clone();
            mirrored.variables[small] = above(large);
            union.unequal = Some((small.min(large), small.max(large)));
            (mirrored == *other).then_some(union)
        })
    }

    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    pub fn entries(&self, names: &[String]) -> Vec<String> {
        self.entries.iter().map(|entry| entry.show(names)).collect()
    }

    /// Such as `n, k ≥ 0, m > n`.
    pub fn conditions(&self, names: &[String]) -> String {
        let mut floors: Vec<(i64, Vec<&str>)> = Vec::new();
        let (mut ranges, mut relations) = (Vec::new(), Vec::new());
        for (Bounds { low, high }, name) in self.variables.iter().zip(names) {
            let is_constant = low.multiples.is_empty();
            match high {
                Some(high) => {
                    let list = if high.multiples.is_empty() { &mut ranges } else { &mut relations };
                    list.push(format!("{} ≤ {name} ≤ {}", low.show(names), high.show(names)));
                }
                None if is_constant => match floors.iter_mut().find(|f| f.0 == low.constant) {
                    Some((_, group)) => group.push(name),
                    None => floors.push((low.constant, vec![name])),
                },
                None if low.constant == 1 => {
                    let below = Affine { constant: 0, ..low.clone() };
                    relations.push(format!("{name} > {}", below.show(names)));
                }
                None => relations.push(format!("{name} ≥ {}", low.show(names))),
            }
        }
        relations.extend(self.unequal.map(|(n, m)| format!("{} ≠ {}", names[n], names[m])));
        let floors = floors.iter().map(|(floor, group)| format!("{} ≥ {floor}", group.join(", ")));
        floors.chain(ranges).chain(relations).collect::<Vec<_>>().join(", ")
    }
}

/// Removes the periods that only let one entry exceed what the other steps make of it.
fn take_slacks(steps: &mut Vec<(Vector, Option<i64>)>) -> Vec<Slack> {
    let unit_axis = |step: &Vector| step.iter().position(|&n| n > 0).filter(|_| weight(step) == 1);
    let periods: Vec<_> = steps.iter().filter(|s| s.1.is_none()).map(|s| s.0.clone()).collect();
    let units: Vec<_> = periods.iter().filter_map(unit_axis).collect();
    // The variable of every other step must still show in some entry.
    let shows_elsewhere = |step: &Vector, axis: usize| {
        (0..step.len()).any(|other| step[other] > 0 && other != axis && !units.contains(&other))
    };
    let mut slacks = Vec::new();
    for &axis in &units {
        let is_unit = |s: &(Vector, Option<i64>)| s.1.is_none() && unit_axis(&s.0) == Some(axis);
        let sharing: Vec<_> = steps.iter().filter(|s| s.0[axis] > 0 && !is_unit(s)).collect();
        if !sharing.is_empty() && sharing.iter().all(|s| shows_elsewhere(&s.0, axis)) {
            steps.retain(|step| !is_unit(step));
            slacks.push(Slack { axis, limit: None });
        }
    }
    if !slacks.is_empty() {
        return slacks;
    }
    for (small, large) in periods.iter().flat_map(|p| periods.iter().map(move |q| (p, q))) {
        if let Some(axis) = subtract(large, small).as_ref().and_then(unit_axis)
            && steps.iter().all(|(step, _)| step[axis] == 0 || shows_elsewhere(step, axis))
        {
            steps.retain(|(step, times)| step != large || times.is_some());
            return vec![Slack { axis, limit: Some(small.clone()) }];
        }
    }
    slacks
}
