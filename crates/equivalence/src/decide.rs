//! Tries the methods on one pair of grammars, cheap and likely ones first.

use std::sync::OnceLock;

use raga_grammar::words::ShortestWords;
use raga_grammar::{Grammar, Limits};
use raga_simulator::earley::Earley;
use serde::{Deserialize, Serialize};

use crate::bounded::{BoundedLanguage, Budget, Frequencies};
use crate::cfg::{Alphabet, Cfg, MAX_WORD, Word, codes};
use crate::class::fingerprint;
use crate::counting::Counting;
use crate::induction::{self, Round};
use crate::regular::{Dfa, automaton_of};
use crate::rules::Grammars;
use crate::search::{Comparison, Sampler, compare_by_length, narrow_difference, sample_difference};
use crate::work::Work;
use crate::{Counterexample, Method, Options, Side, Verdict};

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

/// A solution's grammar. What a method needs to know about it is worked out once, when
/// first needed, and on a budget of its own, so no attempt affects the verdict on another.
pub(crate) struct Reference {
    pub alphabet: Alphabet,
    /// Canonical, and without useless symbols.
    pub cfg: Cfg,
    pub sampler: Sampler,
    pub options: Options,
    fingerprint: OnceLock<String>,
    bounded: OnceLock<Option<BoundedLanguage>>,
    automaton: OnceLock<Option<Dfa>>,
    counting: OnceLock<Option<Counting>>,
    frequencies: OnceLock<Option<Frequencies>>,
    normal_forms: OnceLock<Grammars>,
    samples: OnceLock<Vec<Word>>,
}

impl Reference {
    pub fn new(alphabet: Alphabet, cfg: &Cfg, options: Options) -> Self {
        let cfg = cfg.trimmed().canonical().0;
        let sampler = Sampler::new(&cfg);
        let (fingerprint, bounded, automaton, counting, frequencies, normal_forms, samples) =
            Default::default();
        Self {
            alphabet,
            cfg,
            sampler,
            options,
            fingerprint,
            bounded,
            automaton,
            counting,
            frequencies,
            normal_forms,
            samples,
        }
    }

    /// `alphabet` extends ours with the terminals of the attempt.
    pub fn decide(&self, alphabet: &Alphabet, attempt: &Cfg) -> Decision {
        let mut trial = Trial::new(self, alphabet, attempt);
        let decision = trial.quickly().or_else(|| trial.thoroughly());
        decision.unwrap_or(Decision::Open { agreed: trial.agreed })
    }

    /// With the cheap methods alone.
    pub fn decide_quickly(&self, alphabet: &Alphabet, attempt: &Cfg) -> Option<Decision> {
        Trial::new(self, alphabet, attempt).quickly()
    }

    /// Of everything but the attempt that a decision depends on.
    pub fn fingerprint(&self) -> &str {
        self.fingerprint.get_or_init(|| {
            let Options { effort, rules, .. } = &self.options;
            let (release, grammar) = (env!("CARGO_PKG_VERSION"), self.alphabet.key(&self.cfg));
            fingerprint(&format!("{release} {effort} {grammar} {}", rules.source()))
        })
    }

    pub fn normal_forms_of(&self, cfg: &Cfg) -> Grammars {
        self.options.rules.normal_forms(cfg, self.options.effort.saturating_mul(1_000_000))
    }

    pub fn frequencies(&self) -> Option<&Frequencies> {
        let find = || Frequencies::new(&self.alphabet.decode(&self.cfg), &mut self.budget()).ok();
        self.frequencies.get_or_init(find).as_ref()
    }

    /// A few short sentences, shortest first.
    pub fn samples(&self) -> &[Word] {
        self.samples.get_or_init(|| self.sampler.short_sentences())
    }

    pub fn work(&self, steps: usize) -> Work {
        Work::new(steps.saturating_mul(self.options.effort))
    }

    pub fn budget(&self) -> Budget {
        Budget::new(Budget::default().0.saturating_mul(self.options.effort as u64))
    }

    /// Smaller, since no verdict depends on it.
    pub fn feedback_budget(&self) -> Budget {
        Budget::new(self.budget().0 / 10)
    }

    pub fn bounded(&self) -> Option<&BoundedLanguage> {
        let find = || BoundedLanguage::new(&self.alphabet.decode(&self.cfg), &mut self.budget());
        self.bounded.get_or_init(|| find().ok().flatten()).as_ref()
    }
}

/// Each method gives a decision or nothing.
struct Trial<'a> {
    reference: &'a Reference,
    alphabet: &'a Alphabet,
    cfg: Cfg,
    sampler: Sampler,
    /// The length up to which the words are known to be the same.
    agreed: usize,
}

impl<'a> Trial<'a> {
    fn new(reference: &'a Reference, alphabet: &'a Alphabet, attempt: &Cfg) -> Self {
        let cfg = attempt.trimmed().canonical().0;
        Self { reference, alphabet, sampler: Sampler::new(&cfg), cfg, agreed: 0 }
    }

    /// Enumeration comes before every prover, as it also settles the empty word, which they leave out.
    fn quickly(&mut self) -> Option<Decision> {
        (self.cfg == self.reference.cfg)
            .then_some(Decision::Proved(Method::Isomorphism))
            .or_else(|| self.emptiness())
            .or_else(|| self.enumeration(12, 20_000))
            .or_else(|| self.automata(100_000))
            .or_else(|| self.bounded())
            .or_else(|| self.induction(induction::QUICK))
            .or_else(|| self.counting())
    }

    fn thoroughly(&mut self) -> Option<Decision> {
        // A rule that staff have added is only tested, so every search gets its chance first.
        let waits = self.reference.options.rules.has_added_rules();
        self.enumeration(40, 500_000)
            .or_else(|| if waits { None } else { self.normalization() })
            .or_else(|| self.induction_with_unions())
            .or_else(|| self.automata(2_000_000))
            .or_else(|| self.bounded_attempt())
            .or_else(|| self.last_resort())
            .or_else(|| if waits { self.normalization() } else { None })
    }

    /// If just one language is empty, a shortest word of the other tells them apart.
    fn emptiness(&self) -> Option<Decision> {
        let inhabited = match [&self.reference.cfg, &self.cfg].map(Cfg::production_count) {
            [_, 0] => self.alphabet.decode(&self.reference.cfg),
            [0, _] => self.alphabet.decode(&self.cfg),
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
        let reference = self.reference;
        let build = |cfg, steps| automaton_of(cfg, &mut reference.work(steps)).ok();
        let ours = reference.automaton.get_or_init(|| build(&reference.cfg, 400_000)).as_ref()?;
        let difference = ours.difference(&build(&self.cfg, steps)?, &mut reference.work(steps));
        Some(Decision::of(difference.ok()?, Method::Automata))
    }

    fn bounded(&self) -> Option<Decision> {
        self.against_bounded(self.reference.bounded()?, &self.cfg)
    }

    /// Just one of the two needs to be bounded.
    fn bounded_attempt(&self) -> Option<Decision> {
        let grammar = self.alphabet.decode(&self.cfg);
        let language = BoundedLanguage::new(&grammar, &mut self.reference.budget()).ok()??;
        self.against_bounded(&language, &self.reference.cfg)
    }

    fn against_bounded(&self, language: &BoundedLanguage, other: &Cfg) -> Option<Decision> {
        self.alphabet.has_distinct_names().then_some(())?;
        let found = language.compare(&self.alphabet.decode(other), &mut self.reference.budget());
        let difference = match found.ok()? {
            Some(counterexample) => Some(self.alphabet.find(&counterexample.word)?),
            None => None,
        };
        Some(Decision::of(difference, Method::Bounded))
    }

    fn induction(&self, rounds: &[Round]) -> Option<Decision> {
        let effort = self.reference.options.effort;
        let proved = induction::proves_equal([&self.reference.cfg, &self.cfg], rounds, effort);
        proved.then_some(Decision::Proved(Method::Induction))
    }

    /// A lemma needs a nonterminal on its right, so a choice between several gets one of its own.
    fn induction_with_unions(&self) -> Option<Decision> {
        let given = [&self.reference.cfg, &self.cfg];
        let [ours, theirs] =
            given.map(|cfg| cfg.clone().with_unions(&mut self.reference.work(100_000)).ok());
        let grammars = [&ours?, &theirs?];
        let proved = grammars != given
            && induction::proves_equal(grammars, induction::QUICK, self.reference.options.effort);
        proved.then_some(Decision::Proved(Method::Induction))
    }

    fn normalization(&self) -> Option<Decision> {
        let reference = self.reference;
        let ours = reference.normal_forms.get_or_init(|| reference.normal_forms_of(&reference.cfg));
        let meet = !ours.is_disjoint(&reference.normal_forms_of(&self.cfg));
        meet.then_some(Decision::Proved(Method::Normalization))
    }

    fn counting(&self) -> Option<Decision> {
        let reference = self.reference;
        let find = || Counting::of(&reference.cfg, &mut reference.work(3_000_000)).ok().flatten();
        let language = reference.counting.get_or_init(find).as_ref()?;
        let proved = language.describes(&self.cfg, &mut reference.work(3_000_000)).ok()?;
        proved.then_some(Decision::Proved(Method::Counting))
    }

    /// The costly methods. A word that a heuristic finds saves the search for a proof, and
    /// enumeration then tries to show that there is no shorter one.
    fn last_resort(&mut self) -> Option<Decision> {
        let effort = self.reference.options.effort;
        let narrow =
            narrow_difference([&self.reference.cfg, &self.cfg], effort.saturating_mul(100_000));
        let proof = if narrow.is_none() { self.induction(induction::THOROUGH) } else { None };
        let max_length = narrow.as_ref().map_or(MAX_WORD, |word| word.len().saturating_sub(1));
        proof.or_else(|| self.enumeration(max_length, 6_000_000)).or_else(|| {
            let (samplers, steps) =
                ([&self.reference.sampler, &self.sampler], effort.saturating_mul(30_000_000));
            let sampled =
                (self.agreed < max_length).then(|| sample_difference(samplers, self.agreed, steps));
            let found = [(narrow, Method::Enumeration), (sampled.flatten(), Method::Sampling)];
            let found = found.into_iter().filter_map(|(word, method)| Some((word?, method)));
            let (word, method) = found.min_by_key(|(word, _)| word.len())?;
            Some(Decision::Refuted { is_shortest: word.len() == self.agreed + 1, word, method })
        })
    }
}
