//! Unit productions (Hopcroft, Motwani and Ullman, section 7.1.4), and cycles of them.

use super::draft::{Alternatives, Draft, Rewritten};
use super::forms::Relation;
use super::reduce::remove_unproductive;
use crate::digraph::components;
use crate::{IdVec, NonterminalId, Symbol};

fn unit_target(rhs: &[Symbol]) -> Option<NonterminalId> {
    if let [Symbol::Nonterminal(target)] = rhs { Some(*target) } else { None }
}

fn unit_relation(draft: &Draft) -> Relation {
    let targets = |lhs| draft.alternatives(lhs).iter().filter_map(|r| unit_target(r)).collect();
    draft.nonterminals().map(targets).collect()
}

/// Works from the ends of the chains backwards, so each target is finished before its use.
pub(super) fn remove_units(draft: &mut Draft) -> Rewritten {
    let relation = unit_relation(draft);
    for mut component in components(&relation) {
        if relation[component[0]].is_empty() {
            continue;
        }
        component.sort_unstable();
        let written: Vec<_> = component.iter().map(|&member| draft.take(member)).collect();
        // The members of a cycle all end up with the same alternatives.
        let mut shared = Alternatives::default();
        for rhs in written.into_iter().flatten() {
            match unit_target(&rhs) {
                Some(target) => shared.extend(draft.alternatives(target).iter().cloned()),
                None => drop(shared.insert(rhs)),
            }
        }
        for &member in &component {
            shared.iter().try_for_each(|rhs| draft.add(member, rhs.clone()))?;
        }
        draft.remark(&component, |draft| explain(draft, &component, &relation));
    }
    draft.end_step("Remove unit productions");
    remove_unproductive(draft);
    Ok(())
}

fn explain(draft: &Draft, component: &[NonterminalId], relation: &Relation) -> String {
    let &[lhs] = component else {
        let set = draft.show_set(component.iter().copied());
        return format!("{set} derive each other, so each takes the alternatives of all.");
    };
    let replacement = |&target: &NonterminalId| {
        let (from, to) = (draft.label(lhs), draft.label(target));
        match target == lhs {
            true => format!("Drop {from} → {to}."),
            false => format!("Replace {from} → {to} by the alternatives of {to}."),
        }
    };
    relation[lhs].iter().map(replacement).collect::<Vec<_>>().join(" ")
}

/// Nonterminals on a cycle of unit productions have one language, so one can stand for all.
pub(super) fn merge_cycles(draft: &mut Draft) -> Rewritten {
    let relation = unit_relation(draft);
    let mut leaders: IdVec<_, _> = draft.nonterminals().collect();
    for mut cycle in components(&relation) {
        cycle.sort_unstable_by_key(|&member| (member != draft.start, member));
        let leader = cycle[0];
        cycle.iter().for_each(|&member| leaders[member] = leader);
        if cycle.len() > 1 {
            draft.remark(&[], |draft| {
                let (set, leader) = (draft.show_set(cycle), draft.label(leader));
                format!("{set} derive each other. Write {leader} for all of them.")
            });
        } else if relation[leader].contains(&leader) {
            draft.remark(&[], |draft| format!("Drop {0} → {0}.", draft.label(leader)));
        }
    }
    let rename = |symbol: Symbol| symbol.nonterminal().map_or(symbol, |old| leaders[old].into());
    for lhs in draft.nonterminals() {
        for rhs in draft.take(lhs) {
            let rhs: Vec<_> = rhs.into_iter().map(rename).collect();
            if unit_target(&rhs) != Some(leaders[lhs]) {
                draft.add(leaders[lhs], rhs)?;
            }
        }
    }
    draft.end_step("Remove cycles");
    Ok(())
}
