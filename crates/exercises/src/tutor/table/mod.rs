//! Domains in which a student fills a fixed table with sets.

mod cyk;
mod read;
mod set_slips;
mod sets;

use std::rc::Rc;

pub(super) use cyk::Pyramid;
use raga_strategy::{Bug, Domain, Rule, Soundness, Strategy, Term};
pub(super) use sets::Sets;

use super::notation::{Set, Vocabulary};
use super::{Grid, GridCell, Presented};

const MAX_CELLS: usize = 600;

/// What a student has said about one cell.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Entry {
    members: Set,
    /// Whether these are said to be all its members.
    is_whole: bool,
}

impl Entry {
    fn whole(members: Set) -> Self {
        Self { members, is_whole: true }
    }

    fn part(member: usize) -> Self {
        Self { members: [member].into(), is_whole: false }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Filling(Vec<Option<Rc<Entry>>>);

impl Term for Filling {}

impl Filling {
    fn is_done(&self, cell: usize) -> bool {
        self.0[cell].as_ref().is_some_and(|entry| entry.is_whole)
    }

    fn with(&self, cell: usize, entry: Entry) -> Self {
        let mut filled = self.clone();
        filled.0[cell] = Some(Rc::new(entry));
        filled
    }

    fn changes<'a>(&'a self, before: &'a Self) -> impl Iterator<Item = (usize, &'a Entry)> {
        let changed = self.0.iter().enumerate().filter(|&(cell, entry)| *entry != before.0[cell]);
        changed.filter_map(|(cell, entry)| Some((cell, entry.as_deref()?)))
    }
}

pub(super) struct Cell {
    /// Such as `FIRST(A)`.
    head: String,
    answer: Set,
    /// Whether the table is finished only with it.
    is_required: bool,
    /// The entries that mistakes lead to, by the name of the mistake.
    slips: Vec<(&'static str, Entry)>,
}

/// What tells one kind of table from another.
pub(super) trait Sheet: Sized + 'static {
    /// The names and texts of the mistakes.
    const BUGS: &[(&str, &str)];
    /// What a member of a set is, after "is not".
    const MEMBER: &str;

    /// The cell that `text` begins by naming, and the text after the name.
    fn read_head<'a>(&self, text: &'a str, filled: &Filling) -> Result<(usize, &'a str), String>;

    /// Members that go without saying.
    fn implied(&self, _cell: usize, _filled: &Filling) -> Option<usize> {
        None
    }

    fn why_missing(&self, cell: usize, member: usize) -> String;
    fn why_extra(&self, cell: usize, member: usize) -> String;
    fn hints(&self, cell: usize) -> Vec<String>;
    fn rules(table: &Table<Self>) -> Vec<Rule<Filling>>;
    fn strategy(table: &Table<Self>) -> Strategy<Filling>;
    fn grid(&self, cell: impl Fn(usize) -> GridCell) -> Grid;
    fn task(&self) -> String;
    fn given(&self) -> Vec<String>;
    fn conclusion(&self) -> String;
}

pub(super) struct Table<S> {
    sheet: S,
    cells: Rc<[Cell]>,
    vocabulary: Vocabulary,
}

impl<S: Sheet> Table<S> {
    /// A rule that fills any open one of the cells that `choose` offers.
    fn rule(
        &self,
        name: &str,
        text: &str,
        choose: impl Fn(&Filling) -> Vec<usize> + 'static,
    ) -> Rule<Filling> {
        let cells = self.cells.clone();
        let answers: Vec<_> =
            cells.iter().map(|cell| Rc::new(Entry::whole(cell.answer.clone()))).collect();
        Rule::new(name, text, move |filled: &Filling| {
            let open = choose(filled).into_iter().filter(|&cell| !filled.is_done(cell));
            let fill = |cell: usize| {
                let mut filled = filled.clone();
                filled.0[cell] = Some(answers[cell].clone());
                filled
            };
            open.map(fill).collect()
        })
    }

    fn line(&self, cell: usize, entry: &Entry) -> String {
        let mark = if entry.is_whole { "=" } else { "+=" };
        format!("{} {mark} {}", self.cells[cell].head, self.vocabulary.show(&entry.members))
    }
}

impl<S: Sheet> Domain for Table<S> {
    type Term = Filling;
    const GROWS: bool = true;

    fn start(&self) -> Filling {
        Filling(vec![None; self.cells.len()])
    }

    fn strategy(&self, _from: &Filling) -> Strategy<Filling> {
        S::strategy(self)
    }

    fn rules(&self) -> Vec<Rule<Filling>> {
        S::rules(self)
    }

    fn bugs(&self) -> Vec<Bug<Filling>> {
        let bug = |&(name, text): &(&'static str, &str)| {
            let cells = self.cells.clone();
            Bug::rule(name, text, move |filled: &Filling| {
                let mut results = Vec::new();
                for (index, cell) in cells.iter().enumerate().filter(|&(at, _)| !filled.is_done(at))
                {
                    let is_wrong = |entry: &Entry| match entry.is_whole {
                        true => entry.members != cell.answer,
                        false => !entry.members.is_subset(&cell.answer),
                    };
                    let slips =
                        cell.slips.iter().filter(|(slip, entry)| *slip == name && is_wrong(entry));
                    results.extend(slips.map(|(_, entry)| filled.with(index, entry.clone())));
                }
                results
            })
        };
        S::BUGS.iter().map(bug).collect()
    }

    fn read(&self, current: &Filling, text: &str) -> Result<Filling, String> {
        self.read_entries(current, text)
    }

    fn write(&self, before: &Filling, after: &Filling) -> String {
        Vec::from_iter(after.changes(before).map(|(cell, entry)| self.line(cell, entry))).join("; ")
    }

    fn judge(&self, before: &Filling, after: &Filling) -> Soundness {
        for (cell, Entry { members, is_whole }) in after.changes(before) {
            let Cell { head, answer, .. } = &self.cells[cell];
            if let Some(&extra) = members.difference(answer).next() {
                let (label, why) =
                    (self.vocabulary.label(extra), self.sheet.why_extra(cell, extra));
                return Soundness::Unsound(format!("{label} is not in {head}: {why}."));
            }
            if let Some(&missing) = answer.difference(members).next().filter(|_| *is_whole) {
                let (label, why) =
                    (self.vocabulary.label(missing), self.sheet.why_missing(cell, missing));
                return Soundness::Unsound(format!("{head} also holds {label}: {why}."));
            }
        }
        Soundness::Sound
    }

    fn is_finished(&self, filled: &Filling) -> bool {
        self.cells
            .iter()
            .enumerate()
            .all(|(index, cell)| filled.is_done(index) || !cell.is_required)
    }

    fn is_part_of(&self, part: &Filling, whole: &Filling) -> bool {
        part.0.iter().zip(&whole.0).all(|pair| match pair {
            (None, _) => true,
            (Some(small), Some(large)) if !small.is_whole => {
                small.members.is_subset(&large.members)
            }
            (small, large) => small == large,
        })
    }

    fn explain(&self, before: &Filling, after: &Filling) -> Vec<String> {
        match Vec::from_iter(after.changes(before))[..] {
            [(cell, _)] => self.sheet.hints(cell),
            _ => Vec::new(),
        }
    }
}

impl<S: Sheet> Presented for Table<S> {
    fn task(&self) -> String {
        self.sheet.task()
    }

    fn given(&self) -> Vec<String> {
        self.sheet.given()
    }

    fn state(&self, filled: &Filling) -> Vec<String> {
        filled.changes(&self.start()).map(|(cell, entry)| self.line(cell, entry)).collect()
    }

    fn grid(&self, filled: &Filling) -> Option<Grid> {
        Some(self.sheet.grid(|cell| {
            let text = filled.0[cell].as_ref().map(|entry| self.vocabulary.show(&entry.members));
            let prefix = (!filled.is_done(cell)).then(|| format!("{} = ", self.cells[cell].head));
            GridCell { text: text.unwrap_or_default(), prefix }
        }))
    }

    fn conclusion(&self, _filled: &Filling) -> String {
        self.sheet.conclusion()
    }
}
