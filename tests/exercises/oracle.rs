//! The textbook definitions, as plainly as they can be written.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

pub type Set = BTreeSet<String>;
type Rule = (String, Vec<String>);

pub fn strings(list: &Value) -> Vec<String> {
    serde_json::from_value(list.clone()).unwrap()
}

pub struct Grammar {
    pub start: String,
    pub variables: Vec<String>,
    pub terminals: Vec<String>,
    pub rules: Vec<Rule>,
}

/// Applies `step` until it adds nothing.
fn saturate<T: Ord>(mut set: BTreeSet<T>, step: impl Fn(&BTreeSet<T>) -> Vec<T>) -> BTreeSet<T> {
    loop {
        let before = set.len();
        set.extend(step(&set));
        if set.len() == before {
            return set;
        }
    }
}

fn permutations(items: &[String]) -> Vec<Vec<String>> {
    items.iter().fold(vec![Vec::new()], |shorter, item| {
        let insert =
            |old: &Vec<String>, at| [&old[..at], std::slice::from_ref(item), &old[at..]].concat();
        shorter.iter().flat_map(|old| (0..=old.len()).map(move |at| insert(old, at))).collect()
    })
}

impl Grammar {
    pub fn new(json: &Value) -> Self {
        let rule = |rule: &Value| (rule["lhs"].as_str().unwrap().to_owned(), strings(&rule["rhs"]));
        Self {
            start: json["start"].as_str().unwrap().to_owned(),
            variables: strings(&json["nonterminals"]),
            terminals: strings(&json["terminals"]),
            rules: json["productions"].as_array().unwrap().iter().map(rule).collect(),
        }
    }

    pub fn is_cnf(&self) -> bool {
        self.rules.iter().all(|(_, rhs)| match &rhs[..] {
            [one] => self.terminals.contains(one),
            [left, right] => self.variables.contains(left) && self.variables.contains(right),
            _ => false,
        })
    }

    pub fn has_useless_symbol(&self) -> bool {
        let within = |set: &Set| {
            Vec::from_iter(self.rules.iter().filter(|(_, rhs)| rhs.iter().all(|s| set.contains(s))))
        };
        let productive = saturate(self.terminals.iter().cloned().collect(), |set| {
            within(set).iter().map(|(lhs, _)| lhs.clone()).collect()
        });
        let useful = saturate(Set::from([self.start.clone()]), |set| {
            let rules = within(&productive).into_iter().filter(|(lhs, _)| set.contains(lhs));
            rules.flat_map(|(_, rhs)| rhs.clone()).collect()
        });
        useful.len() < self.variables.len() + self.terminals.len()
    }

    /// The symbols that derive each part of the word, by start and end. Any grammar will do.
    pub fn spans(&self, word: &[String]) -> BTreeSet<(usize, usize, String)> {
        let letters = word.iter().enumerate().map(|(at, letter)| (at, at + 1, letter.clone()));
        saturate(letters.collect(), |known| {
            let mut found = Vec::new();
            for ((lhs, rhs), start) in
                self.rules.iter().flat_map(|r| (0..=word.len()).map(move |s| (r, s)))
            {
                let ends = rhs.iter().fold(BTreeSet::from([start]), |ends, symbol| {
                    let next =
                        known.iter().filter(|(from, _, s)| s == symbol && ends.contains(from));
                    next.map(|span| span.1).collect()
                });
                found.extend(ends.into_iter().map(|end| (start, end, lhs.clone())));
            }
            found
        })
    }

    pub fn accepts(&self, word: &[String]) -> bool {
        self.spans(word).contains(&(0, word.len(), self.start.clone()))
    }

    /// The least of all renamings of the rules.
    pub fn canonical(&self) -> Vec<Rule> {
        let names = [&self.variables[..], &self.terminals].concat();
        let mut forms = Vec::new();
        for variables in permutations(&self.variables) {
            for terminals in permutations(&self.terminals) {
                let new: BTreeMap<_, _> =
                    names.iter().zip(variables.iter().chain(&terminals)).collect();
                let rename = |(lhs, rhs): &Rule| {
                    (new[lhs].clone(), rhs.iter().map(|s| new[s].clone()).collect())
                };
                forms.push(Vec::from_iter(
                    self.rules.iter().map(rename).collect::<BTreeSet<Rule>>(),
                ));
            }
        }
        forms.into_iter().min().unwrap()
    }

    pub fn spec(&self) -> String {
        let line = |(lhs, rhs): &Rule| match rhs.is_empty() {
            true => format!("{lhs} -> ε\n"),
            false => format!("{lhs} -> {}\n", rhs.join(" ")),
        };
        self.rules.iter().map(line).collect()
    }
}
