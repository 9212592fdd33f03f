//! The LR parser of the textbook (Dragon book, algorithm 4.44).

use raga_automata::{Action, ActionTable, StateId};
use raga_grammar::{Grammar, Lookahead, ProductionId};

use super::{Deterministic, lookahead_of};
use crate::{Listener, Token};

pub struct LrParser<'a> {
    grammar: &'a Grammar,
    table: &'a ActionTable,
    stack: Vec<StateId>,
    met_conflict: bool,
}

impl<'a> LrParser<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a ActionTable) -> Self {
        Self { grammar, table, stack: vec![StateId::START], met_conflict: false }
    }

    /// What the parser would take after these tokens, or `None` if one path cannot tell.
    ///
    /// The state in which an error shows is no guide: the wrong token may have
    /// caused reductions, and a reduction's lookahead may fail later.
    pub fn expected_after(
        grammar: &Grammar,
        table: &ActionTable,
        tokens: impl Iterator<Item = Token>,
    ) -> Option<Vec<Lookahead>> {
        let mut parser = LrParser::new(grammar, table);
        for token in tokens {
            let Ok(_) = parser.feed(Some(token), &mut ());
        }
        let mut expected = Vec::new();
        for lookahead in grammar.lookaheads() {
            expected.extend(parser.would_take(lookahead)?.then_some(lookahead));
        }
        Some(expected)
    }

    /// `None` if this path fails after a conflict, since another might not.
    fn would_take(&self, lookahead: Lookahead) -> Option<bool> {
        // The stack as it would be: a part of the real one, and some states on top of that.
        let (mut kept, mut added) = (&self.stack[..], Vec::new());
        let top =
            |kept: &[StateId], added: &[StateId]| *added.last().unwrap_or(&kept[kept.len() - 1]);
        let mut had_choice = false;
        loop {
            let mut actions = self.table.rows[top(kept, &added)].actions(lookahead);
            let action = actions.next();
            had_choice |= actions.next().is_some();
            match action {
                Some(Action::Reduce(production)) => {
                    let length = self.grammar.production(production).rhs.len();
                    kept = &kept[..kept.len() - length.saturating_sub(added.len())];
                    added.truncate(added.len().saturating_sub(length));
                    added.push(self.goto(top(kept, &added), production));
                }
                Some(_) => return Some(true),
                None => return (!had_choice).then_some(false),
            }
        }
    }

    fn goto(&self, from: StateId, reduced: ProductionId) -> StateId {
        let target = self.table.rows[from].goto(self.grammar.production(reduced).lhs);
        target.expect("the state under a handle waits for its nonterminal")
    }

    fn top(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }
}

impl Deterministic for LrParser<'_> {
    fn feed<L: Listener>(
        &mut self,
        token: Option<Token>,
        listener: &mut L,
    ) -> Result<bool, L::Error> {
        loop {
            let mut actions = self.table.rows[self.top()].actions(lookahead_of(token));
            let action = actions.next();
            self.met_conflict |= actions.next().is_some();
            match (action, token) {
                (Some(Action::Reduce(production)), _) => {
                    let length = self.grammar.production(production).rhs.len();
                    self.stack.truncate(self.stack.len() - length);
                    self.stack.push(self.goto(self.top(), production));
                    listener.reduce(production)?;
                }
                (Some(Action::Shift(target)), Some(token)) => {
                    self.stack.push(target);
                    return listener.shift(token).map(|()| true);
                }
                (action, _) => return Ok(action == Some(Action::Accept)),
            }
        }
    }

    fn met_conflict(&self) -> bool {
        self.met_conflict
    }
}
