//! Data graphs: labelled nodes with attributes, joined by labelled edges.

mod builder;
mod records;
mod rows;
mod sample;
mod symbols;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use builder::GraphBuilder;
pub use sample::sample_graph;
pub(crate) use symbols::{Symbol, Symbols};

use crate::pattern::attributes::Value;
use crate::pattern::{Direction, Node};
use records::Records;
use rows::Rows;

/// The number of a node in its [`Graph`]. Nodes count from zero, in the order they were added.
pub type NodeIndex = u32;

/// A data graph, indexed for matching. Build one with a [`GraphBuilder`].
///
/// An edge may have a multiplicity, its [`times`](Self::times). Each node then stands for a group of like
/// nodes: each member of the source has that many children in the target, and each member of the target
/// has a parent in the source. `docs/semantics.md` shows that this is short for a plain, finite graph.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(into = "Records", try_from = "Records")]
pub struct Graph {
    symbols: Symbols,
    ids: Vec<Box<str>>,
    labels: Rows<Symbol>,
    attributes: Rows<(Symbol, Value)>,
    /// For each symbol, the nodes that have it as a label.
    labelled: Rows<NodeIndex>,
    /// For each node, its edges sorted by label and then by far end. Likewise `parents`.
    children: Rows<(Symbol, NodeIndex)>,
    parents: Rows<(Symbol, NodeIndex)>,
    /// For each symbol, the edges that have it as a label, as source and target in ascending order.
    ends: Rows<(NodeIndex, NodeIndex)>,
    /// The multiplicities above 1.
    times: BTreeMap<(NodeIndex, Symbol, NodeIndex), u32>,
}

impl Graph {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.ids.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.children.total()
    }

    /// Every node.
    pub fn nodes(&self) -> std::ops::Range<NodeIndex> {
        0..self.ids.len() as NodeIndex
    }

    /// Every edge, as source, label and target.
    pub fn edges(&self) -> impl Iterator<Item = (NodeIndex, &str, NodeIndex)> {
        self.nodes()
            .flat_map(|from| self.edges_at(from, Direction::Out).map(move |(label, to)| (from, label, to)))
    }

    /// The edges that leave or enter `node`, as label and far end.
    pub fn edges_at(&self, node: NodeIndex, direction: Direction) -> impl Iterator<Item = (&str, NodeIndex)> {
        self.adjacency(node, direction).iter().map(|&(label, far)| (self.symbols.name(label), far))
    }

    /// How many like children an edge stands for. It is 1 unless the edge was given a multiplicity.
    pub fn times(&self, from: NodeIndex, label: &str, to: NodeIndex) -> u32 {
        self.weight(from, self.symbol(label), Direction::Out, to)
    }

    /// Whether some edge stands for more than one child.
    pub fn has_multiplicities(&self) -> bool {
        !self.times.is_empty()
    }

    /// The name that the node's author gave it.
    pub fn id(&self, node: NodeIndex) -> &str {
        &self.ids[node as usize]
    }

    /// The node with this id. It looks at each node in turn.
    pub fn find(&self, id: &str) -> Option<NodeIndex> {
        self.nodes().find(|&node| self.id(node) == id)
    }

    /// Whether a node has this label.
    pub fn has_label(&self, node: NodeIndex, label: &str) -> bool {
        self.labels(node).any(|own| own == label)
    }

    /// The labels of a node.
    pub fn labels(&self, node: NodeIndex) -> impl Iterator<Item = &str> {
        self.labels.row(node).iter().map(|&label| self.symbols.name(label))
    }

    /// The attributes of a node.
    pub fn attributes(&self, node: NodeIndex) -> impl Iterator<Item = (&str, &Value)> {
        self.attributes.row(node).iter().map(|(name, value)| (self.symbols.name(*name), value))
    }

    /// One attribute of a node.
    pub fn attribute(&self, node: NodeIndex, name: &str) -> Option<&Value> {
        self.value(node, self.symbol(name)?)
    }

    /// The graph of the given nodes, renumbered in that order, and the given edges between them.
    /// `nodes` must be in ascending order.
    pub fn subgraph<'a>(
        &self,
        nodes: &[NodeIndex],
        edges: impl IntoIterator<Item = (NodeIndex, &'a str, NodeIndex)>,
    ) -> Self {
        let mut builder = GraphBuilder::default();
        for &node in nodes {
            let attributes = self.attributes(node).map(|(name, value)| (name, value.clone()));
            builder.add_node(self.id(node), self.labels(node), attributes);
        }
        for (from, label, to) in edges {
            if let (Ok(source), Ok(target)) = (nodes.binary_search(&from), nodes.binary_search(&to)) {
                let times = if self.has_multiplicities() { self.times(from, label, to) } else { 1 };
                builder.add_edge_times(source as NodeIndex, label, target as NodeIndex, times);
            }
        }
        builder.build()
    }

    pub(crate) fn symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols.find(name)
    }

    /// The nodes with the label and attributes that a pattern node asks for.
    pub(crate) fn fitting<'a>(&'a self, wanted: &'a Node) -> impl Iterator<Item = NodeIndex> {
        let names: Vec<_> =
            wanted.conditions.iter().map(|condition| self.symbol(&condition.attribute)).collect();
        let labelled = self.symbol(&wanted.label).map_or(&[][..], |label| self.labelled.row(label));
        labelled.iter().copied().filter(move |&node| {
            let mut conditions = wanted.conditions.iter().zip(&names);
            conditions.all(|(condition, name)| condition.holds(name.and_then(|name| self.value(node, name))))
        })
    }

    /// The source and target of each edge with one label, in ascending order.
    pub(crate) fn ends(&self, label: Option<Symbol>) -> &[(NodeIndex, NodeIndex)] {
        label.map_or(&[], |label| self.ends.row(label))
    }

    /// The children or parents of `node` under one label, in ascending order.
    pub(crate) fn neighbours(
        &self,
        node: NodeIndex,
        label: Option<Symbol>,
        direction: Direction,
    ) -> impl Iterator<Item = NodeIndex> {
        let edges = self.adjacency(node, direction);
        let start = edges.partition_point(|edge| Some(edge.0) < label);
        edges[start..].iter().take_while(move |edge| Some(edge.0) == label).map(|edge| edge.1)
    }

    /// How many neighbours of `node` its neighbour `far` stands for. Parents are never counted.
    pub(crate) fn weight(
        &self,
        node: NodeIndex,
        label: Option<Symbol>,
        direction: Direction,
        far: NodeIndex,
    ) -> u32 {
        let label = label.filter(|_| direction == Direction::Out);
        label.and_then(|label| self.times.get(&(node, label, far))).map_or(1, |&times| times)
    }

    /// Whether `far` is a child or a parent of `node` under `label`.
    pub(crate) fn has_neighbour(
        &self,
        node: NodeIndex,
        label: &str,
        direction: Direction,
        far: NodeIndex,
    ) -> bool {
        self.symbol(label)
            .is_some_and(|label| self.adjacency(node, direction).binary_search(&(label, far)).is_ok())
    }

    fn value(&self, node: NodeIndex, name: Symbol) -> Option<&Value> {
        self.attributes.row(node).iter().find(|entry| entry.0 == name).map(|entry| &entry.1)
    }

    fn adjacency(&self, node: NodeIndex, direction: Direction) -> &[(Symbol, NodeIndex)] {
        match direction {
            Direction::Out => self.children.row(node),
            Direction::In => self.parents.row(node),
        }
    }
}

/// Graphs are equal if they have equal nodes in the same order, and the same edges.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        Records::from(self) == Records::from(other)
    }
}
