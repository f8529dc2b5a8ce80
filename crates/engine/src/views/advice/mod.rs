//! Suggestions about patterns. Each is backed by a proof before it is made.

mod editable;
mod minimise;
mod order;
mod repair;

pub use minimise::minimise;
pub use order::{Arrow, containment_order, smallest_views};
pub use repair::{Mend, Repair, repairs};
