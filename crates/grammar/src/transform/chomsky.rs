//! Chomsky normal form (Hopcroft, Motwani and Ullman, section 7.1.5).

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::draft::{Draft, Rewritten};
use super::epsilon::remove_epsilon;
use super::reduce::{reduce, remove_unreachable};
use super::units::remove_units;
use crate::{NonterminalId, Symbol};

pub(super) fn to_cnf(draft: &mut Draft) -> Rewritten {
    simplify(draft)?;
    replace_terminals(draft, 0)?;
    split_into_pairs(draft)
}

/// Both normal forms begin with a grammar free of useless symbols, ε and unit productions.
pub(super) fn simplify(draft: &mut Draft) -> Rewritten {
    reduce(draft);
    remove_epsilon(draft)?;
    remove_units(draft)?;
    remove_unreachable(draft);
    Ok(())
}

/// In right sides of two symbols or more, puts a nonterminal for each terminal
/// after the first `kept` symbols.
pub(super) fn replace_terminals(draft: &mut Draft, kept: usize) -> Rewritten {
    let mut proxies = IndexMap::new();
    for lhs in draft.nonterminals() {
        for mut rhs in draft.take(lhs) {
            let kept = if rhs.len() < 2 { rhs.len() } else { kept };
            for symbol in &mut rhs[kept..] {
                if let Symbol::Terminal(terminal) = *symbol {
                    let declare = || draft.declare(|names| names.proxy(terminal));
                    *symbol = (*proxies.entry(terminal).or_insert_with(declare)).into();
                }
            }
            draft.add(lhs, rhs)?;
        }
    }
    proxies.iter().try_for_each(|(&terminal, &proxy)| draft.add(proxy, vec![terminal.into()]))?;
    if !proxies.is_empty() {
        let place = if kept == 0 { "beside another symbol" } else { "after another symbol" };
        draft.remark(&proxies.into_values().collect::<Vec<_>>(), |_| {
            format!("Where a terminal stands {place}, write a new nonterminal that derives it.")
        });
    }
    draft.end_step("Replace terminals");
    Ok(())
}

/// `A → B C D` becomes `A → B X1` and `X1 → C D`. Equal endings share their nonterminals.
fn split_into_pairs(draft: &mut Draft) -> Rewritten {
    let mut helpers: FxHashMap<[Symbol; 2], NonterminalId> = FxHashMap::default();
    for lhs in draft.nonterminals() {
        for written in draft.take(lhs) {
            let mut rhs = written.clone();
            let mut used = Vec::new();
            while let [_, .., left, right] = rhs[..] {
                let declare = || draft.declare(|names| names.helper());
                let helper = *helpers.entry([left, right]).or_insert_with(declare);
                draft.add(helper, vec![left, right])?;
                rhs.truncate(rhs.len() - 2);
                rhs.push(helper.into());
                used.push(helper);
            }
            if !used.is_empty() {
                used.reverse();
                draft.remark(&used, |draft| {
                    let (lhs, old, new) =
                        (draft.label(lhs), draft.show(&written), draft.show(&rhs));
                    format!("{lhs} → {old} becomes {lhs} → {new}, with")
                });
            }
            draft.add(lhs, rhs)?;
        }
    }
    draft.end_step("Split long productions");
    Ok(())
}
