//! Work is counted in steps, so that an answer is the same on every machine.

/// Steps of work that may still be done.
#[derive(Clone, Debug)]
pub struct Budget(pub u64);

/// The budget ran out, so the answer is unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

pub(super) type Budgeted<T> = Result<T, Exhausted>;

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self(steps)
    }

    pub(super) fn spend(&mut self, steps: usize) -> Budgeted<()> {
        let left = self.0.checked_sub(steps as u64);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(Exhausted)
    }

    /// Gives a quarter of what is left to work that the answer can do without.
    pub(super) fn optional<T>(&mut self, work: impl FnOnce(&mut Self) -> Budgeted<T>) -> Option<T> {
        let mut share = Self(self.0 / 4);
        self.0 -= share.0;
        let result = work(&mut share);
        self.0 += share.0;
        result.ok()
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(20_000_000)
    }
}
