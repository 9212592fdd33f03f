//! Grammars without names, which are cheap to copy, compare and rewrite.
//!
//! Grammars that are compared take their terminal ids from one [`Alphabet`].

mod alphabet;
mod binary;
mod canonical;
pub mod codes;
mod forms;
mod proper;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use raga_grammar::{Id, IdVec, NonterminalId, Symbol, TerminalId};

pub(crate) use alphabet::Alphabet;
pub(crate) use binary::{Binary, MAX_WORD, NodeId, Rule, bits};

/// A sentential form, such as a right side.
pub(crate) type Form = Vec<Symbol>;
/// A production.
pub(crate) type Rewrite = (NonterminalId, Form);
pub(crate) type Word = Vec<TerminalId>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cfg {
    pub rules: IdVec<NonterminalId, Vec<Form>>,
    pub start: NonterminalId,
}

pub(crate) fn nonterminals_in(form: &[Symbol]) -> impl Iterator<Item = NonterminalId> {
    form.iter().filter_map(|symbol| symbol.nonterminal())
}

pub(crate) fn form_of(word: &[TerminalId]) -> Form {
    word.iter().map(|&letter| letter.into()).collect()
}

/// `form` with `middle` in the place of the symbols in `range`.
pub(crate) fn spliced<T: Copy>(form: &[T], range: std::ops::Range<usize>, middle: &[T]) -> Vec<T> {
    [&form[..range.start], middle, &form[range.end..]].concat()
}

/// `form` with each nonterminal renamed.
pub(crate) fn renamed(form: &[Symbol], name: impl Fn(NonterminalId) -> NonterminalId) -> Form {
    form.iter().map(|&symbol| symbol.nonterminal().map_or(symbol, |n| name(n).into())).collect()
}

impl Cfg {
    pub fn productions(&self) -> impl Iterator<Item = (NonterminalId, &Form)> {
        self.rules.entries().flat_map(|(lhs, forms)| forms.iter().map(move |form| (lhs, form)))
    }

    pub fn production_count(&self) -> usize {
        self.rules.iter().map(Vec::len).sum()
    }

    /// The symbols on both sides of all productions.
    pub fn size(&self) -> usize {
        self.productions().map(|(_, form)| form.len() + 1).sum()
    }

    /// One more than the highest terminal in use.
    pub fn letter_count(&self) -> usize {
        let terminals = self.productions().flat_map(|(_, form)| form).filter_map(|s| s.terminal());
        terminals.max().map_or(0, |terminal| terminal.index() + 1)
    }

    /// Sorts the alternatives and drops repeats, so that equal sets compare equal.
    pub fn tidied(mut self) -> Self {
        for forms in self.rules.iter_mut() {
            forms.sort_unstable();
            forms.dedup();
        }
        self
    }

    /// For each nonterminal, those on its right sides.
    pub fn uses(&self) -> IdVec<NonterminalId, Vec<NonterminalId>> {
        let used = |forms: &Vec<Form>| forms.iter().flat_map(|f| nonterminals_in(f)).collect();
        self.rules.iter().map(used).collect()
    }

    /// The length of each nonterminal's shortest word, if it has a word. This is
    /// Knuth's generalization of Dijkstra's algorithm (1977).
    pub fn shortest_lengths(&self) -> IdVec<NonterminalId, Option<usize>> {
        let mut users = IdVec::filled(Vec::new(), self.rules.len());
        // For each production: its left side, its length so far, and the nonterminals to come.
        let mut open = Vec::new();
        let mut ready = BinaryHeap::new();
        for (index, (lhs, form)) in self.productions().enumerate() {
            nonterminals_in(form).for_each(|used| users[used].push(index));
            let waiting = nonterminals_in(form).count();
            open.push((lhs, form.len() - waiting, waiting));
            if waiting == 0 {
                ready.push(Reverse((form.len(), lhs)));
            }
        }
        let mut lengths = IdVec::filled(None, self.rules.len());
        while let Some(Reverse((length, nonterminal))) = ready.pop() {
            if lengths[nonterminal].is_some() {
                continue;
            }
            lengths[nonterminal] = Some(length);
            for &user in &users[nonterminal] {
                let (lhs, sum, waiting) = &mut open[user];
                *sum = length.saturating_add(*sum);
                *waiting -= 1;
                if *waiting == 0 {
                    ready.push(Reverse((*sum, *lhs)));
                }
            }
        }
        lengths
    }

    pub fn nullable(&self) -> IdVec<NonterminalId, bool> {
        self.shortest_lengths().iter().map(|&length| length == Some(0)).collect()
    }

    pub fn has_empty_word(&self) -> bool {
        self.shortest_lengths()[self.start] == Some(0)
    }

    /// Drops the productions that derive no word. Nonterminals keep their ids.
    pub fn productive(mut self) -> Self {
        let lengths = self.shortest_lengths();
        for forms in self.rules.iter_mut() {
            forms.retain(|form| nonterminals_in(form).all(|used| lengths[used].is_some()));
        }
        self
    }

    /// Keeps the nonterminals that the start symbol reaches, numbered from it.
    pub fn reachable(&self) -> Self {
        let mut numbers = IdVec::filled(None, self.rules.len());
        numbers[self.start] = Some(NonterminalId::new(0));
        let mut order = vec![self.start];
        let mut rules = IdVec::new();
        while let Some(&next) = order.get(rules.len()) {
            for used in self.rules[next].iter().flat_map(|form| nonterminals_in(form)) {
                numbers[used].get_or_insert_with(|| {
                    order.push(used);
                    NonterminalId::new(order.len() - 1)
                });
            }
            let number = |used| numbers[used].expect("numbered just above");
            rules.push(self.rules[next].iter().map(|form| renamed(form, number)).collect());
        }
        Self { rules, start: NonterminalId::new(0) }.tidied()
    }

    pub fn trimmed(&self) -> Self {
        self.clone().productive().reachable()
    }

    /// Adds the rules of `other` under new ids, and returns the id of its start symbol.
    pub fn absorb(&mut self, other: &Cfg) -> NonterminalId {
        let offset = self.rules.len();
        let shifted = |old: NonterminalId| NonterminalId::new(old.index() + offset);
        for forms in other.rules.iter() {
            self.rules.push(forms.iter().map(|form| renamed(form, shifted)).collect());
        }
        shifted(other.start)
    }

    /// For each nonterminal, the first one that has the same productions up to this very
    /// correspondence. Such twins derive the same words. Found by refining a partition.
    pub fn twins(&self) -> IdVec<NonterminalId, NonterminalId> {
        let mut twins = IdVec::filled(NonterminalId::new(0), self.rules.len());
        loop {
            let mut firsts = rustc_hash::FxHashMap::default();
            let refined = self.rules.entries().map(|(lhs, forms)| {
                let mut shape: Vec<_> = forms.iter().map(|f| renamed(f, |n| twins[n])).collect();
                shape.sort_unstable();
                shape.dedup();
                *firsts.entry((twins[lhs], shape)).or_insert(lhs)
            });
            let refined: IdVec<_, _> = refined.collect();
            if refined == twins {
                return twins;
            }
            twins = refined;
        }
    }

    /// Uses `name(X)` wherever `X` was used. Every nonterminal keeps its productions.
    pub fn redirected(&self, name: impl Fn(NonterminalId) -> NonterminalId + Copy) -> Self {
        let rules = self.rules.iter().map(|forms| forms.iter().map(|f| renamed(f, name)).collect());
        Self { rules: rules.collect(), start: name(self.start) }.tidied()
    }
}
