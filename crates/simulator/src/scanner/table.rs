//! The scanner's DFA, laid out for speed.

use raga_automata::dfa::{Dfa, LetterId};
use raga_grammar::{Id, TokenRuleId};

/// Where a state's row begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Row(usize);

impl Row {
    pub const START: Self = Self(0);
}

/// Holds one more than the rule that the state accepts, or zero.
const RULE_COLUMN: usize = 0;
/// For characters of no letter, and bytes outside ASCII. It holds no move.
const EMPTY_COLUMN: usize = 1;
const FIRST_LETTER_COLUMN: usize = 2;
/// No move leads to the start state, so its row number is free to mean "none".
const NO_MOVE: u32 = 0;

pub(super) struct Table<'a> {
    dfa: &'a Dfa,
    column_of_byte: Box<[u32; 256]>,
    cells: Vec<u32>,
}

impl<'a> Table<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        let narrow = |index: usize| u32::try_from(index).expect("the DFA's size is limited");
        let width = FIRST_LETTER_COLUMN + dfa.alphabet.letters.len();
        let mut cells = vec![NO_MOVE; dfa.states.len() * width];
        for (state, row) in dfa.states.iter().zip(cells.chunks_mut(width)) {
            row[RULE_COLUMN] = state.accepts().map_or(0, |rule| narrow(rule.index() + 1));
            for &(letter, target) in &state.moves {
                row[column(Some(letter))] = narrow(target.index() * width);
            }
        }
        // The empty text is no token.
        cells[RULE_COLUMN] = 0;
        let column_of_byte = Box::new(std::array::from_fn(|byte| {
            let ascii = u8::try_from(byte).ok().filter(u8::is_ascii);
            narrow(column(ascii.and_then(|byte| dfa.alphabet.letter(byte.into()))))
        }));
        Self { dfa, column_of_byte, cells }
    }

    pub fn state_count(&self) -> usize {
        self.dfa.states.len()
    }

    #[inline]
    pub fn accepts(&self, row: Row) -> Option<TokenRuleId> {
        (self.cells[row.0 + RULE_COLUMN] as usize).checked_sub(1).map(TokenRuleId::new)
    }

    pub fn step(&self, row: Row, character: char) -> Option<Row> {
        let column = match character.is_ascii() {
            true => self.column_of_byte[character as usize] as usize,
            false => column(self.dfa.alphabet.letter(character)),
        };
        let next = self.cells[row.0 + column];
        (next != NO_MOVE).then_some(Row(next as usize))
    }

    /// Reads from `position` until there is no move, and tells the last state and position.
    #[inline]
    pub fn run(&self, text: &str, mut position: usize) -> (Row, usize) {
        let (bytes, cells) = (text.as_bytes(), &self.cells[..]);
        let mut row = Row::START;
        while let Some(&byte) = bytes.get(position) {
            let next = cells[row.0 + self.column_of_byte[usize::from(byte)] as usize];
            if next != NO_MOVE {
                (row, position) = (Row(next as usize), position + 1);
            } else if !byte.is_ascii()
                && let Some(moved) = self.step_outside_ascii(row, text, position)
            {
                (row, position) = moved;
            } else {
                break;
            }
        }
        (row, position)
    }

    #[inline(never)]
    fn step_outside_ascii(&self, row: Row, text: &str, position: usize) -> Option<(Row, usize)> {
        let character = text[position..].chars().next()?;
        Some((self.step(row, character)?, position + character.len_utf8()))
    }
}

fn column(letter: Option<LetterId>) -> usize {
    letter.map_or(EMPTY_COLUMN, |letter| FIRST_LETTER_COLUMN + letter.index())
}
