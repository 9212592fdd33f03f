//! A grammar while a student rewrites it: nonterminals by name, so that new ones can come and go.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use raga_grammar::{Grammar, GrammarBuilder, Production, Symbol, TerminalId};
use raga_strategy::Term;

pub(super) type Name = Rc<str>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Part {
    Terminal(TerminalId),
    Named(Name),
}

pub(super) type Side = Vec<Part>;
pub(super) type Sides = IndexSet<Side>;

#[derive(Clone)]
pub(in crate::tutor) struct Rules {
    /// The problem's grammar, for its terminals and for the names that are not new.
    pub(super) source: Rc<Grammar>,
    pub(super) start: Name,
    /// No nonterminal here is without alternatives.
    pub(super) sides: IndexMap<Name, Sides>,
}

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        self.start == other.start && self.sides == other.sides
    }
}

impl Term for Rules {}

impl Part {
    pub(super) fn name(&self) -> Option<&Name> {
        if let Self::Named(name) = self { Some(name) } else { None }
    }
}

impl Rules {
    /// `grammar` has the terminals of `source`.
    pub(super) fn new(source: &Rc<Grammar>, grammar: &Grammar) -> Self {
        let part = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => Part::Terminal(terminal),
            Symbol::Nonterminal(_) => Part::Named(grammar.name(symbol).into()),
        };
        let rules = grammar.nonterminals().map(|lhs| {
            let sides = grammar
                .alternatives(lhs)
                .iter()
                .map(|&id| grammar.production(id).rhs.iter().map(part).collect());
            (Name::from(grammar.name(lhs)), sides.collect::<Sides>())
        });
        Self {
            source: source.clone(),
            start: grammar.name(grammar.start()).into(),
            sides: rules.collect(),
        }
        .pruned()
    }

    /// The nonterminal with the index `n` in `sides` has the id `n`.
    pub(super) fn grammar(&self) -> Grammar {
        let mut builder = GrammarBuilder::new();
        for terminal in self.source.terminals() {
            match self.source.is_verbatim(terminal) {
                true => builder.verbatim_terminal(self.source.name(terminal)),
                false => builder.terminal(self.source.name(terminal)),
            };
        }
        let ids = Vec::from_iter(self.sides.keys().map(|name| builder.nonterminal(name)));
        for (lhs, side) in ids
            .into_iter()
            .zip(self.sides.values())
            .flat_map(|(id, all)| all.iter().map(move |one| (id, one)))
        {
            let rhs = Vec::from_iter(side.iter().map(|part| match part {
                Part::Terminal(terminal) => Symbol::from(*terminal),
                Part::Named(name) => builder.nonterminal(name).into(),
            }));
            builder.add(Production::new(lhs, rhs));
        }
        let start = builder.nonterminal(&self.start);
        builder.build(start)
    }

    pub(super) fn productions(&self) -> impl Iterator<Item = (&Name, &Side)> {
        self.sides.iter().flat_map(|(lhs, sides)| sides.iter().map(move |side| (lhs, side)))
    }

    /// The symbols on both sides of all productions.
    pub(super) fn size(&self) -> usize {
        self.productions().map(|(_, side)| 1 + side.len()).sum()
    }

    pub(super) fn is_used(&self, name: &Name) -> bool {
        self.productions().flat_map(|(_, side)| side).any(|part| part.name() == Some(name))
    }

    /// Without the nonterminals that have no alternatives, and the productions that need them.
    pub(super) fn pruned(mut self) -> Self {
        loop {
            self.sides.retain(|_, sides| !sides.is_empty());
            let defined = BTreeSet::from_iter(self.sides.keys().cloned());
            for sides in self.sides.values_mut() {
                sides.retain(|side| {
                    side.iter().filter_map(Part::name).all(|name| defined.contains(name))
                });
            }
            if self.sides.values().all(|sides| !sides.is_empty()) {
                return self;
            }
        }
    }

    /// Puts what `change` gives for each production in its place.
    pub(super) fn flat_map(&self, mut change: impl FnMut(&Name, &Side) -> Vec<Side>) -> Self {
        let rules = self.sides.iter().map(|(lhs, sides)| {
            (lhs.clone(), sides.iter().flat_map(|side| change(lhs, side)).collect())
        });
        Self { sides: rules.collect(), source: self.source.clone(), start: self.start.clone() }
            .pruned()
    }

    /// The first of `wishes` that names nothing yet.
    pub(super) fn fresh(&self, wishes: impl IntoIterator<Item = String>) -> Name {
        let is_free = |name: &String| {
            !self.sides.contains_key(name.as_str())
                && self.source.find_terminal(name).is_none()
                && self.source.find_nonterminal(name).is_none()
        };
        let mut names = wishes.into_iter().chain((1..).map(|number: usize| format!("X{number}")));
        names.find(is_free).unwrap_or_default().into()
    }

    /// Adds `A'` after `A`, with the alternatives that `sides` makes from its name.
    pub(super) fn add_primed(&mut self, parent: &Name, sides: impl FnOnce(&Part) -> Sides) -> Part {
        let stem = parent.trim_end_matches('\'');
        let name = self.fresh((1..=3).map(|count| format!("{stem}{}", "'".repeat(count))));
        let place = self.sides.get_index_of(parent).map_or(self.sides.len(), |index| index + 1);
        let part = Part::Named(name.clone());
        self.sides.shift_insert(place, name, sides(&part));
        part
    }

    /// Two grammars with the same shape differ only in order and in the names of new nonterminals.
    ///
    /// New nonterminals are numbered by colour refinement. Where that cannot tell two apart,
    /// like grammars may get unlike shapes, which only leaves them to the equivalence engine.
    pub(super) fn shape(&self) -> (Part, BTreeSet<(Part, Side)>) {
        let new = self.sides.keys().filter(|name| self.source.find_nonterminal(name).is_none());
        let mut colours: BTreeMap<&Name, u64> = new.map(|name| (name, 0)).collect();
        let hash = |value: &dyn Fn(&mut DefaultHasher)| {
            let mut hasher = DefaultHasher::new();
            value(&mut hasher);
            hasher.finish()
        };
        for _ in 0..colours.len().min(8) {
            let mut refined = colours.clone();
            for (lhs, side) in self.productions() {
                let colour = |name: &Name| colours.get(name).copied().ok_or_else(|| name.clone());
                let whole = hash(&|hasher| {
                    colour(lhs).hash(hasher);
                    side.iter().for_each(|part| part.name().map(colour).ok_or(part).hash(hasher));
                });
                let names = [Some(lhs)].into_iter().chain(side.iter().map(Part::name));
                for (place, name) in names.enumerate() {
                    if let Some(sum) = name.and_then(|name| refined.get_mut(name)) {
                        *sum = sum.wrapping_add(hash(&|hasher| (whole, place).hash(hasher)));
                    }
                }
            }
            colours = refined;
        }
        let mut order = Vec::from_iter(colours.keys().copied());
        order.sort_by_key(|name| (colours[name], self.sides.get_index_of(*name)));
        let numbers = BTreeMap::from_iter(
            order.into_iter().enumerate().map(|(n, name)| (name, Name::from(format!("\0{n}")))),
        );
        let named = |name: &Name| Part::Named(numbers.get(name).unwrap_or(name).clone());
        let renamed = |side: &Side| {
            side.iter().map(|part| part.name().map_or_else(|| part.clone(), named)).collect()
        };
        (
            named(&self.start),
            self.productions().map(|(lhs, side)| (named(lhs), renamed(side))).collect(),
        )
    }
}
