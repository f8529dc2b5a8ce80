//! What a pattern is: Definitions 1 to 4, and 6.

pub mod attributes;
mod conditional;
mod demand;
mod domains;
mod element_matching;
mod ids;
mod invalid;
mod positive;
mod predicate;
mod quantified;

pub use conditional::Pattern;
pub use demand::Direction;
pub(crate) use demand::{Demand, by_node};
pub(crate) use domains::{Domain, Domains};
pub use element_matching::{edge_matches, node_matches};
pub(crate) use ids::{ByEdge, id, index};
pub use ids::{ByNode, EdgeId, EdgeRef, NodeId, NodeRef, Part, PredicateId, ViewEdge, ViewId, ViewNode};
pub use invalid::Invalid;
pub use positive::Positive;
pub use predicate::{Predicate, Sign};
pub use quantified::{Edge, Node, Quantified};
