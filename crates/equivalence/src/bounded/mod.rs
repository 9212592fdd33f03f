//! Bounded languages, which lie within some `w1* … wk*`, and Parikh images.

mod budget;
mod cover;
mod flat;
mod frequencies;
mod notation;
mod parikh;
mod presburger;
mod product;
mod pumping;
mod semilinear;
mod term;
#[cfg(test)]
mod tests;
mod witness;

use raga_grammar::Grammar;

use crate::Side;
use budget::Budgeted;
pub use budget::{Budget, Exhausted};
pub use frequencies::{Frequencies, FrequencyDifference};
pub use notation::set_notation;
use product::{Product, Rules};
use semilinear::Vector;
pub use semilinear::{Linear, Semilinear};
pub use witness::Witness;

/// Terminals by name.
pub type Word = Vec<String>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    pub word: Word,
    pub only_in: Side,
}

#[derive(Clone, Debug)]
pub struct BoundedLanguage {
    witness: Witness,
    /// One vector for each word, as the witness's automaton counts it.
    counts: Semilinear,
}

impl BoundedLanguage {
    /// `None` if the language is not bounded.
    pub fn new(grammar: &Grammar, budget: &mut Budget) -> Budgeted<Option<Self>> {
        let grammar = grammar.trimmed();
        let Some(witness) = Witness::find(&grammar, budget)? else { return Ok(None) };
        let rules = Rules::new(&grammar);
        let product = Product::new(&rules, &witness.automaton.machine, budget)?;
        // Every proof rests on the witness, so it is checked and not just trusted.
        if !product.accepts_all() {
            debug_assert!(false, "the language is not within {witness}");
            return Err(Exhausted);
        }
        let counts = product.counts(budget)?;
        Ok(Some(Self { witness, counts }))
    }

    pub fn witness(&self) -> &Witness {
        &self.witness
    }

    /// A shortest counterexample, or `None` if the languages are equal.
    pub fn compare(
        &self,
        attempt: &Grammar,
        budget: &mut Budget,
    ) -> Budgeted<Option<Counterexample>> {
        let automaton = &self.witness.automaton;
        let rules = Rules::new(attempt);
        let product = Product::new(&rules, &automaton.machine, budget)?;
        let outside = product.shortest_rejected(budget)?;
        let length_outside = outside.as_ref().map_or(u64::MAX, |word| word.len() as u64);
        // An attempt that strays may be tangled, and then only its shorter words matter.
        let among_shorter = outside.as_ref().and_then(|_| {
            budget.optional(|budget| self.difference_below(&product, length_outside, budget))
        });
        let inside = match among_shorter {
            Some(difference) => difference,
            None => self.counts.least_difference(&product.counts(budget)?, budget)?,
        };
        Ok(match inside.filter(|(counts, _)| semilinear::weight(counts) < length_outside) {
            Some((counts, only_in)) => {
                Some(Counterexample { word: automaton.word(&counts, budget)?, only_in })
            }
            None => outside.map(|word| Counterexample { word, only_in: Side::Attempt }),
        })
    }

    /// Raises the bound by stages, since the number of words can grow fast.
    fn difference_below(
        &self,
        attempt: &Product,
        length: u64,
        budget: &mut Budget,
    ) -> Budgeted<Option<(Vector, Side)>> {
        let mut bound = length.min(6);
        loop {
            let counts = attempt.counts_below(bound, budget)?;
            let difference = self.counts.least_difference_below(&counts, bound, budget)?;
            if difference.is_some() || bound == length {
                return Ok(difference);
            }
            bound = length.min(bound + bound / 2);
        }
    }
}
