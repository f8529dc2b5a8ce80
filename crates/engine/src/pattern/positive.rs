//! The positive version of a pattern (Definition 4).

use super::{ByNode, Direction, Edge, EdgeRef, Node, NodeId, NodeRef, Part, Pattern, Quantified, Sign};

/// **Definition 4**, the positive version C⁺: the core with the positive predicates glued to it at their
/// foci, and without the negative ones. It takes linear time.
///
/// Only the [`printed`](crate::printed) algorithms use it, since C⁺ can ask for more than C does.
///
/// ```
/// use subsume_engine::{Pattern, Positive};
///
/// let pattern: Pattern = "pattern P { (s:PhD)
///     exists { (s)-[:published]->(a:Article) } not exists { (s)-[:member]->(p:Project) } }".parse()?;
/// let positive = Positive::new(&pattern);
/// let variables: Vec<_> = positive.nodes.iter().map(|&node| &pattern.node(node).variable).collect();
/// assert_eq!(variables, ["s", "a"]);
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Positive {
    /// Where each node is in the pattern. The core's come first, in their own order.
    pub nodes: Vec<NodeRef>,
    /// Where each edge is in the pattern. Again the core's come first.
    pub edges: Vec<EdgeRef>,
    pub(crate) shape: Quantified,

    pub(crate) core_edges: usize,
}

impl Positive {
    /// The edges that leave or enter a node.
    pub fn edges_at(&self, node: NodeId, direction: Direction) -> impl Iterator<Item = &Edge> {
        let near = move |edge: &Edge| if direction == Direction::Out { edge.from } else { edge.to };
        self.shape.edges().iter().filter(move |edge| near(edge) == node)
    }

    /// The positive version of `pattern`.
    pub fn new(pattern: &Pattern) -> Self {
        let (mut nodes, mut edges, mut glued) = (Vec::new(), Vec::new(), Vec::new());
        for (part, shape) in pattern.parts() {
            let mut places = match part {
                Part::Core => ByNode::new(),
                Part::Predicate(index) if pattern[index].sign() == Sign::Negative => continue,
                Part::Predicate(index) => vec![pattern[index].focus()].into(),
            };
            for node in shape.node_ids().skip(places.len()) {
                places.push(NodeId(nodes.len()));
                nodes.push(NodeRef(part, node));
            }
            for (index, edge) in shape.numbered_edges() {
                edges.push(EdgeRef(part, index));
                glued.push(Edge { from: places[edge.from], to: places[edge.to], ..edge.clone() });
            }
        }
        let shape =
            Quantified::unchecked(nodes.iter().map(|&node| Node::clone(pattern.node(node))).collect(), glued);
        Self { nodes, edges, shape, core_edges: pattern.core().edges().len() }
    }
}
