use crate::support::{Outcome, Scratch, command, finish};
use crate::{examples, svg};

fn without_dot(scratch: &Scratch, arguments: &[&str]) -> Outcome {
    finish(command(scratch.path()).env("PATH", scratch.path()).args(arguments), b"")
}

#[track_caller]
fn assert_apart(picture: &str) {
    let parts = svg::parts(picture).into_iter().filter(|part| part.is("node") || part.is("label"));
    let parts = Vec::from_iter(parts);
    assert!(parts.len() > 10);
    for (index, one) in parts.iter().enumerate() {
        for other in &parts[..index] {
            assert!(!one.bounds.unwrap().overlaps(other.bounds.unwrap()), "{one:?} hits {other:?}");
        }
    }
}

#[test]
fn without_dot_no_labels_overlap() {
    let scratch = examples();
    for (view, spec) in [("aga", "e"), ("raga", "e"), ("lr1", "e"), ("raga", "a"), ("aga", "s")] {
        let arguments = ["show", view, &format!("{spec}.raga"), "--format", "svg"];
        assert_apart(&without_dot(&scratch, &arguments).success());
    }
}

#[test]
fn asking_for_a_missing_graphviz_is_an_error() {
    let arguments = ["show", "raga", "e.raga", "--format", "svg", "--layout", "graphviz"];
    let outcome = without_dot(&examples(), &arguments);
    assert_eq!(outcome.status, 2);
    assert!(
        outcome.stderr.contains("not installed") && outcome.stderr.contains("--layout builtin")
    );
}

#[test]
#[cfg_attr(not(has_dot), ignore = "needs Graphviz")]
fn graphviz_lays_out_where_it_is_installed() {
    let scratch = examples();
    for view in ["aga", "raga"] {
        let [auto, graphviz, builtin] = ["auto", "graphviz", "builtin"].map(|layout| {
            scratch.ok(&format!("show {view} e.raga --format svg --layout {layout}"))
        });
        assert!(auto == graphviz && auto != builtin);
        assert_eq!(svg::names(&graphviz, "node"), svg::names(&builtin, "node"));
    }
}

#[test]
fn a_huge_automaton_is_refused_but_can_be_seen_in_part() {
    let scratch = Scratch::with("g.raga", format!("S -> {}\n", "a ".repeat(700)));
    let refusal = scratch.refusal("show raga g.raga --format svg");
    assert!(refusal.contains("at most 600") && refusal.contains("--focus"), "{refusal}");
    let part = scratch.ok("show raga g.raga --format svg --focus 300");
    assert_eq!(svg::names(&part, "node"), ["q299", "q300", "q301"]);
    assert!(scratch.ok("show raga g.raga --format html").contains("Not drawn: this graph has"));
}

#[test]
fn a_deep_tree_is_drawn_or_refused() {
    let scratch = Scratch::with("g.raga", "S -> a S | ε\n");
    scratch.write("deep.txt", "a".repeat(1000));
    let picture = scratch.ok("run g.raga deep.txt --show tree --format svg");
    assert_eq!(svg::names(&picture, "node").len(), 2002);
    scratch.write("deep.txt", "a".repeat(2000));
    assert!(
        scratch.refusal("run g.raga deep.txt --show tree --format svg").contains("at most 3000")
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn a_real_language_can_be_seen_around_a_state() {
    let spec = format!("{}/languages/c11-a.raga", std::env::var("RAGA_CORPUS").unwrap());
    let arguments = ["show", "raga", &spec, "--focus", "0", "--format", "svg"];
    let picture = without_dot(&examples(), &arguments).success();
    assert_apart(&picture);
    assert_eq!(svg::names(&picture, "highlighted"), ["q0"]);
}
