//! The bottom-up parsers: the RAGA with its frames, the LR parser with its
//! stack, and the general parser that takes over where a table has conflicts.

mod forest;
mod general;
mod lr;
mod machine;
mod termination;
#[cfg(test)]
mod tests;
mod trace;

use raga_automata::ActionTable;
use raga_automata::raga::Raga;
use raga_grammar::{Grammar, LimitExceeded, Limits, Lookahead};

use crate::{Listener, Rejection, Token, Tree, TreeBuilder};
use general::GeneralParser;
pub use lr::LrParser;
pub use machine::Machine;
pub use termination::always_terminates;
pub use trace::{Slot, SlotId, Trace, TraceRow};

#[derive(Clone, Copy, Debug)]
pub enum Automaton<'a> {
    Raga(&'a Raga),
    Lr(&'a ActionTable),
}

impl<'a> Automaton<'a> {
    pub fn table(self) -> &'a ActionTable {
        match self {
            Self::Raga(raga) => &raga.table,
            Self::Lr(table) => table,
        }
    }
}

/// A parser that follows one path. At a conflict it chooses as yacc does.
/// It may never return for a grammar that fails [`always_terminates`].
pub trait Deterministic {
    /// Reduces until it can shift the token, or accept if there is none, and tells whether it could.
    fn feed<L: Listener>(
        &mut self,
        token: Option<Token>,
        listener: &mut L,
    ) -> Result<bool, L::Error>;

    /// Whether it has had to choose.
    fn met_conflict(&self) -> bool;
}

fn lookahead_of(token: Option<Token>) -> Lookahead {
    token.map_or(Lookahead::End, |token| token.terminal.into())
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Ambiguity {
    /// The input has no other tree.
    #[default]
    None,
    Second(Tree),
    /// The search for another tree went past a limit.
    Unknown(LimitExceeded),
}

#[derive(Clone, Debug, Default)]
pub struct Parse {
    /// After a rejection, the subtrees that were finished.
    pub tree: Tree,
    pub ambiguity: Ambiguity,
    pub rejection: Option<Rejection>,
    /// Whether there was more than one path to follow.
    pub forked: bool,
}

/// Parses with any table of any grammar, in at most cubic time. If the tokens
/// are not `complete`, something that is no token follows them.
pub fn parse(
    grammar: &Grammar,
    automaton: Automaton,
    tokens: &[Token],
    complete: bool,
    limits: &Limits,
) -> Result<Parse, LimitExceeded> {
    let table = automaton.table();
    let general = || GeneralParser::new(grammar, table, limits).parse(tokens, complete);
    if !always_terminates(grammar, limits) {
        return general();
    }
    let (tree, stop, forked) = match automaton {
        Automaton::Raga(raga) => {
            follow(Machine::new(grammar, raga)?, grammar, tokens, complete, limits)
        }
        Automaton::Lr(_) => {
            follow(LrParser::new(grammar, table), grammar, tokens, complete, limits)
        }
    }?;
    let rejection = match (stop, forked) {
        (Some(_), true) => return general(),
        (Some(index), false) => {
            let taken = tokens[..index].iter().copied();
            match LrParser::expected_after(grammar, table, taken) {
                Some(expected) => Some(Rejection { index, expected }),
                None => general()?.rejection,
            }
        }
        (None, _) => None,
    };
    // Of several trees, the first is the one that yacc's parser would build.
    let ambiguity = match forked.then(general) {
        None => Ambiguity::None,
        Some(Err(exceeded)) => Ambiguity::Unknown(exceeded),
        Some(Ok(other)) if other.tree == tree => other.ambiguity,
        Some(Ok(other)) => Ambiguity::Second(other.tree),
    };
    Ok(Parse { tree, ambiguity, rejection, forked })
}

/// The tree of one path, the token at which the path ended too soon, and whether it met a conflict.
fn follow(
    mut parser: impl Deterministic,
    grammar: &Grammar,
    tokens: &[Token],
    complete: bool,
    limits: &Limits,
) -> Result<(Tree, Option<usize>, bool), LimitExceeded> {
    let mut builder = TreeBuilder::new(grammar);
    let mut stop = (!complete).then_some(tokens.len());
    for (index, token) in
        tokens.iter().copied().map(Some).chain(complete.then_some(None)).enumerate()
    {
        let Ok(taken) = parser.feed(token, &mut builder);
        limits.check_items("the parse tree", builder.node_count())?;
        if !taken {
            stop = Some(index);
            break;
        }
    }
    Ok((builder.finish(), stop, parser.met_conflict()))
}
