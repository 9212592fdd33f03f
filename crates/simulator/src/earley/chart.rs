//! The sets of items: predict, complete and scan.

use std::collections::hash_map::Entry;

use raga_grammar::{
    Id, IdVec, LimitExceeded, Lookahead, LookaheadSet, NonterminalId, ProductionId, Symbol,
    TerminalId, define_id,
};
use rustc_hash::FxHashMap;

use super::{Earley, Position, PositionId};
use crate::Rejection;

/// Finding an item again takes time but no room, so this many repeats count as one item.
const REPEATS_PER_ITEM: usize = 20;

define_id!(pub(super) ItemId);
define_id!(SetId);

/// How the dot came to its place: from `before`, over the finished item `child`. Over a
/// terminal or an empty nonterminal there is no such item, and `child` equals `before`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Link {
    pub before: ItemId,
    pub child: ItemId,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub position: PositionId,
    origin: SetId,
    /// It leads only to earlier items. For a predicted item, it names who asked.
    pub link: Link,
    /// Equals `link` unless the item was found in a second way.
    pub other_link: Link,
}

/// An item for display. Items are named by their set and their index in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChartItem {
    /// None for the added `S' → S`.
    pub production: Option<ProductionId>,
    pub dot: usize,
    pub origin: usize,
    pub reason: Reason,
}

/// The first way in which an item was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Start,
    Predict {
        from: (usize, usize),
    },
    Scan {
        from: (usize, usize),
    },
    /// The dot passed a nonterminal that derives ε.
    Skip {
        from: (usize, usize),
    },
    Complete {
        from: (usize, usize),
        finished: (usize, usize),
    },
}

/// It has one set more than the tokens that were read before any error.
#[derive(Debug)]
pub struct Chart<'a> {
    pub(super) parser: &'a Earley<'a>,
    pub(super) items: IdVec<ItemId, Item>,
    word_length: usize,
    set_starts: IdVec<SetId, usize>,
    /// For each closed set, its items with a nonterminal after the dot, sorted by that.
    waiting: Vec<(NonterminalId, ItemId)>,
    waiting_starts: Vec<usize>,
    /// The items of the last set whose dot has just passed a nonterminal.
    advanced: FxHashMap<(PositionId, SetId), ItemId>,
    /// The round of closing in which each nonterminal was last predicted.
    predicted_in: IdVec<NonterminalId, usize>,
    round: usize,
    repeats: usize,
}

impl<'a> Chart<'a> {
    pub(super) fn new(
        parser: &'a Earley<'a>,
        word: &[TerminalId],
        looks_ahead: bool,
    ) -> Result<Self, LimitExceeded> {
        let mut chart = Self {
            parser,
            items: IdVec::new(),
            word_length: word.len(),
            set_starts: vec![0].into(),
            waiting: Vec::new(),
            waiting_starts: vec![0],
            advanced: FxHashMap::default(),
            predicted_in: IdVec::filled(0, parser.grammar.nonterminal_count()),
            round: 0,
            repeats: 0,
        };
        chart.push(PositionId::new(0), SetId::new(0), Link::from(ItemId::new(0)));
        for next in word.iter().map(|&terminal| terminal.into()).chain([Lookahead::End]) {
            // The scanner may yield kinds of token that the grammar does not know.
            let is_known =
                next.terminal().is_none_or(|t| t.index() < parser.grammar.terminal_count());
            let filter = (looks_ahead && is_known).then_some(next);
            let kernel_end = chart.items.len();
            chart.close(filter)?;
            if !chart.scan(next) {
                if filter.is_some() && chart.root().filter(|_| next == Lookahead::End).is_none() {
                    // Only the full set shows what could have come instead.
                    chart.items = chart.items.iter().copied().take(kernel_end).collect();
                    chart.close(None)?;
                }
                break;
            }
        }
        Ok(chart)
    }

    pub(super) fn position(&self, item: ItemId) -> Position {
        self.parser.positions[self.items[item].position]
    }

    fn last_set(&self) -> SetId {
        SetId::new(self.set_starts.len() - 1)
    }

    fn members(&self, set: SetId) -> impl Iterator<Item = ItemId> + use<> {
        let end = self.set_starts.get(set.index() + 1).copied().unwrap_or(self.items.len());
        (self.set_starts[set]..end).map(ItemId::new)
    }

    fn push(&mut self, position: PositionId, origin: SetId, link: Link) -> ItemId {
        self.items.push(Item { position, origin, link, other_link: link })
    }

    /// Predicts and completes until the last set is full.
    fn close(&mut self, filter: Option<Lookahead>) -> Result<(), LimitExceeded> {
        self.round += 1;
        self.advanced.clear();
        let mut next = self.set_starts[self.last_set()];
        while next < self.items.len() {
            let item = ItemId::new(next);
            match self.position(item) {
                Position { next: Some(Symbol::Nonterminal(wanted)), .. } => {
                    self.predict(item, wanted, filter);
                }
                Position { next: None, production: Some(id), .. } => {
                    self.complete(item, self.parser.grammar.production(id).lhs, filter);
                }
                _ => {}
            }
            let size = self.items.len() + self.repeats / REPEATS_PER_ITEM;
            self.parser.limits.check_items("the Earley chart", size)?;
            next += 1;
        }
        Ok(())
    }

    fn predict(&mut self, item: ItemId, wanted: NonterminalId, filter: Option<Lookahead>) {
        if std::mem::replace(&mut self.predicted_in[wanted], self.round) != self.round {
            for &position in &self.parser.predictions[wanted] {
                if self.admits(position, filter) {
                    self.push(position, self.last_set(), item.into());
                }
            }
        }
        if self.parser.sets.nullable[wanted] {
            self.advance(item.into(), filter);
        }
    }

    fn complete(&mut self, child: ItemId, finished: NonterminalId, filter: Option<Lookahead>) {
        let origin = self.items[child].origin;
        if origin == self.last_set() {
            return; // Prediction has already stepped over the empty nonterminal.
        }
        let (start, end) =
            (self.waiting_starts[origin.index()], self.waiting_starts[origin.index() + 1]);
        let first = start + self.waiting[start..end].partition_point(|entry| entry.0 < finished);
        for index in first..end {
            let (wanted, before) = self.waiting[index];
            if wanted != finished {
                break;
            }
            self.advance(Link { before, child }, filter);
        }
    }

    fn advance(&mut self, link: Link, filter: Option<Lookahead>) {
        let Item { position, origin, .. } = self.items[link.before];
        let position = PositionId::new(position.index() + 1);
        self.repeats += 1;
        if !self.admits(position, filter) {
            return;
        }
        match self.advanced.entry((position, origin)) {
            Entry::Occupied(known) => self.items[*known.get()].other_link = link,
            Entry::Vacant(new) => {
                new.insert(self.items.push(Item { position, origin, link, other_link: link }));
            }
        }
    }

    /// False only if no parse goes on from the position with this lookahead.
    fn admits(&self, position: PositionId, filter: Option<Lookahead>) -> bool {
        let Some(lookahead) = filter else { return true };
        let Earley { grammar, sets, positions, .. } = self.parser;
        match positions[position] {
            Position { next: Some(Symbol::Terminal(next)), .. } => lookahead == next.into(),
            Position { next: Some(Symbol::Nonterminal(next)), .. } => {
                sets.nullable[next] || sets.first[next].contains(lookahead)
            }
            Position { production, .. } => production
                .is_none_or(|id| sets.follow[grammar.production(id).lhs].contains(lookahead)),
        }
    }

    /// Begins the next set, unless it would be empty.
    fn scan(&mut self, lookahead: Lookahead) -> bool {
        let (end, waiting_start) = (self.items.len(), self.waiting.len());
        for item in self.members(self.last_set()) {
            match self.position(item).next {
                Some(Symbol::Nonterminal(wanted)) => self.waiting.push((wanted, item)),
                Some(Symbol::Terminal(wanted)) if lookahead == wanted.into() => {
                    let Item { position, origin, .. } = self.items[item];
                    self.push(PositionId::new(position.index() + 1), origin, item.into());
                }
                _ => {}
            }
        }
        if self.items.len() == end {
            return false;
        }
        self.waiting[waiting_start..].sort_unstable();
        self.waiting_starts.push(self.waiting.len());
        self.set_starts.push(end);
        true
    }

    /// The item `S' → S •` of the last set.
    fn root(&self) -> Option<ItemId> {
        self.advanced.get(&(PositionId::new(1), SetId::new(0))).copied()
    }

    pub(super) fn verdict(&self) -> Result<ItemId, Rejection> {
        let index = self.last_set().index();
        self.root().filter(|_| index == self.word_length).ok_or_else(|| {
            let mut expected = LookaheadSet::new(self.parser.grammar);
            let next = self.members(self.last_set()).filter_map(|item| self.position(item).next);
            let next = next.filter_map(Symbol::terminal).map(Lookahead::from);
            for lookahead in next.chain(self.root().map(|_| Lookahead::End)) {
                expected.insert(lookahead);
            }
            Rejection { index, expected: expected.iter().collect() }
        })
    }

    pub fn rejection(&self) -> Option<Rejection> {
        self.verdict().err()
    }

    /// The items of each set, in the order in which they were found.
    pub fn sets(&self) -> impl Iterator<Item = impl Iterator<Item = ChartItem>> {
        self.set_starts.ids().map(|set| self.members(set).map(|item| self.describe(item)))
    }

    fn describe(&self, item: ItemId) -> ChartItem {
        let Position { production, dot, .. } = self.position(item);
        let Item { origin, link: Link { before, child }, .. } = self.items[item];
        let from = self.locate(before);
        let reason = match self.position(before).next {
            _ if item.index() == 0 => Reason::Start,
            _ if dot == 0 => Reason::Predict { from },
            Some(Symbol::Terminal(_)) => Reason::Scan { from },
            _ if child == before => Reason::Skip { from },
            _ => Reason::Complete { from, finished: self.locate(child) },
        };
        ChartItem { production, dot, origin: origin.index(), reason }
    }

    fn locate(&self, item: ItemId) -> (usize, usize) {
        let set = self.set_starts.partition_point(|&start| start <= item.index()) - 1;
        (set, item.index() - self.set_starts[SetId::new(set)])
    }
}

impl From<ItemId> for Link {
    fn from(before: ItemId) -> Self {
        Self { before, child: before }
    }
}
