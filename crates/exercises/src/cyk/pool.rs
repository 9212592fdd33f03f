//! Collects exercises of which no two are the same up to renaming.

use std::collections::BTreeSet;

use raga_grammar::Diagnostic;

use super::CykRequest;
use super::instance::Instance;
use crate::fingerprint::Fingerprint;
use crate::{Exercise, Task};

#[derive(Default)]
pub(super) struct Pool {
    seen_grammars: BTreeSet<Fingerprint>,
    seen_exercises: BTreeSet<Fingerprint>,
    new_grammars: Vec<Exercise>,
    /// A grammar that is in the pool already, with another word.
    new_words: Vec<Exercise>,
}

impl Pool {
    pub fn add(&mut self, instance: &Instance) {
        let (grammar, word) = instance.to_grammar();
        if self.seen_exercises.insert(Fingerprint::new(&grammar, &word)) {
            let is_new = self.seen_grammars.insert(Fingerprint::new(&grammar, &[]));
            let list = if is_new { &mut self.new_grammars } else { &mut self.new_words };
            list.push(Exercise::new(Task::Cyk, grammar, word));
        }
    }

    pub fn len(&self) -> usize {
        self.seen_exercises.len()
    }

    pub fn grammars(&self) -> usize {
        self.seen_grammars.len()
    }

    /// At most `count` exercises, with as many different grammars as there are.
    pub fn take(self, count: usize) -> Vec<Exercise> {
        self.new_grammars.into_iter().chain(self.new_words).take(count).collect()
    }
}

pub(super) fn too_few(found: usize, count: usize) -> Diagnostic {
    let message = format!("only {found} of {count} variants of equal difficulty were found");
    Diagnostic::error(message)
        .hint(format!("lower --count to {found}, or raise --length or --variables"))
}

pub(super) fn too_low(request: &CykRequest, best_total: i64) -> Diagnostic {
    let best = (best_total * 100).div_euclid(request.scoring.full_total()) as f64 / 100.0;
    Diagnostic::error("no exercise was found that scores enough")
        .hint(format!("relax --min-score to {best}"))
}
