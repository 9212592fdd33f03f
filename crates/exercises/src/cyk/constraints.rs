//! The bounds on a CYK exercise, and which to relax when none meets them.

use std::collections::BTreeMap;

use raga_grammar::Diagnostic;
use serde::{Deserialize, Serialize};

use super::{Criterion, Measures};
use crate::Range;

/// What every exercise must meet. The defaults are those of the thesis's tool.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Constraints {
    pub max_rules: usize,
    pub max_per_cell: usize,
    pub max_entries: usize,
    pub min_forced: usize,
}

impl Default for Constraints {
    fn default() -> Self {
        Self { max_rules: 10, max_per_cell: 3, max_entries: 100, min_forced: 1 }
    }
}

impl Constraints {
    pub fn allowed(&self, criterion: Criterion) -> Range {
        match criterion {
            Criterion::Forced => Range::at_least(self.min_forced),
            Criterion::Entries => Range::at_most(self.max_entries),
            Criterion::PerCell => Range::at_most(self.max_per_cell),
            Criterion::Rules => Range::at_most(self.max_rules),
            Criterion::Unique => Range::ANY,
        }
    }

    /// The criteria on which `measures` break a constraint.
    pub fn broken(&self, measures: &Measures) -> impl Iterator<Item = Criterion> {
        let is_broken = |&criterion: &_| !self.allowed(criterion).contains(measures.get(criterion));
        Criterion::ALL.into_iter().filter(is_broken)
    }

    pub(super) fn hold(&self, measures: &Measures) -> bool {
        self.broken(measures).next().is_none()
    }

    /// The same, but with no bound on `criterion`.
    pub(super) fn without(mut self, criterion: Criterion) -> Self {
        match criterion {
            Criterion::Forced => self.min_forced = 0,
            Criterion::Entries => self.max_entries = usize::MAX,
            Criterion::PerCell => self.max_per_cell = usize::MAX,
            Criterion::Rules => self.max_rules = usize::MAX,
            Criterion::Unique => {}
        }
        self
    }

    /// The flag that sets the bound on `criterion`.
    pub fn flag(criterion: Criterion) -> String {
        let side = if criterion == Criterion::Forced { "min" } else { "max" };
        format!("--{side}-{criterion}")
    }
}

/// The exercises that came closest, for each set of constraints that was broken.
#[derive(Default)]
pub(super) struct NearMisses(BTreeMap<Vec<Criterion>, (usize, Measures)>);

impl NearMisses {
    pub fn record(&mut self, constraints: &Constraints, measures: &Measures) {
        let broken: Vec<_> = constraints.broken(measures).collect();
        let distances = broken.iter().map(|&c| constraints.allowed(c).distance(measures.get(c)));
        let miss = (distances.fold(0, usize::saturating_add), *measures);
        let closest = self.0.entry(broken).or_insert(miss);
        if miss.0 < closest.0 {
            *closest = miss;
        }
    }

    /// Names the fewest constraints that stood in the way, each with a value that would do.
    pub fn advice(&self) -> Option<Diagnostic> {
        let fewest = self.0.keys().map(Vec::len).min()?;
        let options = self.0.iter().filter(|(broken, _)| broken.len() == fewest);
        let options = options.map(|(broken, (_, measures))| {
            let flag = |&c: &Criterion| format!("{} to {}", Constraints::flag(c), measures.get(c));
            broken.iter().map(flag).collect::<Vec<_>>().join(" and ")
        });
        let hint = format!("relax {}", options.collect::<Vec<_>>().join(", or "));
        Some(Diagnostic::error("no exercise was found that meets the constraints").hint(hint))
    }
}
