//! Model to text. What is printed reads back as the same spec, without a guess.

use std::fmt::Write;

use logos::Logos;
use raga_grammar::scheme::Scheme;
use raga_grammar::{
    Associativity, Definition, Definitions, FileId, Grammar, Id, NonterminalId, Production, Regex,
    Spec, Symbol, TerminalId, quoted,
};
use rustc_hash::FxHashSet;

use crate::empty::is_empty_word;
use crate::lower::token_names;
use crate::report::Report;
use crate::strict::lexer::{Lexeme, is_letter};
use crate::strict::settings::{Settings, is_epsilon};
use crate::{ReadOptions, infer, strict};

/// A longer rule gets a line for each alternative.
const WIDTH: usize = 80;

pub fn print_spec(spec: &Spec) -> String {
    if let Spec { scanner: None, grammar: Some(grammar), code } = spec
        && code.is_empty()
    {
        return print_grammar(grammar);
    }
    let mut parts: Vec<_> =
        spec.code.iter().map(|code| format!("%code {}\n", braced(code))).collect();
    parts
        .extend(spec.scanner.as_ref().map(|scanner| format!("%scanner\n{}", definitions(scanner))));
    if let Some(grammar) = &spec.grammar {
        let tokens = spec.scanner.as_ref().map(token_names).unwrap_or_default();
        parts.push(format!("%parser\n{}", Printer::new(grammar, tokens).section()));
    }
    parts.join("\n")
}

/// Bare rules where they leave no doubt, and a `%parser` section otherwise.
/// Symbols that no production uses are left out.
pub fn print_grammar(grammar: &Grammar) -> String {
    let rules = Printer::new(grammar, FxHashSet::default()).section();
    if is_beyond_doubt(&rules) { rules } else { format!("%parser\n{rules}") }
}

/// Whether inference finds what the strict reader finds, and has nothing to say.
fn is_beyond_doubt(rules: &str) -> bool {
    let (file, settings, mut report) = (FileId::new(0), Settings::default(), Report::default());
    let (inferred, _) = infer::split(rules, file, &settings, &ReadOptions::default(), &mut report);
    inferred == strict::split(rules, file, &settings, &mut report) && report.finish().is_empty()
}

fn braced(scheme: &Scheme) -> String {
    format!("{{{}}}", scheme.source)
}

/// Whether `text` is read as one lexeme of this kind, and with nothing changed.
fn lexes_as(text: &str, kind: Lexeme) -> bool {
    let mut lexer = Lexeme::lexer(text);
    let is_plain = !text.contains(['’', '′', '″']) && quoted(text).len() == text.len() + 2;
    lexer.next() == Some(Ok(kind)) && lexer.slice() == text && is_plain && !text.contains("  ")
}

fn is_word(name: &str) -> bool {
    lexes_as(name, Lexeme::Word) && !is_epsilon(name)
}

fn nonterminal_name(name: &str) -> String {
    let angled = format!("<{name}>");
    if is_word(name) {
        name.to_owned()
    } else if lexes_as(&angled, Lexeme::Angle) && !name.starts_with('"') {
        angled
    } else {
        format!("<{}>", quoted(name))
    }
}

/// One rule, on one line if it fits.
fn rule(head: &str, alternatives: &[String], is_annotated: bool) -> String {
    let line = format!("{head} -> {}\n", alternatives.join(" | "));
    if line.chars().count() <= WIDTH && !is_annotated {
        return line;
    }
    let separator = format!("\n{}| ", " ".repeat(head.chars().count().min(WIDTH / 4) + 2));
    format!("{head} -> {}\n", alternatives.join(&separator))
}

struct Printer<'a> {
    grammar: &'a Grammar,
    tokens: FxHashSet<String>,
    /// Tokens that must be declared, since a verbatim terminal has their name.
    undeclared: Vec<&'a str>,
    nonterminals: FxHashSet<&'a str>,
}

impl<'a> Printer<'a> {
    fn new(grammar: &'a Grammar, mut tokens: FxHashSet<String>) -> Self {
        let verbatim = grammar.terminals().filter(|&terminal| grammar.is_verbatim(terminal));
        let names = verbatim.map(|terminal| grammar.name(terminal));
        let undeclared = names.filter(|&name| tokens.insert(name.to_owned())).collect();
        let nonterminals = grammar.nonterminals().map(|id| grammar.name(id)).collect();
        Self { grammar, tokens, undeclared, nonterminals }
    }

    fn section(&self) -> String {
        let mut out = self.directives();
        for group in self.grammar.productions().chunk_by(|one, next| one.lhs == next.lhs) {
            let alternatives: Vec<_> = group.iter().map(|one| self.alternative(one)).collect();
            let is_annotated = group.iter().any(|production| !production.schemes.is_empty());
            out += &rule(&self.nonterminal(group[0].lhs), &alternatives, is_annotated);
        }
        out
    }

    fn directives(&self) -> String {
        let grammar = self.grammar;
        let mut out = String::new();
        let mut declare = |directive: &str, names: Vec<String>| {
            if !names.is_empty() {
                let _ = writeln!(out, "{directive} {}", names.join(" "));
            }
        };
        declare("%token", self.undeclared.iter().map(|name| self.plain_name(name)).collect());
        let mut used: FxHashSet<_> =
            grammar.productions().iter().flat_map(Production::nonterminals).collect();
        used.insert(grammar.start());
        let ruleless = grammar.nonterminals().filter(|&id| grammar.alternatives(id).is_empty());
        let ruleless = ruleless.filter(|id| used.contains(id));
        declare("%nonterminal", ruleless.map(|id| self.nonterminal(id)).collect());
        if grammar.productions().first().is_some_and(|first| first.lhs != grammar.start()) {
            declare("%start", vec![self.nonterminal(grammar.start())]);
        }
        for level in grammar.precedence_levels() {
            let names = level.names.iter().map(|name| self.plain_name(name));
            declare(level_directive(level.associativity), names.collect());
        }
        out
    }

    fn alternative(&self, production: &Production) -> String {
        let mut words = Vec::new();
        if production.rhs.is_empty() {
            words.push("ε".to_owned());
        }
        let mut schemes = production.schemes.iter().peekable();
        for (position, &symbol) in production.rhs.iter().enumerate() {
            while let Some(placed) = schemes.next_if(|placed| placed.position <= position) {
                words.push(format!(":: {}", braced(&placed.scheme)));
            }
            let alias = production.aliases.iter().find(|(place, _)| *place == position);
            words.push(match (alias, symbol) {
                (Some((_, alias)), _) => nonterminal_name(alias),
                (None, Symbol::Nonterminal(id)) => self.nonterminal(id),
                (None, Symbol::Terminal(id)) => self.terminal(id),
            });
        }
        words.extend(production.prec.iter().map(|name| format!("%prec {}", self.plain_name(name))));
        words.extend(schemes.map(|placed| format!(":: {}", braced(&placed.scheme))));
        words.join(" ")
    }

    fn nonterminal(&self, id: NonterminalId) -> String {
        nonterminal_name(self.grammar.name(id))
    }

    fn terminal(&self, id: TerminalId) -> String {
        let name = self.grammar.name(id);
        if self.grammar.is_verbatim(id) {
            quoted(name)
        } else if self.tokens.contains(name) && name.starts_with(is_letter) {
            nonterminal_name(name)
        } else {
            self.plain_name(name)
        }
    }

    /// A terminal's name, quoted unless it is safe bare.
    fn plain_name(&self, name: &str) -> String {
        let is_sign = !name.is_empty() && "+ - * ( ) [ ] { } , ! ~".split(' ').any(|s| s == name);
        let is_bare = (is_sign || is_word(name)) && !is_empty_word(name);
        if is_bare && !self.nonterminals.contains(name) { name.to_owned() } else { quoted(name) }
    }
}

pub(crate) fn level_directive(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::Nonassoc => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    }
}

fn definitions(scanner: &Definitions) -> String {
    scanner.iter().map(|one| definition(one, scanner)).collect()
}

fn definition(definition: &Definition, scanner: &Definitions) -> String {
    let head = nonterminal_name(&definition.name);
    let mut texts = Vec::new();
    for alternative in &definition.alternatives {
        let scheme = alternative.scheme.as_ref().map(|scheme| format!(" :: {}", braced(scheme)));
        // A lone scheme covers a whole choice without brackets.
        let is_whole = scheme.is_some() && definition.alternatives.len() == 1;
        let text = pattern(&alternative.pattern, u8::from(!is_whole), scanner);
        texts.push(text + &scheme.unwrap_or_default());
    }
    match definition.alternatives.iter().position(|one| one.scheme.is_some()) {
        // In one rule, the last alternative's scheme would cover the others too.
        Some(first) if first > 0 && first + 1 == texts.len() => {
            rule(&head, &texts[..first], false) + &rule(&head, &texts[first..], false)
        }
        first => rule(&head, &texts, first.is_some()),
    }
}

/// Brackets go around whatever binds less tightly than `context`: a choice
/// binds at 0, a sequence at 1, and all else at 2.
fn pattern(regex: &Regex, context: u8, scanner: &Definitions) -> String {
    let join = |parts: &[Regex], context, separator| {
        parts.iter().map(|part| pattern(part, context, scanner)).collect::<Vec<_>>().join(separator)
    };
    let (text, binding) = match regex {
        Regex::Text(text) => (quoted(text), 2),
        Regex::Class(class) if class.negated().ranges() == [('\n', '\n')] => (".".to_owned(), 2),
        Regex::Class(class) => (class.to_string(), 2),
        Regex::Reference(id) => (scanner[*id].name.clone(), 2),
        Regex::Sequence(parts) if parts.is_empty() => (quoted(""), 2),
        Regex::Choice(parts) if parts.is_empty() => ("[^\\s\\S]".to_owned(), 2),
        Regex::Sequence(parts) => (join(parts, 2, " "), 1),
        Regex::Choice(parts) => (join(parts, 1, " | "), 0),
        Regex::Repeat { body, min, max } => {
            let count = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) if max == min => format!("{{{min}}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            (pattern(body, 2, scanner) + &count, 2)
        }
    };
    if binding < context { format!("({text})") } else { text }
}
