//! Reads the entries of a table, such as `FIRST(A) = FIRST(B) ∪ {a}` and `a in FIRST(A)`.

use super::{Entry, Filling, Sheet, Table};
use crate::tutor::notation::{Set, entries};

impl<S: Sheet> Table<S> {
    pub(super) fn read_entries(&self, current: &Filling, text: &str) -> Result<Filling, String> {
        let mut pieces = entries(text, |rest| self.split(rest, current).is_ok());
        if pieces.is_empty() {
            pieces.push("");
        }
        pieces.into_iter().try_fold(current.clone(), |filled, piece| {
            let (cell, is_whole, sides) = self
                .split(piece, &filled)
                .or_else(|error| self.split_membership(piece, &filled).ok_or(error))?;
            let (equal, members) = self.read_chain(sides, &filled)?;
            let claims = equal.into_iter().map(|other| (other, true)).chain([(cell, is_whole)]);
            Ok(claims.fold(filled, |filled, (cell, is_whole)| {
                let mut members = members.clone();
                members.extend(self.sheet.implied(cell, &filled));
                if !is_whole {
                    members.extend(filled.0[cell].iter().flat_map(|known| &known.members));
                }
                let is_whole = is_whole || members == self.cells[cell].answer;
                filled.with(cell, Entry { members, is_whole })
            }))
        })
    }

    /// The cell of an entry, whether it gives the whole set, and the text of the set.
    fn split<'a>(&self, text: &'a str, filled: &Filling) -> Result<(usize, bool, &'a str), String> {
        let (cell, rest) = self.sheet.read_head(text, filled)?;
        let after =
            |marks: &[&str]| marks.iter().find_map(|mark| rest.trim_start().strip_prefix(mark));
        let adding =
            after(&["+=", "∪=", "⊇", "∋", "has ", "contains "]).map(|set| (cell, false, set));
        let found = adding.or_else(|| after(&[":=", "=", ":"]).map(|set| (cell, true, set)));
        found.ok_or_else(|| format!("Write `{} = {{…}}`.", self.cells[cell].head))
    }

    /// Reads `a in FIRST(A)`.
    fn split_membership<'a>(
        &self,
        text: &'a str,
        filled: &Filling,
    ) -> Option<(usize, bool, &'a str)> {
        let (set, head) = text.rsplit_once(" in ").or_else(|| text.rsplit_once('∈'))?;
        let (cell, rest) = self.sheet.read_head(head.trim(), filled).ok()?;
        rest.trim().is_empty().then_some((cell, false, set))
    }

    /// Reads `FIRST(B) = FIRST(C) = {a}`: the cells on the way, and the set at the end.
    fn read_chain(&self, mut text: &str, filled: &Filling) -> Result<(Vec<usize>, Set), String> {
        let mut cells = Vec::new();
        loop {
            // `=` and `∪` may be terminals, so the plain reading comes first.
            if let Ok(set) = self.vocabulary.read_set(text, S::MEMBER) {
                return Ok((cells, set));
            }
            let Some((side, rest)) = text.split_once('=') else { break };
            match self.named_cell(side, filled) {
                Some(cell) => cells.push(cell),
                None if side.contains('(') && self.read_union(side, filled).is_ok() => {}
                None => break,
            }
            text = rest;
        }
        Ok((cells, self.read_union(text, filled)?))
    }

    /// Reads `FIRST(B) - {ε} ∪ {a}`. A cell stands for what the student has found for it.
    fn read_union(&self, text: &str, filled: &Filling) -> Result<Set, String> {
        let mut union = Set::new();
        for term in text.split('∪').flat_map(|part| part.split(" U ")) {
            let (head, without) = term.split_once(['-', '−', '\\', '∖']).unwrap_or((term, ""));
            let Some(cell) = self.named_cell(head, filled) else {
                union.extend(self.vocabulary.read_set(term, S::MEMBER)?);
                continue;
            };
            let entry = filled.0[cell].as_ref().ok_or_else(|| {
                format!("Find {} first, or write out its members.", self.cells[cell].head)
            })?;
            union.extend(&entry.members - &self.vocabulary.read_set(without, S::MEMBER)?);
        }
        Ok(union)
    }

    fn named_cell(&self, text: &str, filled: &Filling) -> Option<usize> {
        let name = Some(text.trim()).filter(|name| name.ends_with([')', ']']))?;
        let (cell, rest) = self.sheet.read_head(name, filled).ok()?;
        rest.trim().is_empty().then_some(cell)
    }
}
