//! The table-driven LL(1) parser (Dragon book, algorithm 4.34).
//!
//! In a cell with a conflict it takes the first production, which is the usual way to
//! bind a dangling else. If it then fails, that says nothing about the input.

use raga_automata::ll::LlTable;
use raga_grammar::{
    Grammar, IdVec, LimitExceeded, Limits, Lookahead, LookaheadSet, NonterminalId, ProductionId,
    Sets, Symbol,
};

use crate::{Node, Rejection, Token, Tree, TreeBuilder};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Expand(ProductionId),
    Match,
}

impl Move {
    /// Makes the move on a stack whose top is its last symbol.
    pub fn apply(self, grammar: &Grammar, stack: &mut Vec<Symbol>) {
        stack.pop();
        if let Self::Expand(id) = self {
            stack.extend(grammar.production(id).rhs.iter().rev());
        }
    }
}

/// A cell with several productions, met after `index` tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    pub index: usize,
    pub nonterminal: NonterminalId,
    pub lookahead: Lookahead,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    Rejected(Rejection),
    /// The parser failed, or would never end, after this guess. It is the first that it made.
    Undecided(Guess),
}

#[derive(Clone, Debug)]
pub struct Run {
    pub outcome: Outcome,
    /// The expansions among them are the leftmost derivation.
    pub moves: Vec<Move>,
    /// Unless the input was accepted, only the subtrees that were finished.
    pub tree: Tree,
}

enum Entry {
    Expect(Symbol),
    /// Lies under the right side of a production, and finishes its node. It also holds
    /// what `open_at` said of the left side before.
    Finish(ProductionId, Option<usize>),
}

pub fn parse(
    grammar: &Grammar,
    table: &LlTable,
    tokens: &[Token],
    limits: &Limits,
) -> Result<Run, LimitExceeded> {
    let mut stack = vec![Entry::Expect(grammar.start().into())];
    let mut tree = TreeBuilder::new(grammar);
    let mut moves = Vec::new();
    // Where the innermost unfinished expansion of each nonterminal began.
    let mut open_at = IdVec::filled(None, grammar.nonterminal_count());
    let (mut index, mut guess) = (0, None);
    let accepted = loop {
        limits.check_items("the LL(1) parse", moves.len())?;
        let lookahead = tokens.get(index).map_or(Lookahead::End, |token| token.terminal.into());
        match stack.pop() {
            None => break index == tokens.len(),
            Some(Entry::Finish(id, outer)) => {
                open_at[grammar.production(id).lhs] = outer;
                tree.push(Node::Inner(id));
            }
            Some(Entry::Expect(Symbol::Terminal(wanted))) if lookahead == wanted.into() => {
                tree.push(Node::Leaf(tokens[index]));
                moves.push(Move::Match);
                index += 1;
            }
            Some(Entry::Expect(Symbol::Terminal(_))) => break false,
            Some(Entry::Expect(Symbol::Nonterminal(nonterminal))) => {
                let &[id, ref others @ ..] = table.cell(nonterminal, lookahead) else {
                    break false;
                };
                if !others.is_empty() {
                    guess.get_or_insert(Guess { index, nonterminal, lookahead });
                }
                let outer = open_at[nonterminal].replace(index);
                if outer == Some(index) {
                    break false; // Left recursion: the same moves would repeat for ever.
                }
                stack.push(Entry::Finish(id, outer));
                stack.extend(grammar.production(id).rhs.iter().rev().copied().map(Entry::Expect));
                moves.push(Move::Expand(id));
            }
        }
    };
    let outcome = match guess {
        _ if accepted => Outcome::Accepted,
        Some(guess) => Outcome::Undecided(guess),
        None => Outcome::Rejected(Rejection { index, expected: expected(grammar, &moves) }),
    };
    Ok(Run { outcome, moves, tree: tree.finish() })
}

/// FIRST of the stack as it was after the last match. The row of the table would be wrong:
/// FOLLOW puts too much there, and the ε-moves that it allowed have since removed too much.
fn expected(grammar: &Grammar, moves: &[Move]) -> Vec<Lookahead> {
    let matched = moves.iter().rposition(|&step| step == Move::Match).map_or(0, |last| last + 1);
    let mut stack = vec![grammar.start().into()];
    moves[..matched].iter().for_each(|step| step.apply(grammar, &mut stack));
    stack.reverse();
    let mut expected = LookaheadSet::new(grammar);
    if Sets::new(&grammar.trimmed()).add_first_of(&stack, &mut expected) {
        expected.insert(Lookahead::End);
    }
    expected.iter().collect()
}

#[cfg(test)]
mod tests {
    use raga_grammar::testing::{all_words, random_grammar};

    use super::*;
    use crate::earley::Earley;
    use crate::earley::tests::assert_derives;

    #[test]
    fn every_verdict_is_that_of_earley_and_only_conflicts_leave_it_open() {
        let limits = Limits::default();
        for seed in 0..600 {
            let grammar = random_grammar(seed).trimmed();
            let table = LlTable::new(&grammar, &Sets::new(&grammar));
            let earley = Earley::new(&grammar, &limits);
            for tokens in all_words(&grammar, 4).iter().map(|word| Token::of_word(word)) {
                let run = parse(&grammar, &table, &tokens, &limits).unwrap();
                match run.outcome {
                    Outcome::Accepted => assert_derives(&grammar, &run.tree, &tokens),
                    Outcome::Rejected(rejection) => {
                        assert_eq!(earley.recognise(&tokens).unwrap(), Err(rejection), "{seed}");
                    }
                    Outcome::Undecided(_) => assert!(!table.conflicts.is_empty(), "{seed}"),
                }
            }
        }
    }
}
