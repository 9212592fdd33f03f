//! One exercise, and what can be said of its quality.

use raga_grammar::{Diagnostic, Grammar, Limits, Spec, TerminalId};
use raga_views::Subject;

use crate::Task;
use crate::cyk::{Criterion, CykRequest, Rating};
use crate::drills::{Findings, examine};

#[derive(Clone, Debug)]
pub struct Exercise {
    pub task: Task,
    /// A grammar, or for [`Task::Dfa`] a scanner with one definition.
    pub spec: Spec,
    /// Empty unless the task [has a word](Task::has_word).
    pub word: Vec<TerminalId>,
}

#[derive(Clone, Debug)]
pub enum Assessment {
    Cyk(Rating),
    Drill(Findings),
}

/// An exercise that can be solved, and so be put on a sheet.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub exercise: Exercise,
    pub assessment: Assessment,
}

impl Exercise {
    pub fn new(task: Task, spec: impl Into<Spec>, word: Vec<TerminalId>) -> Self {
        Self { task, spec: spec.into(), word }
    }

    pub fn grammar(&self) -> Result<&Grammar, Diagnostic> {
        self.spec.grammar.as_ref().ok_or_else(|| {
            Diagnostic::error(format!("`{}` needs a grammar", self.task.kind()))
                .hint("a rule looks like `S -> a S b | ε`")
        })
    }

    pub fn subject(&self) -> Subject {
        Subject::new(self.spec.clone(), Limits::default())
    }

    /// Fails if the task makes no sense for this grammar. Only a CYK exercise
    /// has a score, for which `cyk` gives the constraints and weights.
    pub fn assess(self, cyk: &CykRequest) -> Result<Candidate, Diagnostic> {
        let assessment = if self.task == Task::Cyk {
            let rating = Rating::new(self.grammar()?, &self.word, &cyk.constraints, &cyk.scoring);
            Assessment::Cyk(rating?)
        } else {
            Assessment::Drill(examine(self.task, &self.subject(), &self.word)?.solvable()?)
        };
        Ok(Candidate { exercise: self, assessment })
    }
}

impl Assessment {
    /// What speaks against using the exercise in an exam. Generated ones have none.
    pub fn faults(&self) -> &[String] {
        match self {
            Self::Cyk(rating) => &rating.faults,
            Self::Drill(findings) => &findings.faults,
        }
    }
}

/// What staff should know before they hand out these numbered variants. Each is said once.
pub fn warnings(variants: &[(usize, &Candidate)], cyk: &CykRequest) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut vetoes = Vec::new();
    for (number, Candidate { assessment, .. }) in variants {
        let prefix = if variants.len() > 1 { format!("variant {number}: ") } else { String::new() };
        let faults = assessment.faults().iter();
        warnings.extend(faults.map(|fault| Diagnostic::warning(format!("{prefix}{fault}"))));
        let Assessment::Cyk(Rating { score: ..0.0, measures, .. }) = assessment else { continue };
        for criterion in Criterion::ALL {
            let value = measures.get(criterion);
            if cyk.scoring.points(criterion, value) < 0 && !vetoes.contains(&criterion) {
                vetoes.push(criterion);
                let message = format!("the score is negative, since `{criterion}` is {value}");
                let hint = format!("if that suits you, add --points {criterion}={value}:6");
                warnings.push(Diagnostic::note(message).hint(hint));
            }
        }
    }
    warnings
}
