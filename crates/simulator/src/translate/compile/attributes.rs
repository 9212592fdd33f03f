//! Which attributes each symbol has, and whether those that are read are set.

use indexmap::IndexMap;
use raga_grammar::{Diagnostic, Grammar, ProductionId, Spec, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Access, Draft, Owner, Target, did_you_mean};
use crate::translate::program::{HEAD, Intrinsic, Place};

/// Who uses an attribute. "Below" is in the symbol's own rules, or for a token in
/// the scanner. "Above" is in the alternatives that the symbol stands in.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub set_below: bool,
    pub set_above: bool,
    pub read_below: bool,
    pub read_above: bool,
}

pub(super) struct Attributes<'s> {
    /// Only those that some scheme sets, in the order of their slots.
    of_symbol: FxHashMap<Symbol, IndexMap<&'s str, Usage>>,
    assignments: FxHashSet<(ProductionId, Place, &'s str)>,
}

impl<'s> Draft<'s> {
    pub fn attributes(&self) -> impl Iterator<Item = (Place, &'s str, &Access<'s>)> {
        self.accesses.iter().filter_map(|access| match access.target {
            Target::Attribute(place, name) => Some((place, name, access)),
            Target::Variable(_) => None,
        })
    }

    /// The grammar's symbols that can stand at a place.
    fn symbols(&self, spec: &Spec, place: Place) -> Vec<Symbol> {
        let (Owner::Token { name, scheme, .. }, Some(grammar)) = (self.scope.owner, &spec.grammar)
        else {
            return self.scope.symbol(place).into_iter().collect();
        };
        let mut kinds = scheme.returned_kinds();
        kinds.extend(scheme.may_fall_through().then_some(name));
        let is_yielded = |&id: &_| !grammar.is_verbatim(id) && kinds.contains(&grammar.name(id));
        grammar.terminals().filter(is_yielded).map(Symbol::from).collect()
    }
}

impl<'s> Attributes<'s> {
    pub fn new(spec: &Spec, drafts: &[Draft<'s>]) -> Self {
        let mut all = Self { of_symbol: FxHashMap::default(), assignments: FxHashSet::default() };
        for draft in drafts {
            for (place, name, access) in draft.attributes() {
                if let (Owner::Production(_, id), true) = (draft.scope.owner, access.is_write()) {
                    all.assignments.insert((id, place, name));
                }
                for symbol in draft.symbols(spec, place) {
                    let usage = all.of_symbol.entry(symbol).or_default().entry(name).or_default();
                    match (access.is_write(), place) {
                        (true, HEAD) => usage.set_below = true,
                        (true, _) => usage.set_above = true,
                        (false, HEAD) => usage.read_below = true,
                        (false, _) => usage.read_above = true,
                    }
                }
            }
        }
        for attributes in all.of_symbol.values_mut() {
            attributes.retain(|_, usage| usage.set_below || usage.set_above);
        }
        all
    }

    pub fn names(&self, symbol: Symbol) -> impl Iterator<Item = &'s str> {
        self.of_symbol.get(&symbol).into_iter().flat_map(|attributes| attributes.keys().copied())
    }

    pub fn usage(&self, symbol: Symbol, name: &str) -> Option<Usage> {
        self.of_symbol.get(&symbol)?.get(name).copied()
    }

    /// An attribute that cannot have a value is an error. One that has none in
    /// some trees is a warning, at the alternative that leaves it out.
    pub fn check(&self, drafts: &[Draft<'s>], problems: &mut Vec<Diagnostic>) {
        let mut examined = FxHashSet::default();
        for draft in drafts {
            let mut writes = FxHashMap::<_, Vec<_>>::default();
            for access in draft.accesses.iter().filter(|access| access.is_write()) {
                writes.entry(access.target).or_default().push(access);
            }
            for (place, name, read) in draft.attributes().filter(|(.., access)| !access.is_write())
            {
                let is_set_here = writes.get(&read.target).into_iter().flatten().any(|write| {
                    write.address < read.address
                        || write.equation != read.equation
                        || read.is_in_loop
                });
                let symbol = draft.scope.symbol(place);
                let usage = symbol.and_then(|symbol| self.usage(symbol, name));
                let is_given = Intrinsic::named(name).is_some()
                    && (usage.is_none() || draft.scope.is_token(place));
                if is_set_here || is_given {
                    continue;
                }
                if !usage.is_some_and(
                    |usage| if place == HEAD { usage.set_above } else { usage.set_below },
                ) {
                    problems.push(self.never_set(draft, place, name, usage).at(read.span));
                } else if let Some(((grammar, _), symbol)) = draft.scope.production().zip(symbol)
                    && !read.is_guarded
                    && examined.insert((symbol, name, place == HEAD))
                {
                    let gaps = match place {
                        HEAD => self.gaps_above(grammar, drafts, symbol, name),
                        _ => self.gaps_below(grammar, symbol, name),
                    };
                    problems.extend(
                        gaps.into_iter().map(|gap| gap.related(read.span, "it is read here")),
                    );
                }
            }
        }
    }

    fn never_set(
        &self,
        draft: &Draft,
        place: Place,
        name: &str,
        usage: Option<Usage>,
    ) -> Diagnostic {
        let scope = &draft.scope;
        let (spelt, owner) =
            (scope.spell(Target::Attribute(place, name)), scope.spell_place(place));
        if usage.is_some() {
            let length = scope.production().map_or(0, |(_, production)| production.rhs.len());
            let namesake = (1..=length)
                .find(|&other| place == HEAD && scope.symbol(other) == scope.symbol(HEAD));
            let hint = match namesake.map(|other| scope.spell_place(other)) {
                Some(other) => {
                    format!("`{owner}` is the left side; the one on the right is `{other}`")
                }
                None => "other alternatives set it, but this one must too".to_owned(),
            };
            return Diagnostic::error(format!(
                "`{spelt}` is read, but it is never set for this alternative"
            ))
            .hint(hint);
        }
        let stored = scope.symbol(place).into_iter().flat_map(|symbol| self.names(symbol));
        let known = stored.chain(Intrinsic::NAMED.map(|(name, _)| name));
        let hint = did_you_mean(name, known).unwrap_or_else(|| match scope.is_token(place) {
            true => format!(
                "a token has `text`, `line` and `column`; `number({owner}.text)` gives its value"
            ),
            false => format!("set it in a scheme, as in `{spelt} = …`"),
        });
        Diagnostic::error(format!("`{spelt}` is read, but it is never set")).hint(hint)
    }

    /// The alternatives of a symbol that leave out one of its synthesized attributes.
    fn gaps_below(&self, grammar: &Grammar, symbol: Symbol, name: &'s str) -> Vec<Diagnostic> {
        let alternatives = symbol.nonterminal().map_or(&[][..], |id| grammar.alternatives(id));
        let gaps = alternatives.iter().filter(|&&id| !self.assignments.contains(&(id, HEAD, name)));
        let spelt = format!("{}.{name}", grammar.name(symbol));
        let warning = |&id: &ProductionId| {
            let value = match grammar.production(id).nonterminals().collect::<Vec<_>>()[..] {
                [only] if symbol == only.into() => format!("{}1.{name}", grammar.name(only)),
                [only] if self.usage(only.into(), name).is_some() => {
                    format!("{}.{name}", grammar.name(only))
                }
                _ => "…".to_owned(),
            };
            let hint =
                format!("add `:: {{ {spelt} = {value} }}`: no attribute is copied by itself");
            left_out(grammar, id, &spelt).hint(hint)
        };
        gaps.map(warning).collect()
    }

    /// The uses of a symbol that leave out one of its inherited attributes.
    fn gaps_above(
        &self,
        grammar: &Grammar,
        drafts: &[Draft],
        symbol: Symbol,
        name: &'s str,
    ) -> Vec<Diagnostic> {
        let mut gaps = Vec::new();
        if symbol == grammar.start().into() {
            let message =
                format!("nothing sets `{}.{name}` at the root of the tree", grammar.name(symbol));
            let hint = "add a new start rule that sets it";
            gaps.push(Diagnostic::warning(message).at(grammar.span(symbol)).hint(hint));
        }
        for draft in drafts {
            let Owner::Production(_, id) = draft.scope.owner else { continue };
            for (&other, place) in grammar.production(id).rhs.iter().zip(1..) {
                if other == symbol && !self.assignments.contains(&(id, place, name)) {
                    let spelt = draft.scope.spell(Target::Attribute(place, name));
                    gaps.push(
                        left_out(grammar, id, &spelt).hint(format!("add `:: {{ {spelt} = … }}`")),
                    );
                }
            }
        }
        gaps
    }
}

fn left_out(grammar: &Grammar, id: ProductionId, attribute: &str) -> Diagnostic {
    let message = format!("`{}` does not set `{attribute}`", grammar.show_production(id));
    Diagnostic::warning(message).at(grammar.production(id).span)
}
