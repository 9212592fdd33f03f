//! Question sheets, solution sheets and the list of candidates.

mod cyk;
mod dfa;
mod json;
mod listing;
mod parsers;
mod rewriting;
mod worked;

use raga_grammar::Diagnostic;
use raga_render::{Block, Document};
use raga_views::View;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{Candidate, Exercise, Task};
use worked::Worked;

named_enum! {
    pub enum Sheet {
        List = "list": "the exercises with their scores or sizes",
        Question = "question": "to hand out, with room for the answers",
        Solution = "solution": "the worked solutions",
        Both = "both": "all questions, then all solutions",
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SheetOptions {
    pub sheet: Sheet,
    /// Heads each variant, above the name of the task.
    pub title: Option<String>,
    /// Only this variant, counted from 1. It keeps its number.
    pub pick: Option<usize>,
}

impl Default for SheetOptions {
    fn default() -> Self {
        Self { sheet: Sheet::Question, title: None, pick: None }
    }
}

/// A view of a set of exercises. Each variant begins on a new page.
pub struct Sheets<'a> {
    options: &'a SheetOptions,
    variants: Vec<Variant<'a>>,
    is_numbered: bool,
}

struct Variant<'a> {
    number: usize,
    candidate: &'a Candidate,
    /// A list does without.
    worked: Option<Worked>,
}

impl SheetOptions {
    /// The candidates that are shown, with their numbers.
    pub fn picked<'a>(
        &self,
        candidates: &'a [Candidate],
    ) -> Result<Vec<(usize, &'a Candidate)>, Diagnostic> {
        let count = candidates.len();
        if let Some(pick) = self.pick.filter(|pick| !(1..=count).contains(pick)) {
            return Err(Diagnostic::error(format!("there is no variant {pick}")).hint(format!(
                "--pick takes 1 to {count}; keep the --count of the list that you saw"
            )));
        }
        Ok((1..).zip(candidates).filter(|(n, _)| self.pick.is_none_or(|pick| pick == *n)).collect())
    }
}

impl<'a> Sheets<'a> {
    pub fn new(candidates: &'a [Candidate], options: &'a SheetOptions) -> Result<Self, Diagnostic> {
        let variants = options.picked(candidates)?.into_iter().map(|(number, candidate)| {
            let worked = (options.sheet != Sheet::List).then(|| work(candidate)).transpose()?;
            Ok(Variant { number, candidate, worked })
        });
        let variants = variants.collect::<Result<_, Diagnostic>>()?;
        Ok(Self { options, variants, is_numbered: candidates.len() > 1 })
    }

    fn page(&self, document: &mut Document, variant: &Variant, is_solution: bool) {
        let Some(worked) = &variant.worked else { return };
        if !document.blocks.is_empty() {
            document.push(Block::PageBreak);
        }
        let mut topic = variant.candidate.exercise.task.title();
        if self.is_numbered {
            topic += &format!(" · Variant {}", variant.number);
        }
        if is_solution {
            topic += " · Solution";
        }
        match &self.options.title {
            Some(title) => document.heading(title).subheading(topic),
            None => document.heading(topic),
        };
        if is_solution {
            worked.write_solution(document);
        } else {
            document.push(Block::NameLines(vec!["Name".to_owned(), "Student number".to_owned()]));
            worked.write_question(document);
        }
    }
}

fn work(Candidate { exercise, assessment }: &Candidate) -> Result<Worked, Diagnostic> {
    let (Exercise { task, word, .. }, subject) = (exercise, &exercise.subject());
    let mut worked = match *task {
        Task::Cyk => cyk::work(subject, word, assessment),
        Task::FirstFollow => parsers::first_follow(subject),
        Task::Ll1 => parsers::ll1(subject),
        Task::Lr(method) => parsers::lr(subject, method),
        Task::Raga => parsers::raga(subject),
        Task::Class { inside, outside } => parsers::class(subject, inside, outside),
        Task::Trace(method) => parsers::trace(subject, method, word),
        Task::Cnf => rewriting::cnf(subject),
        Task::LeftRecursion => rewriting::left_recursion(subject),
        Task::Dfa => dfa::work(subject),
    }?;
    if let crate::Assessment::Drill(findings) = assessment {
        worked.pitfalls.extend(findings.traps.values().cloned());
    }
    Ok(worked)
}

impl View for Sheets<'_> {
    fn json(&self) -> Value {
        json::sheets(&self.variants, self.options)
    }

    fn document(&self) -> Document {
        let sides: &[bool] = match self.options.sheet {
            Sheet::List => return listing::document(&self.variants),
            Sheet::Question => &[false],
            Sheet::Solution => &[true],
            Sheet::Both => &[false, true],
        };
        let mut document = Document::default();
        for &is_solution in sides {
            self.variants.iter().for_each(|variant| self.page(&mut document, variant, is_solution));
        }
        document
    }
}
