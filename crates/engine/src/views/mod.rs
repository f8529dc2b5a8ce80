//! Answering a query from the cached results of other patterns: Theorem 3, and advice on which to cache.

pub mod advice;
mod plan;
pub mod sql;
mod steps;
mod view;

pub use plan::Plan;
pub use steps::{PlanStep, Sifting, Trial};
pub use view::View;
