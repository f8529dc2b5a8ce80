//! What the edges of a pattern ask of a node's matches, in the form that both simulations use.

use serde::{Deserialize, Serialize};

use crate::Quantified;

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
}

/// One edge as seen from one end: a match of `at` needs `count` neighbours that match `far`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand<'a> {
    pub edge: usize,
    pub at: usize,
    pub far: usize,
    pub label: &'a str,
    pub direction: Direction,
    pub count: u32,
}

impl Quantified {
    pub(crate) fn demand(&self, index: usize, direction: Direction) -> Demand<'_> {
        let edge = &self.edges()[index];
        let (at, far, count) = match direction {
            Direction::Out => (edge.from, edge.to, edge.count),
            Direction::In => (edge.to, edge.from, 1),
        };
        Demand { edge: index, at, far, label: &edge.label, direction, count }
    }

    /// Both demands of every edge: conditions 2 and 3 of Definition 5.
    pub(crate) fn demands(&self) -> Vec<Demand<'_>> {
        (0..self.edges().len())
            .flat_map(|edge| [Direction::Out, Direction::In].map(|way| self.demand(edge, way)))
            .collect()
    }

    /// The demands that decide the matches of node zero. An edge of a local branch is followed
    /// only away from it: the way back is met by the very edge that led there.
    pub(crate) fn focus_demands(&self) -> Vec<Demand<'_>> {
        let mut entered_at = vec![None; self.edges().len()];
        for step in self.local_steps() {
            entered_at[step.edge] = Some(step.at);
        }
        let mut demands = self.demands();
        demands.retain(|demand| entered_at[demand.edge].is_none_or(|at| at == demand.at));
        demands
    }

    /// The edges of the local branches, each as seen from its end nearer node zero, leaves first.
    ///
    /// A branch is local if it is a tree in which every edge towards the root has count 1.
    pub(crate) fn local_steps(&self) -> Vec<Demand<'_>> {
        let incident = self.incident_edges();
        let mut degrees: Vec<usize> = incident.iter().map(Vec::len).collect();
        let mut peeled = vec![false; self.edges().len()];
        let mut leaves: Vec<usize> = (1..degrees.len()).filter(|&node| degrees[node] == 1).collect();
        let mut steps = Vec::new();
        while let Some(leaf) = leaves.pop() {
            let Some(&index) = incident[leaf].iter().find(|&&edge| !peeled[edge]) else { continue };
            let edge = &self.edges()[index];
            if edge.from == leaf && edge.count > 1 {
                continue;
            }
            let step = self.demand(index, if edge.to == leaf { Direction::Out } else { Direction::In });
            peeled[index] = true;
            degrees[step.at] -= 1;
            if step.at != 0 && degrees[step.at] == 1 {
                leaves.push(step.at);
            }
            steps.push(step);
        }
        steps
    }
}

/// The indices of `demands`, listed under the pattern node that `end` picks from each.
pub(crate) fn grouped(demands: &[Demand], nodes: usize, end: impl Fn(&Demand) -> usize) -> Vec<Vec<usize>> {
    let mut groups = vec![Vec::new(); nodes];
    for (index, demand) in demands.iter().enumerate() {
        groups[end(demand)].push(index);
    }
    groups
}
