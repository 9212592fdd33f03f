use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::Duration;

use crate::examples;
use crate::support::{Scratch, command, finish};

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let scratch = examples();
    let is_coloured = |variables: &[(&str, &str)], flags: &[&str]| {
        let mut command = command(scratch.path());
        command.env_remove("NO_COLOR").envs(variables.iter().copied());
        finish(command.args(["show", "tables", "a.raga"]).args(flags), b"")
            .success()
            .contains('\x1b')
    };
    assert!(!is_coloured(&[], &[]));
    assert!(is_coloured(&[], &["--color", "always"]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")], &[]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")], &[]));
    scratch.ok("show tables a.raga --color always -o tables.txt");
    assert!(!scratch.read("tables.txt").contains('\x1b'));
}

#[test]
fn wide_characters_keep_a_table_aligned() {
    let table = Scratch::with("g.raga", "S -> 漢字 S | x\n").ok("show slr g.raga --only table");
    let width =
        |text: &str| text.chars().map(|c| if "漢字".contains(c) { 2 } else { 1 }).sum::<usize>();
    let rules =
        Vec::from_iter(table.lines().filter_map(|line| Some(width(line.rsplit_once('│')?.0))));
    assert!(rules.len() > 4 && rules.iter().all(|&column| column == rules[0]), "{table}");
}

#[test]
fn watching_outlives_an_error_and_sees_its_repair() {
    let scratch = Scratch::with("g.raga", "S -> first\n");
    let mut command = command(scratch.path());
    command.args(["show", "grammar", "g.raga", "-o", "out.txt", "--watch"]).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let errors = BufReader::new(child.stderr.take().unwrap());
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || errors.lines().try_for_each(|line| sender.send(line.unwrap())));
    // A message that never comes fails the test instead of stalling it.
    let mut lines = std::iter::from_fn(|| receiver.recv_timeout(Duration::from_secs(60)).ok());
    let mut wait_for = |text: &str| lines.any(|line| line.contains(text));
    let mut seen = vec![wait_for("watching")];
    scratch.write("g.raga", "%start X\nS -> a\n");
    seen.extend([wait_for("error"), wait_for("watching")]);
    scratch.write("g.raga", "S -> the second\n");
    while !scratch.read("out.txt").contains("second") && wait_for("watching") {}
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(seen, [true; 3]);
    assert!(scratch.read("out.txt").contains("second"));
}

#[test]
fn standard_input_cannot_be_watched() {
    let outcome = finish(command(examples().path()).args(["run", "e.raga", "--watch"]), b"id");
    assert!(outcome.status == 0 && outcome.stderr.contains("--watch needs files"));
}
