//! Runs a submission on the inputs of a snapshot.

use raga_grammar::quoted;
use raga_views::counted;

use super::Finding;
use super::answer::Runner;
use crate::check::Cases;
use crate::diff::{cut, diff};
use crate::observe::{Observation, Trouble};
use crate::snapshot::{Case, Origin};

const SHOWN_CASES: usize = 2;
const DIFF_LINES: usize = 12;
/// Where each input has its share of the points, a check goes on after fewer runaways than this.
const MOST_RUNAWAYS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Result {
    Wrong,
    Unknown,
    Right,
}

pub fn judge(rules: &Cases, cases: &[Case], runner: &Runner) -> Finding {
    let (mut results, mut complaints) = (Vec::new(), Vec::new());
    let mut patience = if rules.partial { MOST_RUNAWAYS } else { 1 };
    for case in cases {
        let (result, lines) = match runner.observe(&case.input) {
            Ok((seen, _)) if agree(&seen, &case.expected, rules) => (Result::Right, Vec::new()),
            Ok((seen, reason)) => (Result::Wrong, difference(case, &seen, &reason)),
            Err(trouble) => {
                patience -= usize::from(matches!(trouble, Trouble::Runaway(_)));
                let is_unknown = matches!(trouble, Trouble::Unknown(_));
                let lines = told(format!("on {}", title(case)), trouble.message());
                (if is_unknown { Result::Unknown } else { Result::Wrong }, lines)
            }
        };
        results.push(result);
        if result != Result::Right {
            // The shortest inputs are the easiest to learn from.
            complaints.push((result, case.input.len(), lines));
            complaints.sort_by_key(|&(result, length, _)| (result, length));
            complaints.truncate(SHOWN_CASES);
        }
        if patience == 0 {
            break;
        }
    }
    let count = |wanted| results.iter().filter(|&&result| result == wanted).count();
    let mut lines = Vec::from_iter(complaints.into_iter().flat_map(|(_, _, lines)| lines));
    if results.len() < cases.len() {
        lines.push(format!("not tried: {}", counted(cases.len() - results.len(), "more input")));
    } else if count(Result::Wrong) > SHOWN_CASES {
        lines.push(format!("{} of {} inputs are wrong", count(Result::Wrong), cases.len()));
    }
    results.resize(cases.len(), Result::Wrong);
    let share = |least: Result| {
        // The product of two shares, so that to accept or to reject everything earns nothing.
        let [accepts, rejects] = [true, false].map(|accepted| {
            let own =
                cases.iter().zip(&results).filter(|(case, _)| case.expected.accepted == accepted);
            let wrong = own.clone().filter(|&(_, &result)| result < least).count();
            let all = own.count().max(1);
            (if wrong > 0 && !rules.partial { 0 } else { all - wrong }, all)
        });
        (accepts.0 * rejects.0, accepts.1 * rejects.1)
    };
    let ((sure, whole), (possible, _)) = (share(Result::Right), share(Result::Unknown));
    Finding { sure, possible, whole, lines }
}

fn agree(seen: &Observation, expected: &Observation, rules: &Cases) -> bool {
    let [seen_words, expected_words] =
        [seen, expected].map(|one| one.lines.iter().flat_map(|line| line.split_whitespace()));
    seen.accepted == expected.accepted
        && (seen.lines == expected.lines || (rules.ignore_spacing && seen_words.eq(expected_words)))
}

fn title(case: &Case) -> String {
    match &case.origin {
        Origin::File(name) => name.clone(),
        _ => cut(&quoted(&case.input)),
    }
}

/// A heading, and a message whose first line goes with it.
fn told(heading: String, message: &str) -> Vec<String> {
    let mut lines = message.lines().map(cut);
    let first = format!("{heading}: {}", lines.next().unwrap_or_default());
    [first].into_iter().chain(lines.map(|line| format!("  {line}"))).collect()
}

fn difference(case: &Case, seen: &Observation, reason: &str) -> Vec<String> {
    let title = title(case);
    match (case.expected.accepted, seen.accepted) {
        (false, _) => vec![format!("{title} must be rejected, but is accepted")],
        (true, false) => told(format!("{title} must be accepted, but is rejected"), reason),
        (true, true) => {
            let heading = format!("{title} gives another result (- expected, + yours)");
            [vec![heading], diff(&case.expected.lines, &seen.lines, DIFF_LINES)].concat()
        }
    }
}
