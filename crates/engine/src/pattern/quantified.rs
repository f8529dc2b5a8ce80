//! Quantified graph patterns (Definition 1): the shape of a core, and of each predicate.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::attributes::Condition;
use super::{ByEdge, ByNode, EdgeId, Invalid, NodeId, index};
use crate::limits;

/// A node of a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    /// The node's name, unique within its core or predicate.
    pub variable: String,
    /// The label that a match must carry.
    pub label: String,
    /// What a match's attributes must satisfy.
    pub conditions: Vec<Condition>,
}

/// An edge of a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edge {
    /// Its source node.
    pub from: NodeId,
    /// Its target node.
    pub to: NodeId,
    /// The label that a match must carry.
    pub label: String,
    /// How many distinct children a match of `from` needs.
    pub count: u32,
}

/// **Definition 1**, a quantified graph pattern: a connected graph whose nodes have labels and
/// conditions, and whose edges have labels and counts.
///
/// Nodes are numbered in the order in which the edges mention them, so a pattern does not depend on how
/// its node list was ordered. Building one takes time O(n log n) for n nodes and edges.
///
/// ```
/// use subsume_engine::{Edge, Node, NodeId, Quantified};
///
/// let node = |variable: &str, label: &str| Node { variable: variable.into(), label: label.into(), conditions: vec![] };
/// let nodes = vec![node("p", "Pr"), node("s", "PhD")];
/// let edge = Edge { from: NodeId(0), to: NodeId(1), label: "supervised".into(), count: 2 };
/// assert!(Quantified::new(nodes.clone(), vec![edge]).is_ok());
/// assert!(Quantified::new(nodes, vec![]).is_err(), "it is not connected");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quantified {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

impl Quantified {
    /// Checks and renumbers a pattern. A condition given twice is one condition, and an edge
    /// given twice is one edge, with the greater count.
    pub fn new(mut nodes: Vec<Node>, edges: Vec<Edge>) -> Result<Self, Invalid> {
        if nodes.is_empty() {
            return Err(Invalid::Empty);
        }
        for node in &mut nodes {
            if node.conditions.len() > limits::CONDITIONS {
                return Err(Invalid::TooLarge);
            }
            for condition in std::mem::take(&mut node.conditions) {
                if !node.conditions.contains(&condition) {
                    node.conditions.push(condition);
                }
            }
        }
        let mut variables = BTreeSet::new();
        for node in &nodes {
            if node.variable.is_empty() || node.label.is_empty() {
                return Err(Invalid::Unnamed);
            }
            if !variables.insert(&node.variable) {
                return Err(Invalid::RepeatedVariable(node.variable.clone()));
            }
        }

        let mut merged: Vec<Edge> = Vec::new();
        let mut places = BTreeMap::new();
        for edge in &edges {
            if edge.from.max(edge.to).0 >= nodes.len() {
                return Err(Invalid::DanglingEdge);
            } else if edge.label.is_empty() {
                return Err(Invalid::Unnamed);
            } else if !(1..=limits::COUNT).contains(&edge.count) {
                return Err(Invalid::Count(edge.count));
            }
            let place = *places.entry((edge.from, edge.to, &edge.label)).or_insert(merged.len());
            match merged.get_mut(place) {
                Some(same) => same.count = same.count.max(edge.count),
                None => merged.push(edge.clone()),
            }
        }

        let pattern = Self { nodes, edges: merged };
        match pattern.first_unreachable() {
            Some(node) => Err(Invalid::Disconnected {
                stray: pattern[node].variable.clone(),
                from: pattern.nodes[0].variable.clone(),
            }),
            None => Ok(pattern.renumbered(None)),
        }
    }

    /// Nodes and edges as they are, for a shape that is glued from valid ones.
    pub(super) fn unchecked(nodes: Vec<Node>, edges: Vec<Edge>) -> Self {
        Self { nodes, edges }
    }

    /// The nodes.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The node that `variable` names.
    pub fn find(&self, variable: &str) -> Option<NodeId> {
        self.node_ids().find(|&node| self[node].variable == variable)
    }

    /// The number of nodes and edges.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.edges.len()
    }

    /// The ids of the nodes.
    pub fn node_ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.nodes.len()).map(NodeId)
    }

    /// The nodes, each with its id.
    pub fn numbered_nodes(&self) -> impl Iterator<Item = (NodeId, &Node)> {
        self.node_ids().zip(&self.nodes)
    }

    /// The edges, each with its id.
    pub fn numbered_edges(&self) -> impl Iterator<Item = (EdgeId, &Edge)> {
        self.edge_ids().zip(&self.edges)
    }

    pub(crate) fn edge_ids(&self) -> impl DoubleEndedIterator<Item = EdgeId> + use<> {
        (0..self.edges.len()).map(EdgeId)
    }

    /// The labels of an edge's source, of the edge, and of its target.
    pub fn edge_type<'a>(&'a self, edge: &'a Edge) -> [&'a str; 3] {
        [&self[edge.from].label, &edge.label, &self[edge.to].label]
    }

    /// A copy of `value` for each node.
    pub fn per_node<T: Clone>(&self, value: T) -> ByNode<T> {
        vec![value; self.nodes.len()].into()
    }

    /// A copy of `value` for each edge.
    pub(crate) fn per_edge<T: Clone>(&self, value: T) -> ByEdge<T> {
        vec![value; self.edges.len()].into()
    }

    /// The same pattern with node `focus` numbered zero, and replaced by `node`.
    pub(crate) fn focused(mut self, focus: NodeId, node: Node) -> Self {
        self.nodes[focus.0] = node;
        self.renumbered(Some(focus))
    }

    /// Q′ of Definition 9: the same pattern with node `focus` numbered zero, and without its conditions.
    pub(crate) fn with_bare_focus(&self, focus: NodeId) -> Self {
        self.clone().focused(focus, Node { conditions: Vec::new(), ..self[focus].clone() })
    }

    /// For each node, the edges that touch it. A loop is listed twice.
    pub(crate) fn incident_edges(&self) -> ByNode<Vec<EdgeId>> {
        let mut incident = self.per_node(Vec::new());
        for edge in self.edge_ids() {
            incident[self[edge].from].push(edge);
            incident[self[edge].to].push(edge);
        }
        incident
    }

    fn first_unreachable(&self) -> Option<NodeId> {
        let (incident, mut reached, mut pending) =
            (self.incident_edges(), self.per_node(false), vec![NodeId(0)]);
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                pending.extend(incident[node].iter().map(|&edge| self[edge].other_end(node)));
            }
        }
        reached.position(|reached| !reached)
    }

    fn renumbered(mut self, first: Option<NodeId>) -> Self {
        let (mut numbers, mut nodes) = (self.per_node(NodeId(usize::MAX)), Vec::new());
        let ends = self.edges.iter().flat_map(|edge| [edge.from, edge.to]);
        for old in first.into_iter().chain(ends).chain([NodeId(0)]) {
            if numbers[old] == NodeId(usize::MAX) {
                numbers[old] = NodeId(nodes.len());
                nodes.push(self[old].clone());
            }
        }
        for edge in &mut self.edges {
            (edge.from, edge.to) = (numbers[edge.from], numbers[edge.to]);
        }
        Self { nodes, ..self }
    }
}

index!(Quantified, NodeId => nodes: Node);
index!(Quantified, EdgeId => edges: Edge);

impl Edge {
    /// Whether `node` is one of its ends.
    pub fn touches(&self, node: NodeId) -> bool {
        self.from == node || self.to == node
    }

    /// The end that is not `node`; for a loop, `node` itself.
    pub fn other_end(&self, node: NodeId) -> NodeId {
        if self.from == node { self.to } else { self.from }
    }
}
