//! Reads a term of fractions. A `/` binds tighter than `*`, as a fraction bar does.

use super::term::Expr::{self, Fraction, Product, Quotient, Sum, Whole};

const MAX_NESTING: usize = 12;
const MAX_NUMBERS: usize = 60;

/// The byte at which reading failed, and why.
pub(super) type Failure = (usize, String);

/// Of `a = b = c`, the first side whose value is not that of `current`, or else the last.
pub(super) fn read_chain(current: &Expr, text: &str) -> Result<Expr, Failure> {
    let mut start = text.len() - text.trim_start().trim_start_matches('=').len();
    loop {
        let end = text[start..].find('=').map_or(text.len(), |at| start + at);
        let side = read(&text[start..end]).map_err(|(at, cause)| (start + at, cause))?;
        if end == text.len() || side.value() != current.value() {
            return Ok(side);
        }
        start = end + 1;
    }
}

pub(super) fn read(text: &str) -> Result<Expr, Failure> {
    let mut reader = Reader { text, rest: text, numbers: 0 };
    let term = reader.sum(0)?;
    if !reader.rest.trim().is_empty() {
        return Err(reader.fail("expected `+`, `-`, `*`, `/` or the end"));
    }
    match term.value() {
        Some(_) => Ok(term),
        None => Err((0, "the term divides by zero, or its numbers are too large".to_owned())),
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    numbers: usize,
}

impl Reader<'_> {
    fn fail(&self, message: &str) -> Failure {
        (self.text.len() - self.rest.trim_start().len(), message.to_owned())
    }

    fn eat(&mut self, marks: &[char]) -> bool {
        self.rest.trim_start().strip_prefix(marks).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self, depth: usize) -> Result<Expr, Failure> {
        let mut parts = vec![self.product(depth)?];
        loop {
            if self.eat(&['+']) {
                parts.push(self.product(depth)?);
            } else if self.eat(&['-', '−']) {
                parts.push(self.product(depth)?.negated());
            } else {
                return Ok(if parts.len() == 1 { parts.remove(0) } else { Sum(parts) });
            }
        }
    }

    fn product(&mut self, depth: usize) -> Result<Expr, Failure> {
        let mut parts = vec![self.signed(depth)?];
        while self.eat(&['*', '×', '·', 'x']) {
            parts.push(self.signed(depth)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Product(parts) })
    }

    fn signed(&mut self, depth: usize) -> Result<Expr, Failure> {
        let is_negative = self.eat(&['-', '−']);
        let mut term = self.fraction(depth)?;
        if matches!(term, Whole(_))
            && self.rest.trim_start().starts_with(|c: char| c.is_ascii_digit())
        {
            let before = self.fail("expected a fraction, as in `1 1/15`");
            let part @ Fraction(..) = self.fraction(depth)? else { return Err(before) };
            term = Sum(vec![term, part]);
        }
        Ok(if is_negative { term.negated() } else { term })
    }

    fn fraction(&mut self, depth: usize) -> Result<Expr, Failure> {
        let top = self.atom(depth)?;
        if !self.eat(&['/']) {
            return Ok(top);
        }
        let term = match (top, self.atom(depth)?) {
            (Whole(top), Whole(bottom @ 1..)) => Fraction(top, bottom),
            (top, bottom) => Quotient(Box::new([top, bottom])),
        };
        if self.rest.trim_start().starts_with('/') {
            return Err(self.fail("a second `/` needs brackets, as in `(1/2)/(3/4)`"));
        }
        Ok(term)
    }

    fn atom(&mut self, depth: usize) -> Result<Expr, Failure> {
        if depth > MAX_NESTING || self.numbers >= MAX_NUMBERS {
            let limits = format!("{MAX_NUMBERS} numbers and {MAX_NESTING} levels of brackets");
            return Err(self.fail(&format!("a term may have at most {limits}")));
        }
        if self.eat(&['(']) {
            let inner = self.sum(depth + 1)?;
            return if self.eat(&[')']) { Ok(inner) } else { Err(self.fail("expected `)`")) };
        }
        let start = self.rest.trim_start();
        let rest = start.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &start[..start.len() - rest.len()];
        let cause = if digits.is_empty() { "expected a number" } else { "the number is too large" };
        let number = digits.parse().map_err(|_| self.fail(cause))?;
        (self.rest, self.numbers) = (rest, self.numbers + 1);
        Ok(Whole(number))
    }
}
