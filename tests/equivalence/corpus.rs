//! The exercises and the programming languages of the corpus.

use raga_grammar::testing::corpus_path;
use serde_json::Value;

use crate::support::{Scratch, raga};

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn exercises_get_right_verdicts_shortest_words_and_notations() {
    let text = std::fs::read_to_string(corpus_path("equivalence/exercises.jsonl")).unwrap();
    let (mut proofs, mut notations) = (Vec::new(), Vec::new());
    for line in text.lines() {
        let exercise: Value = serde_json::from_str(line).unwrap();
        let scratch = Scratch::with("solution", exercise["solution"].as_str().unwrap());
        let attempts = exercise["attempts"].as_array().unwrap();
        for (number, attempt) in attempts.iter().enumerate() {
            scratch.write(&format!("class/{number:02}"), attempt["grammar"].as_str().unwrap());
        }
        let report = scratch.raga(&["equiv", "solution", "class", "--format", "json"]).json();
        assert_eq!(report["results"].as_array().unwrap().len(), attempts.len());
        for (attempt, result) in attempts.iter().zip(report["results"].as_array().unwrap()) {
            let is_bounded = exercise["bounded"] == true;
            if attempt["equivalent"] == true {
                let is_proved = result["verdict"] == "equivalent";
                assert!(
                    is_proved || (result["verdict"] == "undecided" && !is_bounded),
                    "{attempt}: {result}"
                );
                proofs.push(is_proved);
            } else {
                assert_eq!(result["verdict"], "different", "{attempt}");
                assert_eq!(
                    result["word"].as_array().unwrap().len(),
                    attempt["shortest"],
                    "{attempt}"
                );
                let is_within = is_bounded && result["outside"].is_null();
                notations.extend(is_within.then(|| result["language"].is_string()));
            }
        }
    }
    for flags in [proofs, notations] {
        let count = flags.iter().filter(|&&flag| flag).count();
        assert!(count > 0 && count * 10 >= flags.len() * 9, "{count} of {}", flags.len());
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn two_grammars_of_one_programming_language_differ_on_common_terminals() {
    for language in ["c11", "java"] {
        let paths =
            ["a", "b"].map(|side| corpus_path(&format!("languages/{language}-{side}.raga")));
        let [one, other] = paths.each_ref().map(|path| path.to_str().unwrap());
        let report = raga(&["equiv", one, other, "--common-terminals", "--format", "json"]).json();
        let word = report["results"][0]["word"].as_array().unwrap();
        for path in [one, other] {
            let grammar = raga(&["show", "grammar", path, "--format", "json"]).json();
            assert!(
                word.iter()
                    .all(|terminal| grammar["terminals"].as_array().unwrap().contains(terminal))
            );
        }
    }
}
