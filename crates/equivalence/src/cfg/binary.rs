//! A grammar with at most two symbols on a right side and no ε, in size linear in the
//! original (Lange and Leiß 2009), and a recognizer for short words that works on it.

use raga_grammar::{Id, IdVec, NonterminalId, Symbol, TerminalId, define_id};

use super::Cfg;

define_id!(
    /// A terminal, a nonterminal, or the tail of a right side. It stands for its non-empty words.
    pub(crate) NodeId
);

/// The longest word whose positions fit into one mask.
pub(crate) const MAX_WORD: usize = 127;

/// The positions of the ones in a mask, in ascending order.
pub(crate) fn bits(mut mask: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(lowest)
    })
}

/// `head → first second`, or `head → first`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rule {
    pub first: NodeId,
    pub second: Option<NodeId>,
    pub head: NodeId,
}

#[derive(Debug)]
pub(crate) struct Binary {
    /// Sorted by their first symbols.
    rules: Vec<Rule>,
    /// Where the rules that begin with each node start, and where the last ones end.
    offsets: Vec<usize>,
    /// Terminals come first among the nodes, then nonterminals, then tails.
    pub letters: usize,
    pub start: NodeId,
    pub has_empty_word: bool,
}

impl Binary {
    pub fn new(cfg: &Cfg) -> Self {
        let letters = cfg.letter_count();
        let mut nullable: IdVec<NodeId, bool> =
            std::iter::repeat_n(false, letters).chain(cfg.nullable()).collect();
        let mut rules = Vec::new();
        for (lhs, form) in cfg.productions() {
            let Some((&last, front)) = form.split_last() else { continue };
            let (lhs, mut tail) = (node(letters, lhs.into()), node(letters, last));
            if front.is_empty() {
                rules.push(Rule { head: lhs, first: tail, second: None });
            }
            for (place, &symbol) in front.iter().enumerate().rev() {
                let first = node(letters, symbol);
                let head =
                    if place == 0 { lhs } else { nullable.push(nullable[first] && nullable[tail]) };
                rules.push(Rule { head, first, second: Some(tail) });
                for (kept, dropped) in [(first, tail), (tail, first)] {
                    rules.extend(nullable[dropped].then_some(Rule {
                        head,
                        first: kept,
                        second: None,
                    }));
                }
                tail = head;
            }
        }
        rules.sort_unstable();
        let offset = |node| rules.partition_point(|rule| rule.first.index() < node);
        let offsets = (0..=nullable.len()).map(offset).collect();
        let start = node(letters, cfg.start.into());
        Self { rules, offsets, letters, start, has_empty_word: nullable[start] }
    }

    pub fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn node(&self, nonterminal: NonterminalId) -> NodeId {
        node(self.letters, nonterminal.into())
    }

    pub fn letter(&self, node: NodeId) -> Option<TerminalId> {
        (node.index() < self.letters).then(|| TerminalId::new(node.index()))
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub fn rules_by_head(&self) -> IdVec<NodeId, Vec<Rule>> {
        let mut by_head = IdVec::filled(Vec::new(), self.node_count());
        self.rules.iter().for_each(|&rule| by_head[rule.head].push(rule));
        by_head
    }

    /// The CYK table of a word of at most [`MAX_WORD`] terminals, filled from right to
    /// left, with all the ends of one node and one beginning in a single mask.
    pub fn chart(&self, word: &[TerminalId]) -> Chart {
        assert!(word.len() <= MAX_WORD, "callers keep to short words");
        let width = self.node_count();
        let mut ends = vec![0_u128; width * (word.len() + 1)];
        let mut steps = ends.len() / 8;
        let mut pending = Vec::new();
        for (from, letter) in word.iter().enumerate().rev() {
            if letter.index() < self.letters {
                ends[from * width + letter.index()] = 2 << from;
                pending.push((letter.index(), 2 << from));
            }
            while let Some((first, middles)) = pending.pop() {
                for rule in &self.rules[self.offsets[first]..self.offsets[first + 1]] {
                    let reached = rule.second.map_or(middles, |second| {
                        bits(middles).fold(0, |all, at| all | ends[at * width + second.index()])
                    });
                    let known = &mut ends[from * width + rule.head.index()];
                    if reached & !*known != 0 {
                        pending.push((rule.head.index(), reached & !*known));
                        *known |= reached;
                    }
                    steps += 1 + middles.count_ones() as usize / 4;
                }
            }
        }
        Chart { ends, width, steps }
    }

    /// Whether the word of one of our charts is a sentence.
    pub fn accepted(&self, chart: &Chart) -> bool {
        match chart.ends.len() / chart.width - 1 {
            0 => self.has_empty_word,
            length => chart.derives(self.start, 0, length),
        }
    }
}

fn node(letters: usize, symbol: Symbol) -> NodeId {
    NodeId::new(match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(nonterminal) => letters + nonterminal.index(),
    })
}

/// Which nodes derive which non-empty parts of a word.
pub(crate) struct Chart {
    ends: Vec<u128>,
    width: usize,
    /// The work that it took.
    pub steps: usize,
}

impl Chart {
    pub fn ends(&self, node: NodeId, from: usize) -> u128 {
        self.ends[from * self.width + node.index()]
    }

    pub fn derives(&self, node: NodeId, from: usize, to: usize) -> bool {
        self.ends(node, from) >> to & 1 == 1
    }
}
