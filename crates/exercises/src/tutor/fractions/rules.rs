//! The rules of figure 1 of Heeren and Jeuring, and the few more that any term needs.

use raga_strategy::{Bug, Environment, Label, Rule, Strategy};

use super::term::Expr::{self, Fraction, Product, Quotient, Sum, Whole};
use super::term::gcd;

type Parts = (i64, i64);

pub(super) const LCD: &str = "lcd";

fn lcm(numbers: impl IntoIterator<Item = i64>) -> Option<i64> {
    numbers.into_iter().try_fold(1_i64, |lcm, n| lcm.checked_mul(n.abs() / gcd(lcm, n).max(1)))
}

/// The terms of a sum of numbers.
fn summands(term: &Expr) -> Option<Vec<Parts>> {
    let Sum(parts) = term else { return None };
    parts.iter().map(Expr::parts).collect()
}

/// Each way to put `join` of two of the parts for those two.
fn pairs(
    parts: &[Expr],
    rebuild: fn(Vec<Expr>) -> Expr,
    join: impl Fn(&Expr, &Expr) -> Option<Expr>,
) -> Vec<Expr> {
    let places =
        (0..parts.len()).flat_map(|left| (left + 1..parts.len()).map(move |right| (left, right)));
    let joined = places.filter_map(|(left, right)| {
        let one = join(&parts[left], &parts[right])?;
        let mut parts = parts.to_vec();
        parts.remove(right);
        parts[left] = one;
        Some(if parts.len() == 1 { parts.remove(0) } else { rebuild(parts) })
    });
    joined.collect()
}

fn in_sum(join: fn(&Expr, &Expr) -> Option<Expr>) -> impl Fn(&Expr) -> Vec<Expr> {
    move |term| if let Sum(parts) = term { pairs(parts, Sum, join) } else { Vec::new() }
}

fn in_product(join: fn(&Expr, &Expr) -> Option<Expr>) -> impl Fn(&Expr) -> Vec<Expr> {
    move |term| if let Product(parts) = term { pairs(parts, Product, join) } else { Vec::new() }
}

fn at_most_one(rewrite: fn(&Expr) -> Option<Expr>) -> impl Fn(&Expr) -> Vec<Expr> {
    move |term| Vec::from_iter(rewrite(term))
}

fn stored(environment: &Environment, key: &str) -> Option<i64> {
    environment.get(key)?.parse().ok()
}

pub(super) fn lcd() -> Rule<Expr> {
    Rule::administrative("LCD", "Find the least common denominator.", LCD, |term| {
        Some(lcm(summands(term)?.iter().map(|part| part.1))?.to_string())
    })
}

pub(super) fn rename() -> Rule<Expr> {
    let rewrite = |term: &Expr, environment: &Environment| {
        let ((top, bottom), lcd) = (term.parts()?, stored(environment, LCD)?);
        (lcd > bottom && lcd % bottom == 0).then_some(Fraction(top.checked_mul(lcd / bottom)?, lcd))
    };
    let text = "Rename the fractions so that the denominator is {lcd}.";
    Rule::reading("Rename", text, move |term, environment| {
        Vec::from_iter(rewrite(term, environment))
    })
}

pub(super) fn add() -> Rule<Expr> {
    let join = |left: &Expr, right: &Expr| {
        let ((a, c), (b, d)) = (left.parts()?, right.parts()?);
        (c == d).then_some(Expr::number(a.checked_add(b)?, c))
    };
    Rule::new("Add", "Add the numerators, and keep the denominator.", in_sum(join))
}

pub(super) fn mul() -> Rule<Expr> {
    let join = |left: &Expr, right: &Expr| {
        let ((a, b), (c, d)) = (left.parts()?, right.parts()?);
        Some(Expr::number(a.checked_mul(c)?, b.checked_mul(d)?))
    };
    Rule::new("Mul", "Multiply the numerators, and multiply the denominators.", in_product(join))
}

/// What is left over comes out in lowest terms.
pub(super) fn simpl() -> Rule<Expr> {
    let rewrite = |term: &Expr| {
        let &Fraction(top, bottom) = term else { return None };
        let (whole, (rest, bottom)) = (top / bottom, Fraction(top % bottom, bottom).value()?);
        (whole != 0).then(|| match rest {
            0 => Whole(whole),
            _ => Sum(vec![Whole(whole), Fraction(rest, bottom)]),
        })
    };
    Rule::new("Simpl", "Take the whole part out of the improper fraction.", at_most_one(rewrite))
}

pub(super) fn reduce() -> Rule<Expr> {
    let rewrite = |term: &Expr| {
        let (&Fraction(..), (top, bottom)) = (term, term.value()?) else { return None };
        Some(Expr::number(top, bottom)).filter(|lowest| lowest != term)
    };
    let text = "Divide the numerator and the denominator by their greatest common divisor.";
    Rule::new("Reduce", text, at_most_one(rewrite))
}

pub(super) fn calculate() -> Rule<Expr> {
    let rewrite = |term: &Expr| {
        let Quotient(parts) = term else { return None };
        match (parts[0].value()?, parts[1].value()?) {
            ((top, 1), (bottom @ 1.., 1)) => Some(Fraction(top, bottom)),
            _ => term.value().map(|(top, bottom)| Expr::number(top, bottom)),
        }
    };
    Rule::new("Calculate", "Work out what stands above and below the line.", at_most_one(rewrite))
}

/// A whole number and a fraction, in either order.
fn whole_and_fraction(left: &Expr, right: &Expr) -> Option<(i64, i64, i64)> {
    match (left, right) {
        (&Whole(a), &Fraction(b, c)) | (&Fraction(b, c), &Whole(a)) => Some((a, b, c)),
        _ => None,
    }
}

fn two_fractions(left: &Expr, right: &Expr) -> Option<[i64; 4]> {
    let (&Fraction(a, b), &Fraction(c, d)) = (left, right) else { return None };
    Some([a, b, c, d])
}

pub(super) fn bugs() -> Vec<Bug<Expr>> {
    let b1 = in_sum(|left, right| {
        let [a, b, c, d] = two_fractions(left, right)?;
        Some(Fraction(a.checked_add(c)?, b.checked_add(d)?))
    });
    let b2 = in_product(|left, right| {
        let (a, b, c) = whole_and_fraction(left, right)?;
        Some(Fraction(a.checked_mul(b)?, a.checked_mul(c).filter(|&bottom| bottom > 0)?))
    });
    let b3 = in_sum(|left, right| {
        let (a, b, c) = whole_and_fraction(left, right)?;
        Some(Fraction(a.checked_add(b)?, c))
    });
    vec![
        Bug::rule(
            "B1",
            "Adding the numerators and adding the denominators does not add fractions: make the \
             denominators equal, then add only the numerators.",
            b1,
        ),
        Bug::rule(
            "B2",
            "A whole number multiplies only the numerator, not the denominator too.",
            b2,
        ),
        Bug::rule(
            "B3",
            "A whole number cannot be added to the numerator: write it as a fraction with the \
             same denominator first.",
            b3,
        ),
        Bug::rule(
            "numerator-not-renamed",
            "To rename a fraction, multiply the numerator by the same number as the denominator.",
            renamed_below,
        ),
        equal_numerators(),
    ]
}

fn renamed_below(term: &Expr) -> Vec<Expr> {
    let (Sum(parts), Some(numbers)) = (term, summands(term)) else { return Vec::new() };
    let Some(lcd) = lcm(numbers.iter().map(|part| part.1)) else { return Vec::new() };
    let with = |chosen: Option<usize>| {
        Sum(Vec::from_iter(parts.iter().enumerate().map(|(index, part)| match *part {
            Fraction(top, _) if chosen.is_none_or(|one| one == index) => Fraction(top, lcd),
            _ => part.clone(),
        })))
    };
    (0..parts.len()).map(Some).chain([None]).map(with).collect()
}

/// The buggy strategy of section 5: the right procedure, upside down.
fn equal_numerators() -> Bug<Expr> {
    const TOP: &str = "numerator";
    let common = Rule::administrative("LCN", "", TOP, |term| {
        Some(lcm(summands(term)?.iter().map(|part| part.0))?.to_string())
    });
    let scale = |term: &Expr, environment: &Environment| {
        let (&Fraction(top @ 1.., bottom), wanted) = (term, stored(environment, TOP)?) else {
            return None;
        };
        (wanted > top).then_some(Fraction(wanted, bottom.checked_mul(wanted / top)?))
    };
    let rename =
        Rule::reading("Rename", "", move |term, stored| Vec::from_iter(scale(term, stored)));
    let add_below = in_sum(|left, right| {
        let [a, b, c, d] = two_fractions(left, right)?;
        (a == c).then_some(Fraction(a, b.checked_add(d)?))
    });
    let renaming = Strategy::from(rename).somewhere().repeat();
    let text = "It is the denominators that must be made equal, not the numerators.";
    Bug {
        label: Label::new("equal-numerators", text),
        strategy: Strategy::from(common).then(renaming).then(Rule::new("Add", "", add_below)),
    }
}
