//! The positive version of a pattern (Definition 4).

use crate::{Direction, Edge, EdgeRef, Node, NodeRef, Part, Pattern, Quantified, Sign};

/// C⁺: the core with the positive predicates glued to it. A trace refers to its nodes by index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Positive {
    /// Where each node is in the pattern. The core's come first, in their own order.
    pub nodes: Vec<NodeRef>,
    /// Where each edge is in the pattern. Again the core's come first.
    pub edges: Vec<EdgeRef>,
    pub(super) shape: Quantified,
    pub(super) core_nodes: usize,
    pub(super) core_edges: usize,
}

impl Positive {
    /// The edges that leave or enter a node.
    pub fn edges_at(&self, node: usize, direction: Direction) -> impl Iterator<Item = &Edge> {
        self.shape
            .edges()
            .iter()
            .filter(move |edge| node == if direction == Direction::Out { edge.from } else { edge.to })
    }

    /// The positive version of `pattern`.
    pub fn new(pattern: &Pattern) -> Self {
        let (mut nodes, mut edges, mut glued) = (Vec::new(), Vec::new(), Vec::new());
        for (part, shape) in pattern.parts() {
            let mut places = match part {
                Part::Core => Vec::new(),
                Part::Predicate(index) if pattern.predicates()[index].sign() == Sign::Negative => continue,
                Part::Predicate(index) => vec![pattern.predicates()[index].focus()],
            };
            for node in places.len()..shape.nodes().len() {
                places.push(nodes.len());
                nodes.push(NodeRef(part, node));
            }
            for (index, edge) in shape.edges().iter().enumerate() {
                edges.push(EdgeRef(part, index));
                glued.push(Edge { from: places[edge.from], to: places[edge.to], ..edge.clone() });
            }
        }
        let shape =
            Quantified::unchecked(nodes.iter().map(|&node| Node::clone(pattern.node(node))).collect(), glued);
        Self {
            nodes,
            edges,
            shape,
            core_nodes: pattern.core().nodes().len(),
            core_edges: pattern.core().edges().len(),
        }
    }
}
