use raga_grammar::Severity;
use raga_grammar::testing::corpus_path;
use raga_spec::{ReadOptions, Role};

use crate::support::raga;
use crate::{grammar, messages, read, read_with, rules};

/// Each file of `notations.txt`, with the lines that say what is expected of it.
pub fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    let cases = include_str!("notations.txt").split("====\n").skip(1);
    cases.map(|case| case.rsplit_once("\n=> ").unwrap())
}

#[test]
fn files_are_read_as_meant_and_each_guess_has_one_note() {
    let mut failures = String::new();
    for (text, expected) in cases() {
        let reading = read("spec", text);
        let found = grammar(&reading).map_or("error".to_owned(), rules);
        let notes = messages(&reading, Severity::Note);
        let wanted: Vec<_> =
            expected.lines().filter_map(|line| line.strip_prefix("note ")).collect();
        let is_noted = notes.len() == wanted.len()
            && wanted.iter().all(|part| notes.iter().any(|note| note.contains(part)));
        if Some(&found[..]) != expected.lines().next() || !is_noted && found != "error" {
            failures += &format!("\n{text}\n=> {found}\n{notes:?}\n");
        }
        assert!(reading.diagnostics.iter().all(|one| one.hint.is_some() && one.span.is_some()));
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn an_expected_alphabet_settles_doubts() {
    let with = |alphabet: &str, text: &str| {
        let alphabet = alphabet.split(' ').map(str::to_owned).collect();
        let options = ReadOptions { alphabet, ..ReadOptions::default() };
        rules(grammar(&read_with("attempt", text.as_bytes(), &options)).unwrap())
    };
    assert_eq!(with("a b", "S -> a S b | ab | e"), "S: a S b | a b | ε");
    assert_eq!(with("i d e", "S -> idS | e"), "S: i d S | e");
    assert_eq!(with("ab c", "S->abSc|ab"), "S: ab S c | ab");
}

#[test]
fn highlights_show_how_a_file_was_read() {
    let text = "S->aSb|# // done";
    let options = ReadOptions { highlight: true, ..ReadOptions::default() };
    let reading = read_with("spec", text.as_bytes(), &options);
    let of = |wanted| {
        let ranges = reading.highlights.iter().filter(|(_, role)| *role == wanted);
        ranges.map(|(range, _)| &text[range.clone()]).collect::<String>()
    };
    assert_eq!(
        [Role::Nonterminal, Role::Terminal, Role::Empty, Role::Comment].map(of),
        ["SS", "ab", "#", "// done"]
    );
    assert_eq!(reading.summary, "bare rules, compact notation, `#` as the empty word");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn the_typed_corpus_is_read_as_labelled() {
    let labels = std::fs::read_to_string(corpus_path("typed/expected.json")).unwrap();
    let labels: serde_json::Map<_, _> = serde_json::from_str(&labels).unwrap();
    let plain = |symbol: &serde_json::Value| {
        let name = symbol.as_str().unwrap().replace('’', "'");
        let is_wrapped = name.len() > 2 && name.starts_with(['<', '\'']);
        if is_wrapped { name[1..name.len() - 1].to_owned() } else { name }
    };
    for (name, label) in &labels {
        let path = corpus_path(&format!("typed/{name}"));
        let outcome = raga(&["show", "grammar", path.to_str().unwrap(), "--format", "json"]);
        assert_eq!(outcome.status, 0, "{name}: {}", outcome.stderr);
        let expected = label["productions"].as_array().unwrap().iter().map(|production| {
            let rhs: Vec<_> = production[1].as_array().unwrap().iter().map(plain).collect();
            serde_json::json!({"lhs": plain(&production[0]), "rhs": rhs})
        });
        let found = outcome.json();
        let sides = found["productions"]
            .as_array()
            .unwrap()
            .iter()
            .map(|one| serde_json::json!({"lhs": one["lhs"], "rhs": one["rhs"]}));
        assert_eq!(sides.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{name}");
        let may_differ = label["must_read"] == false && outcome.stderr.contains("%start");
        assert!(found["start"] == plain(&label["start"]) || may_differ, "{name}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn real_languages_need_no_guess() {
    for name in ["c11-a", "c11-b", "java-a", "java-b", "javascript", "pascal", "postgresql"] {
        let text = std::fs::read_to_string(corpus_path(&format!("languages/{name}.raga"))).unwrap();
        let (bare, full) = (read(name, &text), read(name, &format!("%parser\n{text}")));
        assert_eq!(messages(&bare, Severity::Note), [""; 0], "{name}");
        assert!(rules(grammar(&bare).unwrap()) == rules(grammar(&full).unwrap()), "{name}");
    }
}
