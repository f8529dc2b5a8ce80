//! Where a pattern that does not match loses its last candidate.

use super::{apply_sign, candidates};
use crate::fixpoint::{Sets, refine, refine_observed};
use crate::graph::{Graph, NodeIndex};
use crate::pattern::{Demand, Direction, EdgeRef, NodeId, NodeRef, Part, Pattern, PredicateId, Sign};

/// After this many passes over the edges, counters finish the work, which keeps it linear.
const PASSES: usize = 3;

/// The test that leaves a pattern node without candidates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hurdle {
    /// Its label.
    Label,
    /// Its condition with this index.
    Condition(usize),
    /// A predicate.
    Predicate(PredicateId),
    /// An edge, followed one way, and the most neighbours that a candidate had, if that is known.
    Neighbours(EdgeRef, Direction, Option<usize>),
}

/// Why a pattern has no match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fall {
    /// The node that runs out of candidates: one of the core, or of a positive predicate.
    pub node: NodeRef,
    /// What they fail.
    pub hurdle: Hurdle,
    /// Its last candidates, all of which fail that.
    pub last: Vec<NodeIndex>,
}

/// Tries conditions, then predicates, then edges, until a node has no candidate. `None` if the pattern
/// matches. It takes time O(|pattern| · |graph|).
pub fn fall(pattern: &Pattern, graph: &Graph) -> Option<Fall> {
    let mut sets = candidates(pattern.core(), graph);
    if let Some(fall) = at_a_node(pattern, Part::Core, graph, &sets) {
        return Some(fall);
    }
    for (index, predicate) in pattern.numbered_predicates() {
        let (part, demands) = (Part::Predicate(index), predicate.body().focus_demands());
        let mut inner = candidates(predicate.body(), graph);
        if predicate.sign() == Sign::Negative {
            refine(graph, &demands, &mut inner);
        } else if let Some(fall) =
            at_a_node(pattern, part, graph, &inner).or_else(|| at_an_edge(part, graph, &demands, &mut inner))
        {
            return Some(fall);
        }
        let (focus, last) = (predicate.focus(), members(&sets, predicate.focus()));
        apply_sign(&mut sets[focus], predicate.sign(), &inner[NodeId::FOCUS]);
        if sets[focus].is_clear() {
            return Some(Fall { node: NodeRef(Part::Core, focus), hurdle: Hurdle::Predicate(index), last });
        }
    }
    at_an_edge(Part::Core, graph, &pattern.core().demands(), &mut sets)
}

fn members(sets: &Sets, node: NodeId) -> Vec<NodeIndex> {
    sets[node].ones().map(|member| member as NodeIndex).collect()
}

fn at_a_node(pattern: &Pattern, part: Part, graph: &Graph, sets: &Sets) -> Option<Fall> {
    let node = NodeRef(part, sets.position(|set| set.is_clear())?);
    let wanted = pattern.node(node);
    let mut last: Vec<_> = graph.nodes().filter(|&data| graph.has_label(data, &wanted.label)).collect();
    for (index, condition) in wanted.conditions.iter().enumerate() {
        let passes = |&data: &NodeIndex| condition.holds(graph.attribute(data, &condition.attribute));
        if !last.is_empty() && !last.iter().any(passes) {
            return Some(Fall { node, hurdle: Hurdle::Condition(index), last });
        }
        last.retain(passes);
    }
    Some(Fall { node, hurdle: Hurdle::Label, last })
}

fn at_an_edge(part: Part, graph: &Graph, demands: &[Demand], sets: &mut Sets) -> Option<Fall> {
    let fall = |demand: &Demand, most, last| Fall {
        node: NodeRef(part, demand.at),
        hurdle: Hurdle::Neighbours(EdgeRef(part, demand.edge), demand.direction, most),
        last,
    };
    // The first pass drops nothing, so that an edge that fails by itself is blamed before any other.
    for pass in 0..PASSES {
        for demand in demands {
            let (label, last) = (graph.symbol(demand.label), members(sets, demand.at));
            let found = |&near: &NodeIndex| {
                let all = graph.neighbours(near, label, demand.direction);
                let answers = all.filter(|&far| sets[demand.far].contains(far as usize));
                let weights = answers.map(|far| graph.weight(near, label, demand.direction, far) as usize);
                weights.fold(0, usize::saturating_add)
            };
            let counts: Vec<usize> = last.iter().map(found).collect();
            let most = counts.iter().copied().max().unwrap_or(0);
            if most < demand.count as usize {
                return Some(fall(demand, Some(most), last));
            }
            for (&node, count) in last.iter().zip(counts).filter(|_| pass > 0) {
                sets[demand.at].set(node as usize, count >= demand.count as usize);
            }
        }
    }
    let mut left: Vec<usize> = sets.iter().map(|set| set.count_ones(..)).collect();
    let mut found = None;
    refine_observed(graph, demands, sets, |demand, node| {
        left[demand.at.0] -= 1;
        if left[demand.at.0] == 0 && found.is_none() {
            found = Some(fall(demand, None, vec![node]));
        }
    });
    found
}
