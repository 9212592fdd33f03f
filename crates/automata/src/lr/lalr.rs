//! LALR(1) lookaheads from the relations of DeRemer and Pennello (1982).
//!
//! Follow(p, A) is what can come after the transition on `A` out of state `p`.
//! It is built up along the relations *reads* and *includes*, and *lookback*
//! then hands it to the states that reduce to `A`.

use std::rc::Rc;
use std::sync::Arc;

use raga_grammar::digraph::propagate_with;
use raga_grammar::{
    Grammar, Id, IdVec, LookaheadSet, NonterminalId, ProductionId, Sets, Symbol, TerminalId,
    define_id,
};

use crate::{ActionRow, StateId};

type Rows = IdVec<StateId, ActionRow>;
/// Most transitions just pass on the set of another, so they hold no copy of their own.
type Shared = Rc<LookaheadSet>;

define_id!(
    /// A transition on a nonterminal.
    GotoId
);

/// Numbers the transitions on nonterminals, state by state.
struct Gotos<'a> {
    rows: &'a Rows,
    firsts: IdVec<StateId, usize>,
    count: usize,
}

impl<'a> Gotos<'a> {
    fn new(rows: &'a Rows) -> Self {
        let mut gotos = Self { rows, firsts: IdVec::new(), count: 0 };
        for row in rows.iter() {
            gotos.firsts.push(gotos.count);
            gotos.count += row.gotos.len();
        }
        gotos
    }

    fn id(&self, state: StateId, nonterminal: NonterminalId) -> GotoId {
        let place = self.rows[state].gotos.partition_point(|goto| goto.0 < nonterminal);
        GotoId::new(self.firsts[state] + place)
    }

    fn out_of(&self, state: StateId) -> impl Iterator<Item = (GotoId, NonterminalId)> {
        let ids = (self.firsts[state]..).map(GotoId::new);
        ids.zip(self.rows[state].gotos.iter().map(|goto| goto.0))
    }
}

/// The lookaheads of each state's reductions, in the order of its row.
pub(super) fn lookaheads(
    grammar: &Grammar,
    sets: &Sets,
    rows: &Rows,
) -> IdVec<StateId, Vec<LookaheadSet>> {
    let gotos = Gotos::new(rows);
    let mut follow = read_sets(grammar, sets, rows);
    propagate_with(&includes(grammar, sets, &gotos), &mut follow, unite);

    let mut found: IdVec<StateId, _> =
        rows.iter().map(|row| vec![LookaheadSet::new(grammar); row.reductions.len()]).collect();
    lookback(grammar, &gotos, &follow, |state, production, lookaheads| {
        let place = rows[state].reductions.partition_point(|reduction| reduction.0 < production);
        found[state][place].union_with(lookaheads);
    });
    found
}

fn unite(into: &mut Shared, from: &Shared) {
    if into.is_subset(from) {
        *into = Rc::clone(from);
    } else if !from.is_subset(into) {
        Rc::make_mut(into).union_with(from);
    }
}

/// Read(p, A): the terminals that can be shifted after the transition, at once or past
/// nonterminals that vanish. It depends on the target alone, so *reads* is kept between states.
fn read_sets(grammar: &Grammar, sets: &Sets, rows: &Rows) -> IdVec<GotoId, Shared> {
    let reads = |row: &ActionRow| {
        row.gotos.iter().filter(|goto| sets.nullable[goto.0]).map(|goto| goto.1).collect()
    };
    let mut read: IdVec<StateId, _> =
        rows.iter().map(|row| Rc::new(row.advancing(grammar))).collect();
    propagate_with(&rows.iter().map(reads).collect(), &mut read, unite);
    rows.iter().flat_map(|row| &row.gotos).map(|&(_, target)| read[target].clone()).collect()
}

/// (p, A) includes (q, B) if `B → β A γ`, where `γ` can vanish and `β` leads from q to p.
fn includes(grammar: &Grammar, sets: &Sets, gotos: &Gotos) -> IdVec<GotoId, Vec<GotoId>> {
    let mut includes = IdVec::filled(Vec::new(), gotos.count);
    let open_ended = |lhs| {
        let sides = grammar.alternatives(lhs).iter().map(|&id| &grammar.production(id).rhs);
        Vec::from_iter(sides.filter(|rhs| matches!(rhs.last(), Some(Symbol::Nonterminal(_)))))
    };
    let open_ended: IdVec<NonterminalId, _> = grammar.nonterminals().map(open_ended).collect();
    for origin in gotos.rows.ids() {
        for (outer, lhs) in gotos.out_of(origin) {
            for rhs in &open_ended[lhs] {
                let last_solid = rhs.iter().rposition(|&symbol| !sets.is_nullable(symbol));
                let mut state = origin;
                for (place, &symbol) in rhs.iter().enumerate() {
                    if let Some(inner) = symbol.nonterminal().filter(|_| Some(place) >= last_solid)
                    {
                        includes[gotos.id(state, inner)].push(outer);
                    }
                    state = step(gotos.rows, state, symbol);
                }
            }
        }
    }
    includes
}

/// (q, `A → ω`) looks back to (p, A) if `ω` leads from p to q. The pairs are too
/// many to be worth storing, so Follow(p, A) is reported for each as it is found.
///
/// Long lists of keywords make most `ω` begin with a shift. From states with the same
/// shifts such an `ω` leads to the same q, so it is followed once for all of them.
fn lookback(
    grammar: &Grammar,
    gotos: &Gotos,
    follow: &IdVec<GotoId, Shared>,
    mut report: impl FnMut(StateId, ProductionId, &LookaheadSet),
) {
    let rows = gotos.rows;
    let walk = |from, symbols: &[Symbol]| symbols.iter().fold(from, |at, &on| step(rows, at, on));
    let mut origins = Vec::from_iter(rows.ids().filter(|&state| !rows[state].gotos.is_empty()));
    origins.sort_unstable_by_key(|&state| rows[state].shifts.as_ptr());
    let mut shifted: IdVec<TerminalId, _> = IdVec::filled(StateId::START, grammar.terminal_count());
    let mut united = LookaheadSet::new(grammar);
    for alike in origins.chunk_by(|&a, &b| Arc::ptr_eq(&rows[a].shifts, &rows[b].shifts)) {
        rows[alike[0]].shifts.iter().for_each(|&(terminal, target)| shifted[terminal] = target);
        let calls_of = |&origin| gotos.out_of(origin).map(move |(goto, lhs)| (lhs, origin, goto));
        let mut calls = Vec::from_iter(alike.iter().flat_map(calls_of));
        calls.sort_unstable();
        for calls in calls.chunk_by(|one, other| one.0 == other.0) {
            united.clear();
            calls.iter().for_each(|&(_, _, goto)| united.union_with(&follow[goto]));
            for &production in grammar.alternatives(calls[0].0) {
                match &grammar.production(production).rhs[..] {
                    [Symbol::Terminal(first), rest @ ..] => {
                        report(walk(shifted[*first], rest), production, &united);
                    }
                    rhs => calls.iter().for_each(|&(_, origin, goto)| {
                        report(walk(origin, rhs), production, &follow[goto]);
                    }),
                }
            }
        }
    }
}

fn step(rows: &Rows, state: StateId, symbol: Symbol) -> StateId {
    rows[state].target(symbol).expect("a state has a move for each symbol after a dot")
}
