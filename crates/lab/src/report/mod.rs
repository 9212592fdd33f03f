//! Grades, and the reports of them.
//!
//! Every format is written from [`Shown`] marks. That is the one place where the name and the
//! details of a hidden check are held back, so no format can give them away.

mod document;
mod json;
mod junit;

use raga_grammar::Diagnostic;
use raga_render::{Format, Options};

use crate::Lab;
use crate::points::Points;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standing {
    Passed,
    #[default]
    Failed,
    /// Set aside for review.
    Undecided,
}

impl Standing {
    fn name(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Undecided => "undecided",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Mark {
    pub standing: Standing,
    pub score: Points,
    /// What review could add to the score.
    pub pending: Points,
    pub lines: Vec<String>,
}

#[derive(Debug)]
pub struct Grade {
    pub name: String,
    /// One for each check.
    pub(crate) marks: Vec<Mark>,
    pub(crate) notes: Vec<String>,
}

impl Grade {
    pub fn has(&self, standing: Standing) -> bool {
        self.marks.iter().any(|mark| mark.standing == standing)
    }

    /// A grade is undecided as long as its score can change.
    pub fn standing(&self) -> Standing {
        let worst = [Standing::Undecided, Standing::Failed].into_iter().find(|&one| self.has(one));
        worst.unwrap_or(Standing::Passed)
    }

    fn score(&self) -> Points {
        self.marks.iter().map(|mark| mark.score).sum()
    }

    fn pending(&self) -> Points {
        self.marks.iter().map(|mark| mark.pending).sum()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// Sees only the points of a hidden check.
    Student,
    Staff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReportFormat {
    Text,
    Json,
    Csv,
    Html,
    Markdown,
    Junit,
    Gradescope,
}

impl ReportFormat {
    /// Each as written after `--format`.
    pub const NAMED: [(&str, Self); 7] = [
        ("text", Self::Text),
        ("json", Self::Json),
        ("csv", Self::Csv),
        ("html", Self::Html),
        ("markdown", Self::Markdown),
        ("junit", Self::Junit),
        ("gradescope", Self::Gradescope),
    ];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Json | Self::Gradescope => "json",
            Self::Csv => "csv",
            Self::Html => "html",
            Self::Markdown => "md",
            Self::Junit => "xml",
        }
    }

    pub fn from_extension(extension: &str) -> Option<Self> {
        let mut formats = Self::NAMED.into_iter().map(|(_, format)| format);
        formats.find(|format| format.extension().eq_ignore_ascii_case(extension))
    }
}

/// A check as the audience may know it.
struct Heading {
    name: String,
    points: Points,
    hidden: bool,
}

struct Shown<'a> {
    check: &'a Heading,
    standing: Standing,
    score: Points,
    pending: Points,
    lines: &'a [String],
}

pub struct Report<'a> {
    title: &'a str,
    headings: Vec<Heading>,
    audience: Audience,
    grades: &'a [Grade],
    is_class: bool,
}

impl<'a> Report<'a> {
    pub fn of_one(lab: &'a Lab, grade: &'a Grade, audience: Audience) -> Self {
        Self { is_class: false, ..Self::of_class(lab, std::slice::from_ref(grade), audience) }
    }

    pub fn of_class(lab: &'a Lab, grades: &'a [Grade], audience: Audience) -> Self {
        let mut hidden_count = 0;
        let headings = lab.checks.iter().map(|check| {
            hidden_count += usize::from(check.hidden);
            let name = match (check.hidden, audience) {
                (true, Audience::Student) => format!("Hidden check {hidden_count}"),
                _ => check.name.clone(),
            };
            Heading { name, points: check.points, hidden: check.hidden }
        });
        Self { title: lab.title(), headings: headings.collect(), audience, grades, is_class: true }
    }

    fn marks<'m>(&'m self, grade: &'m Grade) -> impl Iterator<Item = Shown<'m>> {
        self.headings.iter().zip(&grade.marks).map(|(check, mark)| {
            let is_secret = check.hidden && self.audience == Audience::Student;
            let lines = if is_secret { &[][..] } else { &mark.lines };
            Shown {
                check,
                standing: mark.standing,
                score: mark.score,
                pending: mark.pending,
                lines,
            }
        })
    }

    fn points(&self) -> Points {
        self.headings.iter().map(|check| check.points).sum()
    }

    /// Such as `7.5 of 10 points`.
    fn total(&self, grade: &Grade) -> String {
        let total = format!("{} of {} points", grade.score(), self.points());
        match grade.standing() {
            Standing::Undecided => {
                format!("{total}, and {} more set aside for review", grade.pending())
            }
            _ => total,
        }
    }

    pub fn write(&self, format: ReportFormat) -> Result<Vec<u8>, Diagnostic> {
        let (document, format) = match format {
            ReportFormat::Json => return Ok(self.json()),
            ReportFormat::Gradescope => return Ok(self.gradescope()),
            ReportFormat::Junit => return Ok(self.junit().into_bytes()),
            ReportFormat::Csv => (self.spreadsheet(), Format::Csv),
            ReportFormat::Text => (self.document(false), Format::Text),
            ReportFormat::Html => (self.document(true), Format::Html),
            ReportFormat::Markdown => (self.document(false), Format::Markdown),
        };
        raga_render::render(&document, format, &Options::default())
            .map_err(|error| Diagnostic::error(error.to_string()).hint(error.hint()))
    }
}
