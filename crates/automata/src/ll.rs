//! The LL(1) table (Dragon book, algorithm 4.31).

use raga_grammar::{Grammar, IdVec, Lookahead, LookaheadSet, NonterminalId, ProductionId, Sets};

/// A cell with several productions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LlConflict {
    pub nonterminal: NonterminalId,
    pub lookahead: Lookahead,
    pub productions: Vec<ProductionId>,
}

/// Two parallel lists, sorted by lookahead, so that empty cells take no room.
#[derive(Clone, Debug)]
struct Row {
    lookaheads: Vec<Lookahead>,
    productions: Vec<ProductionId>,
}

/// Which production to expand, by nonterminal and lookahead. Precedence plays no part.
#[derive(Clone, Debug)]
pub struct LlTable {
    rows: IdVec<NonterminalId, Row>,
    /// By nonterminal, then by lookahead.
    pub conflicts: Vec<LlConflict>,
}

impl LlTable {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let mut table = Self { rows: IdVec::new(), conflicts: Vec::new() };
        for nonterminal in grammar.nonterminals() {
            let mut entries = Vec::new();
            for &production in grammar.alternatives(nonterminal) {
                let on = predict_set(grammar, sets, production);
                entries.extend(on.iter().map(|lookahead| (lookahead, production)));
            }
            entries.sort_unstable();
            let crowded = entries.chunk_by(|a, b| a.0 == b.0).filter(|cell| cell.len() > 1);
            table.conflicts.extend(crowded.map(|cell| LlConflict {
                nonterminal,
                lookahead: cell[0].0,
                productions: cell.iter().map(|entry| entry.1).collect(),
            }));
            let (lookaheads, productions) = entries.into_iter().unzip();
            table.rows.push(Row { lookaheads, productions });
        }
        table
    }

    /// In the order of the grammar.
    pub fn cell(&self, nonterminal: NonterminalId, lookahead: Lookahead) -> &[ProductionId] {
        let Row { lookaheads, productions } = &self.rows[nonterminal];
        let start = lookaheads.partition_point(|&other| other < lookahead);
        let end = lookaheads.partition_point(|&other| other <= lookahead);
        &productions[start..end]
    }

    /// The lookaheads whose cells in a row are not empty, in ascending order.
    pub fn lookaheads(&self, nonterminal: NonterminalId) -> impl Iterator<Item = Lookahead> {
        self.rows[nonterminal].lookaheads.chunk_by(|a, b| a == b).map(|cell| cell[0])
    }
}

/// FIRST of the right side, with FOLLOW of the left side if the right side can vanish.
fn predict_set(grammar: &Grammar, sets: &Sets, production: ProductionId) -> LookaheadSet {
    let production = grammar.production(production);
    let mut set = LookaheadSet::new(grammar);
    if sets.add_first_of(&production.rhs, &mut set) {
        set.union_with(&sets.follow[production.lhs]);
    }
    set
}

#[cfg(test)]
mod tests {
    use raga_grammar::testing::grammar;

    use super::*;

    fn cell(rules: &str, nonterminal: &str, lookahead: &str) -> Vec<String> {
        let grammar = grammar(rules);
        let table = LlTable::new(&grammar, &Sets::new(&grammar));
        let lookahead = grammar.find_terminal(lookahead).map_or(Lookahead::End, Lookahead::from);
        let cell = table.cell(grammar.find_nonterminal(nonterminal).unwrap(), lookahead);
        cell.iter().map(|&production| grammar.show_production(production)).collect()
    }

    #[test]
    fn a_right_side_that_can_vanish_is_entered_under_follow() {
        assert_eq!(cell("S -> X; X -> p | ε", "S", "$"), ["S → X"]);
        assert_eq!(cell("S -> X; X -> p | ε", "S", "p"), ["S → X"]);
    }

    #[test]
    fn the_dangling_else_has_one_conflict() {
        let rules = "S -> i E t S S' | a; S' -> e S | ε; E -> b";
        assert_eq!(cell(rules, "S'", "e"), ["S' → e S", "S' → ε"]);
        assert!(cell(rules, "S'", "a").is_empty());
        let grammar = grammar(rules);
        assert_eq!(LlTable::new(&grammar, &Sets::new(&grammar)).conflicts.len(), 1);
    }
}
