//! Random data in the vocabulary of some patterns.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{Graph, GraphBuilder, NodeIndex};
use crate::pattern::{Domain, Domains, Pattern};

/// Edges mostly stay within a window of this many nodes of a label, as a department's do.
const WINDOW: u32 = 40;
/// A node gets at most this many edges of one sort, whatever the patterns count.
const MOST_CHILDREN: u32 = 8;

/// A graph of `nodes` nodes with the labels, edges and attributes that `patterns` ask about, so
/// that some of it matches and some does not. The same arguments give the same graph.
pub fn sample_graph(patterns: &[Pattern], nodes: u32, seed: u64) -> Graph {
    let Some(Domains(tested)) = Domains::new(patterns.iter(), usize::MAX) else { return Graph::default() };
    let mut counts: BTreeMap<[&str; 3], u32> = BTreeMap::new();
    for (_, shape) in patterns.iter().flat_map(Pattern::parts) {
        for edge in shape.edges() {
            let count = counts.entry(shape.edge_type(edge)).or_default();
            *count = edge.count.max(*count);
        }
    }

    let mut rng = Rng::with_seed(seed);
    let mut builder = GraphBuilder::default();
    let mut ranges: BTreeMap<&str, (NodeIndex, u32)> = BTreeMap::new();
    let (labels, mut first) = (tested.len() as u32, 0);
    for (place, (label, attributes)) in (0..).zip(&tested) {
        let size = nodes / labels + u32::from(place < nodes % labels);
        for number in 0..size {
            let values = attributes.iter().map(|Domain { attribute: name, values }| {
                let alike = values.iter().filter(|value| value.partial_cmp(&&values[0]).is_some()).count();
                let value = &values[rng.u32(..alike as u32) as usize];
                // Whole numbers are spread about, so that not every age is the one asked for.
                let whole = value.to_string().parse::<i32>().ok().filter(|whole| whole.unsigned_abs() > 12);
                (*name, whole.map_or(value.clone(), |whole| (i64::from(whole) + rng.i64(-12..=12)).into()))
            });
            builder.add_node(&format!("{}_{}", label.to_lowercase(), first + number + 1), [*label], values);
        }
        ranges.insert(label, (first, size));
        first += size;
    }
    for ([source, label, target], count) in counts {
        let ((first_source, sources), (first_target, targets)) = (ranges[source], ranges[target]);
        for from in (0..sources).filter(|_| targets > 0) {
            let least = u32::from(rng.bool());
            for _ in 0..rng.u32(least..=(count + 1).min(MOST_CHILDREN)) {
                let to = (from + rng.u32(..WINDOW)) % targets;
                builder.add_edge(first_source + from, label, first_target + to);
            }
        }
    }
    builder.build()
}
