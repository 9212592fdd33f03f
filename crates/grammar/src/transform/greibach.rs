//! Greibach normal form (Hopcroft and Ullman, 1979, section 4.6).
//!
//! The book's substitutions can take exponential space. Where they grow too large, the
//! left-corner transformation takes their place, as in Rosenkrantz's construction (1967).

use super::chomsky::{replace_terminals, simplify};
use super::draft::{Draft, Rewritten};
use super::epsilon::remove_epsilon;
use super::forms::left_corners;
use super::left_corner::rewrite_by_left_corners;
use super::left_recursion::substitute_in_order;
use super::reduce::remove_unreachable;
use crate::digraph::components;

pub(super) fn to_gnf(draft: &mut Draft) -> Rewritten {
    simplify(draft)?;
    let by_the_book = |draft: &mut Draft| {
        substitute_in_order(draft)?;
        bring_terminals_forward(draft)
    };
    if !draft.attempt(by_the_book) {
        rewrite_by_left_corners(draft, &[draft.nonterminals().collect()])?;
        bring_terminals_forward(draft)?;
    }
    replace_terminals(draft, 1)
}

/// Without left recursion there is an order in which each nonterminal begins only with
/// those that already begin with terminals.
fn bring_terminals_forward(draft: &mut Draft) -> Rewritten {
    remove_epsilon(draft)?;
    let corners = left_corners(&draft.analysable());
    for lhs in components(&corners).into_iter().flatten() {
        if corners[lhs].is_empty() {
            continue;
        }
        draft.expand_first(lhs, |_| true)?;
        draft.remark(&[lhs], |draft| {
            let firsts: std::collections::BTreeSet<_> = corners[lhs].iter().copied().collect();
            let (lhs, firsts) = (draft.label(lhs), draft.show_set(firsts));
            format!("{lhs} can begin with {firsts}, whose alternatives begin with terminals.")
        });
    }
    draft.end_step("Substitute for leading nonterminals");
    remove_unreachable(draft);
    Ok(())
}
