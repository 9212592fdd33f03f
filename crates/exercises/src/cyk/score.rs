//! What is measured of a CYK exercise, and the thesis's scoring model (section 3.3).

use std::collections::BTreeMap;

use raga_grammar::Diagnostic;
use serde::{Deserialize, Serialize};

use crate::Range;
use crate::range::require;

named_enum! {
    /// The five things that a score is made of.
    pub enum Criterion {
        Forced = "forced": "variables that combining only the two cells above would miss",
        Entries = "entries": "variables in the whole pyramid",
        PerCell = "per-cell": "variables in the fullest cell",
        Rules = "rules": "rules in the grammar",
        Unique = "unique": "different cells below the first row, the empty one aside",
    }
}

/// The value of each [`Criterion`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Measures {
    pub forced: usize,
    pub entries: usize,
    pub per_cell: usize,
    pub rules: usize,
    pub unique: usize,
}

impl Measures {
    pub fn get(&self, criterion: Criterion) -> usize {
        match criterion {
            Criterion::Forced => self.forced,
            Criterion::Entries => self.entries,
            Criterion::PerCell => self.per_cell,
            Criterion::Rules => self.rules,
            Criterion::Unique => self.unique,
        }
    }
}

/// The points on each criterion. Exercises with the same profile are equally difficult.
pub(super) type Profile = [i32; Criterion::ALL.len()];

const FULL_POINTS: i32 = 10;
/// Enough to make the whole score negative.
const VETO: i32 = -100;

/// The points that some values of a criterion earn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Band {
    pub criterion: Criterion,
    pub values: Range,
    pub points: i32,
}

/// Changes to the thesis's model. The default has none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scoring {
    /// A criterion that is not listed weighs 1.
    pub weights: BTreeMap<Criterion, usize>,
    /// These go before Table 5, and a later one before an earlier one.
    pub bands: Vec<Band>,
}

impl Scoring {
    pub fn weight(&self, criterion: Criterion) -> usize {
        self.weights.get(&criterion).copied().unwrap_or(1)
    }

    pub fn points(&self, criterion: Criterion, value: usize) -> i32 {
        let applies = |band: &&Band| band.criterion == criterion && band.values.contains(value);
        self.bands.iter().rfind(applies).map_or(table_5(criterion, value), |band| band.points)
    }

    /// The weighted mean of the points, scaled so that the best is 1.
    pub fn score(&self, measures: &Measures) -> f64 {
        self.scaled(&self.profile(measures))
    }

    pub(super) fn scaled(&self, profile: &Profile) -> f64 {
        self.total(profile) as f64 / self.full_total() as f64
    }

    pub(super) fn profile(&self, measures: &Measures) -> Profile {
        Criterion::ALL.map(|criterion| self.points(criterion, measures.get(criterion)))
    }

    /// The score before it is scaled.
    pub(super) fn total(&self, profile: &Profile) -> i64 {
        let weights = Criterion::ALL.map(|criterion| self.weight(criterion) as i64);
        weights.iter().zip(profile).map(|(weight, &points)| weight * i64::from(points)).sum()
    }

    pub(super) fn full_total(&self) -> i64 {
        self.total(&Criterion::ALL.map(|_| FULL_POINTS))
    }

    pub(super) fn validate(&self) -> Result<(), Diagnostic> {
        for &weight in self.weights.values() {
            require("--weight", weight, Range::at_most(1000))?;
        }
        if self.full_total() == 0 {
            return Err(Diagnostic::error("every weight is 0")
                .hint("give at least one criterion a --weight of 1 or more"));
        }
        match self.bands.iter().find(|band| !(VETO..=FULL_POINTS).contains(&band.points)) {
            Some(band) => {
                Err(Diagnostic::error(format!("{} points are out of range", band.points))
                    .hint(format!("--points takes {VETO} to {FULL_POINTS}")))
            }
            None => Ok(()),
        }
    }
}

fn table_5(criterion: Criterion, value: usize) -> i32 {
    use Criterion::{Entries, Forced, PerCell, Rules, Unique};
    match (criterion, value) {
        (Forced | Entries, 0..=10) | (PerCell, 5) | (Rules, 1..=2) | (Unique, 3) => 2,
        (Forced | Entries, 11..=20) | (PerCell, 4) | (Rules, 3..=4) | (Unique, 4) => 4,
        (Forced | Entries, 21..=30) | (PerCell, 1) | (Rules, 5..=6) | (Unique, 5) => 6,
        (Forced | Entries, 41..=50) | (PerCell, 3) | (Rules, 9..=10) | (Unique, 6) => 8,
        (Forced | Entries, 31..=40) | (PerCell, 2) | (Rules, 7..=8) | (Unique, 7..) => 10,
        _ => VETO,
    }
}
