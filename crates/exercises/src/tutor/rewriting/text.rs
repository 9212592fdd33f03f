//! A step as text: the rules that change, or the whole grammar.

use indexmap::IndexMap;

use super::rules::{Name, Part, Rules, Side, Sides};
use crate::tutor::notation::{
    ARROWS, EPSILONS, Vocabulary, entries, excerpt, spellings, symbol_spellings,
};

const MAX_PRODUCTIONS: usize = 2_000;

/// The name before the arrow that `text` begins with, and the text after the arrow.
fn split_rule<'a>(rules: &Rules, text: &'a str) -> Option<(String, &'a str)> {
    let line = text.lines().next()?;
    let (at, arrow) = ARROWS.iter().filter_map(|arrow| Some((line.find(arrow)?, arrow))).min()?;
    let name = line[..at].trim().replace(['′', '’'], "'");
    let is_name =
        name.chars().all(|c| !c.is_whitespace() && !c.is_control() && !"|;,\"".contains(c));
    (!name.is_empty() && (is_name || rules.sides.contains_key(name.as_str())))
        .then(|| (name, &text[at + arrow.len()..]))
}

fn command<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    text.trim_start_matches('%').strip_prefix(word)?.strip_prefix(' ')
}

/// Tells symbols apart by the longest known name, so `aSb` and `a S b` are the same.
struct Tokens {
    vocabulary: Vocabulary,
    /// Then come ε and `|`.
    parts: Vec<Part>,
}

impl Tokens {
    fn new<'a>(rules: &Rules, names: impl Iterator<Item = &'a Name>) -> Self {
        let (mut vocabulary, mut parts) = (Vocabulary::default(), Vec::new());
        for terminal in rules.source.terminals() {
            vocabulary.add(vec![symbol_spellings(&rules.source, terminal.into())]);
            parts.push(Part::Terminal(terminal));
        }
        for name in names {
            if !parts.contains(&Part::Named(name.clone())) {
                vocabulary.add(vec![spellings(&[
                    name,
                    &name.replace('\'', "′"),
                    &name.replace('\'', "’"),
                ])]);
                parts.push(Part::Named(name.clone()));
            }
        }
        vocabulary.add(vec![spellings(&EPSILONS)]);
        vocabulary.add(vec![spellings(&["|"])]);
        Self { vocabulary, parts }
    }

    fn sides(&self, text: &str) -> Result<Vec<Side>, String> {
        let is_spaced = text.split('|').any(|side| side.trim().contains(' '));
        let (mut sides, mut side) = (Vec::new(), Side::new());
        let (mut rest, mut word) = (text.trim(), text.trim());
        while !rest.is_empty() {
            let unknown = || {
                let word = excerpt(word.split([' ', '|']).next().unwrap_or(word));
                format!(
                    "{word} is no terminal and has no rule. Give a new nonterminal its rule in \
                     the same step."
                )
            };
            let Some((member, later)) = self.vocabulary.take(rest) else {
                return if rest == ";" || rest == "," {
                    Ok([sides, vec![side]].concat())
                } else {
                    Err(unknown())
                };
            };
            // Among spaced symbols, `Ta` is more likely a name without a rule than `T a`.
            let runs_on =
                later.starts_with(|c: char| c.is_lowercase() || c.is_numeric() || c == '_');
            match self.parts.get(member) {
                Some(Part::Named(_)) if is_spaced && runs_on && rest.len() == word.len() => {
                    return Err(unknown());
                }
                Some(part) => side.push(part.clone()),
                None if member > self.parts.len() => sides.push(std::mem::take(&mut side)),
                None => {}
            }
            rest = later.trim_start();
            if rest.len() < later.len() || member > self.parts.len() {
                word = rest;
            }
        }
        sides.push(side);
        Ok(sides)
    }
}

impl Rules {
    /// Rules that name the start symbol and all that they use are a whole grammar. Any others
    /// replace the rules of their nonterminals.
    pub(super) fn read(&self, text: &str) -> Result<Self, String> {
        let lines = text.lines().filter(|line| !line.starts_with("# ") && line.trim() != "%parser");
        let text = Vec::from_iter(lines).join("\n");
        let begins = |rest: &str| {
            split_rule(self, rest).is_some()
                || command(rest, "drop").or(command(rest, "start")).is_some()
        };
        let (mut written, mut dropped, mut start) = (Vec::new(), Vec::new(), None);
        let pieces = entries(&text, begins);
        for &piece in pieces.iter().chain(pieces.is_empty().then_some(&"")) {
            if let Some((name, sides)) = split_rule(self, piece) {
                if self.source.find_terminal(&name).is_some()
                    && self.source.find_nonterminal(&name).is_none()
                {
                    return Err(format!("{} is a terminal. Choose another name.", excerpt(&name)));
                }
                written.push((Name::from(name), sides));
            } else if let Some(names) = command(piece, "drop") {
                dropped.extend(names.split([' ', ',', ';']).filter(|name| !name.is_empty()));
            } else {
                let name = command(piece, "start")
                    .ok_or("Write rules, such as `A -> b A'; A' -> a A' | ε`.")?;
                start = Some(Name::from(name.trim()));
            }
        }
        let tokens =
            Tokens::new(self, self.sides.keys().chain(written.iter().map(|(name, _)| name)));
        let mut given: IndexMap<Name, Sides> = IndexMap::new();
        for (name, sides) in written {
            given.entry(name).or_default().extend(tokens.sides(sides)?);
        }
        let mut after =
            Self { start: self.start.clone(), sides: given, source: self.source.clone() };
        after.start = start.or_else(|| after.new_start(self)).unwrap_or(after.start);
        let used = after.productions().flat_map(|(_, side)| side).filter_map(Part::name);
        if !used.chain([&after.start]).all(|name| after.sides.contains_key(name)) {
            after.sides = self.sides.clone().into_iter().chain(after.sides).collect();
        }
        if let Some(unknown) = dropped
            .iter()
            .copied()
            .chain([&*after.start])
            .find(|&name| !after.sides.contains_key(name) && !self.sides.contains_key(name))
        {
            return Err(format!("{} has no rules.", excerpt(unknown)));
        }
        after.sides.retain(|name, _| !dropped.contains(&&**name));
        if after.productions().count() > MAX_PRODUCTIONS {
            return Err(format!("A grammar may have at most {MAX_PRODUCTIONS} productions here."));
        }
        Ok(after.pruned())
    }

    /// A first rule for a new name that nothing uses, unless it looks like a helper for later.
    fn new_start(&self, before: &Self) -> Option<Name> {
        let (name, sides) = self.sides.first()?;
        let old = Part::Named(before.start.clone());
        let is_whole =
            sides.len() > 1 && (self.sides.contains_key(&before.start) || self.sides.len() > 1);
        let leads = is_whole
            || sides.contains(&vec![old])
            || before.sides.get(&before.start) == Some(sides);
        (leads && !before.sides.contains_key(name) && !self.is_used(name)).then(|| name.clone())
    }

    /// A text that [`read`](Self::read) turns into `after`.
    pub(super) fn write(&self, after: &Self) -> String {
        let mut changes = Vec::from_iter(after.changed_since(self).map(|name| after.line(name)));
        let dropped = Vec::from_iter(
            self.sides.keys().filter(|name| !after.sides.contains_key(*name)).map(|name| &**name),
        );
        changes.extend((!dropped.is_empty()).then(|| format!("drop {}", dropped.join(" "))));
        let whole = after.lines().join("; ");
        let explicit = format!("{whole}; start {}", after.start);
        let mut texts = [changes.join("; "), whole].into_iter();
        texts.find(|text| self.read(text).as_ref() == Ok(after)).unwrap_or(explicit)
    }

    pub(super) fn changed_since<'a>(&'a self, before: &'a Self) -> impl Iterator<Item = &'a Name> {
        self.sides.keys().filter(|name| before.sides.get(*name) != self.sides.get(*name))
    }

    /// The start symbol's first.
    pub(super) fn lines(&self) -> Vec<String> {
        let mut names = Vec::from_iter(self.sides.keys());
        names.sort_by_key(|name| **name != self.start);
        names.into_iter().map(|name| self.line(name)).collect()
    }

    pub(super) fn line(&self, name: &Name) -> String {
        let sides = self.sides[name].iter().map(|side| {
            let parts = side.iter().map(|part| match part {
                Part::Terminal(terminal) => {
                    symbol_spellings(&self.source, (*terminal).into()).swap_remove(0)
                }
                Part::Named(name) => name.to_string(),
            });
            if side.is_empty() { "ε".to_owned() } else { Vec::from_iter(parts).join(" ") }
        });
        format!("{name} → {}", Vec::from_iter(sides).join(" | "))
    }
}
