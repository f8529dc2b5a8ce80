//! The three places where simulation and Cypher can give different nodes.

use std::collections::BTreeMap;

use subsume_engine::attributes::is_contradictory;
use subsume_engine::{Edge, Node, NodeId, Pattern};

use crate::Remark;

/// In a longer `MATCH`, two edges of one type are not searched for conditions that keep them apart.
const MOST_COMPARED_EDGES: usize = 30;

/// Which nodes some edges connect.
#[derive(Default)]
pub struct Groups(BTreeMap<NodeId, NodeId>);

impl Groups {
    /// The node that stands for this one's group.
    pub fn of(&mut self, node: NodeId) -> NodeId {
        let root = std::iter::successors(Some(node), |node| self.0.get(node).copied()).last().unwrap_or(node);
        let mut next = node;
        while next != root {
            next = self.0.insert(next, root).unwrap_or(root);
        }
        root
    }

    /// Joins an edge's ends, and says whether they were apart.
    pub fn join(&mut self, edge: &Edge) -> bool {
        let [from, to] = [edge.from, edge.to].map(|end| self.of(end));
        from != to && self.0.insert(from.max(to), from.min(to)).is_none()
    }
}

/// The first edge that closes a cycle, in whatever directions its edges run.
pub fn closing_edge(edges: &[Edge]) -> Option<&Edge> {
    let mut groups = Groups::default();
    edges.iter().find(|edge| !groups.join(edge))
}

/// An edge as a message shows it.
pub fn shown(nodes: &[Node], edge: &Edge) -> String {
    let [from, to] = [edge.from, edge.to].map(|end| match &nodes[end.0] {
        Node { variable, label, .. } if variable.is_empty() => format!(":{label}"),
        node => node.variable.clone(),
    });
    let count = if edge.count > 1 { format!(" >= {}", edge.count) } else { String::new() };
    format!("`({from})-[:{}{count}]->({to})`", edge.label)
}

fn difference(message: String) -> Remark {
    Remark { message, is_difference: true }
}

/// One remark for each part of the pattern that has a cycle.
pub fn cycles(pattern: &Pattern) -> impl Iterator<Item = Remark> {
    pattern.parts().filter_map(|(_, part)| {
        Some(difference(format!(
            "{} closes a cycle. Cypher needs it to come back to the very same node. Simulation only needs each \
             edge to lead to some node that matches, so it also finds longer cycles.",
            shown(part.nodes(), closing_edge(part.edges())?)
        )))
    })
}

/// A remark on two edges of one `MATCH` that one data edge could match, if it has such edges.
pub fn distinct_edges(nodes: &[Node], edges: &[Edge]) -> Option<Remark> {
    let ends = |a: &Edge, b: &Edge| [(a.from, b.from), (a.to, b.to)].map(|(a, b)| [&nodes[a.0], &nodes[b.0]]);
    let are_apart = |[a, b]: &[&Node; 2]| is_contradictory(&[&a.conditions[..], &b.conditions].concat());
    let two_labels = |a, b| ends(a, b).into_iter().find(|[a, b]| a.label != b.label);
    let mut sorted = Vec::from_iter(edges);
    sorted.sort_by_key(|edge| &edge.label);
    let pairs = sorted.iter().enumerate().flat_map(|(place, &a)| {
        let later = sorted[place + 1..].iter().take(MOST_COMPARED_EDGES);
        later.take_while(move |b| a.label == b.label).map(move |&b| (a, b))
    });
    let pairs = pairs.filter(|(a, b)| edges.len() > MOST_COMPARED_EDGES || !ends(a, b).iter().any(are_apart));
    let (a, b) = pairs.min_by_key(|&(a, b)| two_labels(a, b).is_some())?;
    let proviso = two_labels(a, b)
        .map(|[a, b]| format!(" That takes a node with both labels `{}` and `{}`.", a.label, b.label));
    Some(difference(format!(
        "{} and {} are in one `MATCH`, so Cypher gives them two distinct edges. Simulation lets one edge match \
         both.{}",
        shown(nodes, a),
        shown(nodes, b),
        proviso.unwrap_or_default()
    )))
}

/// The remark on a `COUNT` of edges, which is quoted.
pub fn parallel_edges(count: &str) -> Remark {
    difference(format!(
        "{count} counts edges, so parallel edges to one child count several times. Simulation counts distinct \
         children."
    ))
}
