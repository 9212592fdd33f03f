//! The search for a set of lemmas that prove each other. Lemmas are assumed as soon as
//! they are guessed. When one cannot be argued it is abandoned, and those that used it
//! are argued again, as in the Houdini algorithm (Flanagan and Leino 2001).

use raga_grammar::{Id, IdVec, NonterminalId, Symbol};
use rustc_hash::FxHashMap;

use super::folding::{Allowed, Folder, Step};
use super::forms::{FormId, Forms, only};
use super::proof::{self, Argument, Focus, Fold, Lemma, LemmaId, Use};
use super::system::System;
use crate::cfg::spliced;
use crate::work::{Work, Worked};

/// The tries at one lemma, in order: how deep cases may nest, and the highest price of a new lemma.
const TRIES: [(usize, usize); 7] = [(1, 0), (1, 1), (1, 2), (2, 0), (1, 3), (2, 3), (2, 5)];
/// Longer forms are not folded.
const MAX_FORM: usize = 24;

/// An argument that has not been adopted yet, so its new lemmas have no ids.
enum Plan {
    Steps(Vec<Step>),
    Automaton,
    Cases { place: usize, split: usize, cases: Vec<Plan> },
}

struct Record {
    form: FormId,
    generation: usize,
    uses: Vec<Use>,
}

pub(super) struct Search<'a> {
    system: &'a System,
    forms: Forms<'a>,
    lemmas: IdVec<LemmaId, Lemma>,
    records: IdVec<LemmaId, Record>,
    ids: FxHashMap<(FormId, NonterminalId), LemmaId>,
    generations: usize,
    work: Work,
}

impl<'a> Search<'a> {
    pub fn new(system: &'a System, generations: usize) -> Self {
        let (lemmas, records, ids) = Default::default();
        let (forms, work) = (Forms::new(system), Work::new(0));
        Self { system, forms, lemmas, records, ids, generations, work }
    }

    /// All lemmas, and the one that says `part ⊆ whole`.
    pub fn prove(
        &mut self,
        part: NonterminalId,
        whole: NonterminalId,
        work: Work,
    ) -> Option<(IdVec<LemmaId, Lemma>, LemmaId)> {
        self.work = work;
        let form = self.forms.register(&[part.into()]);
        let goal = self.lemma(form, whole, 0);
        while let Some(open) = self.next_open(goal).ok()? {
            match self.plan(open).ok()? {
                Some(plan) => self.adopt(open, plan),
                None if open == goal => return None,
                None => self.abandon(open),
            }
        }
        Some((self.lemmas.clone(), goal))
    }

    fn lemma(&mut self, id: FormId, head: NonterminalId, generation: usize) -> LemmaId {
        let lemma = *self.ids.entry((id, head)).or_insert_with(|| {
            let form = self.forms.symbols(id);
            self.forms.register(&form);
            self.records.push(Record { form: id, generation, uses: Vec::new() });
            self.lemmas.push(Lemma { form, head, argument: None })
        });
        self.records[lemma].generation = generation.min(self.records[lemma].generation);
        lemma
    }

    /// The lemmas that `goal` rests on become the ones in hand. Returns the newest without
    /// an argument, so that a bad guess is found out before more is built on it.
    fn next_open(&mut self, goal: LemmaId) -> Worked<Option<LemmaId>> {
        self.work.spend(self.lemmas.len())?;
        self.records.iter().for_each(|record| self.forms.entries[record.form].assumed = 0);
        let mut open = None;
        let mut pending = vec![goal];
        while let Some(id) = pending.pop() {
            let (lemma, record) = (&self.lemmas[id], &self.records[id]);
            let assumed = &mut self.forms.entries[record.form].assumed;
            if *assumed & only(lemma.head) == 0 {
                *assumed |= only(lemma.head);
                pending.extend(record.uses.iter().map(|used| used.lemma));
                open = open.max(lemma.argument.is_none().then_some(id));
            }
        }
        Ok(open)
    }

    fn abandon(&mut self, id: LemmaId) {
        self.forms.entries[self.records[id].form].abandoned |= only(self.lemmas[id].head);
        for (lemma, record) in self.lemmas.iter_mut().zip(self.records.iter_mut()) {
            if record.uses.iter().any(|used| used.lemma == id) {
                lemma.argument = None;
                record.uses.clear();
            }
        }
    }

    /// The lemma itself, and those that apply it to their whole word, directly or not.
    fn circular(&self, id: LemmaId) -> Vec<(FormId, NonterminalId)> {
        let mut found = vec![id];
        let mut next = 0;
        while let Some(&lemma) = found.get(next) {
            for (user, record) in self.records.entries() {
                if record.uses.contains(&Use { lemma, on_whole_word: true })
                    && !found.contains(&user)
                {
                    found.push(user);
                }
            }
            next += 1;
        }
        found.iter().map(|&id| (self.records[id].form, self.lemmas[id].head)).collect()
    }

    fn plan(&mut self, id: LemmaId) -> Worked<Option<Plan>> {
        let Lemma { form, head, .. } = self.lemmas[id].clone();
        if let Some(inclusion) = &self.system.regular[head] {
            return Ok(inclusion.has_all(&form).then_some(Plan::Automaton));
        }
        let circular = self.circular(id);
        let may_guess = self.records[id].generation < self.generations;
        for (depth, price) in TRIES.into_iter().filter(|&(_, price)| may_guess || price == 0) {
            let allowed = Allowed { price, circular: &circular, focus: None };
            let free = self.fold(&form, head, Allowed { price: 0, ..allowed })?;
            let found =
                if free.is_some() { free } else { self.split(&form, head, depth, allowed)? };
            if let Some((_, plan)) = found {
                return Ok(Some(plan));
            }
        }
        Ok(None)
    }

    fn fold(
        &mut self,
        form: &[Symbol],
        head: NonterminalId,
        allowed: Allowed,
    ) -> Worked<Option<(usize, Plan)>> {
        if form.len() > MAX_FORM {
            return Ok(None);
        }
        self.work.spend(form.len() * form.len())?;
        let found = Folder::new(&mut self.forms, allowed, &mut self.work).fold(form, head)?;
        Ok(found.map(|(cost, steps)| (cost, Plan::Steps(steps))))
    }

    /// The cheapest way to split one nonterminal of `form`, and the cost of its dearest case.
    fn split(
        &mut self,
        form: &[Symbol],
        head: NonterminalId,
        depth: usize,
        allowed: Allowed,
    ) -> Worked<Option<(usize, Plan)>> {
        let mut best: Option<(usize, Plan)> = None;
        for (place, symbol) in form.iter().enumerate() {
            let Symbol::Nonterminal(nonterminal) = *symbol else { continue };
            'splits: for (split, options) in self.system.splits[nonterminal].iter().enumerate() {
                let (mut dearest, mut cases) = (0, Vec::new());
                // Long cases fail most often, so they go first.
                let mut order: Vec<_> = (0..options.len()).collect();
                order.sort_by_key(|&index| std::cmp::Reverse(options[index].len()));
                for index in order {
                    let case = spliced(form, place..place + 1, &options[index]);
                    let focus = Some(Focus::after(allowed.focus, place, options[index].len()));
                    match self.case(&case, head, depth - 1, Allowed { focus, ..allowed })? {
                        Some((cost, plan)) if best.as_ref().is_none_or(|best| cost < best.0) => {
                            dearest = cost.max(dearest);
                            cases.push((index, plan));
                        }
                        _ => continue 'splits,
                    }
                }
                cases.sort_by_key(|&(index, _)| index);
                let cases = cases.into_iter().map(|(_, plan)| plan).collect();
                best = Some((dearest, Plan::Cases { place, split, cases }));
                if allowed.price == 0 || depth > 1 {
                    return Ok(best);
                }
            }
        }
        Ok(best)
    }

    fn case(
        &mut self,
        form: &[Symbol],
        head: NonterminalId,
        depth: usize,
        allowed: Allowed,
    ) -> Worked<Option<(usize, Plan)>> {
        let mut found = self.fold(form, head, Allowed { price: 0, ..allowed })?;
        if found.is_none() && allowed.price > 0 {
            found = self.fold(form, head, allowed)?;
        }
        if found.is_none() && depth > 0 {
            found = self.split(form, head, depth, allowed)?;
        }
        Ok(found)
    }

    fn adopt(&mut self, id: LemmaId, plan: Plan) {
        let argument = self.argument(plan, self.records[id].generation + 1);
        self.lemmas[id].argument = Some(argument);
        let mut uses = proof::uses_of(self.system, &self.lemmas, id).unwrap_or_default();
        uses.sort_by_key(|used| (used.lemma.index(), used.on_whole_word));
        uses.dedup();
        self.records[id].uses = uses;
    }

    fn argument(&mut self, plan: Plan, generation: usize) -> Argument {
        match plan {
            Plan::Automaton => Argument::Automaton,
            Plan::Cases { place, split, cases } => {
                let cases = cases.into_iter().map(|case| self.argument(case, generation));
                Argument::Cases { place, split, cases: cases.collect() }
            }
            Plan::Steps(steps) => {
                let fold = |Step { place, form, head }| {
                    let entry = &self.forms.entries[form];
                    let (width, is_production) =
                        (entry.length, entry.productions & only(head) != 0);
                    let lemma = (!is_production).then(|| self.lemma(form, head, generation));
                    Fold { place, width, head, lemma }
                };
                Argument::Folds(steps.into_iter().map(fold).collect())
            }
        }
    }
}
