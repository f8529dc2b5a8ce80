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
//!
//! # The paper in the code
//!
//! | In the paper | What it is | Item | File |
//! |---|---|---|---|
//! | Section 2.1 | Data graph | [`Graph`] | `graph/mod.rs` |
//! | Section 2.2 | Isomorphism, graph and dual simulation | [`Semantics::matches`] | `matching/semantics.rs` |
//! | Definition 1 | Quantified graph pattern | [`Quantified`] | `pattern/quantified.rs` |
//! | Definition 2 | Query focus | [`Predicate`] | `pattern/predicate.rs` |
//! | Definition 3 | Conditional graph pattern | [`Pattern`] | `pattern/conditional.rs` |
//! | Definition 4 | Positive version C⁺ | [`Positive`] | `pattern/positive.rs` |
//! | Definition 5 | Conditional simulation | [`match_pattern`] | `matching/conditional_simulation.rs` |
//! | Definition 6 | Nodes and edges that match, ∼ | [`node_matches`], [`edge_matches`] | `pattern/element_matching.rs` |
//! | Definition 7, Lemma 1 | Pattern-only matching, ▷ | [`pattern_only_match`] | `containment/pattern_only.rs` |
//! | Definition 8, Lemma 2, Theorem 1 | Traditional containment, ⊑ | [`prove_traditional`] | `containment/traditional.rs` |
//! | Proposition 1 | Common matches of partners | [`Plan::approximate`] | `views/plan.rs` |
//! | Definition 9 | Equivalence with a focus, ≡ | [`equivalent_with_focus`] | `containment/equivalence.rs` |
//! | Definition 10, Lemma 3 | Evaluable predicate | [`evaluable()`] | `containment/evaluable.rs` |
//! | Definition 11 | Refinement and elimination | [`refine_and_eliminate`] | `containment/relations.rs` |
//! | Definition 12, Theorem 2 | Strong containment, ⊑ₛ | [`prove_strong`] | `containment/strong.rs` |
//! | Theorem 3 | Answering from a view | [`Plan::extract`] | `views/plan.rs` |
//! | Figures 1 and 3 | The example patterns | [`examples::FIGURE_1`], [`examples::FIGURE_3`] | `examples.rs` |
//! | Figure 2 | TContained | [`printed::Run::t_contained`] | `printed/t_contained.rs` |
//! | Figure 4 | SContained | [`printed::Run::s_contained`] | `printed/s_contained.rs` |
//! | Figure 5 | POM | [`printed::Run::pom`] | `printed/pom.rs` |
//! | Figure 6 | ExtractRels | [`printed::Run::extract_rels`] | `printed/extract_rels.rs` |
//!
//! What the paper does not have is the exact search, in `containment/exact/`, the search for counterexamples,
//! in `containment/counterexample/`, and the tuned loops, in `fixpoint/`.
//! [`check`] puts proofs and counterexamples together.

pub mod asking;
mod containment;
pub mod examples;
mod fixpoint;
mod graph;
pub mod limits;
mod matching;
pub mod notation;
mod pattern;
pub mod printed;
mod report;
mod views;

pub use containment::{
    Argument, Case, Contained, Containment, Cover, Determinacy, Elimination, Equivalence, Inference, Lambda,
    MatchRelation, MatchedGraph, Never, Obstacle, Pairing, Proof, Property, Refinement, Relations,
    Requirement, SetProof, Surplus, Unproved, Unsettled, Verdict, certificate, equivalent,
    equivalent_with_focus, evaluable, is_partner, never_matches, pattern_only_match, prove, prove_as_sets,
    prove_exactly, prove_strong, prove_traditional, refine_and_eliminate, refute_partner,
};
pub use fixpoint::{Budget, count_steps};
pub use graph::{Graph, GraphBuilder, NodeIndex, sample_graph};
pub use matching::{BoundedMatches, Check, Fall, Hurdle, Matches, Semantics, Why, fall, match_pattern, why};
pub use pattern::{
    ByNode, Direction, Edge, EdgeId, EdgeRef, Invalid, Node, NodeId, NodeRef, Part, Pattern, Positive,
    Predicate, PredicateId, Quantified, Sign, ViewEdge, ViewId, ViewNode, attributes, edge_matches,
    node_matches,
};
pub use report::{Report, check, prove_at_once};
pub use views::{Plan, PlanStep, Sifting, Trial, View, advice, sql};
