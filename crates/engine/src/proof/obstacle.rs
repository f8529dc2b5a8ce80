//! The rule that failed, traced back to its first cause.

use serde::{Deserialize, Serialize};

use super::{
    Attempt,
    entailment::{Goal, excludes},
    facts::{Facts, KindId},
    region::Region,
    simulation::Simulation,
};
use crate::{Direction, EdgeRef, NodeRef, Part, Quantified, Sign, ViewNode, demand::Demand};

/// Why traditional containment is not proved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Obstacle {
    /// No view's core has a node with the label of this core node of the query.
    NoSuchLabel(usize),
    /// The ends of this core edge of the query have partners, but the edge has no image.
    NoImage(usize),
    /// A view asks for something that the query does not promise.
    Unpromised {
        /// The core node of the query that has no partner.
        node: usize,
        /// Its nearest miss.
        candidate: ViewNode,
        /// The node of the query at which the promise is lacking.
        lacking: NodeRef,
        /// The node of the candidate's view that asks for it.
        asking: NodeRef,
        /// What it asks for.
        wish: Wish,
    },
}

/// Something that a node of a view asks of its matches.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Wish {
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
    /// The view's negative predicate with this index.
    Absence(usize),
}

/// Where a trace ended, and after how many steps.
struct Cause {
    kind: KindId,
    asking: NodeRef,
    wish: Option<Wish>,
    depth: usize,
}

/// One simulation, and what it was run on.
struct Trail<'t> {
    part: Part,
    shape: &'t Quantified,
    demands: &'t [Demand<'t>],
    region: &'t Region<'t>,
    simulation: &'t Simulation,
}

impl Trail<'_> {
    /// Follows a missing pair to one whose absence does not come from another's. The wish is
    /// `None` if that pair was never in the relation, for the sake of a predicate.
    fn follow(&self, facts: &Facts, mut node: usize, mut place: usize) -> Cause {
        let kind_at = |place: usize| &facts.kinds[self.region.kinds[place]];
        let mut depth = 0;
        let wish = loop {
            let Some(demand) = self.simulation.failed_demand(self.demands, node, place) else {
                break kind_at(place).unmet_condition(&self.shape.nodes()[node]).map(Wish::Condition);
            };
            let far = &self.shape.nodes()[demand.far];
            let group = self.region.group(demand.label, demand.direction);
            let links = self.region.links_from(place).iter();
            let links =
                links.filter(|link| Some(link.group) == group && kind_at(link.far).label == far.label);
            // Of equals `max_by_key` takes the last, and tied kinds come after their free twins.
            match links.max_by_key(|link| (link.count.min(demand.count), kind_at(link.far).implies(far))) {
                Some(link) if link.count >= demand.count => {
                    (node, place, depth) = (demand.far, link.far, depth + 1)
                }
                best => {
                    let (edge, promised) =
                        (EdgeRef(self.part, demand.edge), best.map_or(0, |link| link.count));
                    break Some(Wish::Neighbours { edge, direction: demand.direction, promised });
                }
            }
        };
        Cause { kind: self.region.kinds[place], asking: NodeRef(self.part, node), wish, depth }
    }
}

impl Attempt<'_> {
    /// Why a core node of the query has no partner.
    pub(crate) fn node_obstacle(&mut self, node: usize) -> Obstacle {
        const MOST_CANDIDATES: usize = 16;
        let label = &self.query.core().nodes()[node].label;
        let candidates = self.views.iter().enumerate().flat_map(|(view, pattern)| {
            let nodes = pattern.core().nodes().iter().enumerate();
            nodes.filter(|(_, other)| other.label == *label).map(move |(node, _)| ViewNode { view, node })
        });
        let causes =
            candidates.take(MOST_CANDIDATES).map(|candidate| (candidate, self.cause(node, candidate)));
        match causes.min_by_key(|(_, cause)| std::cmp::Reverse(cause.depth)) {
            Some((candidate, Cause { kind, asking, wish: Some(wish), .. })) => {
                Obstacle::Unpromised { node, candidate, lacking: self.facts.kinds[kind].origin, asking, wish }
            }
            _ => Obstacle::NoSuchLabel(node),
        }
    }

    fn cause(&mut self, kind: KindId, candidate: ViewNode) -> Cause {
        let view = &self.views[candidate.view];
        let (region, simulation) = (&self.partners.region, &self.partners.simulations[candidate.view]);
        let trail = Trail {
            part: Part::Core,
            shape: view.core(),
            demands: &view.core().demands(),
            region,
            simulation,
        };
        let cause = trail.follow(&self.facts, candidate.node, kind);
        if cause.wish.is_some() {
            return cause;
        }
        for (index, predicate) in
            view.predicates().iter().enumerate().filter(|(_, p)| p.focus() == cause.asking.1)
        {
            let body = predicate.body();
            if predicate.sign() == Sign::Positive {
                let goal = Goal::predicate(body);
                let (region, simulation) = &goal.simulate(&self.facts, &[cause.kind]);
                if !simulation.sets[0].contains(0) {
                    let trail = Trail {
                        part: Part::Predicate(index),
                        shape: body,
                        demands: &goal.demands,
                        region,
                        simulation,
                    };
                    let inner = trail.follow(&self.facts, 0, 0);
                    return Cause { depth: cause.depth + inner.depth, ..inner };
                }
            } else if self.facts.kinds[cause.kind].negatives.is_empty()
                && !excludes(&mut self.facts, &[], body)
                || !excludes(&mut self.facts, &[cause.kind], body)
            {
                return Cause { wish: Some(Wish::Absence(index)), ..cause };
            }
        }
        cause
    }
}
