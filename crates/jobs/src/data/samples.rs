//! Small graphs that are built from patterns.

use subsume_drawing::Drawing;
use subsume_drawing::evidence::smallest_match;
use subsume_engine::{Graph, GraphBuilder, Pattern, match_pattern, sample_graph};

/// A generated graph of up to this many nodes is drawn, and given a match.
pub const MOST_PLANTED_NODES: u32 = 60;

/// Random data. If the first pattern has no match in it, a small match takes the place of some of the nodes.
pub(super) fn generated(patterns: &[Pattern], nodes: u32) -> Drawing {
    let nodes = nodes.min(MOST_PLANTED_NODES);
    let random = sample_graph(patterns, nodes, 1);
    let unmatched = patterns.first().filter(|query| match_pattern(query, &random).nodes[0].is_empty());
    let planted = unmatched.and_then(|query| smallest_match(query, nodes as usize));
    let graph = planted.and_then(|planted| {
        let rest = nodes.checked_sub(planted.node_count() as u32)?;
        Some(union(&[planted, sample_graph(patterns, rest, 1)]))
    });
    Drawing::from_graph("G", &graph.unwrap_or(random))
}

/// The graphs side by side, with their nodes numbered afresh.
fn union(graphs: &[Graph]) -> Graph {
    let (mut builder, mut first) = (GraphBuilder::default(), 0);
    for graph in graphs {
        for node in graph.nodes() {
            let label = graph.labels(node).next().unwrap_or_default().to_lowercase();
            let attributes = graph.attributes(node).map(|(name, value)| (name, value.clone()));
            builder.add_node(&format!("{label}_{}", first + node + 1), graph.labels(node), attributes);
        }
        graph.edges().for_each(|(from, label, to)| builder.add_edge(first + from, label, first + to));
        first += graph.nodes().end;
    }
    builder.build()
}
