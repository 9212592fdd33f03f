//! The values that schemes compute with.
//!
//! A value may be as deep as the input is long, so nothing here recurses on
//! one: not printing, not comparing, and not dropping.

mod arithmetic;
mod budget;
pub(super) mod census;
mod collections;
mod compare;
mod library;
mod show;
mod text;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use indexmap::IndexMap;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use raga_grammar::Diagnostic;
use rustc_hash::FxBuildHasher;

use super::Failure;
pub(super) use arithmetic::{binary, negate, parse_number};
pub(super) use budget::Budget;
pub(super) use collections::{index, iterable, map, nth, set_index};
use compare::Key;
pub(super) use library::{BUILTINS, Builtin};
pub(super) use show::{abridged, append_plain};
use text::Rope;

/// Boxed, to keep the results of the common operations small.
pub(super) type Fallible<T> = Result<T, Box<Failure>>;

/// The machine adds the location.
#[cold]
pub(super) fn fault(message: impl Into<String>, hint: impl Into<String>) -> Box<Failure> {
    Box::new(Failure::Fault(Diagnostic::error(message).hint(hint)))
}

#[derive(Clone, Default)]
pub(super) enum Value<'a> {
    /// The content of a variable or attribute before it is set. No scheme ever gets to see it.
    #[default]
    Unset,
    Nil,
    Boolean(bool),
    Integer(i64),
    /// Only for what `Integer` cannot hold.
    Big(Rc<BigInt>),
    /// Always finite.
    Real(f64),
    /// A string that stands in the input or in the spec.
    Slice(&'a str),
    Text(Rc<Rope<'a>>),
    /// The part of the input that a symbol covers, for `error` to point at.
    Span(&'a str),
    List(Rc<List<'a>>),
    Map(Rc<Map<'a>>),
}

pub(super) struct List<'a>(RefCell<VecDeque<Value<'a>>>);

pub(super) struct Map<'a>(RefCell<IndexMap<Key<'a>, Value<'a>, FxBuildHasher>>);

impl<'a> Value<'a> {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(Rc::new(Rope::flat(text.into())))
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::List(Rc::new(List(RefCell::new(items.into_iter().collect()))))
    }

    pub fn big(number: BigInt) -> Self {
        number.to_i64().map_or_else(|| Self::Big(Rc::new(number)), Self::Integer)
    }

    pub fn count(count: usize) -> Self {
        Self::Integer(count as i64)
    }

    pub fn is_set(&self) -> bool {
        !matches!(self, Self::Unset)
    }

    pub fn is_true(&self) -> bool {
        match self {
            Self::Boolean(truth) => *truth,
            Self::Unset | Self::Nil => false,
            Self::Integer(number) => *number != 0,
            Self::Real(number) => *number != 0.0,
            Self::List(list) => !list.0.borrow().is_empty(),
            Self::Map(map) => !map.0.borrow().is_empty(),
            _ => self.text_length() != Some(0),
        }
    }

    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Slice(text) => Some(text),
            Self::Text(rope) => Some(rope.as_str()),
            _ => None,
        }
    }

    /// In bytes, if this is a string.
    fn text_length(&self) -> Option<usize> {
        match self {
            Self::Slice(text) => Some(text.len()),
            Self::Text(rope) => Some(rope.len()),
            _ => None,
        }
    }

    fn type_name(&self) -> &'static str {
        match self {
            Self::Unset | Self::Nil => "nil",
            Self::Boolean(_) => "boolean",
            Self::Integer(_) | Self::Big(_) | Self::Real(_) => "number",
            Self::Slice(_) | Self::Text(_) => "string",
            Self::Span(_) => "span",
            Self::List(_) => "list",
            Self::Map(_) => "map",
        }
    }

    /// For messages, such as `the string "abc"`.
    fn described(&self) -> String {
        match self {
            Self::Nil => "nil".to_owned(),
            _ => format!("the {} {}", self.type_name(), abridged(self, 40)),
        }
    }
}

/// Drops values one level at a time, emptying each container that is about to go.
fn release<'a>(values: impl IntoIterator<Item = Value<'a>>) {
    let nests = |value: &Value| matches!(value, Value::Text(_) | Value::List(_) | Value::Map(_));
    let mut pending: Vec<_> = values.into_iter().filter(nests).collect();
    while let Some(value) = pending.pop() {
        match &value {
            Value::Text(rope) if Rc::strong_count(rope) == 1 => pending.extend(rope.take_parts()),
            Value::List(list) if Rc::strong_count(list) == 1 => pending.extend(list.0.take()),
            Value::Map(map) if Rc::strong_count(map) == 1 => {
                pending.extend(map.0.take().into_values());
            }
            _ => {}
        }
    }
}

impl Drop for List<'_> {
    fn drop(&mut self) {
        release(self.0.take());
    }
}

impl Drop for Map<'_> {
    fn drop(&mut self) {
        release(self.0.take().into_values());
    }
}
