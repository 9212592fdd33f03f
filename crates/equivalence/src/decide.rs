//! Tries the methods on one pair of grammars, cheap and likely ones first.

use raga_grammar::words::ShortestWords;
use raga_grammar::{Grammar, Limits};
use raga_simulator::earley::Earley;
use serde::{Deserialize, Serialize};

use crate::bounded::BoundedLanguage;
use crate::cfg::{Alphabet, Cfg, MAX_WORD, Word, codes};
use crate::induction::{self, Round};
use crate::reference::Reference;
use crate::regular::automaton_of;
use crate::search::{Comparison, Sampler, compare_by_length, narrow_difference, sample_difference};
use crate::{Counterexample, Method, Side, Verdict};

/// No longer word is written out as a counterexample.
const MAX_COUNTEREXAMPLE: usize = 10_000;

/// A verdict whose counterexample has not been confirmed yet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Decision {
    Proved(Method),
    Refuted {
        #[serde(with = "codes::word")]
        word: Word,
        is_shortest: bool,
        method: Method,
    },
    Open {
        agreed: usize,
    },
}

impl Decision {
    fn shortest(word: Word, method: Method) -> Self {
        Self::Refuted { word, is_shortest: true, method }
    }

    fn of(difference: Option<Word>, method: Method) -> Self {
        difference.map_or(Self::Proved(method), |word| Self::shortest(word, method))
    }

    /// Runs Earley's parser on the solution and the attempt as they were written.
    pub fn confirmed(
        &self,
        alphabet: &Alphabet,
        grammars: [&Grammar; 2],
        limits: &Limits,
    ) -> Verdict {
        let (word, is_shortest, method) = match *self {
            Self::Proved(method) => return Verdict::Equivalent(method),
            Self::Open { agreed } => return Verdict::Undecided { agree_up_to: agreed },
            Self::Refuted { ref word, is_shortest, method } => (word, is_shortest, method),
        };
        let accepts = |grammar| match alphabet.word_in(grammar, word) {
            Some(word) => Earley::new(grammar, limits).accepts(&word),
            None => Ok(false),
        };
        let only_in = match grammars.map(accepts) {
            [Ok(true), Ok(false)] => Side::Solution,
            [Ok(false), Ok(true)] => Side::Attempt,
            _ => return Verdict::Undecided { agree_up_to: 0 },
        };
        let word = alphabet.names(word);
        Verdict::Different(Counterexample { word, only_in, is_shortest, method, scanned_as: None })
    }
}

/// Each method gives a decision or nothing.
pub(crate) struct Trial<'a> {
    reference: &'a Reference,
    alphabet: &'a Alphabet,
    cfg: &'a Cfg,
    sampler: Sampler,
    /// The length up to which the words are known to be the same.
    agreed: usize,
}

impl<'a> Trial<'a> {
    /// The attempt is canonical, and without useless symbols.
    pub fn new(reference: &'a Reference, alphabet: &'a Alphabet, cfg: &'a Cfg) -> Self {
        Self { reference, alphabet, sampler: Sampler::new(cfg), cfg, agreed: 0 }
    }

    /// Enumeration comes before every prover, as it also settles the empty word, which they leave out.
    pub fn quickly(&mut self) -> Option<Decision> {
        (*self.cfg == self.reference.cfg)
            .then_some(Decision::Proved(Method::Isomorphism))
            .or_else(|| self.emptiness())
            .or_else(|| self.enumeration(12, 20_000))
            .or_else(|| self.automata(100_000))
            .or_else(|| self.bounded())
            .or_else(|| self.induction(induction::QUICK))
            .or_else(|| self.counting())
    }

    pub fn thoroughly(&mut self) -> Decision {
        // A rule that staff have added is only tested, so every search gets its chance first.
        let waits = self.reference.options.rules.has_added_rules();
        self.enumeration(32, 60_000)
            .or_else(|| self.induction(induction::BRISK))
            .or_else(|| self.enumeration(40, 300_000))
            .or_else(|| if waits { None } else { self.normalization() })
            .or_else(|| self.induction_with_unions())
            .or_else(|| self.automata(2_000_000))
            .or_else(|| self.bounded_attempt())
            .or_else(|| self.last_resort())
            .or_else(|| if waits { self.normalization() } else { None })
            .unwrap_or(Decision::Open { agreed: self.agreed })
    }

    /// If just one language is empty, a shortest word of the other tells them apart.
    fn emptiness(&self) -> Option<Decision> {
        let inhabited = match [&self.reference.cfg, self.cfg].map(Cfg::production_count) {
            [_, 0] => self.alphabet.decode(&self.reference.cfg),
            [0, _] => self.alphabet.decode(self.cfg),
            _ => return None,
        };
        let word = ShortestWords::new(&inhabited).word(inhabited.start(), MAX_COUNTEREXAMPLE)?;
        Some(Decision::shortest(word, Method::Emptiness))
    }

    fn enumeration(&mut self, max_length: usize, steps: usize) -> Option<Decision> {
        let samplers = [&self.reference.sampler, &self.sampler];
        match compare_by_length(samplers, max_length, &mut self.reference.work(steps)) {
            Comparison::Differ(word) => return Some(Decision::shortest(word, Method::Enumeration)),
            Comparison::Agree(length) => self.agreed = length.max(self.agreed),
        }
        None
    }

    fn automata(&self, steps: usize) -> Option<Decision> {
        let (ours, work) = (self.reference.automaton()?, &mut self.reference.work(steps));
        let difference = ours.difference(&automaton_of(self.cfg, work).ok()?, work).ok()?;
        Some(Decision::of(difference, Method::Automata))
    }

    fn bounded(&self) -> Option<Decision> {
        self.against_bounded(self.reference.bounded()?, self.cfg)
    }

    /// Just one of the two needs to be bounded.
    fn bounded_attempt(&self) -> Option<Decision> {
        let grammar = self.alphabet.decode(self.cfg);
        let language =
            BoundedLanguage::new(&grammar, &mut self.reference.proof_budget()).ok()??;
        self.against_bounded(&language, &self.reference.cfg)
    }

    fn against_bounded(&self, language: &BoundedLanguage, other: &Cfg) -> Option<Decision> {
        self.alphabet.has_distinct_names().then_some(())?;
        let found =
            language.compare(&self.alphabet.decode(other), &mut self.reference.proof_budget());
        let difference = match found.ok()? {
            Some(counterexample) => Some(self.alphabet.find(&counterexample.word)?),
            None => None,
        };
        Some(Decision::of(difference, Method::Bounded))
    }

    fn induction(&self, rounds: &[Round]) -> Option<Decision> {
        let effort = self.reference.options.effort;
        let proved = induction::proves_equal([&self.reference.cfg, self.cfg], rounds, effort);
        proved.then_some(Decision::Proved(Method::Induction))
    }

    /// A lemma needs a nonterminal on its right, so a choice between several gets one of its own.
    fn induction_with_unions(&self) -> Option<Decision> {
        let given = [&self.reference.cfg, self.cfg];
        let [ours, theirs] =
            given.map(|cfg| cfg.clone().with_unions(&mut self.reference.work(100_000)).ok());
        let grammars = [&ours?, &theirs?];
        let proved = grammars != given
            && induction::proves_equal(grammars, induction::QUICK, self.reference.options.effort);
        proved.then_some(Decision::Proved(Method::Induction))
    }

    fn normalization(&self) -> Option<Decision> {
        let meet =
            !self.reference.normal_forms().is_disjoint(&self.reference.normal_forms_of(self.cfg));
        meet.then_some(Decision::Proved(Method::Normalization))
    }

    fn counting(&self) -> Option<Decision> {
        let proved =
            self.reference.counting()?.describes(self.cfg, &mut self.reference.work(3_000_000));
        proved.ok()?.then_some(Decision::Proved(Method::Counting))
    }

    /// The costly methods. A word that a heuristic finds saves the search for a proof, and
    /// enumeration then tries to show that there is no shorter one.
    fn last_resort(&mut self) -> Option<Decision> {
        let narrow =
            narrow_difference([&self.reference.cfg, self.cfg], self.reference.steps(100_000));
        let proof = if narrow.is_none() { self.induction(induction::THOROUGH) } else { None };
        let max_length = narrow.as_ref().map_or(MAX_WORD, |word| word.len().saturating_sub(1));
        proof.or_else(|| self.enumeration(max_length, 6_000_000)).or_else(|| {
            let (samplers, steps) =
                ([&self.reference.sampler, &self.sampler], self.reference.steps(30_000_000));
            let sampled =
                (self.agreed < max_length).then(|| sample_difference(samplers, self.agreed, steps));
            let found = [(narrow, Method::Enumeration), (sampled.flatten(), Method::Sampling)];
            let found = found.into_iter().filter_map(|(word, method)| Some((word?, method)));
            let (word, method) = found.min_by_key(|(word, _)| word.len())?;
            Some(Decision::Refuted { is_shortest: word.len() == self.agreed + 1, word, method })
        })
    }
}
