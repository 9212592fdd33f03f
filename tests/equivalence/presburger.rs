//! Checks the comparison of semilinear sets against z3.

use std::process::Command;

use raga_equivalence::Side;
use raga_equivalence::bounded::{Budget, Linear, Semilinear};
use raga_grammar::Random;

use crate::support::finish;

/// A base, then the periods.
type Part = Vec<Vec<u32>>;

/// z3 is not complete for quantifiers, so it may give up on a question after this much work.
const WORK: &str = "(set-option :rlimit 200000)";

fn random_part(dimension: usize, random: &mut Random) -> Part {
    let count = random.between(1, 4);
    (0..count).map(|_| (0..dimension).map(|_| random.below(4) as u32).collect()).collect()
}

/// Two parts with the same union: by the parity of one multiplier, or by whether it is 0.
fn split(part: &Part, random: &mut Random) -> Vec<Part> {
    if part.len() == 1 {
        return vec![part.clone()];
    }
    let index = random.between(1, part.len() - 1);
    let (mut first, mut second) = (part.clone(), part.clone());
    second[0].iter_mut().zip(&part[index]).for_each(|(entry, step)| *entry += step);
    if random.chance(1, 2) {
        first.remove(index);
    } else {
        first[index].iter_mut().chain(&mut second[index]).for_each(|entry| *entry *= 2);
    }
    vec![first, second]
}

/// Two unions that are equal but written differently, or that differ a little.
fn random_pair(seed: u64) -> [Vec<Part>; 2] {
    let random = &mut Random::new(seed);
    let dimension = random.between(1, 3);
    let one: Vec<_> = (0..random.between(1, 2)).map(|_| random_part(dimension, random)).collect();
    let mut other = one.clone();
    for _ in 0..random.between(1, 3) {
        let part = other.swap_remove(random.below(other.len()));
        other.extend(split(&part, random));
    }
    if random.chance(2, 3) {
        let part = random.below(other.len());
        let vector = random.below(other[part].len());
        other[part][vector][random.below(dimension)] += 1;
    }
    [one, other]
}

fn semilinear(parts: &[Part]) -> Semilinear {
    let linear = |p: &Part| Linear::new(p[0].clone(), p[1..].to_vec(), &mut Budget::default());
    parts.iter().map(|part| linear(part).unwrap()).collect()
}

/// Says that `x0, x1, …` is in the union.
fn formula(parts: &[Part]) -> String {
    let linear = |part: &Part| {
        let each = |text: &dyn Fn(usize) -> String| (1..part.len()).map(text).collect::<String>();
        let equation = |axis: usize| {
            let steps = each(&|i| format!(" (* {} k{i})", part[i][axis]));
            format!(" (= x{axis} (+ 0 {}{steps}))", part[0][axis])
        };
        let equations: String = (0..part[0].len()).map(equation).collect();
        let (names, signs) = (each(&|i| format!("(k{i} Int)")), each(&|i| format!("(>= k{i} 0)")));
        format!("(exists ((unused Int){names}) (and {signs}{equations}))")
    };
    format!("(or {})", parts.iter().map(linear).collect::<String>())
}

#[test]
#[cfg_attr(not(has_z3), ignore = "needs z3")]
fn least_differences_agree_with_z3() {
    let (mut script, mut expected, mut equal) = (String::new(), Vec::new(), 0);
    let pairs = 120;
    for seed in 0..pairs {
        let [one, other] = random_pair(seed);
        let found = semilinear(&one).least_difference(&semilinear(&other), &mut Budget::default());
        let names: Vec<_> = (0..one[0][0].len()).map(|axis| format!("x{axis}")).collect();
        let mut ask = |claim: String, answer| {
            script += WORK;
            script.extend(names.iter().map(|name| format!("(declare-const {name} Int)")));
            script += &format!("(assert {claim})(check-sat)(reset)\n");
            expected.push((seed, answer));
        };
        let (one, other) = (formula(&one), formula(&other));
        let mut smaller = String::new();
        match found.unwrap() {
            None => equal += 1,
            Some((vector, side)) => {
                smaller = format!("(< (+ 0 {}) {})", names.join(" "), vector.iter().sum::<u32>());
                let at = names.iter().zip(&vector).map(|(name, n)| format!("(= {name} {n})"));
                let (has, lacks) =
                    if side == Side::Solution { (&one, &other) } else { (&other, &one) };
                ask(format!("(and {} {has} (not {lacks}))", at.collect::<String>()), "sat");
            }
        }
        ask(format!("(and {smaller} (xor {one} {other}))"), "unsat");
    }
    let output = finish(Command::new("z3").arg("-in"), script.as_bytes()).success();
    assert_eq!(output.lines().count(), expected.len(), "{output}");
    let unknown = output.matches("unknown").count();
    assert!(unknown * 4 < expected.len(), "z3 gave up on {unknown} of {}", expected.len());
    for (answer, (seed, expected)) in output.lines().zip(expected) {
        assert!(answer == expected || answer == "unknown", "{answer} for {:?}", random_pair(seed));
    }
    assert!((pairs / 4..pairs * 3 / 4).contains(&equal), "{equal} equal pairs");
}
