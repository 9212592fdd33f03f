//! The transformations that no pattern can express, as they look at the whole grammar.
//! Each keeps the language.

use raga_grammar::{NonterminalId, Symbol, digraph};

use crate::cfg::{Cfg, MAX_WORD, nonterminals_in};
use crate::work::{Work, Worked};

pub(super) type Builtin = fn(Cfg, &mut Work) -> Worked<Cfg>;

pub(super) const BUILTINS: [(&str, Builtin); 14] = [
    ("skip", |cfg, _| Ok(cfg)),
    ("drop-unproductive", |cfg, _| Ok(cfg.productive())),
    ("drop-unreachable", |cfg, _| Ok(cfg.reachable())),
    ("drop-self-units", drop_self_units),
    ("drop-shortcuts", drop_shortcuts),
    ("inline-delegates", inline_delegates),
    ("inline-single", |cfg, work| inline(cfg, work, |cfg, n| cfg.rules[n].len() == 1)),
    ("inline-non-recursive", |cfg, work| {
        inline(cfg, work, |cfg, n| !digraph::on_cycle(&cfg.uses())[n])
    }),
    ("inline-non-self-recursive", |cfg, work| inline(cfg, work, |_, _| true)),
    ("make-unions", Cfg::with_unions),
    ("merge-twins", merge_twins),
    ("remove-epsilon", remove_epsilon),
    ("remove-units", |cfg, work| cfg.without_units(work)),
    ("state-epsilon", state_epsilon),
];

fn drop_self_units(mut cfg: Cfg, _: &mut Work) -> Worked<Cfg> {
    for lhs in cfg.rules.ids() {
        cfg.rules[lhs].retain(|form| form[..] != [lhs.into()]);
    }
    Ok(cfg)
}

/// Drops each production whose right side the others derive, long ones first.
fn drop_shortcuts(mut cfg: Cfg, work: &mut Work) -> Worked<Cfg> {
    let mut productions: Vec<_> =
        cfg.productions().map(|(lhs, form)| (lhs, form.clone())).collect();
    productions.retain(|(_, form)| form.len() <= MAX_WORD);
    productions.sort_by_key(|(_, form)| std::cmp::Reverse(form.len()));
    for (lhs, form) in productions {
        cfg.rules[lhs].retain(|other| *other != form);
        if !cfg.derives(lhs, &form, work)? {
            cfg.rules[lhs].push(form);
        }
    }
    Ok(cfg.tidied())
}

fn delegate(cfg: &Cfg, nonterminal: NonterminalId) -> Option<NonterminalId> {
    let [form] = &cfg.rules[nonterminal][..] else { return None };
    let [Symbol::Nonterminal(target)] = form[..] else { return None };
    Some(target)
}

fn inline_delegates(cfg: Cfg, work: &mut Work) -> Worked<Cfg> {
    let mut cfg = inline(cfg, work, |cfg, nonterminal| delegate(cfg, nonterminal).is_some())?;
    if let Some(target) = delegate(&cfg, cfg.start) {
        cfg = cfg.redirected(|used| if used == cfg.start { target } else { used }).reachable();
    }
    Ok(cfg)
}

/// Writes out the `chosen` nonterminals, but for the start symbol and those that use themselves.
fn inline(mut cfg: Cfg, work: &mut Work, chosen: fn(&Cfg, NonterminalId) -> bool) -> Worked<Cfg> {
    let mut changed = false;
    for target in cfg.rules.ids().rev() {
        work.spend(cfg.production_count())?;
        let is_recursive =
            cfg.rules[target].iter().flat_map(|f| nonterminals_in(f)).any(|n| n == target);
        if target != cfg.start && !is_recursive && chosen(&cfg, target) {
            let options = std::mem::take(&mut cfg.rules[target]);
            cfg.substitute(target, &options, work)?;
            changed = true;
        }
    }
    Ok(if changed { cfg.reachable() } else { cfg })
}

fn merge_twins(cfg: Cfg, work: &mut Work) -> Worked<Cfg> {
    work.spend(cfg.rules.len() * cfg.production_count() / 4)?;
    let twins = cfg.twins();
    let has_twins = twins.entries().any(|(nonterminal, &twin)| nonterminal != twin);
    Ok(if has_twins { cfg.redirected(|used| twins[used]).reachable() } else { cfg })
}

/// Only a new start symbol keeps an ε-production.
fn remove_epsilon(cfg: Cfg, work: &mut Work) -> Worked<Cfg> {
    let mut result = cfg.without_epsilon(work)?;
    if cfg.has_empty_word() {
        result.start = result.rules.push(vec![Vec::new(), vec![cfg.start.into()]]);
    }
    Ok(result)
}

fn state_epsilon(mut cfg: Cfg, _: &mut Work) -> Worked<Cfg> {
    let nullable = cfg.nullable();
    for (forms, is_nullable) in cfg.rules.iter_mut().zip(nullable) {
        forms.extend(is_nullable.then(Vec::new));
    }
    Ok(cfg.tidied())
}
