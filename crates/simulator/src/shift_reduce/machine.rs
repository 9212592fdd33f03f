//! Runs a RAGA: a current state, and a stack that holds frames only.
//!
//! A cell of the table is folded when the input first leads to it, and kept as
//! its net effect. `trace.rs` takes the same steps one at a time.

use std::ops::Range;

use raga_automata::StateId;
use raga_automata::raga::{Ending, Raga, Step};
use raga_grammar::{Grammar, Id, LimitExceeded, Lookahead, NonterminalId, ProductionId};

use super::{Deterministic, lookahead_of};
use crate::{Listener, Token};

/// Where a state's row of `cells` begins.
type Row = u32;

/// Cells start as zero, so the system maps only the pages that get used.
const UNKNOWN: u32 = 0;

#[derive(Clone, Copy)]
enum Next {
    Shift(Row),
    /// The column of the head.
    Return(u32),
    Goto(Row),
    Stop {
        accepted: bool,
    },
}

struct Effect {
    pops: u32,
    /// In `Machine::pushed`.
    pushes: Range<u32>,
    /// In `Machine::reduced`.
    reductions: Range<u32>,
    next: Next,
}

pub struct Machine<'a> {
    grammar: &'a Grammar,
    raga: &'a Raga,
    width: usize,
    /// For each state: its effect on each lookahead, then its return state for each nonterminal.
    cells: Vec<u32>,
    effects: Vec<Effect>,
    pushed: Vec<Row>,
    reduced: Vec<ProductionId>,
    state: Row,
    frames: Vec<Row>,
    met_conflict: bool,
}

impl<'a> Machine<'a> {
    pub fn new(grammar: &'a Grammar, raga: &'a Raga) -> Result<Self, LimitExceeded> {
        let width = grammar.terminal_count() + 1 + grammar.nonterminal_count();
        let (size, limit) = (width.saturating_mul(raga.table.rows.len()), u32::MAX as usize);
        if size > limit {
            let flag = "--method lalr, which has none";
            return Err(LimitExceeded { subject: "running the RAGA", limit, unit: "cells", flag });
        }
        let unknown = Effect { pops: 0, pushes: 0..0, reductions: 0..0, next: Next::Goto(0) };
        Ok(Self {
            grammar,
            raga,
            width,
            cells: vec![UNKNOWN; size],
            effects: vec![unknown],
            pushed: Vec::new(),
            reduced: Vec::new(),
            state: 0,
            frames: Vec::new(),
            met_conflict: false,
        })
    }

    fn row(&self, state: StateId) -> Row {
        (state.index() * self.width) as Row
    }

    fn state_of(&self, row: Row) -> StateId {
        StateId::new(row as usize / self.width)
    }

    #[cold]
    fn fold(&mut self, row: Row, lookahead: Lookahead) -> u32 {
        let state = self.state_of(row);
        let mut actions = self.raga.table.rows[state].actions(lookahead);
        let entry =
            actions.next().map(|first| self.raga.fold(self.grammar, state, lookahead, first));
        self.met_conflict |= actions.next().is_some();
        let (first_push, first_reduction) = (self.pushed.len(), self.reduced.len());
        let mut pops = 0;
        for &step in entry.iter().flat_map(|entry| &entry.steps) {
            match step {
                Step::Push(owner) => self.pushed.push(self.row(owner)),
                Step::Reduce(production) => {
                    self.reduced.push(production);
                    let cancelled = self.raga.pops[production].min(self.pushed.len() - first_push);
                    self.pushed.truncate(self.pushed.len() - cancelled);
                    pops += self.raga.pops[production] - cancelled;
                }
            }
        }
        let next = match entry.map_or(Ending::Error, |entry| entry.ending) {
            Ending::Shift(target) => Next::Shift(self.row(target)),
            Ending::Goto(target) => Next::Goto(self.row(target)),
            Ending::Return(head) => {
                Next::Return((self.first_return_column() + head.index()) as u32)
            }
            ending => Next::Stop { accepted: ending == Ending::Accept },
        };
        self.effects.push(Effect {
            pops: pops as u32,
            pushes: first_push as u32..self.pushed.len() as u32,
            reductions: first_reduction as u32..self.reduced.len() as u32,
            next,
        });
        let effect = (self.effects.len() - 1) as u32;
        self.cells[row as usize + self.grammar.column(lookahead)] = effect;
        effect
    }

    fn first_return_column(&self) -> usize {
        self.grammar.terminal_count() + 1
    }

    #[cold]
    fn find_return_state(&mut self, frame: Row, column: usize) -> Row {
        let head = NonterminalId::new(column - self.first_return_column());
        let target = self.raga.table.rows[self.state_of(frame)].goto(head);
        let row = self.row(target.expect("the top frame called the head"));
        self.cells[frame as usize + column] = row;
        row
    }
}

impl Deterministic for Machine<'_> {
    #[inline]
    fn feed<L: Listener>(
        &mut self,
        token: Option<Token>,
        listener: &mut L,
    ) -> Result<bool, L::Error> {
        let column = self.grammar.column(lookahead_of(token));
        let mut state = self.state;
        loop {
            let effect = match self.cells[state as usize + column] {
                UNKNOWN => self.fold(state, lookahead_of(token)),
                known => known,
            };
            let Effect { pops, pushes, reductions, next } = &self.effects[effect as usize];
            self.frames.truncate(self.frames.len() - *pops as usize);
            for index in pushes.clone() {
                self.frames.push(self.pushed[index as usize]);
            }
            if L::HEARS {
                for index in reductions.clone() {
                    listener.reduce(self.reduced[index as usize])?;
                }
            }
            state = match *next {
                Next::Shift(target) => {
                    self.state = target;
                    return token.map_or(Ok(()), |token| listener.shift(token)).map(|()| true);
                }
                Next::Return(column) => {
                    let frame = self.frames[self.frames.len() - 1];
                    match self.cells[frame as usize + column as usize] {
                        UNKNOWN => self.find_return_state(frame, column as usize),
                        known => known,
                    }
                }
                Next::Goto(target) => target,
                Next::Stop { accepted } => return Ok(accepted),
            };
        }
    }

    fn met_conflict(&self) -> bool {
        self.met_conflict
    }
}
