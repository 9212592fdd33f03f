//! Saving, editing and reading exercises.

use raga_exercises::{Kind, Named};
use serde_json::json;

use crate::oracle::{Grammar, strings};
use crate::support::Scratch;
use crate::{exercise, generated};

const SAMPLES: &str = "tests/exercises/samples";

#[test]
fn figure_28_of_the_thesis_is_read() {
    let one = &generated(&format!("cyk --from {SAMPLES}/figure-28.txt"))[0];
    let grammar = Grammar::new(&one["grammar"]);
    assert_eq!((grammar.start.as_str(), grammar.rules.len()), ("S", 15));
    assert!(
        grammar.rules.contains(&("S".into(), Vec::new()))
            && grammar.variables.contains(&"S'".into())
    );
    assert_eq!(strings(&one["word"]).concat(), "01110100");
    assert!(one["accepted"] == true && grammar.accepts(&strings(&one["word"])));
    assert_eq!(one["faults"][0], "--max-rules is 10, but there are 15 rules in the grammar");
}

#[test]
fn version_1_is_still_read() {
    let [text, json] =
        ["raga", "json"].map(|end| generated(&format!("trace --from {SAMPLES}/version-1.{end}")));
    assert_eq!(
        (&text[0]["task"], &text[0]["word"]),
        (&json!("trace ll1"), &json!(["a", "a", "b", "b"]))
    );
    assert_eq!(text, json);
}

#[test]
fn every_kind_reads_back_as_it_was_saved() {
    for kind in Kind::ALL.map(Kind::name) {
        let scratch = Scratch::new();
        let run = |flags: &str| {
            scratch.raga(&Vec::from_iter(["exercise", kind].into_iter().chain(flags.split(' '))))
        };
        run("--count 2 --save x.raga -o all.json").success();
        assert_eq!(run("--from all.json --format json").success(), scratch.read("all.json"));
        let list = run("--from all.json");
        assert_eq!(list.stderr, "");
        let saved = run("--from x-1.raga x-2.raga");
        assert_eq!((saved.stdout, saved.stderr), (list.stdout, list.stderr));
    }
}

#[test]
fn an_edited_exercise_is_scored_again() {
    let scratch = Scratch::with("x.raga", "# word: a b b a\nS -> C C\nC -> C S | a | b\n");
    let scored = |more: &[&str]| {
        scratch.raga(&[&["exercise", "cyk", "--from", "x.raga", "--format", "json"], more].concat())
    };
    let measures = json!({ "forced": 2, "entries": 10, "per_cell": 1, "rules": 4, "unique": 2 });
    assert_eq!(scored(&[]).json()["exercises"][0]["measures"], measures);
    assert_eq!(scored(&["--word", "abb"]).json()["exercises"][0]["accepted"], false);
    scratch.write("x.raga", scratch.read("x.raga") + "D -> a\n");
    assert!(scored(&[]).stderr.contains("D is useless"));
}

#[test]
fn a_bad_file_is_refused_with_its_place() {
    for (kind, text, place, cause) in [
        ("cyk", "# word: a x\nS -> S S | a\n", "x:1:11", "`x`, which no rule produces"),
        ("cyk", "# word: a\nS -> a S S | a\n", "x:2:", "not in Chomsky normal form"),
        ("cyk", "S -> S S | a\n", "x: ", "has no word"),
        ("cyk", "# raga-exercise: 2\nS -> a\n", "x:1:18", "version 2"),
        ("cyk", "start:S;\nrules:{\nS = a\n};\nword: a;", "x:3:1", "a rule with `->`"),
        ("cyk", "start:S;\nrules:{\nS -> a\n};", "x:4:3", "`word`"),
        ("cyk", "{\"exercises\": 3}", "x:1:15", "expected a sequence"),
        ("class", "S -> a\n", "x: ", "the grammar is SLR(1)"),
        ("trace", "# word: a\nS -> S S | a\n", "x: ", "has a conflict"),
        ("dfa", "S -> a\n", "x: ", "one regular definition"),
    ] {
        let outcome = Scratch::with("x", text).raga(&["exercise", kind, "--from", "x"]);
        assert_eq!(outcome.status, 2, "{text}");
        assert!(
            outcome.stderr.contains(place) && outcome.stderr.contains(cause),
            "{}",
            outcome.stderr
        );
    }
}

/// The snapshot is the same on every platform. It changes only with a generator.
#[test]
fn a_seed_gives_the_same_exercises() {
    let list = |seed| {
        String::from_iter(
            Kind::ALL.map(|kind| exercise(&format!("{kind} --seed {seed}")).success()),
        )
    };
    let first = list(7);
    assert_ne!(first, list(8));
    insta::assert_snapshot!(first);
}
