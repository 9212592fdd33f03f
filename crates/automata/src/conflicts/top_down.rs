//! Explains the conflicts of LL(1).
//!
//! A marker that derives only ε is put in front of each rival production. An LR parser must then
//! choose among the markers just where an LL parser chooses among the productions, so the LL
//! conflict is a reduce-reduce conflict of the marked grammar.

use raga_grammar::{Grammar, GrammarBuilder, Id, Limits, Production, ProductionId, Sets};

use super::contexts::Contexts;
use super::explainer::{Budget, Explainer, MOST_FORKS, pairs};
use super::question::Fork;
use super::{
    Ambiguity, Automata, Cure, Example, Explanation, Finding, Groups, Move, Remedy, cures,
};
use crate::Action;
use crate::ll::{LlConflict, LlTable};
use crate::lr::{LrAutomaton, LrMethod};

/// What a transition of a marked grammar's automaton is charged to the budget.
const STEPS_PER_TRANSITION: usize = 2;

pub fn explain_ll<'a>(
    grammar: &Grammar,
    table: &LlTable,
    automata: Automata<'a>,
    limits: &Limits,
    budget: usize,
) -> Vec<Explanation> {
    if table.conflicts.is_empty() {
        return Vec::new();
    }
    let (remedy, unambiguous) = remedy(automata);
    let (sets, groups) = (Sets::new(grammar), Groups::of_ll(table));
    let mut budget = Budget::new(budget);
    let explain = |(done, members): (usize, &Vec<usize>)| {
        let ambiguity = if unambiguous { Ambiguity::RuledOut } else { Ambiguity::Undecided };
        let finding = |&conflict| Finding { conflict, remedy, ambiguity: ambiguity.clone() };
        let findings = members.iter().map(finding).collect();
        let mut explanation =
            Explanation { findings, contrast: None, out_of_budget: true, cure: Cure::Postpone };
        if !budget.is_spent() {
            let questions = 2 * (groups.members.len() - done);
            find_examples(grammar, table, limits, &mut budget, questions, &mut explanation);
        }
        let conflict = &table.conflicts[explanation.leading_conflict()];
        explanation.cure = cures::top_down(grammar, &sets, conflict, &explanation);
        explanation
    };
    groups.members.iter().enumerate().map(explain).collect()
}

/// The weakest LR method that takes the whole grammar, and whether that proves it unambiguous.
fn remedy(automata: Automata) -> (Remedy, bool) {
    for method in [LrMethod::Slr, LrMethod::Lalr, LrMethod::Lr1] {
        let Some(automaton) = automata(method) else { return (Remedy::Unknown, false) };
        let conflicts = &automaton.table.conflicts;
        if conflicts.is_empty() {
            return (Remedy::Method(method), automaton.table.settled.is_empty());
        }
    }
    (Remedy::None, false)
}

fn find_examples(
    grammar: &Grammar,
    table: &LlTable,
    limits: &Limits,
    budget: &mut Budget,
    questions: usize,
    explanation: &mut Explanation,
) {
    let rivals = &table.conflicts[explanation.findings[0].conflict].productions;
    let marked = marked(grammar, rivals);
    let Ok(automaton) = LrAutomaton::new(&marked, &Sets::new(&marked), LrMethod::Lalr, limits)
    else {
        return budget.spend(usize::MAX);
    };
    budget.spend(automaton.transitions().count() * STEPS_PER_TRANSITION);
    let contexts = &Contexts::new(&marked, &automaton);
    let forks_of = |finding: &Finding| {
        forks(grammar, &automaton, finding.conflict, &table.conflicts[finding.conflict])
    };
    let forks: Vec<_> = explanation.findings.iter().flat_map(forks_of).take(MOST_FORKS).collect();
    let mut explainer = Explainer { contexts, budget, questions };
    if explanation.findings[0].ambiguity == Ambiguity::Undecided {
        match explainer.ambiguity(&forks) {
            Ambiguity::Witness(example) => explanation.set_witness(unmarked(grammar, example)),
            Ambiguity::RuledOut => {
                explanation.findings.iter_mut().for_each(|one| one.ambiguity = Ambiguity::RuledOut);
            }
            Ambiguity::Undecided => {}
        }
    }
    if explanation.witness().is_none()
        && let Some(example) = explainer.contrast(&forks)
    {
        let lookahead = table.conflicts[example.conflict].lookahead;
        explanation.set_contrast(unmarked(grammar, example), lookahead);
    }
    let occurs = |fork: &Fork| contexts.complete(&[fork.state]).is_some();
    explanation.out_of_budget = explanation.example().is_none() && forks.iter().any(occurs);
}

/// Terminals, nonterminals and productions keep their ids. Precedence is left out, as in LL(1).
fn marked(grammar: &Grammar, rivals: &[ProductionId]) -> Grammar {
    let mut builder = GrammarBuilder::new();
    grammar.terminals().for_each(|id| _ = builder.terminal(&format!("t{}", id.index())));
    grammar.nonterminals().for_each(|id| _ = builder.nonterminal(&format!("N{}", id.index())));
    let markers: Vec<_> =
        rivals.iter().map(|id| builder.nonterminal(&format!("M{}", id.index()))).collect();
    for (id, production) in grammar.productions().entries() {
        let marker = rivals.binary_search(&id).ok().map(|place| markers[place].into());
        let rhs = marker.into_iter().chain(production.rhs.iter().copied());
        builder.add(Production::new(production.lhs, rhs.collect()));
    }
    markers.into_iter().for_each(|marker| _ = builder.add(Production::new(marker, Vec::new())));
    builder.build(grammar.start())
}

fn forks(
    grammar: &Grammar,
    marked: &LrAutomaton,
    conflict: usize,
    cell: &LlConflict,
) -> impl Iterator<Item = Fork> {
    let (first_marker, lookahead) = (grammar.productions().len(), cell.lookahead);
    let rivals = marked.table.conflicts.iter().filter(move |rival| rival.lookahead == lookahead);
    rivals.flat_map(move |rival| {
        let markers: Vec<_> = rival.reductions().filter(|id| id.index() >= first_marker).collect();
        pairs(markers.len()).map(move |pair| {
            let pair = pair.map(|place| markers[place]);
            let choices = pair.map(|marker| marker.index() - first_marker);
            let actions = pair.map(Action::Reduce);
            Fork { state: rival.state, lookahead, actions, conflict, choices }
        })
    })
}

fn unmarked(grammar: &Grammar, mut example: Example) -> Example {
    let is_marker = |id: ProductionId| id.index() >= grammar.productions().len();
    for parse in &mut example.parses {
        parse.0.retain(|&step| !matches!(step, Move::Reduce(id) if is_marker(id)));
    }
    example
}
