//! Small graphs that are built from patterns.

use std::slice;

use subsume_drawing::geometry::{Point, point};
use subsume_drawing::scene::{Marks, Scene, Subject};
use subsume_drawing::wording::never;
use subsume_drawing::{Drawing, specimen};
use subsume_engine::{Graph, GraphBuilder, Pattern, match_pattern, never_matches, sample_graph};

/// A generated graph of up to this many nodes is drawn, and given a match.
pub const MOST_PLANTED_NODES: u32 = 60;
/// What the Data screen shows with text of 12 pixels in a window of 1024 by 768, less room for tags.
const ROOM: Point = point(640.0, 670.0);
/// How much of a drawing's height is outside the centres of its nodes.
const RIM: f64 = 90.0;

/// The specimen of a query and its views, or why there is none.
pub(super) fn sample(query: &Pattern, views: &[Pattern]) -> Result<Drawing, String> {
    specimen(query, views).map(squat).ok_or_else(|| match never_matches(query) {
        Some(cause) => never(query, cause),
        None => {
            format!("No graph was found in which {} matches, and that is small enough to draw.", query.name())
        }
    })
}

/// Trades height for width, so that a tall drawing fits a projector's pane.
fn squat(mut drawing: Drawing) -> Drawing {
    let size = Scene::new(&drawing, Subject::Data, &Marks::default()).bounds.half * 2.0;
    let down = ((ROOM.y - RIM) / (size.y - RIM).max(1.0)).clamp(0.8, 1.0);
    let across = (ROOM.x / size.x).clamp(1.0, 1.25);
    for node in &mut drawing.nodes {
        node.at = point(f64::from(node.at.0) * across, f64::from(node.at.1) * down).into();
    }
    drawing
}

/// Random data. If the first pattern has no match in it, its specimen takes the place of some of the nodes.
pub(super) fn generated(patterns: &[Pattern], nodes: u32) -> Drawing {
    let nodes = nodes.min(MOST_PLANTED_NODES);
    let random = sample_graph(patterns, nodes, 1);
    let unmatched = patterns.first().filter(|query| match_pattern(query, &random).nodes[0].is_empty());
    let planted = unmatched.and_then(|query| specimen(query, slice::from_ref(query))?.compile_graph().ok());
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
