//! Parsing sentential forms, and rewriting right sides.

use std::collections::BTreeMap;

use raga_grammar::{Id, NonterminalId, Symbol};

use super::{Cfg, Form, MAX_WORD, bits};
use crate::work::{OutOfWork, Work, Worked};

impl Cfg {
    /// Whether `head` derives `form`, in no steps or more. It needs no preparation, which suits
    /// callers that ask one question of each of many grammars.
    pub fn derives(&self, head: NonterminalId, form: &[Symbol], work: &mut Work) -> Worked<bool> {
        if form.len() > MAX_WORD {
            return Err(OutOfWork);
        }
        // For a beginning and a nonterminal, the ends of the parts of `form` that it derives.
        let width = self.rules.len();
        let mut ends = vec![0_u128; width * (form.len() + 1)];
        for from in (0..=form.len()).rev() {
            if let Some(Symbol::Nonterminal(own)) = form.get(from) {
                ends[from * width + own.index()] = 2 << from;
            }
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (lhs, forms) in self.rules.entries().rev() {
                    work.spend(forms.len() + 1)?;
                    let after = |places: u128, &symbol: &Symbol| {
                        bits(places).fold(0, |all, at| match symbol {
                            Symbol::Nonterminal(used) => all | ends[at * width + used.index()],
                            _ if form.get(at) == Some(&symbol) => all | 2 << at,
                            _ => all,
                        })
                    };
                    let reached =
                        forms.iter().fold(0, |all, rhs| all | rhs.iter().fold(1 << from, after));
                    let known = &mut ends[from * width + lhs.index()];
                    changed |= reached & !*known != 0;
                    *known |= reached;
                }
            }
        }
        Ok(ends[head.index()] >> form.len() & 1 == 1)
    }

    /// Joins alternatives that differ in just one nonterminal: `p Y q | p Z q` becomes `p U q`,
    /// where `U → Y | Z` is new, or was made for the same choice before.
    pub fn with_unions(mut self, work: &mut Work) -> Worked<Self> {
        let mut unions = rustc_hash::FxHashMap::default();
        for lhs in self.rules.ids() {
            let longest = self.rules[lhs].iter().map(Vec::len).max().unwrap_or(0);
            for place in (0..longest).rev() {
                work.spend(self.rules[lhs].iter().map(|form| form.len() + 1).sum())?;
                let mut choices = BTreeMap::<Form, Vec<Form>>::new();
                let has_choice = |form: &mut Form| {
                    form.len() > 1 && matches!(form.get(place), Some(Symbol::Nonterminal(_)))
                };
                for mut form in self.rules[lhs].extract_if(.., has_choice) {
                    let option = vec![form.remove(place)];
                    choices.entry(form).or_default().push(option);
                }
                for (mut form, mut options) in choices {
                    options.sort_unstable();
                    let symbol = match &options[..] {
                        [only] => only[0],
                        _ => (*unions
                            .entry(options.clone())
                            .or_insert_with(|| self.rules.push(options)))
                        .into(),
                    };
                    form.insert(place, symbol);
                    self.rules[lhs].push(form);
                }
            }
        }
        Ok(self.tidied())
    }

    /// Writes each of `options` in the place of every use of `target`, which keeps its own productions.
    pub fn substitute(
        &mut self,
        target: NonterminalId,
        options: &[Form],
        work: &mut Work,
    ) -> Worked<()> {
        let target = Symbol::from(target);
        for forms in self.rules.iter_mut() {
            for form in forms.extract_if(.., |form| form.contains(&target)).collect::<Vec<_>>() {
                let mut variants = vec![Vec::new()];
                for symbol in form {
                    let own = [vec![symbol]];
                    let tails = if symbol == target { options } else { &own };
                    let mut longer = Vec::new();
                    for (front, tail) in
                        variants.iter().flat_map(|v| tails.iter().map(move |t| (v, t)))
                    {
                        work.spend(1 + (front.len() + tail.len()) / 4)?;
                        longer.push([&front[..], tail].concat());
                    }
                    variants = longer;
                }
                forms.extend(variants);
            }
            forms.sort_unstable();
            forms.dedup();
        }
        Ok(())
    }
}
