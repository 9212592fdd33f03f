//! Fractions: the running example of Heeren and Jeuring.

mod read;
mod rules;
mod term;

use raga_strategy::{Bug, Domain, Environment, Rule, Soundness, Strategy, Term};

use super::Presented;
use term::Expr::{self, Fraction, Sum};

pub struct Fractions {
    start: Expr,
}

impl Fractions {
    /// Fails with the byte at which the text goes wrong, and the cause.
    pub fn new(text: &str) -> Result<Self, (usize, String)> {
        Ok(Self { start: read::read(text)? })
    }
}

/// Steps 1 to 3 of example 2.3.
fn adding(add: Strategy<Expr>) -> Strategy<Expr> {
    let renaming = Strategy::from(rules::rename()).somewhere().repeat();
    Strategy::sequence([
        Strategy::from(rules::lcd()).label("l1", "Find the least common denominator."),
        renaming.label("l2", "Make the denominators equal."),
        add.label("l3", "Add the fractions."),
    ])
}

fn simplifying() -> Strategy<Expr> {
    let simpl = Strategy::from(rules::simpl());
    let reducing = Strategy::from(rules::reduce()).then(simpl.clone().attempt());
    simpl.or(reducing).attempt().label("l4", "Simplify the result.")
}

/// For longer sums, products and brackets.
fn any_term() -> Strategy<Expr> {
    let is_mixed = Rule::administrative("mixed", "", "mixed", |term: &Expr| {
        term.mixed().map(|_| String::new())
    });
    let add = Strategy::from(rules::add());
    let sum = adding(add.clone().then(add.repeat()));
    let products = Strategy::from(rules::mul()).label("multiply", "Multiply.");
    let operation = Strategy::choice([rules::calculate().into(), products, sum]).somewhere();
    // A mixed number is a sum, but one that is left alone once nothing else remains.
    let calculating = Strategy::from(is_mixed.clone()).negated().then(operation).repeat();
    let reducing = Strategy::from(rules::reduce()).somewhere().label("l4", "Simplify the result.");
    calculating.then(Strategy::from(is_mixed).then(reducing).or(simplifying()))
}

/// The smallest parts in which two terms differ.
fn difference(before: &Expr, after: &Expr) -> (Expr, Expr) {
    let (old, new) = (before.children(), after.children());
    let changed = Vec::from_iter(old.iter().zip(&new).filter(|(old, new)| old != new));
    match changed[..] {
        [(old_part, new_part)] if old.len() == new.len() => difference(old_part, new_part),
        _ => (before.clone(), after.clone()),
    }
}

impl Domain for Fractions {
    type Term = Expr;

    fn start(&self) -> Expr {
        self.start.clone()
    }

    fn strategy(&self, from: &Expr) -> Strategy<Expr> {
        let body = match from {
            Sum(parts) if matches!(parts[..], [Fraction(..), Fraction(..)]) => {
                adding(rules::add().into()).then(simplifying())
            }
            _ => any_term(),
        };
        body.label("l0", "Work the term out.")
    }

    fn rules(&self) -> Vec<Rule<Expr>> {
        use rules::{add, calculate, lcd, mul, reduce, rename, simpl};
        vec![lcd(), rename(), add(), mul(), simpl(), reduce(), calculate()]
    }

    fn bugs(&self) -> Vec<Bug<Expr>> {
        rules::bugs()
    }

    fn read(&self, current: &Expr, text: &str) -> Result<Expr, String> {
        read::read_chain(current, text).map_err(|(at, cause)| {
            format!("At column {}: {cause}.", text[..at].chars().count() + 1)
        })
    }

    fn write(&self, _before: &Expr, after: &Expr) -> String {
        after.to_string()
    }

    fn judge(&self, before: &Expr, after: &Expr) -> Soundness {
        match (before.value(), after.value()) {
            (Some(old), Some(new)) if old == new => Soundness::Sound,
            (Some(_), Some(_)) => Soundness::Unsound(format!("{after} is not equal to {before}.")),
            _ => Soundness::Unknown("The numbers are too large to compare.".to_owned()),
        }
    }

    fn is_finished(&self, term: &Expr) -> bool {
        term.is_simplest()
    }

    /// Putting the last term in order finishes it, which is a change that matters.
    fn similar(&self, one: &Expr, other: &Expr) -> bool {
        one.sorted() == other.sorted() && one.is_simplest() == other.is_simplest()
    }

    /// A student who renames may choose any denominator.
    fn environments(&self, after: &Expr) -> Vec<Environment> {
        let mut environments = vec![Environment::new()];
        let mut pending = vec![after.clone()];
        while let Some(term) = pending.pop() {
            if let Fraction(_, bottom) = term {
                environments.push([(rules::LCD.to_owned(), bottom.to_string())].into());
            }
            pending.extend(term.children());
        }
        environments
    }

    fn explain(&self, before: &Expr, after: &Expr) -> Vec<String> {
        let (old, new) = difference(before, after);
        vec![format!("Rewrite {old} as {new}.")]
    }
}

impl Presented for Fractions {
    fn task(&self) -> String {
        "Work this out, and give the result in lowest terms, as a mixed number if it has a whole \
         part."
            .to_owned()
    }

    fn given(&self) -> Vec<String> {
        self.state(&self.start)
    }

    fn state(&self, term: &Expr) -> Vec<String> {
        vec![term.to_string()]
    }

    fn conclusion(&self, term: &Expr) -> String {
        format!("The answer is {term}.")
    }
}
