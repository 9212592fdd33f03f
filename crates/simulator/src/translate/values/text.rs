//! Strings as ropes (Boehm, Atkinson and Plass, 1995), so that building code
//! with `E1.code || T.code` takes linear time, whichever way the tree leans.

use std::cell::{OnceCell, Ref, RefCell};
use std::rc::Rc;

use super::{Budget, Fallible, Value, append_plain, release};

/// Up to this many bytes, a copy is cheaper than a node.
const SHORT: usize = 96;

/// Either `flat` is set or there are `parts`, which are strings.
pub(in crate::translate) struct Rope<'a> {
    length: usize,
    flat: OnceCell<Box<str>>,
    parts: RefCell<Option<[Value<'a>; 2]>>,
}

impl<'a> Rope<'a> {
    pub(super) fn flat(text: String) -> Self {
        Self { length: text.len(), flat: text.into_boxed_str().into(), parts: RefCell::new(None) }
    }

    pub(super) fn len(&self) -> usize {
        self.length
    }

    pub(super) fn as_str(&self) -> &str {
        self.flat.get_or_init(|| {
            let mut text = String::with_capacity(self.length);
            self.append_parts(&mut text, usize::MAX, usize::MAX);
            release(self.take_parts());
            text.into()
        })
    }

    /// About `bytes` of the beginning, or less if that lies too deep to reach quickly.
    pub(super) fn beginning(&self, bytes: usize) -> String {
        let mut text = String::new();
        match self.flat.get() {
            Some(flat) => text.push_str(prefix(flat, bytes)),
            None => self.append_parts(&mut text, bytes, 2_000),
        }
        text
    }

    fn append_parts(&self, out: &mut String, bytes: usize, visits: usize) {
        let reversed = |rope: &Self| rope.parts.borrow().clone().into_iter().flatten().rev();
        let mut pending: Vec<_> = reversed(self).collect();
        for _ in 0..visits {
            match pending.pop().filter(|_| out.len() < bytes) {
                None => break,
                Some(Value::Text(rope)) if rope.flat.get().is_none() => {
                    pending.extend(reversed(&rope));
                }
                Some(piece) => out.push_str(prefix(piece.as_str().unwrap_or_default(), bytes)),
            }
        }
    }

    pub(super) fn parts(&self) -> Ref<'_, Option<[Value<'a>; 2]>> {
        self.parts.borrow()
    }

    pub(super) fn take_parts(&self) -> impl Iterator<Item = Value<'a>> + use<'a> {
        self.parts.take().into_iter().flatten()
    }
}

impl Drop for Rope<'_> {
    fn drop(&mut self) {
        release(self.take_parts());
    }
}

/// At least `bytes` of the text if it has that many, up to the end of a character.
pub(super) fn prefix(text: &str, bytes: usize) -> &str {
    &text[..(bytes..text.len()).find(|&end| text.is_char_boundary(end)).unwrap_or(text.len())]
}

/// The value as `print` shows it.
pub(super) fn to_text<'a>(value: Value<'a>, budget: &mut Budget) -> Fallible<Value<'a>> {
    if value.text_length().is_some() {
        return Ok(value);
    }
    let mut text = String::new();
    append_plain(&mut text, &value, budget)?;
    Ok(Value::text(text))
}

pub(super) fn concatenate<'a>(
    left: Value<'a>,
    right: Value<'a>,
    budget: &mut Budget,
) -> Fallible<Value<'a>> {
    let parts = [to_text(left, budget)?, to_text(right, budget)?];
    let length = parts.iter().filter_map(Value::text_length).sum();
    budget.admit_text(length)?;
    budget.allocate(1)?;
    if length <= SHORT {
        return Ok(Value::text(parts.each_ref().map(|part| part.as_str().unwrap_or("")).concat()));
    }
    let parts = RefCell::new(Some(parts));
    Ok(Value::Text(Rc::new(Rope { length, flat: OnceCell::new(), parts })))
}

/// The characters of a string, paid for as read, and as written if they had to be gathered.
pub(super) fn read<'v>(value: &'v Value, budget: &mut Budget) -> Fallible<Option<&'v str>> {
    match value {
        Value::Text(rope) if rope.flat.get().is_none() => budget.write(rope.length)?,
        _ => budget.read(value.text_length().unwrap_or(0))?,
    }
    Ok(value.as_str())
}
