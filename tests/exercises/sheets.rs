use raga_exercises::{Kind, Named};

use crate::support::Scratch;
use crate::{exercise, generated, refusal};

#[test]
fn a_question_sheet_gives_nothing_away() {
    let giveaways = ["Solution", "Yes:", "No:", "go wrong", "∈", "{", "•", "is now", "accept "];
    for kind in Kind::ALL {
        for format in ["text", "markdown"] {
            let sheet = exercise(&format!("{kind} --sheet question --format {format}")).success();
            assert!(sheet.contains("Student number"), "{sheet}");
            assert_eq!(giveaways.iter().find(|&&text| sheet.contains(text)), None, "{sheet}");
        }
        let one = &generated(&format!("{kind} --sheet question"))[0];
        assert!(
            one["questions"][0].is_string()
                && one["solution"].is_null()
                && one["accepted"].is_null()
        );
    }
}

#[test]
fn hidden_answers_are_not_in_the_source_of_a_page() {
    let scratch = Scratch::with("x.raga", "# word: a a\nS -> Secret Secret\nSecret -> a\n");
    for format in ["html", "latex", "markdown"] {
        let count = |sheet| {
            let flags =
                ["exercise", "cyk", "--from", "x.raga", "--sheet", sheet, "--format", format];
            scratch.raga(&flags).success().matches("Secret").count()
        };
        assert_eq!(count("question"), 3, "{format}");
        assert!(count("solution") > 3);
    }
}

fn pages(scratch: &Scratch, name: &str) -> (usize, Vec<String>) {
    let bytes = std::fs::read(scratch.path().join(name)).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    let boxes = regex::Regex::new(r"/MediaBox ?\[0 0 (\d+)\S* (\d+)").unwrap();
    let mut sizes: Vec<_> =
        boxes.captures_iter(&text).map(|size| format!("{}x{}", &size[1], &size[2])).collect();
    sizes.dedup();
    (regex::Regex::new(r"/Type ?/Page\b").unwrap().find_iter(&text).count(), sizes)
}

#[test]
fn a_solution_that_is_a_few_lines_too_long_keeps_to_one_page() {
    let scratch = Scratch::new();
    for kind in ["cyk", "first-follow"] {
        let flags = ["exercise", kind, "--title", "Exam", "--sheet", "solution", "-o", "key.pdf"];
        scratch.raga(&flags).success();
        assert_eq!(pages(&scratch, "key.pdf").0, 1, "{kind}");
    }
}

#[test]
fn a_cyk_question_takes_one_page_or_two_for_a_long_word() {
    let scratch = Scratch::new();
    for (paper, size, length, count) in
        [("a4", "595x841", "8", 2), ("letter", "612x792", "8", 2), ("letter", "612x792", "11", 4)]
    {
        let flags = ["--count", "2", "--length", length, "--paper", paper, "--title", "Final exam"];
        scratch
            .raga(
                &[&["exercise", "cyk", "-o", "exam.pdf", "--solutions", "key.html"], &flags[..]]
                    .concat(),
            )
            .success();
        assert_eq!(pages(&scratch, "exam.pdf"), (count, vec![size.to_owned()]));
        assert!(scratch.read("key.html").contains("Variant 2 · Solution"));
    }
}

#[test]
fn the_solutions_cannot_replace_the_exam() {
    assert!(refusal("ll1 -o x.pdf --solutions x.pdf").contains("named twice"));
}

#[test]
#[cfg_attr(not(has_pdflatex), ignore = "needs pdflatex")]
fn latex_compiles_and_fits_the_page() {
    let scratch = Scratch::new();
    for (kind, paper) in
        Kind::ALL.map(Kind::name).into_iter().zip(["a4", "letter"].into_iter().cycle())
    {
        let flags =
            ["--sheet", "both", "--paper", paper, "--title", "100% C_1 & $x^2$", "-o", "x.tex"];
        scratch.raga(&[&["exercise", kind], &flags[..]].concat()).success();
        let mut latex = std::process::Command::new("pdflatex");
        latex
            .args(["-interaction=nonstopmode", "-halt-on-error", "x.tex"])
            .current_dir(scratch.path());
        let output = latex.output().unwrap();
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && !log.contains("Overfull"), "{kind}: {log}");
    }
}
