//! Attribute values, and the conditions that patterns put on them.

mod condition;
mod implication;
mod moment;
mod number;
mod value;

pub use condition::{Condition, Operator};
pub use implication::{implies, is_contradictory, representatives};
pub(crate) use implication::{implies_one, outcomes};
pub use moment::{DateOrder, Moment, UTC};
pub use number::{Number, NumberError};
pub use value::Value;
