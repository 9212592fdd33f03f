//! The formats of reports.

use serde_json::json;

use crate::checks::NUMBERS;
use crate::support::Scratch;
use crate::{changed, check, recorded};

const AWKWARD: &str = "=a&b, 'é'.raga";

/// One submission has a check of each standing, and the other passes.
fn class() -> Scratch {
    let checks = [
        check("<b>words</b>", "words", "accept = ['1+2']"),
        check("output", "snapshot", "show = 'output'; inputs = ['1']"),
        check("same", "equivalent", ""),
        check("class", "class", "class = 'slr'; hidden = true"),
    ];
    let scratch = recorded(NUMBERS, &checks.concat());
    let answer =
        changed(NUMBERS, "num", "digits") + r#" :: { print("<script>]]>\u001b[2J\uffff") }"#;
    scratch.write(&format!("class/{AWKWARD}"), answer);
    scratch.write("class/good.raga", NUMBERS);
    scratch
}

#[test]
fn one_run_writes_every_format() {
    let scratch = class();
    let files = ["a.csv", "a.html", "a.xml", "a.json", "a.txt"].map(|file| ["-o", file]).concat();
    let outcome = scratch.raga(&[&["lab", "grade", "lab", "class"], &files[..]].concat());
    assert!(
        outcome.status == 3 && outcome.stderr.contains("set aside for review: 1 of 2"),
        "{outcome:?}"
    );
    let csv = "submission,score,max_score,pending,status,<b>words</b>,output,same,Hidden check 1\n\
        \"'=a&b, 'é'.raga\",20,40,10,undecided,10,0,undecided,10\ngood.raga,40,40,0,passed,10,10,10,10\n";
    assert_eq!(scratch.read("a.csv"), csv);
    let html = scratch.read("a.html");
    assert!(
        html.contains("&lt;script&gt;") && !html.contains("<script>") && !html.contains("<b>words")
    );
    assert!(
        scratch
            .read("a.txt")
            .ends_with("2 submissions: 1 passed, 0 failed, 1 set aside for review.\n")
    );
    assert!(
        !scratch
            .raga(&["lab", "test", "lab", &format!("class/{AWKWARD}")])
            .stdout
            .contains('\u{1b}')
    );

    let xml = scratch.read("a.xml");
    let xml = roxmltree::Document::parse(&xml).unwrap();
    let count = |tag| xml.descendants().filter(|node| node.has_tag_name(tag)).count();
    assert_eq!(["testsuite", "testcase", "failure", "skipped"].map(count), [2, 8, 1, 1]);
    let suite = xml.root_element().first_element_child().unwrap();
    let attributes = ["name", "tests", "failures", "errors", "skipped"]
        .map(|name| suite.attribute(name).unwrap());
    assert_eq!(attributes, [AWKWARD, "4", "1", "0", "1"]);
}

#[test]
fn gradescope_gets_scores_statuses_and_visibility() {
    let scratch = class();
    let submission = format!("class/{AWKWARD}");
    let results =
        scratch.raga(&["lab", "test", "lab", &submission, "--format", "gradescope"]).json();
    let column = |key: &str| {
        json!(Vec::from_iter(results["tests"].as_array().unwrap().iter().map(|test| &test[key])))
    };
    assert_eq!((&results["score"], &results["output_format"]), (&json!(20), &json!("text")));
    assert_eq!(column("score"), json!([10, 0, 0, 10]));
    assert_eq!(column("max_score"), json!([10, 10, 10, 10]));
    assert_eq!(column("status"), json!(["passed", "failed", null, "passed"]));
    assert_eq!(column("visibility"), json!(["visible", "visible", "visible", "after_published"]));
    assert_eq!(column("name")[2], "same (set aside for review)");
    assert_eq!(scratch.raga(&["lab", "grade", "lab", "class", "--format", "gradescope"]).status, 2);
}
