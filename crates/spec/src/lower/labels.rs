//! Schemes that `%on` adds to labelled alternatives, and rules that a later file states again.

use std::collections::HashMap;

use indexmap::IndexMap;
use raga_grammar::{Limits, PlacedScheme, Production, nearest};

use super::schemes::parse_block;
use crate::report::{Report, error};
use crate::syntax::{Name, Statement};

pub(super) struct Labelled<'a> {
    pub production: Production,
    pub labels: Vec<&'a str>,
}

/// A production that another file states again takes the place of the earlier one.
pub(super) fn overlay(all: Vec<Labelled>) -> Vec<Labelled> {
    let file = |one: &Labelled| one.production.span.map(|span| span.file);
    if all.windows(2).all(|pair| file(&pair[0]) == file(&pair[1])) {
        return all;
    }
    let mut kept: Vec<Labelled> = Vec::new();
    let mut places = HashMap::new();
    for mut later in all {
        let sides = (later.production.lhs, later.production.rhs.clone());
        let place = *places.entry(sides).or_insert(kept.len());
        match kept.get_mut(place) {
            Some(earlier) if file(earlier) != file(&later) => {
                later.production.prec = later.production.prec.or(earlier.production.prec.take());
                later.labels.append(&mut earlier.labels);
                *earlier = later;
            }
            _ => kept.push(later),
        }
    }
    kept
}

/// Appends the scheme of each `%on` to the alternatives that it names.
pub(super) fn attach(
    statements: &[Statement],
    all: &mut [Labelled],
    limits: &Limits,
    report: &mut Report,
) {
    let mut bearers: IndexMap<&str, Vec<usize>> = IndexMap::new();
    for (place, one) in all.iter().enumerate() {
        one.labels.iter().for_each(|label| bearers.entry(label).or_default().push(place));
    }
    for statement in statements {
        let Statement::On(labels, block) = statement else { continue };
        let mut places: Vec<usize> = Vec::new();
        for Name { text, span, .. } in labels {
            if let Some(found) = bearers.get(&text[..]) {
                places.extend(found);
                continue;
            }
            let hint = match nearest(text, bearers.keys().copied()) {
                Some(known) => format!("did you mean `{known}`?"),
                None => format!("write `%label {text}` in an alternative"),
            };
            report.add(error(*span, format!("no alternative has the label `{text}`"), hint));
        }
        places.sort_unstable();
        places.dedup();
        let Some(scheme) = parse_block(block, limits, report) else { continue };
        for place in places {
            let production = &mut all[place].production;
            let position = production.rhs.len();
            production.schemes.push(PlacedScheme { position, scheme: scheme.clone() });
        }
    }
}
