//! A bound on work that can grow with the cube of the patterns. It counts steps and not time, so
//! that a pair gets the same answer on every machine.

use std::cell::Cell;
use std::rc::Rc;

/// The steps that are left, which all its clones share. A step takes about a nanosecond.
#[derive(Clone, Debug)]
pub struct Budget(Rc<Cell<u64>>);

/// Only patterns with hundreds of predicate edges come near this. It is below 2³², so a charge that
/// saturates in wasm spends it all, as the true charge does elsewhere.
impl Default for Budget {
    fn default() -> Self {
        Self::new(4_000_000_000)
    }
}

/// A SAT solver stops when its budget is spent, at the same point on every machine.
impl batsat::Callbacks for Budget {
    fn stop(&self) -> bool {
        !self.affords(Self::DECISION)
    }
}

impl Budget {
    /// The steps that are charged for a SAT solver's decision or conflict.
    pub(crate) const DECISION: usize = 100;

    /// A budget of this many steps.
    pub fn new(steps: u64) -> Self {
        Self(Rc::new(Cell::new(steps)))
    }

    pub(crate) fn spend(&self, steps: usize) {
        self.0.set(self.0.get().saturating_sub(steps as u64));
    }

    /// Whether no step is left. Work that was cut short may miss a proof, but gives no wrong one.
    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }

    /// Spends, and says whether anything is left.
    pub(crate) fn affords(&self, steps: usize) -> bool {
        self.spend(steps);
        !self.is_spent()
    }
}
