//! When one node or edge of a pattern matches another (Definition 6).

use super::attributes::implies;
use super::{Edge, Node, Quantified};

/// **Definition 6**, `first ∼ second` for nodes: they have one label, and whatever meets the conditions
/// of `first` meets those of `second`.
///
/// It takes time cubic in the number of conditions on the two nodes, which the other costs treat as
/// constant.
///
/// ```
/// use subsume_engine::{Pattern, node_matches};
///
/// let pattern: Pattern = "pattern P { (a:Pr {age > 25})-[:knows]->(b:Pr {age != 20}) }".parse()?;
/// let [a, b] = pattern.core().nodes() else { unreachable!() };
/// assert!(node_matches(a, b) && !node_matches(b, a));
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn node_matches(first: &Node, second: &Node) -> bool {
    first.label == second.label && implies(&first.conditions, &second.conditions)
}

/// **Definition 6**, `first ∼ second` for edges: they have one label, their ends match, and `first` has
/// at least the count of `second`. Each edge comes with the pattern that it is in. It costs two
/// [`node_matches`].
///
/// ```
/// use subsume_engine::{Pattern, edge_matches};
///
/// let pattern: Pattern = "pattern P { (a:PhD)<-[:supervised >= 2]-(p:Pr)-[:supervised]->(b:PhD) }".parse()?;
/// let [two, one] = [0, 1].map(|edge| (pattern.core(), &pattern.core().edges()[edge]));
/// assert!(edge_matches(two, one) && !edge_matches(one, two));
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn edge_matches((first, e1): (&Quantified, &Edge), (second, e2): (&Quantified, &Edge)) -> bool {
    e1.label == e2.label
        && e1.count >= e2.count
        && node_matches(&first[e1.from], &second[e2.from])
        && node_matches(&first[e1.to], &second[e2.to])
}
