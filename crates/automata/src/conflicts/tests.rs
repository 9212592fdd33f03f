use std::collections::BTreeMap;

use raga_grammar::testing::{Word, describe, grammar, random_grammar};
use raga_grammar::{Grammar, Id, Limits, Lookahead, Sets, Symbol};

use super::*;
use crate::ll::LlTable;
use crate::lr::LrAutomaton;
use crate::raga::Raga;

const BUDGET: usize = 200_000;

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Ll1,
    Raga,
    Lr(LrMethod),
}

const LALR: Method = Method::Lr(LrMethod::Lalr);

fn explain(grammar: &Grammar, method: Method) -> Vec<Explanation> {
    let (sets, limits) = (Sets::new(grammar), Limits::default());
    let all = LrMethod::ALL.map(|one| LrAutomaton::new(grammar, &sets, one, &limits).unwrap());
    let automata = |method| Some(&all[method as usize]);
    match method {
        Method::Ll1 => {
            explain_ll(grammar, &LlTable::new(grammar, &sets), &automata, &limits, BUDGET)
        }
        Method::Raga => {
            let raga = Raga::new(grammar, &sets, &limits).unwrap();
            explain_raga(grammar, &raga, &all[LrMethod::Lalr as usize], &automata, BUDGET)
        }
        Method::Lr(method) => {
            let searched = &all[method.max(LrMethod::Lalr) as usize];
            explain_lr(grammar, &all[method as usize], searched, &automata, BUDGET)
        }
    }
}

/// The one group's cure and remedy, and its two sentences.
fn only(rules: &str, method: Method) -> (Cure, Remedy, [String; 2]) {
    let grammar = grammar(rules);
    let [explanation] = &explain(&grammar, method)[..] else { panic!("not one group") };
    let example = explanation.example().unwrap();
    let sentences = example.parses.each_ref().map(|parse| {
        let mut words: Vec<_> = parse.sentence().map(|terminal| grammar.name(terminal)).collect();
        words.insert(example.position, "•");
        words.join(" ")
    });
    (explanation.cure.clone(), explanation.remedy(), sentences)
}

#[test]
fn operators_are_one_group_that_precedence_cures() {
    let (cure, remedy, sentences) = only("E -> E + E | E * E | - E | id", LALR);
    assert!(matches!(cure, Cure::Precedence(operators) if operators.len() == 3));
    assert_eq!((remedy, &sentences[0][..]), (Remedy::None, "- id • + id"));
}

#[test]
fn the_dangling_else_is_known_in_both_of_its_forms() {
    let factored = "S -> i S T | a; T -> e S | ε";
    for (rules, method) in
        [("S -> i S | i S e S | a", Method::Raga), (factored, LALR), (factored, Method::Ll1)]
    {
        let (cure, _, sentences) = only(rules, method);
        assert!(matches!(cure, Cure::DanglingElse { .. }));
        assert_eq!(sentences, ["i i a • e a"; 2]);
    }
}

#[test]
fn a_stronger_method_is_named() {
    let (_, remedy, sentences) = only("S -> L = R | R; L -> * R | id; R -> L", Method::Raga);
    assert_eq!(remedy, Remedy::Method(LrMethod::Lalr));
    assert_eq!(sentences, ["id • = id", "id •"]);
    let (_, remedy, sentences) = only("S -> a A d | b B d | a B e | b A e; A -> c; B -> c", LALR);
    assert_eq!(remedy, Remedy::Method(LrMethod::Lr1));
    assert_eq!(sentences, ["a c • d", "a c • e"]);
}

#[test]
fn a_need_for_two_tokens_is_no_ambiguity() {
    let rules = "S -> A x y | B x z; A -> a; B -> a";
    assert_eq!(only(rules, LALR).2, ["a • x y", "a • x z"]);
    assert_eq!(explain(&grammar(rules), LALR)[0].findings[0].ambiguity, Ambiguity::RuledOut);
}

#[test]
fn palindromes_stay_undecided() {
    for explanation in explain(&grammar("S -> a S a | b S b | ε"), LALR) {
        assert!(explanation.findings.iter().all(|one| one.ambiguity == Ambiguity::Undecided));
        assert!(explanation.example().is_some());
    }
}

#[test]
fn ll_conflicts_get_their_usual_cures() {
    let cure = |rules| only(rules, Method::Ll1).0;
    assert!(matches!(cure("E -> E + a | a"), Cure::LeftRecursion(_)));
    assert!(matches!(cure("S -> a b c | a b d"), Cure::CommonPrefix(prefix) if prefix.len() == 2));
    assert!(matches!(cure("S -> A | B; A -> a b; B -> a c"), Cure::HiddenPrefix));
    assert!(matches!(cure("S -> A a; A -> a | ε"), Cure::FirstFollow(_)));
    assert!(matches!(cure("S -> A | ε; A -> ε"), Cure::SeveralEmpty(_)));
}

#[test]
fn an_exponential_sentence_is_not_written_out() {
    let doubling: String = (0..80).map(|n| format!("; A{n} -> A{0} A{0}", n + 1)).collect();
    let grammar = grammar(&format!("S -> S + S | A0{doubling}; A80 -> a"));
    let explanation = &explain(&grammar, LALR)[0];
    assert!(explanation.example().is_none() && explanation.out_of_budget);
}

fn is_tree_of_a_sentence(grammar: &Grammar, parse: &Parse) -> bool {
    let mut stack: Vec<Symbol> = Vec::new();
    for &step in &parse.0 {
        match step {
            Move::Shift(terminal) => stack.push(terminal.into()),
            Move::Reduce(id) if stack.ends_with(&grammar.production(id).rhs) => {
                stack.truncate(stack.len() - grammar.production(id).rhs.len());
                stack.push(grammar.production(id).lhs.into());
            }
            Move::Reduce(_) => return false,
        }
    }
    stack == [grammar.start().into()]
}

/// By counting the trees of every short word, up to two.
fn shortest_ambiguity(grammar: &Grammar, longest: usize) -> Option<usize> {
    let mut counts = vec![BTreeMap::<Word, usize>::new(); grammar.nonterminal_count()];
    loop {
        let mut next = vec![BTreeMap::<Word, usize>::new(); counts.len()];
        for production in grammar.productions().iter() {
            let mut words = vec![(Word::new(), 1)];
            for &symbol in &production.rhs {
                let parts = match symbol {
                    Symbol::Terminal(terminal) => &BTreeMap::from([(vec![terminal], 1)]),
                    Symbol::Nonterminal(inner) => &counts[inner.index()],
                };
                let joined = words.iter().flat_map(|(u, m)| {
                    let fitting = parts.iter().filter(|(v, _)| u.len() + v.len() <= longest);
                    fitting.map(move |(v, n)| ([&u[..], v].concat(), m * n))
                });
                words = joined.collect();
            }
            for (word, count) in words {
                let sum = next[production.lhs.index()].entry(word).or_default();
                *sum = (*sum + count).min(2);
            }
        }
        if std::mem::replace(&mut counts, next) == counts {
            return counts[0].iter().filter(|(_, count)| **count > 1).map(|(w, _)| w.len()).min();
        }
    }
}

#[test]
fn examples_are_real_and_shortest_on_random_grammars() {
    let (mut ambiguous, mut found) = (0, 0);
    for grammar in (0..300).map(random_grammar) {
        let expected = shortest_ambiguity(&grammar, 4);
        let lr = LrMethod::ALL.map(Method::Lr);
        for method in [Method::Ll1, Method::Raga].into_iter().chain(lr) {
            let explanations = explain(&grammar, method);
            let name = describe(&grammar);
            for example in explanations.iter().filter_map(Explanation::example) {
                assert!(example.parses.iter().all(|one| is_tree_of_a_sentence(&grammar, one)));
                let [one, other] = example.parses.each_ref().map(Parse::sentence);
                assert!(one.take(example.position).eq(other.take(example.position)), "{name}");
                assert_ne!(example.parses[0], example.parses[1], "{name}");
            }
            let findings = || explanations.iter().flat_map(|one| &one.findings);
            let witnesses = || findings().filter_map(Finding::witness);
            assert!(witnesses().all(|w| w.parses[0].sentence().eq(w.parses[1].sentence())));
            let Some(expected) = expected else { continue };
            let shortest = witnesses().map(|one| one.parses[0].sentence().count()).min();
            let undecided = findings().any(|one| one.ambiguity == Ambiguity::Undecided);
            if !undecided && witnesses().all(|one| one.is_shortest) {
                assert_eq!(shortest, Some(expected), "{name}");
            }
            ambiguous += 1;
            found += usize::from(shortest.is_some());
        }
    }
    assert!(ambiguous > 200 && found * 100 >= ambiguous * 98, "{found} of {ambiguous}");
}

#[test]
fn under_lr1_both_sentences_go_on_with_the_lookahead() {
    let mut checked = 0;
    for grammar in (0..400).map(|seed| random_grammar(seed).trimmed()) {
        let (sets, limits) = (Sets::new(&grammar), Limits::default());
        let lr1 = LrAutomaton::new(&grammar, &sets, LrMethod::Lr1, &limits).unwrap();
        let explanations = explain(&grammar, Method::Lr(LrMethod::Lr1));
        let examples = explanations.iter().map(|one| one.example().expect("no rule is useless"));
        for example in examples.filter(|example| example.is_shortest) {
            checked += 1;
            for parse in &example.parses {
                let next =
                    parse.sentence().nth(example.position).map_or(Lookahead::End, From::from);
                let expected = lr1.table.conflicts[example.conflict].lookahead;
                assert_eq!(next, expected, "{}", describe(&grammar));
            }
        }
    }
    assert!(checked > 300, "{checked}");
}
