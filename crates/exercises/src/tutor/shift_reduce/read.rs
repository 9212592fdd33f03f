//! Reads moves, or the configuration after a move.

use raga_grammar::ProductionId;

use super::parser::{Configuration, Move};
use super::{ShiftReduce, Trace};
use crate::tutor::notation::{entries, excerpt, strip_keyword};

const FORMS: &str = "Write `shift`, `reduce A -> …`, `accept`, `error`, or `stack | input`.";

/// The text after one of `keywords`, as a word of its own.
fn after<'a>(text: &'a str, keywords: &[&str]) -> Option<&'a str> {
    keywords.iter().find_map(|word| {
        let rest = strip_keyword(text, word)?;
        let next = text[word.len()..].chars().next();
        next.is_none_or(|c| c.is_whitespace() || ";,:".contains(c)).then_some(rest)
    })
}

const SHIFT: &[&str] = &["shift", "sh", "s"];
const REDUCE: &[&str] = &["reduce by", "reduce with", "reduce", "red", "r"];
const ACCEPT: &[&str] = &["accept", "acc"];
const REJECT: &[&str] = &["error", "reject"];

impl ShiftReduce {
    pub(super) fn read_moves(&self, current: &Trace, text: &str) -> Result<Trace, String> {
        let begins = |rest: &str| {
            [SHIFT, REDUCE, ACCEPT, REJECT].iter().any(|words| after(rest, words).is_some())
        };
        let pieces = entries(text, begins);
        if pieces.is_empty() {
            return Err(FORMS.to_owned());
        }
        pieces.into_iter().try_fold(current.clone(), |mut trace, piece| {
            trace.0.extend(self.read_piece(&self.parser.replay(&trace.0), piece)?);
            Ok(trace)
        })
    }

    fn read_piece(&self, at: &Configuration, text: &str) -> Result<Vec<Move>, String> {
        if let Some(id) = self.production(text) {
            return Ok(vec![Move::Reduce(id)]);
        }
        // The columns of a textbook's trace have a wide gap in place of the bar.
        let gap = text.split_once('\t').or_else(|| text.split_once("  "));
        if let Some((stack, input)) = gap.filter(|_| text.starts_with('$') && !text.contains('|')) {
            return self.read_piece(at, &format!("{stack} | {input}"));
        }
        if let Some(moves) = self.moves_to(at, text) {
            return Ok(moves);
        }
        let state = strip_keyword(text, "s").filter(|state| state.parse::<usize>().is_ok());
        let shifted = after(text, SHIFT).filter(|rest| !rest.contains(" | ")).or(state);
        let made = if let Some(token) = shifted {
            let next = self.parser.word.get(at.read).map(|&one| raga_grammar::Id::index(one));
            match self.terminals.find(token) {
                Some(named) if Some(named) != next => Move::Leap,
                // A number is the state that a table names.
                None if !token.is_empty() && token.parse::<usize>().is_err() => {
                    return Err(format!("{} is not a terminal.", excerpt(token)));
                }
                _ => Move::Shift,
            }
        } else if let Some(rest) = after(text, REDUCE) {
            let backwards = || {
                let (handle, lhs) = rest.rsplit_once(" to ")?;
                self.production(&format!("{lhs} -> {handle}"))
            };
            Move::Reduce(self.production(rest).or_else(backwards).ok_or_else(|| match rest {
                "" => "Say by which production, as in `reduce A -> a B`.".to_owned(),
                _ => format!("{} is not a production of the grammar.", excerpt(rest)),
            })?)
        } else if after(text, ACCEPT).is_some() {
            Move::Accept
        } else if after(text, REJECT).is_some() {
            Move::Reject
        } else if text
            .split_once('|')
            .is_some_and(|(stack, input)| self.are_symbols(stack) && self.are_symbols(input))
        {
            Move::Leap
        } else {
            return Err(FORMS.to_owned());
        };
        Ok(vec![made])
    }

    fn are_symbols(&self, text: &str) -> bool {
        self.symbols.read_set(text.trim().trim_matches('$'), "").is_ok()
    }

    fn production(&self, text: &str) -> Option<ProductionId> {
        self.parser.productions().nth(self.productions.find(text)?)
    }

    /// Moves that give the configuration `text`: a run of right ones, or else any single one.
    fn moves_to(&self, at: &Configuration, text: &str) -> Option<Vec<Move>> {
        const SEARCHED: usize = 200;
        let squeeze =
            |text: &str| text.replace(|c: char| c.is_whitespace() || c == '$' || c == 'ε', "");
        let wanted = Some(squeeze(text)).filter(|text| text.contains('|'))?;
        let fits = |at: &Configuration| squeeze(&self.show(at)) == wanted;
        let mut runs = vec![(Vec::new(), at.clone())];
        for index in 0..SEARCHED {
            let Some((run, end)) = runs.get(index).cloned() else { break };
            if fits(&end) {
                return Some(run);
            }
            for made in self.parser.allowed(&end) {
                let next = self
                    .parser
                    .after(&end, made)
                    .filter(|next| runs.iter().all(|known| known.1 != *next));
                runs.extend(next.map(|next| ([&run[..], &[made]].concat(), next)));
            }
        }
        self.parser.possible(at).find(|(_, next)| fits(next)).map(|(made, _)| vec![made])
    }
}
