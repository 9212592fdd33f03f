//! What staff ask of an exercise, and the goal that the search makes of it.

use std::collections::BTreeSet;

use raga_automata::lr::LrMethod;
use raga_grammar::Diagnostic;
use raga_views::Method;
use serde::{Deserialize, Serialize};

use super::{Findings, Trap};
use crate::range::require;
use crate::{Named, Range, Task};

pub(super) const MAX_SYMBOLS: usize = 10;
const MAX_RULES: usize = 30;
const MAX_LENGTH: usize = 24;

/// Whatever is left out gets a default that suits the task and the other demands.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Demands {
    pub variables: Option<usize>,
    pub terminals: Option<usize>,
    pub rules: Option<Range>,
    /// Symbols in the longest right side.
    pub max_rhs: Option<usize>,
    /// Letters in the word of a trace, or in a regular expression.
    pub length: Option<usize>,
    /// Of the solution, in the [unit](crate::Kind::size_unit) of the kind.
    pub size: Option<Range>,
    /// Each of these is set. They replace the task's [defaults](Task::default_traps).
    pub traps: Option<BTreeSet<Trap>>,
    /// None of these is set.
    pub avoid: BTreeSet<Trap>,
}

/// Demands with nothing left open.
#[derive(Clone, Debug)]
pub(super) struct Goal {
    pub task: Task,
    pub variables: usize,
    pub terminals: usize,
    pub rules: Range,
    pub max_rhs: usize,
    pub length: usize,
    pub size: Range,
    pub wanted: BTreeSet<Trap>,
    pub banned: BTreeSet<Trap>,
}

/// The variables, terminals and size that make about a quarter of an hour's work.
fn usual(task: Task) -> (usize, usize, Range) {
    use LrMethod::{Lalr, Lr1};
    match task {
        Task::Cyk | Task::FirstFollow => (4, 4, Range::new(18, 24)),
        Task::Ll1 => (4, 4, Range::new(10, 14)),
        Task::Lr(Lr1) => (3, 3, Range::new(10, 13)),
        Task::Lr(_) => (3, 3, Range::new(8, 11)),
        Task::Raga => (3, 3, Range::new(6, 9)),
        Task::Class { inside: Method::Ll1, outside: Method::Lr(Lalr) } => {
            (5, 3, Range::new(12, 18))
        }
        Task::Class { outside: Method::Lr(Lalr), .. } => (3, 4, Range::new(11, 15)),
        Task::Class { .. } => (3, 3, Range::new(7, 11)),
        Task::Trace(_) => (3, 3, Range::new(11, 16)),
        Task::Cnf => (3, 2, Range::new(14, 20)),
        Task::LeftRecursion => (3, 3, Range::new(8, 12)),
        Task::Dfa => (1, 2, Range::new(5, 7)),
    }
}

impl Demands {
    pub(super) fn goal(&self, task: Task) -> Result<Goal, Diagnostic> {
        self.check_relevance(task)?;
        let (usual_variables, usual_terminals, usual_size) = usual(task);
        let variables = self.variables.unwrap_or_else(|| {
            let most = self.rules.map_or(usize::MAX, |rules| (rules.max.saturating_sub(1)).max(1));
            let least = self.rules.map_or(0, |rules| rules.min.div_ceil(3));
            usual_variables.min(most).max(least).min(MAX_SYMBOLS)
        });
        let terminals = self.terminals.unwrap_or(usual_terminals);
        let (max_rhs, length) = (self.max_rhs.unwrap_or(3), self.length.unwrap_or(6));
        require("--variables", variables, Range::new(1, MAX_SYMBOLS))?;
        require("--terminals", terminals, Range::new(1, MAX_SYMBOLS))?;
        require("--max-rhs", max_rhs, Range::new(2, 6))?;
        require("--length", length, Range::new(2, MAX_LENGTH))?;
        let rules = self.rules.unwrap_or(Range::new(2 * variables - 1, 2 * variables + 1));
        require("--rules", rules.min, Range::at_most(MAX_RULES))?;

        let defaults = task.default_traps().iter().copied();
        let defaults = defaults.filter(|trap| !self.avoid.contains(trap)).collect();
        let wanted = self.traps.clone().unwrap_or(defaults);
        self.check_traps(task, &wanted)?;
        let kind = task.kind();
        let unasked = kind.traps().iter().filter(|t| t.needs_asking(kind) && !wanted.contains(t));
        let banned = unasked.chain(&self.avoid).copied().collect();

        // The usual size says little about an exercise of another shape.
        let has_usual_shape = (variables, self.rules, length) == (usual_variables, None, 6);
        let size = self.size.unwrap_or(if has_usual_shape { usual_size } else { Range::ANY });
        Ok(Goal { task, variables, terminals, rules, max_rhs, length, size, wanted, banned })
    }

    fn check_relevance(&self, task: Task) -> Result<(), Diagnostic> {
        let has_grammar = task != Task::Dfa;
        let flags = [
            ("--variables", self.variables.is_some(), has_grammar),
            ("--rules", self.rules.is_some(), has_grammar),
            ("--max-rhs", self.max_rhs.is_some(), has_grammar),
            ("--length", self.length.is_some(), !has_grammar || task.has_word()),
        ];
        match flags.into_iter().find(|&(_, is_given, applies)| is_given && !applies) {
            Some((flag, ..)) => {
                Err(Diagnostic::error(format!("{flag} means nothing to `{}`", task.kind()))
                    .hint("leave it out; --size bounds the solution"))
            }
            None => Ok(()),
        }
    }

    fn check_traps(&self, task: Task, wanted: &BTreeSet<Trap>) -> Result<(), Diagnostic> {
        let (kind, known) = (task.kind(), task.kind().traps());
        if let Some(trap) = wanted.union(&self.avoid).find(|trap| !known.contains(trap)) {
            let names: Vec<_> = known.iter().map(|trap| trap.name()).collect();
            return Err(Diagnostic::error(format!("`{kind}` has no trap `{trap}`"))
                .hint(format!("its traps are {}", names.join(", "))));
        }
        for trap in wanted {
            let avoided = self.avoid.contains(trap).then_some("it is also to be avoided");
            if let Some(reason) = trap.obstacle(task).or(avoided) {
                return Err(Diagnostic::error(format!("`{trap}` cannot be set: {reason}"))
                    .hint(format!("drop --trap {trap}")));
            }
        }
        Ok(())
    }
}

impl Goal {
    /// Zero exactly when the findings meet the goal.
    pub fn cost(&self, findings: &Findings) -> i64 {
        let is_set = |trap: &&Trap| findings.traps.contains_key(trap);
        let missing = self.wanted.iter().filter(|trap| !is_set(trap)).count();
        let unwanted = self.banned.iter().filter(is_set).count();
        let rules = if self.task == Task::Dfa { 0 } else { self.rules.distance(findings.rules) };
        let cost = 30 * findings.obstacles.len()
            + 20 * (missing + unwanted + findings.faults.len())
            + 12 * rules.min(MAX_RULES)
            + 4 * self.size.distance(findings.size).min(1000);
        cost as i64
    }

    /// The goal of being as difficult as `model`: as many rules, the same size, the same traps.
    pub fn like(&self, model: &Findings) -> Self {
        let all = self.task.kind().traps().iter().copied();
        let (wanted, banned) = all.partition(|trap| model.traps.contains_key(trap));
        let (rules, size) = (Range::exactly(model.rules), Range::exactly(model.size));
        Self { rules, size, wanted, banned, ..self.clone() }
    }
}
