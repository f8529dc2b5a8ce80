//! The rule that failed, traced back to its first cause.

use serde::{Deserialize, Serialize};

use super::facts::{Facts, Goal, KindId, Reach, excludes};
use super::{MatchedGraph, Unproved};
use crate::fixpoint::{Member, Simulation};
use crate::pattern::{
    Demand, Direction, EdgeId, EdgeRef, NodeId, NodeRef, Part, PredicateId, Quantified, Sign, ViewId,
    ViewNode,
};

/// Why traditional containment is not proved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Obstacle {
    /// No view's core has a node with the label of this core node of the query.
    NoSuchLabel(NodeId),
    /// The ends of this core edge of the query have partners, but the edge has no image.
    NoImage(EdgeId),
    /// A view asks for something that the query does not promise.
    Unpromised {
        /// The core node of the query that has no partner.
        node: NodeId,
        /// Its nearest miss.
        candidate: ViewNode,
        /// The node of the query at which the promise is lacking.
        lacking: NodeRef,
        /// The node of the candidate's view that asks for it.
        asking: NodeRef,
        /// What it asks for.
        requirement: Requirement,
    },
}

/// Something that a node of a view asks of its matches.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Requirement {
    /// The node's condition with this index.
    Condition(usize),
    /// Children or a parent along an edge.
    Neighbours {
        /// The edge of the view.
        edge: EdgeRef,
        /// Which way it leads from the node.
        direction: Direction,
        /// The greatest count that the query does promise.
        promised: u32,
    },
    /// A negative predicate of the view.
    Absence(PredicateId),
}

/// Where a trace ended, and after how many steps.
struct Cause {
    kind: KindId,
    asking: NodeRef,
    requirement: Option<Requirement>,
    depth: usize,
}

/// One simulation, and what it was run on.
struct FailedSimulation<'t> {
    part: Part,
    shape: &'t Quantified,
    demands: &'t [Demand<'t>],
    reach: &'t Reach<'t>,
    simulation: &'t Simulation,
}

impl FailedSimulation<'_> {
    /// Follows a missing pair to one whose absence does not come from another's. The requirement is
    /// `None` if a predicate kept that pair out of the relation from the start.
    fn follow(&self, facts: &Facts, mut node: NodeId, mut member: Member) -> Cause {
        let kind_at = |member: Member| &facts.kinds[self.reach.kinds[member]];
        let mut depth = 0;
        let requirement = loop {
            let Some(demand) = self.simulation.failed_demand(self.demands, node, member) else {
                break kind_at(member).unmet_condition(&self.shape[node]).map(Requirement::Condition);
            };
            let far = &self.shape[demand.far];
            let offers = self.reach.offers.along(member, &demand);
            let offers = offers.filter(|offer| kind_at(offer.far).label == far.label);
            // Of equally good offers this takes the last. That is a tied kind, which knows more than a free one.
            match offers.max_by_key(|offer| (offer.count.min(demand.count), kind_at(offer.far).implies(far)))
            {
                Some(offer) if offer.count >= demand.count => {
                    (node, member, depth) = (demand.far, offer.far, depth + 1)
                }
                best => {
                    let (edge, promised) =
                        (EdgeRef(self.part, demand.edge), best.map_or(0, |offer| offer.count));
                    break Some(Requirement::Neighbours { edge, direction: demand.direction, promised });
                }
            }
        };
        Cause { kind: self.reach.kinds[member], asking: NodeRef(self.part, node), requirement, depth }
    }
}

impl Unproved<'_> {
    /// Why it failed. Given a counterexample, it blames an element that is at fault there.
    pub fn obstacle(mut self, counterexample: Option<&MatchedGraph>) -> Obstacle {
        let (core, views, lambda) = (self.attempt.query.core(), self.relation.views, &self.attempt.lambda);
        let surplus =
            counterexample.map(|graph| graph.surplus(self.attempt.query, views)).unwrap_or_default();
        let edge = surplus
            .edges
            .first()
            .map(|matched| matched.0)
            .or(core.edge_ids().find(|&edge| lambda[edge].is_empty()));
        let ends = edge.iter().flat_map(|&edge| [core[edge].from, core[edge].to]);
        // A label that no view returns is the plainest fault, so it comes first.
        let is_returned = |&node: &NodeId| {
            views.iter().flat_map(|view| view.core().nodes()).any(|other| other.label == core[node].label)
        };
        let at_fault = || surplus.nodes.iter().map(|matched| matched.0);
        let mut suspects =
            at_fault().filter(|node| !is_returned(node)).chain(at_fault()).chain(ends).chain([NodeId(0)]);
        match (suspects.find(|&node| lambda[node].is_empty()), edge) {
            (None, Some(edge)) => Obstacle::NoImage(edge),
            (node, _) => self.node_obstacle(node.unwrap_or(NodeId(0))),
        }
    }

    /// Why a core node of the query has no partner.
    fn node_obstacle(&mut self, node: NodeId) -> Obstacle {
        const MOST_CANDIDATES: usize = 16;
        let label = &self.attempt.query.core()[node].label;
        let candidates = (0..).map(ViewId).zip(self.relation.views).flat_map(|(view, pattern)| {
            let nodes = pattern.core().numbered_nodes();
            nodes.filter(|(_, other)| other.label == *label).map(move |(node, _)| ViewNode { view, node })
        });
        let causes = candidates
            .take(MOST_CANDIDATES)
            .map(|candidate| (candidate, self.cause(KindId(node.0), candidate)));
        match causes.min_by_key(|(_, cause)| std::cmp::Reverse(cause.depth)) {
            Some((candidate, Cause { kind, asking, requirement: Some(requirement), .. })) => {
                Obstacle::Unpromised {
                    node,
                    candidate,
                    lacking: self.facts.kinds[kind].origin,
                    asking,
                    requirement,
                }
            }
            _ => Obstacle::NoSuchLabel(node),
        }
    }

    fn cause(&mut self, kind: KindId, candidate: ViewNode) -> Cause {
        let view = &self.relation.views[candidate.view];
        let (reach, simulation) = (&self.relation.reach, &self.relation.simulations[candidate.view.0]);
        let (shape, demands) = (view.core(), &view.core().demands());
        let failed = FailedSimulation { part: Part::Core, shape, demands, reach, simulation };
        let cause = failed.follow(&self.facts, candidate.node, kind.0);
        if cause.requirement.is_some() {
            return cause;
        }
        for (index, predicate) in view.predicates_at(cause.asking.1) {
            let body = predicate.body();
            if predicate.sign() == Sign::Positive {
                let goal = Goal::predicate(body);
                let (reach, simulation) = &goal.simulate(&self.facts, &[cause.kind]);
                if !simulation.sets[NodeId::FOCUS].contains(0) {
                    let (part, demands) = (Part::Predicate(index), &goal.demands);
                    let failed = FailedSimulation { part, shape: body, demands, reach, simulation };
                    let inner = failed.follow(&self.facts, NodeId::FOCUS, 0);
                    return Cause { depth: cause.depth + inner.depth, ..inner };
                }
            } else if self.facts.kinds[cause.kind].negatives.is_empty()
                && !excludes(&mut self.facts, &[], body)
                || !excludes(&mut self.facts, &[cause.kind], body)
            {
                return Cause { requirement: Some(Requirement::Absence(index)), ..cause };
            }
        }
        cause
    }
}
