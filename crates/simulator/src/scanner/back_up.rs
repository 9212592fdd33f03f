//! Longest match in linear time, where the DFA reads past the end of a token.
//!
//! With the tokens `a` and `a*b`, a plain scanner reads a run of `a` once for
//! each token. Reps (1998) stops that by remembering each state and position
//! that led nowhere. Here those states move along with the scanner instead, so
//! the memory does not grow with the input.

use super::table::{Row, Table};
use super::{Lexeme, Unmatched};

/// `doomed` holds the states that lead to no later accepting state from
/// `start`. It is left holding those from the end of the lexeme.
#[cold]
pub(super) fn longest_match(
    table: &Table,
    text: &str,
    start: usize,
    doomed: &mut Vec<Row>,
) -> Result<Lexeme, Unmatched> {
    let mut doomed_here = std::mem::take(doomed);
    let (mut row, mut position) = (Row::START, start);
    let mut longest = None;
    let mut is_doomed = false;
    for character in text[start..].chars() {
        let Some(next) = table.step(row, character) else { break };
        (row, position) = (next, position + character.len_utf8());
        doomed_here
            .retain_mut(|other| table.step(*other, character).map(|to| *other = to).is_some());
        doomed_here.sort_unstable();
        doomed_here.dedup();
        if let Some(rule) = table.accepts(row) {
            longest = Some((Lexeme { rule, start, end: position }, row));
            doomed.clone_from(&doomed_here);
        }
        is_doomed = doomed_here.contains(&row);
        if is_doomed {
            break;
        }
    }
    let Some((lexeme, accepting)) = longest else {
        return Err(Unmatched { start, stuck: table.run(text, start).1 });
    };
    // Reading too far by less than one round of the DFA is cheaper to repeat than to remember.
    if is_doomed || position - lexeme.end > table.state_count() {
        doomed.push(accepting);
    }
    Ok(lexeme)
}
