//! Runs two parsers from one conflict, on the same input, until they agree.
//!
//! The idea of a pair of parsers that start at the conflict is from Isradisaikul and Myers,
//! "Finding Counterexamples from Parsing Conflicts" (2015). Here they are plain LR parsers, and
//! the search is A* on the length of the whole sentence. Neither the input nor the stack under
//! the conflict is given: each is chosen, for both parsers at once, when one of them needs it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use raga_grammar::{IdVec, Lookahead, ProductionId, Symbol, define_id};
use rustc_hash::{FxHashMap, FxHashSet};

use super::contexts::Contexts;
use super::stacks::{StackId, Stacks};
use crate::{Action, StateId};

/// What a queued pair costs, where one action of a parser costs 1.
const STEPS_PER_PAIR: usize = 4;

/// Two actions of one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fork {
    pub state: StateId,
    pub lookahead: Lookahead,
    pub actions: [Action; 2],
    /// Which conflict of the user's table this is, and which of that conflict's choices.
    pub conflict: usize,
    pub choices: [usize; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Both parsers have read the conflict's lookahead.
    PastLookahead,
    /// After that, their stacks are equal.
    Reunion,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// The first result is a shortest sentence.
    Shortest,
    /// Few symbols near the conflict come first, however long the sentence around them is.
    Nearest,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    /// An index into the forks.
    Begin(usize),
    /// A symbol is put under both stacks.
    Deepen(Symbol),
    /// By one of the two parsers.
    Reduce(usize, ProductionId),
    /// By both. A nonterminal stands for its shortest word.
    Shift(Symbol),
}

pub(super) enum Outcome {
    /// What happened, and the first parser's stack after it.
    Found(Vec<Event>, Vec<StateId>),
    Impossible,
    OutOfBudget,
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
    pub fn new(contexts: &'a Contexts<'a>, order: Order, quota: usize) -> Self {
        Self {
            contexts,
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

    pub fn run(&mut self, forks: &[Fork], goal: Goal) -> Outcome {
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
            if !self.expanded.insert(node.pair) {
                continue;
            }
            match node.pair.lookahead {
                Some(lookahead) => self.advance(node, lookahead),
                None if left == right || goal == Goal::PastLookahead => {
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
        if self.expanded.contains(&node.pair) {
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

    /// Lets each parser reduce until it can read the lookahead, or until there is a choice.
    fn advance(&mut self, mut node: Node, lookahead: Lookahead) {
        let Contexts { grammar, automaton, .. } = self.contexts;
        let mut side = 0;
        while side < 2 && self.steps < self.quota {
            self.steps += 1;
            let stack = node.pair.stacks[side];
            match node.pair.actions[side] {
                Some(Action::Shift(_) | Action::Accept) => side += 1,
                Some(Action::Reduce(id)) => {
                    let production = grammar.production(id);
                    let Some(base) = self.stacks.pop(stack, production.rhs.len()) else {
                        return self.deepen(node);
                    };
                    let row = &automaton.table.rows[self.stacks.top(base)];
                    let Some(target) = row.goto(production.lhs) else { return };
                    node.pair.stacks[side] = self.stacks.push(Some(base), target);
                    node.pair.actions[side] = None;
                    node.last = self.events.push((Event::Reduce(side, id), Some(node.last)));
                }
                None => {
                    let row = &automaton.table.rows[self.stacks.top(stack)];
                    let mut actions = row.actions(lookahead);
                    node.pair.actions[side] = actions.next();
                    let mut has_choice = false;
                    for other in actions {
                        let mut branch = node;
                        branch.pair.actions[side] = Some(other);
                        self.enqueue(branch);
                        has_choice = true;
                    }
                    if has_choice {
                        return self.enqueue(node);
                    } else if node.pair.actions[side].is_none() {
                        return;
                    }
                }
            }
        }
        if side == 2 {
            self.read(node, lookahead);
        }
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
