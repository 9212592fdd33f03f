//! What becomes of schemes and precedence, which belong to the productions as written.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Transformed;
use super::draft::Draft;
use crate::{Diagnostic, Grammar, GrammarBuilder, NonterminalId, Production, Symbol};

type Key<'a> = (NonterminalId, &'a [Symbol]);

pub(super) fn finish(draft: Draft) -> Transformed {
    let source = draft.source;
    let mut written: FxHashMap<Key, &Production> = FxHashMap::default();
    for production in source.productions().iter() {
        written.entry((production.lhs, &production.rhs)).or_insert(production);
    }
    let useful = source.trimmed();
    let changed = changed_productions(&draft, &useful, &written);
    let keeps_schemes = changed.is_empty();
    let keeps_precedence = precedence_is_untouched(source, &changed, &written);

    let mut builder = GrammarBuilder::new();
    if keeps_precedence {
        source.precedence_levels().iter().for_each(|level| builder.add_precedence(level.clone()));
    }
    let grammar = draft.publish(builder, |new| match written.get(&(new.lhs, &new.rhs[..])) {
        Some(&old) if keeps_schemes => old.clone(),
        Some(old) if keeps_precedence => Production { prec: old.prec.clone(), ..new },
        _ => new,
    });

    let mut notes = Vec::new();
    if !keeps_schemes && source.has_schemes() {
        let message =
            "the schemes cannot be kept, since the productions that they belong to change";
        notes.push(Diagnostic::warning(message).hint("write them anew for the new productions"));
    }
    if !keeps_precedence {
        let message = "the precedence declarations cannot be kept, since their productions change";
        let hint = "give each level of operators its own nonterminal, then transform that grammar";
        notes.push(Diagnostic::warning(message).hint(hint));
    }
    if useful.productions().is_empty() {
        let start = source.label(source.start());
        notes.push(Diagnostic::note(format!("the language is empty: {start} derives no word")));
    }
    let steps = draft.journal.map(|journal| journal.steps).unwrap_or_default();
    Transformed { grammar, steps, notes }
}

/// The useful productions that have gone, and those that are new.
fn changed_productions<'a>(
    draft: &'a Draft,
    useful: &'a Grammar,
    written: &FxHashMap<Key, &Production>,
) -> Vec<Key<'a>> {
    let old = useful.productions().iter().map(|production| (production.lhs, &production.rhs[..]));
    let mut changed: Vec<_> = old.filter(|&(lhs, rhs)| !draft.has_rule(lhs, rhs)).collect();
    for lhs in draft.nonterminals() {
        let new = draft.alternatives(lhs).iter().map(|rhs| (lhs, &rhs[..]));
        changed.extend(new.filter(|key| !written.contains_key(key)));
    }
    changed
}

fn precedence_is_untouched(
    source: &Grammar,
    changed: &[Key],
    written: &FxHashMap<Key, &Production>,
) -> bool {
    let ranked = source.terminals().filter(|&t| source.terminal_precedence(t).is_some());
    let ranked: FxHashSet<Symbol> = ranked.map(Symbol::from).collect();
    changed.iter().all(|key| {
        written.get(key).is_none_or(|production| production.prec.is_none())
            && !key.1.iter().any(|symbol| ranked.contains(symbol))
    })
}
