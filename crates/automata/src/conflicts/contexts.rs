//! The shortest sentence around any part of a parser's stack.
//!
//! Both halves are Dijkstra's algorithm: one from the start state to every item, and one from
//! the top of a given stack down to its bottom.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use raga_grammar::words::ShortestWords;
use raga_grammar::{Grammar, IdVec, NonterminalId, Symbol, TerminalId};
use rustc_hash::FxHashMap;

use crate::lr::LrAutomaton;
use crate::{Item, StateId};

/// Counting no symbol as longer than this keeps sums from overflowing.
const LONGEST: u64 = 1 << 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Place {
    Kernel(StateId, Item),
    /// The items that a nonterminal adds to a closure.
    Call(StateId, NonterminalId),
}

pub(super) struct Contexts<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a LrAutomaton,
    pub shortest: ShortestWords<'a>,
    /// What the shortest word of each nonterminal begins with.
    pub initials: IdVec<NonterminalId, Option<TerminalId>>,
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    /// The length of the shortest sentence that passes a place, and the place before it.
    through: FxHashMap<Place, (u64, Option<Place>)>,
}

/// The cheapest way to make a sentence of a stack.
pub(super) struct Completion {
    /// The terminals that it adds, on both sides.
    pub length: u64,
    /// The items to finish, innermost first. The last one reaches past the bottom.
    pub items: Vec<Item>,
    /// How much work it was.
    pub steps: usize,
    entry: Place,
}

impl<'a> Contexts<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a LrAutomaton) -> Self {
        let mut predecessors = IdVec::filled(Vec::new(), automaton.state_count());
        for (state, target) in automaton.transitions().map(|(from, _, to)| (from, to)) {
            predecessors[target].push(state);
        }
        let shortest = ShortestWords::new(grammar);
        let initial = |nonterminal| shortest.word(nonterminal, 100)?.first().copied();
        let initials = grammar.nonterminals().map(initial).collect();
        let through = FxHashMap::default();
        let mut contexts = Self { grammar, automaton, shortest, initials, predecessors, through };
        contexts.measure();
        contexts
    }

    /// None if a symbol derives no word.
    pub fn length(&self, symbols: &[Symbol]) -> Option<u64> {
        symbols.iter().map(|&symbol| Some(self.shortest.length(symbol)?.min(LONGEST))).sum()
    }

    /// The symbol on every transition into a state.
    pub fn entry_symbol(&self, state: StateId) -> Option<Symbol> {
        let item = self.automaton.kernel(state).next()?;
        Some(item.rhs(self.grammar)[item.dot.checked_sub(1)?])
    }

    fn measure(&mut self) {
        let Self { grammar, automaton, .. } = *self;
        let Some(length) = self.length(&[grammar.start().into()]) else { return };
        let start = Place::Kernel(StateId::START, Item { production: None, dot: 0 });
        self.through.insert(start, (length, None));
        let mut queue = BinaryHeap::from([Reverse((length, start))]);
        let mut items = Vec::new();
        while let Some(Reverse((length, place))) = queue.pop() {
            if self.through[&place].0 < length {
                continue;
            }
            let (Place::Kernel(state, _) | Place::Call(state, _)) = place;
            match place {
                Place::Kernel(_, item) => items.push((item, length)),
                Place::Call(_, called) => {
                    items.extend(grammar.alternatives(called).iter().filter_map(|&id| {
                        let longer = length + self.length(&grammar.production(id).rhs)?;
                        let item = Item { production: Some(id), dot: 0 };
                        Some((item, longer - self.length(&[called.into()])?))
                    }));
                }
            }
            for (item, length) in items.drain(..) {
                let Some(symbol) = item.after_dot(grammar) else { continue };
                let advanced = Item { dot: item.dot + 1, ..item };
                let over = automaton.target(state, symbol).map(|to| Place::Kernel(to, advanced));
                let into = symbol.nonterminal().map(|called| Place::Call(state, called));
                for next in over.into_iter().chain(into) {
                    if self.through.get(&next).is_none_or(|known| length < known.0) {
                        self.through.insert(next, (length, Some(place)));
                        queue.push(Reverse((length, next)));
                    }
                }
            }
        }
    }

    /// `stack` is the top of a parser's stack, from its lowest known state upwards.
    pub fn complete(&self, stack: &[StateId]) -> Option<Completion> {
        // A node is `stack[..level]` with one more state on top, and None is the end.
        let top = Some((stack.len() - 1, *stack.last()?));
        let mut queue = BinaryHeap::from([Reverse((0, top, None))]);
        let mut reached: FxHashMap<_, Option<((usize, StateId), Item)>> = FxHashMap::default();
        let mut steps = 0;
        while let Some(Reverse((length, node, from))) = queue.pop() {
            let Some((level, state)) = node else {
                let ((level, _), last): ((usize, _), Item) = from?;
                let chain = std::iter::successors(from, |(node, _)| reached[node]);
                let mut items: Vec<_> = chain.map(|(_, item)| item).collect();
                items.reverse();
                let entry = Place::Kernel(stack[0], Item { dot: last.dot - level, ..last });
                return Some(Completion { length, items, steps, entry });
            };
            if reached.contains_key(&(level, state)) {
                continue;
            }
            reached.insert((level, state), from);
            for item in self.automaton.kernel(state) {
                steps += 1;
                if let Some((more, next)) = self.finish(stack, level, item) {
                    queue.push(Reverse((length + more, next, Some(((level, state), item)))));
                }
            }
        }
        None
    }

    /// What it costs to finish an item of the state at `level`, and where that leads.
    fn finish(
        &self,
        stack: &[StateId],
        level: usize,
        item: Item,
    ) -> Option<(u64, Option<(usize, StateId)>)> {
        let rhs = item.rhs(self.grammar);
        let rest = self.length(&rhs[item.dot..])?;
        if let (Some(id), Some(base)) = (item.production, level.checked_sub(item.dot)) {
            let target = self.automaton.target(stack[base], self.grammar.production(id).lhs.into());
            return Some((rest, Some((base + 1, target?))));
        }
        let entry = Item { dot: item.dot - level, ..item };
        let whole = self.through.get(&Place::Kernel(stack[0], entry))?.0;
        Some(((rest + whole).saturating_sub(self.length(&rhs[entry.dot..])?), None))
    }

    /// The symbols that lead from the start state to the bottom of a completed stack.
    pub fn prefix(&self, completion: &Completion) -> Vec<Symbol> {
        let places = std::iter::successors(Some(completion.entry), |place| self.through[place].1);
        let passed = places.filter_map(|place| match place {
            Place::Kernel(state, _) => self.entry_symbol(state),
            Place::Call(..) => None,
        });
        let mut symbols: Vec<_> = passed.collect();
        symbols.reverse();
        symbols
    }
}
