//! Settles shift-reduce conflicts by precedence declarations, as yacc does.

use std::cmp::Ordering;

use raga_grammar::{Associativity, Grammar, IdVec, ProductionId, TerminalId};

use crate::{Action, ActionRow, StateId};

/// A shift-reduce conflict that a declaration decided.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settled {
    pub state: StateId,
    pub terminal: TerminalId,
    pub production: ProductionId,
    /// `None` where `%nonassoc` made the cell an error.
    pub winner: Option<Action>,
}

pub(crate) fn settle(grammar: &Grammar, rows: &mut IdVec<StateId, ActionRow>) -> Vec<Settled> {
    let mut settled = Vec::new();
    if grammar.precedence_levels().is_empty() {
        return settled;
    }
    let of_terminal: IdVec<TerminalId, _> =
        grammar.terminals().map(|terminal| grammar.terminal_precedence(terminal)).collect();
    for state in rows.ids() {
        let ActionRow { shifts, reductions, .. } = &mut rows[state];
        let mut errors = Vec::new();
        for &mut (production, ref mut on) in &mut *reductions {
            let Some(rule) = grammar.production_precedence(production) else { continue };
            let kept = shifts.iter().copied().filter(|&(terminal, target)| {
                let Some(token) = of_terminal[terminal].filter(|_| on.contains(terminal)) else {
                    return true;
                };
                let (shift, reduce) = (Action::Shift(target), Action::Reduce(production));
                let winner = match (token.level.cmp(&rule.level), token.associativity) {
                    (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(shift),
                    (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(reduce),
                    (Ordering::Equal, Associativity::Nonassoc) => None,
                    (Ordering::Equal, Associativity::Unspecified) => return true,
                };
                if winner != Some(reduce) {
                    on.remove(terminal);
                }
                if winner.is_none() {
                    errors.push(terminal);
                }
                settled.push(Settled { state, terminal, production, winner });
                winner == Some(shift)
            });
            let kept = Vec::from_iter(kept);
            if kept.len() < shifts.len() {
                *shifts = kept.into();
            }
        }
        // An error from `%nonassoc` overrides the cell's other reductions too.
        for terminal in errors {
            reductions.iter_mut().for_each(|(_, on)| on.remove(terminal));
        }
    }
    settled
}
