//! The mistakes that students make on the way to Chomsky normal form.

use raga_strategy::Bug;

use super::chomsky::{
    expand_units, is_manageable, nullable_names, unit_owners, unit_target, variants,
    with_new_start, with_proxies,
};
use super::rules::{Name, Part, Rules, Side};

/// Removes ε with the variants that `choose` picks of all, and keeps it at the start if asked to.
fn omitting(
    rules: &Rules,
    keeps_empty_word: bool,
    choose: fn(Vec<Side>) -> Vec<Side>,
) -> Vec<Rules> {
    let restarted = rules.is_used(&rules.start).then(|| with_new_start(rules));
    let grammars = [rules].into_iter().chain(&restarted).filter_map(|rules| {
        let omitted = Some(nullable_names(rules))
            .filter(|names| !names.is_empty() && is_manageable(rules, names))?;
        let mut after = rules.flat_map(|lhs, side| {
            let mut chosen = choose(variants(side, &omitted));
            chosen.retain(|variant| !variant.is_empty() && unit_target(variant) != Some(lhs));
            chosen
        });
        if keeps_empty_word && omitted.contains(&rules.start) {
            after.sides.entry(rules.start.clone()).or_default().insert(Side::new());
        }
        Some(after)
    });
    grammars.collect()
}

pub(super) fn bugs() -> Vec<Bug<Rules>> {
    vec![
        Bug::rule(
            "lost-empty-word",
            "The language holds ε, so the start symbol must keep an ε-production.",
            |rules| omitting(rules, false, |all| all),
        ),
        Bug::rule(
            "epsilon-just-dropped",
            "An ε-production cannot just be dropped: add the variants of each production without \
             the nullable symbols.",
            |rules| {
                [true, false]
                    .into_iter()
                    .flat_map(|keeps| omitting(rules, keeps, |all| all[..1].to_vec()))
                    .collect()
            },
        ),
        Bug::rule(
            "variants-missing",
            "Each nullable symbol may be left out on its own, so n of them give up to 2ⁿ variants.",
            |rules| {
                omitting(rules, true, |all| {
                    all.first().into_iter().chain(all.last()).cloned().collect()
                })
            },
        ),
        Bug::rule(
            "original-dropped",
            "A nullable symbol need not vanish, so the production stays beside its variants.",
            |rules| omitting(rules, true, |all| all[usize::from(all.len() > 1)..].to_vec()),
        ),
        Bug::rule(
            "unit-just-dropped",
            "A → B cannot just be dropped: A must get the alternatives of B.",
            |rules: &Rules| {
                unit_owners(rules)
                    .into_iter()
                    .map(|only| expand_units(rules, only, |_| Vec::new()))
                    .collect()
            },
        ),
        Bug::rule(
            "unit-chain-cut",
            "Follow a chain of unit productions to its end: with A → B and B → C, A gets the \
             alternatives of C too.",
            |rules: &Rules| {
                let direct = |target: &Name| {
                    rules.sides[target]
                        .iter()
                        .filter(|side| unit_target(side).is_none())
                        .cloned()
                        .collect()
                };
                unit_owners(rules)
                    .into_iter()
                    .map(|only| expand_units(rules, only, direct))
                    .collect()
            },
        ),
        Bug::rule(
            "proxy-derives-more",
            "A nonterminal can stand for a terminal only if it derives nothing else.",
            |rules: &Rules| {
                let reuse = |(lhs, side): (&Name, &Side)| match side[..] {
                    [Part::Terminal(one)] if rules.sides[lhs].len() > 1 => {
                        Some(with_proxies(rules, &[(one, lhs.clone())].into()))
                    }
                    _ => None,
                };
                rules.productions().filter_map(reuse).collect()
            },
        ),
    ]
}
