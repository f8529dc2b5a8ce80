//! Removing the parts of a pattern that say nothing new.

use super::editable::EditablePattern;
use crate::containment::{Effort, is_contained_with};
use crate::pattern::{EdgeId, Node, NodeId, Pattern, ViewId, ViewNode};

/// Removes predicates, branches, nodes, edges and conditions for as long as the result is proved
/// equivalent to `pattern`. The core nodes that remain keep their matches.
pub fn minimise(pattern: &Pattern) -> Pattern {
    let is_equivalent = |other: &Pattern| keeps_meaning(other, pattern) && keeps_meaning(pattern, other);
    let mut current = pattern.clone();
    loop {
        let editable = EditablePattern::new(&current);
        match cuts(&current).into_iter().filter_map(|cut| cut.applied(editable.clone())).find(is_equivalent) {
            Some(smaller) => current = smaller,
            None => return current,
        }
    }
}

/// Whether `query` is contained in `view`, with each variable that both have mapped to itself.
fn keeps_meaning(query: &Pattern, view: &Pattern) -> bool {
    let partner = |node: &Node| Some(ViewNode { view: ViewId(0), node: view.core().find(&node.variable)? });
    let pairs = query.core().numbered_nodes().filter_map(|(index, node)| Some((index, partner(node)?)));
    is_contained_with(query, view, pairs, Effort::Brief)
}

/// Something to remove. A `part` is an index into [`EditablePattern::parts`].
enum Cut {
    Predicate {
        part: usize,
    },
    /// If the core falls apart, the side with the node `kept` stays.
    Edge {
        part: usize,
        edge: EdgeId,
        kept: NodeId,
    },
    Node {
        part: usize,
        node: NodeId,
    },
    Condition {
        part: usize,
        node: NodeId,
        condition: usize,
    },
}

/// Larger cuts come first, and later elements before earlier ones.
fn cuts(pattern: &Pattern) -> Vec<Cut> {
    let mut cuts: Vec<Cut> =
        (1..=pattern.predicates().len()).rev().map(|part| Cut::Predicate { part }).collect();
    for (part, (_, shape)) in pattern.parts().enumerate() {
        for edge in shape.edge_ids().rev() {
            let sides = if part == 0 { vec![shape[edge].from, shape[edge].to] } else { vec![NodeId(0)] };
            cuts.extend(sides.into_iter().map(|kept| Cut::Edge { part, edge, kept }));
        }
        for node in shape.node_ids().rev().filter(|&node| part == 0 || node != NodeId::FOCUS) {
            cuts.push(Cut::Node { part, node });
            cuts.extend((0..shape[node].conditions.len()).rev().map(|condition| Cut::Condition {
                part,
                node,
                condition,
            }));
        }
    }
    cuts
}

impl Cut {
    fn applied(self, mut editable: EditablePattern) -> Option<Pattern> {
        let (parts, mut root) = (&mut editable.parts, NodeId(0));
        match self {
            Self::Predicate { part } => drop(parts.remove(part)),
            Self::Edge { part, edge, kept } => {
                parts[part].edges.remove(edge.0);
                root = kept;
            }
            Self::Node { part, node } => drop(parts[part].nodes.remove(node.0)),
            Self::Condition { part, node, condition } => {
                drop(parts[part].nodes[node.0].conditions.remove(condition))
            }
        }
        editable.build(root.0)
    }
}
