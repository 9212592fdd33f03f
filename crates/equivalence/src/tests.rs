//! Each method on its own, against enumeration. In use a prover only sees pairs that agree
//! on all short words, which would hide a fault in it.

use raga_grammar::testing::{describe, grammar, random_grammar, sentences};
use raga_grammar::{Id, IdVec, NonterminalId, Random, Symbol, TerminalId};

use crate::cfg::{Alphabet, Binary, Cfg, form_of, renamed, spliced};
use crate::counting::Counting;
use crate::regular::{agree_between_anchors, automaton_of};
use crate::search::{Comparison, Sampler, compare_by_length, narrow_difference, sample_difference};
use crate::work::Work;
use crate::{Method, Options, Solution, Stages, Verdict, compare, induction};

const BRACKETS: [&str; 3] = ["S -> a S b S | ε", "S -> S S | a S b | ε", "S -> S a S b S | ε"];
const COUNTS: [&str; 4] = [
    "S -> S S | a S b | b S a | ε",
    "S -> ε | a B | b A; A -> a S | b A A; B -> b S | a B B",
    "S -> S S | a S a S b | a S b S a | b S a S a | ε",
    "S -> a S | a S b S | ε",
];
const SURPLUSES: [&str; 4] = [
    "S -> D | S a D; D -> a D b D | ε",
    "S -> S S | a S b | a | ε",
    "S -> a | S S | b S S | S b S | S S b",
    "S -> T a T; T -> T T | a T b | b T a | a | ε",
];
const MIRRORS: [&str; 2] =
    ["S -> a S a | b S b | a | b | ε", "S -> a A | b B | ε; A -> S a | ε; B -> S b | ε"];
const REGULAR: [&str; 3] =
    ["S -> a S a | b S | S b | ε", "S -> b S | a T | ε; T -> b T | a S", "S -> S a | S b | a b"];
const EXPRESSIONS: [&str; 4] = [
    "E -> E a T | T; T -> T b F | F; F -> c E c | d",
    "E -> T A; A -> a T A | ε; T -> F B; B -> b F B | ε; F -> c E c | d",
    "E -> T A; A -> a E | ε; T -> F | F b T; F -> c E c | d",
    "E -> T | T A; A -> a T | A A; T -> T b F | F; F -> c G | d; G -> E c",
];

fn alphabet() -> Alphabet {
    Alphabet::default().extended(&grammar("S -> a b c d"))
}

fn encoded(rules: &str) -> Cfg {
    alphabet().encode(&grammar(rules))
}

fn shown(cfg: &Cfg) -> String {
    describe(&alphabet().decode(cfg))
}

/// One slip, or one step of derivation written out, which may or may not change the language.
fn mutated(cfg: &Cfg, random: &mut Random) -> Cfg {
    let mut cfg = cfg.clone();
    let lhs = NonterminalId::new(random.below(cfg.rules.len()));
    if cfg.rules[lhs].is_empty() {
        return cfg;
    }
    let index = random.below(cfg.rules[lhs].len());
    let form = cfg.rules[lhs][index].clone();
    let place = random.below(form.len() + 1);
    let at = place..form.len().min(place + 1);
    let symbol: Symbol = match random.chance(1, 2) {
        true => TerminalId::new(random.below(2)).into(),
        false => NonterminalId::new(random.below(cfg.rules.len())).into(),
    };
    let mut forms = match (random.below(5), form.get(place)) {
        (0..=2, Some(&Symbol::Nonterminal(inner))) => {
            cfg.rules[inner].iter().map(|option| spliced(&form, at.clone(), option)).collect()
        }
        (0 | 3, _) => vec![spliced(&form, at, &[])],
        _ => vec![spliced(&form, place..place, &[symbol])],
    };
    if forms.len() > 1 && random.chance(1, 3) {
        forms.remove(random.below(forms.len()));
    }
    if random.chance(2, 3) {
        cfg.rules[lhs].remove(index);
    }
    cfg.rules[lhs].extend(forms);
    cfg.tidied()
}

/// Pairs of grammars that are close to two of the `family`, or to one random grammar.
fn pairs(family: &[&str], count: u64) -> impl Iterator<Item = [Cfg; 2]> {
    (0..count).map(move |seed| {
        let random = &mut Random::new(seed);
        let [one, other] = match family.is_empty() || seed % 4 == 0 {
            true => [(); 2].map(|()| alphabet().encode(&random_grammar(seed))),
            false => [(); 2].map(|()| encoded(family[random.below(family.len())])),
        };
        let other = (0..random.between(1, 2)).fold(other, |cfg, _| mutated(&cfg, random));
        [one.trimmed(), other.trimmed()]
    })
}

/// The first of the shortest words that only one has, by brute force.
fn difference(pair: &[Cfg; 2], max_length: usize) -> Option<Vec<TerminalId>> {
    let [one, other] = pair.each_ref().map(|cfg| sentences(&alphabet().decode(cfg), max_length));
    one.symmetric_difference(&other).min_by_key(|word| word.len()).cloned()
}

/// Checks that `proves` holds only of pairs with the same non-empty words, and of at least `least`.
#[track_caller]
fn check_prover(family: &[&str], least: usize, proves: impl Fn(&[Cfg; 2]) -> bool) {
    // A longer run, for after a change to a prover.
    let count = std::env::var("RAGA_CASES").map_or(200, |cases| cases.parse().unwrap());
    let proved: Vec<_> = pairs(family, count).filter(proves).collect();
    for pair in &proved {
        let samplers = pair
            .each_ref()
            .map(|cfg| Sampler::new(&cfg.without_epsilon(&mut Work::new(1 << 20)).unwrap()));
        let found = compare_by_length(samplers.each_ref(), 24, &mut Work::new(30_000));
        assert!(
            matches!(found, Comparison::Agree(_)),
            "{} and {}: {found:?}",
            shown(&pair[0]),
            shown(&pair[1])
        );
    }
    assert!(proved.len() >= least, "only {} were proved", proved.len());
}

#[test]
fn diagrams_find_the_first_shortest_difference() {
    for pair in pairs(&[], 300) {
        let samplers = pair.each_ref().map(Sampler::new);
        let expected = difference(&pair, 4).map_or(Comparison::Agree(4), Comparison::Differ);
        assert_eq!(
            compare_by_length(samplers.each_ref(), 4, &mut Work::new(1 << 24)),
            expected,
            "{}",
            shown(&pair[1])
        );
    }
}

#[test]
fn both_recognizers_accept_just_the_sentences() {
    for seed in 0..100 {
        let cfg = alphabet().encode(&random_grammar(seed));
        let (binary, decoded) = (Binary::new(&cfg), alphabet().decode(&cfg));
        let expected = sentences(&decoded, 4);
        for word in raga_grammar::testing::all_words(&decoded, 4) {
            let directly =
                cfg.derives(cfg.start, &form_of(&word), &mut Work::new(1 << 20)).unwrap();
            assert_eq!(
                [binary.accepted(&binary.chart(&word)), directly],
                [expected.contains(&word); 2]
            );
        }
    }
}

#[test]
fn renaming_keeps_the_canonical_form() {
    let symmetric = encoded("S -> A | B | C; A -> a B | ε; B -> a C | ε; C -> a A | ε");
    for seed in 0..300 {
        let cfg =
            if seed < 20 { symmetric.clone() } else { alphabet().encode(&random_grammar(seed)) };
        let mut names: IdVec<NonterminalId, _> = cfg.rules.ids().collect();
        Random::new(seed).shuffle(&mut names);
        let mut rules = cfg.rules.clone();
        for (old, forms) in cfg.rules.entries() {
            rules[names[old]] =
                forms.iter().map(|form| renamed(form, |used| names[used])).collect();
        }
        let (canonical, _) = Cfg { rules, start: names[cfg.start] }.tidied().canonical();
        assert_eq!(canonical, cfg.canonical().0);
        assert_eq!(difference(&[canonical, cfg], 3), None);
    }
}

#[test]
fn anchors_prove_only_what_is_true() {
    for family in [&EXPRESSIONS[..], &MIRRORS, &REGULAR] {
        check_prover(family, 20, |pair| {
            agree_between_anchors(pair.each_ref(), &mut Work::new(200_000)) == Ok(true)
        });
    }
}

#[test]
fn removing_left_recursion_from_many_levels_is_proved() {
    let with = |level: fn(usize, usize) -> String| {
        let levels = String::from_iter((0..12).map(|n| level(n, n + 1)));
        grammar(&format!("{levels}E12 -> ( E0 ) | id"))
    };
    let left = with(|n, m| format!("E{n} -> E{n} p{n} E{m} | E{n} q{n} E{m} | E{m}; "));
    let right =
        with(|n, m| format!("E{n} -> E{m} R{n}; R{n} -> p{n} E{m} R{n} | q{n} E{m} R{n} | ε; "));
    assert_eq!(compare(&left, &right), Verdict::Equivalent(Method::Induction));
}

#[test]
fn induction_proves_only_what_is_true() {
    for family in [&BRACKETS[..], &COUNTS, &SURPLUSES, &MIRRORS] {
        check_prover(family, 20, |pair| {
            induction::proves_equal(pair.each_ref(), induction::TRIAL, 1)
        });
    }
}

#[test]
fn counting_proves_only_what_is_true() {
    for family in [&BRACKETS[..], &COUNTS, &SURPLUSES] {
        check_prover(family, 10, |[one, other]| {
            let language = Counting::of(one, &mut Work::new(50_000)).ok().flatten();
            language.is_some_and(|language| {
                language.describes(other, &mut Work::new(50_000)) == Ok(true)
            })
        });
    }
}

#[test]
fn automata_prove_only_what_is_true() {
    check_prover(&REGULAR, 20, |pair| {
        let [Ok(one), Ok(other)] =
            pair.each_ref().map(|cfg| automaton_of(cfg, &mut Work::new(10_000)))
        else {
            return false;
        };
        one.difference(&other, &mut Work::new(1 << 20)) == Ok(None)
    });
}

#[test]
fn sampling_finds_and_shrinks_what_enumeration_cannot_reach() {
    let levels = (0..20).map(|n| format!("N{n} -> a N{} b N{n} | c N{} d N{n} | ε", n + 1, n + 1));
    let shallow = format!("{}; N20 -> ε", Vec::from_iter(levels).join("; "));
    let solution = "S -> a S b S | c S d S | ε";
    let samplers = [solution, &shallow].map(|rules| Sampler::new(&encoded(rules)));
    assert_eq!(
        sample_difference(samplers.each_ref(), 10, 2_000_000).map(|word| word.len()),
        Some(42)
    );
}

#[test]
fn few_terminals_at_a_time_reach_longer_words() {
    let solution = "S -> S S | a S b | c S d | ε";
    let at_most_14 = format!("T -> {}; A -> a S b | c S d | ε; {solution}", "A ".repeat(14));
    let found = narrow_difference([&encoded(solution), &encoded(&at_most_14)], 100_000);
    assert_eq!(alphabet().names(&found.unwrap()).concat(), "ab".repeat(15));
}

#[test]
fn verdicts_and_fixes_agree_with_enumeration() {
    let mut fixes = 0;
    for pair in pairs(&[BRACKETS[0], "S -> a S b | a b"], 120) {
        let [solution, attempt] = pair.each_ref().map(|cfg| alphabet().decode(cfg));
        let Some(expected) = difference(&pair, 4) else { continue };
        let judge = Solution::new(solution.clone(), Options::default()).unwrap();
        let assessment = judge.assess(&attempt.into(), Stages::ALL).unwrap();
        let found = assessment.verdict.counterexample().unwrap();
        assert_eq!((found.word.len(), found.is_shortest), (expected.len(), true));
        if let Some(fix) = assessment.feedback.fix {
            assert_eq!(sentences(&fix.grammar, 4), sentences(&solution, 4), "{}", shown(&pair[1]));
            fixes += 1;
        }
    }
    assert!(fixes >= 20, "only {fixes} fixes");
}

#[test]
fn each_family_is_proved() {
    for (solution, attempt, method) in [
        ("S -> a S | ε", "A -> ε | a A; B -> b", Method::Isomorphism),
        (REGULAR[0], REGULAR[1], Method::Automata),
        ("S -> a S b | a b", "S -> a a S b b | a b | a a b b", Method::Bounded),
        (BRACKETS[0], BRACKETS[1], Method::Induction),
        (MIRRORS[0], MIRRORS[1], Method::Induction),
    ] {
        assert_eq!(
            compare(&grammar(solution), &grammar(attempt)),
            Verdict::Equivalent(method),
            "{attempt}"
        );
    }
    for pair in COUNTS.chunks(2).take(1).chain(SURPLUSES.chunks(2)) {
        assert!(compare(&grammar(pair[0]), &grammar(pair[1])).is_equivalent(), "{pair:?}");
    }
}
