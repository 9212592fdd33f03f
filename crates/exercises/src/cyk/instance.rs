//! A grammar in Chomsky normal form with a word, small enough to be copied and
//! changed millions of times a second.

use raga_grammar::{
    Diagnostic, Grammar, GrammarBuilder, Id, NonterminalId, Production, ProductionId, Symbol,
    TerminalId,
};

use super::MAX_LENGTH;
use crate::names::{self, MAX_VARIABLES};

pub(super) type Variable = u8;
pub(super) type Letter = u8;
/// One bit for each variable.
pub(super) type Variables = u32;

/// The start symbol of every generated grammar.
pub(super) const START: Variable = 0;

/// The numbers of the bits that are set, in ascending order.
pub(super) fn members(mut set: u32) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as u8)?;
        set &= set - 1;
        Some(member)
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rhs {
    Pair(Variable, Variable),
    Letter(Letter),
    /// Only for a start symbol that no rule uses, and never generated.
    Empty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rule {
    pub lhs: Variable,
    pub rhs: Rhs,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Instance {
    pub variables: usize,
    pub start: Variable,
    pub rules: Vec<Rule>,
    pub word: Vec<Letter>,
}

impl Instance {
    pub fn without_rules(variables: usize, word: Vec<Letter>) -> Self {
        Self { variables, start: START, rules: Vec::new(), word }
    }

    /// Adds a rule, unless it is there already.
    pub fn add(&mut self, lhs: Variable, rhs: Rhs) {
        if !self.rules.contains(&Rule { lhs, rhs }) {
            self.rules.push(Rule { lhs, rhs });
        }
    }

    /// Each rule `lhs → left right`.
    pub fn pairs(&self) -> impl Iterator<Item = (Variable, Variable, Variable)> {
        self.rules.iter().filter_map(|rule| match rule.rhs {
            Rhs::Pair(left, right) => Some((rule.lhs, left, right)),
            Rhs::Letter(_) | Rhs::Empty => None,
        })
    }

    /// The variables that stand in some rule.
    pub fn mentioned(&self) -> Variables {
        let used = self.pairs().fold(0, |set, (_, left, right)| set | 1 << left | 1 << right);
        self.rules.iter().fold(used, |set, rule| set | 1 << rule.lhs)
    }

    /// One bit for each letter that some rule of a generated grammar produces.
    pub fn letters(&self) -> u32 {
        self.rules.iter().fold(0, |set, rule| match rule.rhs {
            Rhs::Letter(letter) => set | 1 << letter,
            Rhs::Pair(..) | Rhs::Empty => set,
        })
    }

    /// The variables that take part in deriving some word.
    pub fn useful(&self) -> Variables {
        let finished = self.rules.iter().filter(|rule| !matches!(rule.rhs, Rhs::Pair(..)));
        let finished = finished.fold(0, |set, rule| set | 1 << rule.lhs);
        let productive =
            self.close(finished, |set, lhs, both| if set & both == both { lhs } else { 0 });
        self.close(productive & 1 << self.start, |set, lhs, both| {
            if set & lhs != 0 && productive & both == both { both } else { 0 }
        })
    }

    /// Grows `set` by `gain(set, left side, right side)` of every pair rule, to a fixed point.
    fn close(
        &self,
        mut set: Variables,
        gain: impl Fn(Variables, Variables, Variables) -> Variables,
    ) -> Variables {
        loop {
            let before = set;
            for (lhs, left, right) in self.pairs() {
                set |= gain(set, 1 << lhs, 1 << left | 1 << right);
            }
            if set == before {
                return set;
            }
        }
    }

    /// Names the symbols that are in use, and sorts the rules as a sheet prints them.
    pub fn to_grammar(&self) -> (Grammar, Vec<TerminalId>) {
        let mut builder = GrammarBuilder::new();
        let in_use = self.mentioned() | 1 << START;
        for index in 0..in_use.count_ones() {
            names::variable(&mut builder, index as usize);
        }
        let id = |variable| NonterminalId::new(members(in_use).filter(|&v| v < variable).count());
        let mut rules = self.rules.clone();
        rules.sort_unstable_by_key(|rule| rule.rhs);
        for rule in &rules {
            if let Rhs::Letter(letter) = rule.rhs {
                names::letter(&mut builder, letter.into());
            }
        }
        rules.sort_unstable();
        for rule in rules {
            let rhs = match rule.rhs {
                Rhs::Pair(left, right) => vec![id(left).into(), id(right).into()],
                Rhs::Letter(letter) => vec![names::letter(&mut builder, letter.into()).into()],
                Rhs::Empty => Vec::new(),
            };
            builder.add(Production::new(id(rule.lhs), rhs));
        }
        let word = self.word.iter().map(|&letter| names::letter(&mut builder, letter.into()));
        let word = word.collect();
        (builder.build(id(START)), word)
    }

    /// Symbols keep their numbers. Fails if the grammar is not in Chomsky normal form.
    pub fn from_grammar(grammar: &Grammar, word: &[TerminalId]) -> Result<Self, Diagnostic> {
        for (what, count, limit) in [
            ("variables", grammar.nonterminal_count(), MAX_VARIABLES),
            ("terminals", grammar.terminal_count(), Letter::MAX.into()),
            ("letters in its word", word.len(), MAX_LENGTH),
        ] {
            if count > limit {
                let message = format!("the exercise has {count} {what}, and the limit is {limit}");
                return Err(Diagnostic::error(message)
                    .hint("`raga run --method cyk` takes grammars and words of any size"));
            }
        }
        if word.is_empty() {
            return Err(Diagnostic::error("the empty word has no pyramid")
                .hint("give a word of at least one terminal"));
        }
        let word = word.iter().map(|terminal| terminal.index() as Letter).collect();
        let mut instance = Self::without_rules(grammar.nonterminal_count(), word);
        instance.start = grammar.start().index() as Variable;
        for (id, production) in grammar.productions().entries() {
            instance.add(production.lhs.index() as Variable, right_side(grammar, id)?);
        }
        Ok(instance)
    }
}

fn right_side(grammar: &Grammar, id: ProductionId) -> Result<Rhs, Diagnostic> {
    let Production { lhs, rhs, span, .. } = grammar.production(id);
    let is_used = |symbol| grammar.productions().iter().any(|other| other.rhs.contains(&symbol));
    match rhs[..] {
        [Symbol::Terminal(letter)] => Ok(Rhs::Letter(letter.index() as Letter)),
        [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
            Ok(Rhs::Pair(left.index() as Variable, right.index() as Variable))
        }
        [] if *lhs == grammar.start() && !is_used((*lhs).into()) => Ok(Rhs::Empty),
        _ => {
            let rule = grammar.show_production(id);
            Err(Diagnostic::error(format!("{rule} is not in Chomsky normal form")).at(*span).hint(
                "a right side is one terminal, or two variables that have rules; \
                 `raga transform cnf` converts a grammar",
            ))
        }
    }
}
