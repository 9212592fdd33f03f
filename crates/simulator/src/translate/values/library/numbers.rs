//! Built-in functions on numbers.

use std::cmp::Ordering;

use super::super::arithmetic::{as_real, negate, parse_number, real};
use super::super::compare::{order, whole};
use super::{Call, Fallible, Value, fault};

pub(super) fn number<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let argument = &call.arguments[0];
    if as_real(argument).is_some() && !call.has(1) {
        return Ok(argument.clone());
    }
    let base = if call.has(1) { call.integer(1)? } else { 10 };
    if !(2..=36).contains(&base) {
        return Err(call.wrong(1, "a base from 2 to 36"));
    }
    parse_number(call.text(0)?.trim(), base as u32, call.budget)?.ok_or_else(|| {
        let hint = "numbers look like 42, -1.5 or 2e3; `number(\"ff\", 16)` reads another base";
        fault(format!("{} is not a number", argument.described()), hint)
    })
}

pub(super) fn int<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    match call.arguments[0] {
        Value::Boolean(truth) => Ok(Value::Integer(truth.into())),
        _ => rounded(call, f64::trunc),
    }
}

pub(super) fn rounded<'a>(call: &mut Call<'_, 'a>, round: fn(f64) -> f64) -> Fallible<Value<'a>> {
    Ok(match number(call)? {
        Value::Real(number) => Value::big(whole(round(number))),
        integer => integer,
    })
}

pub(super) fn on_real<'a>(
    call: &mut Call<'_, 'a>,
    function: fn(f64) -> f64,
) -> Fallible<Value<'a>> {
    real(as_real(&number(call)?).map_or(f64::NAN, function))
}

pub(super) fn abs<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let number = number(call)?;
    if as_real(&number) < Some(0.0) { negate(&number, call.budget) } else { Ok(number) }
}

/// Of the arguments, or of the items of the only one.
pub(super) fn extreme<'a>(call: &mut Call<'_, 'a>, wanted: Ordering) -> Fallible<Value<'a>> {
    let items =
        if call.has(1) { call.arguments.to_vec() } else { call.list(0)?.0.borrow().clone().into() };
    call.budget.spend(items.len())?;
    let mut best = items.first().ok_or_else(|| call.wrong(0, "a list that is not empty"))?;
    for item in &items[1..] {
        if order(item, best, call.budget)? == wanted {
            best = item;
        }
    }
    Ok(best.clone())
}

pub(super) fn range<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let first = call.integer(0)?;
    let (start, end) = if call.has(1) { (first, call.integer(1)?) } else { (0, first) };
    call.budget.allocate(end.saturating_sub(start).try_into().unwrap_or(0))?;
    Ok(Value::list((start..end).map(Value::Integer)))
}
