//! Bounded languages, which lie within some `w1* … wk*`, and Parikh images.

use raga_grammar::Grammar;

/// Steps of work that may still be done.
#[derive(Clone, Debug)]
pub struct Budget(pub u64);

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self(steps)
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(20_000_000)
    }
}

/// The budget ran out, so the answer is unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

/// Terminals by name.
pub type Word = Vec<String>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Solution,
    Attempt,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    pub word: Word,
    pub only_in: Side,
}

#[derive(Clone, Debug)]
pub struct Witness;

impl Witness {
    /// A shortest word of the grammar that lies outside the witness.
    pub fn word_outside(&self, _: &Grammar, _: &mut Budget) -> Result<Option<Word>, Exhausted> {
        Err(Exhausted)
    }
}

impl std::fmt::Display for Witness {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("ε")
    }
}

#[derive(Clone, Debug)]
pub struct BoundedLanguage(Witness);

impl BoundedLanguage {
    /// `None` if the language is not bounded.
    pub fn new(_: &Grammar, _: &mut Budget) -> Result<Option<Self>, Exhausted> {
        Err(Exhausted)
    }

    pub fn witness(&self) -> &Witness {
        &self.0
    }

    /// A shortest counterexample, or `None` if the languages are equal.
    pub fn compare(
        &self,
        _: &Grammar,
        _: &mut Budget,
    ) -> Result<Option<Counterexample>, Exhausted> {
        Err(Exhausted)
    }
}

/// `None` if the language is not bounded or has no short description.
pub fn set_notation(_: &Grammar, _: &mut Budget) -> Result<Option<String>, Exhausted> {
    Err(Exhausted)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FrequencyDifference {
    pub counts: Vec<(String, u64)>,
    pub only_in: Side,
}

#[derive(Clone, Debug)]
pub struct Frequencies;

impl Frequencies {
    pub fn new(_: &Grammar, _: &mut Budget) -> Result<Self, Exhausted> {
        Err(Exhausted)
    }

    /// `None` if the Parikh images are equal.
    pub fn compare(
        &self,
        _: &Grammar,
        _: &mut Budget,
    ) -> Result<Option<FrequencyDifference>, Exhausted> {
        Err(Exhausted)
    }

    /// Sentences that say how the images differ, or `None` if they are equal.
    pub fn explain(&self, _: &Grammar, _: &mut Budget) -> Result<Option<String>, Exhausted> {
        Err(Exhausted)
    }
}
