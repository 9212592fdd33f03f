//! What students must not see.

use crate::generated::inputs;
use crate::support::Scratch;
use crate::{changed, check, contents, example, recorded};

const REFERENCE: &str =
    "%scanner\nid -> [a-z]+\n%parser\nSecretStart -> id :: { print(id.text + \"!\") }";
const SECRETS: [&str; 6] =
    ["SecretStart", "SecretName", "secretname", "secretword", "secretfile", "SecretRemark"];

fn lab() -> Scratch {
    let checks = [
        check("open", "snapshot", "show = 'output'; inputs = ['plain'] # SecretRemark"),
        check(
            "SecretName",
            "snapshot",
            "show = 'output'; hidden = true; inputs = ['secretword']; files = ['inputs']",
        ),
        check("SecretName too", "view", "show = 'slr'; hidden = true"),
        check("SecretName three", "class", "class = 'slr'; hidden = true; needs = ['SecretName']"),
    ];
    let scratch = crate::draft(REFERENCE, &checks.concat());
    scratch.write("lab/inputs/secretfile.txt", "secretfile");
    scratch.raga(&["lab", "record", "lab"]).success();
    scratch
}

#[track_caller]
fn assert_keeps_secrets(text: &str) {
    assert!(!text.is_empty() && !SECRETS.iter().any(|secret| text.contains(secret)), "{text}");
}

#[test]
fn no_report_tells_of_a_hidden_check() {
    let scratch = lab();
    scratch
        .write("class/echo.raga", "%scanner\nid -> [a-z]+\n%parser\nS -> id :: { print(id.text) }");
    scratch.write(
        "class/error.raga",
        "%scanner\nid -> [a-z]+\n%parser\nS -> id :: { error(id.text) }",
    );
    for format in ["text", "json", "csv", "html", "markdown", "junit", "gradescope"] {
        let test = scratch.raga(&["lab", "test", "lab", "class/echo.raga", "--format", format]);
        assert_keeps_secrets(&(test.stdout + &test.stderr));
        let grade = [
            "lab",
            "grade",
            "lab",
            "class",
            "--reveal",
            "--reports",
            "each",
            "--report-format",
            format,
        ];
        assert!(
            scratch
                .raga(&[&grade[..], &["--format", "json"]].concat())
                .stdout
                .contains("secretword")
        );
        contents(&scratch.path().join("each"))
            .values()
            .for_each(|report| assert_keeps_secrets(report));
    }
    assert_keeps_secrets(
        &scratch.raga(&["lab", "grade", "lab", "class", "--format", "html"]).stdout,
    );
}

#[test]
fn a_handout_holds_no_secret() {
    let scratch = lab();
    scratch.raga(&["lab", "handout", "lab", "-o", "out"]).success();
    assert_keeps_secrets(&format!("{:?}", contents(&scratch.path().join("out"))));
    assert_eq!(scratch.raga(&["lab", "handout", "lab", "-o", "out"]).status, 2);
    assert_eq!(scratch.raga(&["lab", "record", "out"]).status, 2);
}

#[test]
fn a_secret_cannot_be_given_by_mistake() {
    for give in ["solution", "inputs", "snapshots", "lab.toml", "inputs/../solution/a.raga"] {
        let scratch = lab();
        scratch
            .write("lab/lab.toml", format!("give = ['{give}']\n{}", scratch.read("lab/lab.toml")));
        let outcome = scratch.raga(&["lab", "handout", "lab", "out"]);
        assert!(outcome.stderr.contains("would give away"), "{give}: {outcome:?}");
        assert!(!scratch.path().join("out").exists());
    }
    let scratch = lab();
    scratch.write("lab/starter/deep/start.raga", REFERENCE);
    assert_eq!(scratch.raga(&["lab", "handout", "lab", "out"]).status, 2);
}

#[test]
fn a_visible_view_or_table_stays_with_the_staff() {
    let checks = check("w", "words", "accept = ['a']") + &check("v", "view", "show = 'grammar'");
    let scratch = recorded("Secret -> a", &checks);
    scratch.write(
        "lab/lab.toml",
        scratch.read("lab/lab.toml") + &check("t", "table", "table = 'slr'"),
    );
    let outcome = scratch.raga(&["lab", "handout", "lab", "out"]);
    assert!(
        outcome.stderr.contains("\"v\" is left out")
            && outcome.stderr.contains("\"t\" is left out")
    );
    assert_eq!(scratch.read("out/submission/table.csv"), "State,a,$,Secret\n0,,,\n1,,,\n2,,,\n");
    assert!(!scratch.path().join("out/snapshots/v.snap").exists());
}

#[test]
fn each_handout_works_at_home() {
    for name in ["scanner", "grammar", "ll1", "translator"] {
        let scratch = example(name);
        scratch.raga(&["lab", "handout", "lab", "out"]).success();
        scratch.raga(&["lab", "test", "out", "lab/solution"]).success();
        assert_eq!(scratch.raga(&["lab", "test", "out", "out/submission"]).status, 1);
        let given = contents(&scratch.path().join("out"));
        let all = contents(&scratch.path().join("lab/snapshots"));
        let hidden = all.keys().filter(|file| !given.contains_key(&format!("snapshots/{file}")));
        let hidden = Vec::from_iter(
            hidden.flat_map(|file| inputs(&scratch, file.trim_end_matches(".snap"))),
        );
        assert!(!hidden.is_empty());
        for (input, _) in hidden {
            let mut lines = given.values().flat_map(|text| text.lines());
            assert!(
                !lines
                    .any(|line| !line.starts_with("terminals")
                        && line.contains(&format!("{input:?}"))),
                "{input}"
            );
        }
    }
}

#[test]
fn at_home_an_equivalence_is_a_sample_and_says_so() {
    let scratch = example("grammar");
    scratch.raga(&["lab", "handout", "lab", "out"]).success();
    assert!(
        scratch
            .raga(&["lab", "test", "out", "lab/solution"])
            .success()
            .contains("grading looks for a proof")
    );
    scratch.write(
        "mine.raga",
        changed(&scratch.read("lab/solution/formulas.raga"), "( Formula )", "( Sum )"),
    );
    assert!(scratch.raga(&["lab", "test", "out", "mine.raga"]).stdout.contains("must be accepted"));
}
