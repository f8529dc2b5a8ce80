//! Attribute values, and the conditions that patterns put on them.

mod condition;
mod number;
mod regions;
mod value;

pub use condition::{Condition, Operator};
pub use number::{Number, NumberError};
pub use regions::{implies, is_contradictory};
pub(crate) use regions::{implies_one, representatives};
pub use value::Value;
