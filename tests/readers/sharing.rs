use crate::support::Scratch;

const BASE: &str = "%scanner\nn -> [0-9]+\n%parser\nE -> E + n %label sum\n   | n %label one\n";

#[test]
fn a_spec_adds_schemes_to_the_rules_that_it_includes() {
    let scratch = Scratch::with("lib/base.raga", BASE);
    scratch.write(
        "phase.raga",
        "%include \"lib/base.raga\"\n%code { function say(x) { print(x) } }\n%parser\n\
         E -> E + n :: { say(\"+\") }\n%on sum one :: {\n  say(n.text)\n}\n",
    );
    assert_eq!(scratch.raga(&["run", "phase.raga", "--input", "1+2"]).success(), "1\n+\n2\n");
    scratch.write("slip.raga", "%include \"lib/base.raga\"\n%on sun { print(1) }\n");
    assert!(scratch.raga(&["convert", "slip.raga"]).stderr.contains("did you mean `sum`"));
}

#[test]
fn a_circle_of_includes_reads_each_file_once() {
    let scratch = Scratch::with("a.raga", "S -> a B\n%include \"b.raga\"");
    scratch.write("b.raga", "%include \"a.raga\"\nB -> b");
    assert_eq!(scratch.raga(&["convert", "a.raga"]).success(), "S -> a B\nB -> b\n");
}

#[test]
fn the_scanner_flag_takes_only_the_scanner() {
    let scratch = Scratch::with("base.raga", BASE);
    scratch.write("list", "L -> n | n , L");
    let status =
        |input| scratch.raga(&["run", "list", "--scanner", "base.raga", "--input", input]).status;
    assert_eq!((status("12,3"), status("1+2")), (0, 1));
}
