//! A grammar as a file for JFLAP, where every symbol is one character.

use std::collections::HashMap;
use std::fmt::Write;

use raga_grammar::{Diagnostic, Grammar, Symbol};

pub(super) fn write(grammar: &Grammar, notes: &mut Vec<Diagnostic>) -> Result<String, Diagnostic> {
    if grammar.alternatives(grammar.start()).is_empty() {
        return Err(Diagnostic::error("the start symbol has no rule")
            .hint("JFLAP starts with the first rule"));
    }
    let letters = letters(grammar, notes)?;
    if !grammar.precedence_levels().is_empty() {
        notes.push(Diagnostic::note("JFLAP has no precedence, so that is left out"));
    }
    let mut productions: Vec<_> = grammar.productions().iter().collect();
    productions.sort_by_key(|production| production.lhs != grammar.start());
    let mut out = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n".to_owned();
    out += "<structure>\n\t<type>grammar</type>\n";
    for production in productions {
        let right: String = production.rhs.iter().map(|symbol| letters[symbol]).collect();
        let right = right.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let left = letters[&Symbol::from(production.lhs)];
        let _ = writeln!(out, "\t<production>\n\t\t<left>{left}</left>");
        let _ = writeln!(out, "\t\t<right>{right}</right>\n\t</production>");
    }
    Ok(out + "</structure>\n")
}

/// A capital for each nonterminal, and another character for each terminal.
fn letters(
    grammar: &Grammar,
    notes: &mut Vec<Diagnostic>,
) -> Result<HashMap<Symbol, char>, Diagnostic> {
    let symbols =
        grammar.nonterminals().map(Symbol::from).chain(grammar.terminals().map(Symbol::from));
    let fits = |symbol: Symbol, c: char| match symbol {
        Symbol::Nonterminal(_) => c.is_ascii_uppercase(),
        Symbol::Terminal(_) => {
            c.is_ascii_graphic() && !c.is_uppercase() || c.is_lowercase() && !"λε".contains(c)
        }
    };
    let mut owners = HashMap::new();
    let mut misfits = Vec::new();
    for symbol in symbols {
        match grammar.name(symbol).parse() {
            Ok(letter) if fits(symbol, letter) && !owners.contains_key(&letter) => {
                _ = owners.insert(letter, symbol)
            }
            _ => misfits.push(symbol),
        }
    }
    let mut renamings = Vec::new();
    for symbol in misfits {
        let own = grammar
            .name(symbol)
            .chars()
            .flat_map(|c| [c.to_ascii_uppercase(), c.to_ascii_lowercase()]);
        let mut candidates =
            own.chain('A'..='Z').chain('a'..='z').chain('0'..='9').chain('!'..='~');
        let Some(letter) = candidates.find(|&c| fits(symbol, c) && !owners.contains_key(&c)) else {
            let refusal =
                Diagnostic::error(format!("no character is left for `{}`", grammar.label(symbol)));
            return Err(refusal
                .at(grammar.span(symbol))
                .hint("JFLAP takes 26 nonterminals and 68 terminals"));
        };
        owners.insert(letter, symbol);
        renamings.push(format!("{} as {letter}", grammar.label(symbol)));
    }
    if !renamings.is_empty() {
        notes.push(Diagnostic::note(format!(
            "JFLAP's symbols are single characters: {}",
            renamings.join(", ")
        )));
    }
    Ok(owners.into_iter().map(|(letter, symbol)| (symbol, letter)).collect())
}
