//! `specs/json.raga` on real, damaged and deep input.

use raga_grammar::Random;

use crate::support::{Outcome, command, finish, repository};

fn run(text: &str, flags: &[&str]) -> Outcome {
    finish(command(&repository()).args(["run", "specs/json.raga"]).args(flags), text.as_bytes())
}

fn cargo_metadata() -> String {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo.args(["metadata", "--no-deps", "--offline", "--format-version", "1"]);
    finish(cargo.current_dir(repository()), b"").success()
}

#[test]
fn real_json_is_accepted() {
    assert_eq!(run(&cargo_metadata(), &[]).success(), "accepted\n");
}

#[test]
fn a_misplaced_token_is_found_at_its_line_and_column() {
    let value: serde_json::Value = serde_json::from_str(&cargo_metadata()).unwrap();
    let pretty = format!("{value:#}");
    let mut random = Random::new(1);
    for _ in 0..20 {
        let mut lines = Vec::from_iter(pretty.lines().map(str::to_owned));
        let line = random.below(lines.len());
        let column = lines[line].len() - lines[line].trim_start().len();
        // A colon never starts a line of pretty JSON, and `@` is no token.
        lines[line].insert(column, *random.pick(&[':', '@']));
        let outcome = run(&lines.join("\n"), &[]);
        assert_eq!(outcome.status, 1);
        let place = format!("<stdin>:{}:{}", line + 1, column + 1);
        assert!(outcome.stderr.contains(&place), "{place}: {outcome:?}");
    }
}

#[test]
fn damaged_copies_get_the_verdict_of_serde_json() {
    let sample = r#"{"a\u00e9\n": [0, -1.5e+3, true, null, {}, []], "é": {"b": false, "c": 20}}"#;
    let mut random = Random::new(2);
    for _ in 0..150 {
        let mut characters = Vec::from_iter(sample.chars());
        let place = random.below(characters.len());
        match *random.pick(&Vec::from_iter("___\"\\,:0-.e[]{} \t".chars())) {
            '_' => drop(characters.remove(place)),
            other => characters[place] = other,
        }
        let text = String::from_iter(characters);
        let is_json = serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
        assert_eq!(run(&text, &["--quiet"]).status, i32::from(!is_json), "{text}");
    }
}

#[test]
fn a_million_brackets_need_no_call_stack() {
    let deep = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    assert_eq!(run(&deep, &[]).success(), "accepted\n");
    let unclosed = run(&deep[..deep.len() - 1], &[]);
    assert!(unclosed.stderr.contains("<stdin>:1:2000000"), "{}", unclosed.stderr);
    let tree = run(&deep, &["--show", "tree"]);
    assert_eq!(tree.status, 2);
    assert!(tree.stderr.contains("--max-items"), "{}", tree.stderr);
}
