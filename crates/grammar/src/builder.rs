//! The one way to make a [`Grammar`].

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::grammar::{SymbolInfo, is_invisible};
use crate::{
    Grammar, Id, IdVec, NonterminalId, Precedence, PrecedenceLevel, Production, ProductionId, Span,
    Symbol, TerminalId, quoted,
};

/// Symbols get their ids in the order in which they are first named.
#[derive(Clone, Debug, Default)]
pub struct GrammarBuilder {
    /// Keyed by name and by whether the terminal is verbatim.
    terminals: IndexMap<(String, bool), Option<Span>, FxBuildHasher>,
    nonterminals: IndexMap<String, Option<Span>, FxBuildHasher>,
    productions: IdVec<ProductionId, Production>,
    levels: Vec<PrecedenceLevel>,
}

impl GrammarBuilder {
    pub fn new() -> Self {
        Self::default()
    }

    /// A builder with the symbols and precedence of `grammar`, under the same
    /// ids, and no productions.
    pub fn with_symbols_of(grammar: &Grammar) -> Self {
        let terminals = grammar.terminals.iter();
        let nonterminals = grammar.nonterminals.iter();
        Self {
            terminals: terminals.map(|t| ((t.name.clone(), t.verbatim), t.span)).collect(),
            nonterminals: nonterminals.map(|n| (n.name.clone(), n.span)).collect(),
            productions: IdVec::new(),
            levels: grammar.levels.clone(),
        }
    }

    pub fn terminal(&mut self, name: &str) -> TerminalId {
        self.intern_terminal(name, false)
    }

    /// A quoted terminal such as `"string"` in a spec whose scanner also has a
    /// token `string`. The two are different terminals.
    pub fn verbatim_terminal(&mut self, name: &str) -> TerminalId {
        self.intern_terminal(name, true)
    }

    fn intern_terminal(&mut self, name: &str, verbatim: bool) -> TerminalId {
        let entry = self.terminals.entry((name.to_owned(), verbatim));
        let id = TerminalId::new(entry.index());
        entry.or_default();
        id
    }

    pub fn nonterminal(&mut self, name: &str) -> NonterminalId {
        let entry = self.nonterminals.entry(name.to_owned());
        let id = NonterminalId::new(entry.index());
        entry.or_default();
        id
    }

    /// Whether any symbol has this name.
    pub fn has_name(&self, name: &str) -> bool {
        self.nonterminals.contains_key(name)
            || [false, true].iter().any(|&v| self.terminals.contains_key(&(name.to_owned(), v)))
    }

    /// Records where a symbol stands, unless that is known already.
    pub fn locate(&mut self, symbol: impl Into<Symbol>, span: Span) {
        match symbol.into() {
            Symbol::Terminal(id) => self.terminals[id.index()].get_or_insert(span),
            Symbol::Nonterminal(id) => self.nonterminals[id.index()].get_or_insert(span),
        };
    }

    pub fn add(&mut self, production: Production) -> ProductionId {
        self.productions.push(production)
    }

    /// Adds a level that binds tighter than all earlier ones.
    pub fn add_precedence(&mut self, level: PrecedenceLevel) {
        self.levels.push(level);
    }

    pub fn build(self, start: NonterminalId) -> Grammar {
        let mut alternatives = IdVec::filled(Vec::new(), self.nonterminals.len());
        for (id, production) in self.productions.entries() {
            alternatives[production.lhs].push(id);
        }
        let mut precedences = FxHashMap::default();
        for (level, PrecedenceLevel { associativity, names }) in self.levels.iter().enumerate() {
            let precedence = Precedence { level, associativity: *associativity };
            precedences.extend(names.iter().map(|name| (name.clone(), precedence)));
        }
        let terminals = self.terminals.into_iter().map(|((name, verbatim), span)| {
            let clashes = verbatim || self.nonterminals.contains_key(&name);
            let label =
                if clashes || looks_like_notation(&name) { quoted(&name) } else { name.clone() };
            SymbolInfo { name, label, span, verbatim }
        });
        let terminals = terminals.collect();
        let nonterminals = self.nonterminals.into_iter().map(|(name, span)| {
            let label = if looks_like_notation(&name) { format!("<{name}>") } else { name.clone() };
            SymbolInfo { name, label, span, verbatim: false }
        });
        Grammar {
            terminals,
            nonterminals: nonterminals.collect(),
            productions: self.productions,
            alternatives,
            start,
            levels: self.levels,
            precedences,
        }
    }
}

fn looks_like_notation(name: &str) -> bool {
    matches!(name, "" | "ε" | "$" | "|" | "•" | "→")
        || name.chars().any(|c| c == ' ' || c == '"' || is_invisible(c))
}

impl Grammar {
    /// The same symbols under the same ids, with only the productions that `keep` accepts.
    pub fn filtered(&self, mut keep: impl FnMut(ProductionId) -> bool) -> Grammar {
        let mut builder = GrammarBuilder::with_symbols_of(self);
        for (_, production) in self.productions.entries().filter(|&(id, _)| keep(id)) {
            builder.add(production.clone());
        }
        builder.build(self.start)
    }
}
