//! A scanner and a grammar as two grammars over characters, for the exercise "write a
//! grammar for this regular expression" and its converse.

use std::collections::BTreeSet;

use raga_grammar::{Diagnostic, Grammar, GrammarBuilder, Id, Production, Symbol};

use super::{Lexer, Yield, representatives};

impl Lexer {
    /// The lexemes that are not skipped, and the sentences of `grammar` spelled out.
    pub fn beside(&self, grammar: &Grammar, has_scanner: bool) -> Result<[Grammar; 2], Diagnostic> {
        if has_scanner {
            let message = "one spec has a scanner and a parser, and the other only a scanner";
            return Err(Diagnostic::error(message).hint("compare the scanners with --part scanner"));
        }
        let used: BTreeSet<char> =
            grammar.terminals().flat_map(|t| grammar.name(t).chars()).collect();
        let singles: Vec<_> =
            used.iter().map(|&one| raga_grammar::CharClass::single(one)).collect();
        let classes = self.dfa.alphabet.letters.iter().chain(&singles);
        let letters =
            representatives(classes, |one| (self.dfa.alphabet.letter(one), used.get(&one)));
        Ok([self.right_linear(&letters), spelled(grammar)])
    }

    fn right_linear(&self, letters: &[char]) -> Grammar {
        let mut builder = GrammarBuilder::new();
        let states = self.dfa.states.ids();
        let names: Vec<_> =
            states.map(|state| builder.nonterminal(&format!("q{}", state.index()))).collect();
        for (state, &lhs) in self.dfa.states.ids().zip(&names) {
            for &letter in letters {
                let Some(next) = self.dfa.step(state, letter) else { continue };
                let rhs =
                    vec![builder.terminal(&letter.to_string()).into(), names[next.index()].into()];
                builder.add(Production::new(lhs, rhs));
            }
            let accepts = match state.index() {
                0 => self.has_empty_token(),
                _ => !matches!(self.yield_in(Some(state)), Yield::Nothing | Yield::Skip),
            };
            if accepts {
                builder.add(Production::new(lhs, Vec::new()));
            }
        }
        builder.build(names[0])
    }
}

fn spelled(grammar: &Grammar) -> Grammar {
    let mut builder = GrammarBuilder::new();
    for nonterminal in grammar.nonterminals() {
        builder.nonterminal(grammar.name(nonterminal));
    }
    for production in grammar.productions().iter() {
        let mut rhs: Vec<Symbol> = Vec::new();
        for &symbol in &production.rhs {
            match symbol {
                Symbol::Nonterminal(_) => rhs.push(symbol),
                Symbol::Terminal(terminal) => {
                    let characters = grammar.name(terminal).chars().map(String::from);
                    rhs.extend(characters.map(|one| Symbol::from(builder.terminal(&one))));
                }
            }
        }
        builder.add(Production::new(production.lhs, rhs));
    }
    builder.build(grammar.start())
}
