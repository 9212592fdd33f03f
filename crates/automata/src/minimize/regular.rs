//! The DFA of a strongly regular grammar: one in which each group of mutually recursive
//! nonterminals recurs only at right ends, or only at left ends (Nederhof, 2000).

use std::collections::BTreeMap;

use indexmap::IndexSet;
use raga_grammar::digraph::components;
use raga_grammar::{
    Grammar, Id, IdVec, LimitExceeded, Limits, NonterminalId, Production, Symbol, TerminalId,
    define_id,
};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Machine, MachineState};
use crate::StateId;

const SUBJECT: &str = "the grammar's finite automaton";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// This nonterminal recurs in the middle, or at both ends. The language may still be regular.
    Recursion(NonterminalId),
    Limit(LimitExceeded),
}

impl From<LimitExceeded> for Refusal {
    fn from(exceeded: LimitExceeded) -> Self {
        Self::Limit(exceeded)
    }
}

impl Machine {
    /// Letters are terminals, and the only output is 0.
    pub fn of_grammar(grammar: &Grammar, limits: &Limits) -> Result<Self, Refusal> {
        let grammar = grammar.trimmed();
        let nfa = Nfa::new(&grammar, &Groups::new(&grammar)?, limits)?;
        Ok(nfa.determinized(limits)?)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Left,
    Right,
}

/// The nonterminals in groups that are mutually recursive.
struct Groups {
    members: Vec<Vec<NonterminalId>>,
    ends: Vec<End>,
    /// The group of each nonterminal, and its index there.
    places: IdVec<NonterminalId, (usize, usize)>,
}

fn productions(grammar: &Grammar, lhs: NonterminalId) -> impl Iterator<Item = &Production> {
    grammar.alternatives(lhs).iter().map(|&id| grammar.production(id))
}

/// The nonterminals of a right side, without one that stands at this end.
fn inner(production: &Production, end: End) -> impl Iterator<Item = NonterminalId> {
    let split = if end == End::Left { <[Symbol]>::split_first } else { <[Symbol]>::split_last };
    let rest = split(&production.rhs[..]).map_or(&[][..], |(_, rest)| rest);
    rest.iter().filter_map(|symbol| symbol.nonterminal())
}

impl Groups {
    fn new(grammar: &Grammar) -> Result<Self, Refusal> {
        let uses = |lhs| productions(grammar, lhs).flat_map(Production::nonterminals).collect();
        let uses: IdVec<NonterminalId, Vec<_>> = grammar.nonterminals().map(uses).collect();
        let members = components(&uses);
        let mut places = IdVec::filled((0, 0), uses.len());
        for (group, members) in members.iter().enumerate() {
            members.iter().enumerate().for_each(|(index, &id)| places[id] = (group, index));
        }
        // With one end for all groups, a left- or right-linear grammar needs no copies.
        let is_left_linear = grammar.productions().iter().all(|p| inner(p, End::Left).count() == 0);
        let order = if is_left_linear { [End::Left, End::Right] } else { [End::Right, End::Left] };
        let ends = members.iter().enumerate().map(|(group, members)| {
            let misplaced = |end| {
                let rules = members.iter().flat_map(|&lhs| productions(grammar, lhs));
                rules.flat_map(|rule| inner(rule, end)).find(|&used| places[used].0 == group)
            };
            match order.map(misplaced) {
                [None, _] => Ok(order[0]),
                [_, None] => Ok(order[1]),
                [Some(culprit), _] => Err(Refusal::Recursion(culprit)),
            }
        });
        let ends = ends.collect::<Result<_, _>>()?;
        Ok(Self { members, ends, places })
    }
}

define_id!(NodeId);

/// The edges of each node. Node 0 is the start, and node 1 accepts.
struct Nfa(IdVec<NodeId, Vec<(Option<TerminalId>, NodeId)>>);

impl Nfa {
    fn new(grammar: &Grammar, groups: &Groups, limits: &Limits) -> Result<Self, LimitExceeded> {
        let mut edges: IdVec<NodeId, Vec<_>> = IdVec::filled(Vec::new(), 2);
        let start = [Symbol::from(grammar.start())];
        // Each task asks for paths between two nodes that spell what some symbols derive.
        let mut tasks = vec![(NodeId::new(0), &start[..], NodeId::new(1))];
        // The first node of the copy of a group that ends at a node, or begins at it.
        let mut copies = FxHashMap::default();
        let mut work = 0;
        while let Some((from, symbols, to)) = tasks.pop() {
            work += 10;
            limits.check_items(SUBJECT, work)?;
            match *symbols {
                [] => edges[from].push((None, to)),
                [Symbol::Terminal(terminal)] => edges[from].push((Some(terminal), to)),
                [Symbol::Nonterminal(wanted)] => {
                    let group = groups.places[wanted].0;
                    let (end, members) = (groups.ends[group], &groups.members[group]);
                    let anchor = if end == End::Left { from } else { to };
                    let first = *copies.entry((group, anchor)).or_insert(edges.len());
                    let node = |id: NonterminalId| NodeId::new(first + groups.places[id].1);
                    let member = |symbol: Option<&Symbol>| {
                        symbol?.nonterminal().filter(|&id| groups.places[id].0 == group).map(node)
                    };
                    for &lhs in if first == edges.len() { &members[..] } else { &[] } {
                        edges.push(Vec::new());
                        tasks.extend(productions(grammar, lhs).map(
                            |Production { rhs, .. }| match (
                                end,
                                member(rhs.first()),
                                member(rhs.last()),
                            ) {
                                (End::Left, Some(before), _) => (before, &rhs[1..], node(lhs)),
                                (End::Left, None, _) => (from, &rhs[..], node(lhs)),
                                (End::Right, _, Some(next)) => {
                                    (node(lhs), &rhs[..rhs.len() - 1], next)
                                }
                                (End::Right, _, None) => (node(lhs), &rhs[..], to),
                            },
                        ));
                    }
                    match end {
                        End::Left => edges[node(wanted)].push((None, to)),
                        End::Right => edges[from].push((None, node(wanted))),
                    }
                }
                _ => {
                    let between = edges.push(Vec::new());
                    tasks.extend([(from, &symbols[..1], between), (between, &symbols[1..], to)]);
                }
            }
        }
        Ok(Self(edges))
    }

    /// The subset construction.
    fn determinized(&self, limits: &Limits) -> Result<Machine, LimitExceeded> {
        let mut kernels = IndexSet::<_, FxBuildHasher>::from_iter([vec![NodeId::new(0)]]);
        let mut machine = Machine::default();
        let mut seen_in = IdVec::filled(None, self.0.len());
        let mut work = 0;
        while let Some(mut pending) = kernels.get_index(machine.states.len()).cloned() {
            let current = Some(machine.states.len());
            let mut targets: BTreeMap<TerminalId, Vec<NodeId>> = BTreeMap::new();
            while let Some(node) = pending.pop() {
                if std::mem::replace(&mut seen_in[node], current) == current {
                    continue;
                }
                work += self.0[node].len();
                for &(terminal, target) in &self.0[node] {
                    terminal.map_or(&mut pending, |on| targets.entry(on).or_default()).push(target);
                }
            }
            let moves = targets.into_iter().map(|(terminal, mut kernel)| {
                kernel.sort_unstable();
                kernel.dedup();
                (terminal.index(), StateId::new(kernels.insert_full(kernel).0))
            });
            let output = (seen_in[NodeId::new(1)] == current).then_some(0);
            machine.states.push(MachineState { moves: moves.collect(), output });
            limits.check_states(SUBJECT, kernels.len())?;
            limits.check_items(SUBJECT, work)?;
        }
        Ok(machine)
    }
}
