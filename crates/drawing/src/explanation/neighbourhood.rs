//! A readable part of a large graph, around one node.

use std::collections::BTreeMap;

use subsume_engine::{Direction, Graph, GraphBuilder, Matches, NodeIndex, Pattern};

const MOST_NODES: usize = 14;

/// The nodes near `centre`, and the graph of them in that order, with only the attributes that
/// `pattern` tests. Of the centre's edges it has a few of each sort, matched ones first. Beyond
/// them it follows only the core edges that are not yet shown.
pub fn neighbourhood(
    graph: &Graph,
    pattern: &Pattern,
    matches: &Matches,
    centre: NodeIndex,
) -> (Vec<NodeIndex>, Graph) {
    let role_of = |(from, label, to): (NodeIndex, &str, NodeIndex)| {
        let mut roles = pattern.core().edges().iter().zip(&matches.edges);
        roles.position(|(role, set)| role.label == label && set.binary_search(&(from, to)).is_ok())
    };
    let mut is_shown = vec![false; matches.edges.len()];
    let (mut nodes, mut edges) = (vec![centre], Vec::new());
    let mut done = 0;
    while let Some(&near) = nodes.get(done) {
        let mut choices = Vec::new();
        for direction in [Direction::Out, Direction::In] {
            for (label, far) in graph.edges_at(near, direction) {
                let edge = if direction == Direction::Out { (near, label, far) } else { (far, label, near) };
                let role = role_of(edge);
                if near == centre || role.is_some_and(|role| !is_shown[role]) {
                    choices.push(((role.is_none(), role, label, direction), edge, far));
                }
            }
        }
        choices.sort_by_key(|choice| choice.0);
        let mut taken = BTreeMap::new();
        for (sort, edge, far) in choices {
            let count: &mut usize = taken.entry(sort).or_default();
            if *count < if near == centre && sort.1.is_some() { 4 } else { 2 } && nodes.len() < MOST_NODES {
                *count += 1;
                nodes.extend((!nodes.contains(&far)).then_some(far));
                edges.push(edge);
                sort.1.into_iter().for_each(|role| is_shown[role] = true);
            }
        }
        done += 1;
    }

    let conditions = || pattern.nodes().flat_map(|node| &node.conditions);
    let is_tested = |name: &str| conditions().any(|condition| condition.attribute == name);
    let mut builder = GraphBuilder::default();
    for &node in &nodes {
        let tested = graph.attributes(node).filter(|(name, _)| is_tested(name));
        builder.add_node(
            graph.id(node),
            graph.labels(node),
            tested.map(|(name, value)| (name, value.clone())),
        );
    }
    let place = |node| nodes.iter().position(|&other| other == node).unwrap_or_default() as NodeIndex;
    edges.into_iter().for_each(|(from, label, to)| builder.add_edge(place(from), label, place(to)));
    (nodes, builder.build())
}
