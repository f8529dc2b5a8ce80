//! The four semantics of the paper's Sections 2.2 and 3.2, side by side.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::{Matches, candidates, match_pattern};
use crate::fixpoint::{Sets, refine};
use crate::graph::{Graph, NodeIndex};
use crate::pattern::{Demand, Direction, NodeId, Pattern, Quantified, by_node};

/// How many partial embeddings the search for isomorphisms tries before it stops.
const ISOMORPHISM_STEPS: u64 = 5_000_000;

/// What it means for a graph to match a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Semantics {
    /// Each pattern node has a data node of its own.
    Isomorphism,
    /// A match needs children along the pattern's edges.
    GraphSimulation,
    /// A match needs children and parents.
    DualSimulation,
    /// Dual simulation with counts and predicates (Definition 5).
    #[default]
    Conditional,
}

/// A match result that a budget may have cut short.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoundedMatches {
    /// The matches that were found. Under isomorphism, those of all embeddings together.
    pub matches: Matches,
    /// Whether there are no others.
    pub is_complete: bool,
}

impl Pattern {
    /// Whether it has neither predicates nor counts, so that every [`Semantics`] applies.
    pub fn is_conventional(&self) -> bool {
        self.predicates().is_empty() && self.core().edges().iter().all(|edge| edge.count == 1)
    }
}

impl Semantics {
    /// **Section 2.2**: matches `pattern` on `graph`. `None` if only conditional simulation gives it a
    /// meaning. The simulations take time O(|pattern| · |graph|). Isomorphism is exponential, and stops
    /// after a fixed number of steps.
    ///
    /// ```
    /// use subsume_engine::{Semantics, notation::parse};
    ///
    /// let source = parse("pattern Fork { (b:B)<-[:r]-(a:A)-[:r]->(c:B) } graph G { (x:A)-[:r]->(y:B) }")?;
    /// let found = |semantics: Semantics| semantics.matches(&source.patterns[0], &source.graphs[0].graph);
    /// // Under simulation `y` may match both `b` and `c`.
    /// assert!(!found(Semantics::DualSimulation).unwrap().matches.is_empty());
    /// assert!(found(Semantics::Isomorphism).unwrap().matches.is_empty());
    /// # Ok::<(), subsume_engine::notation::Error>(())
    /// ```
    pub fn matches(self, pattern: &Pattern, graph: &Graph) -> Option<BoundedMatches> {
        let complete = |matches| Some(BoundedMatches { matches, is_complete: true });
        if self == Self::Conditional {
            return complete(match_pattern(pattern, graph));
        } else if !pattern.is_conventional() {
            return None;
        }
        let core = pattern.core();
        let mut sets = candidates(core, graph);
        refine(graph, &self.demands(core), &mut sets);
        if sets.iter().any(FixedBitSet::is_clear) {
            sets.iter_mut().for_each(FixedBitSet::clear);
        }
        match self {
            Self::Isomorphism => Some(embeddings(core, graph, &sets)),
            _ => complete(Matches::from_sets(core, graph, &sets)),
        }
    }

    pub(crate) fn demands(self, core: &Quantified) -> Vec<Demand<'_>> {
        let mut demands = core.demands();
        demands.retain(|demand| self != Self::GraphSimulation || demand.direction == Direction::Out);
        demands
    }
}

/// Backtracks through the embeddings, within the sets that dual simulation leaves.
fn embeddings(core: &Quantified, graph: &Graph, sets: &Sets) -> BoundedMatches {
    let demands_at = by_node(core, &core.demands());
    // Each pattern node after the first is reached by a demand of an earlier one.
    let mut order: Vec<(NodeId, Option<Demand>)> = vec![(NodeId(0), None)];
    let mut depths = core.per_node(usize::MAX);
    depths[NodeId(0)] = 0;
    for done in 0..sets.len() {
        for &demand in &demands_at[order[done].0] {
            if depths[demand.far] == usize::MAX {
                depths[demand.far] = order.len();
                order.push((demand.far, Some(demand)));
            }
        }
    }
    let along = |node, demand: &Demand| graph.neighbours(node, graph.symbol(demand.label), demand.direction);

    let mut nodes = vec![BTreeSet::new(); sets.len()];
    let mut edges = vec![BTreeSet::new(); core.edges().len()];
    let mut chosen: Vec<NodeIndex> = Vec::new();
    let mut options = vec![sets[NodeId(0)].ones().rev().map(|node| node as NodeIndex).collect::<Vec<_>>()];
    let mut steps = 0;
    while let Some(untried) = options.last_mut().filter(|_| steps < ISOMORPHISM_STEPS) {
        let Some(candidate) = untried.pop() else {
            options.pop();
            continue;
        };
        let depth = options.len() - 1;
        chosen.truncate(depth);
        steps += 1 + depth as u64 / 8;
        if chosen.contains(&candidate) {
            continue;
        }
        chosen.push(candidate);
        let mut backwards = demands_at[order[depth].0].iter().filter(|demand| depths[demand.far] <= depth);
        if !backwards.all(|demand| {
            graph.has_neighbour(candidate, demand.label, demand.direction, chosen[depths[demand.far]])
        }) {
            continue;
        }
        if let Some((next, Some(demand))) = order.get(depth + 1) {
            let neighbours = along(chosen[depths[demand.at]], demand).inspect(|_| steps += 1);
            options.push(neighbours.filter(|&far| sets[*next].contains(far as usize)).collect());
        } else {
            steps += core.size() as u64 / 2;
            nodes.iter_mut().zip(&depths).for_each(|(set, &depth)| set.extend([chosen[depth]]));
            edges
                .iter_mut()
                .zip(core.edges())
                .for_each(|(set, edge)| set.extend([(chosen[depths[edge.from]], chosen[depths[edge.to]])]));
        }
    }
    let matches = Matches {
        nodes: nodes.into_iter().map(Vec::from_iter).collect(),
        edges: edges.into_iter().map(Vec::from_iter).collect(),
    };
    BoundedMatches { matches, is_complete: options.is_empty() }
}
