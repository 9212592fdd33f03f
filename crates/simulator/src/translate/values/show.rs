//! Values as text.

use std::fmt::Write;
use std::rc::Rc;

use raga_grammar::quoted;
use rustc_hash::FxHashSet;

use super::arithmetic::words;
use super::text::prefix;
use super::{Budget, Fallible, Value};

/// As `print` shows it: a string has quotes only inside a list or map.
#[inline]
pub(in crate::translate) fn append_plain(
    out: &mut String,
    value: &Value,
    budget: &mut Budget,
) -> Fallible<()> {
    let text = match value {
        Value::Slice(text) | Value::Span(text) => text,
        Value::Text(rope) => rope.as_str(),
        _ => return append_literal(out, value, budget),
    };
    out.push_str(text);
    budget.write(text.len())
}

fn append_literal(out: &mut String, value: &Value, budget: &mut Budget) -> Fallible<()> {
    let (start, mut writer) = (out.len(), Writer::new(out, budget.room(), false));
    let complete = writer.write(value);
    let work = writer.work;
    budget.spend(work)?;
    budget.write(out.len() - start)?;
    if complete { Ok(()) } else { Err(budget.exhausted()) }
}

/// As it would be written in a scheme, cut short after about `bytes`.
pub(in crate::translate) fn abridged(value: &Value, bytes: usize) -> String {
    let mut out = String::new();
    if !Writer::new(&mut out, bytes, true).write(value) {
        out.truncate(prefix(&out, bytes).len());
        out.push('…');
    }
    out
}

struct Writer<'o> {
    out: &'o mut String,
    /// The length of `out` at which to give up.
    end: usize,
    /// Whether a beginning will do.
    abridges: bool,
    /// Steps beyond those that the length of the text accounts for.
    work: usize,
}

impl<'o> Writer<'o> {
    fn new(out: &'o mut String, room: usize, abridges: bool) -> Self {
        Self { end: out.len().saturating_add(room), out, abridges, work: 0 }
    }

    /// Tells whether the whole value fitted.
    fn write(&mut self, value: &Value) -> bool {
        // The lists and maps that are being written, each with its next place.
        let mut path: Vec<(Value, usize)> = Vec::new();
        let mut open = FxHashSet::default();
        let mut next = Some(value.clone());
        loop {
            if let Some(value) = next.take() {
                match container(&value) {
                    Some((address, [opener, _])) if open.insert(address) => {
                        self.out.push(opener);
                        path.push((value, 0));
                    }
                    Some((_, [opener, closer])) => self.out.extend([opener, '…', closer]),
                    None if self.scalar(&value) => {}
                    None => return false,
                }
            }
            self.work += 1;
            if self.out.len().saturating_add(if self.abridges { 0 } else { self.work * 16 })
                > self.end
            {
                return false;
            }
            let Some((holder, place)) = path.last_mut() else { return true };
            let (key, item) = match holder {
                Value::Map(map) => map
                    .0
                    .borrow()
                    .get_index(*place)
                    .map(|(k, v)| (k.value().clone(), v.clone()))
                    .unzip(),
                Value::List(list) => (None, list.0.borrow().get(*place).cloned()),
                _ => (None, None),
            };
            if item.is_none() {
                if let Some((address, [_, closer])) = container(holder) {
                    open.remove(&address);
                    self.out.push(closer);
                }
                path.pop();
                continue;
            }
            self.out.push_str(if *place > 0 { ", " } else { "" });
            *place += 1;
            if let Some(key) = key {
                if !self.scalar(&key) {
                    return false;
                }
                self.out.push_str(": ");
            }
            next = item;
        }
    }

    fn scalar(&mut self, value: &Value) -> bool {
        let room = self.end.saturating_sub(self.out.len());
        let out = &mut *self.out;
        let written = match value {
            Value::Boolean(truth) => write!(out, "{truth}"),
            Value::Integer(number) => write!(out, "{number}"),
            Value::Big(number) if self.abridges && words(number) > 64 => {
                write!(out, "(a number of {} bits)", number.bits())
            }
            Value::Big(number) => {
                self.work = self.work.saturating_add(words(number).saturating_pow(2) / 64);
                if self.work > room / 16 && !self.abridges {
                    return false;
                }
                write!(out, "{number}")
            }
            Value::Real(number) if *number == 0.0 => out.write_str("0"),
            Value::Real(number) if (1e-6..1e16).contains(&number.abs()) => write!(out, "{number}"),
            Value::Real(number) => write!(out, "{number:e}"),
            Value::Text(rope) if self.abridges => {
                let beginning = rope.beginning(room);
                out.push_str(&quoted(&beginning));
                if beginning.len() < rope.len() {
                    out.pop();
                    return false;
                }
                Ok(())
            }
            Value::Text(rope) => out.write_str(&quoted(prefix(rope.as_str(), room))),
            Value::Slice(text) | Value::Span(text) => out.write_str(&quoted(prefix(text, room))),
            _ => out.write_str("nil"),
        };
        written.is_ok()
    }
}

/// The identity and the brackets of a list or map.
fn container(value: &Value) -> Option<(usize, [char; 2])> {
    match value {
        Value::List(list) => Some((Rc::as_ptr(list).addr(), ['[', ']'])),
        Value::Map(map) => Some((Rc::as_ptr(map).addr(), ['{', '}'])),
        _ => None,
    }
}
