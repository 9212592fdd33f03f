//! Bison as the judge of what is imported and exported.

use std::path::{Path, PathBuf};
use std::process::Command;

use raga_grammar::testing::random_grammar;
use raga_spec::{FileKind, export};

use crate::imports::YACC;
use crate::support::{Scratch, repository};

/// The LALR(1) states, less that after the end marker, and the states with a conflict.
fn by_bison(file: &Path) -> (usize, usize) {
    let scratch = Scratch::new();
    let mut bison = Command::new("bison");
    bison.current_dir(scratch.path()).env("LC_ALL", "C").env("M4", "true");
    let flags = [
        "-Wnone",
        "-Flr.keep-unreachable-state=true",
        "-rstate",
        "--report-file=report",
        "-oparser",
    ];
    let output = bison.args(flags).arg(file).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        !errors.contains(": error") || errors.contains("%define"),
        "{}: {errors}",
        file.display()
    );
    let report = scratch.read("report");
    let (conflicts, states): (Vec<_>, Vec<_>) = report
        .lines()
        .filter(|line| line.starts_with("State "))
        .partition(|line| line.contains("conflicts"));
    (states.len() - 1, conflicts.len())
}

fn by_raga(file: &Path) -> (usize, usize) {
    let table =
        Scratch::new().raga(&["show", "lalr", file.to_str().unwrap(), "--format", "json"]).json();
    let mut states: Vec<_> =
        table["conflicts"].as_array().unwrap().iter().map(|one| &one["state"]).collect();
    states.dedup();
    (table["states"].as_array().unwrap().len(), states.len())
}

#[test]
#[cfg_attr(not(has_bison), ignore = "needs bison")]
fn imported_files_have_the_states_and_conflicts_of_bison() {
    let scratch = Scratch::with("calc.y", YACC.replace("{ $$ = $1 + $3; }", ""));
    let data = Command::new("bison").arg("--print-datadir").output().unwrap().stdout;
    let examples =
        PathBuf::from(String::from_utf8(data).unwrap().trim()).join("../doc/bison/examples");
    let mut pending = vec![scratch.path().to_owned(), examples];
    while let Some(path) = pending.pop() {
        pending.extend(path.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path()));
        if FileKind::of_name(path.to_str().unwrap()) == FileKind::Yacc {
            assert_eq!(by_raga(&path), by_bison(&path), "{}", path.display());
        }
    }
}

#[test]
#[cfg_attr(not(has_bison), ignore = "needs bison")]
fn bison_accepts_what_is_exported() {
    let odd = "%left \"<=\" UNARY\nE' -> error \"<=\" \"\\\"\" \"'\" é <a b> | \"E'\" \"\\\\\" 12 %prec UNARY\n<a b> -> ε";
    let scratch = Scratch::with("odd.raga", odd);
    let file = scratch.path().join("out.y");
    for spec in [
        scratch.path().join("odd.raga"),
        repository().join("specs/calculator.raga"),
        repository().join("specs/json.raga"),
    ] {
        scratch.raga(&["convert", spec.to_str().unwrap(), "-o", "out.y"]).success();
        assert_eq!(by_bison(&file), by_raga(&spec), "{}", spec.display());
    }
    for grammar in
        (0..20).map(|seed| random_grammar(seed).trimmed()).filter(|g| !g.productions().is_empty())
    {
        scratch.write("out.y", export(&grammar.into(), FileKind::Yacc).unwrap().0);
        assert_eq!(by_bison(&file).0, by_raga(&file).0, "{}", scratch.read("out.y"));
    }
}
