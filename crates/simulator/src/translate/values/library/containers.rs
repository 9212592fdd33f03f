//! Built-in functions on lists and maps. Those that make sense there take strings too.

use std::cmp::Ordering;
use std::rc::Rc;

use super::super::collections::{self, ENTRY_SIZE, characters, nth, place};
use super::super::compare::{Key, order, scalar_order};
use super::super::{Map, text};
use super::{Call, Fallible, Value};

fn length(call: &mut Call) -> Fallible<usize> {
    match &call.arguments[0] {
        Value::List(list) => Ok(list.0.borrow().len()),
        Value::Map(map) => Ok(map.0.borrow().len()),
        other => match text::read(other, call.budget)? {
            Some(text) => Ok(text.chars().count()),
            None => Err(call.wrong(0, "a string, a list or a map")),
        },
    }
}

pub(super) fn len<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    length(call).map(Value::count)
}

/// Negative bounds count from the end, and bounds past an end stop there.
pub(super) fn slice<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let length = length(call)? as i64;
    let bound = |at: i64| if at < 0 { at + length } else { at }.clamp(0, length) as usize;
    let start = bound(call.integer(1)?);
    let end = bound(if call.has(2) { call.integer(2)? } else { length }).max(start);
    match call.arguments[0].as_str() {
        Some(text) => call.new_text(characters(text, start..end)),
        None => call.new_list(call.list(0)?.0.borrow().range(start..end).cloned()),
    }
}

pub(super) fn find<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let place = collections::find(&call.arguments[0], &call.arguments[1], call.budget)?;
    Ok(place.map_or(Value::Integer(-1), Value::count))
}

pub(super) fn contains<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    collections::contains(&call.arguments[0], &call.arguments[1], call.budget).map(Value::Boolean)
}

pub(super) fn get<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let Value::Map(map) = &call.arguments[0] else { return Err(call.wrong(0, "a map")) };
    let key = Key::new(&call.arguments[1], call.budget)?;
    Ok(map.0.borrow().get(&key).or(call.arguments.get(2)).cloned().unwrap_or(Value::Nil))
}

pub(super) fn listed<'a>(
    call: &mut Call<'_, 'a>,
    pick: fn(Value<'a>, Value<'a>) -> Value<'a>,
) -> Fallible<Value<'a>> {
    let holder @ Value::Map(map) = &call.arguments[0] else { return Err(call.wrong(0, "a map")) };
    call.budget.allocate(map.0.borrow().len())?;
    Ok(Value::list((0..).map_while(|place| nth(holder, place)).map(|(key, item)| pick(key, item))))
}

pub(super) fn copy<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    match &call.arguments[0] {
        Value::List(list) => call.new_list(list.0.borrow().iter().cloned()),
        Value::Map(map) => {
            call.budget.allocate((map.0.borrow().len() + 1) * ENTRY_SIZE)?;
            Ok(Value::Map(Rc::new(Map(map.0.clone()))))
        }
        other => Ok(other.clone()),
    }
}

pub(super) fn reversed<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    match call.arguments[0].as_str() {
        Some(text) => call.new_text(text.chars().rev().collect::<String>()),
        None => call.new_list(call.list(0)?.0.borrow().iter().rev().cloned()),
    }
}

pub(super) fn sorted<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let mut items = Vec::from(call.list(0)?.0.borrow().clone());
    // Items that each compare with the first all compare with each other.
    for item in &items {
        order(&items[0], item, call.budget)?;
    }
    call.budget.spend(items.len())?;
    items.sort_by(|left, right| scalar_order(left, right).unwrap_or(Ordering::Equal));
    call.new_list(items.into_iter())
}

/// Gives the list, so that `L.items = append(L1.items, x)` works as well.
pub(super) fn append<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    call.budget.spend(1)?;
    call.list(0)?.0.borrow_mut().push_back(call.arguments[1].clone());
    Ok(call.arguments[0].clone())
}

pub(super) fn pop<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let last = call.list(0)?.0.borrow_mut().pop_back();
    last.ok_or_else(|| call.wrong(0, "a list that is not empty"))
}

pub(super) fn remove<'a>(call: &mut Call<'_, 'a>) -> Fallible<Value<'a>> {
    let length = length(call)?;
    let (place, removed) = match &call.arguments[0] {
        Value::Map(map) => {
            let key = Key::new(&call.arguments[1], call.budget)?;
            map.0.borrow_mut().shift_remove_full(&key).map(|(place, _, item)| (place, item)).unzip()
        }
        _ => {
            let place = place(&call.arguments[1], length)?;
            (Some(place), call.list(0)?.0.borrow_mut().remove(place))
        }
    };
    // The entries after it have moved up.
    call.budget.read(place.map_or(0, |place| length - place) * size_of::<Value>())?;
    Ok(removed.unwrap_or(Value::Nil))
}
