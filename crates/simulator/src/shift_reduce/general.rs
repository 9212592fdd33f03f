//! Follows every path through a table at once, on a graph-structured stack (Tomita, 1985).
//!
//! A reduction walks down the stack one symbol at a time, and walks that meet
//! are merged, which keeps the time cubic (as in BRNGLR: Scott, Johnstone and
//! Economopoulos, 2007). A walk that rests on a top node is resumed when that
//! node gets a new link, which handles empty rules and cycles.

use raga_automata::{Action, ActionTable, StateId};
use raga_grammar::{
    Grammar, Id, IdVec, LimitExceeded, Limits, Lookahead, NonterminalId, ProductionId, define_id,
};
use rustc_hash::FxHashMap;

use super::forest::{Forest, PieceId, Way};
use super::{Ambiguity, Parse, lookahead_of};
use crate::{Rejection, Token};

/// Following a link is much cheaper than storing a piece, so this many count as one item.
const LINKS_PER_ITEM: usize = 5;

define_id!(NodeId);

struct StackNode {
    state: StateId,
    /// The nodes below, each with the symbol in between. The first link leads to an older node.
    links: Vec<(NodeId, PieceId)>,
}

/// A reduction that has come down to `node`, with `remaining` symbols still to pop.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Walk {
    production: ProductionId,
    remaining: usize,
    node: NodeId,
}

/// What the reductions before one token have made.
#[derive(Default)]
struct Round {
    tops: Vec<NodeId>,
    top_by_state: FxHashMap<StateId, NodeId>,
    walks: FxHashMap<Walk, PieceId>,
    pending: Vec<(Walk, PieceId)>,
    resting: FxHashMap<NodeId, Vec<(Walk, PieceId)>>,
    reduced: FxHashMap<(NodeId, NonterminalId), PieceId>,
}

pub(super) struct GeneralParser<'a> {
    grammar: &'a Grammar,
    table: &'a ActionTable,
    limits: &'a Limits,
    nodes: IdVec<NodeId, StackNode>,
    forest: Forest,
    round: Round,
    links_followed: usize,
}

impl<'a> GeneralParser<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a ActionTable, limits: &'a Limits) -> Self {
        let nodes = vec![StackNode { state: StateId::START, links: Vec::new() }].into();
        let (forest, round) = Default::default();
        Self { grammar, table, limits, nodes, forest, round, links_followed: 0 }
    }

    pub fn parse(mut self, tokens: &[Token], complete: bool) -> Result<Parse, LimitExceeded> {
        let mut shifted = vec![NodeId::new(0)];
        let mut index = 0;
        while index < tokens.len() || complete {
            let lookahead = lookahead_of(tokens.get(index).copied());
            let ready = self.reduce(&shifted, lookahead)?;
            match (ready.first(), lookahead) {
                (None, _) => break,
                (Some(&top), Lookahead::End) => return self.accept(top, tokens),
                (Some(_), Lookahead::Terminal(_)) => shifted = self.shift(&ready, index),
            }
            index += 1;
        }
        let mut expected = Vec::new();
        for lookahead in self.grammar.lookaheads() {
            expected.extend((!self.reduce(&shifted, lookahead)?.is_empty()).then_some(lookahead));
        }
        let roots = self.symbols_under(shifted[0]);
        let (tree, _) = self.forest.trees(self.grammar, tokens, &roots, None, self.limits)?;
        let rejection = Some(Rejection { index, expected });
        Ok(Parse { tree, ambiguity: Ambiguity::None, rejection, forked: true })
    }

    fn accept(&self, (top, _): (NodeId, Action), tokens: &[Token]) -> Result<Parse, LimitExceeded> {
        let roots = self.symbols_under(top);
        let trees = |detour| self.forest.trees(self.grammar, tokens, &roots, detour, self.limits);
        let (tree, fork) = trees(None)?;
        let ambiguity = match fork.map(|fork| trees(Some(fork))) {
            None => Ambiguity::None,
            Some(Ok((second, _))) => Ambiguity::Second(second),
            Some(Err(exceeded)) => Ambiguity::Unknown(exceeded),
        };
        Ok(Parse { tree, ambiguity, rejection: None, forked: true })
    }

    /// One of the stacks that end in `node`, from the bottom.
    fn symbols_under(&self, mut node: NodeId) -> Vec<PieceId> {
        let mut symbols = Vec::new();
        while let Some(&(below, symbol)) = self.nodes[node].links.first() {
            symbols.push(symbol);
            node = below;
        }
        symbols.reverse();
        symbols
    }

    fn shift(&mut self, ready: &[(NodeId, Action)], index: usize) -> Vec<NodeId> {
        let token = self.forest.add(Way::Token(index));
        let mut shifted: Vec<NodeId> = Vec::new();
        for &(below, action) in ready {
            let Action::Shift(state) = action else { continue };
            match shifted.iter().find(|&&node| self.nodes[node].state == state) {
                Some(&node) => self.nodes[node].links.push((below, token)),
                None => {
                    shifted.push(self.nodes.push(StackNode { state, links: vec![(below, token)] }))
                }
            }
        }
        shifted
    }

    /// Makes every reduction on `lookahead`, and gives the top nodes that can then
    /// shift or accept. No older node changes, so another lookahead can be tried next.
    fn reduce(
        &mut self,
        shifted: &[NodeId],
        lookahead: Lookahead,
    ) -> Result<Vec<(NodeId, Action)>, LimitExceeded> {
        self.round = Round::default();
        shifted.iter().for_each(|&node| self.add_top(node, lookahead));
        while let Some((walk, piece)) = self.round.pending.pop() {
            if walk.remaining == 0 {
                self.finish(walk, piece, lookahead);
                continue;
            }
            if let Some(resting) = self.round.resting.get_mut(&walk.node) {
                resting.push((walk, piece));
            }
            for link in 0..self.nodes[walk.node].links.len() {
                self.descend(walk, piece, self.nodes[walk.node].links[link]);
            }
            let items = self.forest.len().max(self.links_followed / LINKS_PER_ITEM);
            self.limits.check_items("following every path", items)?;
        }
        let ready = self.round.tops.iter().filter_map(|&top| {
            let action = self.table.rows[self.nodes[top].state].actions(lookahead).next()?;
            (!matches!(action, Action::Reduce(_))).then_some((top, action))
        });
        Ok(ready.collect())
    }

    fn add_top(&mut self, node: NodeId, lookahead: Lookahead) {
        let state = self.nodes[node].state;
        self.round.tops.push(node);
        self.round.top_by_state.insert(state, node);
        self.round.resting.insert(node, Vec::new());
        for action in self.table.rows[state].actions(lookahead) {
            if let Action::Reduce(production) = action {
                let remaining = self.grammar.production(production).rhs.len();
                self.reach(Walk { production, remaining, node }, Way::Nothing);
            }
        }
    }

    fn descend(&mut self, walk: Walk, rest: PieceId, (node, symbol): (NodeId, PieceId)) {
        self.links_followed += 1;
        self.reach(Walk { remaining: walk.remaining - 1, node, ..walk }, Way::Pair(symbol, rest));
    }

    fn reach(&mut self, walk: Walk, way: Way) {
        if let Some(&known) = self.round.walks.get(&walk) {
            return self.forest.add_way(known, way);
        }
        let piece = self.forest.add(way);
        self.round.walks.insert(walk, piece);
        self.round.pending.push((walk, piece));
    }

    /// Links the state after the reduced nonterminal to the node under its right side.
    fn finish(&mut self, Walk { production, node: below, .. }: Walk, rhs: PieceId, on: Lookahead) {
        let (lhs, way) = (self.grammar.production(production).lhs, Way::Reduced(production, rhs));
        if let Some(&known) = self.round.reduced.get(&(below, lhs)) {
            return self.forest.add_way(known, way);
        }
        let link = (below, self.forest.add(way));
        self.round.reduced.insert((below, lhs), link.1);
        let state = self.table.rows[self.nodes[below].state].goto(lhs);
        let state = state.expect("the state under a handle waits for its nonterminal");
        if let Some(&top) = self.round.top_by_state.get(&state) {
            self.nodes[top].links.push(link);
            for (walk, rest) in self.round.resting[&top].clone() {
                self.descend(walk, rest, link);
            }
        } else {
            let top = self.nodes.push(StackNode { state, links: vec![link] });
            self.add_top(top, on);
        }
    }
}
