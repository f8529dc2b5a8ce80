//! A bound on the work that goes into predicates, which can grow with the cube of the patterns.

use std::cell::Cell;

/// A step takes about a nanosecond. Only patterns with hundreds of predicate edges come near this.
const STEPS: u64 = 4_000_000_000;

/// Once it is spent, suppositions show nothing. That can cost a proof, but never makes one wrong.
#[derive(Default)]
pub(super) struct Budget(Cell<u64>);

impl Budget {
    pub fn spend(&self, steps: usize) {
        self.0.set(self.0.get() + steps as u64);
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() > STEPS
    }
}
