//! How many derivations each part has for each length, and random words drawn from those
//! numbers (Hickey and Cohen, 1983).

use num_bigint::BigUint;

use super::Word;
use super::binary::{Binary, PartId, Rule};
use crate::{IdVec, LimitExceeded, Limits, Random, TerminalId};

/// A part, with the length of the words that it should derive.
pub(super) type Goal = (PartId, usize);

/// One way to begin the derivation of a goal. Its subgoals all have words.
#[derive(Clone, Copy)]
pub(super) enum Way {
    Terminal(TerminalId),
    Unit(Goal),
    Pair(Goal, Goal),
}

#[derive(Clone, Debug)]
pub(super) struct Lengths {
    pub binary: Binary,
    /// Only the lengths that have derivations, ascending.
    counts: IdVec<PartId, Vec<(usize, BigUint)>>,
    known_to: usize,
    work: usize,
}

impl Lengths {
    pub fn new(binary: Binary) -> Self {
        let counts = IdVec::filled(Vec::new(), binary.rules.len());
        Self { binary, counts, known_to: 0, work: 0 }
    }

    pub fn extend_to(&mut self, length: usize, limits: &Limits) -> Result<(), LimitExceeded> {
        while self.known_to < length {
            // Each length still to come costs at least one item for each part.
            let ahead = (length - self.known_to - 1).saturating_mul(self.counts.len());
            limits.check_items("the table of word lengths", self.work.saturating_add(ahead))?;
            self.known_to += 1;
            for part in self.counts.ids() {
                let mut total = BigUint::ZERO;
                let ways = self.ways((part, self.known_to));
                ways.iter().for_each(|&way| total += self.weight(way));
                // Long numbers take longer to multiply.
                self.work += 1 + ways.len() * (1 + total.bits() as usize / 256);
                if !ways.is_empty() {
                    self.counts[part].push((self.known_to, total));
                }
            }
        }
        Ok(())
    }

    pub fn derivations(&self, (part, length): Goal) -> Option<&BigUint> {
        let counts = &self.counts[part];
        Some(&counts[counts.binary_search_by_key(&length, |entry| entry.0).ok()?].1)
    }

    pub fn ways(&self, (part, length): Goal) -> Vec<Way> {
        let has_words = |goal| self.derivations(goal).is_some();
        let mut ways = Vec::new();
        for &rule in &self.binary.rules[part] {
            match rule {
                Rule::Terminal(terminal) if length == 1 => ways.push(Way::Terminal(terminal)),
                Rule::Unit(to) if has_words((to, length)) => ways.push(Way::Unit((to, length))),
                Rule::Pair(left, right) => ways.extend(
                    self.splits(left, right, length)
                        .map(|split| ((left, split), (right, length - split)))
                        .filter(|&(left, right)| has_words(left) && has_words(right))
                        .map(|(left, right)| Way::Pair(left, right)),
                ),
                _ => {}
            }
        }
        ways
    }

    /// Lengths for `left` that are worth trying, found from the side that has fewer.
    /// They must not depend on how far the table reaches, or a seed's words would too.
    fn splits(&self, left: PartId, right: PartId, length: usize) -> impl Iterator<Item = usize> {
        let shorter = |part: PartId| {
            let counts = &self.counts[part];
            &counts[..counts.partition_point(|entry| entry.0 < length)]
        };
        let from_left = shorter(left).len() <= shorter(right).len();
        let side = shorter(if from_left { left } else { right });
        side.iter().map(move |&(own, _)| if from_left { own } else { length - own })
    }

    fn weight(&self, way: Way) -> BigUint {
        let count = |goal| self.derivations(goal).expect("a way's subgoals have words");
        match way {
            Way::Terminal(_) => 1u8.into(),
            Way::Unit(goal) => count(goal).clone(),
            Way::Pair(left, right) => count(left) * count(right),
        }
    }

    /// Every derivation of the goal is equally likely.
    pub fn draw(&self, goal: Goal, random: &mut Random) -> Option<Word> {
        let mut word = Word::new();
        let mut pending = vec![goal];
        while let Some(goal) = pending.pop() {
            let ticket = (self.derivations(goal)? * random.bits()) >> 64;
            let mut passed = BigUint::ZERO;
            let chosen = self.ways(goal).into_iter().find(|&way| {
                passed += self.weight(way);
                passed > ticket
            });
            match chosen? {
                Way::Terminal(terminal) => word.push(terminal),
                Way::Unit(goal) => pending.push(goal),
                Way::Pair(left, right) => pending.extend([right, left]),
            }
        }
        Some(word)
    }
}
