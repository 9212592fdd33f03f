//! The cheapest way to fold a sentential form into a nonterminal: a chart parser whose
//! rules are the productions, the lemmas in hand, and new lemmas at a price.

use raga_grammar::{NonterminalId, Symbol};

use super::forms::{Entry, FormId, Forms, Heads, members, only};
use super::proof::Focus;
use crate::work::{Work, Worked};

/// A new lemma has at most so many symbols, unless it is a plain part of the form.
const MAX_GUESS: usize = 3;

/// The part of the form that begins at `place` has become `form`, and becomes `head`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub place: usize,
    pub form: FormId,
    pub head: NonterminalId,
}

#[derive(Clone, Copy)]
pub(super) struct Allowed<'a> {
    /// The highest price of a new lemma.
    pub price: usize,
    /// Lemmas that would close a cycle if they were applied to the whole word. The first is
    /// the one being argued, which may still be applied if that makes its focus shorter.
    pub circular: &'a [(FormId, NonterminalId)],
    pub focus: Option<Focus>,
}

/// Short lemmas about the grammars' own symbols are the likeliest to be provable.
fn price(entry: &Entry) -> usize {
    entry.length + entry.quotients
}

/// A span of the form, folded into one symbol.
#[derive(Clone, Copy)]
struct Item {
    symbol: Symbol,
    cost: usize,
    /// The row that was folded. A symbol of the form itself has none.
    row: Option<usize>,
}

/// A span of the form, folded into a row of symbols.
#[derive(Clone, Copy)]
struct Row {
    form: FormId,
    cost: usize,
    place: usize,
    end: usize,
    front: Option<usize>,
    last: Item,
}

pub(super) struct Folder<'a, 'b> {
    forms: &'a mut Forms<'b>,
    allowed: Allowed<'a>,
    work: &'a mut Work,
    rows: Vec<Row>,
}

impl<'a, 'b> Folder<'a, 'b> {
    pub fn new(forms: &'a mut Forms<'b>, allowed: Allowed<'a>, work: &'a mut Work) -> Self {
        Self { forms, allowed, work, rows: Vec::new() }
    }

    /// The steps and their cost. Later parts of the form come first, so places stay valid.
    pub fn fold(
        mut self,
        form: &[Symbol],
        head: NonterminalId,
    ) -> Worked<Option<(usize, Vec<Step>)>> {
        let size = form.len() + 1;
        let mut items = vec![Vec::<Item>::new(); size * size];
        let mut rows = vec![Vec::<usize>::new(); size * size];
        for from in (0..form.len()).rev() {
            for to in from + 1..size {
                let (mut cell, mut found) = (Vec::new(), Vec::new());
                for middle in from + 1..to {
                    for &front in &rows[from * size + middle] {
                        for &last in &items[middle * size + to] {
                            self.add_row(&mut cell, from, Some(front), last, to - from)?;
                        }
                    }
                }
                if to == from + 1 {
                    found.push(Item { symbol: form[from], cost: 0, row: None });
                }
                let whole = to - from == form.len();
                self.add_items(&mut found, &cell, whole)?;
                // Lemmas about a single symbol apply to what was just found, and only once.
                let longer = cell.len();
                for &item in &found {
                    self.add_row(&mut cell, from, None, item, to - from)?;
                }
                self.add_items(&mut found, &cell[longer..], whole)?;
                for &item in &found {
                    self.add_row(&mut cell, from, None, item, to - from)?;
                }
                (items[from * size + to], rows[from * size + to]) = (found, cell);
            }
        }
        let goal = items[form.len()].iter().find(|item| item.symbol == head.into());
        Ok(goal.map(|&item| (item.cost, self.steps(item))))
    }

    fn add_row(
        &mut self,
        cell: &mut Vec<usize>,
        place: usize,
        front: Option<usize>,
        last: Item,
        width: usize,
    ) -> Worked<()> {
        self.work.spend(1)?;
        let before = front.map(|front| self.rows[front]);
        let prefix = before.map_or(Forms::empty(), |row| row.form);
        let cost = before.map_or(0, |row| row.cost) + last.cost;
        let length = self.forms.entries[prefix].length + 1;
        let may_guess = length <= self.allowed.price && (length <= MAX_GUESS || length == width);
        let form = match self.forms.find(prefix, last.symbol) {
            _ if may_guess => self.forms.extend(prefix, last.symbol),
            Some(known) if self.forms.entries[known].is_prefix => known,
            _ => return Ok(()),
        };
        let rival = cell.iter().position(|&row| self.rows[row].form == form);
        match rival {
            Some(rival) if self.rows[cell[rival]].cost <= cost => return Ok(()),
            Some(rival) => cell[rival] = self.rows.len(),
            None => cell.push(self.rows.len()),
        }
        self.rows.push(Row { form, cost, place, end: place + width, front, last });
        Ok(())
    }

    fn add_items(&mut self, found: &mut Vec<Item>, cell: &[usize], whole: bool) -> Worked<()> {
        for &index in cell {
            let Row { form, cost, .. } = self.rows[index];
            let price = price(&self.forms.entries[form]);
            let affordable = price <= self.allowed.price;
            let guesses = if affordable { self.forms.plausible(form, self.work)? } else { 0 };
            let entry = &self.forms.entries[form];
            let excused = whole && self.allowed.circular[0].0 == form && self.shrinks_focus(index);
            let circular = self.allowed.circular.iter().skip(excused.into());
            let circular = circular.filter(|lemma| whole && lemma.0 == form);
            let barred: Heads = circular.fold(entry.abandoned, |all, lemma| all | only(lemma.1));
            let offers = [
                (entry.productions, 0),
                (entry.assumed & !barred, 1),
                (guesses & !barred, 16 * price * price),
            ];
            for (heads, extra) in offers {
                for head in members(heads) {
                    let item = Item { symbol: head.into(), cost: cost + extra, row: Some(index) };
                    match found.iter_mut().find(|rival| rival.symbol == item.symbol) {
                        Some(rival) if rival.cost > item.cost => *rival = item,
                        Some(_) => {}
                        None => found.push(item),
                    }
                }
            }
        }
        Ok(())
    }

    /// For a row that has the form of the lemma being argued.
    fn shrinks_focus(&self, row: usize) -> bool {
        self.allowed.focus.is_some_and(|focus| {
            let mut prefixes =
                std::iter::successors(Some(self.rows[row]), |row| Some(self.rows[row.front?]));
            prefixes
                .find(|row| self.forms.entries[row.form].length == focus.symbol + 1)
                .is_some_and(|row| {
                    focus.surrounds(
                        row.front.map_or(row.place, |front| self.rows[front].end),
                        row.end,
                    )
                })
        })
    }

    fn steps(&self, goal: Item) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut pending = vec![goal];
        while let Some(Item { symbol, row, .. }) = pending.pop() {
            let (Symbol::Nonterminal(head), Some(row)) = (symbol, row) else { continue };
            steps.push(Step { place: self.rows[row].place, form: self.rows[row].form, head });
            let backwards = std::iter::successors(Some(row), |&row| self.rows[row].front);
            pending.extend(backwards.map(|row| self.rows[row].last));
        }
        steps.reverse();
        steps
    }
}
