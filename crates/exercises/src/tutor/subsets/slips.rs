//! The usual mistakes in a subset construction.

use std::rc::Rc;

use raga_strategy::Bug;

use super::construction::{Construction, Origin};
use super::{Claim, Work};
use crate::tutor::notation::Set;

pub(super) fn bugs(built: &Rc<Construction>) -> Vec<Bug<Work>> {
    let for_items = |items, aga| if built.nfa.items.is_some() { items } else { aga };
    let bug = |name: &str, text: &str, sets: fn(&Construction, Origin) -> Vec<Set>| {
        let built = built.clone();
        Bug::rule(name, text, move |work: &Work| {
            let claims = work.open(&built).flat_map(|index| {
                let (origin, target) = built.moves[index];
                let mut sets = sets(&built, origin);
                sets.retain(|set| !set.is_empty() && *set != built.states[target]);
                sets.into_iter().map(move |set| work.with_fault(origin, Claim::Members(set)))
            });
            claims.collect()
        })
    };
    vec![
        bug(
            "unfinished-closure",
            for_items(
                "The closure is not finished: every item with the dot before a nonterminal, also \
                 one that was just added, brings in all its productions.",
                "The closure is not finished: follow every ε edge and call edge, also from the \
                 states that were just added.",
            ),
            |built, origin| vec![built.kernel(origin)],
        ),
        bug(
            "kernel-left-out",
            "A closure also holds the members that it began with.",
            |built, origin| {
                let kernel = built.kernel(origin);
                vec![&built.nfa.closure(&kernel) - &kernel]
            },
        ),
        bug(
            "one-member-moved",
            for_items(
                "Every item with the dot before the symbol moves on, not just one.",
                "Every state with an edge on the symbol moves on, not just one.",
            ),
            |built, origin| {
                built
                    .kernel(origin)
                    .into_iter()
                    .map(|one| built.nfa.closure(&[one].into()))
                    .collect()
            },
        ),
        bug(
            "not-moved",
            for_items(
                "The dot must move over the symbol.",
                "Take the targets of the edges, not the states that they leave.",
            ),
            |built, origin| {
                let sources = Set::from_iter(built.carried(origin).iter().map(|&(from, _)| from));
                Vec::from_iter(
                    origin.into_iter().flat_map(|_| [built.nfa.closure(&sources), sources.clone()]),
                )
            },
        ),
        bug(
            "closure-too-wide",
            for_items(
                "Only the nonterminal right after the dot brings in its productions.",
                "A closure stops at a reduction, since only the lookahead can decide on that.",
            ),
            |built, origin| {
                vec![
                    built
                        .nfa
                        .reach(&built.kernel(origin), &[&built.nfa.silent, &built.nfa.tempting]),
                ]
            },
        ),
        duplicate_state(built.clone()),
    ]
}

fn duplicate_state(built: Rc<Construction>) -> Bug<Work> {
    Bug::rule(
        "duplicate-state",
        "A set that has come up before is the same state, and gets no new name.",
        move |work: &Work| {
            let moves = work.open(&built).map(|index| built.moves[index]);
            let known = moves.filter(|&(_, target)| work.names[target].is_some());
            known.map(|(origin, _)| work.with_fault(origin, Claim::NewState)).collect()
        },
    )
}
