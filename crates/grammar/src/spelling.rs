//! Suggestions for misspelt names.

/// The known name that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    let allowed = match length {
        0..=2 => 0,
        3..=7 => 1,
        8..=64 => 2,
        _ => return None,
    };
    let lower = name.to_lowercase();
    let close = known.into_iter().filter(|other| other.len().abs_diff(name.len()) <= allowed);
    let distances = close.map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
    let best = distances.filter(|&(distance, other)| distance <= allowed && other != name);
    best.min_by_key(|&(distance, _)| distance).map(|(_, other)| other)
}
