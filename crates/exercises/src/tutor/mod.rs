//! The tutor: the domains of the compiler course, behind one service.
//!
//! ```text
//! Request ─ Problem::read ─ Tutor::open ─ submit … ─ Reply
//! ```
//!
//! [`respond`] does all of that in one stateless call. Every kind of feedback comes from
//! `raga-strategy`; a domain only gives rules, mistakes, a notation and a judge.

mod fractions;
mod kind;
mod notation;
mod problem;
mod reply;
mod rewriting;
mod service;
mod shift_reduce;
mod subsets;
mod table;
mod views;

pub use fractions::Fractions;
pub use kind::{DomainInfo, DomainKind, domains};
pub use problem::{Problem, ProblemOptions};
pub use raga_strategy::{Diagnosis, Saved};
pub use reply::{Grid, GridCell, GridRow, Judged, Listed, Reply, Shape, Subproblem, WorkedStep};
pub use service::{Request, Settings, Tutor, Wanted, respond, respond_in};
pub use views::{Focus, NamesView, TutorView, state_block};

use raga_grammar::{Diagnostic, Grammar, NonterminalId};

/// A domain that can be put before a student.
trait Presented: raga_strategy::Domain {
    fn task(&self) -> String;

    /// What the student is given, line by line.
    fn given(&self) -> Vec<String>;

    /// The work so far.
    fn state(&self, term: &Self::Term) -> Vec<String>;

    fn grid(&self, _term: &Self::Term) -> Option<Grid> {
        None
    }

    /// What a finished term shows.
    fn conclusion(&self, term: &Self::Term) -> String;
}

/// One line for each nonterminal.
fn grammar_lines(grammar: &Grammar) -> Vec<String> {
    let used = grammar.nonterminals().filter(|&lhs| !grammar.alternatives(lhs).is_empty());
    used.map(|lhs| rule_line(grammar, lhs)).collect()
}

fn rule_line(grammar: &Grammar, lhs: NonterminalId) -> String {
    let alternatives = grammar.alternatives(lhs).iter();
    let shown = alternatives.map(|&id| grammar.show_symbols(&grammar.production(id).rhs));
    format!("{} → {}", grammar.label(lhs), Vec::from_iter(shown).join(" | "))
}

/// The tutor is for what a person can do by hand.
fn check_size(count: usize, limit: usize, unit: &str) -> Result<(), Diagnostic> {
    if count <= limit {
        return Ok(());
    }
    Err(Diagnostic::error(format!("the problem has more than {limit} {unit}"))
        .hint("the tutor takes problems of a size to do by hand; `raga show` takes any"))
}
