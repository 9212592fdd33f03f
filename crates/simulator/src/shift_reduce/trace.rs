//! The steps of a parser, read back from the tree that it built. Where the
//! table has conflicts, that is the one path that the tree stands for.

use raga_automata::raga::{Ending, Entry, Raga, Step};
use raga_automata::{Action, ActionTable, StateId};
use raga_grammar::{Grammar, IdVec, ProductionId, Symbol, define_id};

use super::{Automaton, Parse, lookahead_of};
use crate::{Node, Token};

define_id!(pub SlotId);

/// A place on the stack. The rows of a trace share theirs, so its size stays linear.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// For a RAGA, the state whose frame this is.
    pub state: StateId,
    /// For an LR parser, the symbol that led to the state.
    pub symbol: Option<Symbol>,
    below: Option<SlotId>,
}

/// One look at the table.
#[derive(Clone, Debug)]
pub struct TraceRow {
    pub state: StateId,
    /// The top of the stack, before the row's steps.
    pub top: Option<SlotId>,
    /// How many tokens have been shifted before.
    pub position: usize,
    /// How many nodes of the tree have been finished before.
    pub nodes: usize,
    /// An LR parser's reduction ends in [`Ending::Goto`].
    pub entry: Entry,
    /// Whether the cell has other actions too.
    pub conflict: bool,
}

#[derive(Clone, Debug)]
pub struct Trace {
    pub rows: Vec<TraceRow>,
    slots: IdVec<SlotId, Slot>,
    /// Frames for a RAGA, states for an LR parser.
    pub pushes: usize,
}

impl Trace {
    /// `parse` must come from the same automaton and tokens.
    pub fn new(grammar: &Grammar, automaton: Automaton, tokens: &[Token], parse: &Parse) -> Self {
        let trace = Self { rows: Vec::new(), slots: IdVec::new(), pushes: 0 };
        let table = automaton.table();
        let mut replay = Replay { grammar, table, trace, top: None, state: StateId::START };
        if let Automaton::Lr(_) = automaton {
            replay.push(StateId::START, None);
            replay.trace.pushes = 0;
        }
        let mut position = 0;
        for (nodes, &node) in parse.tree.nodes().iter().enumerate() {
            replay.begin_row(automaton, tokens, position, nodes);
            position += usize::from(matches!(node, Node::Leaf(_)));
            let ending = match automaton {
                Automaton::Raga(raga) => replay.raga_step(raga, node),
                Automaton::Lr(_) => replay.lr_step(node),
            };
            replay.entry().ending = ending;
        }
        replay.begin_row(automaton, tokens, position, parse.tree.nodes().len());
        replay.entry().ending =
            if parse.rejection.is_some() { Ending::Error } else { Ending::Accept };
        replay.trace
    }

    /// From the top down.
    pub fn stack(&self, row: &TraceRow) -> impl Iterator<Item = Slot> {
        let slot = |id: Option<SlotId>| id.map(|id| self.slots[id]);
        std::iter::successors(slot(row.top), move |above| slot(above.below))
    }
}

struct Replay<'a> {
    grammar: &'a Grammar,
    table: &'a ActionTable,
    trace: Trace,
    top: Option<SlotId>,
    state: StateId,
}

impl Replay<'_> {
    /// What a folded state does belongs to the row that led to it.
    fn begin_row(&mut self, automaton: Automaton, tokens: &[Token], position: usize, nodes: usize) {
        if matches!(automaton, Automaton::Raga(raga) if raga.is_folded(self.state)) {
            return;
        }
        let lookahead = lookahead_of(tokens.get(position).copied());
        let conflict = self.table.rows[self.state].actions(lookahead).nth(1).is_some();
        let entry = Entry { steps: Vec::new(), ending: Ending::Error };
        let (state, top) = (self.state, self.top);
        self.trace.rows.push(TraceRow { state, top, position, nodes, entry, conflict });
    }

    fn entry(&mut self) -> &mut Entry {
        &mut self.trace.rows.last_mut().expect("the start state is never folded").entry
    }

    fn push(&mut self, state: StateId, symbol: Option<Symbol>) {
        self.top = Some(self.trace.slots.push(Slot { state, symbol, below: self.top }));
        self.trace.pushes += 1;
    }

    fn reduce(&mut self, production: ProductionId, pops: usize) {
        self.entry().steps.push(Step::Reduce(production));
        for _ in 0..pops {
            self.top = self.top.and_then(|top| self.trace.slots[top].below);
        }
    }

    fn target(&self, from: StateId, node: Node) -> StateId {
        self.table.rows[from].target(node.symbol(self.grammar)).expect("the parser made this move")
    }

    fn target_from_top(&self, node: Node) -> StateId {
        self.target(self.trace.slots[self.top.expect("a call pushed it")].state, node)
    }

    fn lr_step(&mut self, node: Node) -> Ending {
        if let Node::Inner(production) = node {
            self.reduce(production, self.grammar.production(production).rhs.len());
        }
        self.state = self.target_from_top(node);
        self.push(self.state, Some(node.symbol(self.grammar)));
        match node {
            Node::Leaf(_) => Ending::Shift(self.state),
            Node::Inner(_) => Ending::Goto(self.state),
        }
    }

    fn raga_step(&mut self, raga: &Raga, node: Node) -> Ending {
        let state = self.state;
        let action = match node {
            Node::Leaf(_) => Action::Shift(self.target(state, node)),
            Node::Inner(production) => Action::Reduce(production),
        };
        if raga.pushes_before(self.grammar, state, action) {
            self.push(state, None);
            self.entry().steps.push(Step::Push(state));
        }
        let Node::Inner(production) = node else {
            self.state = self.target(state, node);
            return Ending::Shift(self.state);
        };
        self.reduce(production, raga.pops[production]);
        let lhs = self.grammar.production(production).lhs;
        let continuation = raga.continuations[lhs];
        self.state = continuation.unwrap_or_else(|| self.target_from_top(node));
        continuation.map_or(Ending::Return(lhs), Ending::Goto)
    }
}
