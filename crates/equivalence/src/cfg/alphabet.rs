//! The names of terminals, and the way between a [`Grammar`] and a [`Cfg`].

use indexmap::IndexSet;
use raga_grammar::{Grammar, GrammarBuilder, Id, IdVec, Production, Symbol, TerminalId};

use super::{Cfg, Word, codes};

/// Terminals by name, and by whether they are verbatim.
#[derive(Clone, Debug, Default)]
pub(crate) struct Alphabet(IndexSet<(String, bool), rustc_hash::FxBuildHasher>);

fn key(grammar: &Grammar, terminal: TerminalId) -> (String, bool) {
    (grammar.name(terminal).to_owned(), grammar.is_verbatim(terminal))
}

impl Alphabet {
    /// Adds the terminals of `grammar` in alphabetical order, which the order of rules cannot change.
    pub fn extended(&self, grammar: &Grammar) -> Self {
        let mut keys: Vec<_> = grammar.terminals().map(|t| key(grammar, t)).collect();
        keys.sort_unstable();
        Self(self.0.iter().cloned().chain(keys).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// A text that only this grammar over this alphabet has.
    pub fn key(&self, cfg: &Cfg) -> String {
        let rules = cfg.rules.iter().map(|forms| forms.iter().map(|form| codes::of_form(form)));
        let rules: Vec<Vec<_>> = rules.map(Iterator::collect).collect();
        serde_json::json!([Vec::from_iter(&self.0), cfg.start.index(), rules]).to_string()
    }

    /// Adds one of our terminals to another grammar.
    pub fn add_to(&self, builder: &mut GrammarBuilder, terminal: TerminalId) -> TerminalId {
        match &self.0[terminal.index()] {
            (name, true) => builder.verbatim_terminal(name),
            (name, false) => builder.terminal(name),
        }
    }

    pub fn name(&self, terminal: TerminalId) -> &str {
        &self.0[terminal.index()].0
    }

    pub fn names(&self, word: &[TerminalId]) -> Vec<String> {
        word.iter().map(|&terminal| self.name(terminal).to_owned()).collect()
    }

    /// Our id for each terminal of a grammar that this alphabet was extended with.
    pub fn ids_of(&self, grammar: &Grammar) -> IdVec<TerminalId, TerminalId> {
        let index = |t| self.0.get_index_of(&key(grammar, t)).expect("the alphabet covers it");
        grammar.terminals().map(|terminal| TerminalId::new(index(terminal))).collect()
    }

    /// Nonterminals keep their ids.
    pub fn encode(&self, grammar: &Grammar) -> Cfg {
        let ids = self.ids_of(grammar);
        let mut rules = IdVec::filled(Vec::new(), grammar.nonterminal_count());
        for Production { lhs, rhs, .. } in grammar.productions().iter() {
            let symbol = |&symbol: &Symbol| symbol.terminal().map_or(symbol, |t| ids[t].into());
            rules[*lhs].push(rhs.iter().map(symbol).collect());
        }
        Cfg { rules, start: grammar.start() }.tidied()
    }

    /// A builder that has these terminals under the same ids.
    pub fn builder(&self) -> GrammarBuilder {
        let mut builder = GrammarBuilder::new();
        for terminal in (0..self.len()).map(TerminalId::new) {
            self.add_to(&mut builder, terminal);
        }
        builder
    }

    /// A grammar with the same ids, and numbers for the names of nonterminals.
    pub fn decode(&self, cfg: &Cfg) -> Grammar {
        let mut builder = self.builder();
        for nonterminal in cfg.rules.ids() {
            builder.nonterminal(&format!("#{}", nonterminal.index()));
        }
        for (lhs, form) in cfg.productions() {
            builder.add(Production::new(lhs, form.clone()));
        }
        builder.build(cfg.start)
    }

    /// The word with these names, if all of them are known.
    pub fn find(&self, names: &[String]) -> Option<Word> {
        let find = |name: &String| self.0.iter().position(|(known, _)| known == name);
        names.iter().map(|name| find(name).map(TerminalId::new)).collect()
    }

    /// Whether a name is enough to tell every terminal from the others.
    pub fn has_distinct_names(&self) -> bool {
        self.0.iter().all(|(name, verbatim)| !verbatim || !self.0.contains(&(name.clone(), false)))
    }

    /// A word with the ids of `grammar`, if that has all its terminals.
    pub fn word_in(&self, grammar: &Grammar, word: &[TerminalId]) -> Option<Word> {
        let ids = self.ids_of(grammar);
        word.iter()
            .map(|letter| ids.iter().position(|id| id == letter).map(TerminalId::new))
            .collect()
    }
}
