//! From the statements of a strategy file to strategies.

use super::syntax::{Expression, Name, Statement};
use super::{Script, ScriptError};
use crate::run::MAX_DEPTH;
use crate::{Bug, Domain, Label, Rule, Strategy, Term};

/// Of a strategy with every name written out.
const MAX_SIZE: usize = 20_000;
const COMBINATORS: &str = "many, repeat, try, not and somewhere take one strategy, and parallel, \
                           left-biased and stop-at-first take several";

pub(super) fn script<D: Domain>(
    statements: &[Statement],
    domain: &D,
) -> Result<Script<D::Term>, ScriptError> {
    let (rules, bugs) = (domain.rules(), domain.bugs());
    let mut builder =
        Builder { rules, bugs, named: vec![], open: vec![], is_buggy: false, size: 0 };
    let mut own_bugs = Vec::new();
    for statement in statements {
        let (Statement::Strategy(name, body) | Statement::Buggy(name, body)) = statement else {
            continue;
        };
        if builder.names().chain(own_bugs.iter().copied()).any(|known| known == name.text) {
            let message = format!("`{}` has a meaning already", name.text);
            return Err(ScriptError::new(&name.place, message, "choose another name"));
        }
        match statement {
            Statement::Strategy(..) => builder.named.push((name, body)),
            _ => own_bugs.push(name.text),
        }
    }

    let mut script = Script::plain(domain);
    for statement in statements {
        builder.size = 0;
        match statement {
            Statement::Strategy(name, _) => {
                // The first is the strategy. A later one may be part of a buggy strategy.
                builder.is_buggy = script.strategy.is_some();
                let strategy = builder.name(name, 0)?;
                script.strategy.get_or_insert(strategy);
                script.labels.push(name.text.to_owned());
            }
            Statement::Buggy(name, body) => {
                builder.is_buggy = true;
                let label = Label::new(name.text, "This is a known mistake.");
                script.bugs.push(Bug { label, strategy: builder.expression(body, name, 0)? });
            }
            Statement::Text(..) | Statement::Collapse(_) => {}
        }
    }
    for statement in statements {
        match statement {
            Statement::Text(name, sentence) => {
                let labels = script.labels.iter().map(String::as_str);
                let known = builder.names().chain(labels).chain(own_bugs.iter().copied());
                let known = Vec::from_iter(known);
                if !known.contains(&name.text) {
                    return Err(unknown(name, "rule or label", known));
                }
                script.texts.insert(name.text.to_owned(), sentence.clone());
            }
            Statement::Collapse(name) if !script.collapse(name.text) => {
                return Err(unknown(
                    name,
                    "label",
                    script.labels.iter().map(String::as_str).collect(),
                ));
            }
            _ => {}
        }
    }
    Ok(script)
}

fn unknown(name: &Name, kind: &str, mut known: Vec<&str>) -> ScriptError {
    known.sort_unstable();
    known.dedup();
    let message = format!("there is no {kind} `{}`", name.text);
    ScriptError::new(&name.place, message, format!("the names are {}", known.join(", ")))
}

struct Builder<'a, T> {
    rules: Vec<Rule<T>>,
    bugs: Vec<Bug<T>>,
    named: Vec<(&'a Name<'a>, &'a Expression<'a>)>,
    /// The definitions that are being written out, each with the variable that stands for it.
    open: Vec<(&'a str, Strategy<T>)>,
    is_buggy: bool,
    size: usize,
}

impl<'a, T: Term> Builder<'a, T> {
    fn names(&self) -> impl Iterator<Item = &str> {
        let rules = self.rules.iter().map(|rule| &*rule.label.name);
        let bugs = self.bugs.iter().map(|bug| &*bug.label.name);
        rules
            .chain(bugs)
            .chain(self.named.iter().map(|(name, _)| name.text))
            .chain(["succeed", "fail"])
    }

    /// `owner` is blamed if the strategy grows too large.
    fn expression(
        &mut self,
        expression: &'a Expression<'a>,
        owner: &Name,
        depth: usize,
    ) -> Result<Strategy<T>, ScriptError> {
        self.size += 1;
        if self.size > MAX_SIZE || depth > MAX_DEPTH / 2 {
            let message = format!("`{}` is too large with every name written out", owner.text);
            return Err(ScriptError::new(&owner.place, message, "use fewer levels of names"));
        }
        let before = self.size;
        let mut all = |parts: &'a [Expression<'a>]| -> Result<Vec<_>, _> {
            parts.iter().map(|part| self.expression(part, owner, depth + 1)).collect()
        };
        match expression {
            Expression::Sequence(parts) => Ok(Strategy::sequence(all(parts)?)),
            Expression::Choice(parts) => Ok(Strategy::choice(all(parts)?)),
            Expression::Name(name) => self.name(name, depth),
            Expression::Call(name, parts) => {
                let parts = all(parts)?;
                if matches!(name.text, "repeat" | "try") {
                    // Both hold their operand twice.
                    self.size += self.size - before;
                }
                call(name, parts)
            }
        }
    }

    fn name(&mut self, name: &Name, depth: usize) -> Result<Strategy<T>, ScriptError> {
        if let Some((_, variable)) = self.open.iter().find(|(open, _)| *open == name.text) {
            return Ok(variable.clone());
        }
        if let Some(&(defined, body)) = self.named.iter().find(|(n, _)| n.text == name.text) {
            let mut failure = None;
            // The label stands outside the recursion, so that it hides no left recursion.
            let strategy = Strategy::fix(|variable| {
                self.open.push((defined.text, variable));
                let built = self.expression(body, defined, depth + 1);
                self.open.pop();
                built.map_err(|error| failure = Some(error)).unwrap_or_else(|()| Strategy::fail())
            });
            return failure.map_or(Ok(strategy.label(name.text, "")), Err);
        }
        if let Some(rule) = self.rules.iter().find(|rule| *rule.label.name == *name.text) {
            return Ok(rule.clone().into());
        }
        match (name.text, self.bugs.iter().find(|bug| *bug.label.name == *name.text)) {
            ("succeed", _) => Ok(Strategy::succeed()),
            ("fail", _) => Ok(Strategy::fail()),
            (_, Some(bug)) if self.is_buggy => Ok(bug.strategy.clone()),
            (_, Some(_)) => {
                let message = format!("`{}` is a buggy rule", name.text);
                Err(ScriptError::new(&name.place, message, "use it only after `buggy NAME =`"))
            }
            _ => Err(unknown(name, "rule or strategy", self.names().collect())),
        }
    }
}

fn call<T: Term>(name: &Name, parts: Vec<Strategy<T>>) -> Result<Strategy<T>, ScriptError> {
    Ok(match (name.text, &parts[..]) {
        ("many", [only]) => only.clone().many(),
        ("repeat", [only]) => only.clone().repeat(),
        ("try", [only]) => only.clone().attempt(),
        ("not", [only]) => only.clone().negated(),
        ("somewhere", [only]) => only.clone().somewhere(),
        ("parallel", _) => Strategy::parallel(parts),
        ("left-biased", _) => Strategy::left_biased(parts),
        ("stop-at-first", _) => Strategy::stop_at_first(parts),
        _ => {
            let message = format!("no combinator `{}` takes these operands", name.text);
            return Err(ScriptError::new(&name.place, message, COMBINATORS));
        }
    })
}
