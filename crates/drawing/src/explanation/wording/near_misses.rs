//! Short tags that say what the unmatched nodes of a small graph miss.

use subsume_engine::{
    Check, Direction, Edge, Graph, Matches, NodeId, NodeIndex, Part, Pattern, Quantified, Semantics, Sign,
    Why, match_pattern, why,
};

use crate::english::distinct;

const LONGEST_TAG: usize = 30;

/// One thing that a node misses, and whether it simply has nothing of the sort.
struct Fault {
    words: String,
    is_bare: bool,
}

/// A tag, such as `✗ age ≥ 45`, for each node that has a core node's label and matches none. A node gets
/// none if it fell only with an unmatched neighbour, or is there only to serve a predicate. It takes time
/// O(|pattern| · |graph|²), so it is for graphs that are small enough to draw.
pub fn near_misses(pattern: &Pattern, graph: &Graph) -> Vec<(NodeIndex, String)> {
    let matches = match_pattern(pattern, graph);
    graph.nodes().filter_map(|node| Some((node, near_miss(pattern, graph, &matches, node)?))).collect()
}

/// The tag of one node, for the core node that it comes closest to.
fn near_miss(pattern: &Pattern, graph: &Graph, matches: &Matches, node: NodeIndex) -> Option<String> {
    if is_matched(matches, node) {
        return None;
    }
    let roles = why(pattern, graph, Semantics::Conditional, node);
    let faults = roles.iter().map(|why| faults(pattern, graph, matches, why));
    let faults =
        faults.min_by_key(|faults| (faults.iter().filter(|fault| fault.is_bare).count(), faults.len()))?;
    if faults.iter().any(|fault| fault.is_bare) && serves_a_predicate(pattern, graph, node) {
        return None;
    }
    let tag = format!("✗ {}", faults.first()?.words);
    let is_long = tag.chars().count() > LONGEST_TAG;
    Some(if is_long { tag.chars().take(LONGEST_TAG - 1).chain(['…']).collect() } else { tag })
}

fn is_matched(matches: &Matches, node: NodeIndex) -> bool {
    matches.nodes.iter().any(|set| set.binary_search(&node).is_ok())
}

/// The edges at a node of `shape`, each with its direction from there and its far end.
pub(super) fn edges_at(shape: &Quantified, role: NodeId) -> impl Iterator<Item = (&Edge, Direction, NodeId)> {
    shape.edges().iter().flat_map(move |edge| {
        let out = (edge.from == role).then_some((edge, Direction::Out, edge.to));
        out.into_iter().chain((edge.to == role).then_some((edge, Direction::In, edge.from)))
    })
}

/// How many neighbours an edge asks for. Parents are never counted.
pub(crate) fn needed(edge: &Edge, direction: Direction) -> usize {
    if direction == Direction::Out { edge.count as usize } else { 1 }
}

fn faults(pattern: &Pattern, graph: &Graph, matches: &Matches, why: &Why) -> Vec<Fault> {
    let core = pattern.core();
    // Without core edges, only a predicate that it meets shows that a node is meant for the core.
    let unmet = why.checks.iter().filter(|check| matches!(check, Check::Predicate(_, inner) if !inner.holds));
    let is_stranger = core.edges().is_empty() && unmet.count() == pattern.signed(Sign::Positive).count();
    let own = why.checks.iter().filter_map(|check| {
        let is_bare = match check {
            Check::Condition(index) => {
                graph.attribute(why.data, &pattern.node(why.node).conditions[*index].attribute).is_none()
            }
            Check::Predicate(_, inner) => !inner.holds && is_stranger,
            Check::Neighbours { .. } => return None,
        };
        Some(Fault { words: words(pattern, why, check)?, is_bare })
    });
    // An unmatched neighbour counts here, since what it misses is its own to tell.
    let edges = edges_at(core, why.node.1).filter_map(|(edge, direction, far)| {
        let counts = |&(label, other): &(&str, NodeIndex)| {
            label == edge.label
                && graph.has_label(other, &core[far].label)
                && (matches[far].binary_search(&other).is_ok() || !is_matched(matches, other))
        };
        let children = graph.edges_at(why.data, direction).filter(counts);
        let found = children.map(|(label, other)| graph.times(why.data, label, other) as usize);
        let found = found.fold(0, usize::saturating_add);
        (found < needed(edge, direction))
            .then(|| Fault { words: shortfall(core, edge, direction, found), is_bare: found == 0 })
    });
    own.chain(edges).collect()
}

fn shortfall(shape: &Quantified, edge: &Edge, direction: Direction, found: usize) -> String {
    let rival = |other: &Edge| other.from == edge.from && other.label == edge.label && other.to != edge.to;
    let to = &shape[edge.to].label;
    match (direction, found) {
        (Direction::In, _) => format!("no {} from {}", edge.label, shape[edge.from].label),
        (_, 0) if shape.edges().iter().any(rival) => format!("no fitting {} {to}", edge.label),
        (_, 0) => format!("no {}", edge.label),
        _ => format!("{found} of {} {}", edge.count, edge.label),
    }
}

/// A failed check. Within a predicate it is followed to the node that is at fault.
fn words(pattern: &Pattern, why: &Why, check: &Check) -> Option<String> {
    let node = pattern.node(why.node);
    let is_beyond_focus = why.node.0 != Part::Core && why.node.1 != NodeId::FOCUS;
    let owner = if is_beyond_focus { format!("{}: ", node.label) } else { String::new() };
    Some(match check {
        Check::Condition(index) => format!("{owner}{:#}", node.conditions[*index]),
        Check::Predicate(index, _) if pattern[*index].sign() == Sign::Negative => {
            let labels =
                edges_at(pattern[*index].body(), NodeId::FOCUS).map(|(edge, ..)| edge.label.as_str());
            format!("has {}", Vec::from_iter(distinct(labels)).join(", "))
        }
        Check::Predicate(_, inner) => words(pattern, inner, inner.checks.first()?)?,
        Check::Neighbours { edge, direction, found, misses, .. } => {
            let (shape, edge) = (pattern.part(edge.0), pattern.edge(*edge));
            let could_do = found + misses.len() >= needed(edge, *direction) || *found == 0;
            // It is followed only if all its neighbours fail alike.
            let told =
                misses.iter().filter(|_| could_do).map(|miss| words(pattern, miss, miss.checks.first()?));
            let told = <[_; 1]>::try_from(Vec::from_iter(distinct(told))).ok().and_then(|[only]| only);
            told.unwrap_or_else(|| format!("{owner}{}", shortfall(shape, edge, *direction, *found)))
        }
    })
}

/// Whether it has the label and an edge of some predicate's node other than the focus.
fn serves_a_predicate(pattern: &Pattern, graph: &Graph, node: NodeIndex) -> bool {
    pattern.predicates().iter().map(|predicate| predicate.body()).any(|body| {
        let roles = body.node_ids().skip(1).filter(|&role| graph.has_label(node, &body[role].label));
        roles.flat_map(|role| edges_at(body, role)).any(|(edge, direction, far)| {
            let mut edges = graph.edges_at(node, direction);
            edges.any(|(label, other)| label == edge.label && graph.has_label(other, &body[far].label))
        })
    })
}
