//! JUnit XML as Jenkins reads it: a suite for each submission, and a case for each check.
//! Times are 0, so that the same work gives the same bytes.

use raga_render::escape_xml as xml;

use super::{Grade, Report, Shown, Standing};

fn counts(grades: &[Grade]) -> String {
    let marks = grades.iter().flat_map(|grade| &grade.marks);
    let count = |standing| marks.clone().filter(|mark| mark.standing == standing).count();
    format!(
        r#"tests="{}" failures="{}" errors="0""#,
        marks.clone().count(),
        count(Standing::Failed)
    )
}

fn text(lines: &[String]) -> String {
    Vec::from_iter(lines.iter().map(|line| xml(line))).join("\n")
}

impl Report<'_> {
    pub(super) fn junit(&self) -> String {
        let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        let mut line = |line: String| out.extend([&line, "\n"]);
        line(format!(
            r#"<testsuites name="{}" {} time="0">"#,
            xml(self.title),
            counts(self.grades)
        ));
        for grade in self.grades {
            let (suite, counts) = (xml(&grade.name), counts(std::slice::from_ref(grade)));
            let skipped =
                self.marks(grade).filter(|mark| mark.standing == Standing::Undecided).count();
            line(format!(r#"  <testsuite name="{suite}" {counts} skipped="{skipped}" time="0">"#));
            line("    <properties>".into());
            for (name, value) in [
                ("score", grade.score()),
                ("max_score", self.points()),
                ("pending", grade.pending()),
            ] {
                line(format!(r#"      <property name="{name}" value="{value}"/>"#));
            }
            line("    </properties>".into());
            for Shown { check, standing, score, lines, .. } in self.marks(grade) {
                let case = format!(
                    r#"    <testcase name="{}" classname="{suite}" time="0""#,
                    xml(&check.name)
                );
                let (element, attributes) = match standing {
                    Standing::Passed => {
                        line(case + "/>");
                        continue;
                    }
                    Standing::Failed => (
                        "failure",
                        format!(r#"type="failed" message="{score} of {} points""#, check.points),
                    ),
                    Standing::Undecided => {
                        ("skipped", r#"message="undecided: set aside for review""#.to_owned())
                    }
                };
                line(format!(
                    "{case}>\n      <{element} {attributes}>{}</{element}>\n    </testcase>",
                    text(lines)
                ));
            }
            if !grade.notes.is_empty() {
                line(format!("    <system-err>{}</system-err>", text(&grade.notes)));
            }
            line("  </testsuite>".into());
        }
        line("</testsuites>".into());
        out
    }
}
