//! A whole class of attempts: results that are worked out once, clusters, and rulings.

mod cache;
mod clusters;

use indexmap::IndexMap;
use raga_grammar::{Diagnostic, Spec};
use serde::{Deserialize, Serialize};

use crate::{Assessment, Attempt, Solution, Stages, Verdict};
pub use cache::Cache;
pub(crate) use cache::fingerprint;

/// The judgement of staff on an undecided attempt. It is no proof, and changes no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Ruling {
    Equivalent,
    Different,
}

impl Ruling {
    pub fn name(self) -> &'static str {
        match self {
            Self::Equivalent => "equivalent",
            Self::Different => "different",
        }
    }
}

#[derive(Debug)]
pub struct Entry {
    pub attempt: Attempt,
    /// An invalid attempt has none.
    pub assessment: Option<Assessment>,
    /// Its place in [`Report::clusters`].
    pub cluster: Option<usize>,
    pub ruling: Option<Ruling>,
}

impl Entry {
    pub fn verdict(&self) -> Option<&Verdict> {
        self.assessment.as_ref().map(|assessment| &assessment.verdict)
    }

    pub fn verdict_name(&self) -> &'static str {
        self.verdict().map_or("invalid", Verdict::name)
    }

    pub fn is_undecided(&self) -> bool {
        matches!(self.verdict(), Some(Verdict::Undecided { .. }))
    }
}

#[derive(Debug)]
pub struct Report {
    pub stages: Stages,
    pub entries: Vec<Entry>,
    /// Entries that are proved to have one language. They are in the order of their first members.
    pub clusters: Vec<Vec<usize>>,
}

/// Threads may share one, and call [`Class::judge`] in any order.
pub struct Class<'a> {
    pub solution: &'a Solution,
    pub stages: Stages,
    pub cache: Cache,
}

#[derive(PartialEq, Eq, Hash)]
enum ClusterKey {
    Equivalent,
    Different(String),
    Undecided(usize),
}

impl<'a> Class<'a> {
    pub fn new(solution: &'a Solution, stages: Stages) -> Self {
        Self { solution, stages, cache: Cache::default() }
    }

    pub fn judge(&self, mut attempt: Attempt) -> Entry {
        let assess = |spec| self.solution.assess_with(spec, self.stages, Some(&self.cache));
        let assessment = attempt.spec.as_ref().map(assess).transpose().unwrap_or_else(|error| {
            attempt.diagnostics.push(error);
            attempt.spec = None;
            None
        });
        Entry { attempt, assessment, cluster: None, ruling: None }
    }

    /// Records a ruling on an undecided attempt, which then holds for its whole cluster.
    pub fn rule(&self, entry: &Entry, ruling: Ruling) -> Result<(), Diagnostic> {
        let Some(spec) = entry.attempt.spec.as_ref().filter(|_| entry.is_undecided()) else {
            let message =
                format!("{} needs no ruling: it is {}", entry.attempt.name, entry.verdict_name());
            return Err(
                Diagnostic::error(message).hint("only an undecided attempt can be ruled on")
            );
        };
        self.cache.add_ruling(self.exercise(), raga_spec::print_spec(spec), ruling);
        Ok(())
    }

    /// What rulings are filed under. Names of nonterminals and the order of rules do not count.
    fn exercise(&self) -> String {
        fingerprint(&match &self.solution.reference {
            Some(reference) if self.solution.spec().scanner.is_none() => {
                reference.alphabet.key(&reference.cfg)
            }
            _ => raga_spec::print_spec(self.solution.spec()),
        })
    }

    /// Forms the clusters, and gives each undecided one its latest ruling.
    pub fn report(&self, mut entries: Vec<Entry>) -> Report {
        let mut specs: Vec<&Spec> = entries
            .iter()
            .filter(|entry| entry.is_undecided())
            .flat_map(|entry| &entry.attempt.spec)
            .collect();
        let undecided = specs.len();
        let rulings = if undecided > 0 { self.cache.rulings(&self.exercise()) } else { Vec::new() };
        let read = |(text, ruling): (String, _)| Some((raga_spec::read_text(&text).ok()?, ruling));
        let ruled: Vec<_> = rulings.into_iter().filter_map(read).collect();
        specs.extend(ruled.iter().map(|(spec, _)| spec));
        let groups = clusters::groups(self.solution, &specs);
        let (groups, ruled_groups) = groups.split_at(undecided);
        let mut groups = groups.iter();
        let mut clusters: IndexMap<ClusterKey, Vec<usize>> = IndexMap::new();
        for (index, entry) in entries.iter_mut().enumerate() {
            let Some((assessment, spec)) =
                entry.assessment.as_ref().zip(entry.attempt.spec.as_ref())
            else {
                continue;
            };
            let key = match assessment.verdict {
                Verdict::Equivalent(_) => ClusterKey::Equivalent,
                Verdict::Different(_) => ClusterKey::Different(
                    assessment.mark.clone().unwrap_or_else(|| raga_spec::print_spec(spec)),
                ),
                Verdict::Undecided { .. } => {
                    let group = groups.next().expect("each undecided attempt has a group");
                    entry.ruling =
                        ruled_groups.iter().rposition(|other| other == group).map(|at| ruled[at].1);
                    ClusterKey::Undecided(*group)
                }
            };
            let cluster = clusters.entry(key);
            entry.cluster = Some(cluster.index());
            cluster.or_default().push(index);
        }
        Report { stages: self.stages, entries, clusters: clusters.into_values().collect() }
    }
}
