//! The mistakes that an exercise can be made to bring out.

use raga_automata::lr::LrMethod;
use raga_views::Method;

use crate::{Kind, Task};

named_enum! {
    pub enum Trap {
        Epsilon = "epsilon": "an ε-production is involved",
        IndirectNullable = "indirect-nullable": "a variable is nullable only through others",
        NullablePrefix = "nullable-prefix": "FIRST must look past a nullable symbol",
        NullableSuffix = "nullable-suffix": "FOLLOW must look past a nullable symbol",
        FollowCycle = "follow-cycle": "FOLLOW sets include one another",
        LeftRecursion = "left-recursion": "the grammar is left-recursive",
        FirstConflict = "first-conflict": "two alternatives begin with the same terminal",
        FollowConflict = "follow-conflict": "a nullable alternative clashes through FOLLOW",
        DeepClosure = "deep-closure": "a closure takes more than one round",
        Loop = "loop": "a state leads to itself",
        Lookahead = "lookahead": "the next weaker method has a conflict that this one avoids",
        SplitStates = "split-states": "LR(1) has several states with the same core",
        ShiftReduce = "shift-reduce": "the table has a shift-reduce conflict",
        ReduceReduce = "reduce-reduce": "the table has a reduce-reduce conflict",
        Folding = "folding": "a state disappears when reductions are folded",
        TwoHeads = "two-heads": "more than one variable is a head",
        Nesting = "nesting": "a variable is used in the middle of itself",
        Chain = "chain": "three productions are applied with no input read in between",
        Error = "error": "the word is rejected, in its second half",
        UnitChain = "unit-chain": "one unit production leads to another",
        UnitCycle = "unit-cycle": "a variable derives itself",
        LongRule = "long-rule": "a right side has three or more symbols",
        EmptyWord = "empty-word": "the language holds ε",
        Useless = "useless": "a variable is useless",
        Direct = "direct": "an alternative begins with its own left side",
        Several = "several": "two alternatives of one variable do",
        Indirect = "indirect": "the left recursion goes through another variable",
        Hidden = "hidden": "the left recursion stands behind a nullable symbol",
        Overlap = "overlap": "one letter leads to several places in the expression",
        Merge = "merge": "the subset construction does not give the minimal DFA",
        NestedStar = "nested-star": "a star stands inside a star",
        MissingMove = "missing-move": "some state has no move on some letter",
    }
}

impl Kind {
    /// The traps that some task of this kind can set.
    pub fn traps(self) -> &'static [Trap] {
        use Trap::*;
        match self {
            Self::Cyk => &[],
            Self::FirstFollow => {
                &[NullablePrefix, NullableSuffix, IndirectNullable, FollowCycle, LeftRecursion]
            }
            Self::Ll1 => &[
                Epsilon,
                NullablePrefix,
                NullableSuffix,
                IndirectNullable,
                FirstConflict,
                FollowConflict,
            ],
            Self::Lr => {
                &[Epsilon, DeepClosure, Loop, Lookahead, SplitStates, ShiftReduce, ReduceReduce]
            }
            Self::Raga => &[Folding, TwoHeads, Epsilon, ShiftReduce, ReduceReduce],
            Self::Class => {
                &[Epsilon, LeftRecursion, ShiftReduce, ReduceReduce, FirstConflict, FollowConflict]
            }
            Self::Trace => &[Epsilon, Nesting, Chain, Error],
            Self::Cnf => {
                &[Epsilon, IndirectNullable, UnitChain, UnitCycle, LongRule, EmptyWord, Useless]
            }
            Self::LeftRecursion => &[Direct, Several, Indirect, Hidden, Epsilon],
            Self::Dfa => &[Overlap, Merge, NestedStar, MissingMove],
        }
    }

    /// What `--size` counts.
    pub fn size_unit(self) -> &'static str {
        match self {
            Self::Cyk | Self::Ll1 => "table entries",
            Self::FirstFollow => "set members",
            Self::Lr | Self::Raga | Self::Class | Self::Dfa => "states",
            Self::Trace => "steps",
            Self::Cnf | Self::LeftRecursion => "resulting rules",
        }
    }
}

impl Trap {
    /// Whether it changes the nature of an exercise, so that it is set only on request.
    pub(super) fn needs_asking(self, kind: Kind) -> bool {
        use Trap::*;
        match self {
            FirstConflict | FollowConflict | ShiftReduce | ReduceReduce => kind != Kind::Class,
            _ => matches!(self, Error | UnitCycle | EmptyWord | Useless | Hidden | NestedStar),
        }
    }

    /// Why no exercise of this task can set the trap, if that is known without a search.
    pub(super) fn obstacle(self, task: Task) -> Option<&'static str> {
        use LrMethod::{Lalr, Lr0, Lr1, Slr};
        use Trap::*;
        Some(match (self, task) {
            (Lookahead, Task::Lr(Lr0)) => "LR(0) uses no lookahead",
            (SplitStates, Task::Lr(Lr0 | Slr)) => "it needs --method lalr or lr1",
            (ShiftReduce | ReduceReduce, Task::Class { outside: Method::Ll1, .. }) => {
                "an LL(1) table has no reductions"
            }
            (FirstConflict | FollowConflict, Task::Class { outside: Method::Lr(_), .. }) => {
                "it needs --not-in ll1"
            }
            (LeftRecursion, Task::Class { inside: Method::Ll1, .. }) => {
                "no left-recursive grammar is LL(1)"
            }
            (ShiftReduce, Task::Class { inside: Method::Lr(Lr1), outside: Method::Lr(Lalr) }) => {
                "merging states gives only reduce-reduce conflicts"
            }
            _ => return None,
        })
    }
}

impl Task {
    /// The traps that are set unless staff choose their own.
    pub fn default_traps(self) -> &'static [Trap] {
        use Trap::*;
        match self {
            Self::Cyk | Self::Class { .. } => &[],
            Self::FirstFollow => &[NullablePrefix, NullableSuffix],
            Self::Ll1 => &[Epsilon, NullablePrefix],
            Self::Lr(LrMethod::Lr0) => &[DeepClosure],
            Self::Lr(LrMethod::Slr | LrMethod::Lalr) => &[DeepClosure, Lookahead],
            Self::Lr(LrMethod::Lr1) => &[SplitStates],
            Self::Raga => &[Folding],
            Self::Trace(_) => &[Epsilon, Nesting],
            Self::Cnf => &[Epsilon, UnitChain, LongRule],
            Self::LeftRecursion => &[Direct, Indirect],
            Self::Dfa => &[Overlap, Merge],
        }
    }
}
