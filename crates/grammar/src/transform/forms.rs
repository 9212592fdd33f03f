//! Which forms a grammar has.

use rustc_hash::FxHashSet;

use crate::digraph::on_cycle;
use crate::{Grammar, IdVec, NonterminalId, Symbol, nullable, productive, reachable};

pub(super) type Relation = IdVec<NonterminalId, Vec<NonterminalId>>;

/// Every nonterminal takes part in some sentence. A start symbol alone, without
/// productions, counts as the reduced grammar of the empty language.
pub fn is_reduced(grammar: &Grammar) -> bool {
    let (productive, reachable) = (productive(grammar), reachable(grammar));
    grammar.nonterminals().all(|each| productive[each] && reachable[each])
        || (grammar.productions().is_empty() && grammar.nonterminal_count() == 1)
}

/// No right side is empty, except that of a start symbol that stands on no right side.
pub fn is_epsilon_free(grammar: &Grammar) -> bool {
    let mut empty = grammar.productions().iter().filter(|production| production.rhs.is_empty());
    let exempt = (!start_recurs(grammar)).then_some(grammar.start());
    empty.all(|production| Some(production.lhs) == exempt)
}

pub(super) fn start_recurs(grammar: &Grammar) -> bool {
    grammar.productions().iter().any(|production| production.rhs.contains(&grammar.start().into()))
}

/// No production is `A → B`.
pub fn is_unit_free(grammar: &Grammar) -> bool {
    every_rhs(grammar, |rhs| !matches!(rhs, [Symbol::Nonterminal(_)]))
}

/// Every production is `A → B C` or `A → a`, or the ε that [`is_epsilon_free`] allows.
pub fn is_cnf(grammar: &Grammar) -> bool {
    use Symbol::{Nonterminal, Terminal};
    every_rhs(grammar, |rhs| matches!(rhs, [] | [Terminal(_)] | [Nonterminal(_), Nonterminal(_)]))
        && is_epsilon_free(grammar)
}

/// Every production is `A → a B C …`, or the ε that [`is_epsilon_free`] allows.
pub fn is_gnf(grammar: &Grammar) -> bool {
    let fits = |(index, symbol): (usize, &Symbol)| symbol.terminal().is_some() == (index == 0);
    every_rhs(grammar, |rhs| rhs.iter().enumerate().all(fits)) && is_epsilon_free(grammar)
}

fn every_rhs(grammar: &Grammar, test: impl Fn(&[Symbol]) -> bool) -> bool {
    grammar.productions().iter().all(|production| test(&production.rhs))
}

/// No two alternatives of a nonterminal begin with the same symbol.
pub fn is_left_factored(grammar: &Grammar) -> bool {
    let mut seen = FxHashSet::default();
    let mut productions = grammar.productions().iter();
    productions.all(|p| p.rhs.first().is_none_or(|&first| seen.insert((p.lhs, first))))
}

/// The nonterminals with `A ⇒+ A α`, also by way of others or behind a nullable prefix.
pub fn left_recursive(grammar: &Grammar) -> IdVec<NonterminalId, bool> {
    on_cycle(&left_corners(grammar))
}

pub fn is_left_recursive(grammar: &Grammar) -> bool {
    left_recursive(grammar).contains(&true)
}

/// The nonterminals with `A ⇒+ A`.
pub fn cyclic(grammar: &Grammar) -> IdVec<NonterminalId, bool> {
    let nullable = nullable(grammar);
    let mut becomes: Relation = IdVec::filled(Vec::new(), grammar.nonterminal_count());
    for production in grammar.productions().iter() {
        let mut solid = production.rhs.iter().filter(|&&symbol| !vanishes(symbol, &nullable));
        match (solid.next(), solid.next()) {
            (None, _) => becomes[production.lhs].extend(production.nonterminals()),
            (Some(only), None) => becomes[production.lhs].extend(only.nonterminal()),
            _ => {}
        }
    }
    on_cycle(&becomes)
}

pub fn is_cyclic(grammar: &Grammar) -> bool {
    cyclic(grammar).contains(&true)
}

/// Leads from `A` to each `B` with `A → α B β` and a nullable `α`.
pub(super) fn left_corners(grammar: &Grammar) -> Relation {
    let nullable = nullable(grammar);
    let mut corners: Relation = IdVec::filled(Vec::new(), grammar.nonterminal_count());
    for production in grammar.productions().iter() {
        let exposed = exposed(&production.rhs, &nullable).iter();
        corners[production.lhs].extend(exposed.filter_map(|symbol| symbol.nonterminal()));
    }
    corners
}

/// The symbols that have only nullable ones before them.
pub(super) fn exposed<'a>(
    rhs: &'a [Symbol],
    nullable: &IdVec<NonterminalId, bool>,
) -> &'a [Symbol] {
    let solid = rhs.iter().position(|&symbol| !vanishes(symbol, nullable));
    solid.map_or(rhs, |index| &rhs[..=index])
}

pub(super) fn vanishes(symbol: Symbol, nullable: &IdVec<NonterminalId, bool>) -> bool {
    symbol.nonterminal().is_some_and(|nonterminal| nullable[nonterminal])
}
