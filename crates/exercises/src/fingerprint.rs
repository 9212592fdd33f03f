//! Telling exercises apart whatever their symbols are called.
//!
//! Colour refinement (Weisfeiler and Leman, 1968) gives a number that no
//! renaming and no reordering of rules can change. So two exercises with
//! different fingerprints are certainly different. The converse can fail,
//! which only makes a generator pass over a usable variant.

use raga_grammar::{Grammar, Id, Symbol, TerminalId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fingerprint(u64);

impl Fingerprint {
    /// The choice of start symbol is left out: it does not make a new exercise.
    pub fn new(grammar: &Grammar, word: &[TerminalId]) -> Self {
        let terminals = grammar.terminal_count();
        let slot = |symbol| match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => terminals + nonterminal.index(),
        };
        // A line is a production with its left side first, or the word.
        let productions = grammar.productions().iter().map(|production| {
            let symbols = [production.lhs.into()].into_iter().chain(production.rhs.iter().copied());
            symbols.map(slot).collect()
        });
        let word = word.iter().map(|&terminal| slot(terminal.into())).collect();
        let lines: Vec<Vec<usize>> = productions.chain([word]).collect();

        let symbols = terminals + grammar.nonterminal_count();
        let mut colours: Vec<_> = (0..symbols).map(|slot| u64::from(slot < terminals)).collect();
        for _ in 0..symbols {
            colours = refine(&colours, &lines);
        }
        Self(colours.into_iter().fold(0, u64::wrapping_add))
    }
}

/// Each symbol takes on the colours of the lines that it stands in.
fn refine(colours: &[u64], lines: &[Vec<usize>]) -> Vec<u64> {
    let mut next: Vec<_> = colours.iter().map(|&colour| mix(colour, 0)).collect();
    for line in lines {
        let line_colour = line.iter().map(|&slot| colours[slot]).fold(1, mix);
        for (place, &slot) in line.iter().enumerate() {
            // Telling `A → A B` from `A → C B` takes the first place of the same symbol.
            let first = line.iter().position(|&other| other == slot).unwrap_or(place);
            let role = mix(mix(line_colour, place as u64), first as u64);
            next[slot] = next[slot].wrapping_add(role);
        }
    }
    next
}

/// The finaliser of SplitMix64. Unlike the standard hashers, it is the same on every platform.
fn mix(state: u64, value: u64) -> u64 {
    let mut bits = state.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(value).wrapping_add(1);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

#[cfg(test)]
mod tests {
    use raga_grammar::testing::grammar;

    use super::*;

    fn fingerprint(rules: &str, word: &str) -> Fingerprint {
        let grammar = grammar(rules);
        let word = word.split_whitespace().map(|name| grammar.find_terminal(name).unwrap());
        Fingerprint::new(&grammar, &word.collect::<Vec<_>>())
    }

    #[test]
    fn names_and_order_do_not_count() {
        let original = fingerprint("S -> A B | a; A -> B B | b; B -> a", "a b b");
        assert_eq!(original, fingerprint("Z -> y | P Q; Q -> y; P -> x | Q Q", "y x x"));
        assert_ne!(original, fingerprint("S -> A B | a; A -> B B | b; B -> a", "b a a"));
        assert_ne!(original, fingerprint("S -> B A | a; A -> B B | b; B -> a", "a b b"));
    }
}
