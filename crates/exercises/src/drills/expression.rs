//! A regular expression that the search changes at random.

use raga_grammar::{Alternative, Definition, Definitions, Random, Regex, Spec};

use super::climb::Draft;
use super::demands::Goal;
use super::regular::language_fingerprint;
use crate::fingerprint::Fingerprint;
use crate::{Exercise, Task, names};

/// It always has as many letters as the goal asks for, which bounds its depth.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Expression {
    shape: Shape,
    is_starred: bool,
}

#[derive(Clone, PartialEq, Eq)]
enum Shape {
    Letter(usize),
    Sequence(Box<[Expression; 2]>),
    Choice(Box<[Expression; 2]>),
}

impl Expression {
    fn random(letters: usize, goal: &Goal, random: &mut Random) -> Self {
        let shape = if letters == 1 {
            Shape::Letter(random.below(goal.terminals))
        } else {
            let left = random.between(1, letters - 1);
            let parts = Box::new([left, letters - left].map(|n| Self::random(n, goal, random)));
            if random.chance(1, 3) { Shape::Choice(parts) } else { Shape::Sequence(parts) }
        };
        Self { shape, is_starred: random.chance(1, 5) }
    }

    fn parts(&self) -> &[Self] {
        match &self.shape {
            Shape::Letter(_) => &[],
            Shape::Sequence(parts) | Shape::Choice(parts) => &parts[..],
        }
    }

    fn letters(&self) -> Vec<usize> {
        match self.shape {
            Shape::Letter(letter) => vec![letter],
            _ => self.parts().iter().flat_map(Self::letters).collect(),
        }
    }

    fn has_star(&self) -> bool {
        self.is_starred || self.parts().iter().any(Self::has_star)
    }

    fn is_nullable(&self) -> bool {
        self.is_starred
            || match &self.shape {
                Shape::Letter(_) => false,
                Shape::Sequence(parts) => parts.iter().all(Self::is_nullable),
                Shape::Choice(parts) => parts.iter().any(Self::is_nullable),
            }
    }

    /// Nested sequences and choices are flattened, as a reader of the text would take them.
    fn regex(&self) -> Regex {
        let parts = self.parts().iter().map(Self::regex);
        let body = match self.shape {
            Shape::Letter(letter) => Regex::Text(names::letter_name(letter).to_owned()),
            Shape::Sequence(_) => Regex::Sequence(parts.flat_map(factors).collect()),
            Shape::Choice(_) => Regex::Choice(parts.flat_map(alternatives).collect()),
        };
        if self.is_starred { Regex::Repeat { body: body.into(), min: 0, max: None } } else { body }
    }

    /// Counts what nobody would write, such as `(a*|b)*`, `a|a` and `a*a*`.
    fn redundancies(&self) -> usize {
        let is_needless_star =
            self.is_starred && Self { is_starred: false, ..self.clone() }.is_nullable();
        let repeats = match self.shape {
            Shape::Letter(_) => false,
            Shape::Choice(_) => {
                let all: Vec<_> =
                    self.parts().iter().map(Self::regex).flat_map(alternatives).collect();
                (1..all.len())
                    .any(|index| all[..index].iter().any(|one| core(one) == core(&all[index])))
            }
            Shape::Sequence(_) => {
                let all: Vec<_> = self.parts().iter().map(Self::regex).flat_map(factors).collect();
                all.windows(2).any(|two| two[0] == two[1] && *core(&two[0]) != two[0])
            }
        };
        let below: usize = self.parts().iter().map(Self::redundancies).sum();
        below + usize::from(is_needless_star) + usize::from(repeats)
    }
}

fn factors(regex: Regex) -> Vec<Regex> {
    if let Regex::Sequence(parts) = regex { parts } else { vec![regex] }
}

fn alternatives(regex: Regex) -> Vec<Regex> {
    if let Regex::Choice(parts) = regex { parts } else { vec![regex] }
}

/// Without its star.
fn core(regex: &Regex) -> &Regex {
    if let Regex::Repeat { body, .. } = regex { body } else { regex }
}

impl Draft for Expression {
    fn new(goal: &Goal, random: &mut Random) -> Self {
        Self::random(goal.length, goal, random)
    }

    fn change(&mut self, goal: &Goal, random: &mut Random) {
        match &mut self.shape {
            Shape::Sequence(parts) | Shape::Choice(parts) if random.chance(3, 4) => {
                parts[random.below(2)].change(goal, random);
            }
            _ if random.chance(1, 3) => self.is_starred ^= true,
            _ => *self = Self::random(self.letters().len(), goal, random),
        }
    }

    fn exercise(&self, goal: &Goal) -> (Exercise, usize) {
        let regex = self.regex();
        let patterns = alternatives(regex).into_iter();
        let alternatives = patterns.map(|pattern| Alternative { pattern, scheme: None }).collect();
        let mut definitions = Definitions::new();
        definitions.push(Definition { name: "r".to_owned(), alternatives, span: None });
        let spec = Spec { scanner: Some(definitions), ..Spec::default() };
        let letters = self.letters();
        let unused = (0..goal.terminals).filter(|letter| !letters.contains(letter)).count();
        let blemishes = unused + self.redundancies() + usize::from(!self.has_star());
        (Exercise::new(Task::Dfa, spec, Vec::new()), blemishes)
    }

    /// Two variants differ in their languages, and so in their answers.
    fn fingerprint(&self, goal: &Goal) -> Fingerprint {
        language_fingerprint(&self.exercise(goal).0.subject())
    }
}
