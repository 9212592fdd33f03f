//! The checks that look at a spec without running it.

use raga_automata::{Action, ActionTable};
use raga_grammar::{Grammar, Lookahead};
use raga_views::catalog::Listing;
use raga_views::{Method, Part, Subject, counted};

use super::Finding;
use crate::canonical::view_lines;

use crate::diff::{cut, diff};
use crate::form::Form;
use crate::observe::Trouble;

const DIFF_LINES: usize = 16;

pub fn view(
    subject: &Subject,
    listing: Listing,
    part: Option<Part>,
    expected: &[String],
) -> Result<Finding, Trouble> {
    let seen = view_lines(subject, listing, part)?;
    if seen == expected {
        return Ok(Finding::pass());
    }
    let heading = format!("`{}` differs (- expected, + yours, both renumbered)", listing.name);
    Ok(Finding::fail([vec![heading], diff(expected, &seen, DIFF_LINES)].concat()))
}

pub fn form(subject: &Subject, form: Form) -> Result<Finding, Trouble> {
    let grammar = subject.grammar()?;
    if (form.holds)(grammar) {
        return Ok(Finding::pass());
    }
    let mut lines = vec![format!("the grammar is not {}", form.title)];
    lines.extend((form.culprit)(grammar).map(|culprit| cut(&format!("see {culprit}"))));
    Ok(Finding::fail(lines))
}

pub fn conflicts(
    subject: &Subject,
    method: Method,
    with_precedence: bool,
) -> Result<Finding, Trouble> {
    let grammar = subject.grammar()?;
    let table = match method {
        Method::Lr(method) => Some(&subject.lr(method)?.table),
        Method::Raga => Some(&subject.raga()?.table),
        _ => None,
    };
    let (count, first) = match table {
        Some(table) => (table.conflicts.len(), first_conflict(grammar, table)),
        None => {
            let conflicts = &subject.ll()?.conflicts;
            let first = conflicts.first().map(|conflict| {
                let choices = conflict.productions.iter().map(|&id| grammar.show_production(id));
                choice(grammar, conflict.lookahead, choices)
            });
            (conflicts.len(), first)
        }
    };
    let settled = table.filter(|_| !with_precedence).map_or(0, |table| table.settled.len());
    let heading =
        |count| format!("the {} table has {}", method.title(), counted(count, "conflict"));
    Ok(match first {
        Some(first) => Finding::fail(vec![
            heading(count),
            first,
            format!("`raga show conflicts --method {}` says more", method.key()),
        ]),
        None if settled > 0 => {
            Finding::fail(vec![heading(settled) + " without the precedence declarations"])
        }
        None => Finding::pass(),
    })
}

fn first_conflict(grammar: &Grammar, table: &ActionTable) -> Option<String> {
    let conflict = table.conflicts.first()?;
    let choices = conflict.actions.iter().map(|action| match action {
        Action::Shift(_) => "shift".to_owned(),
        Action::Accept => "accept".to_owned(),
        Action::Reduce(id) => format!("reduce {}", grammar.show_production(*id)),
    });
    Some(choice(grammar, conflict.lookahead, choices))
}

fn choice(grammar: &Grammar, on: Lookahead, choices: impl Iterator<Item = String>) -> String {
    cut(&format!(
        "before `{}`: {}",
        grammar.lookahead_name(on),
        Vec::from_iter(choices).join("  or  ")
    ))
}
