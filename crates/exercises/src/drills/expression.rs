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

    /// Every expression that is this one less a star, or less one of two parts.
    fn simpler(&self) -> Vec<Self> {
        let mut all =
            Vec::from_iter(self.is_starred.then(|| Self { is_starred: false, ..self.clone() }));
        for (side, part) in self.parts().iter().enumerate() {
            all.push(Self { is_starred: self.is_starred || part.is_starred, ..part.clone() });
            all.extend(part.simpler().into_iter().map(|simpler| {
                let mut whole = self.clone();
                if let Shape::Sequence(parts) | Shape::Choice(parts) = &mut whole.shape {
                    parts[side] = simpler;
                }
                whole
            }));
        }
        all
    }

    fn spec(&self) -> Spec {
        let patterns = alternatives(self.regex()).into_iter();
        let alternatives = patterns.map(|pattern| Alternative { pattern, scheme: None }).collect();
        let mut definitions = Definitions::new();
        definitions.push(Definition { name: "r".to_owned(), alternatives, span: None });
        Spec { scanner: Some(definitions), ..Spec::default() }
    }

    /// Whether a part can go with no change to the language, as in `(a*|b)*` and `a*a*`.
    fn is_redundant(&self) -> bool {
        let language = language_fingerprint(self.spec());
        self.simpler().iter().any(|simpler| language_fingerprint(simpler.spec()) == language)
    }
}

fn factors(regex: Regex) -> Vec<Regex> {
    if let Regex::Sequence(parts) = regex { parts } else { vec![regex] }
}

fn alternatives(regex: Regex) -> Vec<Regex> {
    if let Regex::Choice(parts) = regex { parts } else { vec![regex] }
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
        let letters = self.letters();
        let unused = (0..goal.terminals).filter(|letter| !letters.contains(letter)).count();
        let blemishes = unused + usize::from(!self.has_star() || self.is_redundant());
        (Exercise::new(Task::Dfa, self.spec(), Vec::new()), blemishes)
    }

    /// Two variants differ in their languages, and so in their answers.
    fn fingerprint(&self, _: &Goal) -> Fingerprint {
        language_fingerprint(self.spec())
    }
}
