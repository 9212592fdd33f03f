//! The generic automaton (AGA): one nondeterministic automaton for regular
//! definitions and for grammars. `docs/construction.md` draws an example.
//!
//! Every occurrence of a symbol has an initial and a final state. What lies
//! between the two is all that differs: an edge that reads it, a copy of its
//! own automaton, or a call to a head.

mod builder;
mod closure;

use raga_grammar::{
    CharClass, DefinitionId, Grammar, IdVec, Lexicon, LimitExceeded, Limits, NonterminalId,
    ProductionId, Symbol, TerminalId, TokenRuleId, define_id, reachable,
};

use crate::Item;
use builder::Builder;
pub(crate) use closure::Closure;

define_id!(pub AgaStateId);
define_id!(
    /// One of the different character classes on the edges of a scanner's AGA.
    pub ClassId
);
define_id!(
    /// The states that were built for one nonterminal, token or use of a definition.
    pub GroupId
);

impl AgaStateId {
    pub const START: Self = Self(0);
}

/// What a pair of states stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occurrence {
    Symbol(Symbol),
    Class(ClassId),
    Definition(DefinitionId),
    /// A token that matches its own text, or the white space of a spec without a scanner.
    Literal(TokenRuleId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Vⁱ
    Initial(Occurrence),
    /// Vᶠ
    Final(Occurrence),
    /// An empty alternative, or a point where a choice or a repetition splits or joins.
    Junction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reduction {
    Production(ProductionId),
    Token(TokenRuleId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeKind {
    Epsilon,
    Terminal(TerminalId),
    Class(ClassId),
    /// From an instance to its head.
    Call,
    /// From a head to the return address of one of its instances.
    Return,
    /// From the end of an alternative. Only lookahead can say whether to take it.
    Reduce(Reduction),
    /// No move of the automaton, but a note of where it goes on after a
    /// nonterminal: from Vⁱ to the return address or continuation Vᶠ.
    Across(NonterminalId),
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub kind: EdgeKind,
    pub target: AgaStateId,
}

#[derive(Clone, Debug)]
pub struct AgaState {
    pub role: Role,
    /// None for the states around the whole.
    pub group: Option<GroupId>,
    /// For the final state of an occurrence in a production: the position after it.
    pub item: Option<Item>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug)]
pub struct Aga {
    pub states: IdVec<AgaStateId, AgaState>,
    pub groups: IdVec<GroupId, Occurrence>,
    pub classes: IdVec<ClassId, CharClass>,
    /// Which nonterminals are built once and called. Empty for a scanner.
    pub heads: IdVec<NonterminalId, bool>,
}

impl Aga {
    /// Its size is linear in the grammar's, so it needs no limit.
    pub fn of_grammar(grammar: &Grammar) -> Self {
        Builder::parser(grammar, heads(grammar))
    }

    pub fn of_lexicon(lexicon: &Lexicon, limits: &Limits) -> Result<Self, LimitExceeded> {
        Builder::scanner(lexicon, limits)
    }

    /// The states that `kernel` reaches by ε and call edges, in ascending order.
    pub fn closure(&self, kernel: &[AgaStateId]) -> Vec<AgaStateId> {
        Closure::new(self).sorted(kernel)
    }

    /// [`closure`](Self::closure) of each kernel, without a fresh start for each.
    pub fn closures<'a>(
        &'a self,
        kernels: &'a [Vec<AgaStateId>],
    ) -> impl Iterator<Item = Vec<AgaStateId>> {
        let mut closure = Closure::new(self);
        kernels.iter().map(move |kernel| closure.sorted(kernel))
    }
}

/// The nonterminals that occur more than once, where being the start symbol counts as once.
fn heads(grammar: &Grammar) -> IdVec<NonterminalId, bool> {
    let reachable = reachable(grammar);
    let mut occurrences = IdVec::filled(0_usize, grammar.nonterminal_count());
    occurrences[grammar.start()] = 1;
    for production in grammar.productions().iter().filter(|p| reachable[p.lhs]) {
        production.nonterminals().for_each(|used| occurrences[used] += 1);
    }
    occurrences.iter().map(|&count| count > 1).collect()
}
