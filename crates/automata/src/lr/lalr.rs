//! LALR(1) lookaheads from the relations of DeRemer and Pennello (1982).
//!
//! Follow(p, A) is what can come after the transition on `A` out of state `p`.
//! It is built up along the relations *reads* and *includes*, and *lookback*
//! then hands it to the states that reduce to `A`.

use raga_grammar::digraph::propagate;
use raga_grammar::{
    Grammar, Id, IdVec, Lookahead, LookaheadSet, NonterminalId, ProductionId, Sets, Symbol,
    TerminalId, define_id,
};

use crate::{ActionRow, StateId};

type Rows = IdVec<StateId, ActionRow>;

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
    propagate(&includes(grammar, sets, &gotos), &mut follow);

    let mut found: IdVec<StateId, _> =
        rows.iter().map(|row| vec![LookaheadSet::new(grammar); row.reductions.len()]).collect();
    lookback(grammar, &gotos, |state, production, goto| {
        let place = rows[state].reductions.partition_point(|reduction| reduction.0 < production);
        found[state][place].union_with(&follow[goto]);
    });
    found
}

/// Read(p, A): the terminals that can be shifted after the transition, at once or past
/// nonterminals that vanish. It depends on the target alone, so *reads* is kept between states.
fn read_sets(grammar: &Grammar, sets: &Sets, rows: &Rows) -> IdVec<GotoId, LookaheadSet> {
    let directly_read = |row: &ActionRow| {
        let mut set = LookaheadSet::new(grammar);
        for &(terminal, _) in &row.shifts {
            set.insert(terminal);
        }
        if row.accepts {
            set.insert(Lookahead::End);
        }
        set
    };
    let reads = |row: &ActionRow| {
        row.gotos.iter().filter(|goto| sets.nullable[goto.0]).map(|goto| goto.1).collect()
    };
    let mut read: IdVec<StateId, _> = rows.iter().map(directly_read).collect();
    propagate(&rows.iter().map(reads).collect(), &mut read);
    rows.iter().flat_map(|row| &row.gotos).map(|&(_, target)| read[target].clone()).collect()
}

/// (p, A) includes (q, B) if `B → β A γ`, where `γ` can vanish and `β` leads from q to p.
fn includes(grammar: &Grammar, sets: &Sets, gotos: &Gotos) -> IdVec<GotoId, Vec<GotoId>> {
    let mut includes = IdVec::filled(Vec::new(), gotos.count);
    for origin in gotos.rows.ids() {
        for (outer, lhs) in gotos.out_of(origin) {
            for &production in grammar.alternatives(lhs) {
                let rhs = &grammar.production(production).rhs;
                if !matches!(rhs.last(), Some(Symbol::Nonterminal(_))) {
                    continue;
                }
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

/// (q, `A → ω`) looks back to (p, A) if `ω` leads from p to q. The pairs are
/// too many to be worth storing, so each is reported as it is found.
fn lookback(
    grammar: &Grammar,
    gotos: &Gotos,
    mut report: impl FnMut(StateId, ProductionId, GotoId),
) {
    // Long lists of keywords make most first steps shifts, so those are spread out for quick use.
    let mut shifted: IdVec<TerminalId, _> = IdVec::filled(StateId::START, grammar.terminal_count());
    for (origin, row) in gotos.rows.entries().filter(|(_, row)| !row.gotos.is_empty()) {
        row.shifts.iter().for_each(|&(terminal, target)| shifted[terminal] = target);
        for (goto, lhs) in gotos.out_of(origin) {
            for &production in grammar.alternatives(lhs) {
                let (start, rest) = match &grammar.production(production).rhs[..] {
                    [Symbol::Terminal(first), rest @ ..] => (shifted[*first], rest),
                    rhs => (origin, rhs),
                };
                let end = rest.iter().fold(start, |state, &symbol| step(gotos.rows, state, symbol));
                report(end, production, goto);
            }
        }
    }
}

fn step(rows: &Rows, state: StateId, symbol: Symbol) -> StateId {
    rows[state].target(symbol).expect("a state has a move for each symbol after a dot")
}
