//! Raga's own JSON report, and Gradescope's `results.json`.

use serde::Serialize;
use serde_json::{Value, json};

use super::{Audience, Grade, Report, Standing};
use crate::manifest::VERSION;
use crate::points::Points;

#[derive(Serialize)]
struct Whole<'a> {
    version: u32,
    lab: &'a str,
    #[serde(flatten)]
    only: Option<GradeJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    submissions: Option<Vec<GradeJson<'a>>>,
}

#[derive(Serialize)]
struct GradeJson<'a> {
    submission: &'a str,
    #[serde(flatten)]
    tally: Tally,
    notes: &'a [String],
    checks: Vec<MarkJson<'a>>,
}

#[derive(Serialize)]
struct MarkJson<'a> {
    name: &'a str,
    hidden: bool,
    #[serde(flatten)]
    tally: Tally,
    details: &'a [String],
}

#[derive(Serialize)]
struct Tally {
    status: &'static str,
    score: Points,
    max_score: Points,
    pending: Points,
}

fn pretty(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = serde_json::to_vec_pretty(value).expect("every key is a string");
    bytes.push(b'\n');
    bytes
}

impl Report<'_> {
    pub(super) fn json(&self) -> Vec<u8> {
        let mut grades = self.grades.iter().map(|grade| self.grade_json(grade));
        let (only, submissions) =
            if self.is_class { (None, Some(grades.collect())) } else { (grades.next(), None) };
        pretty(&Whole { version: VERSION, lab: self.title, only, submissions })
    }

    fn grade_json<'g>(&'g self, grade: &'g Grade) -> GradeJson<'g> {
        let tally = |standing: Standing, score, max_score, pending| Tally {
            status: standing.name(),
            score,
            max_score,
            pending,
        };
        let checks = self.marks(grade).map(|mark| MarkJson {
            name: &mark.check.name,
            hidden: mark.check.hidden,
            tally: tally(mark.standing, mark.score, mark.check.points, mark.pending),
            details: mark.lines,
        });
        GradeJson {
            submission: &grade.name,
            tally: tally(grade.standing(), grade.score(), self.points(), grade.pending()),
            notes: &grade.notes,
            checks: checks.collect(),
        }
    }

    /// After "Autograder Specifications" in Gradescope's documentation. It holds one submission.
    pub(super) fn gradescope(&self) -> Vec<u8> {
        let grade = &self.grades[0];
        let tests = self.marks(grade).map(|mark| {
            let mut test = json!({
                "name": mark.check.name,
                "score": mark.score,
                "max_score": mark.check.points,
                "output": mark.lines.join("\n"),
                "visibility": match (mark.check.hidden, self.audience) {
                    (false, _) => "visible",
                    (true, Audience::Student) => "after_published",
                    (true, Audience::Staff) => "hidden",
                },
            });
            // Gradescope knows only `passed` and `failed`.
            if mark.standing == Standing::Undecided {
                test["name"] = format!("{} (set aside for review)", mark.check.name).into();
                test["tags"] = json!(["undecided"]);
            } else {
                test["status"] = mark.standing.name().into();
            }
            test
        });
        // Students see this at once, so it tells nothing of the hidden checks.
        let mut output = grade.notes.clone();
        if self.marks(grade).any(|mark| !mark.check.hidden && mark.standing == Standing::Undecided)
        {
            output.push(
                "A check is undecided and set aside for review. Staff will add any points.".into(),
            );
        }
        pretty(&json!({
            "score": grade.score(),
            "output": output.join("\n"),
            // The default would read a student's text as HTML.
            "output_format": "text",
            "stdout_visibility": "hidden",
            "extra_data": { "version": VERSION, "status": grade.standing().name(), "pending": grade.pending() },
            "tests": Value::from_iter(tests),
        }))
    }
}
