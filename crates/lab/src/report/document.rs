//! The reports that people read, and the one for a spreadsheet.

use raga_render::{Align, Column, Document, Table};
use raga_views::counted;

use super::{Grade, Report, Shown, Standing};

fn result(standing: Standing) -> &'static str {
    if standing == Standing::Undecided { "for review" } else { standing.name() }
}

fn number(header: &str) -> Column {
    Column::new(header).align(Align::Right)
}

impl Report<'_> {
    /// A class is a row for each submission, and `with_details` a section for each that has any.
    pub(super) fn document(&self, with_details: bool) -> Document {
        if let ([grade], false) = (self.grades, self.is_class) {
            return self.of_submission(format!("{}: {}", self.title, grade.name), grade);
        }
        let mut table = Table::new([
            "Submission".into(),
            number("Score"),
            "Result".into(),
            "First problem".into(),
        ]);
        for grade in self.grades {
            let mut marks = self.marks(grade);
            let problem = marks.find(|mark| {
                mark.standing == grade.standing() && mark.standing != Standing::Passed
            });
            let problem = problem.map(|mark| match mark.lines.first() {
                Some(line) if line.chars().count() <= 60 => format!("{}: {line}", mark.check.name),
                _ => mark.check.name.clone(),
            });
            let score = format!("{}/{}", grade.score(), self.points());
            table.push([
                grade.name.clone(),
                score,
                result(grade.standing()).into(),
                problem.unwrap_or_default(),
            ]);
        }
        let mut document = Document::new(self.title).with(table);
        let count =
            |standing| self.grades.iter().filter(|grade| grade.standing() == standing).count();
        document.paragraph(format!(
            "{}: {} passed, {} failed, {} set aside for review.",
            counted(self.grades.len(), "submission"),
            count(Standing::Passed),
            count(Standing::Failed),
            count(Standing::Undecided),
        ));
        for grade in
            self.grades.iter().filter(|grade| with_details && grade.standing() != Standing::Passed)
        {
            document.section(self.of_submission(grade.name.clone(), grade));
        }
        document
    }

    fn of_submission(&self, title: String, grade: &Grade) -> Document {
        let mut table = Table::new(["Check".into(), number("Score"), "Result".into()]);
        for Shown { check, standing, score, .. } in self.marks(grade) {
            table.push([
                check.name.clone(),
                format!("{score}/{}", check.points),
                result(standing).into(),
            ]);
        }
        let mut document = Document::new(title).with(table);
        if !grade.notes.is_empty() && grade.standing() != Standing::Passed {
            document.lines(&grade.notes);
        }
        // One cause, such as a missing file, is told once.
        let mut told: Vec<(Vec<&str>, &[String])> = Vec::new();
        for Shown { check, lines, .. } in self.marks(grade).filter(|mark| !mark.lines.is_empty()) {
            match told.iter_mut().find(|(_, earlier)| *earlier == lines) {
                Some((names, _)) => names.push(&check.name),
                None => told.push((vec![&check.name], lines)),
            }
        }
        for (names, lines) in told {
            let lines = lines.iter().map(|line| format!("  {line}"));
            document.lines([names.join("; ") + ":"].into_iter().chain(lines));
        }
        document.paragraph(format!("Total: {}.", self.total(grade)));
        document
    }

    pub(super) fn spreadsheet(&self) -> Document {
        let fixed = ["submission", "score", "max_score", "pending", "status"];
        let checks = self.headings.iter().map(|check| check.name.as_str());
        let mut table = Table::new(fixed.into_iter().chain(checks));
        for grade in self.grades {
            let mut row = vec![grade.name.clone()];
            row.extend(
                [grade.score(), self.points(), grade.pending()].map(|points| points.to_string()),
            );
            row.push(grade.standing().name().to_owned());
            // A number would be taken for a mark.
            row.extend(self.marks(grade).map(|mark| match mark.standing {
                Standing::Undecided => mark.standing.name().to_owned(),
                _ => mark.score.to_string(),
            }));
            table.push(row);
        }
        Document::new(self.title).with(table)
    }
}
