//! A grammar while it is being rewritten.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Options;
use super::names::Names;
use super::steps::Journal;
use crate::{
    Grammar, GrammarBuilder, IdVec, LimitExceeded, NonterminalId, Production, Symbol, TerminalId,
};

pub(super) type Rhs = Vec<Symbol>;
/// The alternatives of one nonterminal, in order and without repeats.
pub(super) type Alternatives = IndexSet<Rhs, FxBuildHasher>;
pub(super) type Rewritten = Result<(), LimitExceeded>;

const SUBJECT: &str = "the transformed grammar";
/// Without this bound, a few enormous productions could fill the memory.
const SYMBOLS_PER_RULE: usize = 100;

#[derive(Clone, Copy, Default)]
struct Size {
    rules: usize,
    symbols: usize,
}

impl Size {
    fn of(alternatives: &Alternatives) -> Self {
        Self { rules: alternatives.len(), symbols: alternatives.iter().map(Vec::len).sum() }
    }
}

/// The source's nonterminals keep their ids, and new ones follow them.
#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub source: &'a Grammar,
    pub start: NonterminalId,
    pub names: Names<'a>,
    pub journal: Option<Journal>,
    options: &'a Options,
    rules: IdVec<NonterminalId, Alternatives>,
    size: Size,
    max_rules: usize,
}

impl<'a> Draft<'a> {
    pub fn new(source: &'a Grammar, options: &'a Options) -> Self {
        let mut rules = IdVec::filled(Alternatives::default(), source.nonterminal_count());
        let mut size = Size::default();
        for production in source.productions().iter() {
            if rules[production.lhs].insert(production.rhs.clone()) {
                size.rules += 1;
                size.symbols += production.rhs.len();
            }
        }
        Self {
            source,
            start: source.start(),
            names: Names::new(source, &options.reserved),
            journal: options.steps.then(Journal::default),
            options,
            rules,
            size,
            max_rules: options.limits.max_rules,
        }
    }

    pub fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        self.rules.ids()
    }

    pub fn alternatives(&self, nonterminal: NonterminalId) -> &Alternatives {
        &self.rules[nonterminal]
    }

    pub fn has_rule(&self, lhs: NonterminalId, rhs: &[Symbol]) -> bool {
        self.rules[lhs].contains(rhs)
    }

    /// A nonterminal without productions, under a name from [`Names`].
    pub fn declare(&mut self, name: impl FnOnce(&mut Names<'a>)) -> NonterminalId {
        name(&mut self.names);
        self.rules.push(Alternatives::default())
    }

    pub fn add(&mut self, lhs: NonterminalId, rhs: Rhs) -> Rewritten {
        let length = rhs.len();
        if self.rules[lhs].insert(rhs) {
            self.size.rules += 1;
            self.size.symbols += length;
        }
        let limits = crate::Limits { max_rules: self.max_rules, ..self.options.limits };
        limits.check_rules(SUBJECT, self.size.rules)?;
        let limit = self.max_rules.saturating_mul(SYMBOLS_PER_RULE);
        if self.size.symbols > limit {
            let (unit, flag) = ("symbols", "--max-rules");
            return Err(LimitExceeded { subject: SUBJECT, limit, unit, flag });
        }
        Ok(())
    }

    /// Removes all the alternatives of a nonterminal, and returns them.
    pub fn take(&mut self, lhs: NonterminalId) -> Alternatives {
        let taken = std::mem::take(&mut self.rules[lhs]);
        let Size { rules, symbols } = Size::of(&taken);
        self.size.rules -= rules;
        self.size.symbols -= symbols;
        taken
    }

    pub fn retain(&mut self, mut keep: impl FnMut(NonterminalId, &Rhs) -> bool) {
        for lhs in self.rules.ids() {
            self.rules[lhs].retain(|rhs| {
                let kept = keep(lhs, rhs);
                if !kept {
                    self.size.rules -= 1;
                    self.size.symbols -= rhs.len();
                }
                kept
            });
        }
    }

    /// Replaces each alternative of `lhs` that begins with a nonterminal that `wanted`
    /// accepts by one for each alternative of that nonterminal, which must not be `lhs`.
    pub fn expand_first(
        &mut self,
        lhs: NonterminalId,
        wanted: impl Fn(NonterminalId) -> bool,
    ) -> Rewritten {
        for rhs in self.take(lhs) {
            let Some(first) = leading_nonterminal(&rhs).filter(|&first| wanted(first)) else {
                self.add(lhs, rhs)?;
                continue;
            };
            for index in 0..self.rules[first].len() {
                self.add(lhs, [&self.rules[first][index], &rhs[1..]].concat())?;
            }
        }
        Ok(())
    }

    /// Runs a textbook method that can take exponential space. If the grammar grows far
    /// past anything that a person would read, the draft is put back and false returned.
    pub fn attempt(&mut self, method: impl FnOnce(&mut Self) -> Rewritten) -> bool {
        let mut trial = self.clone();
        trial.max_rules = self.max_rules.min(2_000 + 10 * self.size.rules);
        let succeeded = method(&mut trial).is_ok();
        if succeeded {
            *self = Self { max_rules: self.max_rules, ..trial };
        }
        succeeded
    }

    /// The rules under the draft's own ids, for the analyses that take a [`Grammar`].
    pub fn analysable(&self) -> Grammar {
        let mut builder = GrammarBuilder::with_symbols_of(self.source);
        for (lhs, alternatives) in self.rules.entries() {
            builder.nonterminal(self.names.name(lhs));
            for rhs in alternatives {
                builder.add(Production::new(lhs, rhs.clone()));
            }
        }
        builder.build(self.start)
    }

    /// The rules in reading order, without the nonterminals that have gone. `complete`
    /// sees each production under the draft's ids, and may attach what the source had.
    pub fn publish(
        &self,
        mut builder: GrammarBuilder,
        mut complete: impl FnMut(Production) -> Production,
    ) -> Grammar {
        for terminal in self.source.terminals() {
            copy_terminal(self.source, terminal, &mut builder);
        }
        let mut order: Vec<_> = self.nonterminals().collect();
        order.retain(|&lhs| lhs == self.start || !self.rules[lhs].is_empty());
        order.sort_by_key(|&lhs| self.names.place(lhs));
        for &lhs in &order {
            builder.nonterminal(self.names.name(lhs));
        }
        for (lhs, rhs) in order.iter().flat_map(|&a| self.rules[a].iter().map(move |r| (a, r))) {
            let mut production = complete(Production::new(lhs, rhs.clone()));
            production.lhs = builder.nonterminal(self.names.name(lhs));
            for symbol in &mut production.rhs {
                if let Symbol::Nonterminal(used) = symbol {
                    *used = builder.nonterminal(self.names.name(*used));
                }
            }
            builder.add(production);
        }
        let start = builder.nonterminal(self.names.name(self.start));
        builder.build(start)
    }
}

fn copy_terminal(source: &Grammar, terminal: TerminalId, builder: &mut GrammarBuilder) {
    let name = source.name(terminal);
    let copy = match source.is_verbatim(terminal) {
        true => builder.verbatim_terminal(name),
        false => builder.terminal(name),
    };
    if let Some(span) = source.span(terminal) {
        builder.locate(copy, span);
    }
}

pub(super) fn leading_nonterminal(rhs: &[Symbol]) -> Option<NonterminalId> {
    rhs.first()?.nonterminal()
}

pub(super) fn followed_by(symbols: &[Symbol], last: NonterminalId) -> Rhs {
    [symbols, &[last.into()]].concat()
}
