//! What the names in a scheme stand for.

use indexmap::IndexSet;
use raga_grammar::scheme::{Function, Scheme, StatementId, StatementKind};
use raga_grammar::{Diagnostic, Grammar, Production, Symbol};
use rustc_hash::FxHashSet;

use super::{Owner, Target};
use crate::translate::program::{HEAD, Place};

pub(super) struct Scope<'s> {
    pub owner: Owner<'s>,
    /// Parameters first, then the names after `var` and `for`. These are never global.
    pub locals: IndexSet<&'s str>,
    pub assigned: FxHashSet<&'s str>,
}

impl<'s> Scope<'s> {
    pub fn new(owner: Owner<'s>, schemes: impl Iterator<Item = &'s Scheme>) -> Self {
        let mut scope = Self { owner, locals: IndexSet::new(), assigned: FxHashSet::default() };
        for scheme in schemes {
            scope.declare(scheme, &scheme.body);
            if let Owner::Prelude = owner {
                for &id in &scheme.body {
                    if let StatementKind::Local(name, _) = &scheme.statements[id].kind {
                        scope.locals.swap_remove(&*name.text);
                    }
                }
            }
        }
        scope
    }

    pub fn of_function(scheme: &'s Scheme, function: &'s Function) -> Self {
        let owner = Owner::Function { parameters: function.parameters.len() };
        let mut scope = Self::new(owner, std::iter::empty());
        scope.locals.extend(function.parameters.iter().map(|parameter| &*parameter.text));
        scope.declare(scheme, &[function.body]);
        scope
    }

    fn declare(&mut self, scheme: &'s Scheme, body: &[StatementId]) {
        for statement in scheme.flatten(body) {
            match &statement.kind {
                StatementKind::Local(name, _) => self.locals.extend([&*name.text]),
                StatementKind::For { variables, .. } => {
                    self.locals.extend(variables.iter().map(|name| &*name.text));
                }
                StatementKind::Assign { target, .. } => self.assigned.extend(scheme.name(*target)),
                _ => {}
            }
        }
    }

    pub fn production(&self) -> Option<(&'s Grammar, &'s Production)> {
        match self.owner {
            Owner::Production(grammar, id) => Some((grammar, grammar.production(id))),
            _ => None,
        }
    }

    /// The grammar's symbol at a place. A scanner's scheme has none.
    pub fn symbol(&self, place: Place) -> Option<Symbol> {
        let (_, production) = self.production()?;
        Some(if place == HEAD { production.lhs.into() } else { production.rhs[place - 1] })
    }

    pub fn is_token(&self, place: Place) -> bool {
        !matches!(self.symbol(place), Some(Symbol::Nonterminal(_)))
    }

    /// The symbol that a name stands for, if it stands for one.
    pub fn place(&self, name: &str) -> Result<Option<Place>, Diagnostic> {
        if self.locals.contains(name) {
            return Ok(None);
        }
        let found = match self.owner {
            Owner::Production(grammar, id) => occurrence(grammar, grammar.production(id), name)?,
            Owner::Token { name: own, scheme, .. } => {
                let names_it =
                    [own, "token", "$$"].contains(&name) || scheme.returned_kinds().contains(&name);
                names_it.then_some(HEAD)
            }
            _ => None,
        };
        if found.is_none() && name.starts_with('$') {
            let hint =
                "`$$` is the left side, and `$1`, `$2`, … count the symbols of the right side";
            return Err(Diagnostic::error(format!("there is no `{name}` here")).hint(hint));
        }
        Ok(found)
    }

    /// The target as a scheme would write it.
    pub fn spell(&self, target: Target) -> String {
        match target {
            Target::Variable(name) => name.to_owned(),
            Target::Attribute(place, name) => format!("{}.{name}", self.spell_place(place)),
        }
    }

    pub fn spell_place(&self, place: Place) -> String {
        let Some(((grammar, production), symbol)) = self.production().zip(self.symbol(place))
        else {
            return if let Owner::Token { name, .. } = self.owner { name } else { "token" }
                .to_owned();
        };
        let name = grammar.name(symbol);
        if let Some((_, alias)) = production.aliases.iter().find(|(index, _)| index + 1 == place) {
            return alias.clone();
        }
        let count = |symbols: &[Symbol]| symbols.iter().filter(|&&other| other == symbol).count();
        if !name.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            format!("${place}")
        } else if place != HEAD && (symbol == production.lhs.into() || count(&production.rhs) > 1) {
            format!("{name}{}", count(&production.rhs[..place]))
        } else {
            name.to_owned()
        }
    }
}

fn occurrence(
    grammar: &Grammar,
    production: &Production,
    name: &str,
) -> Result<Option<Place>, Diagnostic> {
    if name == "$$" || name == grammar.name(production.lhs) {
        return Ok(Some(HEAD));
    }
    if let Some(number) = name.strip_prefix('$') {
        return Ok(number.parse().ok().filter(|place| (1..=production.rhs.len()).contains(place)));
    }
    let alias = |place: Place| production.aliases.iter().find(|(index, _)| index + 1 == place);
    let called = |name: &str| -> Vec<Place> {
        (1..=production.rhs.len())
            .filter(|place| grammar.name(production.rhs[place - 1]) == name)
            .collect()
    };
    let is_written = |&place: &Place| {
        alias(place).map_or(grammar.name(production.rhs[place - 1]), |(_, alias)| alias) == name
    };
    let written: Vec<_> = (1..=production.rhs.len()).filter(is_written).collect();
    match if written.is_empty() { called(name) } else { written }[..] {
        [only] => Ok(Some(only)),
        [] => Ok(numbered(name).find_map(|(base, number)| {
            let is_own_symbol = grammar.find_nonterminal(name).is_some();
            let place = *called(&base).get(number.checked_sub(1)?)?;
            (!is_own_symbol && alias(place).is_none()).then_some(place)
        })),
        _ => Err(Diagnostic::error(format!("`{name}` stands more than once in this alternative"))
            .hint(format!("write `{name}1` for the first and `{name}2` for the second"))),
    }
}

/// The readings of `E2`, `E_2`, `E₂` or `T'1` and `T1'` as a symbol and a number.
fn numbered(name: &str) -> impl Iterator<Item = (String, usize)> {
    let digit = |character: char| {
        character.to_digit(10).or("₀₁₂₃₄₅₆₇₈₉"
            .chars()
            .zip(0..)
            .find(|pair| pair.0 == character)
            .map(|pair| pair.1))
    };
    let stem = name.trim_end_matches('\'');
    let base = stem.trim_end_matches(|character| digit(character).is_some());
    let mut digits = stem[base.len()..].chars().filter_map(digit);
    let number =
        digits.try_fold(0usize, |sum, next| sum.checked_mul(10)?.checked_add(next as usize));
    let primes = &name[stem.len()..];
    [base, base.trim_end_matches('_')]
        .map(|base| (format!("{base}{primes}"), number.unwrap_or(0)))
        .into_iter()
}
