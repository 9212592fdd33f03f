use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::oracle::{Grammar, Set, strings};
use crate::{exercise, generated, refusal};

/// Checks the pyramid, the measures, the default constraints and the tree. Gives the score.
fn check(exercise: &Value) -> f64 {
    let (grammar, word) = (Grammar::new(&exercise["grammar"]), strings(&exercise["word"]));
    assert!(grammar.is_cnf() && !grammar.has_useless_symbol(), "{exercise}");
    let spans = grammar.spans(&word);
    let cell = |row: usize, at: usize| -> Set {
        let holds = |name: &&String| spans.contains(&(at, at + row + 1, (*name).clone()));
        grammar.variables.iter().filter(holds).cloned().collect()
    };
    let (mut forced, mut entries, mut per_cell, mut unique) = (0, 0, 0, BTreeSet::new());
    for (row, at) in (0..word.len()).flat_map(|row| (0..word.len() - row).map(move |at| (row, at)))
    {
        let here = cell(row, at);
        assert_eq!(Set::from_iter(strings(&exercise["solution"]["pyramid"][row][at])), here);
        entries += here.len();
        per_cell = per_cell.max(here.len());
        if row >= 2 && !cell(row - 1, at).is_empty() && !cell(row - 1, at + 1).is_empty() {
            let (left, right) = (cell(row - 1, at), cell(row - 1, at + 1));
            let easy = grammar
                .rules
                .iter()
                .filter(|(_, rhs)| left.contains(&rhs[0]) && right.contains(&rhs[1]));
            forced += here.difference(&easy.map(|(lhs, _)| lhs.clone()).collect()).count();
        }
        unique.extend((row > 0 && !here.is_empty()).then_some(here));
    }
    let (rules, unique) = (grammar.rules.len(), unique.len());
    assert!(rules <= 10 && per_cell <= 3 && entries <= 100 && forced >= 1, "{exercise}");
    assert_eq!(
        exercise["measures"],
        json!({ "forced": forced, "entries": entries, "per_cell": per_cell, "rules": rules, "unique": unique })
    );
    assert_eq!(exercise["accepted"], grammar.accepts(&word));
    if exercise["accepted"] == true {
        check_tree(&grammar, &word, exercise["solution"]["tree"].as_array().unwrap());
    }

    let band = |points: &[i32], index: usize| points.get(index).copied().unwrap_or(-100);
    let tens = |value: usize| band(&[2, 4, 6, 10, 8], value.saturating_sub(1) / 10);
    let points = tens(forced)
        + tens(entries)
        + band(&[6, 10, 8, 4, 2], per_cell - 1)
        + band(&[2, 4, 6, 10, 8], (rules - 1) / 2)
        + band(&[-100, -100, -100, 2, 4, 6, 8, 10], unique.min(7));
    assert_eq!(exercise["score"], f64::from(points) / 50.0);
    f64::from(points) / 50.0
}

fn check_tree(grammar: &Grammar, word: &[String], nodes: &[Value]) {
    let symbol = |node: &Value| node["symbol"].as_str().unwrap().to_owned();
    let (mut pending, mut leaves) = (vec![nodes.last().unwrap()], Vec::new());
    assert_eq!(symbol(pending[0]), grammar.start);
    while let Some(node) = pending.pop() {
        let Some(children) = node["children"].as_array() else {
            leaves.push(symbol(node));
            continue;
        };
        let children = children.iter().map(|child| &nodes[child.as_u64().unwrap() as usize]);
        assert!(grammar.rules.contains(&(symbol(node), children.clone().map(symbol).collect())));
        pending.extend(children.rev());
    }
    assert_eq!(leaves, word);
}

#[test]
fn a_hundred_variants_are_valid_distinct_and_equally_good() {
    let all = generated("cyk --variables 4 --terminals 2 --length 8 --count 100");
    let scores: Vec<_> = all.iter().map(check).collect();
    assert!(scores.iter().all(|&score| score >= 0.9 && score == scores[0]), "{scores:?}");
    let forms: BTreeSet<_> =
        all.iter().map(|one| Grammar::new(&one["grammar"]).canonical()).collect();
    assert_eq!(forms.len(), 100);
}

#[test]
fn the_corners_of_the_range_have_the_size_asked_for() {
    for (variables, terminals, length) in [(2, 2, 4), (2, 8, 11), (8, 2, 4), (8, 2, 11), (5, 5, 7)]
    {
        let size = format!("--variables {variables} --terminals {terminals} --length {length}");
        for one in generated(&format!("cyk --count 2 {size}")) {
            check(&one);
            let grammar = Grammar::new(&one["grammar"]);
            let found =
                (grammar.variables.len(), grammar.terminals.len(), strings(&one["word"]).len());
            assert_eq!((found, &one["accepted"]), ((variables, terminals, length), &json!(true)));
        }
    }
}

#[test]
fn the_generators_of_the_thesis_hand_out_only_valid_exercises() {
    for algorithm in
        ["dice-roll-only", "bottom-up-var1", "bottom-up-var2", "split-then-fill", "split-and-fill"]
    {
        for stop in ["root-not-empty", "more-than-half"] {
            let all = generated(&format!(
                "cyk --variables 3 --algorithm {algorithm} --stop {stop} --count 3"
            ));
            assert_eq!(all.iter().map(check).filter(|&score| score > 0.0).count(), 3);
        }
    }
}

#[test]
fn the_best_candidates_come_first() {
    let scores: Vec<_> = generated("cyk --best --length 6").iter().map(check).collect();
    assert!(scores.len() == 10 && scores.is_sorted_by(|a, b| a >= b), "{scores:?}");
}

#[test]
fn a_word_outside_is_one_letter_from_the_language() {
    for one in [
        generated("cyk --outside --count 3"),
        generated("cyk --outside --algorithm split-and-fill"),
    ]
    .concat()
    {
        check(&one);
        let (word, neighbour) = (strings(&one["word"]), strings(&one["neighbour"]));
        let grammar = Grammar::new(&one["grammar"]);
        assert!(!grammar.accepts(&word) && grammar.accepts(&neighbour));
        assert_eq!(word.iter().zip(&neighbour).filter(|(a, b)| a != b).count(), 1);
    }
}

#[test]
fn constraints_and_weights_steer_the_search() {
    let one = &generated("cyk --max-rules 6 --max-per-cell 1 --min-forced 5")[0];
    check(one);
    let measure = |one: &Value, name| one["measures"][name].as_u64().unwrap();
    assert!(
        measure(one, "rules") <= 6 && measure(one, "per_cell") == 1 && measure(one, "forced") >= 5
    );
    let one =
        &generated("cyk --weight forced=0,entries=0,unique=0 --points rules=7..8:0,rules=9:10")[0];
    assert_eq!((measure(one, "rules"), &one["score"]), (9, &json!(1.0)));
}

#[test]
fn the_advice_on_what_to_relax_works() {
    for (size, flag) in [
        ("--variables 8 --terminals 8", "--max-rules"),
        ("--length 4 --min-forced 30", "--min-forced"),
        ("--length 4 --min-score 0.99", "--min-score"),
    ] {
        let message = refusal(&format!("cyk {size}"));
        let advice = message.split_once(&format!("relax {flag} to ")).expect(&message).1;
        let value = advice.split([',', ' ', '\n']).next().unwrap();
        let kept = size.split(flag).next().unwrap();
        assert_eq!(generated(&format!("cyk {kept} {flag} {value}")).len(), 1);
    }
}

#[test]
fn bad_flags_are_refused() {
    for (flags, cause) in [
        ("--variables 0", "--variables 0 is out of range"),
        ("--length 1000", "from 2 to 20"),
        ("--count 0", "--count 0 is out of range"),
        ("--min-score NaN", "out of range"),
        ("--weight size=2", "the criteria are"),
        ("--pick 2", "there is no variant 2"),
        ("--rates", "--algorithm"),
        ("--outside --terminals 1 --length 3", "raise --terminals"),
    ] {
        let message = refusal(&format!("cyk {flags}"));
        assert!(message.contains(cause), "{flags}: {message}");
    }
}

#[test]
fn split_and_fill_always_produces_its_word() {
    let rates = exercise("cyk --algorithm SplitAndFill --rates --format json").json();
    assert_eq!((&rates["samples"], &rates["producible"]), (&json!(1024), &json!(1024)));
    assert!(rates["success"].as_u64() <= rates["pyramid"].as_u64() && rates["success"] != 0);
}
