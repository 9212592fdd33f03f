//! The way from an attempt as written to its canonical form, and back with what was found.

use std::sync::Arc;

use raga_grammar::words::extent;
use raga_grammar::{
    Grammar, GrammarBuilder, Id, IdVec, NonterminalId, Production, ProductionId, Symbol,
};
use raga_simulator::earley::Earley;
use raga_simulator::{Token, Tree};

use super::repair::Diagnosis;
use super::{Assessment, Feedback, Finding, Fix, Stage, Stages};
use crate::Side;
use crate::cfg::{Alphabet, Cfg, Rewrite};
use crate::class::Cache;
use crate::decide::Decision;
use crate::reference::Reference;

/// The tree of a longer counterexample would help nobody.
const MAX_DERIVED: usize = 200;

pub(crate) struct Pairing<'a> {
    reference: &'a Reference,
    /// The solution and the attempt as written.
    grammars: [&'a Grammar; 2],
    alphabet: Alphabet,
    /// Canonical, but with its useless parts, where the fault may lie.
    cfg: Cfg,
    /// The id in `cfg` of each nonterminal of the attempt.
    ids: IdVec<NonterminalId, NonterminalId>,
}

impl<'a> Pairing<'a> {
    /// `compared` has the symbols of the attempt, and all or some of its productions.
    pub fn new(reference: &'a Reference, grammars: [&'a Grammar; 2], compared: &Grammar) -> Self {
        let alphabet = reference.alphabet.extended(compared);
        let (cfg, ids) = alphabet.encode(compared).canonical();
        Self { reference, grammars, alphabet, cfg, ids }
    }

    pub fn assess(&self, stages: Stages, cache: Option<&Cache>) -> Assessment {
        let find = || Finding::new(self.reference, &self.alphabet, &self.cfg, stages);
        let finding = match cache {
            Some(cache) => {
                cache.finding(self.reference, &self.alphabet.key(&self.cfg), stages, find)
            }
            None => Arc::new(find()),
        };
        let limits = &self.reference.options.limits;
        let verdict = finding.decision.confirmed(&self.alphabet, self.grammars, limits);
        let Some(counterexample) = verdict.counterexample() else { return verdict.into() };
        let mut feedback = Feedback::default();
        if stages.has(Stage::Counterexample) {
            feedback.derivation = self.derivation(&finding.decision, counterexample.only_in);
        }
        if stages.has(Stage::Language) {
            let extents = self.grammars.map(extent);
            let [ours, theirs] = extents.each_ref().map(std::mem::discriminant);
            feedback.extents = (ours != theirs).then_some(extents);
            feedback.stray.clone_from(&finding.stray);
            feedback.language.clone_from(&finding.language);
        }
        if stages.has(Stage::Frequencies) {
            feedback.frequencies.clone_from(&finding.frequencies);
        }
        let diagnosis = &finding.diagnosis;
        if stages.has(Stage::Fault) {
            feedback.faults = self.productions_among(&diagnosis.faults);
            feedback.is_fault_certain = diagnosis.is_fix;
            let is_incomplete = |&own: &NonterminalId| {
                let of_own = |(lhs, _): &Rewrite| *lhs == self.ids[own];
                diagnosis.added.iter().any(of_own) && !diagnosis.faults.iter().any(of_own)
            };
            feedback.incomplete = self.ids.ids().filter(is_incomplete).collect();
        }
        if stages.has(Stage::Fix) && diagnosis.is_fix {
            feedback.fix = Some(Box::new(self.fix(diagnosis)));
        }
        let mark = feedback.language.as_ref().or(finding.simplified.as_ref()).cloned();
        Assessment { verdict, feedback, mark }
    }

    fn derivation(&self, decision: &Decision, side: Side) -> Option<Tree> {
        let Decision::Refuted { word, .. } = decision else { return None };
        let grammar = self.grammars[usize::from(side == Side::Attempt)];
        let word = self.alphabet.word_in(grammar, word).filter(|word| word.len() <= MAX_DERIVED)?;
        let parser = Earley::new(grammar, &self.reference.options.limits);
        Some(parser.parse(&Token::of_word(&word)).ok()?.ok()?.tree)
    }

    /// The attempt's own productions that are these in the canonical form.
    fn productions_among(&self, rewrites: &[Rewrite]) -> Vec<ProductionId> {
        let attempt = self.grammars[1];
        let letters = self.alphabet.ids_of(attempt);
        let symbol = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => Symbol::from(letters[terminal]),
            Symbol::Nonterminal(nonterminal) => self.ids[nonterminal].into(),
        };
        let is_among = |&id: &ProductionId| {
            let Production { lhs, rhs, .. } = attempt.production(id);
            rewrites.contains(&(self.ids[*lhs], rhs.iter().map(symbol).collect()))
        };
        attempt.productions().ids().filter(is_among).collect()
    }

    fn fix(&self, diagnosis: &Diagnosis) -> Fix {
        let attempt = self.grammars[1];
        let removed = self.productions_among(&diagnosis.faults);
        let mut builder = GrammarBuilder::with_symbols_of(attempt);
        for (_, production) in
            attempt.productions().entries().filter(|(id, _)| !removed.contains(id))
        {
            builder.add(production.clone());
        }
        let mut names: IdVec<NonterminalId, _> = self.ids.clone();
        self.ids.entries().for_each(|(own, &canonical)| names[canonical] = own);
        let mut own = |symbol: Symbol, builder: &mut GrammarBuilder| match symbol {
            Symbol::Terminal(terminal) => self.alphabet.add_to(builder, terminal).into(),
            Symbol::Nonterminal(nonterminal) => {
                while names.len() <= nonterminal.index() {
                    let name = (1..)
                        .map(|number| format!("N{number}"))
                        .find(|name| !builder.has_name(name));
                    names.push(builder.nonterminal(&name.expect("some number is free")));
                }
                Symbol::from(names[nonterminal])
            }
        };
        let mut added = Vec::new();
        for (lhs, form) in &diagnosis.added {
            let lhs = own((*lhs).into(), &mut builder).nonterminal().expect("it keeps its kind");
            let rhs = form.iter().map(|&symbol| own(symbol, &mut builder)).collect();
            added.push(builder.add(Production::new(lhs, rhs)));
        }
        Fix {
            grammar: builder.build(attempt.start()),
            removed,
            added,
            advice: diagnosis.advice.clone(),
        }
    }
}
