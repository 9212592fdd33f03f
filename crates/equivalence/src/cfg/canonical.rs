//! Canonical forms: two grammars get the same one exactly when they differ only in the
//! names of nonterminals and the order of productions (Schmellenkamp et al., section 2).

use canonical_form::Canonize;
use raga_grammar::{Id, IdVec, NonterminalId, Symbol};

use super::{Cfg, Form, renamed};

/// The search through symmetries has no budget, so it is kept to small grammars.
const MAX_SYMMETRIC: usize = 64;
/// Rounds of colouring by neighbours, after which the remaining ties count as symmetric.
const MAX_ROUNDS: usize = 64;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Coloured {
    colours: Vec<usize>,
    rules: Vec<Vec<Form>>,
}

impl Canonize for Coloured {
    fn size(&self) -> usize {
        self.rules.len()
    }

    fn apply_morphism(&self, places: &[usize]) -> Self {
        let mut moved = self.clone();
        let place = |old: NonterminalId| NonterminalId::new(places[old.index()]);
        for (old, &new) in places.iter().enumerate() {
            moved.colours[new] = self.colours[old];
            moved.rules[new] = self.rules[old].iter().map(|form| renamed(form, place)).collect();
            moved.rules[new].sort_unstable();
        }
        moved
    }

    fn invariant_color(&self, nonterminal: usize) -> u64 {
        self.colours[nonterminal] as u64
    }

    fn invariant_neighborhood(&self, nonterminal: usize) -> impl Iterator<Item = (usize, u64)> {
        let places = self.rules[nonterminal].iter().flat_map(|form| form.iter().zip(0..));
        places.filter_map(|(symbol, place)| Some((symbol.nonterminal()?.index(), place)))
    }
}

impl Cfg {
    /// The canonical form, and the id that each nonterminal has in it.
    pub fn canonical(&self) -> (Cfg, IdVec<NonterminalId, NonterminalId>) {
        let colours = self.colours();
        let count = self.rules.len();
        let distinct = colours.iter().max().is_none_or(|&highest| highest + 1 == count);
        let coloured = Coloured { colours, rules: self.rules.to_vec() };
        let places = if distinct || count > MAX_SYMMETRIC {
            let mut order: Vec<_> = (0..count).collect();
            order.sort_by_key(|&old| coloured.colours[old]);
            let mut places = vec![0; count];
            order.iter().enumerate().for_each(|(new, &old)| places[old] = new);
            places
        } else {
            coloured.morphism_to_canonical()
        };
        let rules = coloured.apply_morphism(&places).rules.into();
        let ids: IdVec<_, _> = places.into_iter().map(NonterminalId::new).collect();
        (Cfg { rules, start: ids[self.start] }, ids)
    }

    /// Colour refinement: ranks that no renaming changes. The start symbol has rank 0.
    /// In most grammars all ranks differ, and no search is needed.
    fn colours(&self) -> Vec<usize> {
        let mut colours: Vec<_> = self.rules.ids().map(|n| usize::from(n != self.start)).collect();
        for _ in 0..MAX_ROUNDS {
            let mut sums = vec![0_u32; colours.len()];
            for (lhs, form) in self.productions() {
                let code = |symbol: &Symbol| match symbol {
                    Symbol::Terminal(terminal) => 2 * terminal.index(),
                    Symbol::Nonterminal(used) => 2 * colours[used.index()] + 1,
                };
                let shape = form.iter().map(code).fold(colours[lhs.index()] as u32, mix);
                for (place, symbol) in [lhs.into()].iter().chain(form).enumerate() {
                    if let Symbol::Nonterminal(member) = symbol {
                        let sum = &mut sums[member.index()];
                        *sum = sum.wrapping_add(mix(shape, place));
                    }
                }
            }
            let keys: Vec<_> = colours.iter().copied().zip(sums).collect();
            let mut sorted = keys.clone();
            sorted.sort_unstable();
            sorted.dedup();
            let refined = keys.iter().map(|key| sorted.partition_point(|k| k < key)).collect();
            if std::mem::replace(&mut colours, refined) == colours {
                break;
            }
        }
        colours
    }
}

/// A hash step that is the same on every platform.
fn mix(state: u32, value: usize) -> u32 {
    let product = (state ^ value as u32).wrapping_add(1).wrapping_mul(0x9e37_79b1);
    product ^ (product >> 15)
}
