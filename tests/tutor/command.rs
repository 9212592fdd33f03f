//! `raga tutor` as a user runs it.

use serde_json::json;

use crate::support::{Scratch, command, finish, raga, repository};

#[test]
fn diagnose_gives_the_keys_and_the_status_of_the_last_step() {
    for (step, diagnosis, rule, finished, status) in [
        ("4/8", "buggy", json!("B1"), false, 1),
        ("6/15 + 2/3", "expected", json!("Rename"), false, 0),
        ("1 1/15", "correct", json!("Simpl"), true, 0),
        ("3/7", "wrong", json!(null), false, 1),
        ("3/", "syntax-error", json!(null), false, 2),
    ] {
        let outcome =
            raga(&["tutor", "diagnose", "fractions", "2/5 + 2/3", step, "--format", "json"]);
        let found = outcome.json();
        let found = json!([found["diagnosis"], found["rule"], found["finished"], outcome.status]);
        assert_eq!(found, json!([diagnosis, rule, finished, status]));
    }
}

#[test]
fn practice_has_hints_undo_and_the_solution() {
    let session = |typed: &str| {
        finish(command(&repository()).args(["tutor", "practice", "fractions"]), typed.as_bytes())
    };
    let outcome =
        session("undo\nhint\nHint\n4/8\n6/15 + \\\n2/3\nundo\nparts\nsolution\n16/15\n1 1/15\n");
    let mut rest = outcome.stdout.as_str();
    for expected in [
        "There is no step to take back.",
        "Hint 1 of 4: Make the denominators equal.",
        "Hint 2 of 4",
        "buggy (B1)",
        "expected (Rename)",
        "4 steps to go",
        "4. Simplify the result.",
        "4. [Simpl]",
        "Finished. The answer is 1 1/15.",
    ] {
        rest = rest.split_once(expected).unwrap_or_else(|| panic!("{expected}: {outcome:?}")).1;
    }
    assert_eq!((outcome.status, session("16/15\n").status), (0, 1));
}

#[test]
fn a_place_resumes_and_a_bad_one_is_refused() {
    let first =
        raga(&["tutor", "diagnose", "fractions", "2/5 + 2/3", "2/5 + 10/15", "--format", "json"]);
    let place = first.json()["place"].to_string();
    let hints = raga(&["tutor", "hint", "fractions", "2/5 + 2/3", "--place", &place]).success();
    assert!(hints.contains("Write: 6/15 + 10/15"), "{hints}");
    for bad in ["0,9", "x", "-1"] {
        assert_eq!(raga(&["tutor", "hint", "fractions", "--place", bad]).status, 2);
    }
}

#[test]
fn generated_exercises_are_problems() {
    for kind in ["cyk", "first-follow", "lr", "raga", "trace", "cnf", "left-recursion", "dfa"] {
        let sheet = raga(&["exercise", kind, "--seed", "1", "--format", "json"]).success();
        let scratch = Scratch::with("sheet.json", sheet);
        let solved =
            scratch.raga(&["tutor", "solve", kind, "sheet.json", "--format", "json"]).json();
        let steps =
            solved["solution"].as_array().unwrap().iter().map(|one| one["step"].as_str().unwrap());
        let arguments =
            ["tutor", "diagnose", kind, "sheet.json", "--format", "json"].into_iter().chain(steps);
        assert_eq!(scratch.raga(&Vec::from_iter(arguments)).json()["finished"], true, "{kind}");
    }
}

#[test]
fn problems_that_cannot_be_set_are_refused() {
    let long = "a ".repeat(100);
    for (arguments, message) in [
        (&["fractions", "1/0"][..], "divides by zero"),
        (&["cyk", "S -> a"], "no word"),
        (&["cyk", "S -> a", "--word", &long], "more than 600 cells"),
        (&["cnf", "S -> a S"], "the language is empty"),
        (&["first-follow", "missing.raga"], "cannot read"),
    ] {
        let outcome = raga(&[&["tutor", "solve"], arguments].concat());
        assert!(outcome.status == 2 && outcome.stderr.contains(message), "{outcome:?}");
    }
}
