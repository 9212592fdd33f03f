//! What comes inside the program: examples, help, completions and man pages.

use crate::support::{Scratch, raga};

#[test]
fn an_example_runs_away_from_the_repository() {
    let scratch = Scratch::new();
    scratch.write("p.raga", scratch.raga(&["example", "postfix"]).success());
    assert_eq!(scratch.raga(&["run", "p.raga", "--input", "a * b"]).success(), "a\nb\n*\n");
    scratch.raga(&["example", "all", "-o", "specs"]).success();
    assert_eq!(scratch.read("specs/postfix.raga"), scratch.read("p.raga"));
}

#[test]
fn an_example_never_replaces_a_file() {
    let scratch = Scratch::with("specs/json.raga", "my work");
    assert_eq!(scratch.raga(&["example", "all", "-o", "specs"]).status, 2);
    assert_eq!(scratch.read("specs/json.raga"), "my work");
    assert!(!scratch.path().join("specs/postfix.raga").exists());
}

#[test]
fn every_help_has_an_example() {
    let (mut pending, mut count) = (vec![Vec::<String>::new()], 0);
    while let Some(path) = pending.pop() {
        let arguments = Vec::from_iter(path.iter().map(String::as_str).chain(["--help"]));
        let help = raga(&arguments).success();
        assert!(help.contains("\nExample"), "raga {path:?} has no example");
        let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
        let names = listed
            .take_while(|line| !line.is_empty())
            .filter_map(|line| line[2..].split(' ').next());
        for name in names.filter(|&name| !name.is_empty() && name != "help") {
            pending.push([&path[..], &[name.to_owned()]].concat());
        }
        count += 1;
    }
    assert!(count > 10);
}

#[test]
fn completions_and_man_pages_know_the_commands() {
    assert!(raga(&["completions", "bash"]).success().contains("--max-states"));
    let scratch = Scratch::new();
    scratch.raga(&["man", "pages"]).success();
    assert!(scratch.read("pages/raga.1").contains("raga\\-run"));
    assert!(scratch.read("pages/raga-run.1").contains("\\-\\-quiet"));
}
