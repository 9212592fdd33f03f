use raga_grammar::Lookahead;
use raga_grammar::testing::{all_words, grammar, random_grammar, sentences};

use super::*;
use crate::Node;

/// Checks that the tree derives the tokens from the start symbol.
pub(crate) fn assert_derives(grammar: &Grammar, tree: &Tree, tokens: &[Token]) {
    let mut stack = Vec::new();
    let mut leaves = Vec::new();
    for &node in tree.nodes().iter() {
        match node {
            Node::Leaf(token) => leaves.push(token),
            Node::Inner(id) => {
                let rhs = &grammar.production(id).rhs;
                assert_eq!(&stack.split_off(stack.len() - rhs.len()), rhs);
            }
        }
        stack.push(node.symbol(grammar));
    }
    assert_eq!((&stack[..], &leaves[..]), (&[grammar.start().into()][..], tokens));
}

/// The number of trees, up to two, as the least fixed point over all spans.
fn tree_count(grammar: &Grammar, word: &[TerminalId]) -> usize {
    let ends = word.len() + 1;
    let mut counts = vec![vec![vec![0; ends]; ends]; grammar.nonterminal_count()];
    loop {
        let mut next = vec![vec![vec![0; ends]; ends]; counts.len()];
        for (production, start) in
            grammar.productions().iter().flat_map(|p| (0..ends).map(move |i| (p, i)))
        {
            let mut ways: Vec<_> = (0..ends).map(|end| usize::from(end == start)).collect();
            for &symbol in &production.rhs {
                let over = |from: usize, to: usize| match symbol {
                    Symbol::Terminal(t) => usize::from(to == from + 1 && word[from] == t),
                    Symbol::Nonterminal(n) => counts[n.index()][from][to],
                };
                ways =
                    (0..ends).map(|to| (0..=to).map(|at| ways[at] * over(at, to)).sum()).collect();
            }
            for (total, ways) in next[production.lhs.index()][start].iter_mut().zip(ways) {
                *total = (*total + ways).min(2);
            }
        }
        if std::mem::replace(&mut counts, next) == counts {
            return counts[grammar.start().index()][0][word.len()];
        }
    }
}

#[test]
fn verdicts_trees_and_ambiguity_agree_with_brute_force() {
    for seed in 0..500 {
        let grammar = random_grammar(seed);
        let (earley, language) =
            (Earley::new(&grammar, &Limits::default()), sentences(&grammar, 4));
        for word in all_words(&grammar, 4) {
            let tokens = Token::of_word(&word);
            let parse = earley.parse(&tokens).unwrap();
            assert_eq!(parse.is_ok(), language.contains(&word), "{seed} {word:?}");
            assert_eq!(earley.chart(&tokens).unwrap().rejection(), parse.clone().err(), "{seed}");
            let Ok(Parse { tree, other_tree }) = parse else { continue };
            assert_derives(&grammar, &tree, &tokens);
            assert_eq!(other_tree.is_some(), tree_count(&grammar, &word) > 1, "{seed} {word:?}");
            if let Some(other) = other_tree {
                assert_derives(&grammar, &other, &tokens);
                assert_ne!(other, tree);
            }
        }
    }
}

#[test]
fn a_rejection_lists_only_what_leads_to_a_sentence() {
    let grammar = grammar("S -> a B c | a D | a; B -> b | ε; D -> d D");
    let [a, b, c] = ["a", "b", "c"].map(|name| grammar.find_terminal(name).unwrap());
    let earley = Earley::new(&grammar, &Limits::default());
    let foreign = TerminalId::new(grammar.terminal_count());
    for wrong in [a, grammar.find_terminal("d").unwrap(), foreign] {
        let rejection = earley.recognise(&Token::of_word(&[a, wrong])).unwrap().unwrap_err();
        let expected = vec![c.into(), b.into(), Lookahead::End];
        assert_eq!(rejection, Rejection { index: 1, expected });
    }
}

#[test]
fn right_recursion_takes_linear_room() {
    let grammar = grammar("S -> a S | ε");
    let tokens = Token::of_word(&[TerminalId::new(0); 50_000]);
    let earley = Earley::new(&grammar, &Limits { max_items: 300_000, ..Limits::default() });
    assert_derives(&grammar, &earley.parse(&tokens).unwrap().unwrap().tree, &tokens);
    assert_eq!(earley.chart(&tokens).unwrap_err().flag, "--max-items");
}
