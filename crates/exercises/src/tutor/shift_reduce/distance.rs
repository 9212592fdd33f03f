//! Whether a shift-reduce parser can still accept, in any grammar. This decides between
//! the actions of a conflict.

use raga_grammar::{Grammar, Id, Symbol};

/// The fewest reductions that turn `symbols` into the start symbol, of which the first `stacked`
/// are on the stack already. So no reduction can end before the top of the stack.
///
/// It is CYK's recurrence over the prefixes of right sides, with costs in place of truth values.
pub(super) fn reductions_left(
    grammar: &Grammar,
    symbols: &[Symbol],
    stacked: usize,
) -> Option<u32> {
    const NEVER: u32 = u32::MAX;
    let ends = symbols.len() + 1;
    let mut derives = vec![vec![vec![NEVER; ends]; ends]; grammar.nonterminal_count()];
    for from in (0..ends).rev() {
        // For each production, each prefix of its right side and each end.
        let sides = grammar.productions().iter();
        let mut prefixes =
            Vec::from_iter(sides.map(|one| vec![vec![NEVER; ends]; one.rhs.len() + 1]));
        prefixes.iter_mut().for_each(|prefix| prefix[0][from] = 0);
        for to in from..ends {
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (production, prefix) in grammar.productions().iter().zip(&mut prefixes) {
                    for (index, &symbol) in production.rhs.iter().enumerate() {
                        let last = |cut: usize| match symbol {
                            _ if cut + 1 == to && symbols[cut] == symbol => 0,
                            Symbol::Nonterminal(used) => derives[used.index()][cut][to],
                            Symbol::Terminal(_) => NEVER,
                        };
                        let costs =
                            (from..=to).map(|cut| prefix[index][cut].saturating_add(last(cut)));
                        prefix[index + 1][to] = costs.min().unwrap_or(NEVER);
                    }
                    let cost = prefix[production.rhs.len()][to].saturating_add(1);
                    let best = &mut derives[production.lhs.index()][from][to];
                    if to >= stacked && cost < *best {
                        (*best, changed) = (cost, true);
                    }
                }
            }
        }
    }
    if symbols == [grammar.start().into()] {
        return Some(0);
    }
    Some(derives[grammar.start().index()][0][symbols.len()]).filter(|&cost| cost != NEVER)
}
