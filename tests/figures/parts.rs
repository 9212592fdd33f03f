//! `--focus`, `--path`, `--only` and `--blank`. States have the numbers of the Dragon book's figure 4.31.

use crate::{examples, svg};

fn shown(arguments: &str, class: &str) -> Vec<String> {
    svg::names(&examples().ok(&format!("show {arguments} --format svg")), class)
}

#[test]
fn a_focus_keeps_the_neighbours_of_a_state() {
    assert_eq!(shown("slr e.raga --focus I8", "node"), ["I4", "I6", "I8", "I11"]);
    assert_eq!(shown("slr e.raga --focus 8", "highlighted"), ["I8"]);
    assert_eq!(shown("slr e.raga --focus 11 --radius 2", "node"), ["I4", "I6", "I8", "I11"]);
    assert_eq!(shown("slr e.raga --focus 1 --focus 6 --radius 0", "node"), ["I1", "I6"]);
}

#[test]
fn a_focus_finds_the_states_of_a_nonterminal_or_a_conflict() {
    assert_eq!(shown("slr e.raga --focus F", "highlighted"), ["I4", "I5", "I8", "I11"]);
    assert_eq!(
        shown("lr0 e.raga --focus conflict --radius 0", "node"),
        ["I1 (!)", "I2 (!)", "I9 (!)"]
    );
    assert_eq!(shown("raga a.raga --focus conflict:1 --radius 0", "conflict").len(), 2);
    assert!(examples().refusal("show raga a.raga --focus conflict:2").contains("no conflict 2"));
}

#[test]
fn a_focus_on_nothing_is_refused() {
    assert!(
        examples().refusal("show raga e.raga --focus X").contains("no state or nonterminal `X`")
    );
    assert!(examples().refusal("show raga e.raga --focus conflict").contains("no conflict"));
    assert!(examples().refusal("show raga e.raga --focus 1 --format json").contains("JSON"));
}

#[test]
fn a_path_highlights_the_states_and_edges_that_an_input_takes() {
    let picture = examples().ok("show slr e.raga --path 'id * id' --only picture --format svg");
    assert_eq!(svg::names(&picture, "highlighted"), ["I0", "I1", "I2", "I3", "I5", "I7", "I10"]);
    let parts = svg::parts(&picture);
    let taken = parts.iter().filter(|part| part.is("edge") && part.is("highlighted"));
    let symbols = Vec::from_iter(taken.map(|edge| edge.tags[0].replace("symbol-", "")));
    assert_eq!(symbols, ["E", "T", "F", "id", "*", "F", "id"]);
}

#[test]
fn the_path_of_a_rejected_input_goes_as_far_as_it_can() {
    let outcome = examples().line("show slr e.raga --path '( (' --format svg");
    assert_eq!(outcome.status, 1);
    assert_eq!(svg::names(&outcome.stdout, "highlighted"), ["I0", "I4"]);
}

#[test]
fn a_worksheet_gives_no_answer_away() {
    let scratch = examples();
    let answer = regex::Regex::new(r"\b(s\d+|r\d+|acc)\b").unwrap();
    for format in ["text", "csv", "markdown", "html", "svg", "latex", "dot"] {
        let command = format!("show slr e.raga --only table --format {format}");
        assert!(answer.is_match(&scratch.ok(&command)));
        let sheet = scratch.ok(&format!("{command} --blank"));
        assert!(sheet.contains("id") && !answer.is_match(&sheet), "{format}");
    }
}

#[test]
fn a_blank_pyramid_keeps_its_word() {
    let scratch = crate::Scratch::with("g.raga", "S -> A B\nA -> a\nB -> b\n");
    let parts = svg::parts(&scratch.ok("run g.raga -i ab --method cyk --blank --format svg"));
    assert_eq!(Vec::from_iter(parts.iter().flat_map(|part| &part.texts)), ["a", "b"]);
    assert!(scratch.refusal("show aga g.raga --blank").contains("nothing to leave blank"));
}
