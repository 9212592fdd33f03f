//! What the search can be asked, and what it answers.

use raga_grammar::{Lookahead, ProductionId, Symbol};

use crate::{Action, StateId};

/// Two actions of one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fork {
    pub state: StateId,
    pub lookahead: Lookahead,
    pub actions: [Action; 2],
    /// Which conflict of the user's table this is, and which of that conflict's choices.
    pub conflict: usize,
    pub choices: [usize; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Both parsers have read the conflict's lookahead.
    PastLookahead,
    /// After that, their stacks are equal.
    Reunion,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// The first result is a shortest sentence.
    Shortest,
    /// Few symbols near the conflict come first, however long the sentence around them is.
    Nearest,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    /// An index into the forks.
    Begin(usize),
    /// A symbol is put under both stacks.
    Deepen(Symbol),
    /// By one of the two parsers.
    Reduce(usize, ProductionId),
    /// By both. A nonterminal stands for its shortest word.
    Shift(Symbol),
}

pub(super) enum Outcome {
    /// What happened, and the first parser's stack after it.
    Found(Vec<Event>, Vec<StateId>),
    Impossible,
    OutOfBudget,
}
