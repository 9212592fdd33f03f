//! Builds an AGA by the rules of Thompson (1968), extended with calls.
//!
//! An occurrence first gets only its two states. Its automaton is put between
//! them later, from a queue, so that a long chain of rules needs no recursion.

use std::collections::VecDeque;

use indexmap::IndexSet;
use raga_grammar::{
    CharClass, DefinitionId, Grammar, Id, IdVec, Lexicon, LimitExceeded, Limits, NonterminalId,
    Regex, Symbol, TokenSource,
};
use rustc_hash::FxBuildHasher;

use super::{
    Aga, AgaState, AgaStateId, ClassId, Edge, EdgeKind, GroupId, Occurrence, Reduction, Role,
};
use crate::Item;

/// An AGA has two states for each character of a token, so it may outgrow its DFA this many times.
const STATES_PER_DFA_STATE: usize = 10;

/// A part of the automaton with one way in and one way out.
#[derive(Clone, Copy)]
struct Fragment {
    start: AgaStateId,
    end: AgaStateId,
}

#[derive(Default)]
pub(super) struct Builder {
    states: IdVec<AgaStateId, AgaState>,
    groups: IdVec<GroupId, Occurrence>,
    classes: IndexSet<CharClass, FxBuildHasher>,
    /// The group that new states join.
    group: Option<GroupId>,
}

/// Thompson's rules, which serve both kinds of rule.
impl Builder {
    fn state(&mut self, role: Role) -> AgaStateId {
        self.states.push(AgaState { role, group: self.group, item: None, edges: Vec::new() })
    }

    fn edge(&mut self, source: AgaStateId, kind: EdgeKind, target: AgaStateId) {
        self.states[source].edges.push(Edge { kind, target });
    }

    fn occurrence(&mut self, of: Occurrence) -> Fragment {
        Fragment { start: self.state(Role::Initial(of)), end: self.state(Role::Final(of)) }
    }

    /// An occurrence that is read from the input.
    fn leaf(&mut self, of: Occurrence, read: EdgeKind) -> Fragment {
        let fragment = self.occurrence(of);
        self.edge(fragment.start, read, fragment.end);
        fragment
    }

    fn sequence(&mut self, parts: &[Fragment]) -> Fragment {
        let (Some(first), Some(last)) = (parts.first(), parts.last()) else {
            let only = self.state(Role::Junction);
            return Fragment { start: only, end: only };
        };
        for pair in parts.windows(2) {
            self.edge(pair[0].end, EdgeKind::Epsilon, pair[1].start);
        }
        Fragment { start: first.start, end: last.end }
    }

    /// Makes `body` one of the ways through `around`.
    fn alternative(&mut self, around: Fragment, body: Fragment, exit: EdgeKind) {
        self.edge(around.start, EdgeKind::Epsilon, body.start);
        self.edge(body.end, exit, around.end);
    }

    fn choice(&mut self, options: &[Fragment]) -> Fragment {
        let around =
            Fragment { start: self.state(Role::Junction), end: self.state(Role::Junction) };
        options.iter().for_each(|&option| self.alternative(around, option, EdgeKind::Epsilon));
        around
    }

    fn optional(&mut self, body: Fragment) -> Fragment {
        let around = self.choice(&[body]);
        self.edge(around.start, EdgeKind::Epsilon, around.end);
        around
    }

    /// Once or more. The loop gets states of its own, so that a bypass inside `body` stays there.
    fn repetition(&mut self, body: Fragment) -> Fragment {
        let around = self.choice(&[body]);
        self.edge(body.end, EdgeKind::Epsilon, body.start);
        around
    }

    /// Starts the group of the automaton that goes between the states of `around`.
    fn open_group(&mut self, of: Occurrence, around: Fragment) {
        self.group = Some(self.groups.push(of));
        self.states[around.start].group = self.group;
        self.states[around.end].group = self.group;
    }

    fn finish(self, heads: IdVec<NonterminalId, bool>) -> Aga {
        let classes = self.classes.into_iter().collect();
        Aga { states: self.states, groups: self.groups, classes, heads }
    }

    pub fn parser(grammar: &Grammar, heads: IdVec<NonterminalId, bool>) -> Aga {
        let built = IdVec::filled(None, heads.len());
        let mut rules = Rules { aga: Self::default(), heads, built, pending: VecDeque::new() };
        rules.symbol(grammar.start().into(), Item { production: None, dot: 1 });
        while let Some((nonterminal, around)) = rules.pending.pop_front() {
            rules.expand(grammar, nonterminal, around);
        }
        rules.aga.finish(rules.heads)
    }

    pub fn scanner(lexicon: &Lexicon, limits: &Limits) -> Result<Aga, LimitExceeded> {
        let max_states = limits.max_states.saturating_mul(STATES_PER_DFA_STATE);
        let mut patterns = Patterns { aga: Self::default(), max_states, pending: VecDeque::new() };
        patterns.tokens(lexicon)?;
        while let Some((definition, around)) = patterns.pending.pop_front() {
            patterns.aga.open_group(Occurrence::Definition(definition), around);
            for alternative in &lexicon.definitions[definition].alternatives {
                let body = patterns.regex(&alternative.pattern)?;
                patterns.aga.alternative(around, body, EdgeKind::Epsilon);
            }
        }
        Ok(patterns.aga.finish(IdVec::new()))
    }
}

/// The builder, at work on a grammar.
struct Rules {
    aga: Builder,
    heads: IdVec<NonterminalId, bool>,
    /// The two states of each head that has been called.
    built: IdVec<NonterminalId, Option<Fragment>>,
    pending: VecDeque<(NonterminalId, Fragment)>,
}

impl Rules {
    fn expand(&mut self, grammar: &Grammar, nonterminal: NonterminalId, around: Fragment) {
        self.aga.open_group(Occurrence::Symbol(nonterminal.into()), around);
        for &id in grammar.alternatives(nonterminal) {
            let symbols = grammar.production(id).rhs.iter().zip(1..);
            let parts: Vec<_> = symbols
                .map(|(&symbol, dot)| self.symbol(symbol, Item { production: Some(id), dot }))
                .collect();
            let body = self.aga.sequence(&parts);
            self.aga.alternative(around, body, EdgeKind::Reduce(Reduction::Production(id)));
        }
    }

    fn symbol(&mut self, symbol: Symbol, after: Item) -> Fragment {
        let of = Occurrence::Symbol(symbol);
        let fragment = match symbol {
            Symbol::Terminal(terminal) => self.aga.leaf(of, EdgeKind::Terminal(terminal)),
            Symbol::Nonterminal(nonterminal) => {
                let fragment = self.aga.leaf(of, EdgeKind::Across(nonterminal));
                if self.heads[nonterminal] {
                    self.call(nonterminal, fragment);
                } else {
                    self.pending.push_back((nonterminal, fragment));
                }
                fragment
            }
        };
        self.aga.states[fragment.end].item = Some(after);
        fragment
    }

    fn call(&mut self, nonterminal: NonterminalId, instance: Fragment) {
        let head = *self.built[nonterminal].get_or_insert_with(|| {
            let head = self.aga.occurrence(Occurrence::Symbol(nonterminal.into()));
            self.pending.push_back((nonterminal, head));
            head
        });
        self.aga.edge(instance.start, EdgeKind::Call, head.start);
        self.aga.edge(head.end, EdgeKind::Return, instance.end);
    }
}

/// The builder, at work on regular definitions. Each use of one is a copy.
struct Patterns {
    aga: Builder,
    max_states: usize,
    pending: VecDeque<(DefinitionId, Fragment)>,
}

impl Patterns {
    fn tokens(&mut self, lexicon: &Lexicon) -> Result<(), LimitExceeded> {
        let start = self.aga.state(Role::Junction);
        let mut current: Option<(Occurrence, Fragment)> = None;
        for (id, rule) in lexicon.rules.entries() {
            let of = match rule.source {
                TokenSource::Defined { definition, .. } => Occurrence::Definition(definition),
                TokenSource::Literal(_) | TokenSource::Blank => Occurrence::Literal(id),
            };
            // The alternatives of one definition share its two states.
            let around = match current {
                Some((previous, around)) if previous == of => around,
                _ => {
                    let around = self.aga.occurrence(of);
                    self.aga.open_group(of, around);
                    self.aga.edge(start, EdgeKind::Epsilon, around.start);
                    around
                }
            };
            current = Some((of, around));
            let body = self.regex(&rule.pattern)?;
            self.aga.alternative(around, body, EdgeKind::Reduce(Reduction::Token(id)));
        }
        Ok(())
    }

    fn regex(&mut self, regex: &Regex) -> Result<Fragment, LimitExceeded> {
        if self.aga.states.len() > self.max_states {
            let (subject, limit) = ("the scanner's AGA", self.max_states);
            return Err(LimitExceeded { subject, limit, unit: "states", flag: "--max-states" });
        }
        Ok(match regex {
            Regex::Text(text) => {
                let parts: Vec<_> =
                    text.chars().map(|c| self.class(&CharClass::single(c))).collect();
                self.aga.sequence(&parts)
            }
            Regex::Class(class) => self.class(class),
            Regex::Reference(definition) => {
                let around = self.aga.occurrence(Occurrence::Definition(*definition));
                self.pending.push_back((*definition, around));
                around
            }
            Regex::Sequence(parts) => {
                let parts = self.each(parts)?;
                self.aga.sequence(&parts)
            }
            Regex::Choice(options) => {
                let options = self.each(options)?;
                self.aga.choice(&options)
            }
            Regex::Repeat { body, min, max } => self.repeat(body, *min, *max)?,
        })
    }

    fn each<'r>(
        &mut self,
        regexes: impl IntoIterator<Item = &'r Regex>,
    ) -> Result<Vec<Fragment>, LimitExceeded> {
        regexes.into_iter().map(|regex| self.regex(regex)).collect()
    }

    fn class(&mut self, class: &CharClass) -> Fragment {
        let known = self.aga.classes.get_index_of(class);
        let id =
            ClassId::new(known.unwrap_or_else(|| self.aga.classes.insert_full(class.clone()).0));
        self.aga.leaf(Occurrence::Class(id), EdgeKind::Class(id))
    }

    fn repeat(
        &mut self,
        body: &Regex,
        min: usize,
        max: Option<usize>,
    ) -> Result<Fragment, LimitExceeded> {
        let mut copies = self.each(std::iter::repeat_n(body, max.unwrap_or(min.max(1))))?;
        if max.is_none()
            && let Some(last) = copies.pop()
        {
            let looped = self.aga.repetition(last);
            if min == 0 {
                self.aga.edge(looped.start, EdgeKind::Epsilon, looped.end);
            }
            copies.push(looped);
        } else {
            // Nested as (x(x)?)?, since x?x? would put every later copy in each closure.
            let mut tail = None;
            for copy in copies.split_off(min.min(copies.len())).into_iter().rev() {
                let rest = self.aga.sequence(&Vec::from_iter([copy].into_iter().chain(tail)));
                tail = Some(self.aga.optional(rest));
            }
            copies.extend(tail);
        }
        Ok(self.aga.sequence(&copies))
    }
}
