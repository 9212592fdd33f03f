//! Built-in functions on strings.

use super::super::append_plain;
use super::{Call, Fallible, Value};

pub(super) fn convert<'a>(
    call: &mut Call<'_, 'a>,
    change: fn(&str) -> String,
) -> Fallible<Value<'a>> {
    let text = call.text(0)?;
    call.new_text(change(text))
}

pub(super) fn ord<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let character: char = call.text(0)?.parse().map_err(|_| call.wrong(0, "one character"))?;
    Ok(Value::Integer(u32::from(character).into()))
}

pub(super) fn chr<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let character = u32::try_from(call.integer(0)?).ok().and_then(char::from_u32);
    call.new_text(character.ok_or_else(|| call.wrong(0, "the code of a character"))?)
}

pub(super) fn join<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let items = call.list(0)?.0.borrow();
    let separator = if call.has(1) { call.text(1)? } else { "" };
    call.budget.allocate(items.len())?;
    call.budget.write(separator.len().saturating_mul(items.len()))?;
    let mut text = String::new();
    for (place, item) in items.iter().enumerate() {
        text.push_str(if place > 0 { separator } else { "" });
        append_plain(&mut text, item, call.budget)?;
    }
    Ok(Value::text(text))
}

/// An empty separator gives the characters.
pub(super) fn split<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let (text, separator) = (call.text(0)?, call.text(1)?);
    let parts = text.split(separator).filter(|part| !(part.is_empty() && separator.is_empty()));
    Ok(Value::list(parts.map(|part| call.new_text(part)).collect::<Fallible<Vec<_>>>()?))
}

pub(super) fn replace<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let (text, old, new) = (call.text(0)?, call.text(1)?, call.text(2)?);
    call.budget.write(text.matches(old).count().saturating_mul(new.len()))?;
    call.new_text(text.replace(old, new))
}

pub(super) fn repeat<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let (text, count) = (call.text(0)?, call.integer(1)?.try_into().unwrap_or(0));
    call.budget.admit_text(text.len().saturating_mul(count))?;
    call.budget.allocate_text(text.len() * count)?;
    Ok(Value::text(text.repeat(count)))
}
