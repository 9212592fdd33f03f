//! The specs that ship with Raga.

use crate::support::{raga, repository};

fn output(spec: &str, input: &str) -> String {
    raga(&["run", &format!("specs/{spec}.raga"), "--input", input]).success()
}

#[test]
fn postfix_prints_a_token_a_line() {
    assert_eq!(output("postfix", "a + b * c"), "a\nb\nc\n*\n+\n");
    assert_eq!(output("postfix", "(x1 + 2) * y"), "x1\n2\n+\ny\n*\n");
}

#[test]
fn the_calculator_follows_precedence_and_associativity() {
    let cases = [
        ("1 + 2 * 3", "7"),
        ("(1 + 2) * 3", "9"),
        ("10 - 4 - 3", "3"),
        ("2 ^ 3 ^ 2", "512"),
        ("-2 ^ 2", "-4"),
        ("17 div 5 + 17 mod 5", "5"),
        ("1.5 * 3", "4.5"),
    ];
    for (input, value) in cases {
        assert_eq!(output("calculator", input), format!("{value}\n"), "{input}");
    }
    assert_eq!(raga(&["run", "specs/calculator.raga", "--input", "1 / (2 - 2)"]).status, 1);
}

#[test]
fn the_type_checker_refuses_mixed_operands() {
    assert_eq!(output("types", "i + j * n2"), "integer\n");
    assert_eq!(output("types", "x * y"), "real\n");
    let mixed = raga(&["run", "specs/types.raga", "--input", "i + x"]);
    assert_eq!(mixed.status, 1);
    assert!(mixed.stderr.contains("cannot add integer and real"), "{mixed:?}");
}

#[test]
fn the_scanner_names_its_tokens() {
    let run = raga(&["run", "specs/tokens.raga", "-i", "xy2z+ 23.5", "--format", "json"]).json();
    let tokens = run["tokens"].as_array().unwrap().iter();
    let tokens = Vec::from_iter(tokens.map(|token| format!("{} {}", token["kind"], token["text"])));
    assert_eq!(tokens, [r#""ID" "xy2z""#, r#""OP" "+""#, r#""NUM" "23.5""#]);
}

#[test]
fn no_example_has_a_warning() {
    let files = std::fs::read_dir(repository().join("specs")).unwrap().map(|f| f.unwrap().path());
    let specs = Vec::from_iter(files.filter(|path| path.is_file()));
    assert!(specs.len() > 6);
    for spec in specs {
        let check = raga(&["check", spec.to_str().unwrap()]);
        assert!(check.status <= 1 && !check.stderr.contains("warning"), "{spec:?}: {check:?}");
    }
}
