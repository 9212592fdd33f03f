//! The steps to Chomsky normal form (Hopcroft, Motwani and Ullman, section 7.1).
//!
//! Each rule offers the whole step first, as `raga transform cnf` takes it, and then its parts.

use indexmap::{IndexMap, IndexSet};
use raga_grammar::transform::Transformation;
use raga_grammar::{TerminalId, nullable};

use super::rules::{Name, Part, Rules, Side, Sides};
use super::{Stage, transformed};

/// Places in one right side that are left out in every way.
const MAX_OMITTED: usize = 8;

pub(super) fn stages() -> Vec<Stage> {
    vec![
        Stage::new(
            "useless",
            "Remove the useless symbols.",
            "remove-useless",
            "Drop the nonterminals that derive no word, and then those that cannot be reached.",
            |rules| Vec::from_iter(transformed(rules, Transformation::Reduce)),
        ),
        Stage::new(
            "epsilon",
            "Remove the ε-productions.",
            "remove-epsilon",
            "Write each production with and without each nullable symbol. If the language holds \
             ε, only a start symbol that stands on no right side keeps it.",
            remove_epsilon,
        ),
        Stage::new(
            "units",
            "Remove the unit productions.",
            "remove-units",
            "Replace each A → B by the alternatives of B.",
            remove_units,
        ),
        Stage::new(
            "terminals",
            "Take the terminals out of the longer productions.",
            "replace-terminals",
            "Where a terminal stands beside another symbol, write a new nonterminal that derives \
             only it.",
            replace_terminals,
        ),
        Stage::new(
            "pairs",
            "Shorten the long productions.",
            "split",
            "A → B C D becomes A → B X with a new X → C D.",
            split,
        ),
        Stage::new(
            "start",
            "Give the grammar a new start symbol.",
            "new-start",
            "Add a start symbol that stands on no right side.",
            |rules| Vec::from_iter(rules.is_used(&rules.start).then(|| with_new_start(rules))),
        ),
    ]
}

pub(super) fn with_new_start(rules: &Rules) -> Rules {
    let mut after = rules.clone();
    after.start = rules.fresh([format!("{}0", rules.start.trim_end_matches('\''))]);
    after.sides.shift_insert(
        0,
        after.start.clone(),
        [vec![Part::Named(rules.start.clone())]].into(),
    );
    after
}

pub(super) fn nullable_names(rules: &Rules) -> IndexSet<Name> {
    let flags = nullable(&rules.grammar());
    rules
        .sides
        .keys()
        .zip(flags)
        .filter(|(_, is_nullable)| *is_nullable)
        .map(|(name, _)| name.clone())
        .collect()
}

/// Every way to leave out some of `omitted`: the whole side first, and the shortest last.
pub(super) fn variants(side: &Side, omitted: &IndexSet<Name>) -> Vec<Side> {
    let mut all = vec![Side::new()];
    for part in side {
        let longer = all.iter().map(|start| [start, std::slice::from_ref(part)].concat());
        let shorter =
            all.iter().filter(|_| part.name().is_some_and(|name| omitted.contains(name))).cloned();
        all = longer.chain(shorter).collect();
    }
    all
}

pub(super) fn is_manageable(rules: &Rules, omitted: &IndexSet<Name>) -> bool {
    let count = |side: &Side| {
        side.iter().filter_map(Part::name).filter(|name| omitted.contains(*name)).count()
    };
    rules.productions().all(|(_, side)| count(side) <= MAX_OMITTED)
}

fn remove_epsilon(rules: &Rules) -> Vec<Rules> {
    let has_empty =
        rules.productions().filter(|(lhs, side)| side.is_empty() && **lhs != rules.start);
    let singly = has_empty
        .map(|(name, _)| IndexSet::from([name.clone()]))
        .filter(|one| is_manageable(rules, one))
        .map(|one| {
            rules.flat_map(|lhs, side| {
                let mut all = variants(side, &one);
                all.retain(|variant| !variant.is_empty() || !one.contains(lhs));
                all
            })
        });
    transformed(rules, Transformation::RemoveEpsilon).into_iter().chain(singly).collect()
}

pub(super) fn unit_target(side: &Side) -> Option<&Name> {
    if let [Part::Named(target)] = &side[..] { Some(target) } else { None }
}

/// Replaces the unit productions of `only`, or of all, by what `expand` gives for their targets.
pub(super) fn expand_units(
    rules: &Rules,
    only: Option<&Name>,
    expand: impl Fn(&Name) -> Vec<Side>,
) -> Rules {
    rules.flat_map(|lhs, side| {
        match unit_target(side).filter(|_| only.is_none_or(|one| one == lhs)) {
            Some(target) => expand(target),
            None => vec![side.clone()],
        }
    })
}

/// The other alternatives of `target`, and of what it reaches by unit productions.
fn behind(rules: &Rules, target: &Name) -> Vec<Side> {
    let mut reached = IndexSet::from([target]);
    let mut next = 0;
    while let Some(&name) = reached.get_index(next) {
        reached.extend(rules.sides[name].iter().filter_map(unit_target));
        next += 1;
    }
    reached
        .into_iter()
        .flat_map(|name| &rules.sides[name])
        .filter(|side| unit_target(side).is_none())
        .cloned()
        .collect()
}

/// All nonterminals at once, then each one that has a unit production.
pub(super) fn unit_owners(rules: &Rules) -> Vec<Option<&Name>> {
    let owners = rules
        .sides
        .iter()
        .filter(|(_, sides)| sides.iter().any(|side| unit_target(side).is_some()));
    let mut owners = Vec::from_iter(owners.map(|(name, _)| Some(name)));
    owners.splice(0..0, (owners.len() > 1).then_some(None));
    owners
}

fn remove_units(rules: &Rules) -> Vec<Rules> {
    unit_owners(rules)
        .into_iter()
        .map(|only| expand_units(rules, only, |target| behind(rules, target)))
        .collect()
}

fn stray_terminals(rules: &Rules) -> IndexSet<TerminalId> {
    let parts = rules.productions().filter(|(_, side)| side.len() > 1).flat_map(|(_, side)| side);
    parts
        .filter_map(|part| if let Part::Terminal(one) = *part { Some(one) } else { None })
        .collect()
}

pub(super) fn with_proxies(rules: &Rules, proxies: &IndexMap<TerminalId, Name>) -> Rules {
    let proxy = |part: &Part| match part {
        Part::Terminal(one) if proxies.contains_key(one) => Part::Named(proxies[one].clone()),
        _ => part.clone(),
    };
    rules.flat_map(|_, side| {
        vec![if side.len() > 1 { side.iter().map(proxy).collect() } else { side.clone() }]
    })
}

fn replace_terminals(rules: &Rules) -> Vec<Rules> {
    let replace = |terminals: &[TerminalId], reuses: bool| {
        let (mut after, mut proxies) = (rules.clone(), IndexMap::new());
        for &terminal in terminals {
            let sides = Sides::from([vec![Part::Terminal(terminal)]]);
            let known = rules
                .sides
                .iter()
                .find(|(name, own)| reuses && **own == sides && **name != rules.start);
            let word = Some(rules.source.name(terminal))
                .filter(|word| word.chars().all(char::is_alphanumeric));
            let wishes = word
                .map(|word| format!("T_{word}"))
                .into_iter()
                .chain((1..).map(|n: usize| format!("T_{n}")));
            let name = known.map_or_else(|| after.fresh(wishes), |(name, _)| name.clone());
            after.sides.insert(name.clone(), sides);
            proxies.insert(terminal, name);
        }
        with_proxies(&after, &proxies)
    };
    let all = Vec::from_iter(stray_terminals(rules));
    let choices = all.chunks(all.len().max(1)).chain(all.chunks(1));
    choices.flat_map(|terminals| [replace(terminals, false), replace(terminals, true)]).collect()
}

/// Shortens the productions that `is_chosen` accepts, from the right or the left, `rounds` times at most.
fn shortened(
    rules: &Rules,
    is_chosen: impl Fn(&Name, &Side) -> bool,
    from_left: bool,
    rounds: usize,
) -> Rules {
    let mut after = rules.clone();
    let mut helpers: IndexMap<Side, Name> = IndexMap::new();
    for (lhs, sides) in &rules.sides {
        let mut shorter = Sides::new();
        for mut side in sides.iter().cloned() {
            let count =
                if is_chosen(lhs, &side) { side.len().saturating_sub(2).min(rounds) } else { 0 };
            for _ in 0..count {
                let at = if from_left { 0 } else { side.len() - 2 };
                let pair = side[at..at + 2].to_vec();
                let helper = helpers.entry(pair.clone()).or_insert_with(|| after.fresh([]));
                after.sides.insert(helper.clone(), [pair].into());
                side.splice(at..at + 2, [Part::Named(helper.clone())]);
            }
            shorter.insert(side);
        }
        after.sides[lhs] = shorter;
    }
    after
}

fn split(rules: &Rules) -> Vec<Rules> {
    let long = Vec::from_iter(rules.productions().filter(|(_, side)| side.len() > 2));
    let mut results = Vec::new();
    for from_left in [false, true].into_iter().filter(|_| !long.is_empty()) {
        results.push(shortened(rules, |_, _| true, from_left, usize::MAX));
        for &one in long.iter().take(30) {
            let rounds = [usize::MAX].into_iter().chain((one.1.len() > 3).then_some(1));
            results.extend(
                rounds.map(|rounds| {
                    shortened(rules, |lhs, side| (lhs, side) == one, from_left, rounds)
                }),
            );
        }
    }
    results
}
