//! The JSON of `equiv`.

use raga_equivalence::{Entry, Side, Verdict};
use raga_grammar::words::Extent;
use raga_grammar::{Diagnostic, ProductionId};
use serde_json::{Value, json};

use super::overview::{VERDICTS, count};
use super::{EquivalenceView, Item};
use crate::json::{production, symbols};

pub(super) fn whole(view: &EquivalenceView, results: Value) -> Value {
    let report = &view.report;
    let cluster = |(index, members): (usize, &Vec<usize>)| {
        let first = &report.entries[members[0]];
        json!({
            "cluster": index + 1,
            "verdict": first.verdict_name(),
            "ruling": first.ruling.map(|ruling| ruling.name()),
            "size": members.len(),
            "representative": first.attempt.name,
        })
    };
    json!({
        "results": results,
        "summary": Value::from_iter(VERDICTS.map(|verdict| (verdict, count(report, verdict)))),
        "clusters": Value::from_iter(report.clusters.iter().enumerate().map(cluster)),
    })
}

/// One line for each result, so that a large class is never held as values.
pub(super) fn text(view: &EquivalenceView) -> String {
    let mut text = String::from("{\n  \"results\": [");
    for (index, item) in view.items().enumerate() {
        text.extend([if index == 0 { "\n    " } else { ",\n    " }, &result(&item).to_string()]);
    }
    let mut rest = whole(view, Value::Null);
    rest.as_object_mut().map(|object| object.shift_remove("results"));
    text.extend(["\n  ],", &format!("{rest:#}\n")[1..]]);
    text
}

/// The keys that every result has, and then those that have something to say.
pub(super) fn result(item: &Item) -> Value {
    let Entry { attempt, cluster, ruling, .. } = item.entry;
    let counterexample = item.counterexample();
    let feedback = item.assessment().map(|assessment| &assessment.feedback);
    let mut result = json!({
        "attempt": attempt.name,
        "verdict": item.entry.verdict_name(),
        "method": item.method(),
        "word": counterexample.map(|found| &found.word),
        "in": counterexample.map(|found| found.only_in.name()),
        "language": feedback.and_then(|feedback| feedback.language.as_ref()),
        "fix": item.fix(),
        "cluster": cluster.map(|index| index + 1),
    });
    let mut add = |key: &str, value: Value| {
        if !value.is_null() && value.as_array().is_none_or(|list| !list.is_empty()) {
            result[key] = value;
        }
    };
    add("ruling", json!(ruling.map(|ruling| ruling.name())));
    if let Some(Verdict::Undecided { agree_up_to }) = item.entry.verdict() {
        add("agree_up_to", json!(agree_up_to));
    }
    add("shortest", json!(counterexample.map(|found| found.is_shortest)));
    if let Some([solution, attempt]) = counterexample.and_then(|found| found.scanned_as.as_ref()) {
        add("scanned_as", json!({ "solution": solution, "attempt": attempt }));
    }
    if let Some((grammar, forms)) = item.derivation() {
        add("derivation", forms.iter().map(|form| symbols(grammar, form)).collect());
    }
    if let Some((feedback, grammar)) = feedback.zip(item.grammar(Side::Attempt)) {
        if let Some([solution, attempt]) = feedback.extents.map(|extents| extents.map(extent_name))
        {
            add("extent", json!({ "solution": solution, "attempt": attempt }));
        }
        if let Some((witness, word)) = &feedback.stray {
            add("outside", json!({ "witness": witness, "word": word }));
        }
        add("frequencies", json!(feedback.frequencies));
        let list = |grammar, ids: &[ProductionId]| {
            Value::from_iter(ids.iter().map(|&id| production(grammar, id)))
        };
        add("faults", list(grammar, &feedback.faults));
        add("incomplete", symbols(grammar, &feedback.incomplete));
        if let Some(fix) = &feedback.fix {
            let repair = json!({
                "remove": list(grammar, &fix.removed),
                "add": list(&fix.grammar, &fix.added),
                "advice": fix.advice,
                "spec": raga_spec::print_grammar(&fix.grammar),
            });
            add("repair", repair);
        }
    }
    for (key, errors) in [("errors", true), ("notes", false)] {
        let chosen = attempt.diagnostics.iter().filter(|one| one.is_error() == errors);
        add(key, chosen.map(|one| message(item, one)).collect());
    }
    result
}

fn extent_name(extent: Extent) -> &'static str {
    match extent {
        Extent::Empty => "empty",
        Extent::Finite { .. } => "finite",
        Extent::Infinite => "infinite",
    }
}

fn message(item: &Item, diagnostic: &Diagnostic) -> Value {
    let place = item.entry.attempt.position(diagnostic.span);
    json!({
        "message": diagnostic.message,
        "line": place.map(|(line, _)| line),
        "column": place.map(|(_, column)| column),
        "hint": diagnostic.hint,
    })
}
