//! Containment of one pattern in others: Definitions 7 to 12, one to a file.
//!
//! The rules are those of the paper where it is right. `docs/semantics.md` states each and argues that
//! it is sound. They may fail on a pair that is contained, which [`exact`] then
//! settles. Only [`counterexample`] can say no. [`decision`] puts the three in order.

mod counterexample;
mod counting;
mod decision;
mod equivalence;
mod evaluable;
mod exact;
mod facts;
mod obstacle;
mod pattern_only;
mod property;
mod relations;
mod set_proof;
mod strong;
mod subsets;
mod sums;
mod traditional;
mod verdict;

pub use counterexample::{MatchedGraph, Surplus};
pub(crate) use counting::DisjointChildren;
pub use decision::{Unsettled, is_partner, prove_exactly, refute_partner};
pub(crate) use decision::{decide_strong, decide_traditional, prove_with};
pub(crate) use equivalence::is_contained_with;
pub use equivalence::{Equivalence, equivalent, equivalent_with_focus};
pub(crate) use evaluable::Residue;
pub use evaluable::evaluable;
pub(crate) use exact::Effort;
pub use exact::{Argument, Case, Determinacy, Inference, Pairing, certificate};
pub use facts::{Never, never_matches};
pub use obstacle::{Obstacle, Requirement};
pub use pattern_only::{MatchRelation, pattern_only_match};
pub use property::Property;
pub use relations::{Cover, Elimination, Refinement, Relations, refine_and_eliminate};
pub use set_proof::{SetProof, prove, prove_as_sets};
pub use strong::{Proof, prove_strong};
pub(crate) use subsets::smallest_subset;
pub use traditional::{Contained, Lambda, Unproved, prove_traditional};
pub use verdict::{Containment, Verdict};
