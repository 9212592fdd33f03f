//! Reads set notation back from its text, by trying all values of the variables.

use std::collections::{BTreeMap, BTreeSet};

type Values = BTreeMap<char, i64>;

/// The words up to a length, for terminals among `a` to `d`.
pub fn words(notation: &str, max_length: usize) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    for set in notation.split(" ∪ ").filter(|&set| set != "∅") {
        let set = set.trim_matches(['{', '}', ' ']);
        let (members, conditions) = set.split_once(" | ").unwrap_or((set, ""));
        let variables: BTreeSet<_> = set.chars().filter(|c| ('e'..='z').contains(c)).collect();
        let zero: Values = variables.iter().map(|&variable| (variable, 0)).collect();
        for member in members.split(", ") {
            let mut choices = vec![zero.clone()];
            for &variable in &variables {
                for mut values in std::mem::take(&mut choices) {
                    while word(member, &values).len() <= max_length {
                        choices.push(values.clone());
                        values.insert(variable, values[&variable] + 1);
                    }
                }
            }
            choices.retain(|values| holds(conditions, values));
            words.extend(choices.iter().map(|values| word(member, values)));
        }
    }
    words.retain(|word| word.len() <= max_length);
    words
}

fn word(member: &str, values: &Values) -> String {
    let power = |text: &str| {
        let (factor, exponent) = text.split_once('^').unwrap_or((text, "1"));
        factor.trim_matches(['(', ')', 'ε']).repeat(value(exponent, values).try_into().unwrap())
    };
    member.split(' ').map(power).collect()
}

fn value(sum: &str, values: &Values) -> i64 {
    let term = |text: &str| match text.chars().last().and_then(|last| values.get(&last)) {
        Some(value) => value * text[..text.len() - 1].parse().unwrap_or(1),
        None => text.parse().unwrap(),
    };
    sum.trim_matches(['(', ')']).replace('-', "+-").split('+').map(term).sum()
}

fn holds(conditions: &str, values: &Values) -> bool {
    // In `n, m ≥ 0`, the lone `n` shares what follows it.
    let mut shared = Vec::new();
    conditions.rsplit(", ").filter(|condition| !condition.is_empty()).all(|condition| {
        let mut tokens: Vec<_> = condition.split(' ').collect();
        match tokens.len() {
            1 => tokens.extend(&shared),
            _ => shared = tokens[1..].to_vec(),
        }
        tokens.windows(3).step_by(2).all(|comparison| {
            let (left, right) = (value(comparison[0], values), value(comparison[2], values));
            match comparison[1] {
                "≥" => left >= right,
                "≤" => left <= right,
                ">" => left > right,
                "≠" => left != right,
                other => panic!("unknown relation {other}"),
            }
        })
    })
}
