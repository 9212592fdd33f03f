//! The costly part of an assessment. It is about the canonical form of an attempt, so it
//! serves every attempt that differs only in names and order, and it is what the cache holds.

use serde::{Deserialize, Serialize};

use super::repair::{Diagnosis, diagnose};
use super::{Stage, Stages};
use crate::bounded::set_notation;
use crate::cfg::{Alphabet, Cfg};
use crate::class::fingerprint;
use crate::decide::{Decision, Reference};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Finding {
    pub decision: Decision,
    /// The stages that were worked out.
    pub stages: Stages,
    /// The fingerprint of a simplified form of a wrong attempt.
    pub(super) simplified: Option<String>,
    pub(super) stray: Option<(String, Vec<String>)>,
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
        let grammar = alphabet.decode(&simplified);
        if stages.has(Stage::Language) {
            finding.language =
                set_notation(&grammar, &mut reference.feedback_budget()).ok().flatten();
            finding.stray = reference.bounded().and_then(|language| {
                let word =
                    language.witness().word_outside(&grammar, &mut reference.feedback_budget());
                Some((language.witness().to_string(), word.ok()??))
            });
        }
        if stages.has(Stage::Frequencies) {
            let explained = reference
                .frequencies()
                .map(|ours| ours.explain(&grammar, &mut reference.feedback_budget()));
            finding.frequencies = explained.and_then(Result::ok).flatten();
        }
        if stages.has(Stage::Fault) || stages.has(Stage::Fix) {
            finding.diagnosis = diagnose(reference, alphabet, cfg, word);
        }
        finding
    }
}
