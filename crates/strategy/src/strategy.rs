//! The combinators, as smart constructors (sections 2, 3.1 and 3.2 of the paper).

use std::rc::Rc;

use crate::parallel::{Mode, Parallel};
use crate::{Label, Rule, Term};

/// A grammar over rules. What remains of one after some steps is a strategy too.
#[derive(Clone)]
pub struct Strategy<T>(Rc<Shared<T>>);

struct Shared<T> {
    node: Node<T>,
    depth: usize,
    /// In nodes, with shared parts counted each time.
    size: usize,
    /// The variables that no `Rec` inside binds.
    free: Vec<Variable>,
}

/// Told apart by address, so no numbers have to be handed out.
#[derive(Clone)]
pub(crate) struct Variable(Rc<()>);

impl PartialEq for Variable {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Clone, PartialEq)]
pub(crate) enum Node<T> {
    Succeed,
    Fail,
    Rule(Rule<T>),
    Var(Variable),
    Sequence(Vec<Strategy<T>>),
    Choice(Vec<Strategy<T>>),
    Parallel(Parallel<T>),
    Around(Wrapper, Strategy<T>),
}

/// The combinators with one operand.
#[derive(Clone, PartialEq)]
pub(crate) enum Wrapper {
    Rec(Variable),
    Many,
    Not,
    Label(Label),
    /// What remains of a labelled part that has been entered.
    Inside(Label),
    Collapsed(Label),
    Somewhere,
    /// What remains of a `somewhere` that has moved the focus.
    Focused,
    /// May take administrative steps only.
    Silent,
}

impl<T: PartialEq> PartialEq for Strategy<T> {
    fn eq(&self, other: &Self) -> bool {
        self.is(other) || self.0.node == other.0.node
    }
}

impl<T> Strategy<T> {
    pub(crate) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn node(&self) -> &Node<T> {
        &self.0.node
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    pub fn is_succeed(&self) -> bool {
        matches!(self.node(), Node::Succeed)
    }

    pub fn is_fail(&self) -> bool {
        matches!(self.node(), Node::Fail)
    }
}

impl<T> Node<T> {
    fn operands(&self) -> &[Strategy<T>] {
        match self {
            Self::Succeed | Self::Fail | Self::Rule(_) | Self::Var(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Parallel(parallel) => &parallel.parts,
            Self::Around(_, body) => std::slice::from_ref(body),
        }
    }
}

impl<T: Term> From<Rule<T>> for Strategy<T> {
    fn from(rule: Rule<T>) -> Self {
        Self::new(Node::Rule(rule))
    }
}

impl<T: Term> Strategy<T> {
    pub(crate) fn new(node: Node<T>) -> Self {
        let depth = 1 + node.operands().iter().map(Self::depth).max().unwrap_or(0);
        let size = node.operands().iter().map(Self::size).fold(1, usize::saturating_add);
        let mut free = Vec::new();
        for variable in node.operands().iter().flat_map(|operand| &operand.0.free) {
            if !free.contains(variable) {
                free.push(variable.clone());
            }
        }
        match &node {
            Node::Var(variable) => free.push(variable.clone()),
            Node::Around(Wrapper::Rec(bound), _) => free.retain(|variable| variable != bound),
            _ => {}
        }
        Self(Rc::new(Shared { node, depth, size, free }))
    }

    pub(crate) fn wrapped(self, wrapper: Wrapper) -> Self {
        Self::new(Node::Around(wrapper, self))
    }

    pub fn succeed() -> Self {
        Self::new(Node::Succeed)
    }

    pub fn fail() -> Self {
        Self::new(Node::Fail)
    }

    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part.node() {
                Node::Fail => return part,
                Node::Succeed => {}
                Node::Sequence(inner) => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        Self::of_several(flat, Node::Succeed, Node::Sequence)
    }

    /// Hints and solutions prefer the earlier alternatives.
    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part.node() {
                Node::Fail => {}
                Node::Choice(inner) => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        Self::of_several(flat, Node::Fail, Node::Choice)
    }

    pub(crate) fn of_several(
        mut parts: Vec<Self>,
        unit: Node<T>,
        join: impl FnOnce(Vec<Self>) -> Node<T>,
    ) -> Self {
        match parts.len() {
            0 => Self::new(unit),
            1 => parts.remove(0),
            _ => Self::new(join(parts)),
        }
    }

    /// All the parts, with their steps interleaved in any way.
    pub fn parallel(parts: impl IntoIterator<Item = Self>) -> Self {
        Parallel::join(Mode::Free, parts.into_iter().collect())
    }

    /// As [`parallel`](Self::parallel), but a part moves only while all earlier ones cannot.
    pub fn left_biased(parts: impl IntoIterator<Item = Self>) -> Self {
        Parallel::join(Mode::LeftBiased, parts.into_iter().collect())
    }

    /// As [`parallel`](Self::parallel), but it is over as soon as one part is.
    pub fn stop_at_first(parts: impl IntoIterator<Item = Self>) -> Self {
        Parallel::join(Mode::StopAtFirst, parts.into_iter().collect())
    }

    /// The strategy `x` with `x = define(x)`. It may be left-recursive.
    pub fn fix(define: impl FnOnce(Self) -> Self) -> Self {
        let variable = Variable(Rc::new(()));
        let body = define(Self::new(Node::Var(variable.clone())));
        if !body.0.free.contains(&variable) {
            return body;
        }
        let whole = body.wrapped(Wrapper::Rec(variable));
        if whole.0.free.is_empty() && whole.firsts().is_empty() {
            return if whole.empty() { Self::succeed() } else { Self::fail() };
        }
        whole
    }

    #[must_use]
    pub fn then(self, next: impl Into<Self>) -> Self {
        Self::sequence([self, next.into()])
    }

    #[must_use]
    pub fn or(self, other: impl Into<Self>) -> Self {
        Self::choice([self, other.into()])
    }

    #[must_use]
    pub fn label(self, name: &str, text: &str) -> Self {
        self.wrapped(Wrapper::Label(Label::new(name, text)))
    }

    /// Zero or more times.
    #[must_use]
    pub fn many(self) -> Self {
        if self.is_fail() || self.is_succeed() {
            return Self::succeed();
        }
        self.wrapped(Wrapper::Many)
    }

    /// The paper's `not`: it succeeds, without a change, if this strategy has no complete run.
    #[must_use]
    pub fn negated(self) -> Self {
        self.wrapped(Wrapper::Not)
    }

    /// As often as possible.
    #[must_use]
    pub fn repeat(self) -> Self {
        self.clone().many().then(self.negated())
    }

    /// The paper's `try`: once if possible.
    #[must_use]
    pub fn attempt(self) -> Self {
        self.clone().or(self.negated())
    }

    /// On the term or on any term inside it.
    #[must_use]
    pub fn somewhere(self) -> Self {
        self.wrapped(Wrapper::Somewhere)
    }

    /// Turns each part with this label into one step.
    #[must_use]
    pub fn collapse(&self, name: &str) -> Self {
        match self.node() {
            Node::Around(Wrapper::Label(label), body) if *label.name == *name => {
                let step = body.clone().wrapped(Wrapper::Collapsed(label.clone()));
                step.wrapped(Wrapper::Label(label.clone()))
            }
            _ => self.map(|operand| operand.collapse(name)),
        }
    }

    /// Outermost first, and each once.
    pub fn labels(&self) -> Vec<Label> {
        let mut labels = Vec::new();
        let mut pending = vec![self];
        while let Some(strategy) = pending.pop() {
            match strategy.node() {
                Node::Around(Wrapper::Label(label), _) if !labels.contains(label) => {
                    labels.push(label.clone());
                }
                _ => {}
            }
            pending.extend(strategy.node().operands().iter().rev());
        }
        labels
    }

    pub(crate) fn replace(&self, variable: &Variable, by: &Self) -> Self {
        match self.node() {
            _ if !self.0.free.contains(variable) => self.clone(),
            Node::Var(_) => by.clone(),
            _ => self.map(|operand| operand.replace(variable, by)),
        }
    }

    fn map(&self, change: impl Fn(&Self) -> Self) -> Self {
        let operands = self.node().operands().iter().map(&change);
        match self.node() {
            Node::Succeed | Node::Fail | Node::Rule(_) | Node::Var(_) => self.clone(),
            Node::Sequence(_) => Self::sequence(operands),
            Node::Choice(_) => Self::choice(operands),
            Node::Parallel(parallel) => {
                Self::new(Node::Parallel(Parallel { parts: operands.collect(), ..*parallel }))
            }
            Node::Around(wrapper, body) => change(body).wrapped(wrapper.clone()),
        }
    }
}
