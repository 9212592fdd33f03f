//! A class at a glance: every verdict, the common mistakes, and what is left for staff to judge.

use std::cmp::Reverse;

use raga_equivalence::{Entry, Report, Verdict};
use raga_render::{Document, Table};

use super::prose::{printable, show_counterexample};
use super::{Detail, EquivalenceView, Item};
use crate::counted;

pub(super) const VERDICTS: [&str; 4] = ["equivalent", "different", "undecided", "invalid"];
/// So many of the largest clusters of wrong attempts are listed.
const COMMON_MISTAKES: usize = 10;

pub(super) fn count(report: &Report, verdict: &str) -> usize {
    report.entries.iter().filter(|entry| entry.verdict_name() == verdict).count()
}

pub(super) fn add(view: &EquivalenceView, document: &mut Document) {
    let report = &view.report;
    if view.detail == Detail::Feedback {
        document.heading("Overview");
    }
    document.push(table(view, false));
    let clusters = |wanted: fn(&Entry, usize) -> bool| {
        let all =
            report.clusters.iter().map(|members| (&report.entries[members[0]], members.len()));
        let mut chosen: Vec<_> = all.filter(|&(first, size)| wanted(first, size)).collect();
        chosen.sort_by_key(|&(_, size)| Reverse(size));
        chosen.into_iter().map(|(first, size)| (view.item(first), size.to_string()))
    };
    let mut mistakes = Table::new(["Cluster", "Attempts", "Example", "Word", "In", "Language"]);
    let is_common = |first: &Entry, size| size > 1 && first.verdict_name() == "different";
    for (item, size) in clusters(is_common).take(COMMON_MISTAKES) {
        let [word, side] = word(&item);
        mistakes.push([cluster(&item), size, name(&item), word, side, language(&item)]);
    }
    let mut open = Table::new(["Cluster", "Attempts", "Example", "Agree up to", "Ruling"]);
    for (item, size) in clusters(|first, _| first.is_undecided()) {
        let ruling = item.entry.ruling.map_or("none yet", |ruling| ruling.name());
        open.push([cluster(&item), size, name(&item), agreed(&item), ruling.to_owned()]);
    }
    for (title, table) in [("Common mistakes", mistakes), ("Undecided clusters", open)] {
        if !table.rows.is_empty() {
            document.heading(title).push(table);
        }
    }
    let counts = VERDICTS.map(|verdict| format!("{} {verdict}", count(report, verdict)));
    document.paragraph(format!(
        "{}: {}.",
        counted(report.entries.len(), "attempt"),
        counts.join(", ")
    ));
}

pub(super) fn table(view: &EquivalenceView, is_sheet: bool) -> Table {
    let more = if is_sheet { &["Agree up to", "Ruling", "Language", "Fix"][..] } else { &[] };
    let mut table = Table::new(
        ["Attempt", "Verdict", "Method", "Word", "In", "Cluster"].iter().chain(more).copied(),
    );
    for item in view.items() {
        let ([word, side], ruling) = (word(&item), item.entry.ruling.map(|ruling| ruling.name()));
        let verdict = match ruling {
            Some(ruling) if !is_sheet => format!("ruled {ruling}"),
            _ => item.entry.verdict_name().to_owned(),
        };
        let method = item.method().unwrap_or_default().to_owned();
        let mut row = vec![name(&item), verdict, method, word, side, cluster(&item)];
        if is_sheet {
            let ruling = ruling.unwrap_or_default().to_owned();
            row.extend([agreed(&item), ruling, language(&item), item.fix().unwrap_or_default()]);
        }
        table.push(row);
    }
    table
}

fn name(item: &Item) -> String {
    printable(&item.entry.attempt.name)
}

fn cluster(item: &Item) -> String {
    item.entry.cluster.map(|index| (index + 1).to_string()).unwrap_or_default()
}

fn word(item: &Item) -> [String; 2] {
    let shown = item
        .counterexample()
        .map(|found| [show_counterexample(found), found.only_in.name().to_owned()]);
    shown.unwrap_or_default()
}

fn language(item: &Item) -> String {
    item.assessment()
        .and_then(|assessment| assessment.feedback.language.clone())
        .unwrap_or_default()
}

fn agreed(item: &Item) -> String {
    match item.entry.verdict() {
        Some(Verdict::Undecided { agree_up_to }) => agree_up_to.to_string(),
        _ => String::new(),
    }
}
