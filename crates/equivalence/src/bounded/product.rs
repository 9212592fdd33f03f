//! The intersection of a grammar with an automaton (Bar-Hillel, Perles and Shamir 1961).

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use indexmap::IndexSet;
use raga_grammar::{Grammar, Id, Symbol, TerminalId};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Word;
use super::budget::{Budget, Budgeted};
use super::parikh::{self, Equations, Summands, VariableId};
use super::semilinear::{Semilinear, Vector};

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    /// The counter that taking the edge raises.
    pub axis: Option<usize>,
}

/// An automaton with counters. It starts in state 0, and need not be deterministic.
#[derive(Clone, Debug)]
pub(super) struct Machine {
    pub letters: Vec<String>,
    /// For each letter.
    pub edges: Vec<Vec<Edge>>,
    /// Those taken by any terminal that is not among the letters.
    pub other_edges: Vec<Edge>,
    pub accepting: Vec<bool>,
    pub dimension: usize,
}

impl Machine {
    fn edges_for(&self, name: &str) -> &[Edge] {
        let letter = self.letters.iter().position(|letter| letter == name);
        letter.map_or(&self.other_edges, |letter| &self.edges[letter])
    }
}

/// A grammar with at most two symbols on each right side. Its nodes are the
/// terminals, then the nonterminals, then the beginnings of longer right sides.
pub(super) struct Rules<'a> {
    grammar: &'a Grammar,
    bodies: Vec<Vec<Vec<usize>>>,
    /// For each node, the left side and the body of each rule that uses it.
    users: Vec<Vec<(usize, usize)>>,
    start: usize,
}

impl<'a> Rules<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let node = |symbol: Symbol| match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => grammar.terminal_count() + nonterminal.index(),
        };
        let mut bodies = vec![Vec::new(); grammar.terminal_count() + grammar.nonterminal_count()];
        let mut pairs = FxHashMap::default();
        for production in grammar.productions().iter() {
            let mut body = Vec::new();
            for &symbol in &production.rhs {
                if let [left, right] = body[..] {
                    body = vec![*pairs.entry((left, right)).or_insert_with(|| {
                        bodies.push(vec![vec![left, right]]);
                        bodies.len() - 1
                    })];
                }
                body.push(node(symbol));
            }
            bodies[node(production.lhs.into())].push(body);
        }
        let mut users = vec![Vec::new(); bodies.len()];
        for (lhs, alternatives) in bodies.iter().enumerate() {
            for (index, body) in alternatives.iter().enumerate() {
                body.iter().for_each(|&used| users[used].push((lhs, index)));
            }
        }
        Self { grammar, bodies, users, start: node(grammar.start().into()) }
    }

    fn terminal_name(&self, node: usize) -> Option<&str> {
        (node < self.grammar.terminal_count()).then(|| self.grammar.name(TerminalId::new(node)))
    }
}

/// A node with the states before and after one of its words.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Item {
    node: usize,
    from: usize,
    to: usize,
}

/// The length of an item's shortest word, and the items that it is made of.
type Best = (u64, [Option<Item>; 2]);

pub(super) struct Product<'a> {
    rules: &'a Rules<'a>,
    machine: &'a Machine,
    best: FxHashMap<Item, Best>,
    /// For each node and state, the states that the node's words lead to, with their lengths.
    ends: Vec<Vec<(usize, u64)>>,
}

impl<'a> Product<'a> {
    /// Finds the items that derive a word, shortest first (Knuth 1977).
    pub fn new(rules: &'a Rules, machine: &'a Machine, budget: &mut Budget) -> Budgeted<Self> {
        let states = machine.accepting.len();
        budget.spend(2 * states * rules.bodies.len())?;
        let mut ends = vec![Vec::new(); states * rules.bodies.len()];
        let mut starts = ends.clone();
        let mut agenda = Agenda::default();
        for (node, bodies) in rules.bodies.iter().enumerate() {
            if let Some(name) = rules.terminal_name(node) {
                budget.spend(machine.letters.len() + machine.edges_for(name).len())?;
                for &Edge { from, to, .. } in machine.edges_for(name) {
                    agenda.offer(Item { node, from, to }, 1, [None; 2]);
                }
            } else if bodies.iter().any(Vec::is_empty) {
                (0..states).for_each(|to| agenda.offer(Item { node, from: to, to }, 0, [None; 2]));
            }
        }
        while let Some((item, length)) = agenda.next() {
            let Item { node, from, to } = item;
            ends[node * states + from].push((to, length));
            starts[node * states + to].push((from, length));
            budget.spend(16 + rules.users[node].len())?;
            for &(lhs, index) in &rules.users[node] {
                let [left, right] = rules.bodies[lhs][index][..] else {
                    agenda.offer(Item { node: lhs, ..item }, length, [Some(item), None]);
                    continue;
                };
                let after = if left == node { &ends[right * states + to][..] } else { &[] };
                let before = if right == node { &starts[left * states + from][..] } else { &[] };
                budget.spend(after.len() + before.len())?;
                for &(end, more) in after {
                    let parts = [item, Item { node: right, from: to, to: end }].map(Some);
                    let whole = Item { node: lhs, from, to: end };
                    agenda.offer(whole, length.saturating_add(more), parts);
                }
                for &(start, more) in before {
                    let parts = [Item { node: left, from: start, to: from }, item].map(Some);
                    let whole = Item { node: lhs, from: start, to };
                    agenda.offer(whole, length.saturating_add(more), parts);
                }
            }
        }
        Ok(Self { rules, machine, best: agenda.best, ends })
    }

    fn items(&self, node: usize, from: usize) -> impl Iterator<Item = Item> {
        let ends = &self.ends[node * self.machine.accepting.len() + from];
        ends.iter().map(move |&(to, _)| Item { node, from, to })
    }

    /// The items of the sentences that the machine accepts, or rejects, shortest first.
    fn sentences(&self, accepted: bool) -> impl Iterator<Item = Item> {
        let sentences = self.items(self.rules.start, 0);
        sentences.filter(move |item| self.machine.accepting[item.to] == accepted)
    }

    /// For a machine that is deterministic and complete, as is [`Self::shortest_rejected`].
    pub fn accepts_all(&self) -> bool {
        self.sentences(false).next().is_none()
    }

    pub fn shortest_rejected(&self, budget: &mut Budget) -> Budgeted<Option<Word>> {
        let Some(sentence) = self.sentences(false).next() else { return Ok(None) };
        let mut word = Word::new();
        let mut pending = vec![sentence];
        while let Some(item) = pending.pop() {
            budget.spend(8)?;
            word.extend(self.rules.terminal_name(item.node).map(str::to_owned));
            if let (1.., parts) = self.best[&item] {
                pending.extend(parts.into_iter().rev().flatten());
            }
        }
        Ok(Some(word))
    }

    /// The values of the counters after the accepting runs on the grammar's words.
    pub fn counts(&self, budget: &mut Budget) -> Budgeted<Semilinear> {
        let (equations, sentence_count) = self.equations(None, budget)?;
        let mut values = parikh::solve(&equations, self.machine.dimension, budget)?;
        let mut counts = Semilinear::default();
        for value in values.iter_mut().take(sentence_count) {
            counts.unite(std::mem::take(value), budget)?;
        }
        Ok(counts)
    }

    /// Those of [`Self::counts`] whose sum is below a bound, which are far easier to find.
    pub fn counts_below(&self, bound: u64, budget: &mut Budget) -> Budgeted<BTreeSet<Vector>> {
        let (equations, sentence_count) = self.equations(Some(bound), budget)?;
        let values = parikh::solve_below(&equations, self.machine.dimension, bound, budget)?;
        Ok(values.iter().take(sentence_count).flatten().cloned().collect())
    }

    /// An equation for each useful item, and how many of the first are for sentences.
    /// With a bound, what cannot be part of a shorter sentence may be left out.
    fn equations(&self, bound: Option<u64>, budget: &mut Budget) -> Budgeted<(Equations, usize)> {
        let mut items: IndexSet<Item, FxBuildHasher> = self.sentences(true).collect();
        let distances = self.distances();
        let sentence_count = items.len();
        let mut equations = Equations::new();
        while let Some(&item) = items.get_index(equations.len()) {
            let variable = |part| VariableId::new(items.insert_full(part).0);
            let bound = bound.map(|bound| bound.saturating_sub(distances[item.from]));
            equations.push(self.alternatives(item, bound, variable, budget)?);
        }
        Ok((equations, sentence_count))
    }

    /// For each state, the fewest letters that lead to it.
    fn distances(&self) -> Vec<u64> {
        let mut distances = vec![u64::MAX; self.machine.accepting.len()];
        distances[0] = 0;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &Edge { from, to, .. } in self.machine.edges.iter().flatten() {
                let through = distances[from].saturating_add(1);
                changed |= through < distances[to];
                distances[to] = distances[to].min(through);
            }
        }
        distances
    }

    fn alternatives(
        &self,
        Item { node, from, to }: Item,
        bound: Option<u64>,
        mut variable: impl FnMut(Item) -> VariableId,
        budget: &mut Budget,
    ) -> Budgeted<Vec<Summands>> {
        if let Some(name) = self.rules.terminal_name(node) {
            let edges = self.machine.edges_for(name);
            budget.spend(edges.len())?;
            let edges = edges.iter().filter(|edge| (edge.from, edge.to) == (from, to));
            return Ok(edges.map(|edge| Summands { axis: edge.axis, operands: vec![] }).collect());
        }
        let mut alternatives = Vec::new();
        let mut offer = |parts: &[Item]| {
            let lengthen = |sum: u64, part| Some(sum.saturating_add(self.best.get(part)?.0));
            let length = parts.iter().try_fold(0, lengthen);
            if length.is_some_and(|length| bound.is_none_or(|bound| length < bound)) {
                let operands = parts.iter().map(|&part| variable(part)).collect();
                alternatives.push(Summands { axis: None, operands });
            }
            budget.spend(8)
        };
        for body in &self.rules.bodies[node] {
            match body[..] {
                [] if from == to => offer(&[])?,
                [node] => offer(&[Item { node, from, to }])?,
                [left, right] => self.items(left, from).try_for_each(|first| {
                    offer(&[first, Item { node: right, from: first.to, to }])
                })?,
                _ => {}
            }
        }
        Ok(alternatives)
    }
}

#[derive(Default)]
struct Agenda {
    best: FxHashMap<Item, Best>,
    queue: BinaryHeap<Reverse<(u64, Item)>>,
}

impl Agenda {
    fn offer(&mut self, item: Item, length: u64, parts: [Option<Item>; 2]) {
        if self.best.get(&item).is_none_or(|&(known, _)| length < known) {
            self.best.insert(item, (length, parts));
            self.queue.push(Reverse((length, item)));
        }
    }

    fn next(&mut self) -> Option<(Item, u64)> {
        loop {
            let Reverse((length, item)) = self.queue.pop()?;
            if self.best[&item].0 == length {
                return Some((item, length));
            }
        }
    }
}
