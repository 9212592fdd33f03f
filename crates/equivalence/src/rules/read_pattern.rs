//! Reads the body of a `rule` or a `fix`.

use indexmap::IndexMap;
use raga_grammar::{Diagnostic, Id};

use super::pattern::{
    Clause, Constraint, FamilyId, Kind, Pattern, Template, Test, Variable, VariableId,
};
use super::tokens::{Token, Tokens};

/// Matching recurses on both.
const MAX_CLAUSES: usize = 8;
const MAX_ITEMS: usize = 24;

const CLAUSE_HINT: &str = "a clause looks like `match X -> a_i X | ε`";
const WHERE_HINT: &str =
    "conditions look like `where a_i != ε`, `where X is not start` or `where some a_i`";

type Read<T> = Result<T, Diagnostic>;
type Words<'a> = Vec<Token<'a>>;

/// A clause whose variables have not been resolved.
struct Written<'a> {
    lhs: Token<'a>,
    alternatives: Vec<Words<'a>>,
}

/// The name and the index of `a_i`. A variable without an index has an empty one.
fn split(text: &str) -> (&str, &str) {
    text.split_once('_').unwrap_or((text, ""))
}

pub(super) fn read_pattern<'a>(name: Token<'a>, tokens: &mut Tokens<'a>) -> Read<Pattern> {
    let pattern =
        Pattern { name: name.text.to_owned(), span: Some(name.span), ..Pattern::default() };
    let mut reader = Reader { tokens, pattern, names: IndexMap::new() };
    let source = reader.written("match")?;
    if source.is_empty() {
        return Err(reader.tokens.expected("`match`", CLAUSE_HINT));
    }
    reader.declare(&source)?;
    reader.pattern.source = reader.clauses(&source)?;
    reader.check_families(name)?;
    while reader.tokens.take("where") {
        reader.condition()?;
    }
    reader.target()?;
    if reader.tokens.take("say") {
        let text = reader.tokens.take_if(|text| text.starts_with('"'));
        let text =
            text.ok_or_else(|| reader.tokens.expected("text in quotes", "write `say \"…\"`"))?;
        reader.pattern.advice = Some(text.text.trim_matches('"').to_owned());
    }
    let Pattern { source, variables, families, .. } = &mut reader.pattern;
    // A clause with few unknowns in each alternative fixes rows that the others only have to check.
    let is_unknown =
        |family: &&FamilyId| variables[families[**family][0]].kind != Kind::Nonterminal;
    let unknowns = |alternative: &Template| alternative.slots.iter().filter(is_unknown).count();
    source.sort_by_key(|clause| clause.alternatives.iter().map(unknowns).max());
    Ok(reader.pattern)
}

struct Reader<'a, 'b> {
    tokens: &'b mut Tokens<'a>,
    pattern: Pattern,
    /// In the order of their ids.
    names: IndexMap<&'a str, Kind>,
}

impl<'a> Reader<'a, '_> {
    fn written(&mut self, keyword: &str) -> Read<Vec<Written<'a>>> {
        let mut clauses: Vec<Written> = Vec::new();
        while self.tokens.take(keyword) {
            let lhs = self.tokens.take_if(|text| text.starts_with(char::is_uppercase));
            let lhs = lhs.ok_or_else(|| {
                self.tokens.expected("a variable with a capital letter", CLAUSE_HINT)
            })?;
            if clauses.iter().any(|clause| clause.lhs.text == lhs.text) {
                return Err(
                    lhs.error("this nonterminal has a clause already", "join the two with `|`")
                );
            }
            if clauses.len() == MAX_CLAUSES {
                return Err(lhs.error(format!("more than {MAX_CLAUSES} clauses"), "split the rule"));
            }
            if !self.tokens.take("→") {
                self.tokens.one_of(&[("->", ())], CLAUSE_HINT)?;
            }
            clauses.push(Written { lhs, alternatives: self.separated("|")? });
        }
        Ok(clauses)
    }

    fn separated(&mut self, separator: &str) -> Read<Vec<Words<'a>>> {
        let mut strings = vec![self.words()?];
        while self.tokens.take(separator) {
            strings.push(self.words()?);
        }
        Ok(strings)
    }

    fn words(&mut self) -> Read<Words<'a>> {
        let mut words: Words = std::iter::from_fn(|| self.tokens.name()).collect();
        if words.is_empty() {
            return Err(self.tokens.expected("a variable or `ε`", CLAUSE_HINT));
        }
        words.retain(|word| !matches!(word.text, "ε" | "eps"));
        match words.get(MAX_ITEMS) {
            Some(word) => {
                Err(word
                    .error(format!("more than {MAX_ITEMS} variables in a row"), "split the rule"))
            }
            None => Ok(words),
        }
    }

    /// Makes the variables of the source, and joins them into families.
    fn declare(&mut self, source: &[Written<'a>]) -> Read<()> {
        let alternatives = || source.iter().flat_map(|clause| &clause.alternatives);
        for word in source.iter().map(|clause| &clause.lhs).chain(alternatives().flatten()) {
            let (name, index) = split(word.text);
            let kind = match (name.starts_with(char::is_uppercase), index.is_empty()) {
                (true, _) => Kind::Nonterminal,
                (false, true) => Kind::Form,
                (false, false) => Kind::Indexed,
            };
            self.names.entry(name).or_insert(kind);
            if self.names.len() > MAX_ITEMS {
                return Err(
                    word.error(format!("more than {MAX_ITEMS} variables"), "split the rule")
                );
            }
        }
        let mut leaders: Vec<_> = (0..self.names.len()).collect();
        for words in alternatives() {
            for (one, other) in
                words.iter().flat_map(|one| words.iter().map(move |other| (one, other)))
            {
                if !split(one.text).1.is_empty() && split(one.text).1 == split(other.text).1 {
                    let [from, to] =
                        [self.variable(one)?, self.variable(other)?].map(|id| leaders[id.index()]);
                    leaders
                        .iter_mut()
                        .filter(|leader| **leader == from)
                        .for_each(|leader| *leader = to);
                }
            }
        }
        let mut families = IndexMap::new();
        for (leader, &kind) in leaders.into_iter().zip(self.names.values()) {
            let family =
                *families.entry(leader).or_insert_with(|| self.pattern.families.push(Vec::new()));
            let variable = self.pattern.variables.push(Variable { family, kind });
            self.pattern.families[family].push(variable);
        }
        Ok(())
    }

    /// A row is found by reading one production, so some alternative must show all of it.
    fn check_families(&self, name: Token) -> Read<()> {
        let alternatives = || self.pattern.source.iter().flat_map(|clause| &clause.alternatives);
        for members in self.pattern.families.iter().filter(|members| members.len() > 1) {
            let shows_all = |alternative: &Template| {
                let has = |slot| {
                    members.iter().all(|&member| alternative.items.contains(&(member, slot)))
                };
                (0..alternative.slots.len()).any(has)
            };
            if !alternatives().any(shows_all) {
                let names =
                    members.iter().filter_map(|id| Some(*self.names.get_index(id.index())?.0));
                let message =
                    format!("no alternative has all of {}", Vec::from_iter(names).join(", "));
                return Err(
                    name.error(message, "variables that share an index must occur together once")
                );
            }
        }
        Ok(())
    }

    fn variable(&self, word: &Token) -> Read<VariableId> {
        let (name, index) = split(word.text);
        match self.names.get_full(name) {
            None => Err(word.error(
                format!("`{name}` is in no `match` clause"),
                "match it first, or correct the name",
            )),
            Some((_, _, &kind)) if (kind == Kind::Indexed) == index.is_empty() => Err(word.error(
                format!("`{name}` must have an index either everywhere or nowhere"),
                "a variable with a capital letter never has one",
            )),
            Some((id, ..)) => Ok(VariableId::new(id)),
        }
    }

    fn template(&self, words: &[Token]) -> Read<Template> {
        let mut slots = indexmap::IndexSet::new();
        let mut items = Vec::new();
        for word in words {
            let variable = self.variable(word)?;
            let slot =
                slots.insert_full((self.pattern.variables[variable].family, split(word.text).1)).0;
            items.push((variable, slot));
        }
        Ok(Template { items, slots: slots.into_iter().map(|(family, _)| family).collect() })
    }

    fn clauses(&self, written: &[Written]) -> Read<Vec<Clause>> {
        let clause = |Written { lhs, alternatives }: &Written| {
            let alternatives =
                alternatives.iter().map(|words| self.template(words)).collect::<Read<_>>()?;
            Ok(Clause { lhs: self.variable(lhs)?, alternatives })
        };
        written.iter().map(clause).collect()
    }

    fn condition(&mut self) -> Read<()> {
        if let Some(keyword) = self.tokens.take_if(|text| matches!(text, "some" | "no")) {
            let words = self.separated("or")?.concat();
            let families = self.template(&words)?.slots;
            match keyword.text {
                "some" => self.pattern.inhabited.push(families),
                _ => self.pattern.vacant.extend(families),
            }
            return Ok(());
        }
        let lefts = self.separated(",")?;
        let is_property = self.tokens.take("is");
        let negated = self.tokens.take("not");
        let ((test, wanted), right) = if is_property {
            use Test::{Local, Nonterminal, Start, Terminal};
            let table = [
                ("terminal", Terminal),
                ("nonterminal", Nonterminal),
                ("start", Start),
                ("local", Local),
            ];
            ((self.tokens.one_of(&table, WHERE_HINT)?, true), Vec::new())
        } else {
            let table = [
                ("=", (Test::Equals, true)),
                ("!=", (Test::Equals, false)),
                ("contains", (Test::Contains, true)),
                ("starts-with", (Test::StartsWith, true)),
                ("ends-with", (Test::EndsWith, true)),
            ];
            (self.tokens.one_of(&table, WHERE_HINT)?, self.words()?)
        };
        for left in lefts {
            let sides = self.template(&[&left[..], &right].concat())?;
            let wanted = wanted != negated;
            self.pattern.constraints.push(Constraint {
                sides,
                left_items: left.len(),
                test,
                wanted,
            });
        }
        Ok(())
    }

    fn target(&mut self) -> Read<()> {
        let made = self.written("make")?;
        for Written { lhs, .. } in &made {
            let name = split(lhs.text).0;
            if !self.names.contains_key(name) {
                self.names.insert(name, Kind::Fresh);
                let family =
                    self.pattern.families.push(vec![VariableId::new(self.names.len() - 1)]);
                self.pattern.variables.push(Variable { family, kind: Kind::Fresh });
                continue;
            }
            let variable = self.variable(lhs)?;
            if self.pattern.source.iter().all(|clause| clause.lhs != variable) {
                let message = format!("the productions of `{name}` were not matched");
                return Err(lhs.error(message, "add a `match` clause for it"));
            }
        }
        self.pattern.target = self.clauses(&made)?;
        let replaced = self.written("replace")?;
        self.pattern.replacements = self.clauses(&replaced)?;
        if made.is_empty() && replaced.is_empty() {
            let hint = "the order is `match`, `where`, `make`, `replace`, `say`";
            return Err(self.tokens.expected("`make` or `replace`", hint));
        }
        Ok(())
    }
}
