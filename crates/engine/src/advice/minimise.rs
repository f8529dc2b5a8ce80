//! Removing the parts of a pattern that say nothing new.

use std::slice::from_ref;

use super::surgery::Patient;
use crate::{Pattern, ViewNode, prove};

/// Removes predicates, branches, nodes, edges and conditions for as long as the result is proved
/// equivalent to `pattern`. The core nodes that remain keep their matches.
pub fn minimise(pattern: &Pattern) -> Pattern {
    let is_equivalent = |other: &Pattern| keeps_meaning(other, pattern) && keeps_meaning(pattern, other);
    let mut current = pattern.clone();
    loop {
        let patient = Patient::new(&current);
        match cuts(&current).into_iter().filter_map(|cut| cut.applied(patient.clone())).find(is_equivalent) {
            Some(smaller) => current = smaller,
            None => return current,
        }
    }
}

/// Whether `query` is contained in `view`, with each variable that both have mapped to itself.
fn keeps_meaning(query: &Pattern, view: &Pattern) -> bool {
    prove(query, from_ref(view)).is_some_and(|proof| {
        let mut nodes = query.core().nodes().iter().zip(&proof.lambda.nodes);
        proof.never.is_some()
            || nodes.all(|(node, partners)| {
                view.core()
                    .find(&node.variable)
                    .is_none_or(|node| partners.contains(&ViewNode { view: 0, node }))
            })
    })
}

/// Something to remove from a piece, which is given first.
enum Cut {
    Predicate(usize),
    /// An edge, and the core node whose side is kept.
    Edge(usize, usize, usize),
    Node(usize, usize),
    Condition(usize, usize, usize),
}

/// Larger cuts come first, and later elements before earlier ones.
fn cuts(pattern: &Pattern) -> Vec<Cut> {
    let mut cuts: Vec<Cut> = (1..=pattern.predicates().len()).rev().map(Cut::Predicate).collect();
    for (piece, (_, shape)) in pattern.parts().enumerate() {
        for (index, edge) in shape.edges().iter().enumerate().rev() {
            let sides = if piece == 0 { vec![edge.from, edge.to] } else { vec![0] };
            cuts.extend(sides.into_iter().map(|side| Cut::Edge(piece, index, side)));
        }
        for (index, node) in shape.nodes().iter().enumerate().skip(usize::from(piece > 0)).rev() {
            cuts.push(Cut::Node(piece, index));
            cuts.extend(
                (0..node.conditions.len()).rev().map(|condition| Cut::Condition(piece, index, condition)),
            );
        }
    }
    cuts
}

impl Cut {
    fn applied(self, mut patient: Patient) -> Option<Pattern> {
        let pieces = &mut patient.pieces;
        let mut root = 0;
        match self {
            Self::Predicate(piece) => drop(pieces.remove(piece)),
            Self::Edge(piece, edge, side) => {
                pieces[piece].links.remove(edge);
                root = side;
            }
            Self::Node(piece, node) => drop(pieces[piece].nodes.remove(node)),
            Self::Condition(piece, node, condition) => {
                drop(pieces[piece].nodes[node].conditions.remove(condition))
            }
        }
        patient.close(root)
    }
}
