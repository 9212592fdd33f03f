//! Domains in which a student rewrites a grammar and must keep its language.

mod chomsky;
mod chomsky_slips;
mod rules;
mod text;
mod top_down;

use std::rc::Rc;

use raga_equivalence::{Side, Verdict, compare};
use raga_grammar::transform::{Transformation, is_cnf, is_left_factored, is_left_recursive};
use raga_grammar::{Diagnostic, Limits, productive, quoted};
use raga_strategy::{Bug, Domain, Rule, Soundness, Strategy};
use raga_views::Subject;
use rules::Rules;

use super::{Presented, check_size};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Cnf,
    /// No left recursion, and left-factored.
    TopDown,
}

pub(super) struct Rewriting {
    goal: Goal,
    start: Rules,
    /// In the order that hints prefer. A student may take them in any.
    stages: Vec<Stage>,
}

struct Stage {
    label: &'static str,
    goal: &'static str,
    rule: Rule<Rules>,
}

impl Stage {
    /// Substitution can make a grammar grow without bound, so results past a size are left out.
    fn new(
        label: &'static str,
        goal: &'static str,
        name: &str,
        text: &str,
        rewrite: fn(&Rules) -> Vec<Rules>,
    ) -> Self {
        let is_small = |rules: &Rules| rules.size() <= 5_000;
        let rule = Rule::new(name, text, move |rules| {
            rewrite(rules).into_iter().filter(is_small).collect()
        });
        Self { label, goal, rule }
    }
}

/// The result of `raga transform`, if that changes anything.
fn transformed(rules: &Rules, transformation: Transformation) -> Option<Rules> {
    let limits = Limits { max_rules: 2_000, ..Limits::default() };
    let grammar = transformation.apply(&rules.grammar(), &limits).ok()?;
    Some(Rules::new(&rules.source, &grammar)).filter(|after| after != rules)
}

impl Rewriting {
    pub fn new(subject: &Subject, goal: Goal) -> Result<Self, Diagnostic> {
        let grammar = Rc::new(subject.grammar()?.clone());
        check_size(grammar.productions().len(), 100, "productions")?;
        check_size(
            grammar.productions().iter().map(|one| one.rhs.len()).sum(),
            500,
            "symbols in its rules",
        )?;
        if !productive(&grammar)[grammar.start()] {
            return Err(Diagnostic::error("the language is empty, so no rule would be left")
                .hint("give the start symbol an alternative that ends"));
        }
        let stages = if goal == Goal::Cnf { chomsky::stages() } else { top_down::stages() };
        Ok(Self { goal, start: Rules::new(&grammar, &grammar), stages })
    }
}

impl Domain for Rewriting {
    type Term = Rules;
    const COST: usize = 30;

    fn start(&self) -> Rules {
        self.start.clone()
    }

    /// `many` and not `repeat`, since some rules still apply to a finished grammar.
    fn strategy(&self, _from: &Rules) -> Strategy<Rules> {
        let stages = self
            .stages
            .iter()
            .map(|one| Strategy::from(one.rule.clone()).label(one.label, one.goal));
        Strategy::choice(stages).many().label("rewrite", "Rewrite the grammar.")
    }

    fn rules(&self) -> Vec<Rule<Rules>> {
        // Of two rules with one name, the later is the more general.
        let mut rules: Vec<Rule<Rules>> = Vec::new();
        for Stage { rule, .. } in &self.stages {
            rules.retain(|known| known.label.name != rule.label.name);
            rules.push(rule.clone());
        }
        rules
    }

    fn bugs(&self) -> Vec<Bug<Rules>> {
        if self.goal == Goal::Cnf { chomsky_slips::bugs() } else { top_down::bugs() }
    }

    fn read(&self, current: &Rules, text: &str) -> Result<Rules, String> {
        current.read(text)
    }

    fn write(&self, before: &Rules, after: &Rules) -> String {
        before.write(after)
    }

    fn judge(&self, before: &Rules, after: &Rules) -> Soundness {
        let attempt = after.grammar();
        let mut verdict = compare(&before.grammar(), &attempt);
        if matches!(verdict, Verdict::Undecided { .. }) && *before != self.start {
            verdict = compare(&self.start.grammar(), &attempt);
        }
        match verdict {
            Verdict::Equivalent(_) => Soundness::Sound,
            Verdict::Different(found) => {
                let word = if found.word.is_empty() {
                    "the empty word".to_owned()
                } else {
                    quoted(&found.word.join(" "))
                };
                Soundness::Unsound(match found.only_in {
                    Side::Solution => format!("Your grammar no longer derives {word}."),
                    Side::Attempt => {
                        format!("Your grammar derives {word}, which the given one does not.")
                    }
                })
            }
            Verdict::Undecided { agree_up_to } => Soundness::Unknown(format!(
                "The two grammars have the same words up to length {agree_up_to}, but no proof \
                 was found that they always do. Try a smaller step."
            )),
        }
    }

    fn is_finished(&self, rules: &Rules) -> bool {
        let grammar = rules.grammar();
        match self.goal {
            Goal::Cnf => is_cnf(&grammar),
            Goal::TopDown => !is_left_recursive(&grammar) && is_left_factored(&grammar),
        }
    }

    fn similar(&self, one: &Rules, other: &Rules) -> bool {
        let size = |rules: &Rules| (rules.sides.len(), rules.productions().count());
        size(one) == size(other) && (one == other || one.shape() == other.shape())
    }

    fn explain(&self, before: &Rules, after: &Rules) -> Vec<String> {
        let changed = before.changed_since(after).map(|name| &**name);
        let changed = Vec::from_iter(changed).join(", ");
        Vec::from_iter((!changed.is_empty()).then(|| format!("Change the rules of {changed}.")))
    }
}

impl Presented for Rewriting {
    fn task(&self) -> String {
        match self.goal {
            Goal::Cnf => "Convert the grammar to Chomsky normal form, and keep its language.",
            Goal::TopDown => {
                "Remove the left recursion and left-factor the grammar, and keep its language."
            }
        }
        .to_owned()
    }

    fn given(&self) -> Vec<String> {
        self.start.lines()
    }

    fn state(&self, rules: &Rules) -> Vec<String> {
        rules.lines()
    }

    fn conclusion(&self, _rules: &Rules) -> String {
        match self.goal {
            Goal::Cnf => "The grammar is in Chomsky normal form.",
            Goal::TopDown => "The grammar has no left recursion, and is left-factored.",
        }
        .to_owned()
    }
}
