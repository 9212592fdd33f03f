use std::collections::BTreeMap;

use crate::{examples, svg};

/// The numbered files of a command, in which no node may move.
fn frames(command: &str) -> Vec<String> {
    let scratch = examples();
    scratch.ok(&format!("{command} --steps -o f.svg"));
    let names = (1..).map(|number| format!("f-{number:02}.svg"));
    let names = names.take_while(|name| scratch.path().join(name).exists());
    let frames = Vec::from_iter(names.map(|name| scratch.read(&name)));
    let root = |frame: &String| frame.lines().nth(1).unwrap().to_owned();
    assert!(frames.iter().all(|frame| root(frame) == root(&frames[0])), "the size changes");
    let mut places = BTreeMap::new();
    for node in frames.iter().flat_map(|frame| svg::parts(frame)).filter(|part| part.is("node")) {
        if node.tags.first().is_some_and(|tag| tag.starts_with("state-") || tag.starts_with("aga-"))
        {
            assert_eq!(*places.entry(node.tags[0].clone()).or_insert(node.bounds), node.bounds);
        }
    }
    frames
}

fn highlighted(frames: &[String]) -> String {
    Vec::from_iter(frames.iter().flat_map(|frame| svg::names(frame, "highlighted"))).join(" ")
}

#[test]
fn the_construction_adds_one_transition_at_a_time() {
    for view in ["raga", "lr0"] {
        let frames = frames(&format!("show {view} e.raga"));
        let edges =
            |frame: &String| svg::parts(frame).iter().filter(|part| part.is("edge")).count();
        assert_eq!(Vec::from_iter(frames.iter().map(edges)), Vec::from_iter(0..=22));
        assert_eq!(svg::names(&frames[0], "node").len(), 1);
        assert_eq!(svg::names(&frames[22], "node").len(), 12);
    }
}

#[test]
fn the_aga_shows_the_subset_of_each_state() {
    let subset =
        examples().line("show raga s.raga --format json").json()["states"][0]["aga"].clone();
    let numbers = subset.as_array().unwrap().iter().map(ToString::to_string);
    assert_eq!(svg::names(&frames("show aga s.raga")[0], "highlighted"), Vec::from_iter(numbers));
}

#[test]
fn a_run_visits_the_states_of_the_dragon_books_trace() {
    let frames = frames("run e.raga --method slr --input 'id * id + id'");
    assert_eq!(highlighted(&frames), "I0 I5 I3 I2 I7 I5 I10 I2 I1 I6 I5 I3 I9 I1");
}

#[test]
fn a_scanner_goes_back_to_its_longest_match() {
    let text = examples().ok("run s.raga --input 1.. --steps");
    let captions =
        Vec::from_iter(text.lines().filter_map(|line| line.split_once(" of 7: ")).map(|c| c.1));
    assert_eq!(captions[..3], ["read \"1\"", "read \".\"", "go back, and take \"1\" as num"]);
    assert_eq!(captions.len(), 7);
}

#[test]
fn a_tree_grows_in_the_order_of_its_parser() {
    assert_eq!(highlighted(&frames("run e.raga -i 'id * id' --show tree")), "id F T * id F T E");
    let scratch = crate::Scratch::with("g.raga", "S -> a S | ε\n");
    let text = scratch.ok("run g.raga -i a --method ll1 --show tree --steps");
    let captions =
        Vec::from_iter(text.lines().filter_map(|line| line.split_once(" of 3: ")).map(|c| c.1));
    assert_eq!(captions, ["expand S → a S", "match a", "expand S → ε"]);
}

#[test]
fn a_pdf_has_a_page_for_each_step() {
    let scratch = examples();
    scratch.ok("run e.raga --method slr --input 'id * id + id' --steps -o run.pdf");
    assert_eq!(
        String::from_utf8_lossy(&scratch.bytes("run.pdf")).matches("/Type /Page\n").count(),
        14
    );
}

#[test]
fn too_many_steps_are_refused() {
    let input = vec!["id"; 200].join("+");
    assert!(examples().refusal(&format!("run e.raga -i {input} --steps")).contains("can have 400"));
}
