//! Looks for one small change that makes a wrong attempt right.
//!
//! Candidates come from the `fix` rules and from adding, removing or replacing one production.
//! Nearly all of them fail on a few test words. The rest go to the provers, and each that is
//! refuted there leaves its counterexample as a further test (Solar-Lezama et al. 2006).

use raga_grammar::TerminalId;
use serde::{Deserialize, Serialize};

use super::edits::{Edits, distance};
use crate::cfg::{Alphabet, Cfg, Form, Rewrite, codes, form_of};
use crate::decide::Decision;
use crate::reference::Reference;
use crate::work::{Work, Worked};

/// In a larger grammar one change is seldom enough, and there are too many to try.
const MAX_SIZE: usize = 400;
const STEPS: usize = 600_000;
/// What a call of the provers counts for, if it refutes and if it decides nothing.
const REFUTATION: usize = 10_000;
const NO_DECISION: usize = 150_000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Diagnosis {
    #[serde(with = "codes::rewrites")]
    pub faults: Vec<Rewrite>,
    #[serde(with = "codes::rewrites")]
    pub added: Vec<Rewrite>,
    /// Whether the grammar is proved right with `added` in the place of `faults`.
    pub is_fix: bool,
    pub advice: Option<String>,
}

pub(super) fn diagnose(
    reference: &Reference,
    alphabet: &Alphabet,
    cfg: &Cfg,
    word: &[TerminalId],
) -> Diagnosis {
    if cfg.size() > MAX_SIZE {
        return Diagnosis::default();
    }
    let tests = reference.samples().iter().map(|sample| (form_of(sample), true)).collect();
    let (work, trial) = (reference.work(STEPS), cfg.clone());
    let mut search = Search { reference, alphabet, cfg, trial, tests, work, suspects: Vec::new() };
    let fix = search.run(&form_of(word)).ok().flatten();
    fix.unwrap_or(Diagnosis { faults: search.suspects, ..Diagnosis::default() })
}

struct Search<'a> {
    reference: &'a Reference,
    alphabet: &'a Alphabet,
    cfg: &'a Cfg,
    /// A copy of `cfg` to try changes in.
    trial: Cfg,
    /// Words, and whether the solution has them. The last one that failed comes first.
    tests: Vec<(Form, bool)>,
    work: Work,
    suspects: Vec<Rewrite>,
}

/// A production to take out, and one to put in.
type Change<'a> = (Option<&'a Rewrite>, Option<&'a Rewrite>);

impl Search<'_> {
    fn run(&mut self, word: &Form) -> Worked<Option<Diagnosis>> {
        let cfg = self.cfg;
        let is_missing = !self.derives((None, None), word)?;
        self.tests.insert(0, (word.clone(), is_missing));
        let mut removable: Vec<Rewrite> = Vec::new();
        for rewrite in cfg.productions().map(|(lhs, form)| (lhs, form.clone())) {
            if is_missing || !self.derives((Some(&rewrite), None), word)? {
                removable.push(rewrite);
            }
        }
        if !is_missing {
            self.find_suspects(&removable)?;
        }
        if let Some(fix) = self.by_rule()? {
            return Ok(Some(fix));
        }
        let wanted = self.tests.iter().filter(|(_, is_sentence)| *is_sentence).take(3);
        let wanted: Vec<_> = wanted.map(|(word, _)| word.clone()).collect();
        let edits = Edits::new(&self.reference.cfg, cfg, &wanted);
        let mut addable: Vec<Rewrite> = Vec::new();
        for lhs in cfg.rules.ids() {
            let near = removable.iter().filter(|old| old.0 == lhs).map(|old| old.1.clone());
            let near: Vec<_> = near.collect();
            if near.is_empty() && !is_missing {
                continue;
            }
            for rewrite in edits.around(&near).into_iter().map(|form| (lhs, form)) {
                self.work.spend(1)?;
                let is_new = !cfg.rules[lhs].contains(&rewrite.1);
                if is_new && (!is_missing || self.derives((None, Some(&rewrite)), word)?) {
                    addable.push(rewrite);
                }
            }
        }
        let mut changes: Vec<Change> = match is_missing {
            true => addable.iter().map(|new| (None, Some(new))).collect(),
            false => removable.iter().map(|old| (Some(old), None)).collect(),
        };
        for old in &removable {
            let same_lhs = addable.iter().filter(|new| new.0 == old.0);
            changes.extend(same_lhs.map(|new| (Some(old), Some(new))));
        }
        changes.sort_by_cached_key(|change| match change {
            (Some(old), Some(new)) => (1, distance(&old.1, &new.1)),
            (old, new) => (0, old.or(*new).map_or(0, |rewrite| rewrite.1.len())),
        });
        for change in changes {
            if self.with(change, Self::is_right)? {
                let [faults, added] =
                    [change.0, change.1].map(|one| one.into_iter().cloned().collect());
                return Ok(Some(Diagnosis { faults, added, is_fix: true, advice: None }));
            }
        }
        Ok(None)
    }

    /// Of the productions that the wrong word needs, those that no right one does.
    fn find_suspects(&mut self, needed: &[Rewrite]) -> Worked<()> {
        let mut suspects = needed.to_vec();
        for sample in self.reference.samples().iter().map(|sample| form_of(sample)) {
            if !suspects.is_empty() && self.derives((None, None), &sample)? {
                for suspect in std::mem::take(&mut suspects) {
                    if self.derives((Some(&suspect), None), &sample)? {
                        suspects.push(suspect);
                    }
                }
            }
        }
        self.suspects = suspects;
        Ok(())
    }

    fn by_rule(&mut self) -> Worked<Option<Diagnosis>> {
        for rule in self.reference.options.rules.fixes() {
            // A rule that takes too long must not use up the turn of the others.
            for fixed in
                rule.rewrite(self.cfg, 16, &mut self.reference.work(20_000)).unwrap_or_default()
            {
                self.trial = fixed;
                if self.is_right()? {
                    let (faults, added) =
                        (beyond(self.cfg, &self.trial), beyond(&self.trial, self.cfg));
                    let advice =
                        rule.advice.clone().or_else(|| Some(format!("By the rule {}.", rule.name)));
                    return Ok(Some(Diagnosis { faults, added, is_fix: true, advice }));
                }
            }
        }
        self.trial = self.cfg.clone();
        Ok(None)
    }

    fn with<T>(&mut self, (old, new): Change, ask: impl FnOnce(&mut Self) -> T) -> T {
        old.inspect(|(lhs, form)| self.trial.rules[*lhs].retain(|other| other != form));
        new.inspect(|(lhs, form)| self.trial.rules[*lhs].push(form.clone()));
        let answer = ask(self);
        new.inspect(|(lhs, _)| drop(self.trial.rules[*lhs].pop()));
        old.inspect(|(lhs, form)| self.trial.rules[*lhs].push(form.clone()));
        answer
    }

    fn derives(&mut self, change: Change, word: &Form) -> Worked<bool> {
        self.with(change, |search| search.trial.derives(search.trial.start, word, &mut search.work))
    }

    /// Whether the trial grammar is proved equivalent to the solution.
    fn is_right(&mut self) -> Worked<bool> {
        for index in 0..self.tests.len() {
            let (word, is_sentence) = &self.tests[index];
            if self.trial.derives(self.trial.start, word, &mut self.work)? != *is_sentence {
                self.tests[..=index].rotate_right(1);
                return Ok(false);
            }
        }
        match self.reference.decide_quickly(self.alphabet, &self.trial) {
            Some(Decision::Proved(_)) => return Ok(true),
            Some(Decision::Refuted { word, .. }) => {
                let word = form_of(&word);
                let is_sentence = !self.trial.derives(self.trial.start, &word, &mut self.work)?;
                self.tests.insert(0, (word, is_sentence));
                self.work.spend(REFUTATION)?;
            }
            _ => self.work.spend(NO_DECISION)?,
        }
        Ok(false)
    }
}

/// The productions of `cfg` that `other` lacks.
fn beyond(cfg: &Cfg, other: &Cfg) -> Vec<Rewrite> {
    let lacks = |lhs, form| other.productions().all(|known| known != (lhs, form));
    cfg.productions()
        .filter(|&(lhs, form)| lacks(lhs, form))
        .map(|(lhs, form)| (lhs, form.clone()))
        .collect()
}
