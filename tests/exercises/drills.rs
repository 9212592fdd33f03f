use std::collections::BTreeSet;

use raga_exercises::{Kind, Named, Request};
use serde_json::{Value, json};

use crate::oracle::{Grammar, strings};
use crate::support::Scratch;
use crate::{exercise, generated, refusal};

fn drills() -> impl Iterator<Item = Kind> {
    Kind::ALL.into_iter().filter(|&kind| kind != Kind::Cyk)
}

fn scratch_with(grammar: &Value) -> Scratch {
    Scratch::with("g.raga", Grammar::new(grammar).spec())
}

#[test]
fn variants_are_distinct_and_equally_difficult() {
    for kind in drills().filter(|&kind| kind != Kind::Dfa) {
        let all = generated(&format!("{kind} --count 8"));
        let grammars: Vec<_> = all.iter().map(|one| Grammar::new(&one["grammar"])).collect();
        assert_eq!(grammars.iter().map(Grammar::canonical).collect::<BTreeSet<_>>().len(), 8);
        for (one, grammar) in all.iter().zip(&grammars) {
            assert!(!grammar.has_useless_symbol() && one["faults"] == json!([]), "{one}");
            assert_eq!((&one["size"], &one["traps"]), (&all[0]["size"], &all[0]["traps"]));
            assert_eq!(grammar.rules.len(), grammars[0].rules.len());
        }
    }
}

#[test]
fn every_trap_can_be_set_and_avoided() {
    for kind in drills() {
        for trap in kind.traps().iter().map(|trap| trap.name()) {
            let method = match (kind, trap) {
                (Kind::Lr, "split-states") => "--method lalr",
                (Kind::Class, "first-conflict" | "follow-conflict") => "--not-in ll1",
                _ => "",
            };
            for (flag, is_set) in [("--trap", true), ("--avoid", false)] {
                let one = &generated(&format!("{kind} {method} {flag} {trap}"))[0];
                assert_eq!(strings(&one["traps"]).contains(&trap.to_owned()), is_set, "{one}");
            }
        }
    }
}

#[test]
fn sizes_are_those_asked_for() {
    let one = &generated("lr --variables 4 --terminals 5 --rules 8 --max-rhs 2 --size 12")[0];
    let grammar = Grammar::new(&one["grammar"]);
    assert_eq!((grammar.variables.len(), grammar.terminals.len(), grammar.rules.len()), (4, 5, 8));
    assert!(grammar.rules.iter().all(|(_, rhs)| rhs.len() <= 2));
    let shown = scratch_with(&one["grammar"]).raga(&["show", "lr0", "g.raga", "--format", "json"]);
    assert_eq!(shown.json()["states"].as_array().unwrap().len(), 12);
}

#[test]
fn a_grammar_is_in_one_class_and_not_in_the_other() {
    for (inside, outside) in [
        ("slr", "lr0"),
        ("lalr", "slr"),
        ("lr1", "lalr"),
        ("lr0", "ll1"),
        ("ll1", "lr0"),
        ("ll1", "slr"),
        ("ll1", "lalr"),
    ] {
        for one in generated(&format!("class --in {inside} --not-in {outside} --count 2")) {
            let check = |method| {
                scratch_with(&one["grammar"]).raga(&["check", "g.raga", "--method", method])
            };
            assert_eq!((check(inside).status, check(outside).status), (0, 1), "{one}");
        }
    }
}

#[test]
#[cfg_attr(not(has_bison), ignore = "needs bison")]
fn bison_agrees_on_lr1_but_not_lalr() {
    for one in generated("class --in lr1 --not-in lalr --count 4") {
        let grammar = Grammar::new(&one["grammar"]);
        let rules = grammar.rules.iter().map(|(lhs, rhs)| format!("{lhs}: {};\n", rhs.join(" ")));
        let text =
            format!("%token {}\n%%\n{}", grammar.terminals.join(" "), String::from_iter(rules));
        let scratch = Scratch::with("g.y", text);
        let is_free = |method| {
            let mut bison = std::process::Command::new("bison");
            bison.args([
                "-Werror=conflicts-sr",
                "-Werror=conflicts-rr",
                "-fsyntax-only",
                method,
                "g.y",
            ]);
            bison.current_dir(scratch.path()).output().unwrap().status.success()
        };
        assert!(is_free("-Dlr.type=canonical-lr") && !is_free("-Dlr.type=lalr"), "{one}");
    }
}

#[test]
fn a_traced_word_is_rejected_only_on_request() {
    for method in ["ll1", "lr0", "slr", "lalr", "lr1", "raga"] {
        for (flag, accepted) in [("", true), ("--trap error", false)] {
            let one = &generated(&format!("trace --method {method} --length 7 {flag}"))[0];
            let word = strings(&one["word"]);
            assert_eq!((word.len(), Grammar::new(&one["grammar"]).accepts(&word)), (7, accepted));
            assert_eq!(one["solution"]["trace"]["accepted"], accepted);
        }
    }
}

fn words(letters: &[&str], longest: usize) -> Vec<Vec<String>> {
    let longer = |shorter: &Vec<Vec<String>>| {
        let extend =
            |word| letters.iter().map(move |&l| [Vec::clone(word), vec![l.to_owned()]].concat());
        Some(shorter.iter().flat_map(extend).collect())
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).take(longest + 1).flatten().collect()
}

#[test]
fn a_transformed_grammar_has_the_same_words() {
    for flags in
        ["cnf", "cnf --trap useless,unit-cycle", "left-recursion --terminals 2 --trap hidden"]
    {
        let one = &generated(flags)[0];
        let (before, after) =
            (Grammar::new(&one["grammar"]), Grammar::new(&one["solution"]["transform"]));
        assert_eq!(one["size"], after.rules.len());
        assert!(!flags.starts_with("cnf") || (after.is_cnf() && !before.is_cnf()));
        assert!(
            words(&["a", "b"], 4).iter().all(|word| before.accepts(word) == after.accepts(word))
        );
    }
}

#[test]
fn the_minimal_dfa_matches_what_the_expression_does() {
    let mut languages = BTreeSet::new();
    for one in generated("dfa --count 8") {
        let pattern =
            regex::Regex::new(&format!("^({})$", one["expression"].as_str().unwrap())).unwrap();
        let states = &one["solution"]["min-dfa"]["states"];
        let verdicts = words(&["a", "b"], 8).into_iter().map(|word| {
            let end = word.iter().try_fold(&states[0], |state, letter| {
                let mut moves = state["transitions"].as_array().unwrap().iter();
                let taken =
                    moves.find(|step| step["on"].as_str().unwrap().contains(letter.as_str()))?;
                Some(&states[taken["target"].as_u64().unwrap() as usize])
            });
            let accepted = end.is_some_and(|state| state["accepting"] == true);
            assert_eq!(accepted, pattern.is_match(&word.concat()), "{pattern} on {word:?}");
            accepted
        });
        assert!(languages.insert(verdicts.collect::<Vec<_>>()));
    }
}

#[test]
fn what_cannot_be_had_is_explained() {
    for (flags, cause) in [
        ("class --in slr --not-in lalr", "every SLR(1) grammar is LALR(1)"),
        ("class --in ll1 --not-in lr1", "every LL(1) grammar is LR(1)"),
        ("lr --method lr0 --trap lookahead", "LR(0) uses no lookahead"),
        ("ll1 --trap merge", "its traps are epsilon, "),
        ("cnf --trap epsilon --avoid epsilon", "it is also to be avoided"),
        ("first-follow --variables 2 --size 90", "relax --size to "),
        ("dfa --length 2 --count 50", "lower --count to "),
        ("ll1 --length 5", "--length means nothing to `ll1`"),
        ("ll1 --variables 0", "--variables 0 is out of range"),
    ] {
        let message = refusal(flags);
        assert!(message.contains(cause), "{flags}: {message}");
    }
}

#[test]
fn a_request_in_json_gives_what_the_flags_give() {
    let request = json!({ "task": "lr lalr", "seed": 5, "demands": { "size": "8..10" } });
    let request: Request = serde_json::from_value(request).unwrap();
    let saved = raga_exercises::store::save(&request.generate().unwrap()[0].exercise);
    let scratch = Scratch::with("saved.raga", saved);
    assert_eq!(
        scratch.raga(&["exercise", "lr", "--from", "saved.raga"]).success(),
        exercise("lr --method lalr --seed 5 --size 8..10").success()
    );
    assert_eq!(serde_json::from_value::<Request>(json!(request)).unwrap(), request);
}
