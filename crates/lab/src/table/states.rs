//! Pairs the rows of a student's table with those of the key, in the student's favour.
//!
//! A right table is paired exactly, by following its moves from the start state. For one with
//! mistakes the best pairing is a hard problem, so the best of several is improved by swaps.

use std::cmp::Reverse;

use super::key::Key;
use super::sheet::Sheet;
use super::spelling::{normal, says};

const STARTS: usize = 4;
/// Cells that the search for better swaps may look at.
const MOST_WORK: usize = 50_000_000;

/// The student's row for each row of the key.
type Pairing = Vec<Option<usize>>;

pub struct Comparison<'a> {
    key: &'a Key,
    sheet: &'a Sheet,
    /// By the key's row, the student's row and the column: whether the cells agree,
    /// but for which state they lead to.
    fits: Vec<Vec<Vec<bool>>>,
    /// For the key and for the student, by row and column: whether the cell holds something.
    filled: [Vec<Vec<bool>>; 2],
}

impl<'a> Comparison<'a> {
    pub fn new(key: &'a Key, sheet: &'a Sheet) -> Self {
        let fits = key.rows.iter().map(|own| {
            let with_row = |row: &super::sheet::Row| {
                let cells = own.cells.iter().zip(&row.cells).map(|(own, cell)| {
                    own.target.is_some() == cell.target.is_some() && says(&cell.rest, &own.entries)
                });
                cells.collect()
            };
            sheet.rows.iter().map(with_row).collect()
        });
        let filled = [
            key.rows
                .iter()
                .map(|row| row.cells.iter().map(|cell| !cell.is_blank()).collect())
                .collect(),
            sheet
                .rows
                .iter()
                .map(|row| row.cells.iter().map(|cell| !cell.is_blank()).collect())
                .collect(),
        ];
        Self { key, sheet, fits: fits.collect(), filled }
    }

    pub fn is_right(
        &self,
        pairing: &[Option<usize>],
        state: usize,
        row: usize,
        column: usize,
    ) -> bool {
        let target = self.key.rows[state].cells[column].target;
        self.fits[state][row][column]
            && target
                .is_none_or(|target| pairing[target] == self.sheet.rows[row].cells[column].target)
    }

    /// How many cells are right, and how many count.
    pub fn tally(&self, pairing: &[Option<usize>]) -> (usize, usize) {
        let mut counted = self.filled.iter().flatten().flatten().filter(|&&filled| filled).count();
        let mut right = 0;
        for (state, row) in
            pairing.iter().enumerate().filter_map(|(state, row)| Some((state, (*row)?)))
        {
            for column in
                (0..self.key.columns.len()).filter(|&column| self.filled[0][state][column])
            {
                counted -= usize::from(self.filled[1][row][column]);
                right += usize::from(self.is_right(pairing, state, row, column));
            }
        }
        (right, counted)
    }

    /// Grows with the share of right cells.
    fn merit(&self, pairing: &Pairing) -> u64 {
        let (right, counted) = self.tally(pairing);
        ((right as u64 + u64::from(counted == 0)) << 40) / counted.max(1) as u64
    }

    pub fn best_pairing(&self) -> Pairing {
        let rows = &self.sheet.rows;
        if !self.key.has_states {
            let is_named = |names: &[String], row: usize| {
                names.iter().any(|name| normal(name) == rows[row].name)
            };
            return self
                .key
                .rows
                .iter()
                .map(|own| (0..rows.len()).find(|&row| is_named(&own.names, row)))
                .collect();
        }
        let likeness = self.fits.iter().map(|with_rows| {
            Vec::from_iter(with_rows.iter().map(|cells| cells.iter().filter(|&&fits| fits).count()))
        });
        let likeness = Vec::from_iter(likeness);
        let is_entered =
            |row| rows.iter().flat_map(|other| &other.cells).any(|cell| cell.target == Some(row));
        let mut starts = Vec::from_iter(0..rows.len());
        starts.sort_by_cached_key(|&row| (Reverse(likeness[0][row]), is_entered(row)));
        let grown = starts.iter().take(STARTS).map(|&start| self.grow(start, &likeness));
        let as_written =
            (0..self.key.rows.len()).map(|state| (state < rows.len()).then_some(state)).collect();
        let best = grown.chain([as_written]).max_by_key(|pairing| self.merit(pairing));
        self.improve(best.unwrap_or_default())
    }

    /// Pairs next the two rows that are most alike, among those that paired rows lead to.
    fn grow(&self, start: usize, likeness: &[Vec<usize>]) -> Pairing {
        let (states, rows) = (self.key.rows.len(), self.sheet.rows.len());
        let (mut pairing, mut is_taken) = (vec![None; states], vec![false; rows]);
        let mut votes = vec![vec![0; rows]; states];
        let mut next = Some((0, start));
        while let Some((state, row)) = next {
            (pairing[state], is_taken[row]) = (Some(row), true);
            for (own, cell) in self.key.rows[state].cells.iter().zip(&self.sheet.rows[row].cells) {
                if let Some((own, target)) = own.target.zip(cell.target) {
                    votes[own][target] += 1;
                }
            }
            let free = (0..states).filter(|&state| pairing[state].is_none());
            let pairs = free.flat_map(|state| {
                (0..rows).filter(|&row| !is_taken[row]).map(move |row| (state, row))
            });
            next = pairs.max_by_key(|&(state, row)| {
                (votes[state][row] > 0, likeness[state][row], votes[state][row])
            });
        }
        pairing
    }

    fn improve(&self, mut pairing: Pairing) -> Pairing {
        let (states, rows) = (self.key.rows.len(), self.sheet.rows.len());
        let mut tries = MOST_WORK / ((states + rows) * self.key.columns.len());
        let (mut merit, mut before) = (self.merit(&pairing), None);
        while before != Some(merit) && merit < 1 << 40 {
            before = Some(merit);
            for (state, row) in
                (0..states).flat_map(|state| (0..rows).map(move |row| (state, row))).take(tries)
            {
                tries -= 1;
                let mut swapped = pairing.clone();
                if let Some(holder) = pairing.iter().position(|&paired| paired == Some(row)) {
                    swapped[holder] = pairing[state];
                }
                swapped[state] = Some(row);
                let new = self.merit(&swapped);
                if new > merit {
                    (pairing, merit) = (swapped, new);
                }
            }
        }
        pairing
    }
}
