//! ε-productions (Hopcroft, Motwani and Ullman, section 7.1.3).

use super::draft::{Alternatives, Draft, Rewritten, Rhs};
use super::forms::{is_epsilon_free, start_recurs, vanishes};
use super::reduce::remove_unproductive;
use crate::{IdVec, NonterminalId, Symbol, nullable};

type Nullable = IdVec<NonterminalId, bool>;

/// A right side with n nullable symbols has 2ⁿ variants, so one with more is split first.
const MAX_NULLABLE: usize = 6;
const NULLABLE_PER_PART: usize = 3;

pub(super) fn remove_epsilon(draft: &mut Draft) -> Rewritten {
    let grammar = draft.analysable();
    if is_epsilon_free(&grammar) {
        return Ok(());
    }
    let before = nullable(&grammar);
    if before[draft.start] && start_recurs(&grammar) {
        add_start(draft)?;
    }
    split_long_productions(draft, &before)?;
    omit_nullable(draft)?;
    // A nonterminal that derived only ε now derives nothing.
    remove_unproductive(draft);
    Ok(())
}

fn add_start(draft: &mut Draft) -> Rewritten {
    let old = draft.start;
    draft.start = draft.declare(|names| names.start(old));
    draft.add(draft.start, vec![old.into()])?;
    draft.remark(&[], |draft| {
        let (old, new) = (draft.label(old), draft.label(draft.start));
        format!("The language holds ε, and {old} stands on a right side. So {new} will keep the ε.")
    });
    draft.end_step("Add a new start symbol");
    Ok(())
}

fn split_long_productions(draft: &mut Draft, nullable: &Nullable) -> Rewritten {
    for lhs in nullable.ids() {
        for rhs in draft.take(lhs) {
            let count = nullable_places(&rhs, nullable).len();
            if count <= MAX_NULLABLE {
                draft.add(lhs, rhs)?;
                continue;
            }
            draft.remark(&[], |draft| {
                let (lhs, rhs) = (draft.label(lhs), draft.show(&rhs));
                format!("{lhs} → {rhs} would have up to 2^{count} variants. Split it in halves.")
            });
            add_in_halves(draft, lhs, &rhs, nullable)?;
        }
    }
    draft.end_step("Split productions with many nullable symbols");
    Ok(())
}

/// Halves, unlike a chain, also keep a later removal of unit productions small.
/// The recursion is only as deep as the logarithm of the length.
fn add_in_halves(
    draft: &mut Draft,
    lhs: NonterminalId,
    rhs: &[Symbol],
    nullable: &Nullable,
) -> Rewritten {
    let places = nullable_places(rhs, nullable);
    if places.len() <= NULLABLE_PER_PART {
        return draft.add(lhs, rhs.to_vec());
    }
    let (left, right) = rhs.split_at(places[places.len() / 2]);
    let parts = [left, right].map(|half| (draft.declare(|names| names.part(lhs)), half));
    draft.add(lhs, parts.iter().map(|&(part, _)| part.into()).collect())?;
    parts.into_iter().try_for_each(|(part, half)| add_in_halves(draft, part, half, nullable))
}

fn nullable_places(rhs: &[Symbol], nullable: &Nullable) -> Vec<usize> {
    (0..rhs.len()).filter(|&index| vanishes(rhs[index], nullable)).collect()
}

fn omit_nullable(draft: &mut Draft) -> Rewritten {
    let nullable = nullable(&draft.analysable());
    draft.remark(&[], |draft| {
        let set = draft.show_set(nullable.ids().filter(|&each| nullable[each]));
        format!(
            "The nullable nonterminals are {set}. Write each production with and without each \
             of them, and drop the ε-productions."
        )
    });
    for lhs in draft.nonterminals() {
        for rhs in draft.take(lhs) {
            let mut variants = variants(&rhs, &nullable);
            variants.retain(|variant| !variant.is_empty() && variant[..] != [lhs.into()]);
            if variants.len() > 1 {
                draft.remark(&[], |draft| {
                    let shown: Vec<_> = variants.iter().map(|each| draft.show(each)).collect();
                    let (lhs, rhs) = (draft.label(lhs), draft.show(&rhs));
                    format!("{lhs} → {rhs} gives {lhs} → {}", shown.join(" | "))
                });
            }
            variants.into_iter().try_for_each(|variant| draft.add(lhs, variant))?;
        }
    }
    if nullable[draft.start] {
        draft.add(draft.start, Rhs::new())?;
        draft.remark(&[], |draft| {
            format!("Only {} → ε remains, to keep the empty word.", draft.label(draft.start))
        });
    }
    draft.end_step("Remove ε-productions");
    Ok(())
}

/// Every way to leave out nullable symbols, beginning with the whole.
fn variants(rhs: &[Symbol], nullable: &Nullable) -> Alternatives {
    let places = nullable_places(rhs, nullable);
    let without = |omitted: usize| {
        let mut variant = rhs.to_vec();
        for (bit, &place) in places.iter().rev().enumerate() {
            if omitted >> bit & 1 == 1 {
                variant.remove(place);
            }
        }
        variant
    };
    (0..1 << places.len()).map(without).collect()
}
