//! The laws of the RAGA on the grammars of the corpus.

use std::fs;

use raga_automata::lr::LrMethod;
use raga_grammar::testing::{corpus_path, sentences};
use raga_grammar::{Limits, Random};
use raga_simulator::Token;
use raga_simulator::shift_reduce::{Automaton, parse};
use raga_views::Subject;
use serde_json::Value;

fn subject(text: &str) -> Subject {
    Subject::new(raga_spec::read_text(text).unwrap(), Limits::default())
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn the_laws_hold_on_the_textbook_grammars() {
    let mut random = Random::new(0);
    for line in fs::read_to_string(corpus_path("textbook/grammars.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (name, subject) = (&case["name"], subject(case["grammar"].as_str().unwrap()));
        let (grammar, raga) = (subject.grammar().unwrap(), subject.raga().unwrap());
        let slr = subject.lr(LrMethod::Slr).unwrap();
        assert_eq!(raga.table.conflicts.is_empty(), slr.table.conflicts.is_empty(), "{name}");
        if case["reduced"] == true {
            assert_eq!(case["classes"]["slr"], raga.table.conflicts.is_empty(), "{name}");
        }
        assert!(raga.state_count as u64 <= case["lr0_states"].as_u64().unwrap(), "{name}");
        let terminals = Vec::from_iter(grammar.terminals());
        for sentence in sentences(grammar, 6).into_iter().take(200) {
            let mut damaged = sentence.clone();
            damaged.insert(random.below(sentence.len() + 1), *random.pick(&terminals));
            for word in [&sentence, &damaged] {
                let [ours, theirs] = [Automaton::Raga(raga), Automaton::Lr(&slr.table)]
                    .map(|table| {
                        parse(grammar, table, &Token::of_word(word), true, &subject.limits)
                    })
                    .map(Result::unwrap);
                assert!(ours.rejection.is_none() || word == &damaged, "{name}");
                assert_eq!(ours.rejection, theirs.rejection, "{name}");
                assert!(ours.forked || ours.tree == theirs.tree, "{name}");
            }
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs RAGA_CORPUS")]
fn every_real_language_has_a_raga_no_larger_than_its_lr0_automaton() {
    let files = fs::read_dir(corpus_path("languages")).unwrap().map(|file| file.unwrap().path());
    let specs = Vec::from_iter(files.filter(|path| path.extension().unwrap() == "raga"));
    assert!(!specs.is_empty());
    for path in specs {
        let subject = subject(&fs::read_to_string(&path).unwrap());
        let (raga, slr) = (subject.raga().unwrap(), subject.lr(LrMethod::Slr).unwrap());
        assert!(raga.state_count <= slr.state_count(), "{path:?}");
        assert_eq!(raga.table.conflicts.len(), slr.table.conflicts.len(), "{path:?}");
    }
}
