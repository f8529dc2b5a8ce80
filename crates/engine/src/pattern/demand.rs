//! What the edges of a pattern ask of a node's matches, in the form that both simulations use.

use serde::{Deserialize, Serialize};

use super::{ByNode, EdgeId, NodeId, Quantified};

/// Which way an edge is followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Direction {
    /// From a node to its children.
    Out,
    /// From a node to its parents.
    In,
}

impl Direction {
    /// The other way.
    pub fn reversed(self) -> Self {
        match self {
            Self::Out => Self::In,
            Self::In => Self::Out,
        }
    }

    /// The source and the target of an edge that leads this way from `near` to `far`.
    pub fn ends<T>(self, near: T, far: T) -> (T, T) {
        match self {
            Self::Out => (near, far),
            Self::In => (far, near),
        }
    }
}

/// One edge as seen from one end: a match of `at` needs `count` neighbours that match `far`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand<'a> {
    pub edge: EdgeId,
    pub at: NodeId,
    pub far: NodeId,
    pub label: &'a str,
    pub direction: Direction,
    pub count: u32,
}

impl Quantified {
    pub(crate) fn demand(&self, id: EdgeId, direction: Direction) -> Demand<'_> {
        let edge = &self[id];
        let (at, far, count) = match direction {
            Direction::Out => (edge.from, edge.to, edge.count),
            Direction::In => (edge.to, edge.from, 1),
        };
        Demand { edge: id, at, far, label: &edge.label, direction, count }
    }

    /// Both demands of every edge: conditions 2 and 3 of Definition 5.
    pub(crate) fn demands(&self) -> Vec<Demand<'_>> {
        self.edge_ids()
            .flat_map(|edge| [Direction::Out, Direction::In].map(|way| self.demand(edge, way)))
            .collect()
    }

    /// The demands that decide the matches of the focus. On a local branch only those that lead away
    /// from the focus are needed, since the edge by which a node was reached meets its demand back.
    pub(crate) fn focus_demands(&self) -> Vec<Demand<'_>> {
        let mut entered_at = self.per_edge(None);
        for step in self.local_steps() {
            entered_at[step.edge] = Some(step.at);
        }
        let mut demands = self.demands();
        demands.retain(|demand| entered_at[demand.edge].is_none_or(|at| at == demand.at));
        demands
    }

    /// The edges of the local branches, each as seen from its end nearer the focus, leaves first.
    ///
    /// A branch is local if it is a tree in which every edge towards the focus has count 1.
    pub(crate) fn local_steps(&self) -> Vec<Demand<'_>> {
        let (incident, mut peeled, mut steps) = (self.incident_edges(), self.per_edge(false), Vec::new());
        let mut degrees: ByNode<usize> = incident.iter().map(Vec::len).collect();
        let mut leaves: Vec<NodeId> = self.node_ids().skip(1).filter(|&node| degrees[node] == 1).collect();
        while let Some(leaf) = leaves.pop() {
            let Some(&edge) = incident[leaf].iter().find(|&&edge| !peeled[edge]) else { continue };
            if self[edge].from == leaf && self[edge].count > 1 {
                continue;
            }
            let step = self.demand(edge, if self[edge].to == leaf { Direction::Out } else { Direction::In });
            peeled[edge] = true;
            degrees[step.at] -= 1;
            if step.at != NodeId::FOCUS && degrees[step.at] == 1 {
                leaves.push(step.at);
            }
            steps.push(step);
        }
        steps
    }
}

/// Some demands of `shape`, each listed under the node that makes it.
pub(crate) fn by_node<'a>(shape: &Quantified, demands: &[Demand<'a>]) -> ByNode<Vec<Demand<'a>>> {
    let mut groups = shape.per_node(Vec::new());
    demands.iter().for_each(|&demand| groups[demand.at].push(demand));
    groups
}
