//! Asks the search for examples, and shares the budget out among the questions.

use super::contexts::Contexts;
use super::question::{Event, Fork, Goal, Order, Outcome};
use super::search::Search;
use super::{Ambiguity, Example};

/// Bounds the memory of one search.
const LARGEST_QUOTA: usize = 20_000_000;

/// One question looks at no more forks. With this many, some may have been left out.
pub(super) const MOST_FORKS: usize = 2_000;

/// Steps of search that are left.
pub(super) struct Budget {
    whole: usize,
    left: usize,
}

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self { whole: steps, left: steps }
    }

    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    pub fn spend(&mut self, steps: usize) {
        self.left = self.left.saturating_sub(steps);
    }

    /// For each of the two searches of a question, when `questions` are still to come. Most
    /// take little of their share, so even among thousands each gets enough to be of use.
    fn quota(&self, questions: usize) -> usize {
        let share = self.left / (2 * questions.max(1));
        share.max(self.whole / 4000).min(self.whole / 20).clamp(1, LARGEST_QUOTA).min(self.left)
    }
}

enum Answer {
    Found(Example),
    Impossible,
    OutOfBudget,
}

pub(super) struct Explainer<'a> {
    pub contexts: &'a Contexts<'a>,
    pub budget: &'a mut Budget,
    /// How many questions share what is left of the budget, this one included.
    pub questions: usize,
}

impl Explainer<'_> {
    pub fn ambiguity(&mut self, forks: &[Fork]) -> Ambiguity {
        match self.ask(forks, Goal::Reunion, false) {
            Answer::Found(example) => Ambiguity::Witness(example),
            Answer::Impossible if forks.len() < MOST_FORKS => Ambiguity::RuledOut,
            Answer::Impossible | Answer::OutOfBudget => Ambiguity::Undecided,
        }
    }

    /// The forks whose first `count` actions are in the table that is searched.
    fn standing(&self, forks: &[Fork], count: usize) -> Vec<Fork> {
        let stands = |fork: &Fork| {
            let row = &self.contexts.automaton.table.rows[fork.state];
            let is_in_cell = |&action| row.actions(fork.lookahead).any(|other| other == action);
            fork.actions[..count].iter().all(is_in_cell)
        };
        forks.iter().copied().filter(stands).collect()
    }

    /// Two sentences with a common prefix. As many of them as can go on with the lookahead do.
    pub fn contrast(&mut self, forks: &[Fork]) -> Option<Example> {
        let swapped = |fork: &Fork| {
            let ([one, other], [first, second]) = (fork.actions, fork.choices);
            Fork { actions: [other, one], choices: [second, first], ..*fork }
        };
        let either: Vec<_> = forks.iter().flat_map(|fork| [*fork, swapped(fork)]).collect();
        let mut is_best = forks.len() < MOST_FORKS;
        for (forks, alone) in [(self.standing(forks, 2), false), (self.standing(&either, 1), true)]
        {
            match self.ask(&forks, Goal::PastLookahead, alone) {
                Answer::Found(example) => {
                    return Some(Example {
                        is_shortest: is_best && example.is_shortest,
                        ..example
                    });
                }
                Answer::Impossible => {}
                Answer::OutOfBudget => is_best = false,
            }
        }
        // This takes no search: each parser does its action, whatever comes next.
        let fork = *forks.first()?;
        let example = Example::replay(self.contexts, fork, &[], &[fork.state], true)?;
        Some(Example { is_shortest: is_best, ..example })
    }

    /// If `alone`, only the first action of a fork has to fit the lookahead.
    fn ask(&mut self, forks: &[Fork], goal: Goal, alone: bool) -> Answer {
        let doubled = |fork: &Fork| Fork { actions: [fork.actions[0]; 2], ..*fork };
        let starts = if alone { forks.iter().map(doubled).collect() } else { forks.to_vec() };
        if starts.is_empty() {
            return Answer::Impossible;
        }
        let quota = self.budget.quota(self.questions);
        for order in [Order::Shortest, Order::Nearest] {
            if self.budget.is_spent() {
                break;
            }
            let mut search = Search::new(self.contexts, goal, order, quota);
            let outcome = search.run(&starts);
            self.budget.spend(search.steps);
            match outcome {
                Outcome::Found(events, stack) => {
                    let Event::Begin(index) = events[0] else { unreachable!("a fork comes first") };
                    let found =
                        Example::replay(self.contexts, forks[index], &events, &stack, alone);
                    let Some(example) = found else { break };
                    let is_shortest = order == Order::Shortest && forks.len() < MOST_FORKS;
                    return Answer::Found(Example { is_shortest, ..example });
                }
                Outcome::Impossible => return Answer::Impossible,
                Outcome::OutOfBudget => {}
            }
        }
        Answer::OutOfBudget
    }
}

/// Every way to pick two of a cell's choices.
pub(super) fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..count).flat_map(move |one| (one + 1..count).map(move |other| [one, other]))
}
