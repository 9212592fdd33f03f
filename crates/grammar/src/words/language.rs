//! Lists, draws and counts the sentences of a grammar.

use indexmap::IndexSet;
use num_bigint::BigUint;

use super::binary::Binary;
use super::lengths::{Goal, Lengths};
use super::listing::Listing;
use super::{Extent, Word, extent};
use crate::{Grammar, LimitExceeded, Limits, Random};

/// No longer sentence is listed, drawn or counted.
pub const MAX_LENGTH: usize = 10_000;
/// How often in a row a draw may repeat an earlier sentence before the sample ends.
const MAX_REPEATS: usize = 200;

/// How many distinct sentences have some length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Exactly(BigUint),
    /// A number of derivations. There are fewer sentences if some are ambiguous.
    AtMost(BigUint),
}

/// It keeps its tables between calls. Their work counts against `Limits::max_items`.
#[derive(Clone, Debug)]
pub struct Language<'a> {
    grammar: &'a Grammar,
    lengths: Lengths,
    /// No sentence is longer, or none that will be looked at.
    horizon: usize,
    limits: Limits,
}

impl<'a> Language<'a> {
    pub fn new(grammar: &'a Grammar, limits: &Limits) -> Self {
        let horizon = match extent(grammar) {
            Extent::Empty => 0,
            Extent::Finite { longest } => longest.min(MAX_LENGTH as u64) as usize,
            Extent::Infinite => MAX_LENGTH,
        };
        Self { grammar, lengths: Lengths::new(Binary::new(grammar)), horizon, limits: *limits }
    }

    fn goal(&self, length: usize) -> Goal {
        (self.lengths.binary.start, length)
    }

    /// At least the number of sentences of this length, and exactly that if the grammar is
    /// unambiguous. Derivations that differ only in cycles or in trees of ε count once.
    pub fn derivations(&mut self, length: usize) -> Result<BigUint, LimitExceeded> {
        if length == 0 {
            return Ok(self.lengths.binary.has_empty_word.into());
        }
        self.lengths.extend_to(length, &self.limits)?;
        Ok(self.lengths.derivations(self.goal(length)).cloned().unwrap_or_default())
    }

    fn has_length(&mut self, length: usize) -> Result<bool, LimitExceeded> {
        Ok(self.derivations(length)? != BigUint::ZERO)
    }

    /// The first `count` sentences with one of the lengths: shorter ones first, and those of
    /// one length in the order of their terminals' names.
    pub fn first(
        &mut self,
        count: usize,
        lengths: std::ops::RangeInclusive<usize>,
    ) -> Result<Vec<Word>, LimitExceeded> {
        let mut listing = Listing::new(self.grammar, count, self.limits);
        let mut words = Vec::new();
        for length in *lengths.start()..=self.horizon.min(*lengths.end()) {
            if words.len() >= count {
                break;
            }
            match self.has_length(length)? {
                true if length == 0 => words.push(Word::new()),
                true => words.extend(listing.words(&self.lengths, self.goal(length))?),
                false => {}
            }
        }
        words.truncate(count);
        Ok(words)
    }

    /// A sentence of exactly this length, if there is one. All are equally likely
    /// if the grammar is unambiguous.
    pub fn draw(
        &mut self,
        length: usize,
        random: &mut Random,
    ) -> Result<Option<Word>, LimitExceeded> {
        Ok(match self.has_length(length)? {
            true if length == 0 => Some(Word::new()),
            true => self.lengths.draw(self.goal(length), random),
            false => None,
        })
    }

    /// Up to `count` different sentences. Each draw first picks one of the lengths that occur.
    pub fn sample(
        &mut self,
        count: usize,
        lengths: std::ops::RangeInclusive<usize>,
        random: &mut Random,
    ) -> Result<Vec<Word>, LimitExceeded> {
        let mut occurring = Vec::new();
        for length in *lengths.start()..=self.horizon.min(*lengths.end()) {
            occurring.extend(self.has_length(length)?.then_some(length));
        }
        let mut words = IndexSet::new();
        let (mut repeats, mut work) = (0, 0);
        while words.len() < count && repeats < MAX_REPEATS && !occurring.is_empty() {
            let length = *random.pick(&occurring);
            work += 1 + length * 4;
            self.limits.check_items("the sample of words", work)?;
            let is_new = self.draw(length, random)?.is_some_and(|word| words.insert(word));
            repeats = if is_new { 0 } else { repeats + 1 };
        }
        Ok(words.into_iter().collect())
    }

    /// One count for each length from 0 to `max_length`. Unless the caller knows that the
    /// grammar is unambiguous, sentences are told apart by listing them, as far as `budget`
    /// items of work allow.
    pub fn counts(
        &mut self,
        max_length: usize,
        is_unambiguous: bool,
        budget: usize,
    ) -> Result<Vec<Count>, LimitExceeded> {
        let limits = Limits { max_items: budget, ..self.limits };
        let mut listing = Listing::new(self.grammar, usize::MAX, limits);
        let mut counts = Vec::new();
        for length in 0..=max_length.min(MAX_LENGTH) {
            let derivations = self.derivations(length)?;
            counts.push(if is_unambiguous || derivations <= 1u8.into() {
                Count::Exactly(derivations)
            } else {
                let listed = listing.count(&self.lengths, self.goal(length));
                listed.map_or(Count::AtMost(derivations), |count| Count::Exactly(count.into()))
            });
        }
        Ok(counts)
    }
}
