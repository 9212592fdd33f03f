//! Left recursion, by Paull's algorithm (Dragon book, algorithm 4.19).
//!
//! The book substitutes every earlier nonterminal. As Moore (2000) suggests, this
//! substitutes only those that lead back, and so leaves the other rules as written.

use super::draft::{Draft, Rewritten, Rhs, followed_by, leading_nonterminal};
use super::epsilon::remove_epsilon;
use super::forms::{exposed, is_cyclic, left_corners};
use super::left_corner::rewrite_by_left_corners;
use super::reduce::remove_unproductive;
use super::units::merge_cycles;
use crate::digraph::components;
use crate::{Grammar, IdVec, NonterminalId, nullable};

pub(super) fn remove_left_recursion(draft: &mut Draft) -> Rewritten {
    remove_unproductive(draft);
    merge_cycles(draft)?;
    let grammar = draft.analysable();
    if is_cyclic(&grammar) || has_hidden_recursion(&grammar) {
        draft.remark(&[], |_| {
            "Some left recursion passes through nullable symbols, where substitution cannot \
             remove it. So the ε-productions must go first."
                .to_owned()
        });
        remove_epsilon(draft)?;
        merge_cycles(draft)?;
    }
    if !draft.attempt(substitute_in_order) {
        let groups = recursive_groups(&draft.analysable());
        rewrite_by_left_corners(draft, &groups)?;
    }
    Ok(())
}

/// The sets of nonterminals that are left-recursive through each other, each in order.
fn recursive_groups(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let corners = left_corners(grammar);
    let mut groups = components(&corners);
    groups.retain(|group| group.len() > 1 || corners[group[0]].contains(&group[0]));
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups.sort_unstable();
    groups
}

/// For each nonterminal, the index of the group that holds it.
pub(super) fn membership(
    groups: &[Vec<NonterminalId>],
    nonterminals: usize,
) -> IdVec<NonterminalId, Option<usize>> {
    let mut group_of = IdVec::filled(None, nonterminals);
    for (index, group) in groups.iter().enumerate() {
        group.iter().for_each(|&member| group_of[member] = Some(index));
    }
    group_of
}

/// Such as `A → B A c` with a nullable `B`.
fn has_hidden_recursion(grammar: &Grammar) -> bool {
    let nullable = nullable(grammar);
    let group_of = membership(&recursive_groups(grammar), grammar.nonterminal_count());
    grammar.productions().iter().any(|production| {
        let hidden = exposed(&production.rhs, &nullable).iter().skip(1);
        let mut groups = hidden.filter_map(|symbol| group_of[symbol.nonterminal()?]);
        groups.any(|group| Some(group) == group_of[production.lhs])
    })
}

/// Needs a grammar without cycles, hidden left recursion or unproductive nonterminals.
pub(super) fn substitute_in_order(draft: &mut Draft) -> Rewritten {
    for group in recursive_groups(&draft.analysable()) {
        for (index, &lhs) in group.iter().enumerate() {
            while let Some(earlier) = earliest_corner(draft, lhs, &group[..index]) {
                draft.expand_first(lhs, |first| first == earlier)?;
                draft.remark(&[lhs], |draft| {
                    let (lhs, earlier) = (draft.label(lhs), draft.label(earlier));
                    format!("{lhs} can begin with {earlier}, which leads back to it. Substitute {earlier}.")
                });
            }
            remove_immediate(draft, lhs)?;
        }
    }
    draft.end_step("Remove left recursion");
    Ok(())
}

fn earliest_corner(
    draft: &Draft,
    lhs: NonterminalId,
    earlier: &[NonterminalId],
) -> Option<NonterminalId> {
    let corners = draft.alternatives(lhs).iter().filter_map(|rhs| leading_nonterminal(rhs));
    corners.filter(|corner| earlier.binary_search(corner).is_ok()).min()
}

/// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
fn remove_immediate(draft: &mut Draft, lhs: NonterminalId) -> Rewritten {
    let is_recursive = |rhs: &Rhs| leading_nonterminal(rhs) == Some(lhs);
    if !draft.alternatives(lhs).iter().any(is_recursive) {
        return Ok(());
    }
    let tail = draft.declare(|names| names.primed(lhs));
    for rhs in draft.take(lhs) {
        match is_recursive(&rhs) {
            true => draft.add(tail, followed_by(&rhs[1..], tail))?,
            false => draft.add(lhs, followed_by(&rhs, tail))?,
        }
    }
    draft.add(tail, Rhs::new())?;
    draft.remark(&[lhs, tail], |draft| {
        let (lhs, tail) = (draft.label(lhs), draft.label(tail));
        format!("{lhs} begins with itself. Let {tail} repeat what follows that {lhs}.")
    });
    Ok(())
}
