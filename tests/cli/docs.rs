//! Runs the commands that the README and the manual show.
//!
//! A `console` block holds commands after `$ `, each followed by what it prints. A line `...`
//! stands for any lines. A block with `title="NAME"` is written to that file first.

use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;

use crate::support::{Scratch, command, repository};

fn pages() -> Vec<PathBuf> {
    let manual = fs::read_dir(repository().join("docs")).unwrap().map(|file| file.unwrap().path());
    let manual = manual.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    manual.chain([repository().join("README.md")]).collect()
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

/// Each with the text after its opening fence.
fn blocks(page: &str) -> Vec<(&str, Vec<&str>)> {
    let (mut lines, mut blocks) = (page.lines(), Vec::new());
    while let Some(label) = lines.find_map(|line| line.strip_prefix("```")) {
        blocks.push((label, lines.by_ref().take_while(|&line| line != "```").collect()));
    }
    blocks
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skip| matches(rest, &printed[skip..])),
        [first, rest @ ..] => {
            printed.first().is_some_and(|line| line.trim_end() == first.trim_end())
                && matches(rest, &printed[1..])
        }
    }
}

/// Both streams go to one file, so they are mixed as in a terminal.
fn transcript(scratch: &Scratch, line: &str) -> String {
    let words = shlex::split(line).unwrap_or_else(|| panic!("bad quotes in `{line}`"));
    assert_eq!(words[0], "raga", "only raga can be run: `{line}`");
    let log = tempfile::NamedTempFile::new().unwrap();
    let stream = || log.as_file().try_clone().unwrap();
    let mut raga = command(scratch.path());
    raga.args(&words[1..]).stdin(std::process::Stdio::null()).stdout(stream()).stderr(stream());
    raga.status().unwrap();
    fs::read_to_string(log.path()).unwrap().replace('\\', if cfg!(windows) { "/" } else { "\\" })
}

#[test]
fn every_command_prints_what_the_docs_show() {
    let (mut count, mut failures) = (0, Vec::new());
    for page in pages() {
        let scratch = Scratch::new();
        copy_folder(&repository().join("specs"), &scratch.path().join("specs"));
        for (label, lines) in blocks(&fs::read_to_string(&page).unwrap()) {
            if let Some((_, name)) = label.split_once("title=") {
                scratch.write(name.trim_matches('"'), lines.join("\n") + "\n");
            } else if label == "console" {
                for example in lines.chunk_by(|_, next| !next.starts_with("$ raga")) {
                    let printed = transcript(&scratch, &example[0][2..]);
                    let last = example.iter().rposition(|line| !line.is_empty()).unwrap();
                    if !matches(&example[1..=last], &Vec::from_iter(printed.trim_end().lines())) {
                        failures.push(format!("{}: {}\n{printed}", page.display(), example[0]));
                    }
                    count += 1;
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(count > 20, "only {count} commands were found");
}

#[test]
fn every_link_leads_to_a_file() {
    let code = Regex::new(r"(?s)```.*?```|`[^`]*`").unwrap();
    let link = Regex::new(r"\]\(([^)#:]*)[)#]").unwrap();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for (_, [target]) in link.captures_iter(&code.replace_all(&text, "")).map(|l| l.extract()) {
            assert!(page.with_file_name(target).exists(), "{} links to {target}", page.display());
        }
    }
}

#[test]
fn the_library_page_shows_tests_that_run() {
    let code = include_str!("library.rs").split_once("\n\n").unwrap().1;
    assert!(include_str!("../../docs/library.md").contains(code));
}
