//! Why a data node matches a pattern node, or why it does not.

use typed_index_collections::TiVec;

use super::{Semantics, apply_sign, candidates};
use crate::fixpoint::{Sets, refine_observed};
use crate::graph::{Graph, NodeIndex};
use crate::pattern::{ByNode, Demand, Direction, EdgeRef, NodeId, NodeRef, Part, Pattern, PredicateId, Sign};

/// How many neighbours are named for one edge, and how many steps a failure is followed.
const MOST_NAMED: usize = 3;
const MOST_STEPS: usize = 6;

/// The checks that decide one pair of a pattern node and a data node with its label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Why {
    /// The pattern node.
    pub node: NodeRef,
    /// The data node.
    pub data: NodeIndex,
    /// Whether it matches.
    pub holds: bool,
    /// For a match, every check; otherwise those that it fails first.
    pub checks: Vec<Check>,
}

/// One check. It passes if the [`Why`] that it is in holds, and otherwise it fails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Check {
    /// The pattern node's condition with this index.
    Condition(usize),
    /// A predicate, and why its focus does or does not match.
    Predicate(PredicateId, Why),
    /// The children or parents along an edge.
    Neighbours {
        /// The pattern's edge.
        edge: EdgeRef,
        /// Which way it is followed.
        direction: Direction,
        /// How many neighbours answer it, with their multiplicities.
        found: usize,
        /// The first few of those.
        named: Vec<NodeIndex>,
        /// For a failure: the first few that have the right label but do not count, and why.
        misses: Vec<Why>,
    },
}

/// One part's simulation, with the order in which pairs left it.
struct Narrowing<'a> {
    demands: Vec<Demand<'a>>,
    /// The sets at the start and at the end.
    first: Sets,
    last: Sets,
    /// For each pattern node, the data nodes that left, sorted, each with its turn and demand.
    dropped: ByNode<Vec<(NodeIndex, usize, Demand<'a>)>>,
}

impl<'a> Narrowing<'a> {
    fn new(graph: &Graph, demands: Vec<Demand<'a>>, first: Sets) -> Self {
        let (mut last, mut dropped, mut turn) =
            (first.clone(), ByNode::from(vec![Vec::new(); first.len()]), 0);
        refine_observed(graph, &demands, &mut last, |demand, node| {
            turn += 1;
            dropped[demand.at].push((node, turn, *demand));
        });
        dropped.iter_mut().for_each(|list| list.sort_unstable_by_key(|entry| entry.0));
        Self { demands, first, last, dropped }
    }

    fn departure(&self, node: NodeId, data: NodeIndex) -> Option<(usize, Demand<'a>)> {
        let list = &self.dropped[node];
        list.binary_search_by_key(&data, |entry| entry.0).ok().map(|index| (list[index].1, list[index].2))
    }
}

struct Explainer<'a> {
    pattern: &'a Pattern,
    graph: &'a Graph,
    core: Narrowing<'a>,
    predicates: TiVec<PredicateId, Narrowing<'a>>,
}

/// Explains `data` against each core node that has one of its labels, by the local checks of
/// `semantics`. Under isomorphism those are dual simulation's, which it takes for granted.
pub fn why(pattern: &Pattern, graph: &Graph, semantics: Semantics, data: NodeIndex) -> Vec<Why> {
    let mut sets = candidates(pattern.core(), graph);
    let mut predicates = TiVec::new();
    for predicate in pattern.predicates() {
        let narrowing =
            Narrowing::new(graph, predicate.body().focus_demands(), candidates(predicate.body(), graph));
        apply_sign(&mut sets[predicate.focus()], predicate.sign(), &narrowing.last[NodeId::FOCUS]);
        predicates.push(narrowing);
    }
    let explainer = Explainer {
        pattern,
        graph,
        core: Narrowing::new(graph, semantics.demands(pattern.core()), sets),
        predicates,
    };
    let nodes = pattern.core().node_ids().map(|node| NodeRef(Part::Core, node));
    nodes
        .filter(|&node| explainer.has_label(node, data))
        .map(|node| explainer.why(node, data, MOST_STEPS))
        .collect()
}

impl Explainer<'_> {
    fn has_label(&self, node: NodeRef, data: NodeIndex) -> bool {
        self.graph.has_label(data, &self.pattern.node(node).label)
    }

    fn narrowing(&self, part: Part) -> &Narrowing<'_> {
        match part {
            Part::Core => &self.core,
            Part::Predicate(index) => &self.predicates[index],
        }
    }

    fn why(&self, node: NodeRef, data: NodeIndex, steps: usize) -> Why {
        let (narrowing, id) = (self.narrowing(node.0), node.1);
        let holds = narrowing.last[id].contains(data as usize);
        let mut checks = Vec::new();
        // A focus has its core node's conditions, which are listed there.
        let is_focus = node.0 != Part::Core && id == NodeId::FOCUS;
        for (index, condition) in self.pattern.node(node).conditions.iter().enumerate() {
            if holds && !is_focus || !condition.holds(self.graph.attribute(data, &condition.attribute)) {
                checks.push(Check::Condition(index));
            }
        }
        if node.0 == Part::Core && (holds || checks.is_empty()) {
            for (index, predicate) in self.pattern.predicates_at(id) {
                if holds
                    || self.predicates[index].last[NodeId::FOCUS].contains(data as usize)
                        != (predicate.sign() == Sign::Positive)
                {
                    checks.push(Check::Predicate(
                        index,
                        self.why(NodeRef(Part::Predicate(index), NodeId::FOCUS), data, steps),
                    ));
                }
            }
        }
        if holds {
            let demands = narrowing.demands.iter().filter(|demand| demand.at == id);
            checks.extend(demands.map(|demand| self.neighbours(node.0, demand, data, usize::MAX, 0)));
        } else if let Some((turn, demand)) = narrowing.departure(id, data) {
            checks.push(self.neighbours(node.0, &demand, data, turn, steps));
        }
        Why { node, data, holds, checks }
    }

    /// The neighbours as they stood at `turn`, when `data` left its set. Those that left later cannot be
    /// the cause, and may have left because of it.
    fn neighbours(&self, part: Part, demand: &Demand, data: NodeIndex, turn: usize, steps: usize) -> Check {
        let (narrowing, far) = (self.narrowing(part), NodeRef(part, demand.far));
        let label = self.graph.symbol(demand.label);
        let neighbours = self.graph.neighbours(data, label, demand.direction);
        let (mut named, missing): (Vec<_>, Vec<_>) =
            neighbours.filter(|&other| self.has_label(far, other)).partition(|&other| {
                narrowing.first[demand.far].contains(other as usize)
                    && narrowing.departure(demand.far, other).is_none_or(|(left, _)| left >= turn)
            });
        let weights =
            named.iter().map(|&other| self.graph.weight(data, label, demand.direction, other) as usize);
        let found = weights.fold(0, usize::saturating_add);
        named.truncate(MOST_NAMED);
        let followed =
            missing.into_iter().take(if steps + 1 >= MOST_STEPS { MOST_NAMED } else { steps.min(1) });
        let misses = followed.map(|other| self.why(far, other, steps - 1)).collect();
        Check::Neighbours {
            edge: EdgeRef(part, demand.edge),
            direction: demand.direction,
            found,
            named,
            misses,
        }
    }
}
