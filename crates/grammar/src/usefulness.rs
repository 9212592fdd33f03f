//! Which nonterminals derive ε, derive anything, or can be reached at all.

use crate::{Grammar, IdVec, NonterminalId, ProductionId};

/// The nonterminals that derive the empty word.
pub fn nullable(grammar: &Grammar) -> IdVec<NonterminalId, bool> {
    finishing(grammar, false)
}

/// The nonterminals that derive some word.
pub fn productive(grammar: &Grammar) -> IdVec<NonterminalId, bool> {
    finishing(grammar, true)
}

/// Linear time: each production counts the symbols that it still waits for.
fn finishing(grammar: &Grammar, terminals_allowed: bool) -> IdVec<NonterminalId, bool> {
    let mut users = IdVec::filled(Vec::new(), grammar.nonterminal_count());
    let mut waiting: IdVec<ProductionId, usize> = IdVec::new();
    let mut ready = Vec::new();
    for (id, production) in grammar.productions().entries() {
        production.nonterminals().for_each(|used| users[used].push(id));
        let count = if terminals_allowed {
            production.nonterminals().count()
        } else {
            production.rhs.len()
        };
        waiting.push(count);
        if count == 0 {
            ready.push(production.lhs);
        }
    }
    let mut finishes = IdVec::filled(false, grammar.nonterminal_count());
    while let Some(nonterminal) = ready.pop() {
        if std::mem::replace(&mut finishes[nonterminal], true) {
            continue;
        }
        for &user in &users[nonterminal] {
            waiting[user] -= 1;
            if waiting[user] == 0 {
                ready.push(grammar.production(user).lhs);
            }
        }
    }
    finishes
}

/// The nonterminals that stand in some sentential form.
pub fn reachable(grammar: &Grammar) -> IdVec<NonterminalId, bool> {
    let mut reached = IdVec::filled(false, grammar.nonterminal_count());
    let mut pending = vec![grammar.start()];
    while let Some(nonterminal) = pending.pop() {
        if !std::mem::replace(&mut reached[nonterminal], true) {
            for &id in grammar.alternatives(nonterminal) {
                pending.extend(grammar.production(id).nonterminals());
            }
        }
    }
    reached
}

impl Grammar {
    /// The productions that take part in deriving some sentence. Symbols keep their ids.
    pub fn trimmed(&self) -> Grammar {
        let productive = productive(self);
        let finishing =
            self.filtered(|id| self.production(id).nonterminals().all(|used| productive[used]));
        let reachable = reachable(&finishing);
        finishing.filtered(|id| reachable[finishing.production(id).lhs])
    }
}
