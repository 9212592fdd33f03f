//! Left factoring (Dragon book, algorithm 4.21).

use std::collections::VecDeque;

use indexmap::IndexMap;

use super::draft::{Draft, Rewritten, Rhs, followed_by};
use crate::NonterminalId;

pub(super) fn left_factor(draft: &mut Draft) -> Rewritten {
    let mut pending: VecDeque<_> = draft.nonterminals().collect();
    while let Some(lhs) = pending.pop_front() {
        let mut groups: IndexMap<_, Vec<Rhs>> = IndexMap::new();
        for rhs in draft.take(lhs) {
            groups.entry(rhs.first().copied()).or_default().push(rhs);
        }
        let mut factored = Vec::new();
        for mut group in groups.into_values() {
            if group.len() == 1 {
                draft.add(lhs, group.remove(0))?;
            } else {
                factored.push(factor_group(draft, lhs, &group)?);
            }
        }
        if factored.is_empty() {
            continue;
        }
        let (prefixes, tails): (Vec<_>, Vec<_>) = factored.into_iter().unzip();
        draft.remark(&[&[lhs], &tails[..]].concat(), |draft| {
            let prefixes: Vec<_> = prefixes.iter().map(|prefix| draft.show(prefix)).collect();
            let (lhs, prefixes) = (draft.label(lhs), prefixes.join(", and others with "));
            format!("Several alternatives of {lhs} begin with {prefixes}. Put off the choice.")
        });
        pending.extend(tails);
    }
    draft.end_step("Factor out common prefixes");
    Ok(())
}

/// Returns the longest prefix of the group, and the new nonterminal for what follows it.
fn factor_group(
    draft: &mut Draft,
    lhs: NonterminalId,
    group: &[Rhs],
) -> Result<(Rhs, NonterminalId), crate::LimitExceeded> {
    let is_shared = |&index: &usize| group.iter().all(|rhs| rhs.get(index) == group[0].get(index));
    let length = (0..group[0].len()).take_while(is_shared).count();
    let prefix = &group[0][..length];
    let tail = draft.declare(|names| names.primed(lhs));
    draft.add(lhs, followed_by(prefix, tail))?;
    let mut rests: Vec<_> = group.iter().map(|rhs| rhs[length..].to_vec()).collect();
    rests.sort_by_key(Vec::is_empty);
    rests.into_iter().try_for_each(|rest| draft.add(tail, rest))?;
    Ok((prefix.to_vec(), tail))
}
