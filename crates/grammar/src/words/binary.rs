//! The grammar in the shape that tables by length need: no ε, no cycles, and at most two
//! symbols on a right side. Keeping unit rules keeps its size linear (Lange and Leiß, 2009).
//! It is unambiguous if the grammar is.

use rustc_hash::FxHashMap;

use crate::digraph::components;
use crate::{Grammar, Id, IdVec, Symbol, TerminalId, define_id, nullable};

define_id!(
    /// A terminal, a nonterminal, or an ending of a right side.
    pub(super) PartId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rule {
    Terminal(TerminalId),
    /// Always leads to a part with a lower id.
    Unit(PartId),
    Pair(PartId, PartId),
}

#[derive(Clone, Debug)]
pub(super) struct Binary {
    pub rules: IdVec<PartId, Vec<Rule>>,
    pub start: PartId,
    pub has_empty_word: bool,
}

impl Binary {
    pub fn new(grammar: &Grammar) -> Self {
        let grammar = &grammar.trimmed();
        let part_of = |symbol: Symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => PartId::new(nonterminal.index()),
            Symbol::Terminal(t) => PartId::new(grammar.nonterminal_count() + t.index()),
        };
        let mut vanishes: IdVec<PartId, bool> = nullable(grammar).into_iter().collect();
        let mut rules = IdVec::filled(Vec::new(), vanishes.len());
        for terminal in grammar.terminals() {
            rules.push(vec![Rule::Terminal(terminal)]);
            vanishes.push(false);
        }
        let mut endings = FxHashMap::default();
        for production in grammar.productions().iter() {
            let parts = production.rhs.iter().rev().map(|&symbol| part_of(symbol));
            let whole = parts.reduce(|right, left| {
                *endings.entry((left, right)).or_insert_with(|| {
                    let mut ways = vec![Rule::Pair(left, right)];
                    ways.extend(vanishes[right].then_some(Rule::Unit(left)));
                    ways.extend(vanishes[left].then_some(Rule::Unit(right)));
                    vanishes.push(vanishes[left] && vanishes[right]);
                    rules.push(ways)
                })
            });
            rules[part_of(production.lhs.into())].extend(whole.map(Rule::Unit));
        }
        let start = part_of(grammar.start().into());
        Self { rules, start, has_empty_word: vanishes[start] }.without_cycles()
    }

    /// Merges each cycle of unit rules, and numbers the parts so that unit rules lead down.
    fn without_cycles(self) -> Self {
        let target = |rule: &Rule| if let Rule::Unit(part) = *rule { Some(part) } else { None };
        let units = self.rules.iter().map(|rules| rules.iter().filter_map(target).collect());
        let groups = components(&units.collect());
        let mut renamed = IdVec::filled(self.start, self.rules.len());
        for (index, group) in groups.iter().enumerate() {
            group.iter().for_each(|&part| renamed[part] = PartId::new(index));
        }
        let merge = |group: &Vec<PartId>| {
            let rules = group.iter().flat_map(|&part| &self.rules[part]).map(|&rule| match rule {
                Rule::Terminal(_) => rule,
                Rule::Unit(part) => Rule::Unit(renamed[part]),
                Rule::Pair(left, right) => Rule::Pair(renamed[left], renamed[right]),
            });
            let mut rules: Vec<_> = rules.filter(|&r| r != Rule::Unit(renamed[group[0]])).collect();
            rules.sort_unstable();
            rules.dedup();
            rules
        };
        Self { rules: groups.iter().map(merge).collect(), start: renamed[self.start], ..self }
    }
}
