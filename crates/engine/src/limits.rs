//! The largest inputs that are accepted, and the sizes up to which the engine searches, lists and unfolds.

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
/// Nodes, edges and conditions in a query and its views together, beyond which the exact search is not run.
pub const SEARCHED_ELEMENTS: usize = 600;
/// Nodes in a counterexample, beyond which it is given with [multiplicities](crate::Graph::times).
pub const PLAIN_NODES: u64 = 5_000;
/// Likewise for its edges.
pub const PLAIN_EDGES: u64 = 250_000;
