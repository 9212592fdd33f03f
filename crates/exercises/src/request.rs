//! What staff ask for, as plain data.

use raga_grammar::{Diagnostic, Random};
use serde::{Deserialize, Serialize};

use crate::cyk::{self, CykRequest};
use crate::drills::{self, Demands};
use crate::range::require;
use crate::{Candidate, Range, Task};

pub(crate) const MAX_COUNT: usize = 2000;

/// In JSON every field may be left out:
/// `{"task": "lr lalr", "count": 3, "demands": {"size": "8..10"}}`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Request {
    pub task: Task,
    /// How many variants. No two are the same up to renaming.
    pub count: usize,
    pub seed: u64,
    /// For [`Task::Cyk`].
    pub cyk: CykRequest,
    /// For every other task.
    pub demands: Demands,
}

impl Default for Request {
    fn default() -> Self {
        let (cyk, demands) = Default::default();
        Self { task: Task::Cyk, count: 1, seed: 1, cyk, demands }
    }
}

impl Request {
    /// Gives the same exercises on every platform. An error's hint names what to relax.
    pub fn generate(&self) -> Result<Vec<Candidate>, Diagnostic> {
        require("--count", self.count, Range::new(1, MAX_COUNT))?;
        let random = &mut Random::new(self.seed);
        let exercises = match self.task {
            Task::Cyk => cyk::generate(&self.cyk, self.count, random),
            task => drills::generate(task, &self.demands, self.count, random),
        }?;
        exercises.into_iter().map(|exercise| exercise.assess(&self.cyk)).collect()
    }
}
