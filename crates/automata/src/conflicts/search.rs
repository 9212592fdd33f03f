//! Runs two parsers from one conflict, on the same input, until they agree.
//!
//! The idea of a pair of parsers that start at the conflict is from Isradisaikul and Myers,
//! "Finding Counterexamples from Parsing Conflicts" (2015). Here they are plain LR parsers, and
//! the search is A* on the length of the whole sentence. Neither the input nor the stack under
//! the conflict is given: each is chosen, for both parsers at once, when one of them needs it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use raga_grammar::{IdVec, Lookahead, Symbol, define_id};
use rustc_hash::{FxHashMap, FxHashSet};

use super::contexts::Contexts;
use super::question::{Event, Fork, Goal, Order, Outcome};
use super::stacks::{StackId, Stacks};
use crate::Action;

/// What a queued pair costs, where one action of a parser costs 1.
const STEPS_PER_PAIR: usize = 4;

enum Progress {
    /// To read the lookahead.
    Ready,
    /// The next reduction reaches below the stack.
    Stuck,
    /// The parser failed, or its choices are in the queue.
    Over,
}

define_id!(EventId);
define_id!(NodeId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    stacks: [StackId; 2],
    /// None after a shift.
    lookahead: Option<Lookahead>,
    /// What each parser does next, once that is chosen.
    actions: [Option<Action>; 2],
}

#[derive(Clone, Copy)]
struct Node {
    pair: Pair,
    last: EventId,
    /// How many symbols have been chosen, and how many terminals they stand for.
    symbols: u64,
    length: u64,
}

pub(super) struct Search<'a> {
    contexts: &'a Contexts<'a>,
    goal: Goal,
    order: Order,
    stacks: Stacks,
    /// Each with the one before it.
    events: IdVec<EventId, (Event, Option<EventId>)>,
    nodes: IdVec<NodeId, Node>,
    queue: BinaryHeap<Reverse<([u64; 2], NodeId)>>,
    expanded: FxHashSet<Pair>,
    /// The terminals that each stack lacks to be a sentence.
    lacking: FxHashMap<StackId, Option<u64>>,
    quota: usize,
    pub steps: usize,
}

impl<'a> Search<'a> {
    pub fn new(contexts: &'a Contexts<'a>, goal: Goal, order: Order, quota: usize) -> Self {
        Self {
            contexts,
            goal,
            order,
            stacks: Stacks::default(),
            events: IdVec::new(),
            nodes: IdVec::new(),
            queue: BinaryHeap::new(),
            expanded: FxHashSet::default(),
            lacking: FxHashMap::default(),
            quota,
            steps: 0,
        }
    }

    pub fn run(&mut self, forks: &[Fork]) -> Outcome {
        for (index, fork) in forks.iter().enumerate() {
            let stacks = [self.stacks.push(None, fork.state); 2];
            let pair =
                Pair { stacks, lookahead: Some(fork.lookahead), actions: fork.actions.map(Some) };
            let last = self.events.push((Event::Begin(index), None));
            self.enqueue(Node { pair, last, symbols: 0, length: 0 });
        }
        while self.steps < self.quota {
            let Some(Reverse((_, id))) = self.queue.pop() else { return Outcome::Impossible };
            let node = self.nodes[id];
            let [left, right] = node.pair.stacks;
            let key = self.key(node.pair);
            if !self.expanded.insert(key) {
                continue;
            }
            match node.pair.lookahead {
                Some(lookahead) => self.advance(node, lookahead),
                None if left == right || self.goal == Goal::PastLookahead => {
                    return Outcome::Found(self.history(node.last), self.stacks.states(left));
                }
                None => self.choose_lookahead(node),
            }
        }
        Outcome::OutOfBudget
    }

    fn history(&self, last: EventId) -> Vec<Event> {
        let ids = std::iter::successors(Some(last), |&id| self.events[id].1);
        let mut events: Vec<_> = ids.map(|id| self.events[id].0).collect();
        events.reverse();
        events
    }

    fn enqueue(&mut self, node: Node) {
        self.steps += STEPS_PER_PAIR;
        let key = self.key(node.pair);
        if self.expanded.contains(&key) {
            return;
        }
        let [Some(left), Some(right)] = node.pair.stacks.map(|stack| self.lacks(stack)) else {
            return;
        };
        let at_least = node.length + left.max(right);
        let depth = node.pair.stacks.iter().map(|&stack| self.stacks.depth(stack) as u64).sum();
        let rank = match self.order {
            Order::Shortest => [at_least, depth],
            Order::Nearest => [node.symbols + depth, at_least],
        };
        self.queue.push(Reverse((rank, self.nodes.push(node))));
    }

    fn lacks(&mut self, stack: StackId) -> Option<u64> {
        *self.lacking.entry(stack).or_insert_with(|| {
            self.steps += self.stacks.depth(stack);
            let completion = self.contexts.complete(&self.stacks.states(stack))?;
            self.steps += completion.steps;
            Some(completion.length)
        })
    }

    fn choose_lookahead(&mut self, mut node: Node) {
        let Contexts { grammar, automaton, .. } = self.contexts;
        let rows = node.pair.stacks.map(|stack| &automaton.table.rows[self.stacks.top(stack)]);
        let mut common = rows[0].lookaheads(grammar);
        common.intersect_with(&rows[1].lookaheads(grammar));
        for lookahead in common.iter() {
            node.pair.lookahead = Some(lookahead);
            self.advance(node, lookahead);
        }
    }

    fn advance(&mut self, mut node: Node, lookahead: Lookahead) {
        let mut is_stuck = false;
        for side in 0..2 {
            match self.reduce(&mut node, side, lookahead) {
                Progress::Ready => {}
                Progress::Stuck => is_stuck = true,
                Progress::Over => return,
            }
        }
        if is_stuck { self.deepen(node) } else { self.read(node, lookahead) }
    }

    /// Lets one parser reduce for as long as it has no choice.
    fn reduce(&mut self, node: &mut Node, side: usize, lookahead: Lookahead) -> Progress {
        let Contexts { grammar, automaton, .. } = self.contexts;
        while self.steps < self.quota {
            self.steps += 1;
            let stack = node.pair.stacks[side];
            match node.pair.actions[side] {
                Some(Action::Shift(_) | Action::Accept) => return Progress::Ready,
                Some(Action::Reduce(id)) => {
                    let production = grammar.production(id);
                    let Some(base) = self.stacks.pop(stack, production.rhs.len()) else {
                        return Progress::Stuck;
                    };
                    let row = &automaton.table.rows[self.stacks.top(base)];
                    let Some(target) = row.goto(production.lhs) else { break };
                    node.pair.stacks[side] = self.stacks.push(Some(base), target);
                    node.pair.actions[side] = None;
                    node.last = self.events.push((Event::Reduce(side, id), Some(node.last)));
                }
                None => {
                    let row = &automaton.table.rows[self.stacks.top(stack)];
                    let mut actions = row.actions(lookahead);
                    if let (Some(only), None) = (actions.next(), actions.next()) {
                        node.pair.actions[side] = Some(only);
                        continue;
                    }
                    for action in row.actions(lookahead) {
                        node.pair.actions[side] = Some(action);
                        self.enqueue(*node);
                    }
                    break;
                }
            }
        }
        Progress::Over
    }

    /// Pairs with one key have the same future, as far as the goal goes. Where any sentence will
    /// do, it does not matter what lies under a parser that is about to shift.
    fn key(&mut self, mut pair: Pair) -> Pair {
        if (self.goal, self.order) == (Goal::PastLookahead, Order::Nearest) {
            for (stack, action) in pair.stacks.iter_mut().zip(pair.actions) {
                if let Some(Action::Shift(_)) = action {
                    *stack = self.stacks.push(None, self.stacks.top(*stack));
                }
            }
        }
        pair
    }

    /// Tries each state that can lie under the stacks.
    fn deepen(&mut self, node: Node) {
        let states = node.pair.stacks.map(|stack| self.stacks.states(stack));
        let Some(symbol) = self.contexts.entry_symbol(states[0][0]) else { return };
        let Some(mut node) = self.after(node, symbol, Event::Deepen) else { return };
        for &bottom in &self.contexts.predecessors[states[0][0]] {
            self.steps += states[0].len() + states[1].len();
            node.pair.stacks = states.each_ref().map(|above| self.stacks.on_bottom(bottom, above));
            self.enqueue(node);
        }
    }

    /// Both parsers read the lookahead, or a whole nonterminal that begins with it.
    fn read(&mut self, mut node: Node, lookahead: Lookahead) {
        (node.pair.lookahead, node.pair.actions) = (None, [None; 2]);
        let Lookahead::Terminal(terminal) = lookahead else { return self.enqueue(node) };
        self.shift(node, terminal.into());
        let Contexts { automaton, initials, .. } = self.contexts;
        let row = &automaton.table.rows[self.stacks.top(node.pair.stacks[0])];
        if self.order == Order::Nearest {
            for &(called, _) in row.gotos.iter().filter(|goto| initials[goto.0] == Some(terminal)) {
                self.shift(node, called.into());
            }
        }
    }

    fn shift(&mut self, mut node: Node, symbol: Symbol) {
        for stack in &mut node.pair.stacks {
            let row = &self.contexts.automaton.table.rows[self.stacks.top(*stack)];
            let Some(target) = row.target(symbol) else { return };
            *stack = self.stacks.push(Some(*stack), target);
        }
        if let Some(node) = self.after(node, symbol, Event::Shift) {
            self.enqueue(node);
        }
    }

    /// None if the symbol derives no word.
    fn after(&mut self, node: Node, symbol: Symbol, event: fn(Symbol) -> Event) -> Option<Node> {
        let length = node.length + self.contexts.length(&[symbol])?;
        let last = self.events.push((event(symbol), Some(node.last)));
        Some(Node { pair: node.pair, last, symbols: node.symbols + 1, length })
    }
}
