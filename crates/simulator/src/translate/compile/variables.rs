//! Tells global variables from local ones, and finds those that are never set.

use indexmap::{IndexMap, IndexSet};
use raga_grammar::{Diagnostic, Spec};
use rustc_hash::FxHashSet;

use super::{Access, Draft, Target, did_you_mean};

impl<'s> Draft<'s> {
    /// The accesses to variables that are not declared to be local.
    fn undeclared(&self) -> impl Iterator<Item = (&'s str, &Access<'s>)> {
        self.accesses.iter().filter_map(|access| match access.target {
            Target::Variable(name) if !self.scope.locals.contains(name) => Some((name, access)),
            _ => None,
        })
    }
}

/// A variable stays local as long as all code that uses it first sets it and then reads
/// it, as the textbook's `begin = newlabel()` does. Any other use makes sense only for a global.
pub(super) fn infer_globals<'s>(drafts: &[Draft<'s>], globals: &mut IndexSet<&'s str>) {
    for draft in drafts {
        let mut uses = IndexMap::new();
        for (name, access) in draft.undeclared() {
            let (_, is_read) = uses.entry(name).or_insert((access.is_write(), false));
            *is_read |= !access.is_write();
        }
        globals
            .extend(uses.into_iter().filter(|&(_, how)| how != (true, true)).map(|(name, _)| name));
    }
}

pub(super) fn check(
    spec: &Spec,
    drafts: &[Draft],
    globals: &IndexSet<&str>,
    problems: &mut Vec<Diagnostic>,
) {
    let accesses = || drafts.iter().flat_map(Draft::undeclared);
    let written: IndexSet<_> =
        accesses().filter(|(_, one)| one.is_write()).map(|(name, _)| name).collect();
    for draft in drafts {
        let mut reported = FxHashSet::default();
        for (name, access) in draft.undeclared() {
            if !written.contains(name) && reported.insert(name) {
                let known = written.iter().filter(|other| {
                    globals.contains(*other) || draft.scope.assigned.contains(*other)
                });
                let known = draft.scope.locals.iter().chain(known).copied();
                problems.push(unknown(spec, draft, name, known).at(access.span));
            }
        }
    }
}

fn unknown<'k>(
    spec: &Spec,
    draft: &Draft,
    name: &str,
    known: impl Iterator<Item = &'k str>,
) -> Diagnostic {
    let base = name.trim_end_matches(|last: char| last.is_numeric());
    let is_symbol = spec.grammar.as_ref().is_some_and(|grammar| {
        [name, base].iter().any(|one| {
            grammar.find_nonterminal(one).is_some() || grammar.find_terminal(one).is_some()
        })
    });
    match draft.scope.production() {
        Some((_, production)) if is_symbol => {
            let places = (0..=production.rhs.len()).map(|place| draft.scope.spell_place(place));
            let names: Vec<_> = places.filter(|name| !name.starts_with('$')).take(12).collect();
            Diagnostic::error(format!("`{name}` is not a symbol of this alternative"))
                .hint(format!("its schemes can use `{}`", names.join("`, `")))
        }
        None if is_symbol => Diagnostic::error(format!("the symbol `{name}` is not known here"))
            .hint("only the schemes of an alternative see its symbols; pass an attribute as an argument"),
        _ => Diagnostic::error(format!("`{name}` is read, but it is never set")).hint(
            did_you_mean(name, known).unwrap_or_else(|| format!("set it first, or write \"{name}\" for a string")),
        ),
    }
}
