//! Equality, order, and the keys of maps.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use super::arithmetic::{as_big, mismatch, words};
use super::{Budget, Fallible, Value, fault, text};

/// A value that cannot change. A whole number is never held as a real.
#[derive(Clone)]
pub(super) struct Key<'a>(Value<'a>);

impl<'a> Key<'a> {
    pub fn new(value: &Value<'a>, budget: &mut Budget) -> Fallible<Self> {
        text::read(value, budget)?;
        match value {
            Value::List(_) | Value::Map(_) | Value::Span(_) => Err(fault(
                format!("{} cannot be a key", value.described()),
                "use a number, a string or a boolean; `str(x)` makes a string",
            )),
            Value::Real(real) if real.fract() == 0.0 => Ok(Self(Value::big(whole(*real)))),
            _ => Ok(Self(value.clone())),
        }
    }

    pub fn value(&self) -> &Value<'a> {
        &self.0
    }
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        scalars_equal(&self.0, &other.0)
    }
}

impl Eq for Key<'_> {}

impl Hash for Key<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        match &self.0 {
            Value::Integer(number) => number.hash(hasher),
            Value::Big(number) => number.hash(hasher),
            Value::Real(number) => number.to_bits().hash(hasher),
            other => other.as_str().hash(hasher),
        }
    }
}

/// Rounds towards zero.
pub(super) fn whole(real: f64) -> BigInt {
    BigInt::from_f64(real).expect("reals are finite")
}

fn scalars_equal(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Nil, Value::Nil) => true,
        (Value::Boolean(left), Value::Boolean(right)) => left == right,
        (Value::Span(left), Value::Span(right)) => std::ptr::eq(*left, *right),
        _ => {
            left.text_length() == right.text_length()
                && scalar_order(left, right) == Some(Ordering::Equal)
        }
    }
}

/// Exact, also between a large integer and a real.
pub(super) fn scalar_order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Integer(left), Value::Integer(right)) => Some(left.cmp(right)),
        (Value::Real(left), Value::Real(right)) => left.partial_cmp(right),
        (Value::Real(real), other) => {
            Some(whole(*real).cmp(&*as_big(other)?).then(real.fract().partial_cmp(&0.0)?))
        }
        (_, Value::Real(_)) => scalar_order(right, left).map(Ordering::reverse),
        (Value::Slice(_) | Value::Text(_), _) => Some(left.as_str()?.cmp(right.as_str()?)),
        _ => Some(as_big(left)?.cmp(&as_big(right)?)),
    }
}

fn pay_for_reading(values: [&Value; 2], budget: &mut Budget) -> Fallible<()> {
    values.into_iter().try_for_each(|value| match value {
        Value::Big(number) => budget.read(words(number) * 8),
        _ => text::read(value, budget).map(drop),
    })
}

pub(super) fn order<'a>(
    left: &Value<'a>,
    right: &Value<'a>,
    budget: &mut Budget,
) -> Fallible<Ordering> {
    pay_for_reading([left, right], budget)?;
    scalar_order(left, right).ok_or_else(|| mismatch("compare", left, right))
}

/// Lists and maps are equal if their contents are.
pub(super) fn equal<'a>(
    left: &Value<'a>,
    right: &Value<'a>,
    budget: &mut Budget,
) -> Fallible<bool> {
    let mut pending = Vec::new();
    let mut pair = (left.clone(), right.clone());
    loop {
        match &pair {
            (Value::List(left), Value::List(right)) if Rc::ptr_eq(left, right) => {}
            (Value::Map(left), Value::Map(right)) if Rc::ptr_eq(left, right) => {}
            (Value::List(left), Value::List(right)) => {
                let (left, right) = (left.0.borrow(), right.0.borrow());
                if left.len() != right.len() {
                    return Ok(false);
                }
                budget.spend(left.len())?;
                pending.extend(left.iter().cloned().zip(right.iter().cloned()));
            }
            (Value::Map(left), Value::Map(right)) => {
                let (left, right) = (left.0.borrow(), right.0.borrow());
                if left.len() != right.len() {
                    return Ok(false);
                }
                budget.spend(left.len())?;
                for (key, item) in left.iter() {
                    let Some(other) = right.get(key) else { return Ok(false) };
                    pending.push((item.clone(), other.clone()));
                }
            }
            (left, right) => {
                if left.text_length() != right.text_length() {
                    return Ok(false);
                }
                pay_for_reading([left, right], budget)?;
                if !scalars_equal(left, right) {
                    return Ok(false);
                }
            }
        }
        let Some(next) = pending.pop() else { return Ok(true) };
        pair = next;
    }
}
