//! A solution's grammar, with what the methods have learned about it.

use std::sync::OnceLock;

use crate::Options;
use crate::bounded::{BoundedLanguage, Budget, Frequencies, set_notation};
use crate::cfg::{Alphabet, Cfg, Word};
use crate::class::fingerprint;
use crate::counting::Counting;
use crate::decide::{Decision, Trial};
use crate::memo::Memo;
use crate::regular::{Dfa, automaton_of};
use crate::rules::Grammars;
use crate::search::Sampler;
use crate::work::Work;

/// A witness of the solution, and a word of an attempt that lies outside it.
pub(crate) type Stray = (String, Vec<String>);

/// Each fact is worked out once, when first needed, and on a budget of its own, so no attempt
/// affects the verdict on another. The `alphabet` of an attempt must extend this one.
pub(crate) struct Reference {
    pub alphabet: Alphabet,
    /// Canonical, and without useless symbols.
    pub cfg: Cfg,
    pub sampler: Sampler,
    pub options: Options,
    known: Known,
}

#[derive(Default)]
struct Known {
    fingerprint: OnceLock<String>,
    bounded: OnceLock<Option<BoundedLanguage>>,
    automaton: OnceLock<Option<Dfa>>,
    counting: OnceLock<Option<Counting>>,
    frequencies: OnceLock<Option<Frequencies>>,
    normal_forms: OnceLock<Grammars>,
    samples: OnceLock<Vec<Word>>,
    quick_decisions: Memo<Option<Decision>>,
    thorough_decisions: Memo<Decision>,
    descriptions: Memo<(Option<String>, Option<Stray>)>,
    explanations: Memo<Option<String>>,
}

impl Reference {
    pub fn new(alphabet: Alphabet, cfg: &Cfg, options: Options) -> Self {
        let cfg = cfg.trimmed().canonical().0;
        Self { alphabet, sampler: Sampler::new(&cfg), cfg, options, known: Known::default() }
    }

    pub fn decide(&self, alphabet: &Alphabet, attempt: &Cfg) -> Decision {
        self.decide_quickly(alphabet, attempt).unwrap_or_else(|| {
            let cfg = attempt.trimmed().canonical().0;
            let decide = || Trial::new(self, alphabet, &cfg).thoroughly();
            self.known.thorough_decisions.get_or(&alphabet.key(&cfg), decide)
        })
    }

    /// With the cheap methods alone.
    pub fn decide_quickly(&self, alphabet: &Alphabet, attempt: &Cfg) -> Option<Decision> {
        let cfg = attempt.trimmed().canonical().0;
        self.known
            .quick_decisions
            .get_or(&alphabet.key(&cfg), || Trial::new(self, alphabet, &cfg).quickly())
    }

    /// An attempt's set notation, and a word of it that strays.
    pub fn describe(&self, alphabet: &Alphabet, attempt: &Cfg) -> (Option<String>, Option<Stray>) {
        self.known.descriptions.get_or(&alphabet.key(attempt), || {
            let (grammar, budget) = (alphabet.decode(attempt), || self.budget(2_000_000));
            let stray = self.bounded().map(BoundedLanguage::witness).and_then(|witness| {
                Some((witness.to_string(), witness.word_outside(&grammar, &mut budget()).ok()??))
            });
            (set_notation(&grammar, &mut budget()).ok().flatten(), stray)
        })
    }

    pub fn explain_frequencies(&self, alphabet: &Alphabet, attempt: &Cfg) -> Option<String> {
        let find =
            || Frequencies::new(&self.alphabet.decode(&self.cfg), &mut self.budget(2_000_000)).ok();
        let ours = self.known.frequencies.get_or_init(find).as_ref()?;
        let explain = || ours.explain(&alphabet.decode(attempt), &mut self.budget(400_000)).ok()?;
        self.known.explanations.get_or(&alphabet.key(attempt), explain)
    }

    /// Of everything but the attempt that a decision depends on.
    pub fn fingerprint(&self) -> &str {
        self.known.fingerprint.get_or_init(|| {
            let Options { effort, rules, .. } = &self.options;
            let (release, grammar) = (env!("CARGO_PKG_VERSION"), self.alphabet.key(&self.cfg));
            fingerprint(&format!("{release} {effort} {grammar} {}", rules.source()))
        })
    }

    pub fn bounded(&self) -> Option<&BoundedLanguage> {
        let find =
            || BoundedLanguage::new(&self.alphabet.decode(&self.cfg), &mut self.proof_budget());
        self.known.bounded.get_or_init(|| find().ok().flatten()).as_ref()
    }

    pub fn automaton(&self) -> Option<&Dfa> {
        self.known
            .automaton
            .get_or_init(|| automaton_of(&self.cfg, &mut self.work(400_000)).ok())
            .as_ref()
    }

    pub fn counting(&self) -> Option<&Counting> {
        self.known
            .counting
            .get_or_init(|| Counting::of(&self.cfg, &mut self.work(3_000_000)).ok()?)
            .as_ref()
    }

    pub fn normal_forms(&self) -> &Grammars {
        self.known.normal_forms.get_or_init(|| self.normal_forms_of(&self.cfg))
    }

    pub fn normal_forms_of(&self, cfg: &Cfg) -> Grammars {
        self.options.rules.normal_forms(cfg, self.steps(1_000_000))
    }

    /// A few short sentences, shortest first.
    pub fn samples(&self) -> &[Word] {
        self.known.samples.get_or_init(|| self.sampler.short_sentences())
    }

    pub fn steps(&self, usual: usize) -> usize {
        usual.saturating_mul(self.options.effort)
    }

    pub fn work(&self, usual: usize) -> Work {
        Work::new(self.steps(usual))
    }

    fn budget(&self, usual: usize) -> Budget {
        Budget::new(self.steps(usual) as u64)
    }

    pub fn proof_budget(&self) -> Budget {
        self.budget(20_000_000)
    }
}
