//! Budgets. They count steps and never time, so a verdict is the same on every machine.

/// The steps that one method may still take.
#[derive(Debug)]
pub(crate) struct Work {
    left: usize,
}

/// A method gave up. That says nothing about the grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OutOfWork;

pub(crate) type Worked<T> = Result<T, OutOfWork>;

impl Work {
    pub fn new(steps: usize) -> Self {
        Self { left: steps }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Worked<()> {
        self.left = self.left.saturating_sub(steps);
        if self.left == 0 { Err(OutOfWork) } else { Ok(()) }
    }
}
