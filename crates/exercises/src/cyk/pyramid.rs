//! The CYK table, tuned for the generators. `raga_simulator::cyk` is the one to
//! learn the algorithm from, and the tests check each against the other.
//!
//! Cell `(row, column)` holds the variables that derive the `row + 1` letters
//! from `column` on. For each row and variable, one machine word holds all the
//! columns, so one `&` applies a rule to a whole row.

use super::MAX_LENGTH;
use super::instance::{Instance, Rhs, Variable, Variables, members};
use super::score::Measures;

/// One bit for each column.
type Columns = u32;

#[derive(Debug, Default)]
pub(super) struct Pyramid {
    length: usize,
    variables: usize,
    columns: Vec<Columns>,
}

impl Pyramid {
    pub fn new(instance: &Instance) -> Self {
        let mut pyramid = Self::default();
        pyramid.fill(instance);
        pyramid
    }

    /// Algorithm 1 of the thesis.
    pub fn fill(&mut self, instance: &Instance) {
        (self.length, self.variables) = (instance.word.len(), instance.variables);
        self.columns.clear();
        self.columns.resize(self.length * self.variables, 0);
        for rule in &instance.rules {
            for (column, &letter) in instance.word.iter().enumerate() {
                let applies = rule.rhs == Rhs::Letter(letter);
                self.columns[usize::from(rule.lhs)] |= Columns::from(applies) << column;
            }
        }
        for row in 1..self.length {
            for (lhs, left, right) in instance.pairs() {
                let splits = (0..row).map(|left_row| {
                    self.at(left_row, left) & self.at(row - left_row - 1, right) >> (left_row + 1)
                });
                let found = splits.fold(0, |all, columns| all | columns);
                self.columns[row * self.variables + usize::from(lhs)] |= found;
            }
        }
    }

    fn row(&self, row: usize) -> &[Columns] {
        &self.columns[row * self.variables..][..self.variables]
    }

    fn at(&self, row: usize, variable: Variable) -> Columns {
        self.columns[row * self.variables + usize::from(variable)]
    }

    fn occupied(&self, row: usize) -> Columns {
        self.row(row).iter().fold(0, |all, columns| all | columns)
    }

    pub fn cell(&self, row: usize, column: usize) -> Variables {
        let holds = self.row(row).iter().map(|columns| columns >> column & 1);
        holds.enumerate().fold(0, |cell, (variable, bit)| cell | bit << variable)
    }

    pub fn root(&self) -> Variables {
        self.cell(self.length - 1, 0)
    }

    pub fn accepts(&self, instance: &Instance) -> bool {
        self.at(self.length - 1, instance.start) != 0
    }

    pub fn is_more_than_half_full(&self) -> bool {
        let occupied: u32 = (0..self.length).map(|row| self.occupied(row).count_ones()).sum();
        4 * occupied as usize > self.length * (self.length + 1)
    }

    /// The right sides that would put a variable into a cell (Algorithm 3).
    pub fn compounds(&self, row: usize, column: usize) -> Vec<Rhs> {
        let splits = (0..row).flat_map(|left_row| {
            let right = self.cell(row - left_row - 1, column + left_row + 1);
            compounds(self.cell(left_row, column), right)
        });
        let mut compounds: Vec<_> = splits.collect();
        compounds.sort_unstable();
        compounds.dedup();
        compounds
    }

    /// The columns of `row` where `variable` *forces* the right combination of
    /// cells: a student who only combines the two cells just above would miss
    /// it (Algorithm 11). As in the author's tool, nothing counts under an empty cell.
    pub fn forcing(&self, instance: &Instance, row: usize, variable: Variable) -> Columns {
        if row < 2 || self.at(row, variable) == 0 {
            return 0;
        }
        let rules = instance.pairs().filter(|&(lhs, ..)| lhs == variable);
        let found_anyway = rules.fold(0, |all, (_, left, right)| {
            all | self.at(row - 1, left) & self.at(row - 1, right) >> 1
        });
        let above = self.occupied(row - 1);
        self.at(row, variable) & !found_anyway & above & above >> 1
    }

    pub fn measure(&self, instance: &Instance) -> Measures {
        let mut measures = Measures { rules: instance.rules.len(), ..Measures::default() };
        let mut unique = [0; MAX_LENGTH * MAX_LENGTH / 2];
        for row in 0..self.length {
            let mut cells: [Variables; MAX_LENGTH] = [0; MAX_LENGTH];
            for (variable, &columns) in (0..).zip(self.row(row)) {
                members(columns).for_each(|column| cells[usize::from(column)] |= 1 << variable);
                measures.forced += self.forcing(instance, row, variable).count_ones() as usize;
            }
            for &cell in cells[..self.length - row].iter().filter(|&&cell| cell != 0) {
                let size = cell.count_ones() as usize;
                measures.entries += size;
                measures.per_cell = measures.per_cell.max(size);
                if row > 0 && !unique[..measures.unique].contains(&cell) {
                    unique[measures.unique] = cell;
                    measures.unique += 1;
                }
            }
        }
        measures
    }
}

/// Every variable of `left` followed by every variable of `right`.
pub(super) fn compounds(left: Variables, right: Variables) -> impl Iterator<Item = Rhs> {
    members(left).flat_map(move |left| members(right).map(move |right| Rhs::Pair(left, right)))
}
