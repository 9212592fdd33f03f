//! The traps of building a parser, and of running one.

use raga_automata::lr::LrMethod;
use raga_automata::{Action, ActionTable};
use raga_grammar::{Diagnostic, Grammar, Id, Symbol, TerminalId};
use raga_simulator::predictive::{self, Move, Outcome};
use raga_simulator::shift_reduce::{self, Automaton};
use raga_simulator::{Node, Token, Tree};
use raga_views::{Method, Subject};

use super::sets::find_ll_conflicts;
use super::{Findings, Trap};

pub(super) fn lr(
    subject: &Subject,
    method: LrMethod,
    findings: &mut Findings,
) -> Result<usize, Diagnostic> {
    let (grammar, automaton) = (subject.grammar()?, subject.lr(method)?);
    let table = &automaton.table;
    find_conflicts(grammar, table, "state ", findings);
    if let Some(empty) = grammar.productions().iter().find(|rule| rule.rhs.is_empty()) {
        let note =
            format!("{} → • reduces as soon as a closure adds it.", grammar.label(empty.lhs));
        findings.traps.insert(Trap::Epsilon, note);
    }
    for (id, row) in table.rows.entries() {
        let state = id.index();
        if let Some((symbol, _)) = row.moves().find(|&(_, target)| target == id) {
            let note = || format!("State {state} leads to itself on {}.", grammar.label(symbol));
            findings.set(Trap::Loop, note);
        }
        let is_in_kernel = |variable: Symbol| {
            automaton.kernel(id).any(|item| match item.production {
                Some(rule) => grammar.production(rule).rhs.get(item.dot) == Some(&variable),
                None => variable == grammar.start().into(),
            })
        };
        if let Some(&(late, _)) = row.gotos.iter().find(|(goto, _)| !is_in_kernel((*goto).into())) {
            let name = grammar.label(late);
            let note = || format!("The closure of state {state} reaches {name} only indirectly.");
            findings.set(Trap::DeepClosure, note);
        }
    }
    if let Some(&weaker) = LrMethod::ALL.iter().rfind(|&&other| other < method)
        && table.conflicts.is_empty()
        && let Some(conflict) = subject.lr(weaker)?.table.conflicts.first()
    {
        let on = grammar.lookahead_label(conflict.lookahead);
        let note = || format!("The {} table would have a conflict on {on}.", weaker.name());
        findings.set(Trap::Lookahead, note);
    }
    if method >= LrMethod::Lalr {
        let merged = subject.lr(LrMethod::Lalr)?.state_count();
        let split = subject.lr(LrMethod::Lr1)?.state_count();
        if split > merged {
            let note =
                || format!("The {split} states of LR(1) have only {merged} different cores.");
            findings.set(Trap::SplitStates, note);
        }
    }
    Ok(automaton.state_count())
}

pub(super) fn raga(subject: &Subject, findings: &mut Findings) -> Result<usize, Diagnostic> {
    let (grammar, raga) = (subject.grammar()?, subject.raga()?);
    find_conflicts(grammar, &raga.table, "q", findings);
    let (before, after) = (raga.table.rows.len(), raga.state_count);
    if before > after {
        findings.set(Trap::Folding, || format!("Folding leaves {after} of {before} states."));
    }
    let heads: Vec<_> = grammar.nonterminals().filter(|&variable| raga.is_head(variable)).collect();
    if heads.len() > 1 {
        let heads = heads.iter().map(|&head| grammar.label(head)).collect::<Vec<_>>().join(" and ");
        findings
            .set(Trap::TwoHeads, || format!("{heads} occur more than once, so they are heads."));
    }
    Ok(after)
}

/// The size is that of the larger LR automaton that the proof needs.
pub(super) fn class(
    subject: &Subject,
    inside: Method,
    outside: Method,
    findings: &mut Findings,
) -> Result<usize, Diagnostic> {
    let grammar = subject.grammar()?;
    require_class(subject, inside, findings)?;
    if conflict_count(subject, outside)? == 0 {
        findings.obstruct(1, || format!("the grammar is {}", outside.title()));
    }
    match outside {
        Method::Lr(method) => {
            let prefix = format!("{} state ", method.name());
            find_conflicts(grammar, &subject.lr(method)?.table, &prefix, findings);
        }
        _ => find_ll_conflicts(grammar, subject.sets()?, subject.ll()?, findings),
    }
    let states = |method| match method {
        Method::Lr(method) => subject.lr(method).map(|automaton| automaton.state_count()),
        _ => Ok(0),
    };
    Ok(states(inside)?.max(states(outside)?))
}

fn conflict_count(subject: &Subject, method: Method) -> Result<usize, Diagnostic> {
    Ok(match method {
        Method::Ll1 => subject.ll()?.conflicts.len(),
        _ => automaton(subject, method)?.table().conflicts.len(),
    })
}

fn automaton(subject: &Subject, method: Method) -> Result<Automaton<'_>, Diagnostic> {
    Ok(match method {
        Method::Lr(method) => Automaton::Lr(&subject.lr(method)?.table),
        _ => Automaton::Raga(subject.raga()?),
    })
}

fn require_class(
    subject: &Subject,
    method: Method,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    let reason = || format!("the {} table has a conflict", method.title());
    findings.obstruct(conflict_count(subject, method)?, reason);
    Ok(())
}

fn find_conflicts(grammar: &Grammar, table: &ActionTable, prefix: &str, findings: &mut Findings) {
    for conflict in &table.conflicts {
        let is_shift = matches!(conflict.actions[0], Action::Shift(_));
        let trap = if is_shift { Trap::ShiftReduce } else { Trap::ReduceReduce };
        let (state, on) = (conflict.state.index(), grammar.lookahead_label(conflict.lookahead));
        findings.set(trap, || format!("There is a {trap} conflict in {prefix}{state} on {on}."));
    }
}

/// The size counts each terminal that is read and each production that is applied.
pub(super) fn trace(
    subject: &Subject,
    method: Method,
    word: &[TerminalId],
    findings: &mut Findings,
) -> Result<usize, Diagnostic> {
    let grammar = subject.grammar()?;
    findings.traps.remove(&Trap::Epsilon);
    require_class(subject, method, findings)?;
    if !findings.obstacles.is_empty() {
        return Ok(2 * word.len());
    }
    let tokens = Token::of_word(word);
    // A step is the production that it applies, or `None` if it reads a terminal.
    let (steps, tree, rejection): (Vec<_>, _, _) = if method == Method::Ll1 {
        let run = predictive::parse(grammar, subject.ll()?, &tokens, &subject.limits)?;
        let steps =
            run.moves.iter().map(|&m| if let Move::Expand(id) = m { Some(id) } else { None });
        let rejection = if let Outcome::Rejected(at) = run.outcome { Some(at) } else { None };
        (steps.collect(), run.tree, rejection)
    } else {
        let automaton = automaton(subject, method)?;
        let run = shift_reduce::parse(grammar, automaton, &tokens, true, &subject.limits)?;
        let nodes = run.tree.nodes().iter();
        let steps = nodes.map(|&node| if let Node::Inner(id) = node { Some(id) } else { None });
        (steps.collect(), run.tree, run.rejection)
    };
    if let Some(&id) = steps.iter().flatten().find(|&&id| grammar.production(id).rhs.is_empty()) {
        let note = || format!("{} is applied without any input.", grammar.show_production(id));
        findings.set(Trap::Epsilon, note);
    }
    if steps.windows(3).any(|three| three.iter().all(Option::is_some)) {
        let note = || "Three productions are applied with no input read in between.".to_owned();
        findings.set(Trap::Chain, note);
    }
    if let Some(rejection) = rejection {
        let read = rejection.index;
        findings.set(Trap::Error, || format!("The parser stops after {read} of the terminals."));
        if 2 * read < word.len() {
            findings.faults.push("the parser stops in the first half of the word".to_owned());
        }
    }
    find_nesting(grammar, &tree, findings);
    Ok(steps.len())
}

/// Looks for a variable above itself, with more of the word on both sides of the lower one.
fn find_nesting(grammar: &Grammar, tree: &Tree, findings: &mut Findings) {
    let span = |id| {
        let mut leaves = tree.subtree(id).iter().filter_map(|node| match node {
            Node::Leaf(token) => Some(token.start),
            Node::Inner(_) => None,
        });
        let first = leaves.next()?;
        Some((tree.node(id).symbol(grammar), first, leaves.next_back().unwrap_or(first)))
    };
    let spans: Vec<_> = tree.nodes().ids().filter_map(span).collect();
    for &(outer, first, last) in &spans {
        if spans.iter().any(|&(inner, from, to)| inner == outer && first < from && to < last) {
            let note = || format!("One {} stands in the middle of another.", grammar.label(outer));
            findings.set(Trap::Nesting, note);
        }
    }
}
