//! Recognises the conflicts that every course meets, by the shape of their rules.

use raga_grammar::{
    Grammar, IdVec, NonterminalId, Production, ProductionId, Sets, Symbol, TerminalId,
};

use super::Explanation;
use super::groups::operand;
use crate::ll::LlConflict;
use crate::{Conflict, Item};

/// What usually helps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cure {
    /// Give these operators a precedence and an associativity.
    Precedence(Vec<TerminalId>),
    /// An optional tail, which begins with this terminal, may belong to two constructs.
    DanglingElse {
        tail: TerminalId,
        short: ProductionId,
    },
    /// `A → A A` can be bracketed either way.
    Juxtaposition(NonterminalId),
    /// Two productions with equal right sides compete.
    SameRightSide([ProductionId; 2]),
    /// Several alternatives of a nonterminal derive ε.
    SeveralEmpty(NonterminalId),
    LeftRecursion(NonterminalId),
    /// Alternatives begin with these symbols.
    CommonPrefix(Vec<Symbol>),
    /// Alternatives begin with different symbols, which can begin with the same terminal.
    HiddenPrefix,
    /// The lookahead can both begin the nonterminal and follow it when it is empty.
    FirstFollow(NonterminalId),
    /// An ambiguity of no known shape.
    Disambiguate,
    /// The parser has to reduce before it has seen what decides.
    Postpone,
}

pub(super) fn bottom_up(
    grammar: &Grammar,
    conflicts: &[Conflict],
    explanation: &Explanation,
    shifting: &[Item],
) -> Cure {
    let leading = &conflicts[explanation.leading_conflict()];
    if operand(grammar, leading, shifting).is_some() {
        let members = explanation.findings.iter().map(|finding| &conflicts[finding.conflict]);
        let operators = members.flat_map(|conflict| {
            let reduced = conflict.reductions().map(|id| last_terminal(grammar.production(id)));
            reduced.chain([conflict.lookahead.terminal()]).flatten()
        });
        let mut operators: Vec<_> = operators.collect();
        operators.sort_unstable();
        operators.dedup();
        return Cure::Precedence(operators);
    }
    let reductions: Vec<_> = leading.reductions().collect();
    let rhs = |id: ProductionId| &grammar.production(id).rhs;
    let is_ambiguous = explanation.witness().is_some();
    if let ([short], Some(tail)) = (&reductions[..], leading.lookahead.terminal())
        && is_ambiguous
        && shifting.iter().any(|item| is_tail(grammar, *short, *item))
    {
        return Cure::DanglingElse { tail, short: *short };
    }
    if let Some(&id) = reductions.iter().find(|&&id| is_juxtaposition(grammar.production(id))) {
        return Cure::Juxtaposition(grammar.production(id).lhs);
    }
    match reductions[..] {
        [one, other, ..] if rhs(one) == rhs(other) && !rhs(one).is_empty() => {
            Cure::SameRightSide([one, other])
        }
        _ if is_ambiguous => Cure::Disambiguate,
        _ => Cure::Postpone,
    }
}

pub(super) fn top_down(
    grammar: &Grammar,
    sets: &Sets,
    conflict: &LlConflict,
    explanation: &Explanation,
) -> Cure {
    let LlConflict { nonterminal, lookahead, ref productions } = *conflict;
    let rhs = |id: ProductionId| &grammar.production(id).rhs;
    if leads_back(grammar, sets, productions, nonterminal) {
        return Cure::LeftRecursion(nonterminal);
    }
    let mut sides: Vec<_> = productions.iter().map(|&id| rhs(id)).collect();
    sides.sort_unstable();
    let shared = sides.windows(2).map(|pair| {
        &pair[0][..pair[0].iter().zip(pair[1]).take_while(|(one, other)| one == other).count()]
    });
    if let Some(prefix) = shared.max_by_key(|prefix| prefix.len()).filter(|p| !p.is_empty()) {
        return Cure::CommonPrefix(prefix.to_vec());
    }
    let vanishes = |&&id: &&ProductionId| rhs(id).iter().all(|&symbol| sets.is_nullable(symbol));
    let empty: Vec<_> = productions.iter().filter(vanishes).collect();
    match (&empty[..], lookahead.terminal()) {
        ([_, _, ..], _) => Cure::SeveralEmpty(nonterminal),
        (&[&short], Some(tail)) if sets.follow[nonterminal].contains(tail) => {
            let begins = |&id: &ProductionId| {
                rhs(id).first() == Some(&tail.into())
                    && is_tail(grammar, short, Item { production: Some(id), dot: 0 })
            };
            if explanation.witness().is_some() && productions.iter().any(begins) {
                Cure::DanglingElse { tail, short }
            } else {
                Cure::FirstFollow(nonterminal)
            }
        }
        _ => Cure::HiddenPrefix,
    }
}

fn last_terminal(production: &Production) -> Option<TerminalId> {
    production.rhs.iter().rev().find_map(|symbol| symbol.terminal())
}

fn is_juxtaposition(production: &Production) -> bool {
    production.rhs == [production.lhs.into(); 2]
}

/// Whether `long` goes on where `short` ends, as `S → if E S • else S` does after `S → if E S`,
/// and `Else → • else S` after `Else → ε`.
fn is_tail(grammar: &Grammar, short: ProductionId, long: Item) -> bool {
    let short = grammar.production(short);
    let Some(production) = long.production.map(|id| grammar.production(id)) else { return false };
    let (before, tail) = production.rhs.split_at(long.dot);
    let ends_open = |symbols: &[Symbol]| matches!(symbols, [_, .., Symbol::Nonterminal(_)]);
    let is_optional_part =
        before.is_empty() && production.lhs == short.lhs && tail.last() != Some(&short.lhs.into());
    before == short.rhs && ends_open(tail) && (ends_open(before) || is_optional_part)
}

/// Whether one of the productions can begin with `target`.
fn leads_back(
    grammar: &Grammar,
    sets: &Sets,
    productions: &[ProductionId],
    target: NonterminalId,
) -> bool {
    let mut seen = IdVec::filled(false, grammar.nonterminal_count());
    let mut pending = productions.to_vec();
    while let Some(id) = pending.pop() {
        for corner in grammar.production(id).rhs.iter().map_while(|symbol| symbol.nonterminal()) {
            if !std::mem::replace(&mut seen[corner], true) {
                pending.extend(grammar.alternatives(corner));
            }
            if !sets.nullable[corner] {
                break;
            }
        }
    }
    seen[target]
}
