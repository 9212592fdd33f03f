//! The recognizer on a toy domain, in which a rule appends its name to a text.

use std::collections::BTreeSet;

use crate::{Error, Rule, Runner, State, Strategy, Term};

impl Term for String {}

type Toy = Strategy<String>;

fn letter(name: char) -> Toy {
    Rule::new(&name.to_string(), "", move |text: &String| vec![format!("{text}{name}")]).into()
}

/// Applies only while the text does not end in `after`.
fn letter_unless(name: char, after: char) -> Toy {
    let rewrite = move |text: &String| {
        Vec::from_iter((!text.ends_with(after)).then(|| format!("{text}{name}")))
    };
    Rule::new(&name.to_string(), "", rewrite).into()
}

fn word(letters: &str) -> Toy {
    Toy::sequence(letters.chars().map(letter))
}

fn start(strategy: &Toy) -> State<String> {
    State::new(strategy.clone(), String::new())
}

fn language(strategy: &Toy, longest: usize) -> BTreeSet<String> {
    let levels = Runner::default().breadth_first(&start(strategy), longest + 1).unwrap();
    levels.into_iter().flatten().collect()
}

#[track_caller]
fn check(strategy: &Toy, longest: usize, expected: &[&str]) {
    assert_eq!(Vec::from_iter(language(strategy, longest)), expected);
}

#[test]
fn smart_constructors_drop_units_and_spread_failure() {
    let a = letter('a');
    assert!(Toy::succeed().then(a.clone()).then(Toy::succeed()) == a);
    assert!(Toy::fail().or(a.clone()) == a);
    assert!(a.clone().then(Toy::fail()).is_fail());
    assert!(Toy::parallel([a.clone(), Toy::succeed()]) == a);
    assert!(Toy::parallel([a.clone(), Toy::fail()]).is_fail());
    assert!(Toy::fix(|_| a.clone()) == a);
}

#[test]
fn example_4_1_left_recursion_is_removed() {
    let strategy = Toy::fix(|x| x.then(letter('a')).or(Toy::succeed()));
    assert!(strategy.empty());
    assert_eq!(Vec::from_iter(strategy.firsts().iter().map(|first| first.step.name())), ["a"]);
    check(&strategy, 3, &["", "a", "aa", "aaa"]);
    assert!(Toy::fix(|x| x).is_fail());
}

#[test]
fn depth_first_goes_deep_and_breadth_first_groups_by_length() {
    let strategy = word("aaa").or(word("b")).or(word("cc"));
    let runs = Runner::default().depth_first(&start(&strategy), 9).unwrap();
    let ends = runs.iter().map(|run| run.last().unwrap().state.context.term());
    assert_eq!(Vec::from_iter(ends), ["aaa", "b", "cc"]);
    let levels = Runner::default().breadth_first(&start(&strategy), 9).unwrap();
    assert_eq!(levels, [vec![], vec!["b"], vec!["cc"], vec!["aaa"]]);
}

#[test]
fn repeat_try_and_not_look_at_the_term() {
    let once = letter_unless('a', 'a');
    check(&once.clone().many(), 3, &["", "a"]);
    check(&once.clone().repeat(), 3, &["a"]);
    check(&once.clone().attempt().then(once.clone().attempt()), 3, &["a"]);
    check(&once.clone().negated(), 3, &[]);
    check(&letter('a').then(once.negated()), 3, &["a"]);
}

#[test]
fn the_parallel_variants() {
    check(&Toy::parallel([word("ab"), word("x")]), 3, &["abx", "axb", "xab"]);
    check(&Toy::left_biased([word("ab"), word("x")]), 3, &["abx"]);
    let waits = letter('a').then(letter_unless('b', 'a'));
    check(&Toy::left_biased([waits, word("xy")]), 4, &["axby"]);
    let labelled = [word("ab").label("left", ""), word("x").label("right", "")];
    check(&Toy::stop_at_first(labelled), 3, &["ab", "ax", "x"]);
}

#[test]
fn twenty_interleaved_steps_are_recognised_without_listing_their_orders() {
    let part = |name: char| letter(name).then(Toy::fail().attempt()).label(&name.to_string(), "");
    let strategy = Toy::parallel(('a'..='t').map(part));
    let (runner, mut state, mut place) = (Runner::default(), start(&strategy), Vec::new());
    for (done, name) in "kctahqmebsjogdrlfpin".chars().enumerate() {
        let moves = runner.moves(&state).unwrap();
        assert_eq!(moves.len(), 20 - done);
        let made = moves.into_iter().find(|m| m.state.context.term().ends_with(name)).unwrap();
        place.extend(made.numbers());
        state = made.state;
    }
    assert!(matches!(&runner.moves(&state).unwrap()[..], [end] if end.rule.is_none()));
    assert!(runner.resume(&start(&strategy), &place).unwrap() == state);
}

#[test]
fn a_bad_place_is_an_error() {
    let resume = |place: &[usize]| Runner::default().resume(&start(&word("ab")), place).err();
    assert_eq!(resume(&[0, 0]), None);
    assert_eq!(resume(&[0, 1]), Some(Error::BadPlace { index: 1 }));
    assert_eq!(resume(&[0, 0, 0]), Some(Error::BadPlace { index: 2 }));
}

#[test]
fn a_collapsed_part_is_one_step() {
    let strategy = word("abc").label("part", "").then(letter('d')).collapse("part");
    let levels = Runner::default().breadth_first(&start(&strategy), 9).unwrap();
    assert_eq!(levels, [vec![], vec![], vec!["abcd"]]);
}

#[test]
fn strategies_without_an_end_are_given_up() {
    for endless in [letter('a').repeat(), Toy::fix(|x| x.label("l", "")), Toy::fix(Toy::negated)] {
        assert_eq!(
            Runner::default().depth_first(&start(&endless), 1).err(),
            Some(Error::TooMuchWork)
        );
    }
}

/// A strategy as plain syntax, whose language is computed by the equations of section 2.1.
enum Shape {
    Letter(char),
    Succeed,
    Variable(usize),
    Pair(u64, Box<[Shape; 2]>),
    Fix(Box<Shape>),
    Many(Box<Shape>),
    Label(Box<Shape>),
}

const LONGEST: usize = 3;
type Words = BTreeSet<String>;

fn draw(seed: &mut u64, bound: u64) -> u64 {
    *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
    (*seed >> 33) % bound
}

fn shuffles(left: &str, right: &str) -> Vec<String> {
    if left.is_empty() || right.is_empty() {
        return vec![format!("{left}{right}")];
    }
    let led = |a: &str, b: &str| {
        Vec::from_iter(shuffles(&a[1..], b).iter().map(|s| a[..1].to_owned() + s))
    };
    [led(left, right), led(right, left)].concat()
}

impl Shape {
    /// Recursion does not pass through a label or an interleaving.
    fn random(seed: &mut u64, depth: usize, bound: usize) -> Self {
        let kind = if depth == 0 { draw(seed, 3) } else { 1 + draw(seed, 10) };
        let mut inner = |bound| Self::random(seed, depth - 1, bound);
        match kind {
            0 => Self::Succeed,
            2 if bound > 0 => Self::Variable(draw(seed, bound as u64) as usize),
            1 | 2 => Self::Letter(['a', 'b'][draw(seed, 2) as usize]),
            3..=6 => Self::Pair(kind % 2, Box::new([inner(bound), inner(bound)])),
            7 => Self::Pair(2, Box::new([inner(0), inner(0)])),
            8 => Self::Many(Box::new(inner(bound))),
            9 => Self::Label(Box::new(inner(0))),
            _ => Self::Fix(Box::new(inner(bound + 1))),
        }
    }

    fn strategy(&self, bound: &[Toy]) -> Toy {
        match self {
            Self::Letter(name) => letter(*name),
            Self::Succeed => Toy::succeed(),
            Self::Variable(index) => bound[bound.len() - 1 - index].clone(),
            Self::Pair(kind, parts) => {
                let join = [Toy::sequence, Toy::choice, Toy::parallel][*kind as usize];
                join(parts.each_ref().map(|part| part.strategy(bound)))
            }
            Self::Fix(body) => Toy::fix(|x| body.strategy(&[bound, &[x]].concat())),
            Self::Many(body) => body.strategy(bound).many(),
            Self::Label(body) => body.strategy(bound).label("l", ""),
        }
    }

    fn words(&self, bound: &[Words]) -> Words {
        let combine = |left: &Words, right: &Words, join: fn(&str, &str) -> Vec<String>| -> Words {
            let pairs = left.iter().flat_map(|u| right.iter().map(move |v| (u, v)));
            pairs
                .filter(|(u, v)| u.len() + v.len() <= LONGEST)
                .flat_map(|(u, v)| join(u, v))
                .collect()
        };
        let concatenate = |u: &str, v: &str| vec![format!("{u}{v}")];
        let least = |next: &dyn Fn(&Words) -> Words| (0..12).fold(Words::new(), |w, _| next(&w));
        match self {
            Self::Letter(name) => [name.to_string()].into(),
            Self::Succeed => [String::new()].into(),
            Self::Variable(index) => bound[bound.len() - 1 - index].clone(),
            Self::Label(body) => body.words(bound),
            Self::Pair(kind, parts) => {
                let [left, right] = parts.each_ref().map(|part| part.words(bound));
                match kind {
                    0 => combine(&left, &right, concatenate),
                    1 => &left | &right,
                    _ => combine(&left, &right, shuffles),
                }
            }
            Self::Fix(body) => least(&|x| body.words(&[bound, std::slice::from_ref(x)].concat())),
            Self::Many(body) => {
                let once = body.words(bound);
                least(&|x| &combine(&once, x, concatenate) | &[String::new()].into())
            }
        }
    }
}

#[test]
fn random_strategies_have_the_language_that_the_equations_give() {
    let mut compared = 0;
    for case in 0..300 {
        let mut seed = case;
        let shape = Shape::Fix(Box::new(Shape::random(&mut seed, 3, 1)));
        // A very ambiguous strategy has more runs than the runner will list.
        if let Ok(levels) =
            Runner::for_cost(30).breadth_first(&start(&shape.strategy(&[])), LONGEST + 1)
        {
            assert_eq!(
                Words::from_iter(levels.into_iter().flatten()),
                shape.words(&[]),
                "case {case}"
            );
            compared += 1;
        }
    }
    assert!(compared > 270, "{compared}");
}
