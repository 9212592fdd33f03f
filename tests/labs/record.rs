//! Taking snapshots, and the stored formats.

use std::process::Stdio;
use std::time::Instant;

use crate::support::{Scratch, command, raga};
use crate::{changed, contents, example};

fn replace_in(scratch: &Scratch, file: &str, old: &str, new: &str) {
    scratch.write(file, changed(&scratch.read(file), old, new));
}

#[test]
fn a_change_is_shown_and_then_stored() {
    let scratch = example("translator");
    replace_in(&scratch, "lab/solution/stack.raga", "\"mul\"", "\"times\"");
    let before = contents(scratch.path());
    let test = scratch.raga(&["lab", "test", "lab", "lab/solution"]);
    assert!(test.status == 1 && test.stderr.contains("reference solution does not get full marks"));
    let check = scratch.raga(&["lab", "record", "lab", "--check"]);
    assert!(
        check.status == 1 && check.stdout.contains("-      | mul\n+      | times\n"),
        "{check:?}"
    );
    assert_eq!(contents(scratch.path()), before);
    let record = scratch.raga(&["lab", "record", "lab"]).success();
    assert_eq!(
        record,
        changed(&check.stdout, "Nothing was written.", "2 snapshots changed, 3 unchanged.")
    );
    scratch.raga(&["lab", "test", "lab", "lab/solution"]).success();
}

#[test]
fn nobody_is_graded_by_snapshots_of_other_inputs() {
    let edits = [
        ("lab/inputs/area.txt", "4", "5"),
        ("lab/lab.toml", "print x;", "print y;"),
        ("lab/lab.toml", "generate = 4", "generate = 5"),
        ("lab/lab.toml", "Statements", "Simple statements"),
    ];
    for (file, old, new) in edits {
        let scratch = example("translator");
        replace_in(&scratch, file, old, new);
        let outcome = scratch.raga(&["lab", "test", "lab", "lab/solution"]);
        assert!(outcome.status == 2 && outcome.stderr.contains("raga lab record"), "{outcome:?}");
        scratch.raga(&["lab", "record", "lab"]).success();
        scratch.raga(&["lab", "test", "lab", "lab/solution"]).success();
        assert_eq!(contents(&scratch.path().join("lab/snapshots")).len(), 5);
    }
}

#[test]
fn a_reference_that_fails_its_own_lab_is_reported() {
    let scratch = example("ll1");
    replace_in(&scratch, "lab/solution/table.csv", "Expr → num", "");
    let outcome = scratch.raga(&["lab", "record", "lab"]);
    assert!(outcome.status == 1 && outcome.stdout.contains("row Expr, column num"), "{outcome:?}");
}

#[test]
fn line_ends_change_nothing() {
    for name in ["scanner", "ll1", "translator"] {
        let scratch = example(name);
        let reports = || {
            ["lab/solution", "lab/starter"]
                .map(|one| scratch.raga(&["lab", "test", "lab", one, "--reveal"]).stdout)
        };
        let before = reports();
        for (file, text) in contents(scratch.path()) {
            scratch.write(&file, text.replace('\n', "\r\n"));
        }
        assert_eq!(reports(), before);
        scratch.raga(&["lab", "record", "lab", "--check"]).success();
    }
}

#[test]
fn version_1_is_read_and_a_later_one_is_refused() {
    let lab = "tests/labs/samples/version-1";
    let report = raga(&["lab", "test", lab, &format!("{lab}/starter"), "--format", "json"]);
    assert_eq!(report.stderr, "");
    let stored: serde_json::Value =
        serde_json::from_str(include_str!("samples/version-1.report.json")).unwrap();
    assert_eq!(report.json(), stored);
    for (file, old, new, message) in [
        ("lab/lab.toml", "version = 1", "version = 2\nnovelty = 1", "has version 2"),
        ("lab/snapshots/syntax.snap", "snapshot 1", "snapshot 2", "only snapshots of version 1"),
        ("lab/snapshots/syntax.snap", "accept \"\"", "accept \"", "syntax.snap:7:1"),
    ] {
        let scratch = example("translator");
        replace_in(&scratch, file, old, new);
        let outcome = scratch.raga(&["lab", "test", "lab", "lab/solution"]);
        assert!(outcome.status == 2 && outcome.stderr.contains(message), "{outcome:?}");
    }
}

/// Kills the command at moments spread over a whole run. Each file must be the old or the new one.
fn assert_survives_kills(scratch: &Scratch, arguments: &[&str]) {
    let (before, started) = (contents(scratch.path()), Instant::now());
    scratch.raga(arguments);
    let (duration, after) = (started.elapsed(), contents(scratch.path()));
    assert_ne!(before, after);
    for step in 0..15 {
        before
            .iter()
            .filter(|(name, old)| after[*name] != **old)
            .for_each(|(name, old)| scratch.write(name, old));
        let mut raga = command(scratch.path());
        let mut child =
            raga.args(arguments).stdin(Stdio::null()).stdout(Stdio::null()).spawn().unwrap();
        std::thread::sleep(duration * step / 12);
        child.kill().unwrap();
        child.wait().unwrap();
        let now = contents(scratch.path());
        for (name, old) in &before {
            assert!(now[name] == *old || now[name] == after[name], "{name} is damaged");
        }
    }
}

#[test]
fn a_kill_leaves_every_file_whole() {
    let scratch = example("translator");
    for student in 0..4 {
        scratch.write(&format!("class/{student}.raga"), scratch.read("lab/solution/stack.raga"));
    }
    let grade =
        ["lab", "grade", "lab", "class", "-o", "all.csv", "-o", "all.json", "--reports", "each"];
    scratch.raga(&grade).success();
    replace_in(&scratch, "lab/solution/stack.raga", "\"load\"", "\"fetch\"");
    assert_survives_kills(&scratch, &["lab", "record", "lab"]);
    scratch.raga(&["lab", "record", "lab"]).success();
    assert_survives_kills(&scratch, &grade);
}
