//! Matching and containment of conditional graph patterns, after H. Mahfoud, "Revisited
//! Containment for Graph Patterns". Definitions and theorems are cited by the paper's numbers.
//!
//! Every yes comes with a proof, and every no with a counterexample that the matcher confirmed.
//!
//! ```
//! use subsume_engine::{Verdict, check, notation::parse};
//!
//! let source = parse(
//!     "pattern Prolific { (s:PhD) exists { (s)-[:published >= 2]->(a:Article) } }
//!      pattern Authors  { (s:PhD) exists { (s)-[:published]->(a:Article) } }",
//! )?;
//! let report = check(&source.patterns[0], &source.patterns[1..]);
//! // Each prolific student is an author, but a list of authors does not say which.
//! assert_eq!(report.traditional(), Verdict::Yes);
//! assert_eq!(report.strong(), Verdict::No);
//! assert!(report.twins.is_some());
//! # Ok::<(), subsume_engine::notation::Error>(())
//! ```

pub mod advice;
pub mod attributes;
mod budget;
mod demand;
mod equivalence;
mod example;
pub mod examples;
mod extraction;
mod graph;
mod invalid;
pub mod limits;
mod matching;
pub mod notation;
mod pattern;
pub mod printed;
mod proof;
mod quantified;
mod refutation;
mod report;
mod sample;
mod semantics;
pub mod sql;
mod sweeping;
mod view;
mod why;

pub use demand::Direction;
pub use equivalence::{Equivalence, equivalent, equivalent_with_focus};
pub use example::{Example, Surplus};
pub use extraction::{Plan, Stage};
pub use graph::{Graph, GraphBuilder, NodeIndex};
pub use invalid::Invalid;
pub use matching::{Matches, match_pattern};
pub use pattern::{EdgeRef, NodeRef, Part, Pattern, Predicate, Sign, ViewEdge, ViewNode};
pub use proof::{
    Elimination, Lambda, Never, Obstacle, Proof, Refinement, Relations, Wish, never_matches,
    pattern_only_match, prove,
};
pub use quantified::{Edge, Node, Quantified};
pub use refutation::refute_partner;
pub use report::{Containment, Report, Verdict, check, check_at_once};
pub use sample::sample_graph;
pub use semantics::{BoundedMatches, ISOMORPHISM_STEPS, Semantics};
pub use view::View;
pub use why::{Check, Why, why};
