//! The step limit. Work on long values counts by their size, so that the limit
//! bounds a scheme's memory as well as its time.

use raga_grammar::{Diagnostic, LimitExceeded};

use super::{Failure, Fallible};

pub(super) const BYTES_WRITTEN_PER_STEP: usize = 16;
const BYTES_READ_PER_STEP: usize = 256;
/// What a new list, map or string costs before it holds anything.
pub(super) const STEPS_PER_OBJECT: usize = 3;

pub(in crate::translate) struct Budget {
    limit: usize,
    left: usize,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { limit, left: limit }
    }

    #[inline]
    pub fn refill(&mut self) {
        self.left = self.limit;
    }

    /// Since the last refill.
    #[inline]
    pub fn spent(&self) -> usize {
        self.limit - self.left
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Fallible<()> {
        self.left = self.left.checked_sub(steps).ok_or_else(|| self.exhausted())?;
        Ok(())
    }

    pub fn allocate(&mut self, items: usize) -> Fallible<()> {
        self.spend(items.saturating_add(STEPS_PER_OBJECT))
    }

    pub fn allocate_text(&mut self, bytes: usize) -> Fallible<()> {
        self.allocate(bytes / BYTES_WRITTEN_PER_STEP)
    }

    #[inline]
    pub fn write(&mut self, bytes: usize) -> Fallible<()> {
        self.spend(bytes / BYTES_WRITTEN_PER_STEP)
    }

    pub fn read(&mut self, bytes: usize) -> Fallible<()> {
        self.spend(bytes / BYTES_READ_PER_STEP)
    }

    /// Refuses a string that no scheme could write out.
    pub fn admit_text(&self, bytes: usize) -> Fallible<()> {
        let fits = bytes / BYTES_WRITTEN_PER_STEP <= self.limit && bytes < isize::MAX as usize;
        if fits { Ok(()) } else { Err(self.exhausted()) }
    }

    /// How many more bytes may be written.
    pub fn room(&self) -> usize {
        self.left.saturating_add(1).saturating_mul(BYTES_WRITTEN_PER_STEP)
    }

    #[cold]
    pub fn exhausted(&self) -> Box<Failure> {
        let (limit, flag) = (self.limit, "--max-steps");
        let exceeded = LimitExceeded { subject: "this scheme", limit, unit: "steps", flag };
        let hint =
            format!("look for a loop or a value that never ends, or raise the limit with {flag}");
        Box::new(Failure::Fault(Diagnostic::from(exceeded).hint(hint)))
    }
}
