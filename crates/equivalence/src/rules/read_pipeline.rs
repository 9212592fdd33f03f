//! Reads the body of a `pipeline`.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::sync::Arc;

use indexmap::IndexMap;
use raga_grammar::Diagnostic;

use super::pipeline::{Measure, Step};
use super::tokens::Tokens;

/// Running a pipeline recurses on its brackets and on the pipelines that it names.
const MAX_DEPTH: usize = 64;
const HINT: &str =
    "a pipeline looks like `pipeline p = simplify (skip | [productions < 20] fold*)`";

/// A step, and how deeply it is nested.
pub(super) type Nested = (Arc<Step>, usize);

pub(super) struct Reader<'a, 'b> {
    pub tokens: &'b mut Tokens<'a>,
    pub known: &'b IndexMap<String, Nested>,
}

impl Reader<'_, '_> {
    pub fn pipeline(&mut self) -> Result<Nested, Diagnostic> {
        self.tokens.one_of(&[("=", ())], HINT)?;
        self.branches(0)
    }

    fn branches(&mut self, brackets: usize) -> Result<Nested, Diagnostic> {
        let first = self.tokens.peek();
        let too_deep = || {
            first.error(format!("pipelines are nested more than {MAX_DEPTH} deep"), "flatten them")
        };
        if brackets > MAX_DEPTH {
            return Err(too_deep());
        }
        let (mut branches, mut depth) = (Vec::new(), 0);
        while branches.is_empty() || self.tokens.take("|") {
            let mut steps = Vec::new();
            while let Some((step, own)) = self.step(brackets)? {
                depth = own.max(depth);
                steps.push(if self.tokens.take("*") { Arc::new(Step::Repeat(step)) } else { step });
            }
            if steps.is_empty() {
                return Err(self.tokens.expected("a step", HINT));
            }
            branches.push(Arc::new(Step::Sequence(steps)));
        }
        let step = if branches.len() == 1 {
            branches.remove(0)
        } else {
            Arc::new(Step::Branches(branches))
        };
        if depth < MAX_DEPTH { Ok((step, depth + 1)) } else { Err(too_deep()) }
    }

    fn step(&mut self, brackets: usize) -> Result<Option<Nested>, Diagnostic> {
        if self.tokens.take("(") {
            let inner = self.branches(brackets + 1)?;
            return self.tokens.one_of(&[(")", ())], HINT).map(|()| Some(inner));
        }
        if self.tokens.take("[") {
            return Ok(Some((Arc::new(self.guard()?), 0)));
        }
        let Some(name) = self.tokens.name() else { return Ok(None) };
        let unknown = || {
            let hint = "a step is a rule or a pipeline that stands earlier, and never a fix";
            name.error(format!("there is no step `{}`", name.text), hint)
        };
        self.known.get(name.text).cloned().map(Some).ok_or_else(unknown)
    }

    fn guard(&mut self) -> Result<Step, Diagnostic> {
        let measures = [
            ("productions", Measure::Productions),
            ("nonterminals", Measure::Nonterminals),
            ("unchanged", Measure::Unchanged),
        ];
        let comparisons: [(_, &[Ordering]); 6] = [
            ("<", &[Less]),
            ("<=", &[Less, Equal]),
            ("=", &[Equal]),
            ("!=", &[Less, Greater]),
            (">=", &[Greater, Equal]),
            (">", &[Greater]),
        ];
        let measure = self.tokens.one_of(&measures, HINT)?;
        let allowed = self.tokens.one_of(&comparisons, HINT)?;
        let bound =
            self.tokens.peek().text.parse().map_err(|_| self.tokens.expected("a number", HINT))?;
        self.tokens.name();
        self.tokens.one_of(&[("]", ())], HINT)?;
        Ok(Step::Guard { measure, allowed, bound })
    }
}
