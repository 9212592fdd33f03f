//! Measures the values that are alive. The step limit bounds what one scheme makes,
//! and this bounds what all of them keep.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Value;
use super::budget::{BYTES_WRITTEN_PER_STEP, STEPS_PER_OBJECT};

/// About the steps that it would take to make these values. What is shared counts once.
pub(in crate::translate) fn size<'v, 'a: 'v>(roots: impl Iterator<Item = &'v Value<'a>>) -> usize {
    let mut census = Census::default();
    roots.for_each(|root| census.meet(root));
    while let Some(value) = census.pending.pop() {
        census.size += STEPS_PER_OBJECT;
        match &value {
            Value::Big(number) => {
                census.size += number.bits() as usize / 8 / BYTES_WRITTEN_PER_STEP
            }
            Value::Text(rope) => match &*rope.parts() {
                Some(parts) => parts.iter().for_each(|part| census.meet(part)),
                None => census.size += rope.len() / BYTES_WRITTEN_PER_STEP,
            },
            Value::List(list) => list.0.borrow().iter().for_each(|item| census.hold(item)),
            Value::Map(map) => {
                for (key, item) in map.0.borrow().iter() {
                    census.hold(key.value());
                    census.hold(item);
                }
            }
            _ => {}
        }
    }
    census.size
}

#[derive(Default)]
struct Census<'a> {
    size: usize,
    pending: Vec<Value<'a>>,
    /// The addresses of the values that have several owners.
    seen: FxHashSet<usize>,
}

impl<'a> Census<'a> {
    fn hold(&mut self, item: &Value<'a>) {
        self.size += 1;
        self.meet(item);
    }

    fn meet(&mut self, value: &Value<'a>) {
        let is_new = match value {
            Value::Big(number) => self.is_new(number),
            Value::Text(rope) => self.is_new(rope),
            Value::List(list) => self.is_new(list),
            Value::Map(map) => self.is_new(map),
            _ => false,
        };
        if is_new {
            self.pending.push(value.clone());
        }
    }

    fn is_new<T>(&mut self, object: &Rc<T>) -> bool {
        Rc::strong_count(object) == 1 || self.seen.insert(Rc::as_ptr(object).addr())
    }
}
