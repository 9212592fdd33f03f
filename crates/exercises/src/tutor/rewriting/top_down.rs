//! Removing left recursion and left factoring (Dragon book, algorithms 4.19 and 4.21), and their mistakes.

use indexmap::IndexSet;
use raga_grammar::digraph::components;
use raga_grammar::transform::{Options, Transformation, is_left_recursive};
use raga_grammar::{Id, IdVec, NonterminalId, productive};
use raga_strategy::Bug;

use super::Stage;
use super::rules::{Name, Part, Rules, Side, Sides};

pub(super) fn stages() -> Vec<Stage> {
    const RECURSION: &str = "Remove the left recursion.";
    const DIRECT: &str = "A → A α | β becomes A → β A' with A' → α A' | ε.";
    vec![
        Stage::new(
            "recursion",
            RECURSION,
            "prepare",
            "First remove what substitution cannot handle: symbols that derive no word, cycles, \
             and ε-productions that hide left recursion.",
            prepare,
        ),
        // Paull's order comes first, since it is sure to end.
        Stage::new("recursion", RECURSION, "remove-direct", DIRECT, |rules| {
            remove_direct(rules, true)
        }),
        Stage::new(
            "recursion",
            RECURSION,
            "substitute",
            "Where A begins with a B that leads back to A, put the alternatives of B in its place.",
            |rules| substitutions(rules, usize::MAX),
        ),
        Stage::new("recursion", RECURSION, "remove-direct", DIRECT, |rules| {
            remove_direct(rules, false)
        }),
        Stage::new(
            "factoring",
            "Factor out the common prefixes.",
            "factor",
            "A → α β | α γ becomes A → α A' with A' → β | γ.",
            |rules| factorings(rules, true),
        ),
    ]
}

/// What `raga transform` does before it substitutes, or all of it if it takes another way.
fn prepare(rules: &Rules) -> Vec<Rules> {
    let grammar = rules.grammar();
    if !is_left_recursive(&grammar) && !productive(&grammar).contains(&false) {
        return Vec::new();
    }
    let options = Options { steps: true, ..Options::default() };
    let done = Transformation::RemoveLeftRecursion.apply_with(&grammar, &options);
    let steps = done.map_or(Vec::new(), |done| done.steps);
    let last = steps.iter().rfind(|step| step.title != "Remove left recursion");
    Vec::from_iter(last.map(|step| Rules::new(&rules.source, &step.grammar)))
}

fn corner(side: &Side) -> Option<&Name> {
    side.first()?.name()
}

fn is_direct(rules: &Rules, name: &Name) -> bool {
    rules.sides[name].iter().any(|side| corner(side) == Some(name))
}

/// The indices of each `A` and `B` with `A → B …`, where `B` is another one that leads back to `A`.
fn mutual_corners(rules: &Rules) -> Vec<(usize, usize)> {
    let corners = rules.sides.values().map(|sides| {
        let indices = sides.iter().filter_map(|side| rules.sides.get_index_of(corner(side)?));
        Vec::from_iter(indices.map(NonterminalId::new))
    });
    let corners: IdVec<NonterminalId, _> = corners.collect();
    let mut pairs = Vec::new();
    for group in components(&corners) {
        for &lhs in &group {
            let inside =
                corners[lhs].iter().filter(|&&other| other != lhs && group.contains(&other));
            pairs.extend(inside.map(|other| (lhs.index(), other.index())));
        }
    }
    pairs.sort_unstable_by_key(|&(lhs, other)| (other > lhs, lhs, other));
    pairs.dedup();
    pairs
}

/// Substitutes the first `most` alternatives of a corner.
fn substitutions(rules: &Rules, most: usize) -> Vec<Rules> {
    let names = Vec::from_iter(rules.sides.keys());
    let pairs =
        mutual_corners(rules).into_iter().filter(|&(_, other)| !is_direct(rules, names[other]));
    let substitute = |(target, other): (usize, usize)| {
        rules.flat_map(|lhs, side| {
            match lhs == names[target] && corner(side) == Some(names[other]) {
                true => rules.sides[other]
                    .iter()
                    .take(most)
                    .map(|start| [start, &side[1..]].concat())
                    .collect(),
                false => vec![side.clone()],
            }
        })
    };
    pairs.map(substitute).collect()
}

fn followed<'a>(sides: impl IntoIterator<Item = &'a Side>, last: &Part) -> Sides {
    sides.into_iter().map(|side| [side, std::slice::from_ref(last)].concat()).collect()
}

fn or_empty(mut sides: Sides) -> Sides {
    sides.insert(Side::new());
    sides
}

/// From the αs, the βs and the new nonterminal: the alternatives of the old one and of the new.
type Scheme = fn(&Sides, &Sides, &Part) -> [Sides; 2];

const TEXTBOOK: Scheme =
    |tails, starts, new| [followed(starts, new), or_empty(followed(tails, new))];
const WITHOUT_EPSILON: Scheme =
    |tails, starts, new| [starts | &followed(starts, new), tails | &followed(tails, new)];

/// Rewrites each of `names` on its own, and then all of them at once.
fn by_scheme(rules: &Rules, names: &[&Name], scheme: Scheme) -> Vec<Rules> {
    let rewrite = |mut after: Rules, name: &&Name| {
        let (recursive, starts): (Sides, Sides) =
            rules.sides[*name].iter().cloned().partition(|side| corner(side) == Some(name));
        let tails = recursive.iter().map(|side| side[1..].to_vec()).collect();
        let new = after.add_primed(name, |new| scheme(&tails, &starts, new)[1].clone());
        after.sides[*name] = scheme(&tails, &starts, &new)[0].clone();
        after
    };
    let choices = names.chunks(1).chain((names.len() > 1).then_some(names));
    choices.map(|names| names.iter().fold(rules.clone(), rewrite).pruned()).collect()
}

fn direct_names(rules: &Rules) -> Vec<&Name> {
    let is_plain = |name: &&Name| {
        let sides = &rules.sides[*name];
        !sides.contains(&vec![Part::Named((*name).clone())])
            && sides.iter().any(|side| corner(side) != Some(name))
    };
    rules.sides.keys().filter(|name| is_direct(rules, name)).filter(is_plain).collect()
}

/// `in_order` leaves out the nonterminals into which an earlier one is still to be substituted.
fn remove_direct(rules: &Rules, in_order: bool) -> Vec<Rules> {
    let pairs = mutual_corners(rules);
    let waits = |name: &Name| {
        pairs.iter().any(|&(lhs, other)| other < lhs && rules.sides.get_index_of(name) == Some(lhs))
    };
    let mut names = direct_names(rules);
    names.retain(|name| !in_order || !waits(name));
    [TEXTBOOK, WITHOUT_EPSILON]
        .into_iter()
        .flat_map(|scheme| by_scheme(rules, &names, scheme))
        .collect()
}

/// The longest prefixes that two alternatives share, shortest first.
fn prefixes(sides: &Sides) -> IndexSet<&[Part]> {
    let mut sorted = Vec::from_iter(sides);
    sorted.sort_unstable();
    let shared = sorted
        .windows(2)
        .map(|pair| &pair[0][..pair[0].iter().zip(pair[1]).take_while(|(a, b)| a == b).count()]);
    let mut prefixes = IndexSet::from_iter(shared.filter(|prefix| !prefix.is_empty()));
    prefixes.sort_by_key(|prefix| prefix.len());
    prefixes
}

fn factorings(rules: &Rules, keeps_empty: bool) -> Vec<Rules> {
    let factor = |name: &Name, prefix: &[Part]| {
        let mut after = rules.clone();
        let mut rests = Sides::from_iter(
            rules.sides[name].iter().filter_map(|side| Some(side.strip_prefix(prefix)?.to_vec())),
        );
        if rests.shift_remove(&Side::new()) && keeps_empty {
            rests.insert(Side::new());
        }
        let new = [after.add_primed(name, |_| rests)];
        let factored = |side: &Side| {
            if side.starts_with(prefix) { [prefix, &new].concat() } else { side.clone() }
        };
        after.sides[name] = rules.sides[name].iter().map(factored).collect();
        after
    };
    let places = rules
        .sides
        .iter()
        .flat_map(|(name, sides)| prefixes(sides).into_iter().map(move |prefix| (name, prefix)));
    // Each result is a copy of the grammar, so a large one gets fewer.
    let most = (6_000 / rules.size().max(1)).clamp(1, 60);
    places.take(most).map(|(name, prefix)| factor(name, prefix)).collect()
}

pub(super) fn bugs() -> Vec<Bug<Rules>> {
    let bug = |name, text, scheme: Scheme| {
        Bug::rule(name, text, move |rules: &Rules| by_scheme(rules, &direct_names(rules), scheme))
    };
    vec![
        bug(
            "tail-without-epsilon",
            "The new nonterminal needs the alternative ε, or it can never end.",
            |tails, starts, new| [followed(starts, new), followed(tails, new)],
        ),
        bug(
            "tail-not-repeated",
            "The new nonterminal must follow each α again, so that α can repeat.",
            |tails, starts, new| [followed(starts, new), or_empty(tails.clone())],
        ),
        bug(
            "tail-not-appended",
            "Each alternative that is not left-recursive must be followed by the new nonterminal.",
            |tails, starts, new| [starts.clone(), or_empty(followed(tails, new))],
        ),
        bug(
            "tail-not-optional",
            "Without ε in the new nonterminal, each β must also stand alone.",
            |tails, starts, new| [followed(starts, new), tails | &followed(tails, new)],
        ),
        Bug::rule(
            "recursion-flipped",
            "A → A α | β derives β before the αs. Turning it into A → α A puts β after them.",
            |rules: &Rules| {
                let flip = |name: &Name| {
                    rules.flat_map(|lhs, side| {
                        let mut side = side.clone();
                        if lhs == name && corner(&side) == Some(name) {
                            side.rotate_left(1);
                        }
                        vec![side]
                    })
                };
                direct_names(rules).into_iter().map(flip).collect()
            },
        ),
        Bug::rule(
            "one-alternative-substituted",
            "A substitution needs one copy of the production for each alternative.",
            |rules| substitutions(rules, 1),
        ),
        Bug::rule(
            "factor-loses-epsilon",
            "An alternative that is just the prefix leaves ε for the new nonterminal.",
            |rules| factorings(rules, false),
        ),
    ]
}
