//! The built-in functions that need nothing but their arguments.

mod containers;
mod numbers;
mod strings;

use std::ops::RangeInclusive;

use super::{Budget, Failure, Fallible, List, Value, fault, text};

type Run = for<'a> fn(&mut Call<'_, 'a>) -> Fallible<Value<'a>>;

#[derive(Debug)]
pub(in crate::translate) struct Builtin {
    /// The first is the documented one.
    pub names: &'static [&'static str],
    pub arity: RangeInclusive<usize>,
    /// Whether it changes its first argument.
    pub mutates: bool,
    run: Run,
}

const fn pure(names: &'static [&'static str], arity: RangeInclusive<usize>, run: Run) -> Builtin {
    Builtin { names, arity, mutates: false, run }
}

const fn changing(
    names: &'static [&'static str],
    arity: RangeInclusive<usize>,
    run: Run,
) -> Builtin {
    Builtin { names, arity, mutates: true, run }
}

pub(in crate::translate) static BUILTINS: &[Builtin] = &[
    pure(&["number", "num"], 1..=2, numbers::number),
    pure(&["int"], 1..=2, numbers::int),
    pure(&["real", "float"], 1..=1, |call| numbers::on_real(call, |x| x)),
    pure(&["sqrt"], 1..=1, |call| numbers::on_real(call, f64::sqrt)),
    pure(&["floor"], 1..=1, |call| numbers::rounded(call, f64::floor)),
    pure(&["ceil"], 1..=1, |call| numbers::rounded(call, f64::ceil)),
    pure(&["round"], 1..=1, |call| numbers::rounded(call, f64::round)),
    pure(&["abs"], 1..=1, numbers::abs),
    pure(&["min"], 1..=usize::MAX, |call| numbers::extreme(call, std::cmp::Ordering::Less)),
    pure(&["max"], 1..=usize::MAX, |call| numbers::extreme(call, std::cmp::Ordering::Greater)),
    pure(&["range"], 1..=2, numbers::range),
    pure(&["type"], 1..=1, |call| Ok(Value::Slice(call.arguments[0].type_name()))),
    pure(&["str", "string"], 1..=1, |call| text::to_text(call.arguments[0].clone(), call.budget)),
    pure(&["quote"], 1..=1, |call| strings::convert(call, raga_grammar::quoted)),
    pure(&["upper"], 1..=1, |call| strings::convert(call, str::to_uppercase)),
    pure(&["lower"], 1..=1, |call| strings::convert(call, str::to_lowercase)),
    pure(&["trim"], 1..=1, |call| strings::convert(call, |text| text.trim().to_owned())),
    pure(&["ord"], 1..=1, strings::ord),
    pure(&["chr"], 1..=1, strings::chr),
    pure(&["join"], 1..=2, strings::join),
    pure(&["split"], 2..=2, strings::split),
    pure(&["replace"], 3..=3, strings::replace),
    pure(&["repeat"], 2..=2, strings::repeat),
    pure(&["len", "length", "size"], 1..=1, containers::len),
    pure(&["slice", "substring"], 2..=3, containers::slice),
    pure(&["find"], 2..=2, containers::find),
    pure(&["contains", "has"], 2..=2, containers::contains),
    pure(&["get"], 2..=3, containers::get),
    pure(&["keys"], 1..=1, |call| containers::listed(call, |key, _| key)),
    pure(&["values"], 1..=1, |call| containers::listed(call, |_, item| item)),
    pure(&["copy"], 1..=1, containers::copy),
    pure(&["reversed"], 1..=1, containers::reversed),
    pure(&["sorted"], 1..=1, containers::sorted),
    changing(&["append", "push"], 2..=2, containers::append),
    changing(&["pop"], 1..=1, containers::pop),
    changing(&["remove"], 2..=2, containers::remove),
];

impl Builtin {
    pub fn call<'a>(&self, arguments: &[Value<'a>], budget: &mut Budget) -> Fallible<Value<'a>> {
        (self.run)(&mut Call { name: self.names[0], arguments, budget })
    }
}

/// The compiler has checked the number of arguments.
struct Call<'c, 'a> {
    name: &'static str,
    arguments: &'c [Value<'a>],
    budget: &'c mut Budget,
}

impl<'c, 'a> Call<'c, 'a> {
    fn wrong(&self, index: usize, wanted: &str) -> Box<Failure> {
        let message = format!("`{}` cannot take {}", self.name, self.arguments[index].described());
        fault(message, format!("argument {} must be {wanted}", index + 1))
    }

    fn text(&mut self, index: usize) -> Fallible<&'c str> {
        text::read(&self.arguments[index], self.budget)?
            .ok_or_else(|| self.wrong(index, "a string"))
    }

    fn integer(&self, index: usize) -> Fallible<i64> {
        match self.arguments[index] {
            Value::Integer(number) => Ok(number),
            _ => Err(self.wrong(index, "an integer of at most 64 bits")),
        }
    }

    fn list(&self, index: usize) -> Fallible<&'c List<'a>> {
        match &self.arguments[index] {
            Value::List(list) => Ok(list),
            _ => Err(self.wrong(index, "a list")),
        }
    }

    fn has(&self, index: usize) -> bool {
        index < self.arguments.len()
    }

    fn new_text(&mut self, text: impl Into<String>) -> Fallible<Value<'a>> {
        let text = text.into();
        self.budget.allocate_text(text.len())?;
        Ok(Value::text(text))
    }

    fn new_list(&mut self, items: impl ExactSizeIterator<Item = Value<'a>>) -> Fallible<Value<'a>> {
        self.budget.allocate(items.len())?;
        Ok(Value::list(items))
    }
}
