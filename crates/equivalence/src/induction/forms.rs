//! What the search knows about sentential forms, kept in a tree of their prefixes.

use raga_grammar::{Id, IdVec, NonterminalId, Random, Symbol, define_id};
use rustc_hash::FxHashMap;

use super::system::System;
use crate::cfg::{Form, MAX_WORD, Word, bits};
use crate::search::Sampler;
use crate::work::{Work, Worked};

define_id!(pub(super) FormId);

/// A set of nonterminals.
pub(super) type Heads = u128;

pub(super) fn only(head: NonterminalId) -> Heads {
    1 << head.index()
}

pub(super) fn members(heads: Heads) -> impl Iterator<Item = NonterminalId> {
    bits(heads).map(NonterminalId::new)
}

/// Words of a form that a nonterminal must derive before a lemma is guessed.
const TESTS: usize = 28;
/// Words are drawn from this many of a nonterminal's lowest lengths.
const LENGTHS: usize = 7;

#[derive(Default)]
pub(super) struct Entry {
    last: Option<(FormId, Symbol)>,
    pub length: usize,
    /// How many of its symbols are quotients.
    pub quotients: usize,
    /// Whether a production or a lemma begins with this form.
    pub is_prefix: bool,
    pub productions: Heads,
    /// The heads of the lemmas that the proof has in hand.
    pub assumed: Heads,
    /// The heads of the lemmas that were given up.
    pub abandoned: Heads,
    plausible: Option<Heads>,
}

pub(super) struct Forms<'a> {
    system: &'a System,
    pub entries: IdVec<FormId, Entry>,
    longer: FxHashMap<(FormId, Symbol), FormId>,
    sampler: Sampler,
    /// Some words of each nonterminal, shortest first, drawn when first needed.
    pools: IdVec<NonterminalId, Option<Vec<Word>>>,
    random: Random,
}

impl<'a> Forms<'a> {
    pub fn new(system: &'a System) -> Self {
        let mut forms = Self {
            system,
            entries: vec![Entry::default()].into(),
            longer: FxHashMap::default(),
            sampler: Sampler::new(&system.cfg),
            pools: IdVec::filled(None, system.splits.len()),
            random: Random::new(0),
        };
        for (head, splits) in system.splits.entries() {
            for form in splits.iter().flatten() {
                let id = forms.register(form);
                forms.entries[id].productions |= only(head);
            }
        }
        forms
    }

    pub fn empty() -> FormId {
        FormId::new(0)
    }

    pub fn find(&self, form: FormId, next: Symbol) -> Option<FormId> {
        self.longer.get(&(form, next)).copied()
    }

    pub fn extend(&mut self, form: FormId, next: Symbol) -> FormId {
        *self.longer.entry((form, next)).or_insert_with(|| {
            let is_quotient = next.nonterminal().is_some_and(|n| n.index() >= self.system.written);
            let length = self.entries[form].length + 1;
            let quotients = self.entries[form].quotients + usize::from(is_quotient);
            self.entries.push(Entry {
                last: Some((form, next)),
                length,
                quotients,
                ..<_>::default()
            })
        })
    }

    /// Enters the left side of a lemma or the right side of a production.
    pub fn register(&mut self, form: &[Symbol]) -> FormId {
        form.iter().fold(Self::empty(), |prefix, &symbol| {
            let id = self.extend(prefix, symbol);
            self.entries[id].is_prefix = true;
            id
        })
    }

    pub fn symbols(&self, id: FormId) -> Form {
        let steps = std::iter::successors(self.entries[id].last, |&(id, _)| self.entries[id].last);
        let mut form: Form = steps.map(|(_, symbol)| symbol).collect();
        form.reverse();
        form
    }

    /// The nonterminals that derive all the sample words of a form.
    pub fn plausible(&mut self, id: FormId, work: &mut Work) -> Worked<Heads> {
        if let Some(known) = self.entries[id].plausible {
            return Ok(known);
        }
        let form = self.symbols(id);
        let mut heads = Heads::MAX >> (128 - self.pools.len());
        for (head, inclusion) in self.system.regular.entries() {
            if inclusion.as_ref().is_some_and(|inclusion| !inclusion.has_all(&form)) {
                heads &= !only(head);
            }
        }
        let mut tried = Vec::new();
        for test in 0..TESTS {
            let word = self.sample(&form, test, work)?;
            let Some(word) = word.filter(|word| !tried.contains(word)) else { continue };
            let binary = &self.sampler.binary;
            let chart = binary.chart(&word);
            work.spend(chart.steps / 8 + 1)?;
            let derives = |&head: &NonterminalId| chart.derives(binary.node(head), 0, word.len());
            heads = members(heads).filter(derives).map(only).sum();
            tried.push(word);
            if heads == 0 {
                break;
            }
        }
        Ok(*self.entries[id].plausible.insert(if tried.is_empty() { 0 } else { heads }))
    }

    /// Later tests take longer words. There is none if it would be too long to parse.
    fn sample(&mut self, form: &[Symbol], test: usize, work: &mut Work) -> Worked<Option<Word>> {
        let mut word = Word::new();
        for &symbol in form {
            match symbol {
                Symbol::Terminal(letter) => word.push(letter),
                Symbol::Nonterminal(nonterminal) => {
                    self.fill_pool(nonterminal, work)?;
                    let pool = self.pools[nonterminal].as_deref().unwrap_or_default();
                    let reach = pool.len().min(1 + test + test * test / 12);
                    let Some(part) = pool.get(self.random.below(reach)) else { return Ok(None) };
                    word.extend(part);
                }
            }
        }
        Ok((word.len() <= MAX_WORD).then_some(word))
    }

    fn fill_pool(&mut self, nonterminal: NonterminalId, work: &mut Work) -> Worked<()> {
        if self.pools[nonterminal].is_none() {
            let node = self.sampler.binary.node(nonterminal);
            let pool = self.sampler.pool(node, LENGTHS, &mut self.random, work)?;
            self.pools[nonterminal] = Some(pool);
        }
        Ok(())
    }
}
