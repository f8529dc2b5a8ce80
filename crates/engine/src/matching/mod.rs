//! Matching a pattern on a data graph: Definition 5, the older semantics of Section 2.2, and why a
//! node matches.

mod conditional_simulation;
mod fall;
mod semantics;
mod why;

pub use conditional_simulation::{Matches, match_pattern};
pub(crate) use conditional_simulation::{apply_sign, candidates};
pub use fall::{Fall, Hurdle, fall};
pub use semantics::{BoundedMatches, Semantics};
pub use why::{Check, Why, why};
