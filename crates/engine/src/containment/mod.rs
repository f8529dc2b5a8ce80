//! Containment of one pattern in others: Definitions 7 to 12, one to a file.
//!
//! The rules are those of the paper where it is right. `docs/semantics.md` states each and argues that
//! it is sound. They may fail on a pair that is contained, so only [`counterexample`] can say no.

mod counterexample;
mod counting;
mod equivalence;
mod evaluable;
mod facts;
mod obstacle;
mod pattern_only;
mod relations;
mod strong;
mod subsets;
mod traditional;
mod verdict;

pub use counterexample::{MatchedGraph, Surplus, refute_partner};
pub(crate) use counterexample::{find_counterexample, find_indistinguishable_pair};
pub(crate) use counting::DisjointChildren;
pub use equivalence::{Equivalence, equivalent, equivalent_with_focus};
pub(crate) use evaluable::Residue;
pub use evaluable::evaluable;
pub use facts::{Never, never_matches};
pub use obstacle::{Obstacle, Requirement, Unproved};
pub use pattern_only::{MatchRelation, pattern_only_match};
pub use relations::{Cover, Elimination, Refinement, Relations, refine_and_eliminate};
pub use strong::{Proof, prove, prove_strong};
pub(crate) use subsets::smallest_subset;
pub use traditional::{Contained, Lambda, prove_traditional};
pub use verdict::{Containment, Verdict};
