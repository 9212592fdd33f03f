//! Why each entry of FIRST and FOLLOW is there.
//!
//! The rules of the Dragon book's section 4.4.2 are applied breadth first, so each entry
//! gets a shortest chain of them.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Grammar, LimitExceeded, Limits, Lookahead, NonterminalId, ProductionId, Sets, Symbol};

const SUBJECT: &str = "the explanation of FIRST and FOLLOW";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SetName {
    First(NonterminalId),
    Follow(NonterminalId),
}

/// One use of a rule, which puts something into a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub into: SetName,
    /// None at the beginning of a chain, where the lookahead itself is put in.
    pub from: Option<SetName>,
    /// None for the rule that puts the end marker after the start symbol.
    pub production: Option<ProductionId>,
    /// The part of the right side, from and up to, that has to derive ε.
    pub vanishing: (usize, usize),
}

#[derive(Clone, Debug)]
pub struct Reasons {
    /// In the order of discovery, so it is the queue of the search too.
    last_links: IndexMap<(SetName, Lookahead), Link, FxBuildHasher>,
}

impl Reasons {
    pub fn new(grammar: &Grammar, sets: &Sets, limits: &Limits) -> Result<Self, LimitExceeded> {
        let into = SetName::Follow(grammar.start());
        let end = Link { into, from: None, production: None, vanishing: (0, 0) };
        let mut last_links = IndexMap::from_iter([((into, Lookahead::End), end)]);
        let mut inclusions: FxHashMap<SetName, IndexMap<_, _, FxBuildHasher>> = Default::default();
        let mut work = 0;
        for (id, production) in grammar.productions().entries() {
            let (lhs, rhs) = (production.lhs, &production.rhs);
            let follows = rhs.iter().enumerate().filter_map(|(at, symbol)| {
                symbol.nonterminal().map(|before| (SetName::Follow(before), at + 1))
            });
            for (into, start) in [(SetName::First(lhs), 0)].into_iter().chain(follows) {
                for at in start..=rhs.len() {
                    let link =
                        Link { into, from: None, production: Some(id), vanishing: (start, at) };
                    let from = match (rhs.get(at), into) {
                        (Some(&Symbol::Terminal(terminal)), _) => {
                            last_links.entry((into, terminal.into())).or_insert(link);
                            break;
                        }
                        (Some(&Symbol::Nonterminal(next)), _) => SetName::First(next),
                        (None, SetName::Follow(_)) => SetName::Follow(lhs),
                        (None, SetName::First(_)) => break,
                    };
                    let link = Link { from: Some(from), ..link };
                    inclusions.entry(from).or_default().entry(into).or_insert(link);
                    work += 1;
                    if !rhs.get(at).is_some_and(|&symbol| sets.is_nullable(symbol)) {
                        break;
                    }
                }
                limits.check_items(SUBJECT, work)?;
            }
        }
        let mut next = 0;
        while let Some((&(set, lookahead), _)) = last_links.get_index(next) {
            for (&into, &link) in inclusions.get(&set).into_iter().flatten() {
                last_links.entry((into, lookahead)).or_insert(link);
                work += 1;
            }
            limits.check_items(SUBJECT, work)?;
            next += 1;
        }
        Ok(Self { last_links })
    }

    /// From where the lookahead first appears up to `set`. Empty if the set does not hold it.
    pub fn chain(&self, set: SetName, lookahead: Lookahead) -> Vec<Link> {
        let last_link = |set| self.last_links.get(&(set, lookahead)).copied();
        let links = std::iter::successors(last_link(set), |link| last_link(link.from?));
        let mut chain: Vec<_> = links.collect();
        chain.reverse();
        chain
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_grammar;

    /// Reads the link as a student would check it against the book.
    fn is_sound(grammar: &Grammar, sets: &Sets, link: Link, lookahead: Lookahead) -> bool {
        let Some(production) = link.production.map(|id| grammar.production(id)) else {
            return link.into == SetName::Follow(grammar.start()) && lookahead == Lookahead::End;
        };
        let (start, end) = link.vanishing;
        let target_fits = match link.into {
            SetName::First(lhs) => start == 0 && lhs == production.lhs,
            SetName::Follow(before) => production.rhs[start - 1] == before.into(),
        };
        let source_fits = match link.from {
            None => production.rhs[end].terminal().map(Lookahead::from) == Some(lookahead),
            Some(SetName::First(next)) => production.rhs[end] == next.into(),
            Some(SetName::Follow(lhs)) => end == production.rhs.len() && lhs == production.lhs,
        };
        target_fits
            && source_fits
            && production.rhs[start..end].iter().all(|&s| sets.is_nullable(s))
    }

    #[test]
    fn exactly_the_entries_have_chains_and_every_link_is_sound() {
        for seed in 0..1000 {
            let grammar = random_grammar(seed);
            let sets = Sets::new(&grammar);
            let reasons = Reasons::new(&grammar, &sets, &Limits::default()).unwrap();
            let named = grammar.nonterminals().flat_map(|id| {
                [(SetName::First(id), &sets.first[id]), (SetName::Follow(id), &sets.follow[id])]
            });
            for (name, set) in named {
                for lookahead in grammar.lookaheads() {
                    let mut reached = None;
                    for link in reasons.chain(name, lookahead) {
                        assert!(is_sound(&grammar, &sets, link, lookahead), "{seed} {link:?}");
                        assert_eq!(link.from, reached.replace(link.into), "{seed}");
                    }
                    assert_eq!(reached, set.contains(lookahead).then_some(name), "{seed}");
                }
            }
        }
    }
}
