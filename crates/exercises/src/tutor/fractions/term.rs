//! Terms of fractions: their value, and how they are written.

use std::fmt;

use raga_strategy::Term;

/// A mixed number is the sum of its two parts, and a difference is a sum with a negative term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Whole(i64),
    /// The denominator is positive.
    Fraction(i64, i64),
    Sum(Vec<Expr>),
    Product(Vec<Expr>),
    /// A fraction with a calculation above or below the line.
    Quotient(Box<[Expr; 2]>),
}

use Expr::{Fraction, Product, Quotient, Sum, Whole};

impl Term for Expr {
    fn children(&self) -> Vec<Self> {
        match self {
            Whole(_) | Fraction(..) | Quotient(_) => Vec::new(),
            Sum(parts) | Product(parts) => parts.clone(),
        }
    }

    fn set_child(&mut self, index: usize, child: Self) {
        if let Sum(parts) | Product(parts) = self {
            parts[index] = child;
        }
    }
}

pub(super) fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// In lowest terms, if it is small enough to calculate with.
fn lowest(top: i128, bottom: i128) -> Option<(i64, i64)> {
    let (mut a, mut b) = (top, bottom);
    while b != 0 {
        (a, b) = (b, a % b);
    }
    let divisor = a.abs() * bottom.signum();
    let fit =
        |number: i128| i64::try_from(number.checked_div(divisor)?).ok().filter(|&n| n > i64::MIN);
    Some((fit(top)?, fit(bottom)?))
}

impl Expr {
    /// The numerator and the denominator of a number.
    pub(super) fn parts(&self) -> Option<(i64, i64)> {
        match *self {
            Whole(whole) => Some((whole, 1)),
            Fraction(top, bottom) => Some((top, bottom)),
            _ => None,
        }
    }

    pub(super) fn number(top: i64, bottom: i64) -> Self {
        if bottom == 1 { Whole(top) } else { Fraction(top, bottom) }
    }

    /// `None` after a division by zero or an overflow.
    pub(super) fn value(&self) -> Option<(i64, i64)> {
        let wide = |(top, bottom): (i64, i64)| (i128::from(top), i128::from(bottom));
        match self {
            Whole(_) | Fraction(..) => self.parts().map(wide).and_then(|(a, b)| lowest(a, b)),
            Sum(parts) => parts.iter().try_fold((0, 1), |sum, part| {
                let ((a, b), (c, d)) = (wide(sum), wide(part.value()?));
                lowest(a * d + c * b, b * d)
            }),
            Product(parts) => parts.iter().try_fold((1, 1), |product, part| {
                let ((a, b), (c, d)) = (wide(product), wide(part.value()?));
                lowest(a * c, b * d)
            }),
            Quotient(parts) => {
                let ((a, b), (c, d)) = (wide(parts[0].value()?), wide(parts[1].value()?));
                lowest(a * d, b * c)
            }
        }
    }

    /// The whole part, numerator and denominator of a mixed number.
    pub(super) fn mixed(&self) -> Option<(i64, i64, i64)> {
        let Sum(parts) = self else { return None };
        let [Whole(whole), Fraction(top, bottom)] = parts[..] else { return None };
        (whole != 0 && whole.signum() == top.signum() && top.abs() < bottom)
            .then_some((whole, top, bottom))
    }

    /// A whole number, or a proper fraction in lowest terms, or one of each.
    pub(super) fn is_simplest(&self) -> bool {
        match (self, self.mixed()) {
            (Whole(_), _) => true,
            (&Fraction(top, bottom), _) | (_, Some((_, top, bottom))) => {
                top != 0 && top.abs() < bottom && gcd(top, bottom) == 1
            }
            _ => false,
        }
    }

    pub(super) fn negated(self) -> Self {
        match self {
            Whole(whole) => Whole(-whole),
            Fraction(top, bottom) => Fraction(-top, bottom),
            Sum(parts) => Sum(parts.into_iter().map(Self::negated).collect()),
            Product(mut parts) => {
                parts[0] = parts[0].clone().negated();
                Product(parts)
            }
            Quotient(parts) => {
                let [top, bottom] = *parts;
                Quotient(Box::new([top.negated(), bottom]))
            }
        }
    }

    /// The same for two terms that differ only in order and in brackets.
    pub(super) fn sorted(&self) -> String {
        let (Sum(parts) | Product(parts)) = self else { return self.to_string() };
        let mut pending = Vec::from_iter(parts);
        let mut flat = Vec::new();
        while let Some(part) = pending.pop() {
            match (self, part) {
                (Sum(_), Sum(inner)) | (Product(_), Product(inner)) => pending.extend(inner),
                _ => flat.push(part.sorted()),
            }
        }
        flat.sort_unstable();
        format!("({})", flat.join(if matches!(self, Sum(_)) { "+" } else { "*" }))
    }

    fn bracketed(&self, is_bare: bool) -> String {
        if is_bare { self.to_string() } else { format!("({self})") }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((whole, top, bottom)) = self.mixed() {
            return write!(out, "{whole} {}/{bottom}", top.abs());
        }
        match self {
            Whole(whole) => write!(out, "{whole}"),
            Fraction(top, bottom) => write!(out, "{top}/{bottom}"),
            Sum(parts) => parts.iter().enumerate().try_for_each(|(index, part)| {
                let text = part.bracketed(!matches!(part, Sum(_)) || part.mixed().is_some());
                match (index, text.strip_prefix('-')) {
                    (0, _) => write!(out, "{text}"),
                    (_, Some(positive)) => write!(out, " - {positive}"),
                    (_, None) => write!(out, " + {text}"),
                }
            }),
            Product(parts) => {
                let shown = parts.iter().map(|part| part.bracketed(part.parts().is_some()));
                out.write_str(&Vec::from_iter(shown).join(" * "))
            }
            Quotient(parts) => {
                let [top, bottom] =
                    parts.each_ref().map(|part| part.bracketed(matches!(part, Whole(0..))));
                write!(out, "{top}/{bottom}")
            }
        }
    }
}
