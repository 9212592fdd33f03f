//! Reading what students write: symbols, sets of them, and several entries in one step.

use std::collections::BTreeSet;

use raga_grammar::{Grammar, Symbol, quoted};

/// Members of a [`Vocabulary`], by index.
pub(super) type Set = BTreeSet<usize>;
/// The ways to write one token. The first is the one that is printed.
pub(super) type Spellings = Vec<String>;

pub(super) const ARROWS: [&str; 4] = ["→", "->", "::=", "=>"];
pub(super) const EPSILONS: [&str; 8] =
    ["ε", "ϵ", "λ", "eps", "epsilon", "lambda", "%empty", "\"\""];

pub(super) fn spellings(all: &[&str]) -> Spellings {
    all.iter().map(|&one| one.to_owned()).collect()
}

pub(super) fn symbol_spellings(grammar: &Grammar, symbol: Symbol) -> Spellings {
    let (name, label) = (grammar.name(symbol), grammar.label(symbol));
    let mut all =
        vec![label.to_owned(), name.to_owned(), name.replace('\'', "′"), name.replace('\'', "’")];
    if symbol.terminal().is_some() {
        // Bare, these could be taken for the marks between members, alternatives or entries.
        let has_mark = name.contains([',', ';', '|', '{', '}']) || ARROWS.contains(&name);
        all.insert(if has_mark { 0 } else { 1 }, quoted(name));
        all.push(format!("'{name}'"));
    }
    all.retain(|spelling| !spelling.is_empty());
    all
}

/// The things that a student can name, each a row of tokens.
#[derive(Clone, Default)]
pub(super) struct Vocabulary {
    words: Vec<(usize, Vec<Spellings>)>,
    labels: Vec<String>,
}

impl Vocabulary {
    /// Returns the new member.
    pub fn add(&mut self, tokens: Vec<Spellings>) -> usize {
        let label = Vec::from_iter(tokens.iter().map(|token| token[0].as_str())).join(" ");
        self.labels.push(label);
        self.add_synonym(self.labels.len() - 1, tokens);
        self.labels.len() - 1
    }

    pub fn add_synonym(&mut self, member: usize, tokens: Vec<Spellings>) {
        self.words.push((member, tokens));
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn label(&self, member: usize) -> &str {
        &self.labels[member]
    }

    pub fn show(&self, set: &Set) -> String {
        format!("{{{}}}", Vec::from_iter(set.iter().map(|&member| self.label(member))).join(", "))
    }

    /// The member that `text` begins with, and the text after it. There is none if two fit alike.
    pub fn take<'a>(&self, text: &'a str) -> Option<(usize, &'a str)> {
        let fits = self.words.iter().filter_map(|(member, tokens)| {
            let (rest, liberties) = strip_tokens(tokens, text)?;
            let after = rest.trim_start_matches(' ');
            let runs_on = tokens.len() > 1
                && !after.is_empty()
                && !after.starts_with([',', ';', '\n', '|', ']']);
            Some(((runs_on, rest.len(), liberties), *member, rest))
        });
        let mut fits = Vec::from_iter(fits);
        fits.sort_unstable();
        let &(rank, member, rest) = fits.first()?;
        fits.iter().all(|other| other.0 != rank || other.1 == member).then_some((member, rest))
    }

    /// The member that is all of `text`.
    pub fn find(&self, text: &str) -> Option<usize> {
        self.take(text.trim()).filter(|(_, rest)| rest.is_empty()).map(|(member, _)| member)
    }

    /// Braces and commas are optional. `what` says what a member is.
    pub fn read_set(&self, text: &str, what: &str) -> Result<Set, String> {
        let mut rest = without_braces(text).to_owned();
        let mut set = Set::new();
        let mut last = None;
        if self.take(&rest).is_none() && ["∅", "Ø", "-", "empty", "none"].contains(&rest.as_str())
        {
            return Ok(set);
        }
        while !rest.is_empty() {
            let later = match (self.take(&rest), last, rest.strip_prefix('|')) {
                (Some((member, later)), ..) => {
                    set.insert(member);
                    last = self.label(member).split_once(" → ").map(|(lhs, _)| lhs);
                    let later = later.trim_start();
                    later
                        .strip_prefix(',')
                        .filter(|more| !more.is_empty())
                        .unwrap_or(later)
                        .to_owned()
                }
                // `A → • a | • b` is two items.
                (None, Some(lhs), Some(alternative)) => format!("{lhs} →{alternative}"),
                _ => {
                    let later = rest.strip_prefix([',', ';', '[', ']']);
                    later.ok_or_else(|| format!("{} is not {what}.", excerpt(&rest)))?.to_owned()
                }
            };
            rest = later.trim_start().to_owned();
        }
        Ok(set)
    }
}

/// The text after the tokens, and how many spaces were left out and other spellings used.
fn strip_tokens<'a>(tokens: &[Spellings], text: &'a str) -> Option<(&'a str, usize)> {
    tokens.iter().enumerate().try_fold((text, 0), |(rest, liberties), (index, token)| {
        let trimmed = rest.trim_start_matches([' ', '\t']);
        let is_glued = index > 0 && trimmed.len() == rest.len();
        let fitting = token.iter().enumerate().filter(|(_, one)| trimmed.starts_with(one.as_str()));
        let (choice, spelling) = fitting.min_by_key(|(_, one)| std::cmp::Reverse(one.len()))?;
        Some((&trimmed[spelling.len()..], liberties + usize::from(is_glued) + choice))
    })
}

pub(super) fn without_braces(text: &str) -> &str {
    let closed = text.trim().trim_end_matches([';', ',', '.']).strip_suffix('}');
    closed.and_then(|inner| inner.strip_prefix('{')).unwrap_or(text).trim()
}

/// The start of a text that could not be read, fit to stand in a message.
pub(super) fn excerpt(text: &str) -> String {
    let text = text.trim();
    let piece = text.split([',', '\n']).next().filter(|piece| !piece.is_empty()).unwrap_or(text);
    let shown = piece.chars().take(40).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    format!("`{}`", String::from_iter(shown).trim_end())
}

/// Cuts a step at each semicolon, comma or line break after which a new entry begins.
pub(super) fn entries(text: &str, begins_entry: impl Fn(&str) -> bool) -> Vec<&str> {
    let mut entries = Vec::new();
    let mut start = 0;
    for (at, mark) in text.match_indices([';', ',', '\n']) {
        // The comma of `[1,3] = …` stands inside the head of an entry.
        let may_end = mark != "," || begins_entry(text[start..at].trim());
        if may_end && begins_entry(text[at + 1..].trim_start()) {
            entries.push(text[start..at].trim());
            start = at + 1;
        }
    }
    entries.push(text[start..].trim());
    entries.retain(|entry| !entry.is_empty());
    entries
}

/// The text after `keyword`, in any case.
pub(super) fn strip_keyword<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(keyword.len())?;
    start.eq_ignore_ascii_case(keyword).then(|| rest.trim_start())
}
