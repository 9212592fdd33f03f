//! Measures any exercise, whether it was generated or edited by hand.

use std::collections::BTreeMap;

use raga_grammar::transform::cyclic;
use raga_grammar::{Diagnostic, Grammar, TerminalId, productive, reachable};
use raga_views::Subject;

use super::{Trap, forms, parsers, regular, sets};
use crate::Task;

/// Far more than anyone works through by hand.
const MAX_RULES: usize = 100;
const MAX_SYMBOLS: usize = 1000;
/// A grammar with more conflicts is no further from its class.
const MAX_OBSTACLES: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    pub rules: usize,
    /// In the [unit](crate::Kind::size_unit) of the kind.
    pub size: usize,
    /// Each trap that is set, with a sentence on where.
    pub traps: BTreeMap<Trap, String>,
    /// Why the exercise is unfit for an exam.
    pub faults: Vec<String>,
    /// Why the task makes no sense at all.
    pub(super) obstacles: Vec<String>,
}

impl Findings {
    /// The first note on a trap is kept.
    pub(super) fn set(&mut self, trap: Trap, note: impl FnOnce() -> String) {
        self.traps.entry(trap).or_insert_with(note);
    }

    pub(super) fn obstruct(&mut self, times: usize, reason: impl Fn() -> String) {
        self.obstacles.extend((0..times.min(MAX_OBSTACLES)).map(|_| reason()));
    }

    pub(crate) fn solvable(self) -> Result<Self, Diagnostic> {
        match self.obstacles.first() {
            Some(reason) => Err(Diagnostic::error(format!("this is no exercise: {reason}"))
                .hint("change the rules, or choose another kind or method")),
            None => Ok(self),
        }
    }
}

pub(crate) fn examine(
    task: Task,
    subject: &Subject,
    word: &[TerminalId],
) -> Result<Findings, Diagnostic> {
    let mut findings = Findings::default();
    if task != Task::Dfa {
        let grammar = subject.grammar()?;
        check_size(grammar, word)?;
        findings.rules = grammar.productions().len();
        sets::find_common_traps(grammar, subject.sets()?, &mut findings);
        find_faults(task, grammar, &mut findings);
    }
    let found = &mut findings;
    found.size = match task {
        Task::Cyk | Task::FirstFollow => sets::first_follow(subject, found),
        Task::Ll1 => sets::ll1(subject, found),
        Task::Lr(method) => parsers::lr(subject, method, found),
        Task::Raga => parsers::raga(subject, found),
        Task::Class { inside, outside } => parsers::class(subject, inside, outside, found),
        Task::Trace(method) => parsers::trace(subject, method, word, found),
        Task::Cnf => forms::cnf(subject, found),
        Task::LeftRecursion => forms::left_recursion(subject, found),
        Task::Dfa => regular::dfa(subject, found),
    }?;
    findings.traps.retain(|trap, _| task.kind().traps().contains(trap));
    Ok(findings)
}

fn check_size(grammar: &Grammar, word: &[TerminalId]) -> Result<(), Diagnostic> {
    let symbols: usize = grammar.productions().iter().map(|rule| rule.rhs.len()).sum();
    if grammar.productions().len() <= MAX_RULES && symbols + word.len() <= MAX_SYMBOLS {
        return Ok(());
    }
    let message = format!("an exercise has at most {MAX_RULES} rules and {MAX_SYMBOLS} symbols");
    Err(Diagnostic::error(message).hint("`raga show` and `raga run` take grammars of any size"))
}

/// Conversion to Chomsky normal form has to deal with these, so there they are traps.
fn find_faults(task: Task, grammar: &Grammar, findings: &mut Findings) {
    let (is_productive, is_cyclic) = (productive(grammar), cyclic(grammar));
    let is_reachable = reachable(&grammar.trimmed());
    for variable in grammar.nonterminals() {
        let name = grammar.label(variable);
        let (trap, fault) = if !is_productive[variable] || !is_reachable[variable] {
            (Trap::Useless, format!("{name} is useless"))
        } else if is_cyclic[variable] {
            (Trap::UnitCycle, format!("{name} derives itself"))
        } else {
            continue;
        };
        if task == Task::Cnf {
            findings.set(trap, || format!("{fault}."));
        } else {
            findings.faults.push(fault);
        }
    }
}
