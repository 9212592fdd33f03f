//! The FIRST and FOLLOW sets that the usual mistakes give.

use raga_grammar::{IdVec, NonterminalId, Symbol};

use super::{Entry, Sets};
use crate::tutor::notation::Set;

pub(super) const BUGS: &[(&str, &str)] = &[
    (
        "epsilon-in-follow",
        "ε is never in a FOLLOW set. Where the rest can vanish, take FOLLOW of the left side.",
    ),
    (
        "nonterminal-in-set",
        "The sets hold no nonterminals. Go on to the terminals that the nonterminal can begin \
         with.",
    ),
    ("end-in-first", "The end marker $ belongs only in FOLLOW sets."),
    ("missing-epsilon", "FIRST holds ε if all the symbols of some alternative can vanish."),
    (
        "stop-at-nullable",
        "Do not stop at a symbol that can vanish: what comes after it counts too.",
    ),
    (
        "epsilon-in-first",
        "FIRST holds ε only if all the symbols of some alternative can vanish, not just one.",
    ),
    ("past-non-nullable", "Stop at the first symbol that cannot vanish."),
    (
        "follow-not-inherited",
        "A nonterminal that can end a production takes all of FOLLOW of the left side.",
    ),
    ("missing-end-marker", "The start symbol is followed by $, and so is whatever can end it."),
    (
        "follow-always-inherited",
        "FOLLOW of the left side passes on only if all the rest of the production can vanish.",
    ),
    (
        "follow-backwards",
        "FOLLOW passes from the left side to the end of the right side, not the other way.",
    ),
];

type Slips = IdVec<NonterminalId, Vec<(&'static str, Entry)>>;
type Table = IdVec<NonterminalId, Set>;

/// How far along a row of symbols one looks.
#[derive(Clone, Copy)]
enum Reach {
    FirstSymbol,
    Right,
    AllSymbols,
}

/// When FOLLOW of the left side passes on.
#[derive(Clone, Copy, PartialEq)]
enum Inherit {
    Never,
    AtTheEnd,
    Right,
    Always,
    AlsoBackwards,
}

/// The terminals that `symbols` begin with, for one who takes `first` to be the FIRST sets.
fn beginning(sets: &Sets, first: &Table, symbols: &[Symbol], reach: Reach) -> Set {
    let vanishing =
        symbols.iter().take_while(|&&one| sets.first_of(&[one]).contains(&sets.epsilon()));
    let count = match reach {
        Reach::FirstSymbol => 1,
        Reach::Right => vanishing.count() + 1,
        Reach::AllSymbols => symbols.len(),
    };
    let mut set = Set::new();
    for &symbol in symbols.iter().take(count) {
        match symbol {
            Symbol::Terminal(_) => _ = set.insert(sets.member(symbol)),
            Symbol::Nonterminal(other) => set.extend(&first[other]),
        }
    }
    set.remove(&sets.epsilon());
    set
}

/// The sets of one who errs in a single set and has the others `right`, and of one who errs in all.
fn outcomes(right: &Table, step: impl Fn(NonterminalId, &Table) -> Set) -> [Table; 2] {
    let once = right.ids().map(|id| {
        let mut others = right.clone();
        others[id].clear();
        step(id, &others)
    });
    let mut throughout: Table = IdVec::filled(Set::new(), right.len());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for id in right.ids() {
            for member in step(id, &throughout) {
                changed |= throughout[id].insert(member);
            }
        }
    }
    [once.collect(), throughout]
}

fn with(set: &Set, member: usize, is_in: bool) -> Entry {
    let others = set.iter().copied().filter(|&other| other != member);
    Entry::whole(others.chain(is_in.then_some(member)).collect())
}

fn nonterminals<'a>(
    sets: &Sets,
    rows: impl Iterator<Item = &'a [Symbol]>,
) -> Vec<(&'static str, Entry)> {
    let leading = rows.filter_map(|row| row.first()?.nonterminal());
    leading.map(|one| ("nonterminal-in-set", Entry::part(sets.member(one.into())))).collect()
}

pub(super) fn in_first(sets: &Sets) -> Slips {
    let (grammar, epsilon) = (&sets.grammar, sets.epsilon());
    let sides = |lhs| grammar.alternatives(lhs).iter().map(|&id| &grammar.production(id).rhs[..]);
    let flawed = |reach| {
        outcomes(&sets.first, |lhs, first| {
            sides(lhs).flat_map(|rhs| beginning(sets, first, rhs, reach)).collect()
        })
    };
    let (short, long) = (flawed(Reach::FirstSymbol), flawed(Reach::AllSymbols));
    let slips = sets.first.entries().map(|(id, right)| {
        let is_nullable = right.contains(&epsilon);
        let may_leak =
            sides(id).any(|rhs| sets.first_of(&rhs[..rhs.len().min(1)]).contains(&epsilon));
        let mut slips = nonterminals(sets, sides(id));
        slips.push(("end-in-first", Entry::part(sets.end())));
        slips.push(("missing-epsilon", with(right, epsilon, false)));
        if may_leak {
            slips.push(("epsilon-in-first", Entry::part(epsilon)));
        }
        for table in
            short.iter().filter(|table| with(&table[id], epsilon, is_nullable).members != *right)
        {
            slips.extend(
                [is_nullable, may_leak]
                    .map(|has| ("stop-at-nullable", with(&table[id], epsilon, has))),
            );
        }
        slips.extend(
            long.iter().map(|table| ("past-non-nullable", with(&table[id], epsilon, is_nullable))),
        );
        slips
    });
    slips.collect()
}

fn follow(sets: &Sets, used: NonterminalId, follow: &Table, reach: Reach, inherit: Inherit) -> Set {
    let grammar = &sets.grammar;
    let mut set = Set::from_iter((used == grammar.start()).then(|| sets.end()));
    for (id, rest) in sets.uses(used) {
        set.extend(beginning(sets, &sets.first, rest, reach));
        let passes = match inherit {
            Inherit::Never => false,
            Inherit::AtTheEnd => rest.is_empty(),
            Inherit::Right | Inherit::AlsoBackwards => {
                sets.first_of(rest).contains(&sets.epsilon())
            }
            Inherit::Always => true,
        };
        if passes {
            set.extend(&follow[grammar.production(id).lhs]);
        }
    }
    if inherit == Inherit::AlsoBackwards {
        let ends =
            grammar.alternatives(used).iter().filter_map(|&id| grammar.production(id).rhs.last());
        set.extend(ends.filter_map(|end| end.nonterminal()).flat_map(|end| &follow[end]));
    }
    set
}

pub(super) fn in_follow(sets: &Sets) -> Slips {
    let slips = sets.follow.entries().map(|(id, right)| {
        let mut slips = nonterminals(sets, sets.uses(id).map(|(_, rest)| rest));
        slips.push(("epsilon-in-follow", Entry::part(sets.epsilon())));
        slips.push(("missing-end-marker", with(right, sets.end(), false)));
        slips
    });
    let mut slips: Slips = slips.collect();
    for (name, reach, inherit) in [
        ("stop-at-nullable", Reach::FirstSymbol, Inherit::AtTheEnd),
        ("stop-at-nullable", Reach::FirstSymbol, Inherit::Right),
        ("past-non-nullable", Reach::AllSymbols, Inherit::Right),
        ("follow-not-inherited", Reach::Right, Inherit::Never),
        ("follow-always-inherited", Reach::Right, Inherit::Always),
        ("follow-backwards", Reach::Right, Inherit::AlsoBackwards),
    ] {
        for table in outcomes(&sets.follow, |id, known| follow(sets, id, known, reach, inherit)) {
            table.ids().zip(table).for_each(|(id, set)| slips[id].push((name, Entry::whole(set))));
        }
    }
    slips
}
