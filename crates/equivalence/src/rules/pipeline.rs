//! Pipelines, which turn one grammar into a set of equivalent ones.

use std::cmp::Ordering;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::builtin::Builtin;
use super::pattern::Pattern;
use crate::cfg::Cfg;
use crate::work::{Work, Worked};

/// An iteration that has not settled after so many rounds goes on with what it has.
const MAX_ROUNDS: usize = 12;

#[derive(Debug)]
pub(super) enum Step {
    Builtin(Builtin),
    /// Rewrites the first match.
    Pattern(Arc<Pattern>),
    /// The rules that staff have added, for as long as one applies.
    Added,
    Sequence(Vec<Arc<Step>>),
    Branches(Vec<Arc<Step>>),
    Repeat(Arc<Step>),
    /// Lets a grammar pass if its measure stands to the bound in one of these ways.
    Guard {
        measure: Measure,
        allowed: &'static [Ordering],
        bound: usize,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Measure {
    Productions,
    Nonterminals,
    /// How many transformations in a row have left the grammar as it was.
    Unchanged,
}

pub(crate) type Grammars = IndexSet<Cfg, FxBuildHasher>;

/// Canonical grammars, each with its count of [`Measure::Unchanged`].
type Batch = IndexMap<Cfg, usize, FxBuildHasher>;

pub(super) struct Run<'a> {
    pub added: &'a Step,
    pub work: &'a mut Work,
    /// Every grammar on the way, as any of them may be where two pipelines meet.
    pub seen: Grammars,
}

impl Run<'_> {
    pub fn start(&mut self, step: &Step, cfg: &Cfg) -> Worked<()> {
        self.seen.insert(cfg.clone());
        self.apply(step, Batch::from_iter([(cfg.clone(), 0)])).map(drop)
    }

    fn apply(&mut self, step: &Step, mut batch: Batch) -> Worked<Batch> {
        self.work.spend(batch.len() + 1)?;
        match step {
            Step::Builtin(builtin) => self.each(batch, |cfg, work| {
                work.spend(cfg.size())?;
                builtin(cfg.clone(), work).map(Some)
            }),
            Step::Pattern(pattern) => {
                self.each(batch, |cfg, work| Ok(pattern.rewrite(cfg, 1, work)?.pop()))
            }
            Step::Added => self.apply(self.added, batch),
            Step::Sequence(steps) => {
                steps.iter().try_fold(batch, |batch, step| self.apply(step, batch))
            }
            Step::Branches(steps) => steps.iter().try_fold(Batch::default(), |mut all, step| {
                all.extend(self.apply(step, batch.clone())?);
                Ok(all)
            }),
            Step::Repeat(body) => {
                let mut settled = Batch::default();
                for _ in 0..MAX_ROUNDS {
                    let next = self.apply(body, batch.clone())?;
                    let (same, new): (Batch, Batch) =
                        next.into_iter().partition(|(cfg, _)| batch.contains_key(cfg));
                    settled.extend(same);
                    batch = new;
                    if batch.is_empty() {
                        break;
                    }
                }
                settled.extend(batch);
                Ok(settled)
            }
            Step::Guard { measure, allowed, bound } => {
                batch.retain(|cfg, unchanged| {
                    let value = match measure {
                        Measure::Productions => cfg.production_count(),
                        Measure::Nonterminals => cfg.rules.len(),
                        Measure::Unchanged => *unchanged,
                    };
                    allowed.contains(&value.cmp(bound))
                });
                Ok(batch)
            }
        }
    }

    fn each(
        &mut self,
        batch: Batch,
        transform: impl Fn(&Cfg, &mut Work) -> Worked<Option<Cfg>>,
    ) -> Worked<Batch> {
        let mut results = Batch::default();
        for (cfg, unchanged) in batch {
            let result = transform(&cfg, self.work)?.filter(|result| *result != cfg);
            match result.map(|result| result.reachable().canonical().0) {
                Some(result) if result != cfg => {
                    self.work.spend(4 * result.size())?;
                    self.seen.insert(result.clone());
                    results.insert(result, 0)
                }
                _ => results.insert(cfg, unchanged + 1),
            };
        }
        Ok(results)
    }
}
