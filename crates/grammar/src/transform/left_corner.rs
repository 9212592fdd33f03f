//! The left-corner transformation (Rosenkrantz and Lewis, 1970; Moore, 2000).
//!
//! Its result is harder to read than that of substitution, but at most quadratic in size.
//! A new nonterminal `A_B` derives what remains of an `A` after a leading `B`:
//!
//! | For each | there is |
//! | --- | --- |
//! | `B → β`, where β begins outside the group | `A → β A_B` |
//! | `B → C γ`, where `C` is in the group | `A_C → γ A_B` |
//! | `A` | `A_A → ε` |

use indexmap::IndexMap;

use super::draft::{Alternatives, Draft, Rewritten, Rhs, followed_by, leading_nonterminal};
use super::left_recursion::membership;
use crate::{IdVec, NonterminalId};

/// Afterwards no member of a group begins with a member of that group.
/// Needs a grammar without cycles or hidden left recursion.
pub(super) fn rewrite_by_left_corners(
    draft: &mut Draft,
    groups: &[Vec<NonterminalId>],
) -> Rewritten {
    draft.remark(&[], |_| {
        "Substitution would make this grammar very large. Instead, let a new nonterminal A_B \
         derive what remains of an A after a leading B."
            .to_owned()
    });
    let needed = needed_on_their_own(draft, groups);
    for group in groups {
        let written: IndexMap<_, _> = group.iter().map(|&lhs| (lhs, draft.take(lhs))).collect();
        for &goal in group.iter().filter(|&&member| needed[member]) {
            rewrite(draft, goal, &written)?;
        }
    }
    draft.end_step("Rewrite by left corners");
    Ok(())
}

/// A nonterminal that only ever begins the productions of its group needs no rules afterwards.
fn needed_on_their_own(draft: &Draft, groups: &[Vec<NonterminalId>]) -> IdVec<NonterminalId, bool> {
    let group_of = membership(groups, draft.nonterminals().count());
    let mut needed = IdVec::filled(false, group_of.len());
    needed[draft.start] = true;
    for lhs in draft.nonterminals() {
        for (index, symbol) in draft.alternatives(lhs).iter().flat_map(|r| r.iter().enumerate()) {
            if let Some(used) = symbol.nonterminal() {
                needed[used] |= index > 0 || group_of[used] != group_of[lhs];
            }
        }
    }
    needed
}

fn rewrite(
    draft: &mut Draft,
    goal: NonterminalId,
    written: &IndexMap<NonterminalId, Alternatives>,
) -> Rewritten {
    let after_goal = draft.declare(|names| names.remainder(goal, goal));
    let mut remainders = IndexMap::from([(goal, after_goal)]);
    let mut next = 0;
    while let Some((&corner, &after_corner)) = remainders.get_index(next) {
        next += 1;
        for rhs in &written[&corner] {
            let Some(first) = leading_nonterminal(rhs).filter(|n| written.contains_key(n)) else {
                draft.add(goal, followed_by(rhs, after_corner))?;
                continue;
            };
            let after_first = *remainders
                .entry(first)
                .or_insert_with(|| draft.declare(|names| names.remainder(goal, first)));
            draft.add(after_first, followed_by(&rhs[1..], after_corner))?;
        }
    }
    draft.add(after_goal, Rhs::new())
}
