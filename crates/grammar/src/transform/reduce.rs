//! Useless symbols (Hopcroft, Motwani and Ullman, section 7.1.1).

use super::draft::Draft;
use crate::{productive, reachable};

/// The order matters: dropping what is unproductive can make more unreachable.
pub(super) fn reduce(draft: &mut Draft) {
    remove_unproductive(draft);
    remove_unreachable(draft);
}

pub(super) fn remove_unproductive(draft: &mut Draft) {
    let productive = productive(&draft.analysable());
    let mut dropped = std::collections::BTreeSet::new();
    draft.retain(|_, rhs| {
        let used = rhs.iter().filter_map(|symbol| symbol.nonterminal());
        let barren: Vec<_> = used.filter(|&used| !productive[used]).collect();
        dropped.extend(&barren);
        barren.is_empty()
    });
    if !dropped.is_empty() {
        draft.remark(&[], |draft| {
            let set = draft.show_set(dropped);
            format!("No word derives from {set}. Drop every production that uses one of them.")
        });
    }
    draft.end_step("Remove unproductive nonterminals");
}

pub(super) fn remove_unreachable(draft: &mut Draft) {
    let reachable = reachable(&draft.analysable());
    let mut dropped: Vec<_> = draft.nonterminals().filter(|&each| !reachable[each]).collect();
    dropped.retain(|&each| !draft.take(each).is_empty());
    if !dropped.is_empty() {
        draft.remark(&[], |draft| {
            let (start, set) = (draft.label(draft.start), draft.show_set(dropped));
            format!("No derivation from {start} reaches {set}. Drop their productions.")
        });
    }
    draft.end_step("Remove unreachable nonterminals");
}
