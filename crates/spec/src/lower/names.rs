//! Decides what each name in a parser rule refers to.

use indexmap::IndexMap;
use raga_grammar::Definitions;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::token_names;
use crate::strict::lexer::is_letter;
use crate::syntax::{Form, Name, Statement, symbols_of};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Nonterminal,
    Terminal,
    /// Quoted text that is also the name of a token.
    Verbatim,
}

pub(super) struct Names<'a> {
    /// Each nonterminal, with the left side of its first rule.
    pub heads: IndexMap<&'a str, &'a Name, FxBuildHasher>,
    /// The scanner's tokens, and the declared ones that some rule uses bare.
    pub tokens: FxHashSet<String>,
    /// Tokens that quotes tell a terminal apart from: all but those that are only returned.
    shadowed: FxHashSet<String>,
    /// Names that a directive declares to be terminals.
    declared: FxHashSet<&'a str>,
    /// Every name that stands unquoted on a right side.
    bare: FxHashSet<&'a str>,
    /// Names that stand in angle brackets on a right side.
    angled: FxHashSet<&'a str>,
    /// Whether every left side has angle brackets, so that they mark the nonterminals.
    pub is_bnf: bool,
}

impl<'a> Names<'a> {
    pub fn new(statements: &'a [Statement], scanner: Option<&Definitions>) -> Self {
        let mut heads = IndexMap::default();
        let (mut declared, mut ruleless, mut ranked) = (Vec::new(), Vec::new(), Vec::new());
        for statement in statements {
            match statement {
                Statement::Rule(rule) => {
                    heads.entry(&rule.head.text[..]).or_insert(&rule.head);
                }
                Statement::Nonterminals(names) => ruleless.extend(names),
                Statement::Tokens(names) => declared.extend(names),
                Statement::Level(_, names) => ranked.extend(names),
                _ => {}
            }
        }
        for name in ruleless {
            heads.entry(&name.text[..]).or_insert(name);
        }
        let symbols = symbols_of(statements);
        let written = |form| -> FxHashSet<_> {
            symbols.iter().filter(|name| name.form == form).map(|name| &name.text[..]).collect()
        };
        let (bare, angled) = (written(Form::Bare), written(Form::Angle));
        let mut tokens = scanner.map(token_names).unwrap_or_default();
        let used = declared.iter().filter(|name| bare.contains(&name.text[..]));
        tokens.extend(used.map(|name| name.text.clone()));
        let defined = scanner.iter().flat_map(|scanner| scanner.iter().map(|one| &one.name));
        let shadowed = tokens.iter().filter(|name| bare.contains(&name[..])).chain(defined);
        let shadowed = shadowed.cloned().collect();
        let declared = declared.into_iter().chain(ranked).map(|name| &name.text[..]).collect();
        let is_bnf = heads.values().all(|head| head.form == Form::Angle);
        Self { heads, tokens, shadowed, declared, bare, angled, is_bnf }
    }

    pub fn kind(&self, text: &str, form: Form) -> Kind {
        match form {
            // A sign such as "+" is the same terminal however it is written.
            Form::Quoted if self.shadowed.contains(text) && text.starts_with(is_letter) => {
                Kind::Verbatim
            }
            Form::Quoted => Kind::Terminal,
            // In `<if> ::= if <test>`, the bare word is the keyword.
            Form::Bare if self.is_bnf && self.angled.contains(text) => Kind::Terminal,
            Form::Bare if self.is_bnf && self.heads.get_index_of(text) == Some(0) => Kind::Terminal,
            _ if self.heads.contains_key(text) => Kind::Nonterminal,
            _ => Kind::Terminal,
        }
    }

    /// The symbol that a numbered name such as `E1`, `E_1`, `E₁` or `E1'` may stand for.
    pub fn base_of(&self, name: &str) -> Option<String> {
        if self.heads.contains_key(name) || self.tokens.contains(name) {
            return None;
        }
        let (mut stem, primes) = name.split_at(name.trim_end_matches('\'').len());
        let mut bases = Vec::new();
        while let Some(shorter) = stem.strip_suffix(char::is_numeric).filter(|_| bases.len() < 8) {
            stem = shorter;
            bases.extend([stem, stem.trim_end_matches('_')].map(|base| format!("{base}{primes}")));
        }
        let is_defined =
            |base: &&String| self.heads.contains_key(&base[..]) || self.tokens.contains(&base[..]);
        let is_used = |base: &&String| self.bare.contains(&base[..]);
        bases.iter().find(is_defined).or_else(|| bases.iter().find(is_used)).cloned()
    }

    /// Whether only the lack of a rule makes this name a terminal.
    pub fn is_undeclared(&self, name: &str) -> bool {
        (self.bare.contains(name) || self.is_angled(name))
            && !(self.tokens.contains(name) || self.declared.contains(name))
            && !self.heads.contains_key(name)
    }

    pub fn is_angled(&self, name: &str) -> bool {
        self.angled.contains(name)
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.heads.contains_key(name)
            || self.tokens.contains(name)
            || self.bare.contains(name)
            || self.angled.contains(name)
    }
}
