//! The list of domains.

use std::str::FromStr;

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DomainKind {
    Fractions,
    FirstFollow,
    ItemSets,
    Raga,
    ShiftReduce,
    Cyk,
    Cnf,
    LeftRecursion,
}

/// What a menu of domains shows.
#[derive(Clone, Debug, Serialize)]
pub struct DomainInfo {
    pub name: &'static str,
    pub title: &'static str,
    pub needs_spec: bool,
    pub needs_word: bool,
    pub example: &'static str,
    pub example_word: Option<&'static str>,
    /// How a step is written.
    pub syntax: &'static str,
}

pub fn domains() -> Vec<DomainInfo> {
    DomainKind::ALL.map(DomainKind::info).to_vec()
}

const REWRITING: &str = "Write the rules that change, such as `A -> b A'; A' -> a A' | ε`, or the \
                         whole grammar. New nonterminals may have any names. `drop A` removes the \
                         rules of A.";

impl DomainKind {
    pub const ALL: [Self; 8] = [
        Self::Fractions,
        Self::FirstFollow,
        Self::ItemSets,
        Self::Raga,
        Self::ShiftReduce,
        Self::Cyk,
        Self::Cnf,
        Self::LeftRecursion,
    ];

    /// The first is its own, and the others are the names of kindred views and exercises.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Fractions => &["fractions"],
            Self::FirstFollow => &["first-follow", "sets"],
            Self::ItemSets => &["item-sets", "items", "lr0", "lr", "subsets", "subset"],
            Self::Raga => &["raga", "raga-states", "dfa"],
            Self::ShiftReduce => &["shift-reduce", "trace"],
            Self::Cyk => &["cyk"],
            Self::Cnf => &["cnf"],
            Self::LeftRecursion => &["left-recursion", "remove-left-recursion", "left-factor"],
        }
    }

    pub fn info(self) -> DomainInfo {
        let (title, example, example_word, syntax) = match self {
            Self::Fractions => (
                "Adding and multiplying fractions",
                "2/5 + 2/3",
                None,
                "Write the whole term after your step, such as `6/15 + 2/3` or `1 1/15`.",
            ),
            Self::FirstFollow => (
                "FIRST and FOLLOW",
                "S -> A B c\nA -> a A | ε\nB -> b | ε",
                None,
                "Write `FIRST(A) = {a, ε}` or `FOLLOW(A) = {b, $}`, and `FIRST(A) += a` for a \
                 part of a set. `eps` stands for ε.",
            ),
            Self::ItemSets => (
                "The LR(0) item sets",
                "S -> ( S ) | x",
                None,
                "Write `I0 = {S' -> . S, S -> . x}`, then `goto(I0, x) = I1 = {S -> x .}` for a \
                 new state and `goto(I2, x) = I1` for a known one.",
            ),
            Self::Raga => (
                "The states of a RAGA",
                "S -> ( S ) | x",
                None,
                "Write `q0 = {0, 2-4}` with the numbers of AGA states, then `goto(q0, x) = q1 = \
                 {5}` for a new state and `goto(q2, x) = q1` for a known one.",
            ),
            Self::ShiftReduce => (
                "Shift-reduce parsing",
                "E -> E + T | T\nT -> T * id | id",
                Some("id + id * id"),
                "Write `shift`, `reduce T -> id`, `accept` or `error`, or the stack and the input \
                 after your move, such as `E + | id $`.",
            ),
            Self::Cyk => (
                "The CYK pyramid",
                "S -> A B | B A\nA -> A A | a\nB -> A B | b",
                Some("a a b a"),
                "Write `[1,3] = {S, A}` for the cell of the symbols from 1 to 3, and `{}` for an \
                 empty cell.",
            ),
            Self::Cnf => ("Chomsky normal form", "S -> a S b | A\nA -> c A | ε", None, REWRITING),
            Self::LeftRecursion => (
                "Removing left recursion, and left factoring",
                "E -> E + T | T\nT -> id | id ( E )",
                None,
                REWRITING,
            ),
        };
        let (needs_spec, needs_word) = (self != Self::Fractions, example_word.is_some());
        DomainInfo {
            name: self.names()[0],
            title,
            needs_spec,
            needs_word,
            example,
            example_word,
            syntax,
        }
    }
}

impl FromStr for DomainKind {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|kind| kind.names().contains(&name)).ok_or_else(|| {
            format!("the domains are {}", Self::ALL.map(|kind| kind.names()[0]).join(", "))
        })
    }
}
