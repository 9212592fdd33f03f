//! Submissions that are programs.

use crate::class::assert_fail_alone;
use crate::support::Scratch;
use crate::{check, contents, marks, recorded};

const REFERENCE: &str =
    "S -> A :: { print(A.n) }\nA -> a A1 :: { A.n = A1.n + 1 } | ε :: { A.n = 0 }";
const COUNTER: &str =
    "#!/bin/sh\ntext=$(cat)\ncase $text in *[!a]*) exit 1;; esac\necho ${#text}\n";

fn lab(program: &str, more_checks: &str) -> Scratch {
    let count = check("count", "snapshot", "show = 'output'; inputs = ['', 'aaa', 'ab']");
    recorded(REFERENCE, &format!("[program]\nfile = 'main.sh'\n{program}\n{more_checks}{count}"))
}

#[test]
fn a_bad_program_fails_alone() {
    let scratch = lab("command = ['./main.sh']\nseconds = 3", "");
    let programs = [
        ("good/main.sh", COUNTER),
        ("windows.sh", &COUNTER.replace('\n', "\r\n")),
        ("spec.raga", REFERENCE),
        ("background.sh", &COUNTER.replace("text=", "sleep 60 &\ntext=")),
        ("wrong.sh", &COUNTER.replace("#text", "text")),
        ("endless.sh", "#!/bin/sh\nsleep 60"),
        ("chatty.sh", "#!/bin/sh\nyes"),
        ("crash.sh", "#!/bin/sh\nkill -KILL $$"),
        ("angry.sh", "#!/bin/sh\necho no way >&2\nexit 7"),
        ("empty.sh", ""),
        ("linked/main.sh", COUNTER),
    ];
    programs.iter().for_each(|(name, text)| scratch.write(&format!("class/{name}"), text));
    std::os::unix::fs::symlink("../../lab/lab.toml", scratch.path().join("class/linked/x"))
        .unwrap();
    let causes = [
        ("wrong.sh", "+ aaa"),
        ("endless.sh", "runs for more than 3 s"),
        ("chatty.sh", "writes more than"),
        ("crash.sh", "crashed"),
        ("angry.sh", "no way"),
        ("empty.sh", "is empty"),
        ("linked", "leads out"),
    ];
    assert_fail_alone(&scratch, &causes, 4);
}

#[test]
fn a_program_is_built_in_a_copy() {
    let scratch = lab(
        "build = ['sh', 'main.sh']\ncommand = ['sh', 'built', '{show}', '{input}']\nrequired = true",
        "",
    );
    scratch.write("answer/part", COUNTER.replace("$(cat)", "$(test $1 = output && cat \"$2\")"));
    scratch.write("answer/main.sh", "cp part built");
    assert_eq!(marks(&scratch, "answer").status, 0);
    assert_eq!(contents(&scratch.path().join("answer")).len(), 2);
    scratch.write("answer/main.sh", "echo line 3 is bad; false");
    marks(&scratch, "answer").assert_says("line 3 is bad");
    scratch.write("spec.raga", REFERENCE);
    marks(&scratch, "spec.raga").assert_says("`main.sh` is missing");
}

#[test]
fn a_missing_interpreter_is_not_the_students_fault() {
    let scratch = lab("command = ['no-such-interpreter', 'main.sh']", "");
    scratch.write("answer.sh", COUNTER);
    assert_eq!(marks(&scratch, "answer.sh").status, 3);
}

#[test]
fn a_program_cannot_carry_a_hidden_input_into_a_visible_check() {
    let hidden = check("secret", "words", "hidden = true; reject = ['xyzzy']");
    let scratch = lab("command = ['sh', 'main.sh']", &hidden);
    scratch.write("answer.sh", "(echo seen; cat) >> seen; cat seen");
    let report = scratch.raga(&["lab", "test", "lab", "answer.sh"]).stdout;
    assert!(report.contains("+ seen") && !report.contains("xyzzy"), "{report}");
}
