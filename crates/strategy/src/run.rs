//! Running a strategy on a term (section 3.4), and places in it (section 4.3).

use std::cell::Cell;

use crate::{Context, Error, Label, Step, Strategy, Term};

/// The work that one service may do, counted in results of steps.
const FUEL: usize = 3_000_000;
/// What it costs to try a step.
const STEP_COST: usize = 20;
/// Small steps in a row that may pass without a rule.
const MAX_SILENCE: usize = 1_000;
/// Rules in one run.
const MAX_RUN: usize = 2_000;
/// Depth of a strategy, which recursion can make grow.
pub(crate) const MAX_DEPTH: usize = 200;
/// Size of a strategy. What remains of a very ambiguous one can double with each step.
const MAX_SIZE: usize = 25_000;
/// Depth of checks inside checks.
const MAX_CHECKS: usize = 24;
/// Runs of a collapsed part whose results are recognised.
const COLLAPSED_RUNS: usize = 16;

/// What was done, and the state that it led to.
type SmallStep<T> = (Taken<T>, State<T>);

/// A term, and what remains of the strategy.
#[derive(Clone, PartialEq)]
pub struct State<T> {
    pub strategy: Strategy<T>,
    pub context: Context<T>,
}

impl<T: Term> State<T> {
    pub fn new(strategy: Strategy<T>, term: T) -> Self {
        Self { strategy, context: Context::new(term) }
    }
}

/// One small step.
#[derive(Clone)]
pub struct Taken<T> {
    pub step: Step<T>,
    pub labels: Vec<Label>,
    /// Its number in a place: the index in `firsts`, plus the length of `firsts` for each
    /// earlier result of the same step. So a place tells the term as well.
    pub number: usize,
}

/// Administrative steps, and then either one rule or the end of the strategy.
#[derive(Clone)]
pub struct Move<T> {
    pub steps: Vec<Taken<T>>,
    /// `None` at the end of the strategy.
    pub rule: Option<Label>,
    pub state: State<T>,
}

impl<T> Move<T> {
    pub fn numbers(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().map(|taken| taken.number)
    }
}

/// Counts the work of one service, since a strategy from a file may never end.
pub struct Runner {
    fuel: Cell<usize>,
    checks: Cell<usize>,
}

impl Default for Runner {
    fn default() -> Self {
        Self { fuel: Cell::new(FUEL), checks: Cell::new(0) }
    }
}

impl Runner {
    /// For rules that take `cost` times as long as cheap ones.
    pub(crate) fn for_cost(cost: usize) -> Self {
        Self { fuel: Cell::new(FUEL / cost), ..Self::default() }
    }

    fn spend(&self, amount: usize) -> Result<(), Error> {
        self.fuel.set(self.fuel.get().checked_sub(amount).ok_or(Error::TooMuchWork)?);
        Ok(())
    }

    /// Runs `inner` from inside a step.
    fn nested<R>(&self, inner: impl FnOnce() -> Result<R, Error>) -> Result<R, Error> {
        if self.checks.get() >= MAX_CHECKS {
            return Err(Error::TooMuchWork);
        }
        self.checks.set(self.checks.get() + 1);
        let result = inner();
        self.checks.set(self.checks.get() - 1);
        result
    }

    fn apply<T: Term>(&self, step: &Step<T>, at: &Context<T>) -> Result<Vec<Context<T>>, Error> {
        let on = |strategy: &Strategy<T>, context: &Context<T>| State {
            strategy: strategy.clone(),
            context: context.clone(),
        };
        let unchanged_if = |passes: bool| Vec::from_iter(passes.then(|| at.clone()));
        Ok(match step {
            Step::Enter(_) | Step::Exit(_) => vec![at.clone()],
            Step::Rule(rule) => rule.apply(at),
            Step::Up => vec![at.up()],
            Step::Recur(_) => Vec::new(),
            Step::Down(body) => {
                let mut fitting = Vec::new();
                for inner in at.down() {
                    if !self.nested(|| self.moves(&on(body, &inner)))?.is_empty() {
                        fitting.push(inner);
                    }
                }
                fitting
            }
            Step::Not(body) => {
                unchanged_if(self.nested(|| self.depth_first(&on(body, at), 1))?.is_empty())
            }
            Step::Stuck(body) => {
                let moves = self.nested(|| self.moves(&on(body, at)))?;
                unchanged_if(moves.iter().all(|next| next.rule.is_none()))
            }
            Step::Collapsed(_, body) => {
                let mut results = Vec::new();
                for mut run in self.nested(|| self.depth_first(&on(body, at), COLLAPSED_RUNS))? {
                    let end = run.pop().map(|last| last.state.context);
                    results.extend(end.filter(|end| !results.contains(end)));
                }
                results
            }
        })
    }

    fn small_steps<T: Term>(&self, from: &State<T>) -> Result<Vec<SmallStep<T>>, Error> {
        if from.strategy.depth() > MAX_DEPTH || from.strategy.size() > MAX_SIZE {
            return Err(Error::TooMuchWork);
        }
        let firsts = from.strategy.firsts();
        let mut steps = Vec::new();
        for (index, first) in firsts.iter().enumerate() {
            let results = self.apply(&first.step, &from.context)?;
            self.spend(STEP_COST + first.rest.size() / STEP_COST + results.len())?;
            for (result, context) in results.into_iter().enumerate() {
                let number = index + result * firsts.len();
                let taken =
                    Taken { step: first.step.clone(), labels: first.labels.clone(), number };
                steps.push((taken, State { strategy: first.rest.clone(), context }));
            }
        }
        Ok(steps)
    }

    /// Every way to the next rule, and one way to end if there is any.
    pub fn moves<T: Term>(&self, from: &State<T>) -> Result<Vec<Move<T>>, Error> {
        let mut moves = Vec::new();
        let mut can_end = false;
        let mut pending =
            vec![(Move { steps: Vec::new(), rule: None, state: from.clone() }, vec![])];
        while let Some((partial, mut seen)) = pending.pop() {
            if partial.rule.is_some() {
                moves.push(partial);
                continue;
            }
            // Administrative steps that lead in a circle add nothing.
            if seen.contains(&partial.state) {
                continue;
            }
            if seen.len() > MAX_SILENCE {
                return Err(Error::TooMuchWork);
            }

            seen.push(partial.state.clone());
            for (taken, state) in self.small_steps(&partial.state)?.into_iter().rev() {
                let is_idle = matches!(taken.step, Step::Collapsed(..))
                    && state.context.focus == partial.state.context.focus;
                let rule = taken.step.rule().filter(|_| taken.step.is_major() && !is_idle).cloned();
                let seen = if rule.is_some() { Vec::new() } else { seen.clone() };
                // Each way keeps its own copy of the states behind it.
                self.spend(4 * seen.len())?;
                let steps = [&partial.steps[..], &[taken]].concat();
                pending.push((Move { steps, rule, state }, seen));
            }
            if partial.state.strategy.empty() && !std::mem::replace(&mut can_end, true) {
                moves.push(partial);
            }
        }
        Ok(moves)
    }

    /// The first `most` complete runs. The last move of each ends the strategy.
    pub fn depth_first<T: Term>(
        &self,
        from: &State<T>,
        most: usize,
    ) -> Result<Vec<Vec<Move<T>>>, Error> {
        self.search(from, most, |last| last.rule.is_none())
    }

    /// The first `most` runs up to a move that `is_goal` accepts.
    pub(crate) fn search<T: Term>(
        &self,
        from: &State<T>,
        most: usize,
        is_goal: impl Fn(&Move<T>) -> bool,
    ) -> Result<Vec<Vec<Move<T>>>, Error> {
        // Going back is rare, so the other moves are found again and not kept.
        let mut path: Vec<(usize, Move<T>)> = Vec::new();
        let mut runs = Vec::new();
        let mut skip = 0;
        while runs.len() < most {
            if path.len() > MAX_RUN {
                return Err(Error::TooMuchWork);
            }
            let here = path.last().map_or(from, |(_, last)| &last.state);
            let mut moves = self.moves(here)?.into_iter().enumerate().skip(skip);
            match moves.find(|(_, next)| next.rule.is_some() || is_goal(next)) {
                Some((index, next)) if is_goal(&next) => {
                    runs.push(path.iter().map(|(_, made)| made.clone()).chain([next]).collect());
                    skip = index + 1;
                }
                Some(next) => {
                    path.push(next);
                    skip = 0;
                }
                None => match path.pop() {
                    Some((index, _)) => skip = index + 1,
                    None => break,
                },
            }
        }
        Ok(runs)
    }

    /// The results of the complete runs with 0, 1, 2 … rules, up to `levels` lists.
    /// Runs that meet in one state go on as one.
    pub fn breadth_first<T: Term>(
        &self,
        from: &State<T>,
        levels: usize,
    ) -> Result<Vec<Vec<T>>, Error> {
        let mut results = Vec::new();
        let mut level = vec![from.clone()];
        while !level.is_empty() && results.len() < levels {
            let mut ended = Vec::new();
            for state in std::mem::take(&mut level) {
                for next in self.moves(&state)? {
                    self.spend(level.len())?;
                    match next.rule {
                        Some(_) if level.contains(&next.state) => {}
                        Some(_) => level.push(next.state),
                        None => ended.push(next.state.context.term()),
                    }
                }
            }
            results.push(ended);
        }
        Ok(results)
    }

    /// The state at a place: the paper's `makePrefix`.
    pub fn resume<T: Term>(&self, from: &State<T>, place: &[usize]) -> Result<State<T>, Error> {
        place.iter().enumerate().try_fold(from.clone(), |state, (index, &number)| {
            let found = self.small_steps(&state)?.into_iter().find(|(t, _)| t.number == number);
            found.map(|(_, state)| state).ok_or(Error::BadPlace { index })
        })
    }
}
