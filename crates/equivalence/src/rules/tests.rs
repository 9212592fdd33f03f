use raga_grammar::testing::{describe, grammar, random_grammar, sentences};

use super::*;
use crate::cfg::Alphabet;

fn encoded(rules: &str) -> Cfg {
    Alphabet::default().extended(&grammar("S -> a b c")).encode(&grammar(rules))
}

fn with(text: &str) -> Result<Rules, Diagnostic> {
    Rules::default().with(FileId::new(0), text)
}

/// The grammars that a pattern makes, in canonical form.
fn rewritten(body: &str, rules: &str) -> Vec<Cfg> {
    let all = with(&format!("fix it {body}")).unwrap();
    let results = all.fixes.last().unwrap().rewrite(&encoded(rules), 9, &mut Work::new(1 << 20));
    results.unwrap().iter().map(|cfg| cfg.reachable().canonical().0).collect()
}

#[track_caller]
fn check(body: &str, before: &str, after: &[&str]) {
    let expected: Vec<_> = after.iter().map(|rules| encoded(rules).canonical().0).collect();
    assert_eq!(rewritten(body, before), expected);
}

#[test]
fn a_clause_matches_all_productions_of_a_nonterminal() {
    let star = "match X -> s X | ε where s is terminal make X -> X X | s | ε";
    check(star, "S -> a S | ε", &["S -> S S | a | ε"]);
    check(star, "S -> a S | ε | b", &[]);
    check(star, "S -> a b S | ε", &[]);
    check(
        star,
        "S -> A B; A -> a A | ε; B -> b B | ε",
        &["S -> A B; A -> A A | a | ε; B -> b B | ε", "S -> A B; A -> a A | ε; B -> B B | b | ε"],
    );
}

#[test]
fn two_indexes_give_every_combination() {
    check(
        "match X -> s_i Y t_i | a_i match Y -> s_i Y t_i | a_i | b_i
         where some s_i where a_i, b_i not contains Y where no a_i
         make X -> s_i X t_i | a_i | s_i b_j t_i",
        "S -> a A b | b A a; A -> a A b | b A a | a | b",
        &["S -> a S b | b S a | a a b | b a a | a b b | b b a"],
    );
}

#[test]
fn replacement_reaches_unmatched_productions() {
    let inline = "match X -> g_i where X is not start replace X -> g_i";
    check(inline, "S -> A c A; A -> a | b", &["S -> a c a | a c b | b c a | b c b"]);
}

#[test]
fn every_built_in_rule_passes_the_test_of_added_rules() {
    let declared = Rules::builtins().read(FileId::new(0), BUILT_IN[0]).unwrap();
    assert_eq!(declared.rules.len(), 24);
    for rule in declared.rules {
        trust::test(&rule, 100).unwrap_or_else(|error| panic!("{}", error.message));
    }
}

#[test]
fn builtins_and_pipelines_keep_the_sentences() {
    for seed in 0..150 {
        let original = random_grammar(seed);
        let alphabet = Alphabet::default().extended(&original);
        let cfg = alphabet.encode(&original);
        let expected = sentences(&alphabet.decode(&cfg), 4);
        let direct =
            builtin::BUILTINS.map(|(_, builtin)| builtin(cfg.clone(), &mut Work::new(20_000)));
        let piped = Rules::default().normal_forms(&cfg, 50_000);
        for result in direct.iter().flatten().chain(&piped).filter(|cfg| cfg.size() < 150) {
            let result = alphabet.decode(result);
            assert_eq!(
                sentences(&result, 4),
                expected,
                "{} became {}",
                describe(&original),
                describe(&result)
            );
        }
    }
}

#[test]
fn normal_forms_of_the_same_idea_meet() {
    for (one, other) in [
        ("S -> a S | ε", "S -> S a | ε"),
        ("S -> a T b; T -> a T b | ε", "S -> a S b | a b"),
        ("S -> A | B; A -> a A b | a; B -> a B b | b", "S -> a S b | a | b"),
        ("S -> a S b S | ε", "S -> S S | a S b | ε"),
        ("S -> a A | b B | c; A -> S a; B -> S b", "S -> a S a | b S b | c"),
        ("S -> A c; A -> A a | a", "S -> a A c; A -> a A | ε"),
    ] {
        let [ours, theirs] =
            [one, other].map(|rules| Rules::default().normal_forms(&encoded(rules), 1 << 20));
        assert!(!ours.is_disjoint(&theirs), "{one} and {other}");
    }
}

#[test]
fn the_papers_unsound_rules_are_refused() {
    for body in [
        "match X -> p_i Y b_j q_i | c_i match Y -> a_i Y b_i | g_i
         where some p_i where some a_i where p_i, q_i, c_i, a_i, b_i, g_i not contains Y
         where Y is local where Y is not start
         make X -> p_i Y q_i | c_i make Y -> a_i Y b_i | g_i b_j",
        "match X -> p_i Y c_i Y q_i | a_i match Y -> p_i Y c_i Y q_i | a_i | b_i
         where some p_i where p_i, c_i, q_i, a_i, b_i not contains Y where Y is local where Y is not start
         make X -> p_i X c_i X q_i | a_i | p_i b_j c_i b_k q_i",
    ] {
        let error = with(&format!("rule mine {body}")).unwrap_err();
        assert!(error.message.contains("changes the language"), "{}", error.message);
    }
}

#[test]
fn mistakes_are_located() {
    let deep = format!("pipeline p = {}", "(".repeat(10_000));
    for (text, culprit, message) in [
        ("rule r match X -> a make X -> b", "b", "`b` is in no `match` clause"),
        ("rule r match X -> a_i | a make X -> a", "a", "index either everywhere or nowhere"),
        ("rule r match X -> a where a is big make X -> a", "big", "expected `terminal`"),
        ("rule r match X -> Y make Y -> X", "Y", "were not matched"),
        ("rule r match X -> a where a != a make X -> a a", "r", "cannot be tested"),
        (
            "rule r match X -> a_i b_i | b_i c_i make X -> a_i",
            "r",
            "no alternative has all of a, b, c",
        ),
        ("rule fold match X -> a make X -> a", "fold", "is taken"),
        ("pipeline p = simplify add-empty-end", "add-empty-end", "there is no step"),
        ("pipeline p = [productions < many]", "many", "expected a number"),
        ("fix f match X -> a make X -> a say \"oh", "\"", "no closing quote"),
        ("fix f match X -> a +", "+", "no meaning"),
        (&deep, "(", "nested more than"),
    ] {
        let error = with(text).unwrap_err();
        assert!(error.message.contains(message), "{text}: {}", error.message);
        assert_eq!(&text[error.span.unwrap().range()], culprit);
    }
}
