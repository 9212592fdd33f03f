//! Whole classes, and submissions that are not what was asked for.

use std::collections::BTreeMap;

use crate::support::Scratch;
use crate::{changed, check, example, marks, recorded};

/// The score of each submission, and all that its report says.
pub fn graded(scratch: &Scratch) -> BTreeMap<String, (f64, String)> {
    let report = scratch.raga(&["lab", "grade", "lab", "class", "--format", "json"]).json();
    let row = |one: &serde_json::Value| {
        assert_ne!(one["status"], "undecided", "{one:#}");
        (
            one["submission"].as_str().unwrap().to_owned(),
            (one["score"].as_f64().unwrap(), one.to_string()),
        )
    };
    report["submissions"].as_array().unwrap().iter().map(row).collect()
}

#[track_caller]
pub fn assert_fail_alone(scratch: &Scratch, causes: &[(&str, &str)], good: usize) {
    let mut grades = graded(scratch);
    for (name, cause) in causes {
        let (score, report) = grades.remove(*name).unwrap();
        assert!(score == 0.0 && report.contains(cause), "{name}: {report}");
    }
    assert_eq!(
        Vec::from_iter(grades.values().map(|grade| grade.0)),
        vec![10.0; good],
        "{grades:?}"
    );
}

#[test]
fn a_thousand_get_their_own_marks_with_progress() {
    let scratch = recorded("S -> a S b | ε", &check("same", "equivalent", ""));
    for student in 0..1000 {
        let name =
            format!("class/{student:03}{}", if student % 2 == 0 { ".txt" } else { "/a.raga" });
        scratch.write(
            &name,
            format!("N{student} -> a N{student} b | {}", ["ε", "a b", "ε | a b"][student % 3]),
        );
    }
    let outcome = scratch.raga(&["lab", "grade", "lab", "class", "--format", "csv"]);
    assert_eq!(outcome.status, 1);
    assert!(
        outcome.stderr.starts_with("graded 100 of 1000\n")
            && outcome.stderr.ends_with("1000 of 1000\n")
    );
    let scores =
        Vec::from_iter(outcome.stdout.lines().skip(1).map(|line| line.split(',').nth(1).unwrap()));
    assert_eq!(scores, Vec::from_iter((0..1000).map(|student| ["10", "0", "10"][student % 3])));
    assert_eq!(
        scratch.raga(&["lab", "grade", "lab", "class", "--format", "csv", "-j", "1"]).stdout,
        outcome.stdout
    );
}

#[test]
fn a_bad_submission_fails_alone() {
    let scratch = example("translator");
    let good = scratch.read("lab/solution/stack.raga");
    for name in
        ["Zoë Ñ 李/stack.raga", "with space.txt", "zip/hw 1/Stack.RAGA", "renamed/mine.raga"]
    {
        scratch.write(&format!("class/{name}"), &good);
    }
    scratch.write("class/windows.raga", format!("\u{feff}{}", good.replace('\n', "\r\n")));
    scratch.write("class/.DS_Store", "");
    scratch.write("class/missing/notes.pdf", "");
    scratch.write("class/empty/stack.raga", "\n");
    scratch.write("class/binary.raga", Vec::from_iter((0..=255).cycle().take(5000)));
    scratch.write("class/huge.raga", good.clone() + &"# padding\n".repeat(500_000));
    scratch.write("class/broken.raga", changed(&good, "{ skip }", "{ skip"));
    let first = |statement: &str| format!("%code {{ {statement} }}\n{good}");
    scratch.write("class/endless.raga", first("while true { }"));
    scratch.write(
        "class/chatty.raga",
        first("while true { print(\"on and on and on and on and on\") }"),
    );
    let causes = [
        ("missing", "`stack.raga` is missing"),
        ("empty", "is empty"),
        ("binary.raga", "has errors"),
        ("huge.raga", "larger than"),
        ("broken.raga", "broken.raga:"),
        ("endless.raga", "steps"),
        ("chatty.raga", "writes more than"),
    ];
    assert_fail_alone(&scratch, &causes, 5);
}

#[test]
fn includes_stay_inside_the_submission() {
    let scratch = recorded("S -> a", &check("w", "words", "accept = ['a']"));
    scratch.write("class/good/a.raga", "%include \"parts/../parts/rules.raga\"");
    scratch.write("class/good/parts/rules.raga", "S -> a");
    scratch.write("class/up/a.raga", "%include \"../../lab/solution/a.raga\"");
    scratch.write(
        "class/root/a.raga",
        format!("%include {:?}", scratch.path().join("lab/solution/a.raga")),
    );
    scratch.write("class/neighbour.raga", "%include \"good/a.raga\"");
    let outside = "outside the submission";
    assert_fail_alone(
        &scratch,
        &[("up", outside), ("root", outside), ("neighbour.raga", "single file")],
        1,
    );
}

#[cfg(unix)]
#[test]
fn links_stay_inside_the_submission() {
    let scratch = recorded("S -> a", &check("w", "words", "accept = ['a']"));
    scratch.write("class/inside/real.txt", "S -> a");
    scratch.write("class/through/a.raga", "%include \"door/a.raga\"");
    let links = [
        ("real.txt", "inside/a.raga"),
        ("../../lab/solution/a.raga", "file/a.raga"),
        ("../../lab/solution", "through/door"),
        ("nowhere", "dangling/a.raga"),
        ("../lab/solution", "folder"),
        ("../lab/solution/a.raga", "single.raga"),
    ];
    for (target, link) in links {
        let link = scratch.path().join("class").join(link);
        std::fs::create_dir_all(link.parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, link).unwrap();
    }
    let refused = ["file", "through", "dangling", "folder", "single.raga"];
    assert_fail_alone(&scratch, &refused.map(|name| (name, "leads out of the submission")), 1);
    assert_eq!(marks(&scratch, "class/file").status, 1);
}

#[test]
fn earlier_reports_are_no_submissions() {
    let scratch = example("translator");
    scratch.write("class/one.raga", scratch.read("lab/solution/stack.raga"));
    for _ in 0..2 {
        scratch
            .raga(&[
                "lab",
                "grade",
                "lab",
                "class",
                "-o",
                "class/all.csv",
                "--reports",
                "class/each",
            ])
            .success();
    }
    assert_eq!(scratch.raga(&["lab", "test", "lab", "class/absent"]).status, 2);
}
