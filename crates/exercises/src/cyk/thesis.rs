//! The five generators of Braun, *A Constrained CYK Instances Generator*
//! (2017), chapter 2. Each takes a word and rolls dice for a grammar.

use std::collections::BTreeMap;

use raga_grammar::Random;

use super::instance::{Instance, Letter, Rhs, START, Variable};
use super::pyramid::{Pyramid, compounds};
use super::{Algorithm, CykRequest, Stop};
use crate::Range;

/// The source of choices. The tests replay the thesis's figures with loaded dice.
pub(super) trait Dice {
    /// A number in `0..sides`.
    fn roll(&mut self, sides: usize) -> usize;

    fn roll_in(&mut self, range: Range) -> usize {
        range.min + self.roll(range.max - range.min + 1)
    }

    /// `count` different items, in random order.
    fn draw<T>(&mut self, mut items: Vec<T>, count: usize) -> Vec<T> {
        (0..count.min(items.len())).map(|_| items.remove(self.roll(items.len()))).collect()
    }
}

impl Dice for Random {
    fn roll(&mut self, sides: usize) -> usize {
        self.below(sides)
    }
}

/// A random word and the grammar that the request's algorithm makes for it.
/// The searching generator sets out from one of SplitAndFill.
pub(super) fn sample(request: &CykRequest, random: &mut Random) -> Instance {
    let word = (0..request.length).map(|_| random.below(request.terminals) as Letter).collect();
    grammar_for(word, request, random)
}

pub(super) fn grammar_for(
    word: Vec<Letter>,
    request: &CykRequest,
    dice: &mut impl Dice,
) -> Instance {
    let root_row = word.len() - 1;
    let instance = Instance::without_rules(request.variables, word);
    let mut generator = Generator { request, dice, instance, pyramid: Pyramid::default() };
    match request.algorithm {
        Algorithm::DiceRollOnly => generator.dice_roll_only(),
        Algorithm::BottomUpVar1 => generator.bottom_up_by_cell(),
        Algorithm::BottomUpVar2 => generator.bottom_up_by_row(),
        Algorithm::SplitThenFill => {
            generator.distribute_letters();
            generator.split_then_fill(root_row, 0);
        }
        Algorithm::SplitAndFill | Algorithm::Search => drop(generator.split_and_fill(root_row, 0)),
    }
    generator.instance
}

struct Generator<'a, D> {
    request: &'a CykRequest,
    dice: &'a mut D,
    instance: Instance,
    pyramid: Pyramid,
}

/// A cell as `(row, column)`.
type Cell = (usize, usize);

impl<D: Dice> Generator<'_, D> {
    /// Algorithm 2: gives each right side to a number of variables within `spread`.
    fn distribute(&mut self, right_sides: impl IntoIterator<Item = Rhs>, spread: Range) {
        for rhs in right_sides {
            let count = self.dice.roll_in(spread);
            for lhs in self.dice.draw((0..self.instance.variables as Variable).collect(), count) {
                self.instance.add(lhs, rhs);
            }
        }
        self.pyramid.fill(&self.instance);
    }

    fn distribute_letters(&mut self) {
        let letters = (0..self.request.terminals as Letter).map(Rhs::Letter);
        self.distribute(letters, self.request.terminal_spread);
    }

    fn should_stop(&self) -> bool {
        match self.request.stop {
            Stop::RootNotEmpty => self.pyramid.root() != 0,
            Stop::MoreThanHalf => self.pyramid.is_more_than_half_full(),
        }
    }

    /// Algorithm 4.
    fn dice_roll_only(&mut self) {
        self.distribute_letters();
        let all = (1 << self.instance.variables) - 1;
        self.distribute(compounds(all, all), self.request.pair_spread);
    }

    /// Algorithm 5: visits the cells of each row in random order, and hands
    /// out the right sides that would fill each.
    fn bottom_up_by_cell(&mut self) {
        self.distribute_letters();
        let length = self.instance.word.len();
        for row in 1..length {
            for column in self.dice.draw((0..length - row).collect(), length) {
                self.distribute(self.pyramid.compounds(row, column), self.request.pair_spread);
                if self.should_stop() {
                    return;
                }
            }
        }
    }

    /// Algorithm 6: draws from the right sides that would fill any cell so far.
    /// The thesis leaves the threshold of a row open. Here it is one draw for each cell.
    fn bottom_up_by_row(&mut self) {
        self.distribute_letters();
        let length = self.instance.word.len();
        let mut row_set = Vec::new();
        for row in 1..length {
            for column in 0..length - row {
                row_set.extend(self.pyramid.compounds(row, column).into_iter().map(|c| (c, row)));
            }
            let urn = weighted_by_row(&row_set);
            for _ in 0..length - row {
                let drawn = self.dice.draw(urn.clone(), 1);
                self.distribute(drawn, self.request.pair_spread);
                if self.should_stop() {
                    return;
                }
            }
        }
    }

    /// Cuts the letters of a cell in two at a random place.
    fn split(&mut self, row: usize, column: usize) -> (Cell, Cell) {
        let left_row = self.dice.roll(row);
        ((left_row, column), (row - left_row - 1, column + left_row + 1))
    }

    /// Algorithm 8: adds rules only where a node of a random tree is still empty.
    fn split_then_fill(&mut self, row: usize, column: usize) {
        if row == 0 {
            return;
        }
        let (left, right) = self.split(row, column);
        self.split_then_fill(left.0, left.1);
        self.split_then_fill(right.0, right.1);
        if self.should_stop() || self.pyramid.cell(row, column) != 0 {
            return;
        }
        let cell = |(row, column)| self.pyramid.cell(row, column);
        let choices: Vec<_> = compounds(cell(left), cell(right)).collect();
        let count = self.dice.roll_in(Range::new(1, choices.len()));
        let chosen = self.dice.draw(choices, count);
        let Range { min, max } = self.request.pair_spread;
        self.distribute(chosen, Range::new(min.max(1), max.max(1)));
    }

    /// Algorithm 10: adds a rule for every node of a random tree, and returns the node's variable.
    fn split_and_fill(&mut self, row: usize, column: usize) -> Variable {
        let rhs = if row == 0 {
            let letter = Rhs::Letter(self.instance.word[column]);
            if let Some(rule) = self.instance.rules.iter().find(|rule| rule.rhs == letter) {
                return rule.lhs;
            }
            letter
        } else {
            let (left, right) = self.split(row, column);
            Rhs::Pair(self.split_and_fill(left.0, left.1), self.split_and_fill(right.0, right.1))
        };
        let is_root = row + 1 == self.instance.word.len();
        let lhs = if is_root { START } else { self.dice.roll(self.instance.variables) as Variable };
        self.instance.add(lhs, rhs);
        lhs
    }
}

/// Procedure E: each right side as many times as the first row that it fills.
pub(super) fn weighted_by_row(row_set: &[(Rhs, usize)]) -> Vec<Rhs> {
    let mut first_rows = BTreeMap::new();
    for &(rhs, row) in row_set {
        first_rows.entry(rhs).and_modify(|first| *first = row.min(*first)).or_insert(row);
    }
    first_rows.into_iter().flat_map(|(rhs, row)| std::iter::repeat_n(rhs, row)).collect()
}
