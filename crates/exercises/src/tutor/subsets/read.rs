//! Reads `I0 = {…}`, `goto(I0, a) = I1 = {…}`, `I1 = goto(I0, a) = {…}` and `goto(I2, a) = I1`.

use super::construction::Origin;
use super::{Claim, Subsets, Work};
use crate::tutor::notation::{entries, excerpt, strip_keyword};

/// The name that `text` begins with, if `=` or the end follows, and the text after that.
fn leading_name(text: &str) -> Option<(&str, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '\'');
    let (name, rest) = (&text[..text.len() - rest.len()], rest.trim_start());
    let is_arrow = rest.starts_with("::=") || rest.starts_with("=>");
    let rest = rest.strip_prefix(['=', ':']).or(rest.is_empty().then_some(rest))?;
    (!name.is_empty() && !is_arrow).then(|| (name, rest.trim_start()))
}

/// What stands in the brackets after one of `keywords`, and the text after the `=`.
fn leading_call<'a>(text: &'a str, keywords: &[&str]) -> Option<(&'a str, &'a str)> {
    let inner =
        keywords.iter().find_map(|word| strip_keyword(text, word)?.strip_prefix(['(', '[']))?;
    inner.match_indices([')', ']']).find_map(|(at, _)| {
        let rest = inner[at + 1..].trim_start().strip_prefix('=')?;
        Some((&inner[..at], rest.trim_start()))
    })
}

const GOTO: [&str; 5] = ["goto", "move", "δ", "delta", "go"];

impl Subsets {
    /// Reading stops at the first entry that is wrong, since later ones may build on it.
    pub(super) fn read_entries(&self, current: &Work, text: &str) -> Result<Work, String> {
        let begins = |rest: &str| {
            leading_call(rest, &GOTO).is_some()
                || leading_name(rest).is_some_and(|(_, after)| !after.is_empty())
        };
        let pieces = entries(text, begins);
        let mut work = self.read_entry(current, pieces.first().unwrap_or(&""))?;
        for piece in pieces.iter().skip(1) {
            if work.fault.is_none() {
                work = self.read_entry(&work, piece)?;
            }
        }
        Ok(work)
    }

    fn read_entry(&self, work: &Work, text: &str) -> Result<Work, String> {
        let built = &self.built;
        let (mut name, mut origin, mut rest) = (None, None, text.trim_end_matches(';'));
        let mut is_headed = false;
        loop {
            if let Some((inner, after)) = leading_call(rest, &GOTO).filter(|_| origin.is_none()) {
                (origin, rest) = (Some(self.read_origin(work, inner)?), after);
            } else if let Some((_, after)) = leading_call(rest, &["closure"]) {
                rest = after;
            } else if let Some((found, after)) = leading_name(rest) {
                // A lone number is a set of one AGA state.
                if after.is_empty() && built.nfa.items.is_none() && found.parse::<usize>().is_ok() {
                    break;
                }
                (name, rest) = (Some(found).filter(|found| *found != "start").or(name), after);
            } else {
                break;
            }
            is_headed = true;
        }
        let known = name.and_then(|name| work.state(name));
        let members = match (name, known) {
            _ if !rest.is_empty() || (name.is_none() && is_headed) => built.nfa.read_set(rest)?,
            (_, Some(state)) if origin.is_some() => built.states[state].clone(),
            (Some(name), None) if origin.is_some() => {
                return Err(format!(
                    "There is no state {name} yet. Give its members too: `… = {name} = {{…}}`."
                ));
            }
            _ => {
                return Err(format!(
                    "Write `{0}0 = {{…}}` or `goto({0}0, a) = {{…}}`.",
                    built.prefix
                ));
            }
        };
        let is_meant = |&state: &usize| {
            !work.unnamed.contains(&state)
                || built.states[state] == members
                || origin.flatten().is_some_and(|(from, _)| from == state)
        };
        let known = known.filter(is_meant);
        let leads_to = |wanted: &dyn Fn(usize) -> bool| {
            let mut open = built.moves.iter().filter(|(origin, _)| work.can_start(*origin));
            open.find(|&&(_, target)| wanted(target)).map(|&(origin, _)| origin)
        };
        let origin = match (origin, known) {
            (Some(origin), _) => origin,
            _ if !work.done[0] => None,
            (None, Some(state)) => leads_to(&|target| target == state).flatten(),
            (None, None) => {
                leads_to(&|target| built.states[target] == members).ok_or_else(|| {
                    format!(
                        "Say which move leads to this set, as in `goto({}, a) = {{…}}`.",
                        work.name(0)
                    )
                })?
            }
        };

        let Some(index) = built.find(origin) else {
            return Ok(if members.is_empty() {
                work.clone()
            } else {
                work.with_fault(origin, Claim::Members(members))
            });
        };
        let target = built.moves[index].1;
        Ok(match (name, known) {
            (_, Some(other)) if other != target => work.with_fault(origin, Claim::State(other)),
            _ if members != built.states[target] => {
                work.with_fault(origin, Claim::Members(members))
            }
            (Some(_), None) if work.names[target].is_some() && !work.unnamed.contains(&target) => {
                work.with_fault(origin, Claim::NewState)
            }
            _ => {
                let mut after = match (name, known) {
                    (Some(name), None) => work.with_name(built, target, name),
                    _ => work.clone(),
                };
                // A name that the student has used is theirs.
                after.unnamed.retain(|&state| {
                    known != Some(state) && origin.is_none_or(|(from, _)| from != state)
                });
                after.unnamed.extend(after.names[target].is_none().then_some(target));
                after.with_move(built, index, None)
            }
        })
    }

    fn read_origin(&self, work: &Work, inner: &str) -> Result<Origin, String> {
        let (state, letter) =
            inner.split_once(',').ok_or("Write a state and a symbol in the brackets.")?;
        let state = work
            .state(state.trim())
            .ok_or_else(|| format!("There is no state {} yet.", excerpt(state)))?;
        let letter = self
            .built
            .nfa
            .letters
            .find(letter)
            .ok_or_else(|| format!("{} is not a symbol here.", excerpt(letter)))?;
        Ok(Some((state, letter)))
    }
}
