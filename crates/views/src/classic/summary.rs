//! The counts of a table, in words and in JSON.

use raga_automata::classes::Summary;
use serde_json::{Value, json};

use crate::{Method, counted};

pub(super) fn conflict_count(count: usize) -> String {
    if count == 0 { "no conflict".to_owned() } else { counted(count, "conflict") }
}

/// Such as `LALR(1): 12 states, 2 conflicts (2 shift/reduce).`
pub(super) fn summary_line(method: Method, summary: Summary) -> String {
    let Summary { states, conflicts, shift_reduce, reduce_reduce, settled } = summary;
    let (states, count) = (counted(states, "state"), conflict_count(conflicts));
    let mut line = format!("{}: {states}, {count}", method.title());
    let kinds = [(shift_reduce, "shift/reduce"), (reduce_reduce, "reduce/reduce")];
    let kinds =
        kinds.iter().filter(|kind| kind.0 > 0).map(|(count, kind)| format!("{count} {kind}"));
    if conflicts > 0 {
        line += &format!(" ({})", Vec::from_iter(kinds).join(", "));
    }
    if settled > 0 {
        line += &format!(". Precedence settled {settled}");
    }
    line + "."
}

pub(super) fn ll_summary_line(conflicts: usize) -> String {
    format!("LL(1): {}.", conflict_count(conflicts))
}

pub(super) fn summary_json(summary: Summary) -> Value {
    json!({
        "states": summary.states,
        "conflicts": summary.conflicts,
        "shift_reduce": summary.shift_reduce,
        "reduce_reduce": summary.reduce_reduce,
        "settled": summary.settled,
    })
}

pub(super) fn explain_hint(method: Method) -> String {
    format!("`raga show conflicts --method {}` gives examples and cures.", method.key())
}
