//! Lists and maps, and strings where they act as lists of characters.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::compare::{Key, equal};
use super::{Budget, Failure, Fallible, List, Map, Value, fault, text};

/// An entry of a map takes the room of this many items of a list.
pub(super) const ENTRY_SIZE: usize = 3;

/// From keys and values in turn.
pub(in crate::translate) fn map<'a>(
    entries: &[Value<'a>],
    budget: &mut Budget,
) -> Fallible<Value<'a>> {
    budget.allocate(ENTRY_SIZE)?;
    let map = Value::Map(Rc::new(Map(RefCell::default())));
    for entry in entries.chunks_exact(2) {
        set_index(&map, &entry[0], entry[1].clone(), budget)?;
    }
    Ok(map)
}

/// A missing key gives nil.
pub(in crate::translate) fn index<'a>(
    holder: &Value<'a>,
    key: &Value<'a>,
    budget: &mut Budget,
) -> Fallible<Value<'a>> {
    match holder {
        Value::Map(map) => {
            Ok(map.0.borrow().get(&Key::new(key, budget)?).cloned().unwrap_or(Value::Nil))
        }
        Value::List(list) => {
            let items = list.0.borrow();
            Ok(items[place(key, items.len())?].clone())
        }
        _ => {
            let text = text::read(holder, budget)?.ok_or_else(|| no_entries(holder, key))?;
            let place = place(key, text.chars().count())?;
            Ok(Value::text(characters(text, place..place + 1)))
        }
    }
}

pub(super) fn characters(text: &str, places: Range<usize>) -> &str {
    let mut rest = text.chars();
    places.start.checked_sub(1).and_then(|last| rest.nth(last));
    let tail = rest.as_str();
    places.len().checked_sub(1).and_then(|last| rest.nth(last));
    &tail[..tail.len() - rest.as_str().len()]
}

pub(in crate::translate) fn set_index<'a>(
    holder: &Value<'a>,
    key: &Value<'a>,
    value: Value<'a>,
    budget: &mut Budget,
) -> Fallible<()> {
    match holder {
        Value::Map(map) => {
            let key = Key::new(key, budget)?;
            let is_new = map.0.borrow_mut().insert(key, value).is_none();
            budget.spend(if is_new { ENTRY_SIZE } else { 0 })
        }
        Value::List(list) => {
            let mut items = list.0.borrow_mut();
            let place = place(key, items.len())?;
            items[place] = value;
            Ok(())
        }
        Value::Slice(_) | Value::Text(_) => {
            Err(fault("a string cannot be changed", "make a new one with `slice` and `||`"))
        }
        _ => Err(no_entries(holder, key)),
    }
}

fn no_entries(holder: &Value, key: &Value) -> Box<Failure> {
    let message = format!("{} has no entry {}", holder.described(), super::abridged(key, 40));
    fault(message, "only maps, lists and strings have entries; `{}` makes a map")
}

/// A negative index counts from the end.
pub(super) fn place(index: &Value, length: usize) -> Fallible<usize> {
    let &Value::Integer(number) = index else {
        let message = format!("{} cannot be an index", index.described());
        return Err(fault(message, "lists and strings take integers; for other keys use a map"));
    };
    let from_start = if number < 0 { number + length as i64 } else { number };
    usize::try_from(from_start).ok().filter(|&place| place < length).ok_or_else(|| {
        let message = format!("index {number} is out of range: the length is {length}");
        fault(message, "the first index is 0, and -1 is the last")
    })
}

pub(super) fn contains<'a>(
    holder: &Value<'a>,
    item: &Value<'a>,
    budget: &mut Budget,
) -> Fallible<bool> {
    match holder {
        Value::Map(map) => Ok(map.0.borrow().contains_key(&Key::new(item, budget)?)),
        _ => Ok(find(holder, item, budget)?.is_some()),
    }
}

/// The first place of an item in a list, or of a string in a string.
pub(super) fn find<'a>(
    holder: &Value<'a>,
    item: &Value<'a>,
    budget: &mut Budget,
) -> Fallible<Option<usize>> {
    if let Value::List(list) = holder {
        for (place, candidate) in list.0.borrow().iter().enumerate() {
            budget.spend(1)?;
            if equal(candidate, item, budget)? {
                return Ok(Some(place));
            }
        }
        return Ok(None);
    }
    let Some((text, part)) = text::read(holder, budget)?.zip(text::read(item, budget)?) else {
        let message = format!("cannot look for {} in {}", item.described(), holder.described());
        return Err(fault(message, "look for an item in a list, or a string in a string"));
    };
    Ok(text.find(part).map(|start| text[..start].chars().count()))
}

/// Reuses the longer list if nothing else refers to it, which makes
/// `L.items = L1.items + [x]` linear over a whole input, and its mirror image too.
pub(super) fn join_lists<'a>(
    left: Rc<List<'a>>,
    right: Rc<List<'a>>,
    budget: &mut Budget,
) -> Fallible<Value<'a>> {
    let (front, back) = (left.0.borrow().len(), right.0.borrow().len());
    let owns_right = Rc::strong_count(&right) == 1;
    if Rc::strong_count(&left) == 1 && (front >= back || !owns_right) {
        budget.spend(back)?;
        left.0.borrow_mut().extend(right.0.borrow().iter().cloned());
        return Ok(Value::List(left));
    }
    if owns_right {
        budget.spend(front)?;
        left.0.borrow().iter().rev().for_each(|item| right.0.borrow_mut().push_front(item.clone()));
        return Ok(Value::List(right));
    }
    budget.allocate(front + back)?;
    Ok(Value::list(left.0.borrow().iter().chain(right.0.borrow().iter()).cloned()))
}

/// The list or map that a `for` loop goes through.
pub(in crate::translate) fn iterable<'a>(
    value: Value<'a>,
    budget: &mut Budget,
) -> Fallible<Value<'a>> {
    if let Value::List(_) | Value::Map(_) = value {
        return Ok(value);
    }
    let Some(text) = text::read(&value, budget)? else {
        let message = format!("cannot go through {}", value.described());
        return Err(fault(message, "use a list, a map or a string; `range(n)` lists numbers"));
    };
    budget.allocate(text.len().saturating_mul(ENTRY_SIZE))?;
    Ok(Value::list(text.chars().map(Value::text)))
}

/// The index or key at a place of an `iterable`, and its item.
pub(in crate::translate) fn nth<'a>(
    holder: &Value<'a>,
    place: usize,
) -> Option<(Value<'a>, Value<'a>)> {
    match holder {
        Value::List(list) => Some((Value::count(place), list.0.borrow().get(place)?.clone())),
        Value::Map(map) => {
            map.0.borrow().get_index(place).map(|(key, item)| (key.value().clone(), item.clone()))
        }
        _ => None,
    }
}
