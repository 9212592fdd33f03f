//! Tells the grammars on which a deterministic parser could reduce for ever.
//!
//! A table without conflicts is no guarantee: precedence and useless symbols can hide a loop.

use raga_grammar::digraph::{components, on_cycle};
use raga_grammar::{Grammar, IdVec, Limits, NonterminalId, Production, Symbol, nullable};

type Relation = IdVec<NonterminalId, Vec<NonterminalId>>;

/// False if a nonterminal derives itself, if left recursion hides behind
/// symbols that vanish, or if the tree of an empty word is past the limit.
pub fn always_terminates(grammar: &Grammar, limits: &Limits) -> bool {
    let nullable = nullable(grammar);
    let vanishes = |symbol: &Symbol| symbol.nonterminal().is_some_and(|n| nullable[n]);
    let mut begins_with: Relation = IdVec::filled(Vec::new(), nullable.len());
    let mut becomes = begins_with.clone();
    let mut hidden = Vec::new();
    for Production { lhs, rhs, .. } in grammar.productions().iter() {
        let last_solid = rhs.iter().rposition(|symbol| !vanishes(symbol)).unwrap_or(0);
        let first_solid = rhs.iter().position(|symbol| !vanishes(symbol)).unwrap_or(rhs.len());
        for (position, symbol) in rhs.iter().enumerate().take(first_solid + 1) {
            let Symbol::Nonterminal(used) = *symbol else { continue };
            begins_with[*lhs].push(used);
            becomes[*lhs].extend((position >= last_solid).then_some(used));
            hidden.extend((position > 0).then_some((*lhs, used)));
        }
    }
    let mut component_of = IdVec::<NonterminalId, _>::filled(0, nullable.len());
    for (number, members) in components(&begins_with).into_iter().enumerate() {
        members.into_iter().for_each(|member| component_of[member] = number);
    }
    if on_cycle(&becomes).contains(&true)
        || hidden.iter().any(|&(lhs, used)| component_of[lhs] == component_of[used])
    {
        return false;
    }

    let mut empty_tree_size = IdVec::filled(0_usize, nullable.len());
    for nonterminal in components(&becomes).concat() {
        let alternatives =
            grammar.alternatives(nonterminal).iter().map(|&id| grammar.production(id));
        let sizes =
            alternatives.filter(|production| production.rhs.iter().all(vanishes)).map(|p| {
                p.nonterminals()
                    .fold(1_usize, |size, used| size.saturating_add(empty_tree_size[used]))
            });
        empty_tree_size[nonterminal] = sizes.max().unwrap_or(0);
    }
    empty_tree_size.iter().all(|&size| size <= limits.max_items)
}
