//! Where a query says more than its pattern, so that the two can have different answers.

use std::collections::BTreeMap;

use subsume_engine::asking::{Flag, OpenQuestion, Reading, Stake};
use subsume_engine::attributes::is_contradictory;
use subsume_engine::{Edge, Node, NodeId, Pattern};

/// If a `MATCH` has more edges of one type, they are not searched for what keeps them apart.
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

/// The question whether to take the pattern all the same.
pub fn question(stake: Stake, cause: String) -> OpenQuestion {
    OpenQuestion::new(
        cause,
        stake,
        vec![Reading::new("Use the pattern", Flag::new("as-pattern", "", "", ""))],
    )
}

/// A question for each part of the pattern that has a cycle.
pub fn cycles(pattern: &Pattern) -> impl Iterator<Item = OpenQuestion> {
    pattern.parts().filter_map(|(_, part)| {
        let cause = format!(
            "{} closes a cycle. Cypher needs it to come back to the very same node. A pattern only needs each \
             edge to lead to some node that matches, so it also finds longer cycles.",
            shown(part.nodes(), closing_edge(part.edges())?)
        );
        Some(question(Stake::Everything, cause))
    })
}

/// The questions on two edges of one `MATCH` that one data edge could match.
pub fn distinct_edges(nodes: &[Node], edges: &[Edge]) -> Vec<OpenQuestion> {
    let mut sorted = Vec::from_iter(edges);
    sorted.sort_by_key(|edge| &edge.label);
    let mut questions = Vec::new();
    for alike in sorted.chunk_by(|a, b| a.label == b.label) {
        for (a, b) in (0..alike.len()).flat_map(|at| alike[at + 1..].iter().map(move |b| (alike[at], b))) {
            let ends = [(a.from, b.from), (a.to, b.to)].map(|(a, b)| [&nodes[a.0], &nodes[b.0]]);
            let ends = ends.iter().filter(|_| alike.len() <= MOST_COMPARED_EDGES);
            if ends.clone().any(|[a, b]| is_contradictory(&[&a.conditions[..], &b.conditions].concat())) {
                continue;
            }
            let cause = format!(
                "{} and {} are in one `MATCH`, so Cypher needs two distinct edges for them. In a pattern one \
                 edge may match both.",
                shown(nodes, a),
                shown(nodes, b)
            );
            let Some([one, other]) = ends.map(|end| end.map(|node| node.label.clone())).find(|[a, b]| a != b)
            else {
                return vec![question(Stake::Everything, cause)];
            };
            let cause = format!("{cause} The data has a node with both the labels `{one}` and `{other}`.");
            questions.push(question(Stake::BothLabels([one, other]), cause));
        }
    }
    questions
}

/// The question on a `COUNT`, which is quoted, of the edges with a label.
pub fn parallel_edges(count: &str, label: &str) -> OpenQuestion {
    let cause = format!(
        "The data has parallel `{label}` edges, from one node to one child, and {count} counts each of them. \
         A pattern counts distinct children."
    );
    question(Stake::Count(label.into()), cause)
}
