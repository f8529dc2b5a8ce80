//! Values with which to try conditions out.

use crate::pattern::attributes::{Condition, Value, representatives};

/// A readable value for each way of passing and failing `conditions`, which are all about one attribute.
/// Their own constants come first. It takes time quadratic in their number.
pub fn telling_values(conditions: &[&Condition]) -> Vec<Value> {
    representatives(conditions)
}
