//! The traps of FIRST, FOLLOW and the LL(1) table. One counts as set only where
//! falling into it changes the answer.

use raga_automata::ll::LlTable;
use raga_grammar::digraph::components;
use raga_grammar::transform::left_recursive;
use raga_grammar::{
    Diagnostic, Grammar, IdVec, Lookahead, LookaheadSet, NonterminalId, Sets, Symbol,
};
use raga_views::Subject;

use super::{Findings, Trap};

/// The traps that several kinds share.
pub(super) fn find_common_traps(grammar: &Grammar, sets: &Sets, findings: &mut Findings) {
    let is_left_recursive = left_recursive(grammar);
    for variable in grammar.nonterminals() {
        let name = grammar.label(variable);
        let mut alternatives = grammar.alternatives(variable).iter();
        if alternatives.any(|&id| grammar.production(id).rhs.is_empty()) {
            findings.set(Trap::Epsilon, || format!("{name} → ε is easily overlooked."));
        } else if sets.nullable[variable] {
            let note = || format!("{name} is nullable, though it has no ε-production.");
            findings.set(Trap::IndirectNullable, note);
        }
        if is_left_recursive[variable] {
            findings.set(Trap::LeftRecursion, || format!("{name} is left-recursive."));
        }
    }
}

pub(super) fn first_follow(
    subject: &Subject,
    findings: &mut Findings,
) -> Result<usize, Diagnostic> {
    let (grammar, sets) = (subject.grammar()?, subject.sets()?);
    find_short_sight(grammar, sets, findings);
    find_follow_cycle(grammar, sets, findings);
    let members = |v| sets.first[v].len() + usize::from(sets.nullable[v]) + sets.follow[v].len();
    Ok(grammar.nonterminals().map(members).sum())
}

pub(super) fn ll1(subject: &Subject, findings: &mut Findings) -> Result<usize, Diagnostic> {
    let (grammar, sets, table) = (subject.grammar()?, subject.sets()?, subject.ll()?);
    find_short_sight(grammar, sets, findings);
    find_ll_conflicts(grammar, sets, table, findings);
    if let Some((id, empty)) = grammar.productions().entries().find(|(_, p)| p.rhs.is_empty()) {
        let (rule, name) = (grammar.show_production(id), grammar.label(empty.lhs));
        let note = format!("{rule} goes into the columns of FOLLOW({name}).");
        findings.traps.insert(Trap::Epsilon, note);
    }
    let row = |v| table.lookaheads(v).map(|on| table.cell(v, on).len()).sum::<usize>();
    Ok(grammar.nonterminals().map(row).sum())
}

/// Finds what a student misses who looks at one symbol only, even if it is nullable.
fn find_short_sight(grammar: &Grammar, sets: &Sets, findings: &mut Findings) {
    let mut first = IdVec::filled(LookaheadSet::new(grammar), grammar.nonterminal_count());
    let mut follow = first.clone();
    follow[grammar.start()].insert(Lookahead::End);
    for production in grammar.productions().iter() {
        let (lhs, rhs) = (production.lhs, &production.rhs);
        sets.add_first_of(&rhs[..rhs.len().min(1)], &mut first[lhs]);
        for (place, symbol) in rhs.iter().enumerate() {
            let Symbol::Nonterminal(variable) = *symbol else { continue };
            match rhs.get(place + 1) {
                Some(&next) => drop(sets.add_first_of(&[next], &mut follow[variable])),
                None if variable != lhs => follow[variable].union_with(&sets.follow[lhs]),
                None => {}
            }
        }
    }
    for (trap, set, right, seen) in [
        (Trap::NullablePrefix, "FIRST", &sets.first, first),
        (Trap::NullableSuffix, "FOLLOW", &sets.follow, follow),
    ] {
        for variable in grammar.nonterminals() {
            if let Some(missed) = right[variable].iter().find(|&on| !seen[variable].contains(on)) {
                let (name, missed) = (grammar.label(variable), grammar.lookahead_label(missed));
                let note =
                    || format!("{missed} gets into {set}({name}) only past a nullable symbol.");
                findings.set(trap, note);
            }
        }
    }
}

fn find_follow_cycle(grammar: &Grammar, sets: &Sets, findings: &mut Findings) {
    let mut ends: IdVec<NonterminalId, _> = IdVec::filled(Vec::new(), grammar.nonterminal_count());
    for production in grammar.productions().iter() {
        let solid = production.rhs.iter().rposition(|&symbol| !sets.is_nullable(symbol));
        let last = production.rhs[solid.unwrap_or(0)..].iter();
        ends[production.lhs].extend(last.filter_map(|symbol| symbol.nonterminal()));
    }
    for component in components(&ends) {
        if let [one, other, ..] = component[..] {
            let (one, other) = (grammar.label(one), grammar.label(other));
            let note = || format!("FOLLOW({one}) and FOLLOW({other}) include one another.");
            findings.set(Trap::FollowCycle, note);
        }
    }
}

pub(super) fn find_ll_conflicts(
    grammar: &Grammar,
    sets: &Sets,
    table: &LlTable,
    findings: &mut Findings,
) {
    for conflict in &table.conflicts {
        let begins_with_it = conflict.productions.iter().filter(|&&id| {
            let mut first = LookaheadSet::new(grammar);
            sets.add_first_of(&grammar.production(id).rhs, &mut first);
            first.contains(conflict.lookahead)
        });
        let name = grammar.label(conflict.nonterminal);
        let on = grammar.lookahead_label(conflict.lookahead);
        if begins_with_it.count() > 1 {
            let note = || format!("Two alternatives of {name} can begin with {on}.");
            findings.set(Trap::FirstConflict, note);
        } else {
            let note =
                || format!("{name} has a conflict on {on}, since that is in FOLLOW({name}).");
            findings.set(Trap::FollowConflict, note);
        }
    }
}
