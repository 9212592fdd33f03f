//! The named patterns of a lex file, as definitions. Those that no rule uses are left out.

use std::collections::HashSet;

use indexmap::IndexMap;
use raga_grammar::{CharClass, Diagnostic, nearest};

use crate::report::{Report, error};
use crate::syntax::{Definition, Form, Name, Pattern};

/// Levels of patterns and of the macros in them, on which the reader recurses.
const DEEPEST: usize = 600;

pub(super) struct Macros<'a> {
    written: IndexMap<&'a str, (&'a Name, &'a Pattern)>,
    /// Each after those that it uses.
    pub used: IndexMap<&'a str, Definition>,
    /// The macros that are being resolved.
    open: Vec<&'a str>,
    taken: HashSet<String>,
}

impl<'a> Macros<'a> {
    /// No definition gets a name that is `taken`.
    pub fn new(written: &'a [(Name, Pattern)], taken: HashSet<String>) -> Self {
        let written = written.iter().map(|(name, pattern)| (&name.text[..], (name, pattern)));
        Self { written: written.collect(), used: IndexMap::new(), open: Vec::new(), taken }
    }

    /// Macros and tokens have separate names in lex, but not in a spec.
    pub fn fresh(&mut self, wish: &str) -> String {
        let numbered = (self.taken.len()..).map(|number| format!("{wish}_{number}"));
        let mut names = [wish.to_owned(), format!("{wish}_text")].into_iter().chain(numbered);
        names.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }

    pub fn resolve(&mut self, pattern: &'a Pattern, depth: usize, report: &mut Report) -> Pattern {
        let mut each = |parts: &'a [Pattern]| {
            parts.iter().map(|part| self.resolve(part, depth + 1, report)).collect()
        };
        match pattern {
            Pattern::Text(_) | Pattern::Class(_) => pattern.clone(),
            Pattern::Sequence(parts) => Pattern::sequence(join_texts(each(parts))),
            Pattern::Choice(parts) => Pattern::Choice(each(parts)),
            Pattern::Repeat(body, count) => {
                Pattern::Repeat(Box::new(self.resolve(body, depth + 1, report)), *count)
            }
            Pattern::Name(name) if !report.has_errors() => {
                let found = self.reference(name, depth, report);
                report.take(found).unwrap_or_else(|| Pattern::Text(String::new()))
            }
            Pattern::Name(_) => Pattern::Text(String::new()),
        }
    }

    fn reference(
        &mut self,
        Name { text, span, .. }: &'a Name,
        depth: usize,
        report: &mut Report,
    ) -> Result<Pattern, Diagnostic> {
        if !self.used.contains_key(&text[..]) {
            let Some(&(name, pattern)) = self.written.get(&text[..]) else {
                let hint = match nearest(text, self.written.keys().copied()) {
                    Some(known) => format!("did you mean `{known}`?"),
                    None => "define it above `%%`".to_owned(),
                };
                return Err(error(*span, format!("`{text}` is not defined"), hint));
            };
            if self.open.contains(&&text[..]) || depth > DEEPEST {
                let message = format!("`{text}` is defined by itself, or through too many others");
                return Err(error(*span, message, "repeat with `*`"));
            }
            self.open.push(text);
            let alternatives = vec![(self.resolve(pattern, depth + 3, report), None)];
            self.open.pop();
            let name = Name { text: self.fresh(text), ..name.clone() };
            self.used.insert(text, Definition { name, alternatives });
        }
        Ok(Pattern::Name(Name::new(&self.used[&text[..]].name.text, Form::Bare, *span)))
    }

    /// The characters of a pattern that matches exactly one.
    pub fn characters(&self, pattern: &Pattern, depth: usize) -> Option<CharClass> {
        match pattern {
            Pattern::Text(text) => text.parse().ok().map(CharClass::single),
            Pattern::Class(class) => Some(class.clone()),
            Pattern::Name(name) if depth < 2 => {
                self.characters(self.written.get(&name.text[..])?.1, depth + 1)
            }
            Pattern::Choice(parts) => {
                let classes: Option<Vec<_>> =
                    parts.iter().map(|part| self.characters(part, depth)).collect();
                Some(CharClass::new(
                    classes?.iter().flat_map(|class| class.ranges().iter().copied()),
                ))
            }
            _ => None,
        }
    }
}

/// `"i" "f"` as `"if"`.
fn join_texts(parts: Vec<Pattern>) -> Vec<Pattern> {
    let mut joined = Vec::new();
    for part in parts {
        match (joined.last_mut(), part) {
            (Some(Pattern::Text(text)), Pattern::Text(more)) => text.push_str(&more),
            (_, part) => joined.push(part),
        }
    }
    joined
}
