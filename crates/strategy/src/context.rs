//! A term with a point of focus (Huet's zipper, 1997) and an environment.

use std::collections::BTreeMap;
use std::rc::Rc;

/// What rules rewrite. Only a term with children needs the two methods.
pub trait Term: Clone + PartialEq + 'static {
    fn children(&self) -> Vec<Self> {
        Vec::new()
    }

    /// Replaces one of [`children`](Self::children).
    fn set_child(&mut self, _index: usize, _child: Self) {}
}

/// What administrative rules have found out, by name.
pub type Environment = BTreeMap<String, String>;

/// The parents of the focus, outermost first, each with the index of the child that was taken.
type Path<T> = Vec<(T, usize)>;

#[derive(Clone, Debug, PartialEq)]
pub struct Context<T> {
    /// Shared, since most steps of a strategy leave the term as it is.
    pub(crate) focus: Rc<T>,
    /// One path for each `somewhere` that is under way.
    descents: Vec<Path<T>>,
    pub environment: Environment,
}

impl<T: Term> Context<T> {
    pub fn new(term: T) -> Self {
        Self { focus: Rc::new(term), descents: Vec::new(), environment: Environment::new() }
    }

    /// The whole term.
    pub fn term(&self) -> T {
        self.descents.iter().rev().fold(T::clone(&self.focus), |focus, path| rebuild(focus, path))
    }

    pub(crate) fn with_focus(&self, focus: T) -> Self {
        let focus = Rc::new(focus);
        Self { focus, descents: self.descents.clone(), environment: self.environment.clone() }
    }

    /// The same point of focus in another term, if that has such a point.
    pub(crate) fn with_term(&self, term: T) -> Option<Self> {
        let mut moved = self.with_focus(term);
        for (parent, index) in moved.descents.iter_mut().flatten() {
            let child = moved.focus.children().into_iter().nth(*index)?;
            *parent = Rc::unwrap_or_clone(std::mem::replace(&mut moved.focus, Rc::new(child)));
        }
        Some(moved)
    }

    /// A focus on the present one and on everything below it, in preorder.
    pub(crate) fn down(&self) -> Vec<Self> {
        let mut found = Vec::new();
        let mut pending = vec![(T::clone(&self.focus), Path::new())];
        while let Some((term, path)) = pending.pop() {
            for (index, child) in term.children().into_iter().enumerate().rev() {
                pending.push((child, [&path[..], &[(term.clone(), index)]].concat()));
            }
            let mut context = self.with_focus(term);
            context.descents.push(path);
            found.push(context);
        }
        found
    }

    /// Undoes the last [`down`](Self::down).
    pub(crate) fn up(&self) -> Self {
        let mut context = self.clone();
        let path = context.descents.pop().unwrap_or_default();
        context.focus = Rc::new(rebuild(Rc::unwrap_or_clone(context.focus), &path));
        context
    }
}

fn rebuild<T: Term>(focus: T, path: &Path<T>) -> T {
    path.iter().rev().fold(focus, |child, (parent, index)| {
        let mut parent = parent.clone();
        parent.set_child(*index, child);
        parent
    })
}
