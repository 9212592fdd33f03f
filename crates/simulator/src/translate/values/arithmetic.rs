//! The operators. Integers never overflow: they grow.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use raga_grammar::scheme::BinaryOperator as Operator;

use super::collections::{contains, join_lists};
use super::compare::{equal, order};
use super::text::concatenate;
use super::{Budget, Failure, Fallible, Value, fault};

/// Multiplying machine words is quick beside a step of a scheme.
const WORD_PRODUCTS_PER_STEP: usize = 64;

#[inline]
pub(in crate::translate) fn binary<'a>(
    operator: Operator,
    left: Value<'a>,
    right: Value<'a>,
    budget: &mut Budget,
) -> Fallible<Value<'a>> {
    if let (&Value::Integer(left), &Value::Integer(right)) = (&left, &right)
        && let Some(result) = on_small_integers(operator, left, right)
    {
        return Ok(result);
    }
    on_any(operator, left, right, budget)
}

#[inline]
fn on_small_integers<'a>(operator: Operator, left: i64, right: i64) -> Option<Value<'a>> {
    match operator {
        Operator::Add => left.checked_add(right).map(Value::Integer),
        Operator::Subtract => left.checked_sub(right).map(Value::Integer),
        Operator::Multiply => left.checked_mul(right).map(Value::Integer),
        Operator::Quotient if right > 0 => Some(Value::Integer(left.div_euclid(right))),
        Operator::Remainder if right > 0 => Some(Value::Integer(left.rem_euclid(right))),
        Operator::Equal => Some(Value::Boolean(left == right)),
        Operator::Less => Some(Value::Boolean(left < right)),
        _ => None,
    }
}

fn on_any<'a>(
    operator: Operator,
    left: Value<'a>,
    right: Value<'a>,
    budget: &mut Budget,
) -> Fallible<Value<'a>> {
    let has_text = left.text_length().or(right.text_length()).is_some();
    let truth = match (operator, left, right) {
        (Operator::Equal, left, right) => equal(&left, &right, budget)?,
        (Operator::NotEqual, left, right) => !equal(&left, &right, budget)?,
        (Operator::Less, left, right) => order(&left, &right, budget)?.is_lt(),
        (Operator::LessOrEqual, left, right) => order(&left, &right, budget)?.is_le(),
        (Operator::Greater, left, right) => order(&left, &right, budget)?.is_gt(),
        (Operator::GreaterOrEqual, left, right) => order(&left, &right, budget)?.is_ge(),
        (Operator::In, item, holder) => contains(&holder, &item, budget)?,
        (Operator::Bars, Value::Boolean(left), Value::Boolean(right)) => left || right,
        (Operator::Add | Operator::Bars, Value::List(left), Value::List(right)) => {
            return join_lists(left, right, budget);
        }
        (Operator::Bars, left, right) => return concatenate(left, right, budget),
        (Operator::Add, left, right) if has_text => return concatenate(left, right, budget),
        (_, left, right) => return on_numbers(operator, &left, &right, budget),
    };
    Ok(Value::Boolean(truth))
}

fn on_numbers<'a>(
    operator: Operator,
    left: &Value<'a>,
    right: &Value<'a>,
    budget: &mut Budget,
) -> Fallible<Value<'a>> {
    let Some((x, y)) = as_real(left).zip(as_real(right)) else {
        let verb = match operator {
            Operator::Add => "add",
            Operator::Subtract => "subtract",
            Operator::Multiply => "multiply",
            Operator::Power => "form a power of",
            _ => "divide",
        };
        return Err(mismatch(verb, left, right));
    };
    let divides = matches!(operator, Operator::Divide | Operator::Quotient | Operator::Remainder);
    if (divides && y == 0.0) || (operator == Operator::Power && x == 0.0 && y < 0.0) {
        return Err(fault("division by zero", "test the divisor first, and call `error(…)`"));
    }
    if let Some((left, right)) = as_big(left).zip(as_big(right))
        && let Some(exact) = on_integers(operator, &left, &right, budget)?
    {
        return Ok(exact);
    }
    real(match operator {
        Operator::Add => x + y,
        Operator::Subtract => x - y,
        Operator::Multiply => x * y,
        Operator::Quotient => (x / y).floor(),
        Operator::Remainder if x % y != 0.0 && (x < 0.0) != (y < 0.0) => x % y + y,
        Operator::Remainder => x % y,
        Operator::Power => x.powf(y),
        _ => x / y,
    })
}

/// Nothing, where reals have to do.
fn on_integers<'a>(
    operator: Operator,
    left: &BigInt,
    right: &BigInt,
    budget: &mut Budget,
) -> Fallible<Option<Value<'a>>> {
    budget.write((words(left) + words(right)) * 8)?;
    if !matches!(operator, Operator::Add | Operator::Subtract) {
        budget.spend(words(left).saturating_mul(words(right)) / WORD_PRODUCTS_PER_STEP)?;
    }
    Ok(Some(Value::big(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Quotient => left.div_floor(right),
        Operator::Remainder => left.mod_floor(right),
        Operator::Divide if (left % right).is_zero() => left / right,
        Operator::Divide if left.bits().max(right.bits()) <= 53 => return Ok(None),
        Operator::Divide => return real(ratio(left, right)).map(Some),
        _ if right.is_negative() => return Ok(None),
        _ if left.bits() <= 1 => {
            left.pow(u32::from(!right.is_zero()) * (1 + u32::from(right.is_even())))
        }
        _ => {
            let exponent = right.to_u32().ok_or_else(|| budget.exhausted())?;
            let size = (left.bits() as usize).saturating_mul(exponent as usize) / 64;
            budget.spend(size.saturating_pow(2) / WORD_PRODUCTS_PER_STEP / 4)?;
            left.pow(exponent)
        }
    })))
}

/// Divides first and rounds last, since two numbers too large for reals may have a modest ratio.
fn ratio(left: &BigInt, right: &BigInt) -> f64 {
    let scale = 128 + right.bits() as i64 - left.bits() as i64;
    let quotient = (left << scale.max(0)) / (right << (-scale).max(0));
    let half = (-scale as f64 / 2.0).floor();
    quotient.to_f64().unwrap_or(f64::NAN) * half.exp2() * (-scale as f64 - half).exp2()
}

pub(in crate::translate) fn negate<'a>(
    value: &Value<'a>,
    budget: &mut Budget,
) -> Fallible<Value<'a>> {
    if as_real(value).is_none() {
        return Err(fault(format!("cannot negate {}", value.described()), hint_for([value])));
    }
    binary(Operator::Subtract, Value::Integer(0), value.clone(), budget)
}

pub(super) fn real<'a>(number: f64) -> Fallible<Value<'a>> {
    if number.is_finite() {
        return Ok(Value::Real(number));
    }
    let problem =
        if number.is_nan() { "is not a real number" } else { "is too large for a real number" };
    Err(fault(format!("the result {problem}"), "test the operands first, and call `error(…)`"))
}

pub(super) fn words(number: &BigInt) -> usize {
    number.bits().div_ceil(64) as usize
}

pub(super) fn as_big<'v>(value: &'v Value) -> Option<Cow<'v, BigInt>> {
    match value {
        Value::Integer(number) => Some(Cow::Owned((*number).into())),
        Value::Big(number) => Some(Cow::Borrowed(number)),
        _ => None,
    }
}

pub(super) fn as_real(value: &Value) -> Option<f64> {
    match value {
        Value::Integer(number) => Some(*number as f64),
        Value::Big(number) => number.to_f64(),
        Value::Real(number) => Some(*number),
        _ => None,
    }
}

/// An integer in the base, or in base 10 also a real such as `2.5e-3`.
pub(in crate::translate) fn parse_number<'a>(
    text: &str,
    base: u32,
    budget: &mut Budget,
) -> Fallible<Option<Value<'a>>> {
    if let Ok(small) = i64::from_str_radix(text, base) {
        return Ok(Some(Value::Integer(small)));
    }
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.chars().all(|digit| digit.is_digit(base)) {
        budget.spend((digits.len() / 16).saturating_pow(2) / WORD_PRODUCTS_PER_STEP)?;
        return Ok(BigInt::parse_bytes(text.as_bytes(), base).map(Value::big));
    }
    let real = text.parse().ok().filter(|real: &f64| base == 10 && real.is_finite());
    Ok(real.map(Value::Real))
}

pub(super) fn mismatch<'a>(verb: &str, left: &Value<'a>, right: &Value<'a>) -> Box<Failure> {
    let message = format!("cannot {verb} {} and {}", left.described(), right.described());
    fault(message, hint_for([left, right]))
}

fn hint_for<const N: usize>(operands: [&Value; N]) -> &'static str {
    if operands.iter().any(|operand| matches!(operand, Value::Nil)) {
        "nil comes from a missing key or a function without `return`; `get(map, key, 0)` has a default"
    } else if operands.iter().any(|operand| operand.text_length().is_some()) {
        "a token's text is a string; `number(x.text)` reads it as a number"
    } else {
        "this needs numbers"
    }
}
