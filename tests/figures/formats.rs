use crate::examples;

/// Each extension with what its files begin with.
const FORMATS: [(&str, &[u8]); 8] = [
    ("dot", b"digraph"),
    ("svg", b"<?xml"),
    ("pdf", b"%PDF-"),
    ("png", b"\x89PNG"),
    ("tex", b"\\documentclass"),
    ("html", b"<!DOCTYPE html>"),
    ("md", b"# "),
    ("csv", b""),
];

fn writes_every_format(command: &str) {
    let scratch = examples();
    scratch.write("t.raga", "S -> a S | ε\n");
    for (extension, start) in FORMATS {
        let name = format!("out.{extension}");
        let outcome = scratch.line(&format!("{command} --layout builtin -o {name}"));
        if extension == "csv" && outcome.stderr.contains("csv holds only tables") {
            continue;
        }
        assert_eq!(outcome.status, 0, "{command} -o {name}: {}", outcome.stderr);
        let bytes = scratch.bytes(&name);
        assert!(bytes.len() > start.len() && bytes.starts_with(start), "{command} -o {name}");
        if extension == "svg" {
            assert!(!crate::svg::parts(&scratch.read(&name)).is_empty(), "{command}");
        }
    }
}

#[test]
fn every_view_comes_in_every_format() {
    for view in raga_views::catalog::VIEWS.iter().filter(|view| view.name != "all") {
        writes_every_format(&format!("show {} t.raga", view.name));
    }
}

#[test]
fn every_side_of_a_run_comes_in_every_format() {
    for aspect in ["tokens", "reductions", "trace", "tree", "derivation", "trace --method cyk"] {
        writes_every_format(&format!("run t.raga --input aa --show {aspect}"));
    }
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let scratch = examples();
    for (extension, _) in FORMATS.iter().filter(|(extension, _)| *extension != "png") {
        let [first, second] = ["one", "two"].map(|stem| {
            scratch.ok(&format!("show all a.raga --layout builtin -o {stem}.{extension}"));
            scratch.bytes(&format!("{stem}.{extension}"))
        });
        assert!(first == second, "{extension}");
    }
}

#[test]
fn a_report_is_one_page_that_loads_nothing() {
    let page = examples().ok("show all e.raga --format html");
    assert!(
        page.matches("<svg").count() >= 3 && page.contains("<table>") && page.contains("<nav>")
    );
    assert!(page.contains(r#"<tr data-tags="state-4"#));
    for outside in ["<script", "<link", "<img", "src=", "url(", "@import", "href=\"http"] {
        assert!(!page.contains(outside), "{outside}");
    }
}

#[test]
fn a_fragment_has_no_preamble_and_names_its_packages() {
    let scratch = examples();
    let tree = scratch.ok("run e.raga --input id --show tree --format latex --fragment");
    assert!(
        tree.contains("% Needs \\usepackage{forest}\n\\begin{forest}")
            && !tree.contains("document")
    );
    assert!(scratch.ok("show raga e.raga --format html --fragment").starts_with("<div"));
}

#[test]
fn a_conflict_is_marked_by_more_than_colour() {
    let scratch = examples();
    for format in ["text", "dot", "svg", "latex", "html", "markdown"] {
        for view in ["raga", "tables"] {
            assert!(scratch.ok(&format!("show {view} a.raga --format {format}")).contains("(!)"));
            assert!(!scratch.ok(&format!("show {view} e.raga --format {format}")).contains("(!)"));
        }
    }
}

#[test]
fn parallel_edges_become_one_arrow() {
    let scratch = crate::Scratch::with("g.raga", "S -> a S | b S | ε\n");
    let picture = crate::svg::parts(&scratch.ok("show min-dfa g.raga --format svg"));
    let labels =
        Vec::from_iter(picture.iter().filter(|part| part.is("label")).map(|l| &l.texts[0]));
    assert_eq!(labels, ["a, b"]);
}

#[test]
fn a_picture_format_that_raga_lacks_is_refused() {
    assert!(examples().refusal("show raga e.raga -o raga.jpg").contains("no .jpg files"));
}

#[test]
#[cfg_attr(not(has_pdflatex), ignore = "needs TeX Live and Poppler")]
fn a_long_table_runs_over_pages_under_its_header() {
    let scratch = examples();
    let input = vec!["id"; 30].join("+");
    for (paper, size) in [("a4", "(A4)"), ("letter", "(letter)")] {
        scratch.ok(&format!("run e.raga --input {input} --show trace --paper {paper} -o t.pdf"));
        assert!(scratch.tool("pdfinfo", &["t.pdf"]).contains(size));
        let text = scratch.tool("pdftotext", &["-layout", "t.pdf", "-"]);
        let pages = Vec::from_iter(text.split_terminator('\x0c'));
        assert!(pages.len() > 2 && pages.iter().all(|page| page.contains("Action")));
        assert_eq!(text.matches("R(F → id)").count(), 30);
    }
}

#[test]
#[cfg_attr(not(has_pdflatex), ignore = "needs TeX Live and Poppler")]
fn one_run_of_latex_aligns_a_long_table_with_its_header() {
    let scratch = examples();
    scratch.ok("show lr1 e.raga --only table --paper a4 -o t.tex");
    assert!(scratch.read("t.tex").contains("longtable"));
    let positions = || {
        scratch.tool("pdflatex", &["-interaction=batchmode", "-halt-on-error", "t.tex"]);
        let boxes = scratch.tool("pdftotext", &["-bbox", "t.pdf", "-"]);
        boxes.split_once("<body>").unwrap().1.to_owned()
    };
    assert_eq!(positions(), positions());
}
