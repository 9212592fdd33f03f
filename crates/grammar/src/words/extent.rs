//! Whether a language is empty, finite or infinite.

use crate::digraph::components;
use crate::{Grammar, IdVec, NonterminalId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Empty,
    /// The length of the longest sentence stops at `u64::MAX`.
    Finite {
        longest: u64,
    },
    Infinite,
}

/// The language is infinite exactly if a useful `A` derives `u A v` with `u v` not empty.
pub fn extent(grammar: &Grammar) -> Extent {
    let grammar = grammar.trimmed();
    if grammar.productions().is_empty() {
        return Extent::Empty;
    }
    let alternatives = |lhs| grammar.alternatives(lhs).iter().map(|&id| grammar.production(id));
    let uses = |lhs| alternatives(lhs).flat_map(|production| production.nonterminals()).collect();
    let uses: IdVec<NonterminalId, Vec<_>> = grammar.nonterminals().map(uses).collect();
    let mut longest = IdVec::filled(0u64, grammar.nonterminal_count());
    for mut members in components(&uses) {
        members.sort_unstable();
        let productions = || members.iter().flat_map(|&member| alternatives(member));
        // Members still count as ε here, which is right unless they can be pumped.
        let length = |symbol: &Symbol| symbol.nonterminal().map_or(1, |used| longest[used]);
        let lengths = productions().map(|p| p.rhs.iter().map(length).fold(0, u64::saturating_add));
        let without_recursion = lengths.max().unwrap_or(0);
        members.iter().for_each(|&member| longest[member] = without_recursion);
        if productions().any(|production| pumps(&production.rhs, &members, &longest)) {
            return Extent::Infinite;
        }
    }
    Extent::Finite { longest: longest[grammar.start()] }
}

/// Whether `rhs` holds one of `members` beside something that can be longer than ε.
fn pumps(rhs: &[Symbol], members: &[NonterminalId], longest: &IdVec<NonterminalId, u64>) -> bool {
    let is_member = |s: &Symbol| s.nonterminal().is_some_and(|n| members.binary_search(&n).is_ok());
    let Some(recursion) = rhs.iter().position(is_member) else { return false };
    let mut others = rhs[..recursion].iter().chain(&rhs[recursion + 1..]);
    others.any(|symbol| symbol.nonterminal().is_none_or(|other| longest[other] > 0))
}
