//! Asks the search for examples, and shares the budget out among the questions.

use super::contexts::Contexts;
use super::question::{Event, Fork, Goal, Order, Outcome};
use super::search::Search;
use super::{Ambiguity, Example};

/// Bounds the memory of one search.
const LARGEST_QUOTA: usize = 20_000_000;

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
            Answer::Impossible => Ambiguity::RuledOut,
            Answer::OutOfBudget => Ambiguity::Undecided,
        }
    }

    /// Two sentences with a common prefix. As many of them as can go on with the lookahead do.
    pub fn contrast(&mut self, forks: &[Fork]) -> Option<Example> {
        let swapped = |fork: &Fork| {
            let ([one, other], [first, second]) = (fork.actions, fork.choices);
            Fork { actions: [other, one], choices: [second, first], ..*fork }
        };
        let rows = &self.contexts.automaton.table.rows;
        let stands = |fork: &Fork, side: usize| {
            rows[fork.state].actions(fork.lookahead).any(|action| action == fork.actions[side])
        };
        let mut single: Vec<_> = forks.iter().flat_map(|fork| [*fork, swapped(fork)]).collect();
        single.retain(|fork| stands(fork, 0));
        let both = Vec::from_iter(forks.iter().copied().filter(|f| stands(f, 0) && stands(f, 1)));
        let mut is_best = true;
        for (forks, alone) in [(both, false), (single, true)] {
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
                    let is_shortest = order == Order::Shortest;
                    return Answer::Found(Example { is_shortest, ..example });
                }
                Outcome::Impossible => return Answer::Impossible,
                Outcome::OutOfBudget => {}
            }
        }
        Answer::OutOfBudget
    }
}

/// Every way to pick two of a cell's choices. A crowded cell gets only those with its first few.
pub(super) fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..count.min(PAIRED_WITH_ALL)).flat_map(move |one| (one + 1..count).map(move |two| [one, two]))
}

/// Whether [`pairs`] leaves none out.
pub(super) fn pairs_are_complete(count: usize) -> bool {
    count <= PAIRED_WITH_ALL + 1
}

const PAIRED_WITH_ALL: usize = 32;
