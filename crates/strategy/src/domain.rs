//! What the services need to know about one problem.

use crate::{Environment, Label, Rule, Strategy, Term};

/// Whether a step keeps the meaning. The sentences give the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Soundness {
    Sound,
    Unsound(String),
    Unknown(String),
}

/// A common mistake: one buggy rule, or a buggy strategy of several steps.
#[derive(Clone)]
pub struct Bug<T> {
    pub label: Label,
    pub strategy: Strategy<T>,
}

impl<T: Term> Bug<T> {
    /// The rule may apply anywhere in a term.
    pub fn rule(name: &str, text: &str, rewrite: impl Fn(&T) -> Vec<T> + 'static) -> Self {
        let strategy = Strategy::from(Rule::new(name, text, rewrite)).somewhere();
        Self { label: Label::new(name, text), strategy }
    }
}

pub trait Domain {
    type Term: Term;

    /// Whether steps only ever add to a term, as they do to a table. Then
    /// [`is_part_of`](Self::is_part_of) guides the search, and a run may have any length.
    const GROWS: bool = false;

    /// How many times longer than a cheap rule its rules take. Searches give up that much sooner.
    const COST: usize = 1;

    fn start(&self) -> Self::Term;

    /// It is asked for again after each sound step off the strategy.
    fn strategy(&self, from: &Self::Term) -> Strategy<Self::Term>;

    /// Every sound rule, on the strategy or not.
    fn rules(&self) -> Vec<Rule<Self::Term>>;

    /// Where several give the same term, the first is named.
    fn bugs(&self) -> Vec<Bug<Self::Term>>;

    /// The term that a student means, or why the text cannot be read.
    fn read(&self, current: &Self::Term, text: &str) -> Result<Self::Term, String>;

    /// A text that [`read`](Self::read) turns into `after`.
    fn write(&self, before: &Self::Term, after: &Self::Term) -> String;

    /// `before` is known to be sound.
    fn judge(&self, before: &Self::Term, after: &Self::Term) -> Soundness;

    fn is_finished(&self, term: &Self::Term) -> bool;

    /// Whether two terms differ only in what does not matter, such as order or new names.
    fn similar(&self, one: &Self::Term, other: &Self::Term) -> bool {
        one == other
    }

    fn is_part_of(&self, part: &Self::Term, whole: &Self::Term) -> bool {
        self.similar(part, whole)
    }

    /// The environments under which a student may have applied a rule to reach `after`.
    fn environments(&self, _after: &Self::Term) -> Vec<Environment> {
        vec![Environment::new()]
    }

    /// Hints on one application of a rule, from general to specific.
    fn explain(&self, before: &Self::Term, after: &Self::Term) -> Vec<String>;
}
