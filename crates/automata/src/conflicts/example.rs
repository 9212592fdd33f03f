//! Turns what the search found into whole parses.

use raga_grammar::{ProductionId, Symbol, TerminalId};

use super::contexts::Contexts;
use super::question::{Event, Fork};
use crate::{Action, StateId};

/// Nobody could read a larger example, and a shortest word can be exponentially long.
const MOST_MOVES: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    Shift(TerminalId),
    Reduce(ProductionId),
}

/// The tree of a sentence, in postorder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parse(pub Vec<Move>);

impl Parse {
    pub fn sentence(&self) -> impl Iterator<Item = TerminalId> {
        self.0.iter().filter_map(|step| match *step {
            Move::Shift(terminal) => Some(terminal),
            Move::Reduce(_) => None,
        })
    }
}

/// Two parses that are the same up to a conflict, and part there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// An index into the table's conflicts.
    pub conflict: usize,
    /// Which of the conflict's actions or productions each parse takes.
    pub choices: [usize; 2],
    /// How many terminals have been read at the conflict.
    pub position: usize,
    pub parses: [Parse; 2],
    /// False where the budget did not reach to rule out a shorter or a more telling one.
    pub is_shortest: bool,
}

impl Example {
    /// `stack` is the first parser's, after the events. The second parser follows the events
    /// too, unless `alone`: then it takes its action and finishes by the shortest way.
    pub(super) fn replay(
        contexts: &Contexts,
        fork: Fork,
        events: &[Event],
        stack: &[StateId],
        alone: bool,
    ) -> Option<Self> {
        let mut common = Parser { contexts, stack: vec![StateId::START], moves: Vec::new() };
        for symbol in contexts.prefix(&contexts.complete(stack)?) {
            common.read(symbol)?;
        }
        for event in events.iter().rev() {
            if let Event::Deepen(symbol) = *event {
                common.read(symbol)?;
            }
        }
        let position = common.moves.iter().filter(|step| matches!(step, Move::Shift(_))).count();
        let parse = |side| {
            let mut parser = common.clone();
            if events.is_empty() || (alone && side == 1) {
                parser.take(fork, side)?;
            } else {
                events.iter().try_for_each(|&event| parser.follow(event, side))?;
            }
            parser.finish()
        };
        let Fork { conflict, choices, .. } = fork;
        let parses = [parse(0)?, parse(1)?];
        Some(Self { conflict, choices, position, parses, is_shortest: false })
    }
}

/// Each method gives None where the result would be too large, or no sentence.
#[derive(Clone)]
struct Parser<'a> {
    contexts: &'a Contexts<'a>,
    stack: Vec<StateId>,
    moves: Vec<Move>,
}

impl Parser<'_> {
    fn take(&mut self, fork: Fork, side: usize) -> Option<()> {
        match fork.actions[side] {
            Action::Shift(_) => self.read(fork.lookahead.terminal()?.into()),
            Action::Reduce(production) => self.reduce(production),
            // The shortest way to finish is to stop here.
            Action::Accept => Some(()),
        }
    }

    fn follow(&mut self, event: Event, side: usize) -> Option<()> {
        match event {
            Event::Shift(symbol) => self.read(symbol),
            Event::Reduce(by, production) if by == side => self.reduce(production),
            _ => Some(()),
        }
    }

    fn go(&mut self, symbol: Symbol) -> Option<()> {
        self.stack.push(self.contexts.automaton.target(*self.stack.last()?, symbol)?);
        Some(())
    }

    fn reduce(&mut self, id: ProductionId) -> Option<()> {
        let production = self.contexts.grammar.production(id);
        self.moves.push(Move::Reduce(id));
        self.stack.truncate(self.stack.len().checked_sub(production.rhs.len())?);
        self.go(production.lhs.into())
    }

    fn read(&mut self, symbol: Symbol) -> Option<()> {
        self.derive(symbol)?;
        self.go(symbol)
    }

    /// Adds the tree of a symbol's shortest word.
    fn derive(&mut self, symbol: Symbol) -> Option<()> {
        let (start, mut pending) = (self.moves.len(), vec![symbol]);
        while let Some(symbol) = pending.pop().filter(|_| self.moves.len() <= MOST_MOVES) {
            self.moves.push(match symbol {
                Symbol::Terminal(terminal) => Move::Shift(terminal),
                Symbol::Nonterminal(nonterminal) => {
                    let id = self.contexts.shortest.production(nonterminal)?;
                    pending.extend(&self.contexts.grammar.production(id).rhs);
                    Move::Reduce(id)
                }
            });
        }
        self.moves[start..].reverse();
        (self.moves.len() <= MOST_MOVES).then_some(())
    }

    fn finish(mut self) -> Option<Parse> {
        for item in self.contexts.complete(&self.stack)?.items {
            let rhs = item.rhs(self.contexts.grammar);
            rhs[item.dot..].iter().try_for_each(|&symbol| self.derive(symbol))?;
            self.moves.extend(item.production.map(Move::Reduce));
        }
        Some(Parse(self.moves))
    }
}
