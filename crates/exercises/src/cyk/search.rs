//! The default generator: simulated annealing over grammar and word together.
//!
//! A score is flat within each band of Table 5, which would leave a search
//! blind. So the search follows a [`Landscape`] that slopes towards the good
//! bands, and treats every broken requirement as one more cost.

use std::ops::ControlFlow;

use raga_grammar::Random;

use super::instance::{Instance, Letter, Rhs, Rule, Variable};
use super::pyramid::Pyramid;
use super::score::{Criterion, Measures, Profile};
use super::{Constraints, CykRequest, MAX_LENGTH, thesis};
use crate::anneal::allowance;

/// The steps of one climb.
const CLIMB: usize = 6_000;

// The costs below were tuned by trial, and none of them is delicate.
const TEMPERATURE: usize = 5;
/// What a point of the score is worth.
const POINT: i64 = 15;
/// The cost of a useless symbol, or of a word on the wrong side of the language.
const FAULT: i64 = 35;
const MANY_FAULTS: i64 = 1000;
/// Past this, all values of a criterion cost the same.
const HORIZON: usize = MAX_LENGTH * MAX_LENGTH * 2;

/// The cost of being one off, on the scale of each criterion.
fn slope(criterion: Criterion) -> i64 {
    match criterion {
        Criterion::Forced => 10,
        Criterion::Entries => 4,
        Criterion::PerCell | Criterion::Rules => 25,
        Criterion::Unique => 20,
    }
}

/// A cost for each value of each criterion.
pub(super) struct Landscape([Vec<i64>; Criterion::ALL.len()]);

impl Landscape {
    /// Lowest where the score is highest.
    pub fn for_score(request: &CykRequest) -> Self {
        let scoring = &request.scoring;
        let heaviest = Criterion::ALL.map(|c| scoring.weight(c)).into_iter().fold(1, usize::max);
        Self::new(&request.constraints, |criterion, value| {
            let points = i64::from(scoring.points(criterion, value));
            Some(-POINT * points * scoring.weight(criterion) as i64 / heaviest as i64)
        })
    }

    /// Lowest where an exercise has exactly these points.
    pub fn for_profile(request: &CykRequest, profile: &Profile) -> Self {
        Self::new(&request.constraints, |criterion, value| {
            (request.scoring.points(criterion, value) == profile[criterion as usize]).then_some(0)
        })
    }

    /// Ignores the score, and gives way on the constraints on `relaxed` before any other.
    pub fn for_relaxing(request: &CykRequest, relaxed: &[Criterion]) -> Self {
        let kept = relaxed.iter().fold(request.constraints, |kept, &c| kept.without(c));
        Self::new(&kept, |criterion, value| {
            let distance = request.constraints.allowed(criterion).distance(value);
            Some(distance.min(HORIZON) as i64 * slope(criterion) / 4)
        })
    }

    /// Lays slopes between the values that have a `cost` and meet the constraints.
    fn new(constraints: &Constraints, cost: impl Fn(Criterion, usize) -> Option<i64>) -> Self {
        const CLIFF: i64 = 1 << 40;
        Self(Criterion::ALL.map(|criterion| {
            let allowed = constraints.allowed(criterion);
            let cost = |value| cost(criterion, value).filter(|_| allowed.contains(value));
            let mut costs: Vec<_> = (0..=HORIZON).map(|v| cost(v).unwrap_or(CLIFF)).collect();
            let slope = slope(criterion);
            for _direction in 0..2 {
                for value in 1..=HORIZON {
                    costs[value] = costs[value].min(costs[value - 1] + slope);
                }
                costs.reverse();
            }
            // Breaking a constraint is worse than losing points.
            for (value, cost) in costs.iter_mut().enumerate() {
                *cost += slope * allowed.distance(value).min(HORIZON) as i64;
            }
            costs
        }))
    }

    /// What is added to the cost of the rules, at the least.
    fn floor(&self) -> i64 {
        let others = Criterion::ALL.into_iter().filter(|&c| c != Criterion::Rules);
        others.filter_map(|c| self.0[c as usize].iter().min()).sum()
    }

    fn cost_of(&self, criterion: Criterion, value: usize) -> i64 {
        self.0[criterion as usize][value.min(HORIZON)]
    }

    fn cost(&self, measures: &Measures) -> i64 {
        Criterion::ALL.map(|c| self.cost_of(c, measures.get(c))).iter().sum()
    }
}

/// One walk from a random start. `visit` sees every exercise on the way that has
/// no fault, whether or not it meets the constraints, and may end the walk.
/// Returns the number of steps taken.
pub(super) fn climb(
    request: &CykRequest,
    landscape: &Landscape,
    random: &mut Random,
    mut visit: impl FnMut(&Instance, &Measures) -> ControlFlow<()>,
) -> usize {
    let mut pyramid = Pyramid::default();
    let mut current = Draft::new(request, random);
    let mut current_cost = i64::MAX;
    let mut next = current.clone();
    let floor = landscape.floor();
    for step in 1..=CLIMB {
        next.copy_from(&current);
        next.change(request, random);
        let ceiling = current_cost.saturating_add(allowance(random, TEMPERATURE));
        let least = floor + landscape.cost_of(Criterion::Rules, next.instance.rules.len());
        // Most changes do nothing, or are seen to cost too much before they are measured.
        if next == current || least > ceiling {
            continue;
        }
        let affordable = (ceiling.saturating_sub(least) / FAULT).min(MANY_FAULTS) as usize;
        let Some(faults) = next.faults(request, affordable, &mut pyramid) else { continue };
        let measures = pyramid.measure(&next.instance);
        if faults == 0 && visit(&next.instance, &measures).is_break() {
            return step;
        }
        let cost = landscape.cost(&measures) + FAULT * faults as i64;
        if cost <= ceiling {
            std::mem::swap(&mut current, &mut next);
            current_cost = cost;
        }
    }
    CLIMB
}

#[derive(Clone, PartialEq)]
struct Draft {
    instance: Instance,
    /// For a word outside the language: the place and letter that should bring it inside.
    repair: (usize, Letter),
}

impl Draft {
    fn new(request: &CykRequest, random: &mut Random) -> Self {
        let mut letters: Vec<_> = (0..request.terminals as Letter).collect();
        random.shuffle(&mut letters);
        let mut word: Vec<_> = letters.iter().copied().cycle().take(request.length).collect();
        random.shuffle(&mut word);
        let mut instance = thesis::grammar_for(word, request, random);
        for &unused in letters.iter().skip(request.length) {
            instance.add(random.below(request.variables) as Variable, Rhs::Letter(unused));
        }
        Self { repair: (0, instance.word[0]), instance }
    }

    /// Like `clone`, but without allocating.
    fn copy_from(&mut self, other: &Self) {
        self.instance.rules.clone_from(&other.instance.rules);
        self.instance.word.clone_from(&other.instance.word);
        self.repair = other.repair;
    }

    /// Makes one small change.
    fn change(&mut self, request: &CykRequest, random: &mut Random) {
        let Self { instance, repair } = self;
        let [lhs, left, right] = [(); 3].map(|()| random.below(request.variables) as Variable);
        let letter = random.below(request.terminals) as Letter;
        let place = random.below(request.length);
        let fresh = if random.chance(1, 4) { Rhs::Letter(letter) } else { Rhs::Pair(left, right) };
        match random.below(if request.outside { 12 } else { 10 }) {
            0 | 1 => instance.word[place] = letter,
            2 => instance.word.swap(place, random.below(request.length)),
            3 => instance.add(lhs, fresh),
            10 | 11 => *repair = (place, letter),
            choice => {
                let old = instance.rules.swap_remove(random.below(instance.rules.len()));
                let Rule { lhs, rhs } = match (choice, old.rhs) {
                    (4, _) if !instance.rules.is_empty() => return,
                    (5, _) => Rule { lhs, rhs: fresh },
                    (6, Rhs::Pair(_, kept)) => Rule { rhs: Rhs::Pair(left, kept), ..old },
                    (7, Rhs::Pair(kept, _)) => Rule { rhs: Rhs::Pair(kept, right), ..old },
                    (8, _) => Rule { rhs: fresh, ..old },
                    _ => Rule { lhs, ..old },
                };
                instance.add(lhs, rhs);
            }
        }
    }

    /// Counts what keeps the draft from being an exercise at all, and fills its
    /// pyramid. Gives up as soon as there are more than `most` faults.
    fn faults(
        &mut self,
        request: &CykRequest,
        most: usize,
        pyramid: &mut Pyramid,
    ) -> Option<usize> {
        let instance = &mut self.instance;
        let in_word = instance.word.iter().fold(0_u32, |set, letter| set | 1 << letter);
        let mut faults = (request.variables - instance.useful().count_ones() as usize)
            + 2 * (request.terminals - instance.letters().count_ones() as usize)
            + (request.terminals.min(request.length) - in_word.count_ones() as usize);
        if faults > most {
            return None;
        }
        if request.outside {
            let (place, letter) = self.repair;
            let original = std::mem::replace(&mut instance.word[place], letter);
            pyramid.fill(instance);
            faults += usize::from(!pyramid.accepts(instance));
            instance.word[place] = original;
        }
        pyramid.fill(instance);
        faults += usize::from(pyramid.accepts(instance) == request.outside);
        (faults <= most).then_some(faults)
    }
}
