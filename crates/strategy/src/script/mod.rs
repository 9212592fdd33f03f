//! Strategy files: a strategy and its texts, written by staff over a domain's rules.
//!
//! ```text
//! version 1
//! strategy main = equalise; Add; try(Simpl)
//! strategy equalise = LCD; repeat(somewhere(Rename))
//! text equalise = Give both fractions the denominator {lcd}.
//! collapse equalise
//! ```

mod build;
mod syntax;

use std::collections::BTreeMap;
use std::ops::Range;

use crate::{Bug, Domain, Strategy, Term};

/// What staff change about a domain.
pub struct Script<T> {
    pub(crate) strategy: Option<Strategy<T>>,
    pub(crate) bugs: Vec<Bug<T>>,
    pub(crate) texts: BTreeMap<String, String>,
    collapse: Vec<String>,
    /// Every label that can be collapsed.
    labels: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScriptError {
    /// In bytes.
    pub place: Range<usize>,
    pub message: String,
    pub hint: String,
}

impl ScriptError {
    fn new(place: &Range<usize>, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { place: place.clone(), message: message.into(), hint: hint.into() }
    }
}

impl<T: Term> Script<T> {
    /// Changes nothing.
    pub fn plain(domain: &impl Domain<Term = T>) -> Self {
        let labels = domain.strategy(&domain.start()).labels();
        let labels = labels.iter().map(|label| label.name.to_string()).collect();
        Self { strategy: None, bugs: vec![], texts: BTreeMap::new(), collapse: vec![], labels }
    }

    pub fn read(text: &str, domain: &impl Domain<Term = T>) -> Result<Self, ScriptError> {
        build::script(&syntax::statements(text)?, domain)
    }

    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// Makes a labelled part one step, and tells whether there is such a label.
    pub fn collapse(&mut self, label: &str) -> bool {
        let is_known = self.labels.iter().any(|known| known == label);
        if is_known && !self.collapse.iter().any(|done| done == label) {
            self.collapse.push(label.to_owned());
        }
        is_known
    }

    pub(crate) fn collapsed(&self, strategy: &Strategy<T>) -> Strategy<T> {
        self.collapse.iter().fold(strategy.clone(), |whole, label| whole.collapse(label))
    }
}
