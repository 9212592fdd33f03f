//! Parikh images: how often each terminal can occur in a word. They exist for every grammar.

use raga_grammar::Grammar;

use super::Side;
use super::budget::{Budget, Budgeted};
use super::cover::Target;
use super::notation::{Shape, describe};
use super::product::{Edge, Machine, Product, Rules};
use super::semilinear::{Linear, Semilinear, Vector};
use super::witness::show_terminal;

/// Counts of terminals that some word of one language has, and no word of the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FrequencyDifference {
    pub counts: Vec<(String, u64)>,
    pub only_in: Side,
}

#[derive(Clone, Debug)]
pub struct Frequencies {
    /// The terminals that occur in some word, sorted.
    letters: Vec<String>,
    image: Semilinear,
}

impl Frequencies {
    pub fn new(grammar: &Grammar, budget: &mut Budget) -> Budgeted<Self> {
        let grammar = grammar.trimmed();
        let symbols = grammar.productions().iter().flat_map(|production| &production.rhs);
        let letters = sorted(symbols.filter_map(|symbol| Some(grammar.name(symbol.terminal()?))));
        let count = |axis| vec![Edge { from: 0, to: 0, axis: Some(axis) }];
        let machine = Machine {
            edges: (0..letters.len()).map(count).collect(),
            other_edges: Vec::new(),
            accepting: vec![true],
            dimension: letters.len(),
            letters,
        };
        let image = Product::new(&Rules::new(&grammar), &machine, budget)?.counts(budget)?;
        Ok(Self { letters: machine.letters, image })
    }

    /// The difference with the fewest terminals, or `None` if the Parikh images are equal.
    pub fn compare(
        &self,
        attempt: &Grammar,
        budget: &mut Budget,
    ) -> Budgeted<Option<FrequencyDifference>> {
        let [solution, attempt] = self.aligned_with(attempt, budget)?;
        solution.difference(&attempt, budget)
    }

    /// Sentences that say how the images differ, or `None` if they are equal.
    pub fn explain(&self, attempt: &Grammar, budget: &mut Budget) -> Budgeted<Option<String>> {
        let [solution, attempt] = self.aligned_with(attempt, budget)?;
        let Some(difference) = solution.difference(&attempt, budget)? else { return Ok(None) };
        let (has, lacks) = match difference.only_in {
            Side::Solution => ("solution", "attempt"),
            Side::Attempt => ("attempt", "solution"),
        };
        let example = if difference.counts.iter().all(|&(_, count)| count == 0) {
            format!("The {has} has the empty word, and the {lacks} does not.")
        } else {
            let counts =
                difference.counts.iter().map(|(name, n)| format!("{} = {n}", count_of(name)));
            let counts = counts.collect::<Vec<_>>().join(", ");
            format!("The {has} has a word with {counts}, and the {lacks} has none.")
        };
        Ok(Some(example + &solution.contrast(&attempt, budget).unwrap_or_default()))
    }

    /// A further sentence with both images, if both have short descriptions.
    fn contrast(&self, attempt: &Self, budget: &mut Budget) -> Option<String> {
        let (expected, found) = (self.notation(budget)?, attempt.notation(budget)?);
        let counts: Vec<_> = self.letters.iter().map(|l| count_of(l)).collect();
        let counts = match &counts[..] {
            [] => return None,
            [only] => only.clone(),
            _ => format!("({})", counts.join(", ")),
        };
        Some(format!(
            " {counts} ranges over {expected} in the solution, but over {found} in the attempt."
        ))
    }

    fn notation(&self, budget: &mut Budget) -> Option<String> {
        let meaning = |set: &Linear, _: &mut Budget| Ok(Semilinear::from_iter([set.clone()]));
        let target = Target { whole: &self.image, meaning: &meaning };
        budget.optional(|budget| {
            describe(&self.image, &target, &Shape::Tuple, &self.letters, budget)
        })?
    }

    fn difference(
        &self,
        attempt: &Self,
        budget: &mut Budget,
    ) -> Budgeted<Option<FrequencyDifference>> {
        Ok(self.image.least_difference(&attempt.image, budget)?.map(|(vector, only_in)| {
            let counts = self.letters.iter().cloned().zip(vector.into_iter().map(u64::from));
            FrequencyDifference { counts: counts.collect(), only_in }
        }))
    }

    /// This image and the attempt's, over the terminals of both.
    fn aligned_with(&self, attempt: &Grammar, budget: &mut Budget) -> Budgeted<[Self; 2]> {
        let attempt = Self::new(attempt, budget)?;
        let letters = sorted(self.letters.iter().chain(&attempt.letters).map(String::as_str));
        Ok([self, &attempt].map(|own| {
            let widen = |vector: &Vector| -> Vector {
                let count = |name| own.letters.binary_search(name).map_or(0, |axis| vector[axis]);
                letters.iter().map(count).collect()
            };
            let parts = own.image.parts.iter().map(|Linear { base, periods }| Linear {
                base: widen(base),
                periods: periods.iter().map(widen).collect(),
            });
            Self { letters: letters.clone(), image: parts.collect() }
        }))
    }
}

fn sorted<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    names.collect::<std::collections::BTreeSet<_>>().into_iter().map(str::to_owned).collect()
}

fn count_of(terminal: &str) -> String {
    format!("#{}", show_terminal(terminal))
}
