//! Terminals that mean something in one of the formats stay text.

use crate::support::Scratch;
use crate::svg;

const TERMINALS: [&str; 24] = [
    "\"",
    "\\",
    "{",
    "}",
    "$",
    "%",
    "&",
    "#",
    "_",
    "^",
    "~",
    "<",
    ">",
    "|",
    "</script>",
    "=1+1",
    "@x",
    "-",
    "+",
    "[",
    "]",
    "\\N",
    "漢",
    "é",
];

/// A grammar whose only word is all the terminals in a row.
fn hostile() -> Scratch {
    let quoted = TERMINALS.map(|terminal| serde_json::to_string(terminal).unwrap());
    let scratch = Scratch::with("g.raga", format!("S -> {}\n", quoted.join(" ")));
    scratch.write("in.txt", TERMINALS.join(" "));
    scratch
}

const COMMANDS: [&str; 5] = [
    "show aga g.raga",
    "show raga g.raga",
    "show tables g.raga",
    "run g.raga in.txt --show tree",
    "run g.raga in.txt --show tokens",
];

#[test]
fn svg_and_html_hold_them_as_text() {
    let scratch = hostile();
    for command in COMMANDS {
        let parts = svg::parts(&scratch.ok(&format!("{command} --format svg")));
        let texts = Vec::from_iter(parts.into_iter().flat_map(|part| part.texts)).join("\n");
        assert!(TERMINALS.iter().all(|terminal| texts.contains(terminal)), "{command}");
    }
    let page = scratch.ok("show all g.raga --format html");
    assert!(page.contains("&lt;/script&gt;") && !page.contains("</script"));
    assert!(!scratch.ok("show all g.raga --format markdown").contains("| </script>"));
}

#[test]
fn no_csv_cell_starts_a_formula() {
    let scratch = hostile();
    let formula = regex::Regex::new(r#"(?m)(^|,)"?\s*[=+@-]"#).unwrap();
    for command in ["show tables g.raga", "show ll1 g.raga", COMMANDS[3], COMMANDS[4]] {
        let table = scratch.ok(&format!("{command} --format csv"));
        assert!(table.contains("=1+1") && !formula.is_match(&table), "{table}");
    }
}

#[test]
#[cfg_attr(not(has_dot), ignore = "needs Graphviz")]
fn graphviz_draws_them_from_the_dot() {
    let scratch = hostile();
    for command in COMMANDS {
        scratch.ok(&format!("{command} -o g.dot"));
        let picture = scratch.tool("dot", &["-Tsvg", "g.dot"]);
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let picture = roxmltree::Document::parse_with_options(&picture, options).unwrap();
        let texts = picture.descendants().filter(|node| node.has_tag_name("text"));
        let texts = Vec::from_iter(texts.filter_map(|node| node.text())).join("\n");
        for terminal in TERMINALS {
            assert!(texts.contains(terminal), "{command} lost {terminal}");
        }
    }
}

fn compiled(scratch: &Scratch, name: &str) -> String {
    let flags = ["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", name];
    scratch.tool("pdflatex", &flags);
    scratch.tool("pdftotext", &[&name.replace(".tex", ".pdf"), "-"])
}

#[test]
#[cfg_attr(not(has_pdflatex), ignore = "needs TeX Live and Poppler")]
fn latex_sets_them_in_figures_and_reports() {
    let scratch = hostile();
    for command in [COMMANDS[2], COMMANDS[3], "show all g.raga"] {
        scratch.ok(&format!("{command} -o g.tex"));
        let text = compiled(&scratch, "g.tex");
        for expected in ["</script>", "\\N", "%", "#", "&", "~", "^", "|", "{", "é", "\\u{6f22}"] {
            assert!(text.contains(expected), "{command} lost {expected}");
        }
    }
}

#[test]
#[cfg_attr(not(has_pdflatex), ignore = "needs TeX Live and Poppler")]
fn fragments_compile_in_a_plain_article() {
    let scratch = hostile();
    let mut body = String::new();
    for (index, command) in COMMANDS[1..].iter().enumerate() {
        scratch.ok(&format!("{command} --fragment -o part{index}.tex"));
        body += &format!("\\input{{part{index}}}\n\n");
    }
    let preamble = "\\documentclass{article}\\usepackage{lmodern,tikz,forest}";
    scratch.write("main.tex", format!("{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"));
    assert!(compiled(&scratch, "main.tex").contains("</script>"));
}

#[test]
#[cfg_attr(not(has_pdflatex), ignore = "needs TeX Live and Poppler")]
fn overlays_give_a_slide_for_each_step() {
    let scratch = Scratch::with("g.raga", "S -> \"#\" \"%\"\n");
    scratch.ok("run g.raga --input '#%' --steps -o g.tex");
    let text = compiled(&scratch, "g.tex");
    assert_eq!(text.matches('\x0c').count(), scratch.read("g.tex").matches("\\only<").count());
    assert!(text.contains("Step 3 of"));
}

#[test]
#[cfg_attr(not(has_pdflatex), ignore = "needs TeX Live and Poppler")]
fn the_text_of_a_pdf_can_be_copied() {
    let scratch = hostile();
    scratch.ok(&format!("{} -o g.pdf", COMMANDS[3]));
    let text = scratch.tool("pdftotext", &["g.pdf", "-"]);
    assert!(TERMINALS.iter().all(|terminal| text.contains(&terminal.replace('漢', "\\u{6f22}"))));
}
