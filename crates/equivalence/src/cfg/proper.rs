//! Proper grammars: no ε-productions and no unit productions. In one of these every
//! nonterminal of a right side derives a shorter word than the left side does, which
//! is what proofs by induction on length need (Hopcroft and Ullman 1979, section 4.4).

use raga_grammar::{IdVec, NonterminalId, Symbol};

use super::{Cfg, Form};
use crate::work::{Work, Worked};

/// A right side with more nullable symbols is cut in two, as each one doubles its variants.
const MAX_NULLABLE: usize = 5;

impl Cfg {
    /// Each nonterminal keeps its id and its words, but for the empty word.
    pub fn proper(&self, work: &mut Work) -> Worked<Self> {
        self.without_epsilon(work)?.productive().without_units(work)
    }

    /// Each nonterminal keeps its id and its words, but for the empty word.
    pub fn without_epsilon(&self, work: &mut Work) -> Worked<Self> {
        let mut nullable = self.nullable();
        let mut rules: IdVec<NonterminalId, _> = IdVec::filled(Vec::new(), self.rules.len());
        for (lhs, form) in self.productions() {
            let mut variants: Vec<Form> = vec![Vec::new()];
            for &symbol in form {
                if variants.len() > 1 << (MAX_NULLABLE - 1) {
                    let has_empty = variants.iter().any(Vec::is_empty);
                    variants.retain(|variant| !variant.is_empty());
                    let prefix = rules.push(std::mem::take(&mut variants));
                    nullable.push(has_empty);
                    variants.push(vec![prefix.into()]);
                    variants.extend(has_empty.then(Vec::new));
                }
                let optional = symbol.nonterminal().is_some_and(|n| nullable[n]);
                let without = if optional { variants.clone() } else { Vec::new() };
                work.spend(variants.len() + without.iter().map(Vec::len).sum::<usize>())?;
                variants.iter_mut().for_each(|variant| variant.push(symbol));
                variants.extend(without);
            }
            rules[lhs].extend(variants.into_iter().filter(|variant| !variant.is_empty()));
        }
        Ok(Self { rules, start: self.start }.tidied())
    }

    /// Each nonterminal keeps its id and its words.
    pub fn without_units(&self, work: &mut Work) -> Worked<Self> {
        let mut rules = IdVec::new();
        for lhs in self.rules.ids() {
            let mut reached = indexmap::IndexSet::from([lhs]);
            let mut forms = Vec::new();
            let mut next = 0;
            while let Some(&nonterminal) = reached.get_index(next) {
                for form in &self.rules[nonterminal] {
                    work.spend(form.len() + 1)?;
                    match form[..] {
                        [Symbol::Nonterminal(target)] => drop(reached.insert(target)),
                        _ => forms.push(form.clone()),
                    }
                }
                next += 1;
            }
            rules.push(forms);
        }
        Ok(Self { rules, start: self.start }.tidied())
    }
}
