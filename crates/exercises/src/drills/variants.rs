//! Finds one exercise that meets the demands, and then others just as difficult.

use std::collections::BTreeSet;

use raga_grammar::{Diagnostic, Random};

use super::climb::{Found, climb};
use super::demands::{Demands, Goal, MAX_SYMBOLS};
use super::draft::GrammarDraft;
use super::expression::Expression;
use crate::fingerprint::Fingerprint;
use crate::{Exercise, Range, Task};

/// So many climbs in a row may fail before a goal is given up.
const PATIENCE: usize = 16;
/// The same when looking for advice, which may be incomplete.
const SHORT_PATIENCE: usize = 4;
/// How many exercises are tried as the model for the rest.
const MODELS: usize = 6;

pub(crate) fn generate(
    task: Task,
    demands: &Demands,
    count: usize,
    random: &mut Random,
) -> Result<Vec<Exercise>, Diagnostic> {
    let mut goal = demands.goal(task)?;
    let mut most = 0;
    for tried in 1..=MODELS {
        let Some(model) = find_model(&mut goal, demands, random) else { break };
        let variants = like(model, &goal, count, random);
        if variants.len() == count {
            return Ok(variants);
        }
        most = most.max(variants.len());
        // When two models fall this far short, the others will too.
        if tried >= 2 && 4 * most < count {
            break;
        }
    }
    if most == 0 {
        let error = Diagnostic::error("no exercise was found that meets the constraints");
        return Err(error.hint(advice(&goal, random)));
    }
    let larger = if task == Task::Dfa { "--length" } else { "--variables" };
    Err(Diagnostic::error(format!(
        "only {most} of {count} variants of equal difficulty were found"
    ))
    .hint(format!("lower --count to {most}, or raise {larger} or --terminals")))
}

fn find(
    goal: &Goal,
    patience: usize,
    random: &mut Random,
    is_new: &dyn Fn(Fingerprint) -> bool,
) -> Option<Found> {
    let climb = if goal.task == Task::Dfa { climb::<Expression> } else { climb::<GrammarDraft> };
    (0..patience).find_map(|_| climb(goal, random, is_new))
}

/// What staff did not ask for gives way to what they did.
fn find_model(goal: &mut Goal, demands: &Demands, random: &mut Random) -> Option<Found> {
    find(goal, PATIENCE / 2, random, &|_| true).or_else(|| {
        goal.size = demands.size.unwrap_or(Range::ANY);
        goal.rules = demands.rules.unwrap_or(Range::at_most(4 * goal.variables));
        goal.wanted = demands.traps.clone().unwrap_or_default();
        find(goal, PATIENCE, random, &|_| true)
    })
}

/// At most `count` exercises, the model first.
fn like(model: Found, goal: &Goal, count: usize, random: &mut Random) -> Vec<Exercise> {
    let goal = goal.like(&model.findings);
    let mut seen = BTreeSet::from([model.fingerprint]);
    let mut variants = vec![model.exercise];
    // A goal that takes many climbs for each variant is worth less than another model.
    let mut climbs_left = PATIENCE;
    while variants.len() < count && climbs_left > 0 {
        climbs_left -= 1;
        if let Some(found) = find(&goal, 1, random, &|print| !seen.contains(&print)) {
            seen.insert(found.fingerprint);
            variants.push(found.exercise);
            climbs_left = (climbs_left + PATIENCE / 2).min(4 * PATIENCE);
        }
    }
    variants
}

/// A size that can be had, brought closer to the goal's by bisection.
fn nearest_size(goal: &Goal, random: &mut Random) -> Option<usize> {
    let mut size_in = |size| {
        let found = find(&Goal { size, ..goal.clone() }, SHORT_PATIENCE / 2, random, &|_| true);
        found.map(|found| found.findings.size)
    };
    let mut reached = (goal.size != Range::ANY).then(|| size_in(Range::ANY))??;
    let mut missed = reached.clamp(goal.size.min, goal.size.max).min(4 * reached + 50);
    while reached.abs_diff(missed) > 1 {
        let middle = reached.midpoint(missed);
        match size_in(Range::new(middle.min(missed), middle.max(missed))) {
            Some(size) => reached = size,
            None => missed = middle,
        }
    }
    Some(reached)
}

/// Relaxes one demand at a time, and names those that were in the way.
fn advice(goal: &Goal, random: &mut Random) -> String {
    let size = nearest_size(goal, random).map(|size| format!("relax --size to {size}"));
    let mut options = Vec::from_iter(size);
    let mut attempt = |relax: &dyn Fn(&mut Goal), name: &dyn Fn(&Found) -> String| {
        let mut relaxed = goal.clone();
        relax(&mut relaxed);
        options.extend(find(&relaxed, SHORT_PATIENCE, random, &|_| true).as_ref().map(name));
    };
    for trap in &goal.wanted {
        attempt(&|g| g.wanted.retain(|t| t != trap), &|_| format!("drop --trap {trap}"));
    }
    for trap in &goal.banned {
        let flag = if trap.needs_asking(goal.task.kind()) { "add --trap" } else { "drop --avoid" };
        attempt(&|g| g.banned.retain(|t| t != trap), &|_| format!("{flag} {trap}"));
    }
    if goal.task != Task::Dfa {
        let name = |found: &Found| format!("relax --rules to {}", found.findings.rules);
        attempt(&|g| g.rules = Range::at_most(4 * g.variables), &name);
        let variables = (goal.variables + 2).min(MAX_SYMBOLS);
        attempt(&|g| g.variables = variables, &|_| format!("raise --variables to {variables}"));
    }
    if goal.task == Task::Dfa || goal.task.has_word() {
        let length = goal.length + 3;
        attempt(&|g| g.length = length, &|_| format!("raise --length to {length}"));
    }
    if goal.terminals != 3 {
        attempt(&|g| g.terminals = 3, &|_| "set --terminals to 3".to_owned());
    }
    if options.is_empty() {
        return "no single change helps: begin with the defaults, and add one flag at a time"
            .into();
    }
    options.join(", or ")
}
