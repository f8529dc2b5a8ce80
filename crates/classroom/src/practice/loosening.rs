//! Small changes to a drawing that tend to make it return more.

use subsume_drawing::Drawing;
use subsume_engine::Sign;

/// Each drawing that is one step away: a positive predicate made core, or a condition, a count, a predicate
/// or a node less. Some may not be patterns.
pub(super) fn loosenings(drawing: &Drawing) -> impl Iterator<Item = Drawing> {
    let Drawing { nodes, edges, predicates, .. } = drawing;
    let positive = (0..predicates.len()).filter(|&index| predicates[index] == Sign::Positive);
    let tested = (0..nodes.len()).filter(|&node| !nodes[node].conditions.is_empty());
    let counted = (0..edges.len()).filter(|&edge| edges[edge].count > 1);
    let is_leaf = |&node: &usize| edges.iter().filter(|edge| edge.touches(node)).count() == 1;
    let dropped = |index: usize| {
        changed(drawing, |own| {
            own.edges.retain(|edge| edge.predicate != Some(index));
            drawing.nodes_of(Some(index)).enumerate().for_each(|(gone, node)| remove(own, node - gone));
        })
    };
    (positive.map(|index| changed(drawing, |own| make_core(own, index))))
        .chain(tested.map(|node| changed(drawing, |own| own.nodes[node].conditions.clear())))
        .chain(counted.map(|edge| changed(drawing, |own| own.edges[edge].count = 1)))
        .chain((0..predicates.len()).map(dropped))
        .chain((0..nodes.len()).filter(is_leaf).map(|node| changed(drawing, |own| remove(own, node))))
}

/// A changed copy, less the predicates that have lost their edges.
fn changed(drawing: &Drawing, change: impl FnOnce(&mut Drawing)) -> Drawing {
    let mut own = drawing.clone();
    change(&mut own);
    for index in (0..own.predicates.len()).rev() {
        if own.edges_of(Some(index)).next().is_none() {
            own.predicates.remove(index);
            roles(&mut own).flatten().filter(|later| **later > index).for_each(|later| *later -= 1);
        }
    }
    own
}

fn roles(drawing: &mut Drawing) -> impl Iterator<Item = &mut Option<usize>> {
    let nodes = drawing.nodes.iter_mut().map(|node| &mut node.predicate);
    nodes.chain(drawing.edges.iter_mut().map(|edge| &mut edge.predicate))
}

fn make_core(drawing: &mut Drawing, index: usize) {
    // Two predicates may use one variable, but the core shares none.
    for node in drawing.nodes_of(Some(index)).collect::<Vec<_>>() {
        if drawing.nodes.iter().filter(|other| other.variable == drawing.nodes[node].variable).count() > 1 {
            drawing.nodes[node].variable.clear();
        }
    }
    roles(drawing).filter(|role| **role == Some(index)).for_each(|role| *role = None);
}

fn remove(drawing: &mut Drawing, node: usize) {
    drawing.nodes.remove(node);
    drawing.edges.retain(|edge| !edge.touches(node));
    let ends = drawing.edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]);
    ends.filter(|end| **end > node).for_each(|end| *end -= 1);
}
