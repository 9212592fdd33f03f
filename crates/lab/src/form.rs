//! The normal forms that a check can ask for.

use raga_grammar::transform as is;
use raga_grammar::{Grammar, IdVec, NonterminalId, ProductionId, productive, reachable};

#[derive(Clone, Copy)]
pub struct Form {
    /// Completes "the grammar is not".
    pub title: &'static str,
    pub holds: fn(&Grammar) -> bool,
    /// A production or a nonterminal that breaks the form.
    pub culprit: fn(&Grammar) -> Option<String>,
}

const fn form(
    title: &'static str,
    holds: fn(&Grammar) -> bool,
    culprit: fn(&Grammar) -> Option<String>,
) -> Form {
    Form { title, holds, culprit }
}

pub const FORMS: [(&str, Form); 8] = [
    ("cnf", form("in Chomsky normal form", is::is_cnf, |one| breaker(one, is::is_cnf))),
    ("gnf", form("in Greibach normal form", is::is_gnf, |one| breaker(one, is::is_gnf))),
    ("reduced", form("reduced", is::is_reduced, useless)),
    ("epsilon-free", form("ε-free", is::is_epsilon_free, |one| breaker(one, is::is_epsilon_free))),
    (
        "unit-free",
        form("free of unit productions", is::is_unit_free, |one| breaker(one, is::is_unit_free)),
    ),
    (
        "left-factored",
        form("left-factored", is::is_left_factored, |one| breaker(one, is::is_left_factored)),
    ),
    (
        "cycle-free",
        form("free of cycles", |one| !is::is_cyclic(one), |one| first(one, &is::cyclic(one), true)),
    ),
    (
        "no-left-recursion",
        form(
            "free of left recursion",
            |one| !is::is_left_recursive(one),
            |one| first(one, &is::left_recursive(one), true),
        ),
    ),
];

/// The first production with which the form is lost. No later one can bring it back.
fn breaker(grammar: &Grammar, holds: fn(&Grammar) -> bool) -> Option<String> {
    let ids: Vec<ProductionId> = grammar.productions().ids().collect();
    let place = ids.partition_point(|&last| holds(&grammar.filtered(|id| id <= last)));
    ids.get(place).map(|&id| grammar.show_production(id))
}

fn useless(grammar: &Grammar) -> Option<String> {
    first(grammar, &productive(grammar), false)
        .or_else(|| first(grammar, &reachable(grammar), false))
}

fn first(grammar: &Grammar, flags: &IdVec<NonterminalId, bool>, wanted: bool) -> Option<String> {
    let found = grammar.nonterminals().find(|&nonterminal| flags[nonterminal] == wanted)?;
    Some(format!("the rules of {}", grammar.label(found)))
}
