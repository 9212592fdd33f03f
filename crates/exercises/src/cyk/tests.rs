//! The worked examples of the thesis.

use raga_grammar::testing::grammar;
use raga_grammar::{Grammar, Id, NonterminalId};

use super::instance::{Instance, Rhs, members};
use super::pyramid::Pyramid;
use super::thesis::{Dice, grammar_for, weighted_by_row};
use super::*;

struct Example {
    grammar: Grammar,
    instance: Instance,
    pyramid: Pyramid,
}

impl Example {
    fn new(rules: &str, word: &str) -> Self {
        let grammar = grammar(rules);
        let word = word.chars().map(|letter| grammar.find_terminal(&letter.to_string()).unwrap());
        let instance = Instance::from_grammar(&grammar, &word.collect::<Vec<_>>()).unwrap();
        Self { pyramid: Pyramid::new(&instance), grammar, instance }
    }

    fn name(&self, variable: u8) -> &str {
        self.grammar.name(NonterminalId::new(variable.into()))
    }

    fn cell(&self, row: usize, column: usize) -> String {
        members(self.pyramid.cell(row, column)).map(|variable| self.name(variable)).collect()
    }
}

/// Dice that roll the given numbers, and need no number for a choice of one.
struct Loaded(std::vec::IntoIter<usize>);

impl Dice for Loaded {
    fn roll(&mut self, sides: usize) -> usize {
        if sides == 1 { 0 } else { self.0.next().filter(|&roll| roll < sides).unwrap() }
    }
}

const S: usize = 0;
const A: usize = 1;
const B: usize = 2;
const C: usize = 3;

/// Runs a generator with four variables, and gives its rules in the order they were added.
fn replay(algorithm: Algorithm, stop: Stop, word: &str, rolls: &[usize]) -> String {
    let word: Vec<_> = word.bytes().map(|letter| letter - b'a').collect();
    let terminals = usize::from(*word.iter().max().unwrap()) + 1;
    let request = CykRequest { algorithm, stop, terminals, ..CykRequest::default() };
    let mut dice = Loaded(Vec::from(rolls).into_iter());
    let instance = grammar_for(word, &request, &mut dice);
    assert_eq!(dice.0.next(), None, "every roll is used");
    let name = |variable: u8| ["S", "A", "B", "C"][usize::from(variable)];
    let rules = instance.rules.iter().map(|rule| match rule.rhs {
        Rhs::Pair(left, right) => format!("{}>{}{}", name(rule.lhs), name(left), name(right)),
        Rhs::Letter(letter) => format!("{}>{}", name(rule.lhs), char::from(b'a' + letter)),
        Rhs::Empty => unreachable!(),
    });
    rules.collect::<Vec<_>>().join(" ")
}

#[test]
fn figure_2_fills_a_cell_from_two_far_apart() {
    let rules = "S -> B A | A C; A -> B S | a; B -> C B | b; C -> B C | c";
    let example = Example::new(rules, "bbacbc");
    assert_eq!((example.cell(2, 1), example.cell(1, 4)), ("A".into(), "C".into()));
    assert_eq!(example.cell(4, 1), "SA");
    assert_eq!((example.cell(2, 0), example.cell(2, 3)), ("A".into(), "C".into()));
    assert!(example.pyramid.accepts(&example.instance));
}

#[test]
fn figure_3_lists_the_compounds_of_a_cell() {
    let example = Example::new("S -> B A | A A; A -> A B | a; B -> b; C -> A B", "baab");
    let compounds = example.pyramid.compounds(3, 0).into_iter().map(|rhs| match rhs {
        Rhs::Pair(left, right) => [example.name(left), example.name(right)].concat(),
        _ => unreachable!(),
    });
    assert_eq!(compounds.collect::<Vec<_>>(), ["SA", "SC", "BS"]);
    assert_eq!(example.cell(3, 0), "");
    let extended = Example::new("S -> B A | A A; A -> A B | a; B -> S C | b; C -> A B", "baab");
    assert_eq!(extended.cell(3, 0), "B");
}

#[test]
fn figure_4_replays_dice_roll_only() {
    // A roll of 0 leaves a pair out, and 1 is followed by the variable that gets it.
    let pairs = [&[0, 0, 0, 1, S][..], &[0, 1, C, 0, 0], &[0, 1, C, 0, 0], &[0, 0, 0, 1, S]];
    let rolls = [&[C, B], &pairs.concat()[..]].concat();
    let rules = replay(Algorithm::DiceRollOnly, Stop::RootNotEmpty, "abab", &rolls);
    assert_eq!(rules, "C>a B>b S>SC C>AA C>BA S>CC");
}

#[test]
fn figure_7_adds_a_helpful_rule_and_each_criterion_stops_in_its_turn() {
    // The letters, the order of row 1, and `B → A B` for its first cell.
    let start = [A, B, 1, 0, 1, B];
    // That rule fills two cells, which makes six of ten.
    let rules = replay(Algorithm::BottomUpVar1, Stop::MoreThanHalf, "aabb", &start);
    assert_eq!(rules, "A>a B>b B>AB");
    let rules = replay(Algorithm::BottomUpVar1, Stop::RootNotEmpty, "aabb", &{
        [&start[..], &[1, S, 1, B]].concat()
    });
    assert_eq!(rules, "A>a B>b B>AB S>AA B>BB");
}

#[test]
fn figure_10_weights_compounds_by_their_first_row() {
    let (ab, bc) = (Rhs::Pair(1, 2), Rhs::Pair(2, 3));
    assert_eq!(weighted_by_row(&[(ab, 3), (ab, 1), (ab, 5), (bc, 3)]), [ab, bc, bc, bc]);
}

#[test]
fn figures_12_to_17_replay_split_then_fill() {
    let rolls = [A, B, C, 2, 0, S, A, 1, B, C, S];
    let rules = replay(Algorithm::SplitThenFill, Stop::RootNotEmpty, "bbacbc", &rolls);
    assert_eq!(rules, "A>a B>b C>c S>BA A>BS B>CB C>BC S>AC");
}

#[test]
fn figures_18_to_23_replay_split_and_fill() {
    let rolls = [2, 0, B, A, S, C, 1, C, B, A];
    let rules = replay(Algorithm::SplitAndFill, Stop::RootNotEmpty, "bbacbc", &rolls);
    assert_eq!(rules, "B>b A>a S>BA C>BS C>c B>CB A>BC S>CA");
    // Figure 23: the whole pyramid has more than the tree put into it.
    let rules = "S -> B A | C A; A -> B C | a; B -> C B | b; C -> B S | c";
    let example = Example::new(rules, "bbacbc");
    let cells = [(1, 4), (2, 3), (4, 0), (5, 0)].map(|(row, column)| example.cell(row, column));
    assert_eq!(cells, ["A", "SA", "B", "SA"]);
}

#[test]
fn figure_25_forces_in_row_2_only() {
    let Example { instance, pyramid, .. } = Example::new("S -> C C; C -> C S | a | b", "abba");
    let forcing = |row| (0..2).map(|v| pyramid.forcing(&instance, row, v)).collect::<Vec<_>>();
    assert_eq!([0, 1, 2, 3].map(forcing), [[0, 0], [0, 0], [0, 0b11], [0, 0]]);
    let measures = Measures { forced: 2, entries: 10, per_cell: 1, rules: 4, unique: 2 };
    assert_eq!(pyramid.measure(&instance), measures);
}

#[test]
fn table_5_scores() {
    let best = Measures { forced: 31, entries: 40, per_cell: 2, rules: 8, unique: 9 };
    let mut scoring = Scoring::default();
    assert_eq!(scoring.score(&best), 1.0);
    let mixed = Measures { forced: 10, entries: 11, per_cell: 1, rules: 10, unique: 7 };
    assert_eq!(scoring.profile(&mixed), [2, 4, 6, 8, 10]);
    assert_eq!(scoring.score(&mixed), 0.6);
    let many_rules = Measures { rules: 11, ..best };
    for vetoed in [many_rules, Measures { unique: 2, ..best }, Measures { entries: 51, ..best }] {
        assert!(scoring.score(&vetoed) < 0.0);
    }

    scoring.weights.extend([(Criterion::Forced, 0), (Criterion::Unique, 2)]);
    assert_eq!(scoring.score(&mixed), 0.76);
    let values = "11..12".parse().unwrap();
    scoring.bands.push(Band { criterion: Criterion::Rules, values, points: 10 });
    assert_eq!(scoring.score(&many_rules), 1.0);
}
