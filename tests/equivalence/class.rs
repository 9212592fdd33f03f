//! Many attempts: order, clusters, rulings and the cache.

use serde_json::{Value, json};

use crate::support::Scratch;

fn column(report: &Value, key: &str) -> Value {
    report["results"].as_array().unwrap().iter().map(|result| result[key].clone()).collect()
}

fn class() -> Scratch {
    let scratch = Scratch::with("solution", "S -> a S b | a b");
    scratch.write("class/1", "X -> a Y b\nY -> a Y b | ε");
    scratch.write("class/2", "S -> a S b | ε");
    scratch.write("class/3", b"S -> \xff\x00\x01 ->");
    scratch.write("class/4/late", "T -> ε | a b | a a T b b");
    scratch.write("class/.hidden", "S -> a");
    scratch
}

/// Its one word has `2^40` times so many letters, which is more than any method can handle.
fn huge(name: &str, times: usize) -> String {
    let doublings =
        (0..40).map(|level| format!("{name}{level} -> {name}{0} {name}{0}\n", level + 1));
    format!(
        "S -> {}\n{}{name}40 -> a\n",
        format!("{name}0 ").repeat(times),
        String::from_iter(doublings)
    )
}

#[test]
fn results_keep_their_order_and_an_invalid_attempt_stops_nothing() {
    let scratch = class();
    let outcome =
        scratch.raga(&["equiv", "solution", "missing", "class", "solution", "--format", "json"]);
    let verdicts = ["invalid", "equivalent", "different", "invalid", "different", "equivalent"];
    assert_eq!((outcome.status, column(&outcome.json(), "verdict")), (1, json!(verdicts)));
    assert_eq!(column(&outcome.json(), "cluster"), json!([null, 1, 2, null, 2, 1]));
    assert_eq!(scratch.raga(&["equiv", "solution", "class/3"]).status, 2);
}

#[test]
fn the_output_depends_on_neither_threads_nor_cache() {
    let scratch = class();
    let run =
        |flags: &[&str]| scratch.raga(&[&["equiv", "solution", "class"], flags].concat()).stdout;
    let expected = run(&["--jobs", "1"]);
    assert_eq!(run(&["--jobs", "4", "--cache", "class/cache"]), expected);
    let journal = scratch.read("class/cache");
    assert_eq!(run(&["--cache", "class/cache"]), expected);
    assert_eq!(scratch.read("class/cache"), journal, "nothing was worked out again");
}

#[test]
fn a_cache_that_was_cut_short_or_altered_does_no_harm() {
    let scratch = class();
    let run = || scratch.raga(&["equiv", "solution", "class", "--cache", "cache"]).stdout;
    let (expected, journal) = (run(), scratch.read("cache"));
    let altered = journal.replace("\"bounded\"", "\"automata\"");
    assert_ne!(altered, journal);
    let cuts =
        [0, 5, 18, 40, journal.len() / 2, journal.len() - 1].map(|cut| &journal.as_bytes()[..cut]);
    for damaged in cuts.into_iter().chain([altered.as_bytes()]) {
        scratch.write("cache", damaged);
        assert_eq!([run(), run()], [&*expected; 2]);
    }
}

#[test]
fn a_cache_serves_only_its_own_solution() {
    let scratch = class();
    assert_eq!(scratch.raga(&["equiv", "solution", "class/2", "--cache", "cache"]).status, 1);
    assert_eq!(scratch.raga(&["equiv", "class/4/late", "class/2", "--cache", "cache"]).status, 0);
}

#[test]
fn a_file_that_is_no_cache_of_this_version_is_left_alone() {
    for text in ["marks of the class\n", "raga-equiv-cache 99\n"] {
        let scratch = class();
        scratch.write("cache", text);
        assert_eq!(scratch.raga(&["equiv", "solution", "class", "--cache", "cache"]).status, 2);
        assert_eq!(scratch.read("cache"), text);
    }
}

fn undecided_class() -> Scratch {
    let scratch = Scratch::with("solution", huge("A", 2));
    scratch.write("class/1", huge("A", 3));
    scratch.write("class/2", huge("B", 3).replace("B40 -> a", "B40 -> C\nC -> a"));
    scratch.write("class/3", huge("A", 5));
    scratch
}

#[test]
fn a_ruling_covers_its_cluster_and_stays_a_ruling() {
    let scratch = undecided_class();
    let run = |flags: &[&str]| {
        let outcome = scratch.raga(
            &[&["equiv", "solution", "--cache", "cache", "--format", "json"], flags].concat(),
        );
        (outcome.status, column(&outcome.json(), "ruling"))
    };
    assert_eq!(run(&["class"]), (3, json!([null, null, null])));
    assert_eq!(run(&["--accept", "class/1"]), (0, json!(["equivalent"])));
    assert_eq!(run(&["class"]), (3, json!(["equivalent", "equivalent", null])));
    assert_eq!(
        run(&["class", "--reject", "class/2"]),
        (1, json!(["different", "different", null]))
    );
    let report = scratch
        .raga(&["equiv", "solution", "class/1", "--cache", "cache", "--format", "json"])
        .json();
    assert_eq!(
        [column(&report, "verdict"), column(&report, "method")],
        [json!(["undecided"]), json!(["ruling"])]
    );
    assert_eq!(
        scratch.raga(&["equiv", "solution", "--cache", "cache", "--reject", "solution"]).status,
        2
    );
}

#[test]
fn the_stored_sample_of_version_1_still_gives_its_ruling() {
    let scratch = undecided_class();
    scratch.write("cache", include_bytes!("version-1.cache"));
    let outcome =
        scratch.raga(&["equiv", "solution", "class/2", "--cache", "cache", "--format", "json"]);
    assert_eq!((column(&outcome.json(), "ruling"), &*outcome.stderr), (json!(["different"]), ""));
}

#[test]
fn an_attempt_in_a_folder_cannot_include_the_solution() {
    let scratch = Scratch::with("solution", "S -> a");
    scratch.write("class/1", "%include \"../solution\"\n");
    let outcome = scratch.raga(&["equiv", "solution", "class"]);
    assert!(outcome.stdout.contains("no file in the folder of attempts"), "{outcome:?}");
}
