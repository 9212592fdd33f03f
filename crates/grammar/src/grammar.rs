//! A context-free grammar as the user wrote it: never augmented, and with
//! symbols and productions numbered in order of appearance.

use std::fmt::Write;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::scheme::Scheme;
use crate::{Id, IdVec, Lookahead, Span, define_id};

define_id!(pub TerminalId);
define_id!(pub NonterminalId);
define_id!(pub ProductionId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Nonterminal(_) => None,
        }
    }

    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Nonterminal(nonterminal) => Some(nonterminal),
            Self::Terminal(_) => None,
        }
    }
}

impl From<TerminalId> for Symbol {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<NonterminalId> for Symbol {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Nonterminal(nonterminal)
    }
}

/// One alternative of a nonterminal.
#[derive(Clone, Debug)]
pub struct Production {
    pub lhs: NonterminalId,
    pub rhs: Vec<Symbol>,
    /// The name after `%prec`. It need not be a terminal.
    pub prec: Option<String>,
    /// In the order written.
    pub schemes: Vec<PlacedScheme>,
    /// Places in `rhs` that the schemes know by another name, such as `E1` for `E`.
    pub aliases: Vec<(usize, String)>,
    /// The whole alternative. Generated productions have none.
    pub span: Option<Span>,
}

impl Production {
    pub fn new(lhs: NonterminalId, rhs: Vec<Symbol>) -> Self {
        Self { lhs, rhs, prec: None, schemes: Vec::new(), aliases: Vec::new(), span: None }
    }

    /// The nonterminals of the right side, with repeats.
    pub fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        self.rhs.iter().filter_map(|symbol| symbol.nonterminal())
    }
}

#[derive(Clone, Debug)]
pub struct PlacedScheme {
    /// How many symbols of the right side stand before the scheme.
    pub position: usize,
    pub scheme: Arc<Scheme>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: two operators of the level in a row are a syntax error.
    Nonassoc,
    /// `%precedence`: a tie stays a conflict.
    Unspecified,
}

/// One precedence declaration. Later ones bind tighter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrecedenceLevel {
    pub associativity: Associativity,
    pub names: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    pub level: usize,
    pub associativity: Associativity,
}

#[derive(Clone, Debug)]
pub(crate) struct SymbolInfo {
    pub name: String,
    /// The name, quoted where it could be mistaken for something else.
    pub label: String,
    pub span: Option<Span>,
    pub verbatim: bool,
}

/// Made by a [`GrammarBuilder`](crate::GrammarBuilder). A nonterminal may have
/// no productions, which is how the empty language is held.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) terminals: IdVec<TerminalId, SymbolInfo>,
    pub(crate) nonterminals: IdVec<NonterminalId, SymbolInfo>,
    pub(crate) productions: IdVec<ProductionId, Production>,
    pub(crate) alternatives: IdVec<NonterminalId, Vec<ProductionId>>,
    pub(crate) start: NonterminalId,
    pub(crate) levels: Vec<PrecedenceLevel>,
    pub(crate) precedences: FxHashMap<String, Precedence>,
}

impl Grammar {
    pub fn start(&self) -> NonterminalId {
        self.start
    }

    pub fn terminals(&self) -> impl DoubleEndedIterator<Item = TerminalId> + use<> {
        self.terminals.ids()
    }

    pub fn nonterminals(&self) -> impl DoubleEndedIterator<Item = NonterminalId> + use<> {
        self.nonterminals.ids()
    }

    /// Every terminal, then the end marker.
    pub fn lookaheads(&self) -> impl Iterator<Item = Lookahead> + use<> {
        self.terminals().map(Lookahead::Terminal).chain([Lookahead::End])
    }

    pub fn terminal_count(&self) -> usize {
        self.terminals.len()
    }

    pub fn nonterminal_count(&self) -> usize {
        self.nonterminals.len()
    }

    pub fn productions(&self) -> &IdVec<ProductionId, Production> {
        &self.productions
    }

    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id]
    }

    pub fn alternatives(&self, nonterminal: NonterminalId) -> &[ProductionId] {
        &self.alternatives[nonterminal]
    }

    fn info(&self, symbol: Symbol) -> &SymbolInfo {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        }
    }

    /// The bare name, as JSON shows it.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        &self.info(symbol.into()).name
    }

    /// The name for people: quoted where it could be taken for notation or for another symbol.
    pub fn label(&self, symbol: impl Into<Symbol>) -> &str {
        &self.info(symbol.into()).label
    }

    /// A terminal's first use, or the left side of a nonterminal's first rule.
    pub fn span(&self, symbol: impl Into<Symbol>) -> Option<Span> {
        self.info(symbol.into()).span
    }

    /// Whether the terminal matches its own text although a scanner token has the same name.
    pub fn is_verbatim(&self, terminal: TerminalId) -> bool {
        self.terminals[terminal].verbatim
    }

    pub fn find_terminal(&self, name: &str) -> Option<TerminalId> {
        self.terminals().find(|&terminal| self.name(terminal) == name)
    }

    pub fn find_nonterminal(&self, name: &str) -> Option<NonterminalId> {
        self.nonterminals().find(|&nonterminal| self.name(nonterminal) == name)
    }

    pub fn lookahead_name(&self, lookahead: Lookahead) -> &str {
        lookahead.terminal().map_or("$", |terminal| self.name(terminal))
    }

    pub fn lookahead_label(&self, lookahead: Lookahead) -> &str {
        lookahead.terminal().map_or("$", |terminal| self.label(terminal))
    }

    /// The column of a lookahead in a table whose last column is the end marker.
    #[inline]
    pub fn column(&self, lookahead: Lookahead) -> usize {
        lookahead.terminal().map_or(self.terminal_count(), Id::index)
    }

    /// Labels separated by spaces, or `ε` if there are none.
    pub fn show_symbols<S: Copy + Into<Symbol>>(&self, symbols: &[S]) -> String {
        if symbols.is_empty() {
            return "ε".to_owned();
        }
        let labels: Vec<_> = symbols.iter().map(|&symbol| self.label(symbol)).collect();
        labels.join(" ")
    }

    /// Such as `E → E + T`.
    pub fn show_production(&self, id: ProductionId) -> String {
        let Production { lhs, rhs, .. } = self.production(id);
        format!("{} → {}", self.label(*lhs), self.show_symbols(rhs))
    }

    /// Such as `E → E • + T`. No production stands for the added `S' → S`.
    pub fn show_item(&self, production: Option<ProductionId>, dot: usize) -> String {
        let start = [Symbol::Nonterminal(self.start)];
        let (lhs, rhs) = match production.map(|id| self.production(id)) {
            Some(production) => (self.label(production.lhs).to_owned(), &production.rhs[..]),
            None => (self.augmented_start_name(), &start[..]),
        };
        let mut words: Vec<_> = rhs.iter().map(|&symbol| self.label(symbol)).collect();
        words.insert(dot, "•");
        format!("{lhs} → {}", words.join(" "))
    }

    /// The start symbol with as many primes as it takes to be a new name.
    pub fn augmented_start_name(&self) -> String {
        let mut name = format!("{}'", self.name(self.start));
        while self.find_nonterminal(&name).is_some() || self.find_terminal(&name).is_some() {
            name.push('\'');
        }
        name
    }

    pub fn precedence_levels(&self) -> &[PrecedenceLevel] {
        &self.levels
    }

    pub fn terminal_precedence(&self, terminal: TerminalId) -> Option<Precedence> {
        self.precedences.get(self.name(terminal)).copied()
    }

    /// As in yacc: that of `%prec`, or else that of the last terminal.
    pub fn production_precedence(&self, id: ProductionId) -> Option<Precedence> {
        let production = self.production(id);
        if let Some(name) = &production.prec {
            return self.precedences.get(name).copied();
        }
        let last = production.rhs.iter().rev().find_map(|symbol| symbol.terminal())?;
        self.terminal_precedence(last)
    }

    pub fn has_schemes(&self) -> bool {
        self.productions.iter().any(|production| !production.schemes.is_empty())
    }
}

/// Text in double quotes with JSON's escapes. Characters that a terminal would
/// act on, or that nobody can see, are escaped too.
pub fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for character in text.chars() {
        match character {
            '"' => out.push_str("\\\""),
            '\\' => out.push_str("\\\\"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ if is_invisible(character) => {
                let _ = write!(out, "\\u{:04x}", u32::from(character));
            }
            _ => out.push(character),
        }
    }
    out.push('"');
    out
}

pub(crate) fn is_invisible(character: char) -> bool {
    character.is_control()
        || (character.is_whitespace() && character != ' ')
        || matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(character, '\u{2060}'..='\u{2069}' | '\u{feff}')
}
