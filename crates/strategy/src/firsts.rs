//! `empty` and `firsts` (sections 3.3 and 3.5), with left recursion removed (section 4.2).

use crate::strategy::{Node, Wrapper};
use crate::{Label, Rule, Strategy, Term};

/// A symbol of a strategy's sentences.
#[derive(Clone)]
pub enum Step<T> {
    Enter(Label),
    Exit(Label),
    Rule(Rule<T>),
    /// A labelled part, taken as one rule.
    Collapsed(Label, Strategy<T>),
    /// Moves the focus to a term on which the strategy can begin.
    Down(Strategy<T>),
    Up,
    /// Checks that the strategy has no complete run.
    Not(Strategy<T>),
    /// Checks that the strategy cannot move.
    Stuck(Strategy<T>),
    /// Stands for a left-recursive call while that is being removed. `firsts` never returns it.
    Recur(Strategy<T>),
}

impl<T> Step<T> {
    /// Whether it rewrites the term. All other steps are administrative.
    pub fn is_major(&self) -> bool {
        match self {
            Self::Rule(rule) => !rule.is_administrative,
            Self::Collapsed(..) | Self::Recur(_) => true,
            _ => false,
        }
    }

    pub fn rule(&self) -> Option<&Label> {
        match self {
            Self::Rule(Rule { label, .. }) | Self::Collapsed(label, _) => Some(label),
            _ => None,
        }
    }

    /// Such as `Enter l0`, `Rename` or `down`.
    pub fn name(&self) -> String {
        match self {
            Self::Enter(label) => format!("Enter {}", label.name),
            Self::Exit(label) => format!("Exit {}", label.name),
            Self::Rule(Rule { label, .. }) | Self::Collapsed(label, _) => label.name.to_string(),
            Self::Down(_) => "down".to_owned(),
            Self::Up => "up".to_owned(),
            Self::Not(_) | Self::Stuck(_) => "not".to_owned(),
            Self::Recur(_) => "recur".to_owned(),
        }
    }
}

/// A step that can come first, and what remains after it.
#[derive(Clone)]
pub struct First<T> {
    pub step: Step<T>,
    pub rest: Strategy<T>,
    /// The labelled parts around the step, outermost first.
    pub labels: Vec<Label>,
}

impl<T: Term> First<T> {
    pub(crate) fn new(step: Step<T>, rest: Strategy<T>) -> Self {
        Self { step, rest, labels: Vec::new() }
    }

    pub(crate) fn map_rest(self, change: impl FnOnce(Strategy<T>) -> Strategy<T>) -> Self {
        Self { rest: change(self.rest), ..self }
    }
}

impl<T: Term> Strategy<T> {
    /// Whether the strategy may end here, without even an administrative step.
    pub fn empty(&self) -> bool {
        match self.node() {
            Node::Succeed | Node::Around(Wrapper::Many, _) => true,
            Node::Sequence(parts) => parts.iter().all(Self::empty),
            Node::Choice(parts) => parts.iter().any(Self::empty),
            Node::Parallel(parallel) => parallel.empty(),
            Node::Around(Wrapper::Rec(_) | Wrapper::Silent, body) => body.empty(),
            Node::Fail | Node::Rule(_) | Node::Var(_) | Node::Around(..) => false,
        }
    }

    pub fn firsts(&self) -> Vec<First<T>> {
        self.firsts_within(&[])
    }

    /// `unfolding` holds the recursive strategies whose first steps are being looked for.
    pub(crate) fn firsts_within(&self, unfolding: &[Self]) -> Vec<First<T>> {
        match self.node() {
            Node::Succeed | Node::Fail | Node::Var(_) => Vec::new(),
            Node::Rule(rule) => vec![First::new(Step::Rule(rule.clone()), Self::succeed())],
            Node::Choice(parts) => parts.iter().flat_map(|p| p.firsts_within(unfolding)).collect(),
            Node::Sequence(parts) => {
                let mut firsts = Vec::new();
                for (index, part) in parts.iter().enumerate() {
                    let later = Self::sequence(parts[index + 1..].iter().cloned());
                    firsts.extend(followed_by(part.firsts_within(unfolding), &later));
                    if !part.empty() {
                        break;
                    }
                }
                firsts
            }
            Node::Parallel(parallel) => parallel.firsts(unfolding),
            Node::Around(wrapper, body) => self.firsts_around(wrapper, body, unfolding),
        }
    }

    fn firsts_around(&self, wrapper: &Wrapper, body: &Self, unfolding: &[Self]) -> Vec<First<T>> {
        let only = |step| vec![First::new(step, Self::succeed())];
        let inner = || {
            let firsts = body.firsts_within(unfolding).into_iter();
            firsts.map(|first| first.map_rest(|rest| rest.wrapped(wrapper.clone())))
        };
        let closing = |step| body.empty().then(|| First::new(step, Self::succeed()));
        match wrapper {
            Wrapper::Rec(_) if unfolding.iter().any(|open| open.is(self)) => {
                only(Step::Recur(self.clone()))
            }
            Wrapper::Rec(variable) => {
                let unfolding = [unfolding, std::slice::from_ref(self)].concat();
                self.without_left_recursion(body.replace(variable, self).firsts_within(&unfolding))
            }
            Wrapper::Many => followed_by(body.firsts_within(unfolding), self).collect(),
            Wrapper::Not => only(Step::Not(body.clone())),
            Wrapper::Collapsed(label) => only(Step::Collapsed(label.clone(), body.clone())),
            Wrapper::Label(label) => {
                let rest = body.clone().wrapped(Wrapper::Inside(label.clone()));
                vec![First::new(Step::Enter(label.clone()), rest)]
            }
            Wrapper::Inside(label) => {
                let mut firsts: Vec<_> = inner().collect();
                firsts.iter_mut().for_each(|first| first.labels.insert(0, label.clone()));
                firsts.extend(closing(Step::Exit(label.clone())));
                firsts
            }
            Wrapper::Somewhere => {
                vec![First::new(Step::Down(body.clone()), body.clone().wrapped(Wrapper::Focused))]
            }
            Wrapper::Focused => inner().chain(closing(Step::Up)).collect(),
            Wrapper::Silent => inner().filter(|first| !first.step.is_major()).collect(),
        }
    }

    /// `X = X α | β` has the sentences of `β α*`.
    fn without_left_recursion(&self, firsts: Vec<First<T>>) -> Vec<First<T>> {
        let is_call = |first: &First<T>| matches!(&first.step, Step::Recur(to) if to.is(self));
        let (calls, others): (Vec<_>, Vec<_>) = firsts.into_iter().partition(is_call);
        let tails = Self::choice(calls.into_iter().map(|call| call.rest)).many();
        followed_by(others, &tails).collect()
    }
}

fn followed_by<T: Term>(
    firsts: Vec<First<T>>,
    later: &Strategy<T>,
) -> impl Iterator<Item = First<T>> {
    firsts.into_iter().map(|first| first.map_rest(|rest| rest.then(later.clone())))
}
