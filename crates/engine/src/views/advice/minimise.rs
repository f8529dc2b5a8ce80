//! Removing the parts of a pattern that say nothing new.

use super::editable::{EditablePart, EditablePattern};
use crate::containment::{Effort, is_contained_with};
use crate::pattern::{Node, NodeId, Pattern, ViewId, ViewNode};

/// Removes predicates, branches, nodes, edges and conditions for as long as the result is proved
/// equivalent to `pattern`. The core nodes that remain keep their matches.
pub fn minimise(pattern: &Pattern) -> Pattern {
    let is_equivalent = |other: &Pattern| keeps_meaning(other, pattern) && keeps_meaning(pattern, other);
    let mut current = pattern.clone();
    while let Some(smaller) = first_cut(&current, &is_equivalent) {
        current = smaller;
    }
    current
}

/// Whether `query` is contained in `view`, with each variable that both have mapped to itself.
fn keeps_meaning(query: &Pattern, view: &Pattern) -> bool {
    let partner = |node: &Node| Some(ViewNode { view: ViewId(0), node: view.core().find(&node.variable)? });
    let pairs = query.core().numbered_nodes().filter_map(|(index, node)| Some((index, partner(node)?)));
    is_contained_with(query, view, pairs, Effort::Brief)
}

/// The first pattern that lacks one thing and is `allowed`. Larger cuts come first, and later elements
/// before earlier ones.
fn first_cut(pattern: &Pattern, allowed: &dyn Fn(&Pattern) -> bool) -> Option<Pattern> {
    let whole = EditablePattern::new(pattern);
    // If the core falls apart, the side with the node `kept` stays.
    let cut = |kept: NodeId, remove: &dyn Fn(&mut Vec<EditablePart>)| {
        let mut editable = whole.clone();
        remove(&mut editable.parts);
        editable.build(kept.0).filter(allowed)
    };
    let mut predicates = (1..whole.parts.len()).rev();
    let mut found = predicates.find_map(|part| cut(NodeId(0), &|parts| drop(parts.remove(part))));
    for (part, (_, shape)) in pattern.parts().enumerate() {
        for edge in shape.edge_ids().rev() {
            for kept in if part == 0 { vec![shape[edge].from, shape[edge].to] } else { vec![NodeId(0)] } {
                found = found.or_else(|| cut(kept, &|parts| drop(parts[part].edges.remove(edge.0))));
            }
        }
        for node in shape.node_ids().rev().filter(|&node| part == 0 || node != NodeId::FOCUS) {
            found = found.or_else(|| cut(NodeId(0), &|parts| drop(parts[part].nodes.remove(node.0))));
            for index in (0..shape[node].conditions.len()).rev() {
                let remove =
                    |parts: &mut Vec<EditablePart>| drop(parts[part].nodes[node.0].conditions.remove(index));
                found = found.or_else(|| cut(NodeId(0), &remove));
            }
        }
    }
    found
}
