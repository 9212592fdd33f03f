//! Lab assignments.

#[path = "../support/mod.rs"]
mod support;

mod checks;
mod class;
mod examples;
mod generated;
#[cfg(unix)]
mod programs;
mod record;
mod reports;
mod secrets;
mod tables;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde_json::Value;
use support::Scratch;

/// One of the shipped labs, as `lab`.
fn example(name: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.raga(&["lab", "new", "lab", "--from", name]).success();
    scratch
}

/// A lab whose reference is `lab/solution/a.raga`, with nothing recorded.
fn draft(reference: &str, checks: &str) -> Scratch {
    let scratch = Scratch::with("lab/solution/a.raga", reference);
    scratch.write("lab/lab.toml", format!("version = 1\ntitle = 'T'\nfile = 'a.raga'\n{checks}"));
    scratch
}

fn recorded(reference: &str, checks: &str) -> Scratch {
    let scratch = draft(reference, checks);
    scratch.raga(&["lab", "record", "lab"]).success();
    scratch
}

/// A `[[check]]` of 10 points, with its other keys separated by `; `.
fn check(name: &str, kind: &str, keys: &str) -> String {
    format!(
        "[[check]]\nname = '{name}'\nkind = '{kind}'\npoints = 10\n{}\n",
        keys.replace("; ", "\n")
    )
}

struct Marks {
    status: i32,
    json: Value,
}

impl Marks {
    fn scores(&self) -> Vec<f64> {
        let checks = self.json["checks"].as_array().unwrap();
        checks.iter().map(|check| check["score"].as_f64().unwrap()).collect()
    }

    #[track_caller]
    fn assert_says(&self, text: &str) {
        let checks = self.json["checks"].as_array().unwrap().iter().map(|check| &check["details"]);
        let mut lines = checks.chain([&self.json["notes"]]).flat_map(|all| all.as_array().unwrap());
        assert!(lines.any(|line| line.as_str().unwrap().contains(text)), "{:#}", self.json);
    }
}

fn marks(scratch: &Scratch, submission: &str) -> Marks {
    let outcome = scratch.raga(&["lab", "test", "lab", submission, "--format", "json", "--reveal"]);
    Marks { status: outcome.status, json: outcome.json() }
}

fn marks_of(scratch: &Scratch, spec: &str) -> Marks {
    scratch.write("answer.raga", spec);
    marks(scratch, "answer.raga")
}

/// Every file below a folder, by its relative name.
fn contents(folder: &Path) -> BTreeMap<String, String> {
    let (mut files, mut folders) = (BTreeMap::new(), vec![folder.to_owned()]);
    while let Some(next) = folders.pop() {
        for path in fs::read_dir(next).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else {
                let name = path.strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/");
                files.insert(name, fs::read_to_string(path).unwrap());
            }
        }
    }
    files
}

#[track_caller]
fn changed(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no `{old}` in {text}");
    text.replace(old, new)
}
