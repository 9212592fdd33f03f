//! Differences that are short enough to read.

use similar::{Algorithm, ChangeTag, capture_diff_slices, group_diff_ops};

const LONGEST_LINE: usize = 160;
/// Only so many lines after the first difference are compared, which bounds the work.
const WINDOW: usize = 2_000;

pub fn cut(text: &str) -> String {
    match text.char_indices().nth(LONGEST_LINE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// At most `most` lines, each behind `-` if only `old` has it and `+` if only `new` has.
pub fn diff<T: AsRef<str>>(old: &[T], new: &[T], most: usize) -> Vec<String> {
    let same = old.iter().zip(new).take_while(|(old, new)| old.as_ref() == new.as_ref()).count();
    let skipped = same.saturating_sub(2);
    let [old, new] = [old, new].map(|all| Vec::from_iter(all[skipped..].iter().map(T::as_ref)));
    let is_cut = old.len().max(new.len()) > WINDOW;
    let [old, new] = [&old, &new].map(|lines| &lines[..lines.len().min(WINDOW)]);
    let mut lines = Vec::new();
    for group in group_diff_ops(capture_diff_slices(Algorithm::Myers, old, new), 2) {
        let first = skipped + group[0].old_range().start;
        lines.extend((first > 0).then(|| format!("@ line {}", first + 1)));
        for change in group.iter().flat_map(|edit| edit.iter_changes(old, new)) {
            let sign = match change.tag() {
                ChangeTag::Equal => ' ',
                ChangeTag::Delete => '-',
                ChangeTag::Insert => '+',
            };
            lines.push(format!("{sign} {}", cut(change.value())));
        }
    }
    if lines.len() > most || is_cut {
        lines.truncate(most);
        lines.push("…".to_owned());
    }
    lines
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_late_difference_is_found_and_placed() {
        let old = Vec::from_iter((1..=9000).map(|number| number.to_string()));
        let mut new = old.clone();
        new[8998] = "x".to_owned();
        let expected = ["@ line 8997", "  8997", "  8998", "- 8999", "+ x", "  9000"];
        assert_eq!(super::diff(&old, &new, 10), expected);
    }
}
