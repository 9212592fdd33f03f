//! Scanner rules to regular definitions.

use indexmap::IndexMap;
use raga_grammar::{
    Alternative, Definition, DefinitionId, Definitions, Diagnostic, Id, Limits, Regex, Severity,
    nearest,
};
use rustc_hash::FxHashSet;

use super::schemes::parse_block;
use crate::empty::is_empty_word;
use crate::report::{Report, error};
use crate::syntax::{self, Name, Pattern, Statement};

/// The rules of each name, in the order of the definitions.
type Written<'a> = IndexMap<&'a str, Vec<&'a syntax::Definition>>;

pub(super) fn lower(
    statements: &[Statement],
    limits: &Limits,
    report: &mut Report,
) -> Option<Definitions> {
    let written = collect(statements, report);
    let mut definitions = Definitions::new();
    for (&name, rules) in &written {
        let mut alternatives = Vec::new();
        for (pattern, block) in rules.iter().flat_map(|rule| &rule.alternatives) {
            let pattern = match pattern {
                // The textbook's `if -> if`.
                Pattern::Name(own) if own.text == name => Regex::Text(name.to_owned()),
                _ => {
                    let mut scope = Scope::new(&written, definitions.len());
                    scope.learn_letters(pattern);
                    scope.resolve(pattern, report)
                }
            };
            let scheme = block.as_ref().and_then(|block| parse_block(block, limits, report));
            alternatives.push(Alternative { pattern, scheme });
        }
        let span = Some(rules[0].name.span);
        definitions.push(Definition { name: name.to_owned(), alternatives, span });
    }
    (!definitions.is_empty()).then_some(definitions)
}

/// Neighbouring rules of one name add up. A rule in another file replaces them.
fn collect<'a>(statements: &'a [Statement], report: &mut Report) -> Written<'a> {
    let mut written = Written::new();
    let mut previous = "";
    for statement in statements {
        let Statement::Definition(rule @ syntax::Definition { name, .. }) = statement else {
            continue;
        };
        let rules = written.entry(&name.text).or_default();
        match rules.first().map(|first| first.name.span) {
            Some(first) if first.file != name.span.file => rules.clear(),
            Some(first) if previous != name.text => {
                let message = format!("`{}` is defined twice", name.text);
                let twice = error(name.span, message, "join the two with `|`, or rename one");
                report.add(twice.related(first, "first defined here"));
            }
            _ => {}
        }
        rules.push(rule);
        previous = &name.text;
    }
    written
}

/// What the names in one pattern can mean.
struct Scope<'a> {
    written: &'a Written<'a>,
    /// Only so many definitions may be used.
    earlier: usize,
    /// The characters that stand alone in the pattern, for themselves.
    letters: FxHashSet<char>,
}

impl<'a> Scope<'a> {
    fn new(written: &'a Written, earlier: usize) -> Self {
        Self { written, earlier, letters: FxHashSet::default() }
    }

    fn learn_letters(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Sequence(parts) | Pattern::Choice(parts) => {
                parts.iter().for_each(|part| self.learn_letters(part));
            }
            Pattern::Repeat(body, _) => self.learn_letters(body),
            Pattern::Name(name) if !self.written.contains_key(&name.text[..]) => {
                self.letters.extend(name.text.parse::<char>());
            }
            _ => {}
        }
    }

    /// The `abb` of `(a|b)*abb` is no misspelt name, since its letters also stand alone.
    fn is_word(&self, name: &Name) -> bool {
        !self.written.contains_key(&name.text[..])
            && name.text.chars().all(|letter| self.letters.contains(&letter))
    }

    fn resolve(&self, pattern: &Pattern, report: &mut Report) -> Regex {
        let mut each =
            |parts: &[Pattern]| parts.iter().map(|part| self.resolve(part, report)).collect();
        match pattern {
            Pattern::Text(text) => Regex::Text(text.clone()),
            Pattern::Class(class) => Regex::Class(class.clone()),
            Pattern::Sequence(parts) => Regex::Sequence(each(parts)),
            Pattern::Choice(parts) => Regex::Choice(each(parts)),
            Pattern::Repeat(body, count) => {
                if let Pattern::Name(name) = &**body
                    && name.text.chars().count() > 1
                    && self.is_word(name)
                {
                    let message = format!("it is unclear how much of `{}` is repeated", name.text);
                    let hint = "put spaces between the letters, as in `a b*` or `(a b)*`";
                    report.add(error(name.span, message, hint));
                }
                let body = Box::new(self.resolve(body, report));
                Regex::Repeat { body, min: count.min, max: count.max }
            }
            Pattern::Name(name) => match self.written.get_index_of(&name.text[..]) {
                Some(index) if index < self.earlier => Regex::Reference(DefinitionId::new(index)),
                None if name.text.len() > 2
                    && name.text.is_ascii()
                    && is_empty_word(&name.text) =>
                {
                    Regex::Text(String::new())
                }
                None if self.is_word(name) => Regex::Text(name.text.clone()),
                _ => {
                    if !report.is_full(Severity::Error) {
                        report.add(unavailable(name, self.written, self.earlier));
                    }
                    Regex::Text(String::new())
                }
            },
        }
    }
}

fn unavailable(Name { text, span, .. }: &Name, written: &Written, earlier: usize) -> Diagnostic {
    match written.get_full(&text[..]) {
        Some((index, ..)) if index == earlier => error(
            *span,
            format!("`{text}` is defined by itself"),
            "scanner rules cannot be recursive: repeat with `*`, or move the rule under `%parser`",
        ),
        Some((.., rules)) => {
            let hint = format!("move its definition up, or write \"{text}\" for the text itself");
            error(*span, format!("`{text}` is used before it is defined"), hint)
                .related(rules[0].name.span, "defined here")
        }
        None => {
            let hint = match nearest(text, written.keys().copied()) {
                Some(known) => format!("did you mean `{known}`?"),
                None => format!("define it above, or write \"{text}\" for the text itself"),
            };
            error(*span, format!("`{text}` is not defined"), hint)
        }
    }
}

/// The names by which a parser can ask for a token of this scanner.
pub(crate) fn token_names(definitions: &Definitions) -> FxHashSet<String> {
    let alternatives = definitions.iter().flat_map(|definition| &definition.alternatives);
    let schemes = alternatives.filter_map(|alternative| alternative.scheme.as_deref());
    let defined = definitions.iter().map(|definition| definition.name.clone());
    defined.chain(schemes.flat_map(|scheme| scheme.returned_kinds()).map(str::to_owned)).collect()
}
