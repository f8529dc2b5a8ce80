//! Quantified graph patterns (Definition 1): the shape of a core, and of each predicate.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Invalid, attributes::Condition, limits};

/// A node of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// The node's name, unique within its core or predicate.
    pub variable: String,
    /// The label that a match must carry.
    pub label: String,
    /// What a match's attributes must satisfy.
    pub conditions: Vec<Condition>,
}

/// An edge of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The index of its source node.
    pub from: usize,
    /// The index of its target node.
    pub to: usize,
    /// The label that a match must carry.
    pub label: String,
    /// How many distinct children a match of `from` needs.
    pub count: u32,
}

/// A connected pattern with counts and no predicates.
///
/// Nodes are numbered in the order in which the edges mention them, so a pattern does not
/// depend on how its node list was ordered.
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
            if edge.from.max(edge.to) >= nodes.len() {
                return Err(Invalid::DanglingEdge);
            } else if edge.label.is_empty() {
                return Err(Invalid::Unnamed);
            } else if !(1..=limits::COUNT).contains(&edge.count) {
                return Err(Invalid::Count(edge.count));
            }
            let place = *places.entry((edge.from, edge.to, &edge.label)).or_insert(merged.len());
            match merged.get_mut(place) {
                Some(twin) => twin.count = twin.count.max(edge.count),
                None => merged.push(edge.clone()),
            }
        }

        let pattern = Self { nodes, edges: merged };
        match pattern.first_unreachable() {
            Some(node) => Err(Invalid::Disconnected {
                stray: pattern.nodes[node].variable.clone(),
                from: pattern.nodes[0].variable.clone(),
            }),
            None => Ok(pattern.renumbered(None)),
        }
    }

    /// Nodes and edges as they are, for a shape that is glued from valid ones.
    pub(crate) fn unchecked(nodes: Vec<Node>, edges: Vec<Edge>) -> Self {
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

    /// The index of the node that `variable` names.
    pub fn find(&self, variable: &str) -> Option<usize> {
        self.nodes.iter().position(|node| node.variable == variable)
    }

    /// The number of nodes and edges.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.edges.len()
    }

    /// The same pattern with node `focus` numbered zero, and replaced by `node`.
    pub(crate) fn focused(mut self, focus: usize, node: Node) -> Self {
        self.nodes[focus] = node;
        self.renumbered(Some(focus))
    }

    /// For each node, the edges that touch it. A loop is listed twice.
    pub(crate) fn incident_edges(&self) -> Vec<Vec<usize>> {
        let mut incident = vec![Vec::new(); self.nodes.len()];
        for (index, edge) in self.edges.iter().enumerate() {
            incident[edge.from].push(index);
            incident[edge.to].push(index);
        }
        incident
    }

    fn first_unreachable(&self) -> Option<usize> {
        let incident = self.incident_edges();
        let mut reached = vec![false; self.nodes.len()];
        let mut pending = vec![0];
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                pending.extend(incident[node].iter().map(|&edge| self.edges[edge].other_end(node)));
            }
        }
        reached.iter().position(|reached| !reached)
    }

    fn renumbered(mut self, first: Option<usize>) -> Self {
        let mut numbers = vec![usize::MAX; self.nodes.len()];
        let mut nodes = Vec::new();
        let ends = self.edges.iter().flat_map(|edge| [edge.from, edge.to]);
        for old in first.into_iter().chain(ends).chain([0]) {
            if numbers[old] == usize::MAX {
                numbers[old] = nodes.len();
                nodes.push(self.nodes[old].clone());
            }
        }
        for edge in &mut self.edges {
            (edge.from, edge.to) = (numbers[edge.from], numbers[edge.to]);
        }
        Self { nodes, ..self }
    }
}

impl Edge {
    /// The end that is not `node`; for a loop, `node` itself.
    pub fn other_end(&self, node: usize) -> usize {
        if self.from == node { self.to } else { self.from }
    }
}
