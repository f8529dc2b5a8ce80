//! The largest inputs that are accepted, and the largest proof that is listed whole.

/// Nodes in one pattern, predicates included.
pub const PATTERN_NODES: usize = 2_000;
/// Edges in one pattern, predicates included.
pub const PATTERN_EDGES: usize = 10_000;
/// The count on an edge.
pub const COUNT: u32 = 1_000_000;
/// Attribute conditions on one node.
pub const CONDITIONS: usize = 100;
/// Pairs of edges that one proof lists under λ, R⁺ and R⁻. Each edge of the query has an equal share.
pub const LISTED_PAIRS: usize = 4_000_000;
