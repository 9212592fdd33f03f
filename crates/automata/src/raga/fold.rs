//! Folds a reduction and all that is known to follow it into one RTT entry.

use raga_grammar::{Grammar, Lookahead, NonterminalId, ProductionId};

use super::Raga;
use crate::{Action, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Pushes the frame of this state, which may be a folded one.
    Push(StateId),
    /// Runs the production's scheme, and pops `Raga::pops` frames.
    Reduce(ProductionId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ending {
    Shift(StateId),
    /// Goes on in the top frame's return state for this head.
    Return(NonterminalId),
    /// Goes on after an inlined nonterminal, where folding had to stop.
    Goto(StateId),
    Accept,
    /// The lookahead may follow the first reduction somewhere, but not here.
    Error,
}

/// Everything that one look at the table makes the parser do.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub steps: Vec<Step>,
    pub ending: Ending,
}

impl Raga {
    /// The entry that begins with `action`, one of those of `state` on `lookahead`.
    pub fn fold(
        &self,
        grammar: &Grammar,
        mut state: StateId,
        lookahead: Lookahead,
        mut action: Action,
    ) -> Entry {
        let mut steps = Vec::new();
        let ending = loop {
            if self.pushes_before(grammar, state, action) {
                steps.push(Step::Push(state));
            }
            let reduced = match action {
                Action::Shift(target) => break Ending::Shift(target),
                Action::Accept => break Ending::Accept,
                Action::Reduce(production) => {
                    steps.push(Step::Reduce(production));
                    grammar.production(production).lhs
                }
            };
            state = match self.continuations[reduced] {
                None => break Ending::Return(reduced),
                Some(next) if !self.is_folded(next) => break Ending::Goto(next),
                Some(next) => next,
            };
            // A folded state has no conflict, so this is its only action.
            match self.table.rows[state].actions(lookahead).next() {
                Some(only) => action = only,
                None => break Ending::Error,
            }
        };
        Entry { steps, ending }
    }

    /// A frame is pushed when the parser starts on the symbol after the dot.
    pub fn pushes_before(&self, grammar: &Grammar, state: StateId, action: Action) -> bool {
        self.pushes[state]
            && match action {
                Action::Shift(_) => true,
                Action::Reduce(production) => grammar.production(production).rhs.is_empty(),
                Action::Accept => false,
            }
    }
}
