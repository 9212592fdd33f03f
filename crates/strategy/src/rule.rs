//! Rules, which are the symbols of a strategy, and labels, which name its parts.

use std::rc::Rc;

use crate::{Context, Environment, Term};

/// A name for programs and a sentence for students. In the sentence, `{key}` stands for
/// that entry of the environment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub name: Rc<str>,
    pub text: Rc<str>,
}

impl Label {
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into() }
    }
}

type Apply<T> = dyn Fn(&Context<T>) -> Vec<Context<T>>;

#[derive(Clone)]
pub struct Rule<T> {
    pub label: Label,
    /// Changes only the environment, so a student never submits it.
    pub is_administrative: bool,
    apply: Rc<Apply<T>>,
}

impl<T: Term> Rule<T> {
    /// `rewrite` gives every result, with the one to recommend first.
    pub fn new(name: &str, text: &str, rewrite: impl Fn(&T) -> Vec<T> + 'static) -> Self {
        Self::reading(name, text, move |term, _| rewrite(term))
    }

    /// A rule that looks into the environment.
    pub fn reading(
        name: &str,
        text: &str,
        rewrite: impl Fn(&T, &Environment) -> Vec<T> + 'static,
    ) -> Self {
        let apply = move |context: &Context<T>| {
            let results = rewrite(&context.focus, &context.environment);
            results.into_iter().map(|term| context.with_focus(term)).collect()
        };
        Self { label: Label::new(name, text), is_administrative: false, apply: Rc::new(apply) }
    }

    /// Stores what `compute` finds under `key`, and fails if it finds nothing.
    pub fn administrative(
        name: &str,
        text: &str,
        key: &'static str,
        compute: impl Fn(&T) -> Option<String> + 'static,
    ) -> Self {
        let apply = move |context: &Context<T>| {
            Vec::from_iter(compute(&context.focus).map(|value| {
                let mut context = context.clone();
                context.environment.insert(key.to_owned(), value);
                context
            }))
        };
        Self { label: Label::new(name, text), is_administrative: true, apply: Rc::new(apply) }
    }

    pub(crate) fn apply(&self, context: &Context<T>) -> Vec<Context<T>> {
        (self.apply)(context)
    }
}

impl<T> PartialEq for Rule<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.apply, &other.apply)
    }
}
