//! Random words of a chosen length, and shortest contexts to put them in.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use raga_grammar::{Id, IdVec, Random};
use rustc_hash::FxHashMap;

use crate::cfg::{Binary, Cfg, MAX_WORD, NodeId, Rule, Word, bits};
use crate::work::{Work, Worked};

/// A grammar that is ready to make and to recognize words of up to [`MAX_WORD`] terminals.
#[derive(Debug)]
pub(crate) struct Sampler {
    pub binary: Binary,
    pub(super) rules: IdVec<NodeId, Vec<Rule>>,
    /// Bit n is set if the node has a word of length n.
    lengths: IdVec<NodeId, u128>,
    contexts: IdVec<NodeId, Option<Context>>,
}

/// The fewest terminals that stand around a node in a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Context {
    length: usize,
    /// The rule above the node. The start symbol has none.
    parent: Option<Rule>,
}

impl Sampler {
    pub fn new(cfg: &Cfg) -> Self {
        let binary = Binary::new(cfg);
        let rules = binary.rules_by_head();
        let lengths = lengths(&binary);
        let contexts = IdVec::filled(None, binary.node_count());
        let mut sampler = Self { binary, rules, lengths, contexts };
        sampler.find_contexts();
        sampler
    }

    /// Dijkstra's algorithm, downwards from the start symbol.
    fn find_contexts(&mut self) {
        let root = Context { length: 0, parent: None };
        let mut queue = BinaryHeap::from([Reverse((root, self.binary.start))]);
        while let Some(Reverse((context, node))) = queue.pop() {
            if self.contexts[node].is_some() || context.length >= MAX_WORD {
                continue;
            }
            self.contexts[node] = Some(context);
            for &rule in &self.rules[node] {
                let mut reach = |child, beside: usize| {
                    let length = context.length + beside;
                    queue.push(Reverse((Context { length, parent: Some(rule) }, child)));
                };
                reach(rule.first, rule.second.map_or(0, |second| self.shortest(second)));
                rule.second.inspect(|&second| reach(second, self.shortest(rule.first)));
            }
        }
    }

    pub fn lengths(&self, node: NodeId) -> u128 {
        self.lengths[node]
    }

    /// More than [`MAX_WORD`] for a node without short words.
    pub fn shortest(&self, node: NodeId) -> usize {
        self.lengths[node].trailing_zeros() as usize
    }

    pub fn context_length(&self, node: NodeId) -> Option<usize> {
        self.contexts[node].map(|context| context.length)
    }

    /// `length` must be among the node's [`lengths`](Self::lengths).
    pub fn word(
        &self,
        node: NodeId,
        length: usize,
        random: &mut Random,
        work: &mut Work,
    ) -> Worked<Word> {
        self.derive(node, length, work, |_, options| {
            let &(rule, cuts) = random.pick(options);
            let cut = bits(cuts).nth(random.below(cuts.count_ones() as usize));
            (rule, cut.expect("the choice is below the count"))
        })
    }

    /// As [`word`](Self::word), but each node makes the same extreme choice whenever it can.
    /// That gives the deep nests and long rows that a grammar with a hidden bound lacks.
    pub fn lopsided_word(
        &self,
        node: NodeId,
        length: usize,
        random: &mut Random,
        work: &mut Work,
    ) -> Worked<Word> {
        let mut habits = FxHashMap::default();
        self.derive(node, length, work, |node, options| {
            let (habit, leans_left) =
                *habits.entry(node).or_insert_with(|| (random.below(1 << 16), random.chance(1, 2)));
            let (rule, cuts) = options[habit % options.len()];
            (rule, if leans_left { cuts.ilog2() } else { cuts.trailing_zeros() } as usize)
        })
    }

    /// `choose` gets the rules that fit, each with its possible cuts, and picks a rule and a cut.
    fn derive(
        &self,
        node: NodeId,
        length: usize,
        work: &mut Work,
        mut choose: impl FnMut(NodeId, &[(Rule, u128)]) -> (Rule, usize),
    ) -> Worked<Word> {
        let mut word = Word::new();
        let mut pending = vec![(node, length)];
        while let Some((node, length)) = pending.pop() {
            if let Some(letter) = self.binary.letter(node) {
                word.push(letter);
                continue;
            }
            work.spend(self.rules[node].len())?;
            let options = self.rules[node].iter().map(|&rule| (rule, self.cuts(rule, length)));
            let options: Vec<_> = options.filter(|&(_, cuts)| cuts != 0).collect();
            let (rule, cut) = choose(node, &options);
            pending.extend(rule.second.map(|second| (second, length - cut)));
            pending.push((rule.first, cut));
        }
        Ok(word)
    }

    /// Some words of each of the node's `count` lowest lengths, without repeats.
    pub fn pool(
        &self,
        node: NodeId,
        count: usize,
        random: &mut Random,
        work: &mut Work,
    ) -> Worked<Vec<Word>> {
        let mut pool = Vec::new();
        for length in bits(self.lengths[node]).take(count) {
            for _ in 0..8 {
                let word = self.word(node, length, random, work)?;
                if !pool.contains(&word) {
                    pool.push(word);
                }
            }
        }
        Ok(pool)
    }

    pub fn short_sentences(&self) -> Vec<Word> {
        let pool = self.pool(self.binary.start, 4, &mut Random::new(0), &mut Work::new(100_000));
        self.binary
            .has_empty_word
            .then(Word::new)
            .into_iter()
            .chain(pool.unwrap_or_default())
            .collect()
    }

    /// The lengths that the first symbol can have when the rule derives `length` terminals.
    fn cuts(&self, rule: Rule, length: usize) -> u128 {
        let rest = rule.second.map_or(1, |second| self.lengths[second]);
        self.lengths[rule.first] & (rest.reverse_bits() >> (MAX_WORD - length))
    }

    /// A shortest sentence in which `node`, which must have a context, derives `word`.
    pub fn in_context(
        &self,
        mut node: NodeId,
        mut word: Word,
        random: &mut Random,
        work: &mut Work,
    ) -> Worked<Word> {
        while let Some(rule) = self.contexts[node].and_then(|context| context.parent) {
            work.spend(1)?;
            if let Some(second) = rule.second {
                let is_first = rule.first == node;
                let sibling = if is_first { second } else { rule.first };
                let beside = self.word(sibling, self.shortest(sibling), random, work)?;
                word = if is_first { [word, beside] } else { [beside, word] }.concat();
            }
            node = rule.head;
        }
        Ok(word)
    }
}

fn lengths(binary: &Binary) -> IdVec<NodeId, u128> {
    let mut users: IdVec<NodeId, _> = IdVec::filled(Vec::new(), binary.node_count());
    for rule in binary.rules() {
        users[rule.first].push((rule.head, rule.second));
        rule.second.inspect(|&second| users[second].push((rule.head, Some(rule.first))));
    }
    let mut lengths = IdVec::filled(0, binary.node_count());
    let mut pending: Vec<_> = (0..binary.letters).map(|l| (NodeId::new(l), 0b10_u128)).collect();
    while let Some((node, found)) = pending.pop() {
        let new = found & !lengths[node];
        lengths[node] |= new;
        for &(head, sibling) in users[node].iter().filter(|_| new != 0) {
            let beside = sibling.map_or(1, |sibling| lengths[sibling]);
            pending.push((head, bits(new).fold(0, |sums, length| sums | beside << length)));
        }
    }
    lengths
}
