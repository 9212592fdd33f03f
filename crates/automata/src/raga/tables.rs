//! The transition table (TRT) and the reduction table (RTT), written out in full.

use indexmap::IndexSet;
use raga_grammar::{Grammar, Id, IdVec, LimitExceeded, Limits, Lookahead, define_id};
use rustc_hash::FxBuildHasher;

use super::{Entry, Raga};
use crate::{Action, StateId};

define_id!(pub EntryId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cell {
    /// The state that is left pushes its frame first, if it is one that pushes.
    Shift(StateId),
    Accept,
    Entry(EntryId),
}

#[derive(Clone, Debug)]
pub struct Tables {
    /// By ascending lookahead, which stands several times where there is a conflict.
    pub trt: IdVec<StateId, Vec<(Lookahead, Cell)>>,
    pub rtt: IdVec<EntryId, Entry>,
}

impl Tables {
    pub fn new(grammar: &Grammar, raga: &Raga, limits: &Limits) -> Result<Self, LimitExceeded> {
        let mut entries = IndexSet::<Entry, FxBuildHasher>::default();
        let mut trt = IdVec::new();
        let mut size = 0;
        for state in raga.states() {
            let row = &raga.table.rows[state];
            let mut cells = Vec::new();
            for lookahead in row.lookaheads(grammar).iter() {
                for action in row.actions(lookahead) {
                    let cell = match action {
                        Action::Shift(target) => Cell::Shift(target),
                        Action::Accept => Cell::Accept,
                        Action::Reduce(_) => {
                            let entry = raga.fold(grammar, state, lookahead, action);
                            size += entry.steps.len();
                            Cell::Entry(EntryId::new(entries.insert_full(entry).0))
                        }
                    };
                    cells.push((lookahead, cell));
                }
                limits.check_items("the RAGA's reduction table", size)?;
            }
            trt.push(cells);
        }
        Ok(Self { trt, rtt: entries.into_iter().collect() })
    }

    /// The contents of one cell of the TRT.
    pub fn cell(&self, state: StateId, lookahead: Lookahead) -> impl Iterator<Item = Cell> {
        let row = &self.trt[state];
        let from = row.partition_point(|&(earlier, _)| earlier < lookahead);
        row[from..].iter().take_while(move |cell| cell.0 == lookahead).map(|cell| cell.1)
    }
}
