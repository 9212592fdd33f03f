//! One walk of simulated annealing, from a random draft to an exercise that meets a goal.

use raga_grammar::{Limits, Random};
use raga_views::Subject;

use super::demands::Goal;
use super::{Findings, examine};
use crate::Exercise;
use crate::anneal::allowance;
use crate::fingerprint::Fingerprint;

const STEPS: usize = 1500;
/// No draft counts before this step, so that walks from one start end far apart.
const WARM_UP: usize = 60;
const TEMPERATURE: usize = 3;
const BLEMISH: i64 = 20;

pub(super) trait Draft: Clone {
    fn new(goal: &Goal, random: &mut Random) -> Self;
    /// Makes one small change.
    fn change(&mut self, goal: &Goal, random: &mut Random);
    /// With the number of things in it that nobody would write.
    fn exercise(&self, goal: &Goal) -> (Exercise, usize);
    fn fingerprint(&self, goal: &Goal) -> Fingerprint;
}

pub(super) struct Found {
    pub exercise: Exercise,
    pub findings: Findings,
    pub fingerprint: Fingerprint,
}

/// Passes over the exercises that are not new.
pub(super) fn climb<D: Draft>(
    goal: &Goal,
    random: &mut Random,
    is_new: &dyn Fn(Fingerprint) -> bool,
) -> Option<Found> {
    let limits = Limits { max_states: 500, max_rules: 500, ..Limits::default() };
    let (mut current, mut current_cost) = (D::new(goal, random), i64::MAX);
    for step in 0..STEPS {
        let mut next = current.clone();
        if step > 0 {
            next.change(goal, random);
        }
        let (Exercise { task, spec, word }, blemishes) = next.exercise(goal);
        let subject = Subject::new(spec, limits);
        let Ok(findings) = examine(task, &subject, &word) else {
            if current_cost == i64::MAX {
                current = D::new(goal, random);
            }
            continue;
        };
        let cost = goal.cost(&findings) + BLEMISH * blemishes as i64;
        if cost == 0 && step >= WARM_UP {
            let fingerprint = next.fingerprint(goal);
            if is_new(fingerprint) {
                let exercise = Exercise::new(task, subject.spec, word);
                return Some(Found { exercise, findings, fingerprint });
            }
        }
        if cost <= current_cost.saturating_add(allowance(random, TEMPERATURE)) {
            (current, current_cost) = (next, cost);
        }
    }
    None
}
