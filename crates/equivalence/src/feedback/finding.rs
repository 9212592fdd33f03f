//! The costly part of an assessment. It is about the canonical form of an attempt, so it
//! serves every attempt that differs only in names and order, and it is what the cache holds.

use serde::{Deserialize, Serialize};

use super::repair::{Diagnosis, diagnose};
use super::{Stage, Stages};
use crate::cfg::{Alphabet, Cfg};
use crate::class::fingerprint;
use crate::decide::Decision;
use crate::reference::{Reference, Stray};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Finding {
    pub decision: Decision,
    /// The stages that were worked out.
    pub stages: Stages,
    /// The fingerprint of a simplified form of a wrong attempt.
    pub(super) simplified: Option<String>,
    pub(super) stray: Option<Stray>,
    pub(super) language: Option<String>,
    pub(super) frequencies: Option<String>,
    pub(super) diagnosis: Diagnosis,
}

impl Finding {
    pub(super) fn new(
        reference: &Reference,
        alphabet: &Alphabet,
        cfg: &Cfg,
        stages: Stages,
    ) -> Self {
        let decision = reference.decide(alphabet, cfg);
        let (simplified, stray, language, frequencies, diagnosis) = Default::default();
        let mut finding = Self {
            decision,
            stages: Stages::ALL,
            simplified,
            stray,
            language,
            frequencies,
            diagnosis,
        };
        let Decision::Refuted { word, .. } = &finding.decision else { return finding };
        finding.stages = stages;
        let simplified = reference.options.rules.simplified(cfg);
        finding.simplified = Some(fingerprint(&alphabet.key(&simplified)));
        if stages.has(Stage::Language) {
            (finding.language, finding.stray) = reference.describe(alphabet, &simplified);
        }
        if stages.has(Stage::Frequencies) {
            finding.frequencies = reference.explain_frequencies(alphabet, &simplified);
        }
        if stages.has(Stage::Fault) || stages.has(Stage::Fix) {
            finding.diagnosis = diagnose(reference, alphabet, cfg, word);
        }
        finding
    }
}
