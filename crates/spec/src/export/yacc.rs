//! A grammar as a file for Bison.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use raga_grammar::{Diagnostic, Grammar, IdVec, NonterminalId, Symbol, TerminalId, productive};

use crate::print::level_directive;

pub(super) fn write(grammar: &Grammar) -> Result<String, Diagnostic> {
    if !productive(grammar)[grammar.start()] {
        let refusal = Diagnostic::error("the language is empty, and Bison refuses such a grammar");
        return Err(refusal
            .at(grammar.span(grammar.start()))
            .hint("make the start symbol derive a word"));
    }
    let mut namer = Namer::default();
    let nonterminals: IdVec<NonterminalId, _> =
        grammar.nonterminals().map(|id| namer.identifier(grammar.name(id))).collect();
    let terminals: IdVec<TerminalId, _> =
        grammar.terminals().map(|id| namer.terminal(grammar.name(id))).collect();
    let mut ranked: HashMap<&str, Vec<String>> = HashMap::new();
    for id in grammar.terminals() {
        ranked.entry(grammar.name(id)).or_default().push(terminals[id].clone());
    }
    let precs = grammar.productions().iter().filter_map(|production| production.prec.as_ref());
    for name in grammar.precedence_levels().iter().flat_map(|level| &level.names).chain(precs) {
        ranked.entry(name).or_insert_with(|| vec![namer.terminal(name)]);
    }
    let mut out = namer.declarations;
    for level in grammar.precedence_levels() {
        let names: Vec<_> = level.names.iter().map(|name| ranked[&name[..]].join(" ")).collect();
        let _ = writeln!(out, "{} {}", level_directive(level.associativity), names.join(" "));
    }
    let _ = write!(out, "%start {}\n\n%%\n", nonterminals[grammar.start()]);
    for group in grammar.productions().chunk_by(|one, next| one.lhs == next.lhs) {
        let _ = writeln!(out, "\n{}", nonterminals[group[0].lhs]);
        for (place, production) in group.iter().enumerate() {
            let mut words: Vec<&str> = production
                .rhs
                .iter()
                .map(|&symbol| match symbol {
                    Symbol::Terminal(id) => &terminals[id][..],
                    Symbol::Nonterminal(id) => &nonterminals[id][..],
                })
                .collect();
            words.extend(words.is_empty().then_some("%empty"));
            words.extend(production.prec.iter().flat_map(|name| ["%prec", &ranked[&name[..]][0]]));
            let _ = writeln!(out, "  {} {}", if place == 0 { ':' } else { '|' }, words.join(" "));
        }
        out += "  ;\n";
    }
    // Bison wants a rule for each nonterminal, and this one derives nothing.
    for id in grammar.nonterminals().filter(|&id| grammar.alternatives(id).is_empty()) {
        let _ = writeln!(out, "\n{0}\n  : {0}\n  ;", nonterminals[id]);
    }
    Ok(out)
}

#[derive(Default)]
struct Namer {
    taken: HashSet<String>,
    declarations: String,
}

impl Namer {
    fn identifier(&mut self, name: &str) -> String {
        let name = name.replace('\'', "_prime");
        let mut name: String =
            name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        let is_reserved = matches!(&name[..], "error" | "YYEOF" | "YYerror" | "YYUNDEF");
        if is_reserved || !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
            name.insert(0, '_');
        }
        while !self.taken.insert(name.clone()) {
            name = format!("{name}_{}", self.taken.len());
        }
        name
    }

    /// How the rules write a terminal: as a character, a name, or the alias of a new name.
    fn terminal(&mut self, name: &str) -> String {
        let escaped = |quote: char| {
            let escape = |c: char| match c {
                '\n' => "\\n".to_owned(),
                '\0' => "\\\\0".to_owned(),
                _ if c == quote || c == '\\' => format!("\\{c}"),
                _ if c.is_ascii_control() => format!("\\{:03o}", u32::from(c)),
                _ => c.to_string(),
            };
            format!("{quote}{}{quote}", name.chars().map(escape).collect::<String>())
        };
        if name == "error" && self.taken.insert(name.to_owned()) {
            return name.to_owned();
        }
        if name.len() == 1 && name != "\0" && self.taken.insert(escaped('\'')) {
            return escaped('\'');
        }
        let wish = if name.contains(|c: char| c.is_ascii_alphabetic()) { name } else { "TOKEN" };
        let identifier = self.identifier(wish);
        if identifier == name || !self.taken.insert(escaped('"')) {
            let _ = writeln!(self.declarations, "%token {identifier}");
            return identifier;
        }
        let _ = writeln!(self.declarations, "%token {identifier} {}", escaped('"'));
        escaped('"')
    }
}
