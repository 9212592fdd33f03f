//! Random grammars and a brute-force enumerator, for the tests of every crate.
//!
//! The enumerator shares no code with any algorithm that it checks.

use std::collections::BTreeSet;
use std::path::PathBuf;

use crate::{
    Grammar, GrammarBuilder, IdVec, NonterminalId, Production, Random, Symbol, TerminalId,
};

pub type Word = Vec<TerminalId>;

/// A file or folder of the corpus, for tests under `#[cfg_attr(not(corpus), ignore)]`.
pub fn corpus_path(relative: &str) -> PathBuf {
    let root = std::env::var_os("RAGA_CORPUS").expect("RAGA_CORPUS names the corpus folder");
    PathBuf::from(root).join(relative)
}

/// Reads `S -> a S b | ε; A -> x`, with spaces between all symbols.
pub fn grammar(rules: &str) -> Grammar {
    let rules = rules.split([';', '\n']).filter_map(|rule| rule.split_once("->"));
    let rules: Vec<_> = rules.map(|(lhs, rhs)| (lhs.trim(), rhs)).collect();
    let mut builder = GrammarBuilder::new();
    let heads: Vec<_> = rules.iter().map(|(lhs, _)| builder.nonterminal(lhs)).collect();
    for (&lhs, (_, alternatives)) in heads.iter().zip(&rules) {
        for alternative in alternatives.split('|') {
            let names = alternative.split_whitespace().filter(|&name| name != "ε");
            let rhs = names.map(|name| match rules.iter().position(|rule| rule.0 == name) {
                Some(rule) => heads[rule].into(),
                None => builder.terminal(name).into(),
            });
            let production = Production::new(lhs, rhs.collect());
            builder.add(production);
        }
    }
    builder.build(heads[0])
}

/// All productions on one line, to name the grammar when a test fails.
pub fn describe(grammar: &Grammar) -> String {
    let productions = grammar.productions().ids().map(|id| grammar.show_production(id));
    productions.collect::<Vec<_>>().join("; ")
}

/// A small grammar of any kind: it may be ambiguous, cyclic or full of useless symbols.
pub fn random_grammar(seed: u64) -> Grammar {
    let mut random = Random::new(seed);
    let mut builder = GrammarBuilder::new();
    let names = &["S", "A", "B", "C", "D"][..random.between(1, 5)];
    let nonterminals: Vec<_> = names.iter().map(|name| builder.nonterminal(name)).collect();
    let letters = &["a", "b", "c", "d"][..random.between(2, 4)];
    let terminal_share = random.between(4, 7);
    for (index, &lhs) in nonterminals.iter().enumerate() {
        let mut alternatives = Vec::new();
        for _ in 0..random.between(1, 3) {
            let mut rhs: Vec<Symbol> = Vec::new();
            for _ in 0..*random.pick(&[0, 1, 1, 2, 2, 2, 3, 3, 4]) {
                rhs.push(if random.chance(terminal_share, 10) {
                    builder.terminal(letters[random.below(letters.len())]).into()
                } else if index + 1 < nonterminals.len() && random.chance(1, 2) {
                    // Leaning on the next nonterminal keeps most of them reachable.
                    nonterminals[index + 1].into()
                } else {
                    (*random.pick(&nonterminals)).into()
                });
            }
            if !alternatives.contains(&rhs) {
                alternatives.push(rhs.clone());
                builder.add(Production::new(lhs, rhs));
            }
        }
    }
    builder.build(nonterminals[0])
}

/// Every sentence of at most `max_len` terminals.
pub fn sentences(grammar: &Grammar, max_len: usize) -> BTreeSet<Word> {
    let mut derived: IdVec<NonterminalId, BTreeSet<Word>> =
        IdVec::filled(BTreeSet::new(), grammar.nonterminal_count());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for production in grammar.productions().iter() {
            let mut words = BTreeSet::from([Word::new()]);
            for &symbol in &production.rhs {
                words = match symbol {
                    Symbol::Terminal(t) => concatenate(&words, &[vec![t]].into(), max_len),
                    Symbol::Nonterminal(n) => concatenate(&words, &derived[n], max_len),
                };
            }
            for word in words {
                changed |= derived[production.lhs].insert(word);
            }
        }
    }
    std::mem::take(&mut derived[grammar.start()])
}

fn concatenate(left: &BTreeSet<Word>, right: &BTreeSet<Word>, max_len: usize) -> BTreeSet<Word> {
    let pairs = left.iter().flat_map(|u| right.iter().map(move |v| [&u[..], &v[..]]));
    pairs.filter(|[u, v]| u.len() + v.len() <= max_len).map(|pair| pair.concat()).collect()
}

/// [`sentences`] with terminals by name, to compare two grammars.
pub fn named_sentences(grammar: &Grammar, max_len: usize) -> BTreeSet<Vec<String>> {
    let name = |word: Word| word.iter().map(|&t| grammar.name(t).to_owned()).collect();
    sentences(grammar, max_len).into_iter().map(name).collect()
}

/// Every word over the grammar's terminals of at most `max_len`, shortest first.
pub fn all_words(grammar: &Grammar, max_len: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|word| word.len() < max_len).cloned() {
        words.extend(grammar.terminals().map(|terminal| [&word[..], &[terminal]].concat()));
        next += 1;
    }
    words
}
