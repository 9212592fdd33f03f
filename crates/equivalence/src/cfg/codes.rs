//! Symbols as numbers, for the cache: even for terminals and odd for nonterminals.

use raga_grammar::{Id, NonterminalId, Symbol, TerminalId};
use serde::{Deserialize, Deserializer, Serializer};

use super::{Form, Rewrite, Word};

pub fn of_form(form: &[Symbol]) -> Vec<usize> {
    form.iter().map(of_symbol).collect()
}

pub fn of_symbol(symbol: &Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => 2 * terminal.index(),
        Symbol::Nonterminal(nonterminal) => 2 * nonterminal.index() + 1,
    }
}

fn form(codes: Vec<u32>) -> Form {
    let symbol = |code: u32| match code % 2 {
        0 => TerminalId::new(code as usize / 2).into(),
        _ => NonterminalId::new(code as usize / 2).into(),
    };
    codes.into_iter().map(symbol).collect()
}

pub mod word {
    use super::*;

    pub fn serialize<S: Serializer>(word: &Word, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(word.iter().map(|&letter| of_symbol(&letter.into())))
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Word, D::Error> {
        Ok(form(Vec::deserialize(deserializer)?).into_iter().filter_map(Symbol::terminal).collect())
    }
}

pub mod rewrites {
    use super::*;

    pub fn serialize<S: Serializer>(
        rewrites: &[Rewrite],
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(rewrites.iter().map(|(lhs, rhs)| (lhs.index(), of_form(rhs))))
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Vec<Rewrite>, D::Error> {
        let pairs = Vec::<(u32, Vec<u32>)>::deserialize(deserializer)?;
        Ok(pairs
            .into_iter()
            .map(|(lhs, rhs)| (NonterminalId::new(lhs as usize), form(rhs)))
            .collect())
    }
}
