//! The algorithm of Cocke, Younger and Kasami (Younger, 1967).
//!
//! For each nonterminal and position, one bit set holds where its spans from there end, and
//! another where its spans to there begin. One AND then tries 64 ways to split a span.

use std::borrow::Cow;

use raga_grammar::transform::{Transformation, is_cnf};
use raga_grammar::{
    Grammar, Id, LimitExceeded, Limits, NonterminalId, ProductionId, Symbol, TerminalId,
};

use crate::earley::tree_of_reversed;
use crate::{Node, Token, Tree};

const SUBJECT: &str = "the CYK pyramid";
/// Trying a rule takes time but no room, so this many tries count as one item.
const TRIES_PER_ITEM: usize = 50;

/// The rule `lhs → left right`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    left: NonterminalId,
    right: NonterminalId,
    lhs: NonterminalId,
}

/// Make one for a grammar, and use it for any number of words.
#[derive(Clone, Debug)]
pub struct Cyk<'a> {
    grammar: Cow<'a, Grammar>,
    limits: Limits,
    /// Sorted, like the pairs.
    singles: Vec<(TerminalId, NonterminalId)>,
    /// In groups with the same left symbol.
    pairs: Vec<Vec<Pair>>,
    has_empty_word: bool,
}

/// Which nonterminals derive each part of a word.
#[derive(Clone, Debug)]
pub struct Pyramid {
    word_length: usize,
    nonterminals: usize,
    /// How many blocks of 64 bits a set of positions takes.
    blocks: usize,
    ends: Vec<u64>,
    starts: Vec<u64>,
    accepted: bool,
}

impl<'a> Cyk<'a> {
    /// Converts the grammar to Chomsky normal form, unless it has that form.
    pub fn new(grammar: &'a Grammar, limits: &Limits) -> Result<Self, LimitExceeded> {
        let grammar = match is_cnf(grammar) {
            true => Cow::Borrowed(grammar),
            false => Cow::Owned(Transformation::Cnf.apply(grammar, limits)?),
        };
        let (mut singles, mut pairs, mut has_empty_word) = (Vec::new(), Vec::new(), false);
        for production in grammar.productions().iter() {
            match production.rhs[..] {
                [Symbol::Terminal(terminal)] => singles.push((terminal, production.lhs)),
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    pairs.push(Pair { left, right, lhs: production.lhs });
                }
                _ => has_empty_word = true,
            }
        }
        singles.sort_unstable();
        pairs.sort_unstable();
        let pairs = pairs.chunk_by(|a, b| a.left == b.left).map(<[_]>::to_vec).collect();
        Ok(Self { grammar, limits: *limits, singles, pairs, has_empty_word })
    }

    /// The grammar that pyramids and trees speak of. Its terminals are those of the original.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    pub fn is_converted(&self) -> bool {
        matches!(self.grammar, Cow::Owned(_))
    }

    pub fn pyramid(&self, word: &[TerminalId]) -> Result<Pyramid, LimitExceeded> {
        let mut pyramid = Pyramid::new(word.len(), self.grammar.nonterminal_count(), &self.limits)?;
        for (start, &terminal) in word.iter().enumerate() {
            let from = &self.singles[self.singles.partition_point(|rule| rule.0 < terminal)..];
            for &(_, lhs) in from.iter().take_while(|rule| rule.0 == terminal) {
                pyramid.insert(lhs, start, start + 1);
            }
        }
        let mut tries = 0;
        for length in 2..=word.len() {
            for start in 0..=word.len() - length {
                tries += self.fill_cell(&mut pyramid, start, start + length) * (1 + length / 256);
                self.limits.check_items(SUBJECT, tries / TRIES_PER_ITEM)?;
            }
        }
        pyramid.accepted = match word.len() {
            0 => self.has_empty_word,
            length => pyramid.contains(self.grammar.start(), 0, length),
        };
        Ok(pyramid)
    }

    /// Returns how many rules it looked at.
    fn fill_cell(&self, pyramid: &mut Pyramid, start: usize, end: usize) -> usize {
        let mut tries = 1 + self.pairs.len();
        for group in &self.pairs {
            if pyramid.begins_at(group[0].left, start) {
                tries += group.len();
                for &Pair { left, right, lhs } in group {
                    if pyramid.split(left, right, start, end).is_some() {
                        pyramid.insert(lhs, start, end);
                    }
                }
            }
        }
        tries
    }

    /// A tree in [`grammar`](Self::grammar), if the pyramid of these tokens accepts them.
    pub fn tree(&self, pyramid: &Pyramid, tokens: &[Token]) -> Option<Tree> {
        let mut nodes = Vec::new();
        let mut pending = vec![(self.grammar.start(), 0, tokens.len())];
        while let Some((lhs, start, end)) = pending.pop() {
            let mut applies = |&&id: &&ProductionId| match self.grammar.production(id).rhs[..] {
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    let split = pyramid.split(left, right, start, end);
                    pending
                        .extend(split.iter().flat_map(|&at| [(left, start, at), (right, at, end)]));
                    split.is_some()
                }
                [only] => end == start + 1 && only == tokens[start].terminal.into(),
                _ => start == end,
            };
            nodes.push(Node::Inner(*self.grammar.alternatives(lhs).iter().find(&mut applies)?));
            if end == start + 1 {
                nodes.push(Node::Leaf(tokens[start]));
            }
        }
        Some(tree_of_reversed(&self.grammar, nodes))
    }
}

impl Pyramid {
    fn new(
        word_length: usize,
        nonterminals: usize,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let blocks = word_length / 64 + 1;
        let size = nonterminals.saturating_mul(word_length + 1).saturating_mul(blocks);
        limits.check_items(SUBJECT, size.max(word_length.saturating_mul(word_length) / 2))?;
        let (ends, starts) = (vec![0; size], vec![0; size]);
        Ok(Self { word_length, nonterminals, blocks, ends, starts, accepted: false })
    }

    #[inline]
    fn offset(&self, nonterminal: NonterminalId, position: usize) -> usize {
        (position * self.nonterminals + nonterminal.index()) * self.blocks
    }

    #[inline]
    fn insert(&mut self, nonterminal: NonterminalId, start: usize, end: usize) {
        let (from, to) = (self.offset(nonterminal, start), self.offset(nonterminal, end));
        self.ends[from + end / 64] |= 1 << (end % 64);
        self.starts[to + start / 64] |= 1 << (start % 64);
    }

    #[inline]
    fn begins_at(&self, nonterminal: NonterminalId, start: usize) -> bool {
        let ends = &self.ends[self.offset(nonterminal, start)..][start / 64..self.blocks];
        ends.iter().any(|&block| block != 0)
    }

    /// The first position such that `left` derives the part from `start` up to it,
    /// and `right` the rest up to `end`.
    #[inline]
    pub fn split(
        &self,
        left: NonterminalId,
        right: NonterminalId,
        start: usize,
        end: usize,
    ) -> Option<usize> {
        let (left, right) = (self.offset(left, start), self.offset(right, end));
        (start / 64..=end / 64).find_map(|block| {
            let both = self.ends[left + block] & self.starts[right + block];
            (both != 0).then(|| block * 64 + both.trailing_zeros() as usize)
        })
    }

    pub fn accepted(&self) -> bool {
        self.accepted
    }

    pub fn word_length(&self) -> usize {
        self.word_length
    }

    /// Whether the nonterminal derives the `length` symbols from `start` on, counted from 0.
    #[inline]
    pub fn contains(&self, nonterminal: NonterminalId, start: usize, length: usize) -> bool {
        let end = start + length;
        self.ends[self.offset(nonterminal, start) + end / 64] >> (end % 64) & 1 == 1
    }

    /// In the order of the grammar.
    pub fn cell(&self, start: usize, length: usize) -> impl Iterator<Item = NonterminalId> {
        let all = (0..self.nonterminals).map(NonterminalId::new);
        all.filter(move |&nonterminal| self.contains(nonterminal, start, length))
    }
}

#[cfg(test)]
mod tests {
    use raga_grammar::testing::{all_words, grammar, random_grammar, sentences};

    use super::*;
    use crate::earley::tests::assert_derives;

    #[test]
    fn verdicts_and_trees_agree_with_brute_force() {
        for seed in 0..300 {
            let grammar = random_grammar(seed);
            let cyk = Cyk::new(&grammar, &Limits::default()).unwrap();
            let language = sentences(&grammar, 4);
            for word in all_words(&grammar, 4) {
                let (pyramid, tokens) = (cyk.pyramid(&word).unwrap(), Token::of_word(&word));
                assert_eq!(pyramid.accepted(), language.contains(&word), "{seed} {word:?}");
                let tree = cyk.tree(&pyramid, &tokens);
                assert_eq!(tree.is_some(), pyramid.accepted());
                tree.inspect(|tree| assert_derives(cyk.grammar(), tree, &tokens));
            }
        }
    }

    #[test]
    fn cells_are_right_across_blocks_of_bits() {
        let grammar = grammar("S -> A X | A B; X -> S B; A -> a; B -> b");
        let cyk = Cyk::new(&grammar, &Limits::default()).unwrap();
        assert!(!cyk.is_converted());
        let word: Vec<_> = (0..200).map(|at| TerminalId::new(at / 100)).collect();
        let pyramid = cyk.pyramid(&word).unwrap();
        for (start, end) in
            (0..200).flat_map(|start| (start + 1..=200).map(move |end| (start, end)))
        {
            assert_eq!(pyramid.contains(grammar.start(), start, end - start), start + end == 200);
        }
    }
}
