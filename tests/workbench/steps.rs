//! The steps of a run, for every method.

use raga_grammar::testing::{all_words, random_grammar};
use raga_views::Method;
use regex::Regex;
use serde_json::{Value, json};

use crate::{list, result, text};

fn steps(spec: &str, input: &str, method: &str) -> Value {
    result(&json!({ "op": "steps", "spec": spec, "input": input, "method": method }))
}

/// The action before each piece of the output, with that piece.
fn writes(film: &Value) -> Vec<String> {
    let output = Vec::from_iter(text(&film["output"]).encode_utf16());
    let written = |step: &Value| step["written"].as_u64().unwrap() as usize;
    let pairs = list(&film["steps"]).windows(2);
    let pieces = pairs.map(|pair| (&pair[0], &output[written(&pair[0])..written(&pair[1])]));
    let line = |(step, piece): (&Value, &[u16])| {
        format!("{} writes {}", text(&step["action"]), String::from_utf16(piece).unwrap())
    };
    pieces.filter(|(_, piece)| !piece.is_empty()).map(line).collect()
}

#[test]
fn output_comes_with_the_step_that_writes_it() {
    let spec = "%parser\nS -> A b :: { write(\"s\") }\nA -> a :: { write(\"𝔸\") }";
    let written = |method| writes(&steps(spec, "a b", method));
    assert_eq!(written("lalr"), ["reduce A → a writes 𝔸", "reduce S → A b writes s"]);
    assert_eq!(written("ll1"), ["match a writes 𝔸", "match b writes s"]);

    let scanner = "%scanner\nword -> [a-z]+ :: { write(word.text) }\ngap -> \" \" :: { skip }";
    let written = writes(&steps(scanner, "ab c", "raga"));
    assert_eq!(written.len(), 2);
    assert!(written[0].starts_with("take \"ab\"") && written[0].ends_with("ab"), "{written:?}");
}

#[test]
fn the_tape_stops_at_the_error() {
    for (method, _) in Method::NAMED {
        for (input, stop) in [("a a b a", "a"), ("a a", "$"), ("a ? b", "?")] {
            let film = steps("S -> a S b | ε", input, method);
            let last = list(&film["steps"]).last().unwrap();
            assert_eq!(last["action"], "rejected");
            let cell = last["cells"][0].as_u64().unwrap() as usize;
            assert_eq!(film["tape"][cell]["text"], stop, "{method} {input}");
            assert_ne!(cell, 0, "{method} {input}");
        }
    }
}

#[test]
fn every_method_ends_in_one_verdict_and_with_the_whole_tree() {
    let due = Regex::new(r"step-(\d+)(?: joined-(\d+))?").unwrap();
    for seed in 0..25 {
        let grammar = random_grammar(seed).trimmed();
        if grammar.productions().is_empty() {
            continue;
        }
        let spec = raga_spec::print_grammar(&grammar);
        for word in all_words(&grammar, 3).iter().step_by(3) {
            let input = Vec::from_iter(word.iter().map(|&one| grammar.name(one))).join(" ");
            let films = Method::NAMED.map(|(method, _)| steps(&spec, &input, method));
            for film in &films {
                let verdict = &film["verdict"];
                assert!(*verdict == films[0]["verdict"] || verdict == "undecided", "{spec}{input}");
                let count = list(&film["steps"]).len();
                for node in due.captures_iter(film["tree"].as_str().unwrap_or_default()) {
                    let own: usize = node[1].parse().unwrap();
                    let parent = node.get(2).map_or(own, |step| step.as_str().parse().unwrap());
                    assert!(own <= parent && parent < count, "{spec}{input}");
                }
            }
        }
    }
}
